/** What a bare word with no rule is, where its own looks outweigh the file's convention for such words. */

import { groupBy, lazy } from "../../support/collections";
import { NO_WORD } from "../../syntax/conventions";
import type { Reader } from "./pieces";

/** A longer text is seldom written by hand, and a printed one is not read back whole. */
export const LONGEST_BY_HAND = 50_000;

export const KEYWORDS: ReadonlySet<string> = new Set(
  `if then else elif elsif while do for in return break continue switch case default begin end until repeat let var
  const fn fun func def class struct enum import true false and or not void print goto elseif function local procedure try catch finally throw
  new this self extends public private static of to as where match when with nil null`.split(/\s+/),
);

/** The ways to join the parts of a name: `if_stmt`, `if-stmt`, `IfStmt`, `ifStmt`, `IF_STMT`. */
const STYLES = [
  /^[a-z][a-z\d]*(?:_[a-z\d]+)+$/,
  /^[a-z][a-z\d]*(?:-[a-z\d]+)+$/,
  /^(?:[A-Z][a-z\d]+){2,}$/,
  /^[a-z][a-z\d]*(?:[A-Z][a-z\d]+)+$/,
  /^[A-Z]{2,}(?:_[A-Z]{2,})+$/,
];
/** No language has these as words. */
export const PHRASES = /^(?:[Ee]xpr(?:ession)?|[Ss]t(?:mt|atement))s?$/;
/** The end of a token's name. */
const LEXICAL =
  /^(?:lit|literal|const|constant|op|operator|id|ident|identifier|name|num|number|tok|token|kw|val|value|string|char)$/;

const styleOf = (name: string) => STYLES.findIndex((style) => style.test(name));
const partsOf = (name: string) => name.split(/[-_]|(?<=[a-z\d])(?=[A-Z])/).map((part) => part.toLowerCase());

/** The words that are built as the file's rules are named, and as few of its terminals are: `break_stmt` beside `if_stmt`. */
function likeRules({ heads, words }: Reader, bareHeads: ReadonlySet<string>): Set<string> {
  const others = [...words].filter((word) => /[-_]|[a-z][A-Z]/.test(word));
  const named = groupBy(others.length > 0 && bareHeads.size * 2 > heads.size ? bareHeads : [], styleOf);
  const known = lazy(() => new Set([...bareHeads].flatMap(partsOf)));
  const isRulePart = (part: string) => known().has(part) && !LEXICAL.test(part) && !KEYWORDS.has(part);
  return new Set(
    [...groupBy(named.size > 0 ? others : [], styleOf)].flatMap(([style, alike]) => {
      const rules = (style < 0 ? undefined : named.get(style)) ?? [];
      if (rules.length < 3 || alike.length * 2 > rules.length) return [];
      return alike.filter((word) => !LEXICAL.test(partsOf(word).at(-1) ?? "") && partsOf(word).some(isRulePart));
    }),
  );
}

/** Tells whether a bare word with no rule is a name, of a token or of a missing rule, and not its own text. */
export function nameTest(reader: Reader, bareHeads: ReadonlySet<string>): (word: string) => boolean {
  const { conventions, strings, words, declared, isNamed, text } = reader;
  const isByHand = !isNamed && text.length <= LONGEST_BY_HAND;
  if (conventions.words === "terminals") {
    const names = lazy(() => likeRules(reader, bareHeads));
    const isPhrase = (word: string) => PHRASES.test(word) && bareHeads.size > 5 && bareHeads.size === reader.heads.size;
    return (word) => isByHand && (isPhrase(word) || names().has(word)) && !declared.has(word);
  }
  // A file may quote its punctuation and leave its keywords bare.
  const leavesBare = lazy(
    () =>
      conventions.classes !== "w3c" &&
      [...strings].some((each) => /^\W/.test(each)) &&
      ![...strings].some((each) => KEYWORDS.has(each)) &&
      [...KEYWORDS].filter((each) => words.has(each)).length > 1,
  );
  // The first release printed a name such as `0` as it is.
  const opensName = conventions.classes === "w3c" && conventions.empty === NO_WORD ? /^[\p{L}\d_]/u : /^[\p{L}_]/u;
  return (word) => opensName.test(word) && !(isByHand && KEYWORDS.has(word) && !declared.has(word) && leavesBare());
}
