import { ifAffordable } from "../../../support/limits";
import type { Work } from "../../work";
import { deterministic } from "./deterministic";
import { induction } from "./induction";
import type { Method, Proof, Refutation } from "./method";
import { oneLetter } from "./one-letter";
import type { Pair } from "./pair";
import { regular } from "./regular";
import { inclusion } from "./regular/inclusion";
import { sharedRules } from "./shared-rules";

/** In the order in which they are tried. Induction has a quick turn before the others, and a long one after. */
const DIRECT: readonly Method[] = [regular, oneLetter, induction(0.02, 3), inclusion, deterministic, induction(0.3)];

const METHODS: readonly Method[] = [sharedRules(0.15, (pair, work) => decide(pair, work.pooled(), DIRECT)), ...DIRECT];

export function decide(pair: Pair, work: Work, methods = METHODS): Proof | Refutation | undefined {
  for (const method of methods) {
    const found = ifAffordable(() => method.decide(pair, work.stage(`trying a proof by ${method.name}`, method.share)));
    if (found) return found;
  }
  return undefined;
}
