import { type Body, derived, entries, type Grammar, type Production, weighed, weightOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { append, cached, must } from "../../support/collections";
import type { Observer } from "./pass";
import type { Rewrite } from "./rewrite";

/** The nonterminals that are still needed once those that `isCorner` picks no longer open bodies. */
export function retained(grammar: Grammar, isCorner: (head: Sym, first: Sym) => boolean): Set<Sym> {
  const needed = new Set(entries(grammar));
  for (const [head, rule] of grammar.rules) {
    for (const { body } of rule) {
      for (let at = 0; at < body.length; at++)
        if (isNonterminal(body[at]) && (at > 0 || !isCorner(head, body[at]))) needed.add(body[at]);
    }
  }
  return needed;
}

/**
 * The left-corner transform for one goal A, over the rules of its corners. A_after_B derives what is left of an A
 * once a B has been seen at its left edge:
 *
 *   B → x, where x opens with no corner, gives   A → x A_after_B
 *   C → B y, where B is a corner, gives          A_after_B → y A_after_C
 *   and A_after_A, called A_tail, may be empty.
 *
 * With one corner this is the textbook rewrite of direct left recursion.
 */
export function byLeftCorners(
  rewrite: Rewrite,
  goal: Sym,
  rules: ReadonlyMap<Sym, readonly Production[]>,
  observer?: Observer,
): void {
  const bases: Production[] = [];
  const climbs = new Map<Sym, Production[]>();
  for (const rule of rules.values()) {
    for (const production of rule) {
      if (rules.has(production.body[0])) append(climbs, production.body[0], production);
      else bases.push(production);
    }
  }

  const helpers = new Map<Sym, Sym>();
  const skipped = new Map<Sym, Sym>();
  /** A corner from which one unit production is the only way up needs no helper of its own. */
  const after = (seen: Sym): Body => {
    const path: Sym[] = [];
    let corner = seen;
    for (
      let ways = climbs.get(corner);
      corner !== goal && ways?.length === 1 && ways[0].body.length === 1 && weightOf(ways[0]) === 1;
      ways = climbs.get(corner)
    ) {
      path.push(corner);
      corner = skipped.get(corner) ?? ways[0].head;
    }
    for (const each of path) skipped.set(each, corner);
    if (!climbs.has(corner)) return [];
    return [cached(helpers, corner, () => rewrite.helper(goal, corner === goal ? "tail" : `after_${corner.name}`))];
  };
  const made = (head: Sym, from: Production, skip: number) => {
    const production = derived(from, [...from.body.slice(skip), ...after(from.head)], head);
    observer?.because(
      production,
      skip > 0 ? ["what follows ", from.body[0], " in ", from] : [goal, " can begin by ", from],
    );
    return production;
  };

  rewrite.set(
    goal,
    bases.map((from) => made(goal, from, 0)),
  );
  for (const [corner, helper] of helpers) {
    const ways = must(climbs.get(corner));
    const rule = ways.map((from) => made(helper, from, 1));
    if (corner === goal) {
      rule.push(weighed(derived(ways[0], [], helper), () => 1));
      observer?.because(rule[rule.length - 1], [goal, " may end here"]);
    }
    rewrite.set(helper, rule);
  }
}
