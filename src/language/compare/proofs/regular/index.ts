import { plural } from "../../../../support/wording";
import type { Method } from "../method";
import { rulesOf } from "../rules";
import { describe, difference } from "./compare";
import { automatonOf, recursionsOf } from "./compile";

/** Decides grammars without self-embedding: each is turned into a finite automaton with exactly its words. */
export const regular: Method = {
  name: "finite automata",
  share: 0.08,
  decide(pair, work) {
    const rules = rulesOf(pair, work);
    if (recursionsOf(rules, pair.starts).some(({ kind }) => !kind)) return undefined;
    const [first, second] = pair.starts.map((start) => automatonOf(rules, start, work));
    if (!first || !second) return undefined;
    return (
      difference(first, second, work) ?? {
        method: regular.name,
        summary: `both languages are regular, with the same smallest automaton of ${plural(first.length, "state")}`,
        steps: () => [
          "In both grammars, recursion is only at the ends of bodies, so each can be read as a finite automaton.",
          ...describe(pair, first),
        ],
      }
    );
  },
};
