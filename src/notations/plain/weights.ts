/** What `--weights` takes for a weight in a hand-written file. Whatever looks like one is, so that a slip gets an error. */

import type { WrittenWeight } from "../../document/document";
import { lazy } from "../../support/collections";
import type { Span } from "../../support/source";
import { STRONG_SIGN } from "../../syntax/heads";
import { type Token, token } from "../../syntax/token";
import { matchAt } from "./cursor";

/** `[0.25]`, `(1e-3)`, `[-1]` or `[NaN]` at the end of an alternative. */
const AFTER =
  /(?:\[ *([-+]?(?:\.?\d[\w.,/%+-]{0,400}|nan|inf(?:inity)?)) *\]|\(([-+]?\.?\d[\d.,/%e+-]{0,400})\))(?=[ \t]*(?:$|[|;#\\]|\/[/* ]|\(\*|\.\s|--))/imy;
/** `[0-9]`, `[1-9a-f]` and `[01]`. */
const CLASS = /^0\d+$|^[^.]*[^e.]-./i;
/** `0.25 S ->`. A whole number is one only among such others, and is else the number of a rule. */
const BEFORE = String.raw`[ \t]+(?=[^\s|"'=:>→-][^\n|"]{0,200}?(?:${STRONG_SIGN.source}|[=:]))`;
const FRACTION = String.raw`-?(?:\d*\.\d+(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)`;

export function weightFinder(text: string) {
  const leads = new RegExp(String.raw`^[ \t]*${FRACTION}${BEFORE}`, "m").test(text);
  const before = new RegExp(String.raw`(?:${FRACTION}|-?\d+)${BEFORE}`, "y");
  const hasRound = lazy(() => /\(\d*\.\d+\)/.test(text));
  return {
    before: (at: number) => (leads && matchAt(before, text, at)) || undefined,
    after(at: number, last: Token | undefined): Token | undefined {
      const found = last && (text[at] === "[" || text[at] === "(") && matchAt(AFTER, text, at);
      if (!found) return undefined;
      const number = found[1] ?? found[2];
      // `a[1]` and `f(2)` are more likely symbols, and `(2)` the number of a rule.
      const isGlued = last.end === at && last.type !== "literal" && last.type !== "bar";
      const isDoubtful = isGlued || (found[2] !== undefined && number !== "1" && !hasRound());
      if (CLASS.test(number) || (isDoubtful && !/\.|e-/i.test(number))) return undefined;
      return token("weight", found[0], { start: at, end: at + found[0].length });
    },
  };
}

export function weightAt(text: string, { start, end }: Span): WrittenWeight {
  const form = text[start] === "[" ? "[]" : text[start] === "(" ? "()" : "before";
  return { start, end, form, text: form === "before" ? text.slice(start, end) : text.slice(start + 1, end - 1).trim() };
}
