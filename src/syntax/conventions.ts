/** What a hand-written file's marks mean. Each convention is chosen on its own, and `--conventions` can set any. */
import { Refusal } from "../support/diagnostic";
import { didYouMean } from "../support/wording";

const YES_OR_NO = ["yes", "no"] as const;

/** Each with its choices, or with a pattern where the value is a mark or a set of marks. `none` is the empty set. */
const CONVENTIONS = {
  /** With `indent`, each indented line is an alternative of the name above. With `space`, a line's first word is its head. */
  sign: /^(?:indent|space|[^\w\s,]{1,6})$/,
  /** Whether a bare name may hold spaces. */
  names: ["words", "phrases"],
  /** With `groups`, as in Instaparse, `< >` round more than a name is a group, and `#'…'` is a regular expression. With `options`, `<x>` is optional. */
  angles: ["names", "groups", "options"],
  /** Whether a name may end in `'`. */
  primes: YES_OR_NO,
  /** What parts alternatives. */
  bars: /^(?:double|or|[|/!]+)$/,
  /** A bar before the first alternative: after an empty one, or idle if it opens a line, or idle anywhere. */
  "first-bar": ["empty", "line", "idle"],
  /** A bar with nothing after it, or between the sign and three or more alternatives: beside an empty one, or idle. */
  "edge-bar": ["empty", "idle"],
  /**
   * With `operators`, the bars of `{ "+" | "-" term }` part only the operators. With `narrow`, a bar that touches its
   * neighbours also parts only them, and one that opens a line only two lines.
   */
  choices: ["wide", "operators", "narrow"],
  /** Which bare bars are terminals: `||`, `|=` and a bar alone, or also one in mid-line that would give a useless alternative. */
  "bare-bars": ["none", "doubled", "mid-line"],
  /** What a line is that goes on with a rule and has no bar. */
  lines: ["continue", "alternatives"],
  /** What a head does that comes again after other rules: it adds alternatives, or only its first or last version counts. */
  repeats: ["join", "first", "last"],
  terminator: /^(?:none|comma|[;.@])$/,
  /** Whether commas only part symbols. */
  commas: YES_OR_NO,
  symbols: ["spaced", "compact"],
  /** Whether `(add` and `x;` are two symbols each. */
  glued: ["split", "whole"],
  /** How most terminals are written: in quotes, as names in capitals, or as they are. */
  terminals: ["quoted", "tokens", "bare"],
  /** What a bare word with no rule is. */
  words: ["names", "terminals"],
  /** The marks that are operators wherever they stand. */
  operators: /^(?:none|[()[\]{}*+?]+)$/,
  /** Those that are operators only as a suffix that touches its operand, or as brackets with a suffix or a bar. */
  touching: /^(?:none|[()[\]{}*+?]+)$/,
  /** `group` goes with `...` for one or more, as in the SQL standard. */
  braces: ["repeat", "group"],
  /** Whether `a - b` is an exception, and whether `"a" - "z"` is a range even so. */
  minus: ["terminal", "exception", "range"],
  /** Whether `0 | ... | 9` and `a-z` are ranges. */
  ranges: YES_OR_NO,
  /** Which square brackets are classes: those such as `[a-z]`, also those such as `[abc]`, any with no space, or all. */
  classes: ["none", "obvious", "tight", "any", "w3c"],
  /** Whether `/…/`, `r"…"` and bare text such as `[0-9]+\.\d*` are regular expressions. */
  patterns: YES_OR_NO,
  /** Whether `? … ?` is prose: where it cannot well be anything else, or wherever the `?` touches no operand. */
  prose: ["none", "likely", "always"],
  quotes: /^(?:none|["'`]+)$/,
  /** What a backslash in a string is. `alone` makes it an escape only in a string of nothing but escapes. */
  escapes: ["all", "alone", "none"],
  /** The marks that begin a comment at the start of a line or before words, with spaces between them. */
  comments: /^(?:none|(?:#|\/\/|;|--|%|!!|\/\*|\(\*| )+)$/,
  /** Those that do so wherever they stand. */
  trailing: /^(?:none|(?:#|\/\/|;|--|%|!!| )+)$/,
  /** Whether `#push` is an action, as in the grammars of some compiler courses. */
  actions: YES_OR_NO,
  /** What is a note after a body: `TODO:` and words after a wide gap, or also all bare words that end a line. */
  notes: ["none", "apart", "words"],
  /** A mark for the empty word, besides those that always are, or nothing. Any word may be the mark. */
  empty: /^\S*$/,
} as const;

/** The value of `empty` under which not even `eps` is a mark. No word is spelt so. */
export const NO_WORD = "no word";

export type Convention = keyof typeof CONVENTIONS;
export type Conventions = {
  readonly [Name in Convention]: (typeof CONVENTIONS)[Name] extends readonly (infer Choice)[] ? Choice : string;
};
export type Pins = Partial<Conventions>;

export const OPERATORS = "()[]{}*+?";

/** A set of operators in its usual order, with both brackets of each pair. */
export function operatorSet(marks: string, without = ""): string {
  const holds = (text: string, group: string) => [...group].some((mark) => text.includes(mark));
  const groups = ["()", "[]", "{}", "*", "+", "?"].filter((group) => holds(marks, group) && !holds(without, group));
  return groups.join("") || "none";
}

export function marksOf(list: string): string[] {
  return list === "none" ? [] : list.split(" ").filter(Boolean);
}

export const listed = (marks: Iterable<string>) => [...new Set(marks)].join(" ") || "none";

/** What is wrong with a `NAME=VALUE`, if anything is. */
export function faultOfSetting(setting: string): { message: string; help: string } | undefined {
  const [name, value] = split(setting);
  const choices = new Map<string, RegExp | readonly string[]>(Object.entries(CONVENTIONS)).get(name);
  if (!choices)
    return { message: `there is no convention called '${name}'`, help: didYouMean(name, Object.keys(CONVENTIONS)) };
  if (choices instanceof RegExp ? choices.test(value) : choices.includes(value)) return undefined;
  const help =
    choices instanceof RegExp ? "gramnorm analyze shows the value that was chosen" : didYouMean(value, choices);
  return { message: `the convention ${name} cannot be '${value}'`, help };
}

function split(setting: string): [name: string, value: string] {
  const [name, ...value] = setting.split("=");
  return [name, value.join("=")];
}

export function pinsOf(settings: readonly string[]): Pins {
  const problems = settings.flatMap((setting) => faultOfSetting(setting) ?? []);
  if (problems.length > 0) throw new Refusal(problems);
  return Object.fromEntries(settings.map(split));
}
