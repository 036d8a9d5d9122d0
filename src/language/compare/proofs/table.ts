import { ifAffordable } from "../../../support/limits";
import type { Work } from "../../work";
import type { Method, Proof, Refutation } from "./method";
import type { Pair } from "./pair";

/** In the order in which they are tried. */
export const METHODS: readonly Method[] = [];

export function decide(pair: Pair, work: Work, methods = METHODS): Proof | Refutation | undefined {
  for (const method of methods) {
    const found = ifAffordable(() => method.decide(pair, work.stage(`trying a proof by ${method.name}`, method.share)));
    if (found) return found;
  }
  return undefined;
}
