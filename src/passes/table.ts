import { Refusal } from "../support/diagnostic";
import { didYouMean } from "../support/wording";
import { bin } from "./bin";
import { cnf } from "./cnf";
import { eps } from "./eps";
import { gnf } from "./gnf";
import { leftFactor } from "./left-factor";
import { leftRecursion } from "./left-recursion";
import { merge } from "./merge";
import type { Pass } from "./shared/pass";
import { simplify } from "./simplify";
import { start } from "./start";
import { term } from "./term";
import { unit } from "./unit";
import { useless } from "./useless";

export const PASSES: readonly Pass[] = [
  start,
  eps,
  unit,
  useless,
  term,
  bin,
  merge,
  leftRecursion,
  leftFactor,
  simplify,
  cnf,
  gnf,
];

export function passNamed(name: string): Pass {
  const pass = PASSES.find((candidate) => candidate.name === name);
  if (pass) return pass;
  const known = PASSES.map((candidate) => candidate.name);
  throw new Refusal({ message: `there is no pass called '${name}'`, help: didYouMean(name, known) });
}
