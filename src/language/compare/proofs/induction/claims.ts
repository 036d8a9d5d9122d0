/** What a proof by induction is made of, and the check that it holds. The search for one is trusted with nothing. */

import type { Form } from "../pair";
import type { Cases } from "./cases";

/** Each word of `part` is a word of `whole`. */
export interface Claim {
  readonly part: Form;
  readonly whole: Form;
}

export type Reason =
  /** The sides are the same, or the part is empty and the whole can be. */
  | { readonly by: "sight" }
  /** The claim is a lemma, and is used here for a shorter word than the one in hand. */
  | { readonly by: "induction" }
  /** Both sides are cut in two. */
  | { readonly by: "halves"; readonly steps: readonly [Step, Step] }
  /** A symbol of the whole is replaced by a form that it derives. */
  | { readonly by: "deriving"; readonly at: number; readonly steps: readonly [Step] }
  /** A symbol of the part is replaced by each of its cases. */
  | { readonly by: "cases"; readonly at: number; readonly steps: readonly Step[] }
  /** For a case that holds its symbol again: what stands before it is as it was, and so is what stands after. */
  | { readonly by: "looping"; readonly steps: readonly [before: Step, after: Step] }
  /** The piece of the part at some place is replaced by a form that holds its words. */
  | { readonly by: "widening"; readonly at: number; readonly steps: readonly [piece: Step, rest: Step] };

export type Step = Claim & Reason;

export const keyOf = ({ part, whole }: Claim) => `${part}<${whole}`;

export const replaced = (form: Form, at: number, length: number, by: Form): Form => [
  ...form.slice(0, at),
  ...by,
  ...form.slice(at + length),
];

const isSame = (a: Form, b: Form) => a.length === b.length && a.every((symbol, at) => symbol === b[at]);
const claims = (step: Step, part: Form, whole: Form) => isSame(step.part, part) && isSame(step.whole, whole);

/**
 * Whether all the lemmas hold. Suppose that they hold for all words shorter than some word. Each step passes that word,
 * or a piece of it, to the steps below it, and a lemma is used only for a piece beside which stands something that is
 * never empty. So they hold for that word too.
 */
export function holds(lemmas: ReadonlyMap<string, Step>, cases: Cases): boolean {
  const checked = new Set<Step>();
  const below = (step: Step, beside: Form) =>
    step.by === "induction" ? lemmas.has(keyOf(step)) && !cases.isNullable(beside) : isSound(step);
  function isSound(step: Step): boolean {
    if (checked.has(step)) return true;
    const result = follows(step);
    if (result) checked.add(step);
    return result;
  }
  /** The same word is then in the part once more, with a shorter piece for the symbol. That cannot go on for ever. */
  function loops(step: Step, part: Form, at: number): boolean {
    if (step.by !== "looping") return false;
    const [[before, after], symbol] = [step.steps, [part[at]]];
    const added = [...before.part.slice(at), ...after.part.slice(0, after.part.length - after.whole.length)];
    return (
      isSame(step.part, [...before.part, ...symbol, ...after.part]) &&
      isSame(before.whole, part.slice(0, at)) &&
      isSame(after.whole, part.slice(at + 1)) &&
      before.part.length >= at &&
      after.part.length >= after.whole.length &&
      !cases.isNullable(added) &&
      below(before, symbol) &&
      below(after, symbol)
    );
  }
  function follows(step: Step): boolean {
    const { part, whole } = step;
    switch (step.by) {
      case "sight":
        return isSame(part, whole) || (part.length === 0 && cases.isNullable(whole));
      case "halves": {
        const [a, b] = step.steps;
        return claims(step, [...a.part, ...b.part], [...a.whole, ...b.whole]) && below(a, b.part) && below(b, a.part);
      }
      case "deriving": {
        const [next] = step.steps;
        return (
          cases.derivable(whole[step.at]).some((form) => claims(next, part, replaced(whole, step.at, 1, form))) &&
          below(next, [])
        );
      }
      case "cases": {
        const isCovered = (form: Form, at: number) =>
          claims(step.steps[at], replaced(part, step.at, 1, form), whole) &&
          (below(step.steps[at], []) || loops(step.steps[at], part, step.at));
        return (
          cases.entries[part[step.at]].bodies !== undefined &&
          cases.covers(part[step.at]).some((cover) => cover.length === step.steps.length && cover.every(isCovered))
        );
      }
      case "widening": {
        const [[piece, rest], { at }] = [step.steps, step];
        const { length } = piece.part;
        const isPiece = isSame(piece.part, part.slice(at, at + length));
        return (
          isPiece &&
          claims(rest, replaced(part, at, length, piece.whole), whole) &&
          below(piece, replaced(part, at, length, [])) &&
          below(rest, [])
        );
      }
      default:
        return false;
    }
  }
  return [...lemmas].every(([key, step]) => key === keyOf(step) && isSound(step));
}
