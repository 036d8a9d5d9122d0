/**
 * Sets aside the rules that two grammars share, and compares what is left.
 *
 * A rule that is set aside becomes a letter. Two languages that are equal with that letter in them stay equal whatever
 * is put for it. So if each changed rule that a shared one uses is equal on both sides, the shared rules are the same
 * equations in both grammars, and have the same least solution.
 */

import { cached, reach } from "../../../support/collections";
import { visible } from "../../../support/escapes";
import { listOf, plural } from "../../../support/wording";
import { KEPT, type Work } from "../../work";
import type { Method, Proof, Refutation } from "./method";
import { type Entry, type Form, type Pair, spell } from "./pair";

/** How many layers of shared rules below the changed ones are opened, one after another, if a proof needs them. */
const LAYERS = 3;

interface Comparison {
  /** Each nonterminal's namesake on the other side. */
  readonly twins: ReadonlyMap<number, number>;
  readonly shared: ReadonlySet<number>;
}

function comparisonOf({ entries }: Pair): Comparison {
  const firsts = new Map(entries.flatMap(({ name, side }, at) => (side === 0 ? [[name, at]] : [])));
  const twins = new Map<number, number>();
  entries.forEach(({ name, side }, at) => {
    const first = side === 1 ? firsts.get(name) : undefined;
    if (first !== undefined && !twins.has(first)) twins.set(at, first).set(first, at);
  });
  const textOf = (at: number) =>
    (entries[at].bodies ?? [])
      .map((body) => body.map((symbol) => Math.min(symbol, twins.get(symbol) ?? symbol)).join())
      .sort()
      .map((body) => `${body};`)
      .join("");
  return {
    twins,
    shared: new Set(
      [...twins].flatMap(([one, other]) => (one < other && textOf(one) === textOf(other) ? [one, other] : [])),
    ),
  };
}

/** The pair below two symbols, with a letter for each of those that are `aside`. */
function localPair(
  { entries: all }: Pair,
  roots: readonly number[],
  isAside: (at: number) => boolean,
  twins: Comparison["twins"],
): Pair {
  const entries: Entry[] = [];
  const places = new Map<number, number>();
  const pending: { from: readonly Form[]; bodies: Form[] }[] = [];
  const placeOf = (at: number, isLetter = isAside(at)) =>
    cached(places, isLetter ? ~Math.min(at, twins.get(at) ?? at) : at, () => {
      const [from, bodies] = [isLetter ? undefined : all[at].bodies, [] as Form[]];
      if (from) pending.push({ from, bodies });
      return entries.push(isLetter ? { name: all[at].name } : { ...all[at], bodies: from && bodies }) - 1;
    });
  const [first, second] = roots.map((at) => placeOf(at, false));
  for (const { from, bodies } of pending) for (const body of from) bodies.push(body.map((symbol) => placeOf(symbol)));
  return { entries, starts: [first, second] };
}

export function sharedRules(share: number, decide: (pair: Pair, work: Work) => Proof | Refutation | undefined): Method {
  return {
    name: "shared rules",
    share,
    decide(pair, work) {
      const { entries, starts } = pair;
      const { twins, shared } = comparisonOf(pair);
      const usesOf = (at: number) => entries[at].bodies?.flat() ?? [];
      const isChanged = (at: number) => entries[at].side !== undefined && !shared.has(at);
      if (shared.size === 0) return undefined;
      const used = new Set([...shared].flatMap(usesOf).filter((at) => entries[at].side === 0 && isChanged(at)));
      const goals = [...used].map((at) => [at, twins.get(at) ?? at]);
      if (twins.get(starts[0]) !== starts[1] || (isChanged(starts[0]) && !used.has(starts[0]))) goals.push([...starts]);

      const proofs: { roots: readonly number[]; proof: Proof }[] = [];
      for (const roots of goals) {
        const open = reach(roots, (at) => usesOf(at).filter(isChanged));
        let proof: Proof | undefined;
        for (let layer = 0, size = 0; layer <= LAYERS && !proof && open.size > size; layer++) {
          size = open.size;
          const local = localPair(pair, roots, (at) => shared.has(at) && !open.has(at), twins);
          work.spend(KEPT * local.entries.length);
          const found = decide(local, work);
          proof = found && "summary" in found ? found : undefined;
          // What only one side names has most likely been written out on the other.
          const [first, second] = [0, 1].map(
            (side) => new Set([...open].filter((at) => entries[at].side === side).flatMap(usesOf)),
          );
          const below = [...first, ...second].filter((at) => shared.has(at) && !open.has(at));
          const lone = below.filter((at) => ![first, second].some((uses) => uses.has(twins.get(at) ?? at)));
          for (const at of reach(
            (lone.length > 0 ? lone : below).flatMap((at) => [at, twins.get(at) ?? at]),
            (each) => usesOf(each).filter(isChanged),
          ))
            open.add(at);
        }
        if (!proof) return undefined;
        proofs.push({ roots, proof });
      }
      const names = listOf(
        proofs.map(({ roots }) => visible(entries[roots[0]].name)),
        4,
      );
      const methods = listOf([...new Set(proofs.map(({ proof }) => proof.method))]);
      const aside = `${plural(shared.size / 2, "shared rule")} set aside`;
      return {
        method: "shared rules",
        summary:
          proofs.length > 0
            ? `with ${aside}, ${names} ${proofs.length > 1 ? "have" : "has"} the same words on both sides, by ${methods}`
            : "the useful rules are the same",
        steps: () => [
          "A rule that both grammars have is treated as a letter, and its name has no number.",
          ...proofs.flatMap(({ roots, proof }) => [
            "",
            `${roots.map((at) => spell(pair, [at])).join(" = ")}: ${proof.summary}`,
            ...proof.steps().map((line) => line && `  ${line}`),
          ]),
        ],
      };
    },
  };
}
