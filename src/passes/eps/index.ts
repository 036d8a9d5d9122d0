import { nonEmpty, nullable } from "../../analysis/derivable";
import { emptyWeights } from "../../analysis/weights/totals";
import {
  type Body,
  type BodyKey,
  bodyKey,
  derived,
  type Grammar,
  type Production,
  weighed,
} from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { cached, must, pushAll } from "../../support/collections";
import { figure } from "../../support/wording";
import type { Context, Step } from "../shared/pass";
import { Rewrite } from "../shared/rewrite";
import { countVariants, variants, variantWeight } from "./variants";

const MOST_VARIANTS = 1024;

/** The symbols of a body that a variant of it lacks. */
function leftOut(body: Body, variant: Body): Sym[] {
  let next = 0;
  return body.filter((symbol) => {
    if (variant[next] !== symbol) return true;
    next++;
    return false;
  });
}

function removeEmpty(grammar: Grammar, context: Context): Grammar {
  const { observer } = context;
  const empties = nullable(grammar);
  observer?.found("nullable", ["the nonterminals that derive the empty word"], empties);
  if (empties.size === 0) return grammar;
  const solid = nonEmpty(grammar);
  const vanishing = new Set([...empties.keys()].filter((symbol) => !solid.has(symbol)));
  if (vanishing.size > 0) observer?.note(["Only ever empty, so left out of every body: ", [...vanishing]]);

  const optional = new Set(empties.keys());
  const isOptional = (symbol: Sym) => optional.has(symbol);
  const rewrite = new Rewrite(grammar, context);
  const parts = new Map<BodyKey, Sym>();
  const partWeights = new Map<Sym, number>();
  const emptyWeight = (symbol: Sym) => partWeights.get(symbol) ?? emptyWeights(grammar)[symbol.id] ?? 0;
  if (grammar.isWeighted) emptyWeights(grammar);

  /** Halving, unlike peeling one symbol at a time, also keeps a later removal of units near linear. */
  function halves(from: Production, body: Body): Body {
    const places = body.flatMap((symbol, place) => (isOptional(symbol) ? [place] : []));
    if (places.length <= 2) return body;
    const cut = places[places.length >> 1];
    return [body.slice(0, cut), body.slice(cut)].map((half) => {
      if (half.length === 1) return half[0];
      return cached(parts, bodyKey(half), () => {
        const helper = rewrite.helper(from.head);
        if (half.every(isOptional)) optional.add(helper);
        if (grammar.isWeighted) partWeights.set(helper, variantWeight(half, [], emptyWeight));
        rewrite.set(helper, expand(from, helper, halves(from, half), true, 1));
        return helper;
      });
    });
  }

  /** The variants of a body that has some weight, as productions of `head`. */
  function expand(from: Production, head: Sym, body: Body, isPart: boolean, weight: number): Production[] {
    const count = countVariants(body, isOptional, MOST_VARIANTS);
    if (count > MOST_VARIANTS) {
      observer?.note([from, ` has more than ${figure(MOST_VARIANTS)} variants, so it is first split into short ones.`]);
      observer?.because(from, ["split into short productions"]);
      return expand(from, head, halves(from, body), true, weight);
    }
    rewrite.afford(from.head, (count - 1) * body.filter((symbol) => !isOptional(symbol)).length);
    return variants(body, isOptional)
      .filter((variant) => variant.length > 0)
      .map((variant) => {
        if (!isPart && variant.length === from.body.length) return from;
        const result = weighed(derived(from, variant, head), () => weight * variantWeight(body, variant, emptyWeight));
        observer?.because(result, isPart ? ["a part of ", from] : [from, " without ", leftOut(from.body, variant)]);
        return result;
      });
  }

  let startIsUsed = false;
  for (const [head, rule] of grammar.rules) {
    if (!rule.some(({ body }) => body.length === 0 || body.some(isOptional))) continue;
    const next: Production[] = [];
    for (const production of vanishing.has(head) ? [] : rule) {
      const body = vanishing.size > 0 ? production.body.filter((symbol) => !vanishing.has(symbol)) : production.body;
      startIsUsed ||= body.includes(grammar.start);
      const { weight = 1 } = weighed(
        production,
        (own) =>
          own * variantWeight(production.body, body, (symbol) => (vanishing.has(symbol) ? emptyWeight(symbol) : 0)),
      );
      pushAll(next, expand(production, head, body, false, weight));
    }
    for (const production of observer ? rule : []) {
      const gone = production.body.find((symbol) => vanishing.has(symbol));
      if (gone) observer?.because(production, [gone, " derives only the empty word"]);
      else if (vanishing.has(head)) observer?.because(production, [head, " derives only the empty word"]);
    }
    rewrite.set(head, next);
  }

  const witness = empties.get(grammar.start);
  if (witness && !context.dropEmpty) keepEmptyWord(grammar, rewrite, must(witness.production), startIsUsed, context);
  return rewrite.finish();
}

function keepEmptyWord(grammar: Grammar, rewrite: Rewrite, witness: Production, used: boolean, context: Context): void {
  const head = used ? rewrite.freshStart() : grammar.start;
  const written = derived(witness, witness.body.length === 0 ? witness.body : [], head);
  const empty = weighed(written, () => emptyWeights(grammar)[grammar.start.id]);
  context.observer?.because(empty, [grammar.start, " is nullable, so the language holds the empty word"]);
  if (used) {
    const entry = weighed(derived(witness, [grammar.start], head), () => 1);
    context.observer?.because(entry, [grammar.start, " is in a body, so the empty word needs a fresh start"]);
    rewrite.set(head, [entry, empty]);
  } else {
    const place = grammar.rules.get(head)?.indexOf(written) ?? -1;
    rewrite.set(head, rewrite.rule(head).toSpliced(place < 0 ? Infinity : place, 0, empty));
  }
}

/**
 * Replaces A → x B y, for each nullable B, by A → x B y | x y, and drops every A → ε.
 * Guarantees: no empty body, but for S → ε with the start S in no body.
 * A nonterminal that derives only the empty word has nothing left, so it must leave the bodies too.
 */
export const eps: Step = {
  name: "eps",
  summary: "remove empty productions",
  dropsEmpty: true,
  reasons: { removed: "an empty production" },
  run: removeEmpty,
};
