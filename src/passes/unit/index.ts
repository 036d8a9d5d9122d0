import { isMadeOf, productive, type Witness } from "../../analysis/derivable";
import { unitWeights } from "../../analysis/weights/units";
import { bodyKey, derived, entries, type Grammar, isUnit, ruleOf, weighed } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { plural } from "../../support/wording";
import type { Context, Step } from "../shared/pass";
import { Rewrite } from "../shared/rewrite";
import { unitClosures } from "./unit-closure";

/** Up to this many rules, skipping some saves nothing, and a trace is better for showing them all. */
const TEXTBOOK_RULES = 100;

/** The nonterminals B with head ⇒* B by unit productions. */
function unitPairs(grammar: Grammar, head: Sym): Map<Sym, Witness> {
  const pairs = new Map<Sym, Witness>([[head, { round: 0 }]]);
  for (const [member, { round }] of pairs) {
    for (const production of ruleOf(grammar, member)) {
      const [target] = production.body;
      if (isUnit(production) && !pairs.has(target)) pairs.set(target, { round: round + 1, production });
    }
  }
  return pairs;
}

/** The nonterminals that will still be useful once the unit productions are gone. */
function survivors(grammar: Grammar): Set<Sym> {
  const alive = productive(grammar);
  const isAllAlive = alive.size === grammar.rules.size;
  const needed = new Set(entries(grammar));
  const visited = new Set(needed);
  const isNeeded = new Uint8Array(grammar.symbols.all.length);
  for (const head of visited) {
    const rule = ruleOf(grammar, head);
    for (let index = 0; index < rule.length; index++) {
      const { body } = rule[index];
      if (!isAllAlive && !isMadeOf(alive, rule[index])) continue;
      for (let at = 0; at < body.length; at++) {
        const symbol = body[at];
        if (isNeeded[symbol.id] || !isNonterminal(symbol)) continue;
        visited.add(symbol);
        if (body.length === 1) continue;
        needed.add(symbol);
        isNeeded[symbol.id] = 1;
      }
    }
  }
  return needed;
}

function removeUnits(grammar: Grammar, context: Context, needed?: () => Set<Sym>): Grammar {
  const { observer } = context;
  const heads = new Set([...grammar.rules.keys()].filter((head) => ruleOf(grammar, head).some(isUnit)));
  if (heads.size === 0) return grammar;
  if (needed) {
    const [kept, before] = [needed(), heads.size];
    for (const head of heads) if (!kept.has(head)) heads.delete(head);
    if (heads.size < before)
      observer?.note([`Not rewritten, being useless from here on: ${plural(before - heads.size, "rule")}.`]);
  }
  const rewrite = new Rewrite(grammar, context);
  const weightsOf = grammar.isWeighted ? unitWeights(grammar) : undefined;
  unitClosures(
    grammar,
    (head) => heads.has(head),
    (head, closure) => {
      const weights = weightsOf?.(head);
      const moved = closure.map(({ production: from }) => derived(from, from.body, head));
      const rule = weights ? moved.map((each) => weighed(each, () => weights.get(bodyKey(each.body)) ?? 0)) : moved;
      for (const [at, { production: from }] of observer ? closure.entries() : [])
        observer?.because(rule[at], [head, " ⇒* ", from.head, " by units, and ", from]);
      rewrite.setDistinct(head, rule);
    },
  );
  for (const head of observer ? heads : []) {
    observer?.found("unit pairs", ["what ", head, " derives by unit productions alone"], unitPairs(grammar, head));
  }
  return rewrite.finish();
}

/**
 * Replaces each chain A ⇒* B of unit productions by B's other bodies.
 * Guarantees: no production A → B. May leave B unreachable.
 */
export const unit: Step = {
  name: "unit",
  summary: "remove unit productions",
  reasons: { removed: "a unit production" },
  run: (grammar, context) => removeUnits(grammar, context),
};

/** `unit` for when `useless` comes next: it leaves alone the rules that are about to be removed. */
export const unitBeforeUseless: Step = {
  ...unit,
  run: (grammar, context) =>
    removeUnits(grammar, context, grammar.rules.size > TEXTBOOK_RULES ? () => survivors(grammar) : undefined),
};
