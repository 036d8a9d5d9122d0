import { Refusal } from "../support/diagnostic";
import { didYouMean } from "../support/wording";
import { ll1 } from "./ll1";
import type { Target } from "./target";

export const TARGETS: readonly Target[] = [ll1];

export function targetNamed(name: string): Target {
  const target = TARGETS.find((each) => each.name === name);
  if (target) return target;
  const known = TARGETS.map((each) => each.name);
  throw new Refusal({ message: `there is no target called '${name}'`, help: didYouMean(name, known) });
}
