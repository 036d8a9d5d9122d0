import { ruleComponents } from "../../analysis/components";
import {
  type Body,
  derived,
  type Grammar,
  type Production,
  ruleOf,
  size,
  weighed,
  weightOf,
} from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { least, must, sum } from "../../support/collections";
import { limit } from "../../support/limits";
import { retained } from "../shared/left-corner";
import type { Step } from "../shared/pass";
import { Rewrite, tooLarge } from "../shared/rewrite";

/** The size that a result would have, and the rule that takes most of it. */
export interface Estimate {
  readonly size: number;
  readonly largest: Sym;
}

export function opener({ body }: Production): Sym[] {
  return body.length > 0 && isNonterminal(body[0]) ? [body[0]] : [];
}

/** Counts what `substitute` would write, without writing it. */
export function substitutedSize(grammar: Grammar): Estimate {
  const [counts, sizes] = [0, 1].map(() => new Float64Array(grammar.symbols.all.length));
  for (const { members } of ruleComponents(grammar, (head) => ruleOf(grammar, head).flatMap(opener))) {
    const [{ id }] = members;
    for (const production of ruleOf(grammar, members[0])) {
      const [first] = opener(production);
      counts[id] = Math.min(1e100, counts[id] + (first ? counts[first.id] : 1));
      sizes[id] += first
        ? sizes[first.id] + counts[first.id] * (production.body.length - 1)
        : 1 + production.body.length;
    }
  }
  const needed = retained(grammar, () => true);
  return { size: sum(needed, ({ id }) => sizes[id]), largest: must(least(needed, ({ id }) => -sizes[id])) };
}

/** What follows the symbol being replaced, as a chain, so that going deeper copies nothing. */
type Rest = { readonly body: Body; readonly outer: Rest } | undefined;

function opened(grammar: Grammar, from: Production): Production[] {
  const made: Production[] = [];
  const pending: { production: Production; rest: Rest; weight: number }[] = [
    { production: from, rest: undefined, weight: weightOf(from) },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { production, rest, weight } = next;
    const [first] = opener(production);
    if (first) {
      const inner = { body: production.body, outer: rest };
      for (const each of ruleOf(grammar, first).toReversed())
        pending.push({ production: each, rest: inner, weight: weight * weightOf(each) });
      continue;
    }
    const body = [...production.body];
    for (let link = rest; link; link = link.outer)
      for (let at = 1; at < link.body.length; at++) body.push(link.body[at]);
    made.push(weighed(derived(from, body), () => weight));
  }
  return made;
}

/**
 * Replaces A → B x by A → y x for each body y of B, until a terminal comes first. Rules that only opened bodies go.
 * Needs: no left recursion, and no empty body but the start's.
 */
export const substitute: Step = {
  name: "substitute",
  summary: "replace each leading nonterminal by its bodies",
  reasons: { removed: "opens with a nonterminal, or is no longer needed" },
  run(grammar, context) {
    const estimate = substitutedSize(grammar);
    if (estimate.size > Math.max(size(grammar), limit(context, "maxSize")))
      throw tooLarge(grammar, context, estimate.largest);
    const needed = retained(grammar, () => true);
    const rewrite = new Rewrite(grammar, { ...context, maxSize: Infinity });
    for (const [head, rule] of grammar.rules) {
      if (!needed.has(head)) rewrite.remove(head);
      else if (rule.some((production) => opener(production).length > 0)) {
        const replaced = rule.flatMap((from) =>
          opened(grammar, from).map((made) => {
            context.observer?.because(made, [from, " with ", from.body.slice(0, 1), " written out"]);
            return made;
          }),
        );
        rewrite.set(head, replaced);
      }
    }
    return rewrite.finish();
  },
};
