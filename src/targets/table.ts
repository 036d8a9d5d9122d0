import { Refusal } from "../support/diagnostic";
import { didYouMean } from "../support/wording";
import { antlr } from "./antlr";
import { ll1 } from "./ll1";
import type { Target } from "./target";

export const TARGETS: readonly Target[] = [antlr, ll1];

export function targetNamed(name: string): Target {
  const target = TARGETS.find((each) => each.name === name);
  if (target) return target;
  const known = TARGETS.map((each) => each.name);
  throw new Refusal({ message: `there is no target called '${name}'`, help: didYouMean(name, known) });
}
