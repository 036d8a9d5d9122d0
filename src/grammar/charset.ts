import { cached, lazy, pushAll, sum } from "../support/collections";
import { codePoint, ESCAPE, escapeCharacter, meaningOf, visible } from "../support/escapes";

export type Range = readonly [first: number, last: number];

/** A set of code points, as sorted ranges that neither touch nor overlap. */
export type CharSet = readonly Range[];

const LAST = 0x10ffff;
export const ANY_CHARACTER: CharSet = [[0, LAST]];

export function charSet(ranges: Iterable<Range>): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function setOfCharacters(text: string): CharSet {
  return charSet([...text].map((char) => [codePoint(char), codePoint(char)]));
}

export function complement(set: CharSet): CharSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next <= LAST ? [...gaps, [next, LAST]] : gaps;
}

export function subtract(set: CharSet, taken: CharSet): CharSet {
  return complement(charSet([...complement(set), ...taken]));
}

export function contains(set: CharSet, point: number): boolean {
  return set.some(([first, last]) => first <= point && point <= last);
}

export function cardinality(set: CharSet): number {
  return sum(set, ([first, last]) => last - first + 1);
}

export function* characters(set: CharSet): Generator<string> {
  for (const [first, last] of set) for (let point = first; point <= last; point++) yield String.fromCodePoint(point);
}

function classCharacter(char: string): string {
  if (/[\\\][]/.test(char)) return `\\${char}`;
  const plain = /[!-~]/.test(char) ? !"^-".includes(char) : char > "~" && /[\p{L}\p{N}\p{P}\p{S}]/u.test(char);
  return plain ? visible(char) : escapeCharacter(char);
}

/** A set in square brackets, negated where that is the natural way to say it. */
export function classText(set: CharSet, spell = classCharacter): string {
  const negated = set.length === 0 || (set.at(-1)?.[1] === LAST && cardinality(set) <= LAST);
  const one = (point: number) => spell(String.fromCodePoint(point));
  const ranges = (negated ? complement(set) : set).map(([first, last], at, all) => {
    if (first !== last) return `${one(first)}${last > first + 1 ? "-" : ""}${one(last)}`;
    // At either end, a hyphen cannot be taken for a range.
    return first === 0x2d && (at === 0 || at === all.length - 1) ? "-" : one(first);
  });
  return `[${negated ? "^" : ""}${ranges.join("")}]`;
}

/** How a notation spells the members of a class. */
export interface ClassSyntax {
  /** Matches an escape. */
  readonly escape: RegExp;
  /** What an escape stands for: a character, or a set such as `\d`. */
  meaning(sequence: string): string | CharSet | undefined;
}

const SETS = new Map<string, CharSet>([
  ["d", [[48, 57]]],
  [
    "w",
    charSet([
      [48, 57],
      [65, 90],
      [95, 95],
      [97, 122],
    ]),
  ],
  ["s", charSet([[9, 13], [0x2000, 0x200a], ...setOfCharacters(" \xa0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff")])],
]);

/** The set that `\d`, `\W` or the like stands for in a regular expression. */
export function shorthand(sequence: string): CharSet | undefined {
  const set = SETS.get(sequence.slice(1).toLowerCase());
  return set && (sequence[1] > "Z" ? set : complement(set));
}

/** A set with the other case of each ASCII letter in it. */
export function withBothCases(set: CharSet): CharSet {
  const shifted = (low: number, by: number) =>
    subtract(set, complement([[low, low + 25]])).map(([first, last]): Range => [first + by, last + by]);
  return charSet([...set, ...shifted(65, 32), ...shifted(97, -32)]);
}

const PROPERTIES = new Map<string, CharSet>();
const everyCharacter = lazy(() => {
  const block = (at: number) => Array.from({ length: 0x800 }, (_, low) => at * 0x800 + low);
  const blocks = Array.from({ length: (LAST + 1) / 0x800 }, (_, at) => at).filter((at) => at !== 0xd800 / 0x800);
  return blocks.map((at) => String.fromCodePoint(...block(at))).join("");
});

/** The set that `\p{L}` or `\P{Script=Greek}` stands for, by the Unicode tables of the running Node. */
export function propertySet(sequence: string): CharSet | undefined {
  const runOf = ([run]: RegExpExecArray): Range => [codePoint(run), codePoint([...run.slice(-2)].at(-1) ?? "")];
  try {
    return cached(PROPERTIES, sequence, () =>
      charSet([...everyCharacter().matchAll(new RegExp(`${sequence}{1,1000}`, "gu"))].map(runOf)),
    );
  } catch {
    return undefined;
  }
}

export const BACKSLASH_CLASSES: ClassSyntax = {
  escape: ESCAPE,
  meaning: (sequence) =>
    meaningOf(sequence) ?? shorthand(sequence) ?? (sequence.length === 2 ? sequence[1] : undefined),
};

/** Reads `[a-z_]` or `[^"]`. Gives nothing for a range that runs backwards or an escape that is no character. */
export function parseClass(text: string, syntax = BACKSLASH_CLASSES): CharSet | undefined {
  const negated = text[1] === "^";
  const member = new RegExp(`${syntax.escape.source}|[\\ud800-\\udbff][\\udc00-\\udfff]|[\\s\\S]`, "g");
  const parts = text.slice(negated ? 2 : 1, -1).match(member) ?? [];
  const meaning = (part: string) => ([...part].length === 1 ? part : syntax.meaning(part));
  const ranges: Range[] = [];
  for (let i = 0; i < parts.length; i++) {
    const first = meaning(parts[i]);
    const last = parts[i + 1] === "-" && i + 2 < parts.length ? meaning(parts[i + 2]) : [];
    if (first === undefined || last === undefined) return undefined;
    if (typeof first !== "string") pushAll(ranges, first);
    else if (typeof last !== "string") ranges.push([codePoint(first), codePoint(first)]);
    else if (codePoint(first) > codePoint(last)) return undefined;
    else {
      ranges.push([codePoint(first), codePoint(last)]);
      i += 2;
    }
  }
  return negated ? complement(charSet(ranges)) : charSet(ranges);
}
