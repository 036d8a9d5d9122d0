import { cached, lazy, matchCount } from "../../support/collections";
import type { Conventions } from "../../syntax/conventions";
import { codeOf } from "../../syntax/heads";
import { type Census, countUses } from "./census";
import type { Facts } from "./pieces";
import { usesPrefixes } from "./prefixes";
import { leavesMarksBare } from "./punctuation";
import type { Statement } from "./statement";

/** `x *`, `x ?`, or a `+` with no operand after it: `( x + )`. */
const SPACED_SUFFIX = / [*?]| \+ *(?:$|[|;)\]}])/m;

/** Whether each bare `+` stands apart between symbols, in a file that has many, or whose other suffixes touch theirs. */
function isJoint(code: string, { strings, marks }: Census): boolean {
  const isLikely = strings.has("+") ? /\S[*?]/.test(code) : (marks.get("+") ?? 0) > 3;
  return isLikely && !/\S\+/.test(code) && !SPACED_SUFFIX.test(code);
}

/** The brackets that mostly have their own operator after them, as in `{ x }*` and `[ x ]?`, and so only group. */
function groupingBrackets(code: string): string {
  const share = (all: RegExp, suffixed: RegExp) => matchCount(code, suffixed) / matchCount(code, all);
  const braces = matchCount(code, /\}[*+?]/g) > 1 && code.includes("}*") && share(/\}/g, /\}[*+?]/g) > 0.45;
  const squares = matchCount(code, /\] ?\?/g) > 1 && share(/(?<!-.)\]/g, /(?<!-.)\] ?[*+?]/g) > 0.75;
  return (braces ? "{" : "") + (squares ? "[" : "");
}

export function factsOf(
  text: string,
  statements: readonly Statement[],
  census: Census,
  conventions: Conventions,
  isNamed: boolean,
): Facts {
  const code = lazy(() => codeOf(text));
  const uses = lazy(() => countUses(statements));
  const apart = lazy(() => new Set(code().split(/\s+/)));
  const held = new Map<string, boolean>();
  return {
    usesOf: (piece) => uses().get(piece) ?? 0,
    partsWithCommas: lazy(() => /[\w>)\]}] *,|, *[\w<([{]/.test(code())),
    leavesMarksBare: lazy(() => !isNamed && conventions.patterns === "yes" && leavesMarksBare(census, conventions)),
    spacesSuffixes: lazy(() => SPACED_SUFFIX.test(code())),
    joinsWithPlus: lazy(() => !isNamed && isJoint(code(), census)),
    grouping: lazy(() => (!isNamed && conventions.braces === "repeat" ? groupingBrackets(code()) : "")),
    hasPrefixes: lazy(
      () =>
        !isNamed &&
        conventions.terminals === "quoted" &&
        census.marks.has("*") &&
        conventions.operators.includes("*") &&
        usesPrefixes(code()),
    ),
    standsApart: (part) => apart().has(part),
    hasText: (part) => cached(held, part, () => text.includes(part)),
  };
}
