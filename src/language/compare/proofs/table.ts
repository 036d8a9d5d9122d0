import { ifAffordable } from "../../../support/limits";
import type { Work } from "../../work";
import { induction } from "./induction";
import type { Method, Proof, Refutation } from "./method";
import type { Pair } from "./pair";
import { sharedRules } from "./shared-rules";

/** In the order in which they are tried. */
const DIRECT: readonly Method[] = [induction(0.3)];

export const METHODS: readonly Method[] = [sharedRules(0.1, (pair, work) => decide(pair, work, DIRECT)), ...DIRECT];

export function decide(pair: Pair, work: Work, methods = METHODS): Proof | Refutation | undefined {
  for (const method of methods) {
    const found = ifAffordable(() => method.decide(pair, work.stage(`trying a proof by ${method.name}`, method.share)));
    if (found) return found;
  }
  return undefined;
}
