/** What each name for `--from` fixes, and the conventions in which the first release's printers wrote. */

import type { Pins } from "../../syntax/conventions";
import { NO_WORD, OPERATORS } from "../../syntax/conventions";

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
    empty: NO_WORD,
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
  repeats: "join",
  choices: "wide",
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
  empty: "",
};
const BARE: Pins = {
  ...PRINTED,
  terminals: "bare",
  operators: "none",
  classes: "none",
  comments: "# // /*",
};
const NAMED: Pins = { ...PRINTED, ...SPELLED_OUT, primes: "no", minus: "exception", empty: NO_WORD, trailing: "none" };
const ISO: Pins = { ...NAMED, sign: "=", classes: "none", prose: "always", escapes: "alone", comments: "(* /* //" };

/** The conventions of each printer that writes a sign. A text that one of them prints again as it is, is in them. */
export function printedIn(sign: string | undefined, angled: boolean): [notation: string, pins?: Pins][] {
  // A comment may open with a rule's name, and a bare terminal may hold `//`.
  if (sign === "->" || sign === "::")
    return ["# //", "none"].map((trailing) => [sign === "::" ? "colon" : "arrow", { ...BARE, sign, trailing }]);
  if (sign === "=")
    return [
      ["ebnf", { ...ISO, terminator: ";", commas: "yes", names: "phrases" }],
      ["ebnf", { ...ISO, terminator: "." }],
      ["abnf"],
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
