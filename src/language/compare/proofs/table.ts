import { ifAffordable } from "../../../support/limits";
import type { Work } from "../../work";
import { deterministic } from "./deterministic";
import type { Method, Proof, Refutation } from "./method";
import { oneLetter } from "./one-letter";
import type { Pair } from "./pair";
import { regular } from "./regular";
import { inclusion } from "./regular/inclusion";

/** In the order in which they are tried. */
export const METHODS: readonly Method[] = [regular, oneLetter, inclusion, deterministic];

export function decide(pair: Pair, work: Work, methods = METHODS): Proof | Refutation | undefined {
  for (const method of methods) {
    const found = ifAffordable(() => method.decide(pair, work.stage(`trying a proof by ${method.name}`, method.share)));
    if (found) return found;
  }
  return undefined;
}
