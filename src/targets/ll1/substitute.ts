/** Substitutes and factors within a rule, until the next letter decides each choice in it. */

import { type Body, bodyKey, type Grammar, ruleOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { groupBy, least, sum } from "../../support/collections";
import type { Edges } from "./edges";

/** What one rule may grow by, in helpers and in symbols, and how many symbols may be copied on the way. */
const MOST_HELPERS = 24;
const MOST_GROWTH = 300;
const FUEL = 6000;

/** Symbols, and then perhaps the choice at that index. */
export interface Branch {
  readonly prefix: Body;
  readonly next?: number;
}

const sizeOf = (bodies: readonly Body[]) => sum(bodies, ({ length }) => 1 + length);
const keyOfSet = (bodies: readonly Body[]) => bodies.map(bodyKey).sort().join("|");
const distinct = (bodies: readonly Body[]) => [...groupBy(bodies, bodyKey).values()].map(([first]) => first);

/**
 * Gives a rule as a list of choices, its own first, or nothing if it needs no change or the budget runs out.
 * Bodies that begin with the same letter are opened until they begin with the same symbol. With `looksAhead`, so is a
 * symbol that may go on with a letter that follows it, as in `a* a`. A set of bodies that comes again is the same
 * choice, which closes loops. Needs: no left recursion.
 */
export function decided(grammar: Grammar, edges: Edges, head: Sym, looksAhead: boolean): Branch[][] | undefined {
  const written = ruleOf(grammar, head).map(({ body }) => body);
  let fuel = FUEL + 4 * sizeOf(written);
  const runsOn = (group: readonly Body[], at: number) => {
    const sequel = looksAhead ? edges.sequel(group[0][at]) : 0n;
    return sequel !== 0n && group.some((body) => (edges.first(body.slice(at + 1)) & sequel) !== 0n);
  };
  const isEmpty = (body: Body) => body.every((symbol) => edges.empties.has(symbol));

  /** The bodies, opened until their groups by first symbol are told apart. */
  function opened(given: readonly Body[]): Body[] | undefined {
    for (let bodies = distinct(given); fuel > 0; fuel -= sizeOf(bodies)) {
      const groups = [...groupBy(bodies, ([first]) => first).values()].map((group) => ({
        group,
        bits: group.reduce((bits, body) => bits | edges.first(body), 0n),
        canVanish: group.some(isEmpty),
      }));
      let [seen, twice] = [0n, 0n];
      for (const { bits } of groups) [seen, twice] = [seen | bits, twice | (seen & bits)];
      const isTwiceEmpty = groups.filter(({ canVanish }) => canVanish).length > 1;
      const rivals = groups.flatMap(({ group, bits, canVanish }) =>
        group[0].length > 0 && ((bits & twice) !== 0n || (canVanish && isTwiceEmpty) || runsOn(group, 0))
          ? group[0][0]
          : [],
      );
      if (rivals.length === 0) return bodies;
      const top = least(rivals.filter(isNonterminal), (symbol) => -(edges.ranks.get(symbol) ?? 0));
      const texts = new Map(
        top
          ? [[top, ruleOf(grammar, top).map(({ body }) => body)]]
          : rivals.map((terminal) => [terminal, edges.split(terminal, twice)]),
      );
      if (sum(bodies, (body) => (texts.get(body[0])?.length ?? 0) * body.length) > fuel) break;
      bodies = distinct(
        bodies.flatMap((body) => texts.get(body[0])?.map((text) => [...text, ...body.slice(1)]) ?? [body]),
      );
    }
    return undefined;
  }

  const choices: Body[][] = [];
  const known = new Map([[keyOfSet([[head]]), 0]]);
  function choiceOf(given: readonly Body[]): number | undefined {
    const bodies = opened(given);
    if (!bodies) return undefined;
    const key = keyOfSet(bodies);
    if (!known.has(key) || choices.length === 0) known.set(key, choices.push(bodies) - 1);
    return known.get(key);
  }

  const made: Branch[][] = [];
  if (choiceOf(written) === undefined) return undefined;
  for (const bodies of choices) {
    const branches: Branch[] = [];
    for (const group of groupBy(bodies, ([first]) => first).values()) {
      const [first] = group;
      let end = 0;
      while (end < first.length && group.every((body) => body[end] === first[end]) && !runsOn(group, end)) end++;
      const isWhole = group.length === 1 && end === first.length;
      const next = isWhole ? undefined : choiceOf(group.map((body) => body.slice(end)));
      if (!isWhole && (next === undefined || choices.length > MOST_HELPERS)) return undefined;
      branches.push({ prefix: first.slice(0, end), next });
    }
    made.push(branches);
  }
  const prefixes = made.flat().map(({ prefix }) => prefix);
  const isSame = made.flat().every(({ next }) => next === undefined) && keyOfSet(prefixes) === keyOfSet(written);
  return isSame || sizeOf(prefixes) > sizeOf(written) + MOST_GROWTH ? undefined : made;
}
