import { type Diagnostic, Refusal } from "../support/diagnostic";
import { didYouMean } from "../support/wording";
import type { Check } from "./check";
import { ambiguity } from "./checks/ambiguity";
import { commonPrefix, ll1Conflict } from "./checks/conflicts";
import { duplicateAlternative } from "./checks/duplicate-alternative";
import { duplicateRule } from "./checks/duplicate-rule";
import { ambiguousEmpty, nullableRepetition } from "./checks/empty";
import { emptyProduction, notCnf, notGnf, unitProduction } from "./checks/forms";
import { cycle, leftRecursion } from "./checks/recursion";
import { TARGET_CHECKS } from "./checks/targets";
import { undefinedSymbol } from "./checks/undefined-symbol";
import { emptyLanguage, unproductive } from "./checks/unproductive";
import { doubtfulStart, unreachable } from "./checks/unreachable";
import { lostWeight, weightSum } from "./checks/weights";

/** A check comes before those that report its effects. */
export const CHECKS: readonly Check[] = [
  undefinedSymbol,
  emptyLanguage,
  unproductive,
  doubtfulStart,
  unreachable,
  duplicateRule,
  duplicateAlternative,
  nullableRepetition,
  cycle,
  ambiguousEmpty,
  weightSum,
  lostWeight,
  emptyProduction,
  unitProduction,
  notCnf,
  notGnf,
  leftRecursion,
  commonPrefix,
  ll1Conflict,
  ambiguity,
];

/** Every code that a finding can have. */
export const EXPLAINED = [...CHECKS, ...TARGET_CHECKS];

const NAMES = new Map<string, readonly Check[]>([
  ["default", CHECKS.filter(({ optional }) => !optional)],
  ["all", EXPLAINED],
  ...EXPLAINED.map((check): [string, Check[]] => [check.code, [check]]),
]);

/** All that `--select` and `--ignore` take. */
export const CHECK_NAMES = [...NAMES.keys()];

/** What is wrong with a name, unless it is a code, `default` or `all`. */
export function unknownCheck(name: string): Diagnostic | undefined {
  if (NAMES.has(name)) return undefined;
  return { message: `there is no check called '${name}'`, help: didYouMean(name, CHECK_NAMES) };
}

export function selected(select: readonly string[] = ["default"], ignore: readonly string[] = []): Check[] {
  const problems = [...select, ...ignore].flatMap((name) => unknownCheck(name) ?? []);
  if (problems.length > 0) throw new Refusal(problems);
  const isIn = (names: readonly string[], check: Check) => names.some((name) => NAMES.get(name)?.includes(check));
  return EXPLAINED.filter((check) => isIn(select, check) && !isIn(ignore, check));
}
