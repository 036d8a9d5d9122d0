/** Sums of weights over derivations. Those of one piece of a word can lead in a circle, but only linearly. */
import type { Component } from "../../analysis/components";
import { addTo, linearSolver } from "../../analysis/weights/linear";
import { type Amount, added, amount, inUnits, NOTHING, product } from "./amount";

/** One way to derive something: its weight is the factor times the weights of the parts. */
export interface Way<T> {
  readonly factor: number;
  readonly parts: readonly T[];
}

function weightOfWay<T>({ factor, parts }: Way<T>, known: (part: T) => Amount): Amount {
  return parts.reduce((whole, part) => product(whole, known(part)), amount(factor));
}

export function sumOfWays<T>(ways: Iterable<Way<T>>, known: (part: T) => Amount): Amount {
  let total = NOTHING;
  for (const way of ways) total = added(total, weightOfWay(way, known));
  return total;
}

/**
 * Takes what the members of a cycle weigh without going round it to what they weigh in all. A way has at most one
 * member among its parts, and `known` gives the others. An endless sum gives nothing.
 */
export function cycleSolver<T>(
  { members }: Component<T>,
  waysOf: (member: T) => Iterable<Way<T>>,
  known: (part: T) => Amount,
): ((direct: readonly Amount[]) => Amount[]) | undefined {
  const places = new Map(members.map((member, at) => [member, at]));
  const rows = members.map((member) => {
    const row = new Map<number, number>();
    for (const way of waysOf(member)) {
      const [place] = way.parts.flatMap((part) => places.get(part) ?? []);
      if (place === undefined) continue;
      const slope = weightOfWay(way, (part) => (places.has(part) ? amount(1) : known(part)));
      addTo(row, place, inUnits(slope, 0));
    }
    return row;
  });
  const solve = linearSolver(rows);
  if (!solve) return undefined;
  return (direct) => {
    const { exponent } = direct.reduce(added);
    return Array.from(solve(Float64Array.from(direct, (each) => inUnits(each, exponent))), (x) => amount(x, exponent));
  };
}
