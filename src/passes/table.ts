import { Refusal } from "../grammar/diagnostic";
import { didYouMean } from "../grammar/wording";
import { eps } from "./eps";
import type { Pass } from "./pass";
import { simplify } from "./simplify";
import { start } from "./start";
import { unit } from "./unit";
import { useless } from "./useless";

export const PASSES: readonly Pass[] = [start, eps, unit, useless, simplify];

export function passNamed(name: string): Pass {
  const pass = PASSES.find((candidate) => candidate.name === name);
  if (pass) return pass;
  const known = PASSES.map((candidate) => candidate.name);
  throw new Refusal({ message: `there is no pass called '${name}'`, help: didYouMean(name, known) });
}
