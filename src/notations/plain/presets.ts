/** What each name for `--from` fixes, and the conventions in which the first release's printers wrote. */

import type { Pins } from "../../syntax/conventions";
import { OPERATORS } from "../../syntax/conventions";

const SPACED: Pins = { symbols: "spaced" };
const SPELLED_OUT: Pins = { ...SPACED, terminals: "quoted", words: "names", operators: OPERATORS, "bare-bars": "none" };

export const PRESETS = {
  colon: SPACED,
  arrow: SPACED,
  compact: { symbols: "compact" },
  bnf: SPACED,
  ebnf: { ...SPELLED_OUT, bars: "|/!", prose: "always" },
  w3c: { ...SPELLED_OUT, operators: "()*+?", classes: "w3c", escapes: "none", patterns: "no" },
  nltk: {
    ...SPELLED_OUT,
    sign: "->",
    operators: "none",
    "first-bar": "empty",
    terminator: "none",
    commas: "no",
    primes: "no",
    escapes: "none",
    classes: "none",
    patterns: "no",
    prose: "none",
    notes: "none",
    empty: "never",
  },
  sql: {
    ...SPACED,
    terminals: "bare",
    words: "terminals",
    operators: "[]{}",
    touching: "none",
    braces: "group",
    classes: "none",
    patterns: "no",
    prose: "none",
    quotes: "none",
    ranges: "no",
    notes: "none",
    terminator: "none",
    "bare-bars": "doubled",
    "first-bar": "empty",
    lines: "continue",
    comments: "# // --",
    trailing: "!!",
  },
} as const satisfies Record<string, Pins>;

const PRINTED: Pins = {
  ...SPACED,
  bars: "|",
  "first-bar": "empty",
  "bare-bars": "none",
  lines: "continue",
  terminator: "none",
  commas: "no",
  glued: "whole",
  names: "words",
  primes: "yes",
  words: "terminals",
  touching: "none",
  braces: "repeat",
  minus: "terminal",
  ranges: "no",
  patterns: "no",
  prose: "none",
  quotes: `"'`,
  escapes: "all",
  actions: "no",
  angles: "names",
  notes: "none",
  empty: "none",
};
const BARE: Pins = {
  ...PRINTED,
  terminals: "bare",
  operators: "none",
  classes: "none",
  comments: "# // /*",
  trailing: "none",
};
const NAMED: Pins = { ...PRINTED, ...SPELLED_OUT, primes: "no", minus: "exception", empty: "never", trailing: "none" };
const ISO: Pins = { ...NAMED, sign: "=", classes: "none", prose: "always", escapes: "alone", comments: "(* /* //" };

/** The conventions of each printer that writes a sign. A text that one of them prints again as it is, is in them. */
export function printedIn(sign: string | undefined, angled: boolean): [notation: string, pins: Pins][] {
  if (sign === "->" || sign === "::") return [[sign === "::" ? "colon" : "arrow", { ...BARE, sign }]];
  if (sign === "=")
    return [
      ["ebnf", { ...ISO, terminator: ";", commas: "yes", names: "phrases" }],
      ["ebnf", { ...ISO, terminator: "." }],
    ];
  if (sign !== "::=") return [];
  const bnf: Pins = {
    ...PRINTED,
    terminals: "quoted",
    operators: OPERATORS,
    classes: "any",
    comments: "/* (*",
    trailing: "# // ; --",
  };
  return [angled ? ["bnf", { ...bnf, sign }] : ["w3c", { ...NAMED, ...PRESETS.w3c, sign, comments: "/*" }]];
}
