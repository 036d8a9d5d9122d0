/**
 * Turns rules into a finite automaton, where each group of mutually recursive rules is of one of these kinds:
 * - "tail": a member is only ever last in a member's body, as in A → x B. It is a state that goes on to B's.
 * - "loop": a member is only ever first, as in A → B x; or the group is one rule, A → x A | A y | A z A | w, whose
 *   words are x* w y* (z x* w y*)*. Each member has a state before it and one after, and no call need be remembered.
 */

import { cached, must } from "../../../../support/collections";
import type { Work } from "../../../work";
import type { Form } from "../pair";
import { groupsOf, type Rules } from "../rules";
import { type Automaton, Draft } from "./automaton";

interface Group {
  readonly members: ReadonlySet<number>;
  /** None for a group that embeds itself. */
  readonly kind?: "tail" | "loop";
}

/** The groups that some roots reach, each after all that it uses. */
export function recursionsOf(rules: Rules, roots: Form): Group[] {
  return groupsOf(rules.length, roots, (symbol) => rules[symbol]?.flat() ?? []).map(({ members: heads }) => {
    const members = new Set(heads);
    const bodies = heads.flatMap((head) => rules[head] ?? []);
    const isOutside = (from: number, to?: number) =>
      bodies.every((body) => !body.slice(from, to).some((symbol) => members.has(symbol)));
    if (isOutside(0, -1)) return { members, kind: "tail" };
    return isOutside(1) || (members.size === 1 && isOutside(1, -1)) ? { members, kind: "loop" } : { members };
  });
}

/**
 * The symbols that are worth an automaton of their own, inner ones first: those that would be drafted more than once.
 * Uses that end the same rule share a draft, so a long chain of optional tails stays linear.
 */
function reused(rules: Rules, groups: readonly Group[], start: number): number[] {
  let count = 0;
  const exits = new Map([[start, new Set([count])]]);
  const found: number[] = [];
  for (const { members, kind } of groups.toReversed()) {
    const used = [...members].filter((symbol) => rules[symbol] && exits.has(symbol));
    const all = new Set(used.flatMap((symbol) => [...must(exits.get(symbol))]));
    if (all.size > 1) for (const symbol of used) found.push(symbol);
    const [exit] = all.size === 1 && kind === "tail" ? all : [++count];
    for (const head of members)
      for (const body of rules[head] ?? [])
        body.forEach((symbol, at) => {
          if (members.has(symbol)) return;
          cached(exits, symbol, () => new Set<number>()).add(
            kind === "tail" && at === body.length - 1 ? exit : ++count,
          );
        });
  }
  return found.reverse();
}

/** The smallest automaton for a symbol's words, or nothing if it reaches a group that embeds itself. */
export function automatonOf(rules: Rules, start: number, work: Work): Automaton | undefined {
  const groups = recursionsOf(rules, [start]);
  if (groups.some(({ kind }) => !kind)) return undefined;
  const groupOf = new Map(groups.flatMap((group) => [...group.members].map((symbol) => [symbol, group] as const)));
  const finished = new Map<number, Automaton>();
  for (const root of [...reused(rules, groups, start), start]) {
    const draft = new Draft(work);
    const entries = new Map<string, number>();
    const open: { symbol: number; entry: number; exit: number }[] = [];
    const enter = (exit: number, symbol: number) =>
      cached(entries, `${symbol} ${exit}`, () => {
        const entry = draft.state();
        open.push({ symbol, entry, exit });
        return entry;
      });
    const end = draft.state();
    const beginning = enter(end, root);
    for (const { symbol, entry, exit } of open) {
      const [bodies, known, { members, kind }] = [rules[symbol], finished.get(symbol), must(groupOf.get(symbol))];
      if (!bodies) draft.move(entry, symbol, exit);
      else if (known) draft.skip(entry, draft.copy(known, exit));
      else if (kind === "tail") for (const body of bodies) draft.skip(entry, body.reduceRight(enter, exit));
      else {
        const ends = new Map([...members].map((member) => [member, { before: draft.state(), after: draft.state() }]));
        const step = (next: number, each: number) => {
          const member = ends.get(each);
          if (!member) return enter(next, each);
          draft.skip(member.after, next);
          return member.before;
        };
        for (const [head, { before, after }] of ends)
          for (const body of must(rules[head])) draft.skip(before, body.reduceRight(step, after));
        draft.skip(entry, step(exit, symbol));
      }
    }
    finished.set(root, draft.finish(beginning, end));
  }
  return finished.get(start);
}
