/** What several methods need to know of the rules of a pair. */

import { type Component, components } from "../../../analysis/components";
import { append, reach, sum } from "../../../support/collections";
import { Heap } from "../../../support/heap";
import { KEPT, type Work } from "../../work";
import type { Form, Pair } from "./pair";

/** The bodies of each symbol, and none for a letter. */
export type Rules = readonly (readonly Form[] | undefined)[];

/** The rules without the symbols whose only word is empty, which would hide where a body starts and ends. */
export function rulesOf({ entries }: Pair, work: Work): Rules {
  work.spend(KEPT * sum(entries, ({ bodies = [] }) => 1 + sum(bodies, ({ length }) => 1 + length)));
  const users = new Map<number, number[]>();
  entries.forEach(({ bodies = [] }, head) => {
    for (const body of bodies) for (const symbol of body) append(users, symbol, head);
  });
  const letters = [...entries.keys()].filter((at) => !entries[at].bodies);
  const solid = reach(letters, (symbol) => users.get(symbol) ?? []);
  return entries.map(({ bodies }) => bodies?.map((body) => body.filter((symbol) => solid.has(symbol))));
}

/** The components that the roots reach, each after all that it reaches. */
export function groupsOf(count: number, roots: Iterable<number>, next: (symbol: number) => Form): Component<number>[] {
  const nodes = Array.from({ length: count }, (_, id) => ({ id }));
  const nodesOf = (symbols: Iterable<number>) => Array.from(symbols, (id) => nodes[id]);
  return components(nodesOf(roots), count, ({ id }) => nodesOf(next(id))).map(({ members, cyclic }) => ({
    members: members.map(({ id }) => id),
    cyclic,
  }));
}

/** A shortest word of each symbol that has one, a character for each letter. */
export function shortestWords(rules: Rules, work: Work): Map<number, string> {
  const words = new Map<number, string>();
  const users = new Map<number, { head: number; body: Form; left: number }[]>();
  const ready = new Heap<readonly [number, string]>();
  rules.forEach((bodies, head) => {
    if (!bodies) ready.add(1, [head, String.fromCharCode(head)]);
    for (const body of bodies ?? []) {
      const use = { head, body, left: body.length };
      if (body.length === 0) ready.add(0, [head, ""]);
      for (const symbol of body) append(users, symbol, use);
    }
  });
  for (const [, [symbol, word]] of ready.drain()) {
    if (words.has(symbol)) continue;
    words.set(symbol, word);
    for (const use of users.get(symbol) ?? []) {
      if (--use.left > 0) continue;
      const parts = use.body.map((each) => words.get(each) ?? "");
      const length = sum(parts, (part) => part.length);
      work.spend(KEPT + length);
      ready.add(length, [use.head, parts.join("")]);
    }
  }
  return words;
}
