/** A proof by induction in words. */

import { type Form, type Pair, spell } from "../pair";
import { type Claim, keyOf, type Step } from "./claims";

/** The lemmas that a step uses, if it does no more than derive the part from the whole with their help. */
function usedBy(step: Step): Claim[] | undefined {
  if (step.by === "sight" || step.by === "induction") return step.by === "sight" ? [] : [step];
  if (step.by !== "halves" && step.by !== "deriving") return undefined;
  const used = step.steps.map(usedBy);
  return used.includes(undefined) ? undefined : used.flatMap((each) => each ?? []);
}

/** The lemmas are numbered from `first`. */
export function explain(lemmas: ReadonlyMap<string, Step>, pair: Pick<Pair, "entries">, first: number): string[] {
  const numbers = new Map([...lemmas.keys()].map((key, at) => [key, first + at]));
  const say = (form: Form) => spell(pair, form);
  const cited = (claims: readonly Claim[]) =>
    [...new Set(claims.map((each) => `(${numbers.get(keyOf(each))})`))].join(" ");
  const shown = new Set<Step>();
  const lines: string[] = [];
  function add(step: Step, lead: string, indent: string): void {
    const line = (why: string) => lines.push(`${lead}${say(step.part)} ⊆ ${say(step.whole)}${why}`);
    const inner = (next: Step) => add(next, `${indent}  `, `${indent}  `);
    const used = usedBy(step);
    if (step.by === "induction") line(`, by ${cited([step])}`);
    else if (used || step.by === "sight")
      line(`, since the right side derives the left${used?.length ? `, given ${cited(used)}` : ""}`);
    else if (lead === indent && lemmas.get(keyOf(step)) === step) line(`, as shown at ${cited([step])}`);
    else if (shown.size === shown.add(step).size) line(", as above");
    else if (step.by === "looping") {
      line(": this is the claim that it is a case of, with a shorter word for that symbol");
      for (const next of step.steps) if (next.by !== "sight") inner(next);
    } else if (step.by === "widening") {
      const [piece, rest] = step.steps;
      line(`: put ${say(piece.whole)} for ${say(piece.part)}`);
      for (const next of [piece, rest]) inner(next);
    } else {
      if (step.by === "cases")
        line(
          `: in each case of ${step.part.filter((each) => each === step.part[step.at]).length > 1 ? `symbol ${step.at + 1}, ` : ""}${say([step.part[step.at]])}`,
        );
      else line(step.by === "halves" ? ": in two pieces" : `: expand ${say([step.whole[step.at]])}`);
      for (const next of step.steps) inner(next);
    }
  }
  for (const [key, step] of lemmas) add(step, `(${numbers.get(key)}) `, "  ");
  return lines;
}
