import { sum } from "../../../../support/collections";
import { plural } from "../../../../support/wording";
import type { Method } from "../method";
import { Cases } from "./cases";
import { holds, keyOf, type Step } from "./claims";
import { explain } from "./explain";
import { Guesser } from "./guesser";
import { type Bounds, Search } from "./search";

/** From the proofs that are quick to find and easy to read. */
const STAGES: readonly Bounds[] = [
  { size: 2, depth: 1 },
  { size: 4, depth: 2 },
  { size: 5, depth: 3, loops: true },
  { size: 7, depth: 3, loops: true },
  { size: 8, depth: 4, loops: true },
  { size: 10, depth: 5, loops: true },
];

/** With more, the budget is gone before the first lemma is guessed. */
const MOST_BODIES = 20_000;

const OPENING = [
  "X ⊆ Y says that each word of X is a word of Y, and X⁺ is X without the empty word.",
  "A list that grows at one end, X → a X | a, is also taken apart at the other.",
  "The claims are proved together, by induction on the length of a word: each is used only for a shorter piece of it.",
];

/** Inclusion in each direction, by lemmas such as E + E ⊆ E that are guessed from short words and then proved. */
export function induction(share: number, stages = STAGES.length): Method {
  return {
    name: "induction",
    share,
    decide(pair, work) {
      if (sum(pair.entries, ({ bodies = [] }) => bodies.length) > MOST_BODIES) return undefined;
      const cases = new Cases(pair, work);
      const guesser = new Guesser(cases.entries, cases.empties, work);
      const proofs: Map<string, Step>[] = [];
      for (const side of [0, 1]) {
        const targets = cases.entries.flatMap((entry, at) => (entry.side === 1 - side ? at : []));
        const search = new Search(cases, guesser, targets, work);
        const claim = { part: [pair.starts[side]], whole: [pair.starts[1 - side]] };
        let lemmas: Map<string, Step> | undefined;
        for (const bounds of STAGES.slice(0, stages)) lemmas ??= search.prove(claim, bounds);
        if (!lemmas) return undefined;
        if (!lemmas.has(keyOf(claim)) || !holds(lemmas, cases))
          throw new Error("a proof by induction does not pass its check");
        proofs.push(lemmas);
      }
      const [there, back] = proofs;
      return {
        method: "induction",
        summary: `by induction, each language holds the other (${plural(there.size + back.size, "claim")})`,
        steps: () => [...OPENING, "", ...explain(there, cases, 1), "", ...explain(back, cases, there.size + 1)],
      };
    },
  };
}
