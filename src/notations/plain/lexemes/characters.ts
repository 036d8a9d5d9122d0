/** The lexemes that name characters in some other way than a string or a class does: codes, escapes, lists of ranges. */

import { classLeaf } from "../../../document/document";
import { charSet, type Range, setOfCharacters } from "../../../grammar/charset";
import { codePoint, decodeEscapes } from "../../../support/escapes";
import { codeToken, fromCode } from "../../../syntax/classes";
import { literalToken } from "../../../syntax/lexemes";
import { patternTokens } from "../../../syntax/patterns";
import type { Lexeme } from "../cursor";
import { matchAt, spanOf } from "../cursor";

/** `'a'`, `"\n"`, or one bare letter, digit or underscore. */
const MEMBER = String.raw`'(?:\\.|[^'\\\n])'|"(?:\\.|[^"\\\n])"|\w`;
/** A member, or a range of them: `a-z`, `'0' .. '9'`. */
const ITEM = String.raw`(${MEMBER})(?:(?:-|(?<!\w) - | ?(?:\.{2,3}|…) ?)(${MEMBER}))?`;
/** `['a'-'z' '_']`, `[a..z, A..Z]`, `(0-9, A-F)`. */
const ITEMS = new RegExp(String.raw`[[(] ?${ITEM}(?:(?: ?[,|] ?| |)${ITEM}){0,40}? ?[\])]`, "y");
const EACH_ITEM = new RegExp(ITEM, "g");
const LIKE_ENDS = /^(?:\d\d|[a-z]{2}|[A-Z]{2})$/;

/** Ranges in brackets are a class, though the same brackets round other things are an option or a group. */
export const rangeList: Lexeme = ({ text, at, line, isHead, note }) => {
  const found = /^.[ \w'"]/.test(text.slice(at, at + 2)) && matchAt(ITEMS, text, at);
  if (!found || found[0].at(-1) !== (text[at] === "[" ? "]" : ")")) return undefined;
  const items = [...found[0].matchAll(EACH_ITEM)].map(([, first, last]) => ({ first, last }));
  const ranges = items.filter(({ last }) => last !== undefined);
  const char = (member: string) => (member.length > 1 ? decodeEscapes(member.slice(1, -1)) : member);
  const isRange = ({ first, last }: (typeof items)[number]) =>
    char(first) < char(last) && (first.length > 1 || (LIKE_ENDS.test(first + last) && /^[01aA]/.test(first)));
  const isStray = ({ first, last }: (typeof items)[number]) =>
    !last && first.length === 1 && first !== "_" && (isHead(first) || /\w\w/.test(found[0]));
  if (ranges.length === 0 || !ranges.every(isRange) || items.some(isStray)) return undefined;
  const [span, before] = [spanOf(found), line.at(-1)];
  if (ranges[0].first.length > 1) {
    // `["1" … "9"] digit` is an option in Wirth's notation.
    const isWhole = (before?.type === "sign" || before?.type === "bar") && matchAt(/[ \t]*[;.|]?$/my, text, span.end);
    const isListed = items.length > 1 && ranges.length > Number(!isWhole) && !found[0].includes("|");
    const isDashed = items.length === 1 && /["']-["']/.test(found[0]);
    const isRepeated = () => /\[ ?(["'])\w\1 ?- ?["']\w["'][^\n\]]{0,80}\][*+]/.test(text.slice(at, at + 5000));
    if (text[at] === "(" || !(isWhole || isListed || isDashed || (before?.type === "sign" && isRepeated())))
      return undefined;
    if (!isListed && !/[*+]/.test(text[span.end] ?? "")) note("ranges in brackets", span);
  } else if (
    (before?.type === "word" && before.end === at) ||
    // Without a comma, a bar, a space between ranges or dots, it is an ordinary class.
    (text[at] === "[" ? !/[.…]|\w ?[,| ] ?\w/.test(found[0]) : /\|/.test(found[0]))
  )
    return undefined;
  const set = items.map(({ first, last = first }): Range => [codePoint(char(first)), codePoint(char(last))]);
  return classLeaf(charSet(set), span);
};

/** `U+0041`. */
export const unicodeCode: Lexeme = ({ text, at, lexicon }) => {
  const found = lexicon.patterns === "yes" && matchAt(/U\+([\dA-F]{4,6})(?!\w)/y, text, at);
  return found ? codeToken(fromCode(found[1], 16), spanOf(found)) : undefined;
};

/** `\n`, `\r\n` or `\u0041` with no quotes. */
const BARE_ESCAPES = /(?<![^\s(|[{=>])(?:\\[nrt]|\\u[\dA-Fa-f]{4}|\\x[\dA-Fa-f]{2})+(?![\w\\]| ?[.:] ?\S)/y;

export const bareEscapes: Lexeme = ({ text, at }) => {
  const found = matchAt(BARE_ESCAPES, text, at);
  return found ? literalToken(decodeEscapes(found[0]), found[0], spanOf(found)) : undefined;
};

/** The usual regular expression for a string, whose own quotes are text: `"[^"]*"`, `'([^'\\]|\\.)*'`. */
const STRING_PATTERN = /\\?(["'])(?:\((?:\?:)?)?(?:\\\\\S{1,6}\|)?\[\^(?:\\\\|\\n)?\\?\1\S{0,40}?[*+]\\?\1(?![^\s;?])/y;

export const stringPattern: Lexeme = ({ text, at, line }) => {
  const isWhole = line.length === 2 && /str/i.test(line[0].text);
  const found = matchAt(STRING_PATTERN, text, at) ?? (isWhole && matchAt(/"\.[*+]\??"(?=[ \t;]*$)/my, text, at));
  return found ? patternTokens(found[0], "", found[0], spanOf(found)) : undefined;
};

/** Three or more different operators in square brackets: `[<>=!]`. A `-` among them is no range. */
export const markList: Lexeme = ({ text, at }) => {
  const found = matchAt(/(?<![\w>\]])\[((?!\^)[-+*/%<>=!&^~]{3,12})\]/y, text, at);
  const isList = found && new Set(found[1]).size === found[1].length && /^(?:[^-]+|-.*|.*-|.*\+-.*)$/.test(found[1]);
  return isList ? classLeaf(setOfCharacters(found[1]), spanOf(found)) : undefined;
};
