import { groupBy } from "../../../../support/collections";
import { figure, plural } from "../../../../support/wording";
import { KEPT, type Work } from "../../../work";
import type { Refutation } from "../method";
import { type Pair, spell } from "../pair";
import type { Automaton } from "./automaton";

const REJECTED = -1;
const SHOWN = 40;

/** Runs both automata on every word, shortest first, until they disagree or no new pair of states is met. */
export function difference(first: Automaton, second: Automaton, work: Work): Refutation | undefined {
  const visits = [{ left: 0, right: 0, from: 0, letter: 0 }];
  const seen = new Set(["0 0"]);
  for (const [at, { left, right }] of visits.entries()) {
    const [one, other] = [first[left], second[right]];
    if (Boolean(one?.accepts) !== Boolean(other?.accepts)) {
      const word: number[] = [];
      for (let back = at; back > 0; back = visits[back].from) word.push(visits[back].letter);
      return { word: word.reverse(), side: one?.accepts ? 0 : 1 };
    }
    for (const letter of new Set([...(one?.moves.keys() ?? []), ...(other?.moves.keys() ?? [])])) {
      work.spend(2 * KEPT);
      const [left, right] = [one?.moves.get(letter) ?? REJECTED, other?.moves.get(letter) ?? REJECTED];
      if (seen.size < seen.add(`${left} ${right}`).size) visits.push({ left, right, from: at, letter });
    }
  }
  return undefined;
}

export function describe(pair: Pair, automaton: Automaton): string[] {
  const rows = automaton.slice(0, SHOWN).map(({ accepts, moves }, at) => {
    const arrows = [...groupBy(moves, ([, to]) => to)].map(
      ([to, all]) =>
        `${spell(
          pair,
          all.map(([letter]) => letter),
        )} → ${to}`,
    );
    return `  state ${at}${accepts ? " (accepts)" : ""}: ${arrows.join(", ") || "no moves"}`;
  });
  const rest = automaton.length - rows.length;
  return [
    `Both give the same smallest automaton, of ${plural(automaton.length, "state")}. It starts in 0, and a missing move rejects:`,
    ...rows,
    ...(rest > 0 ? [`  and ${figure(rest)} more`] : []),
  ];
}
