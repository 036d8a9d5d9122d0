/**
 * Decides grammars over one letter. There the order within a body does not matter, so recursion can be moved to the
 * end of each body, and the grammar read as a finite automaton.
 *
 * A group of n rules that embeds itself is copied to levels 0 to n. On each level, one member in a body stays on that
 * level and goes last, and the others are taken from the level below: A → B a C gives A₁ → a C₀ B₁ | B₀ a C₁. Level k
 * derives only words of the group, and among them those of all trees of dimension (Strahler number) up to k. Every
 * tree can be rearranged into one of dimension at most n (Esparza, Ganty, Kiefer and Luttenberger, 2011), so level n
 * has them all.
 */

import { must } from "../../../support/collections";
import { listOf } from "../../../support/wording";
import { KEPT, type Work } from "../../work";
import type { Method } from "./method";
import type { Form } from "./pair";
import type { Automaton } from "./regular/automaton";
import { describe, difference } from "./regular/compare";
import { automatonOf, recursionsOf } from "./regular/compile";
import { type Rules, rulesOf } from "./rules";

function levelled(given: Rules, roots: Form, work: Work): Rules {
  const rules = [...given];
  for (const { members, kind } of recursionsOf(given, roots)) {
    if (kind) continue;
    let below: Map<number, number> | undefined;
    for (let level = 0; level <= members.size; level++) {
      const copies = new Map([...members].map((head) => [head, level === members.size ? head : rules.push([]) - 1]));
      for (const [head, copy] of copies)
        rules[copy] = must(given[head]).flatMap((body) => {
          const inner = body.filter((symbol) => members.has(symbol));
          work.spend(2 * KEPT * (1 + body.length) * (1 + inner.length));
          if (inner.length === 0) return [body];
          if (inner.length > 1 && !below) return [];
          return [...new Set(inner)].map((last) => [
            ...body.toSpliced(body.indexOf(last), 1).map((symbol) => below?.get(symbol) ?? symbol),
            must(copies.get(last)),
          ]);
        });
      below = copies;
    }
  }
  return rules;
}

/** Over one letter, state k is reached by k letters, and the last state may lead back. */
function lengthsOf(automaton: Automaton): string {
  const [back = Infinity] = automaton[automaton.length - 1].moves.values();
  const period = automaton.length - back;
  const lengths = [...automaton.keys()].filter((at) => automaton[at].accepts);
  const terms = lengths.map((at) => (at < back ? `${at}` : `${at} + ${period === 1 ? "" : period}k`));
  if (terms.length === 0) return "neither has a word";
  return `both have the words of length ${listOf(terms, 8)}${back < Infinity ? ", for every k ≥ 0" : ""}`;
}

export const oneLetter: Method = {
  name: "lengths over one letter",
  share: 0.08,
  decide(pair, work) {
    if (pair.entries.filter(({ bodies }) => !bodies).length > 1) return undefined;
    const rules = levelled(rulesOf(pair, work), pair.starts, work);
    const [first, second] = pair.starts.map((start) => must(automatonOf(rules, start, work)));
    return (
      difference(first, second, work) ?? {
        method: oneLetter.name,
        summary: `there is only one letter, and ${lengthsOf(first)}`,
        steps: () => [
          "With one letter, the order within a body does not matter, so each grammar can be read as a finite automaton.",
          ...describe(pair, first),
          `So ${lengthsOf(first)}.`,
        ],
      }
    );
  },
};
