/** The stretches of a hand-written file whose ends depend on its conventions, by their first character. */

import { classLeaf } from "../../../document/document";
import { shorthand } from "../../../grammar/charset";
import { literalToken, verbatim } from "../../../syntax/lexemes";
import { token } from "../../../syntax/token";
import { WEIGHT } from "../../../syntax/words";
import type { Lexeme } from "../cursor";
import { matchAt, spanOf } from "../cursor";
import {
  brokenName,
  closeOption,
  doublyAngled,
  escapedQuote,
  hashPattern,
  hiding,
  markedEmpty,
  openOption,
  otherSuffix,
  qualifiedToken,
  setOff,
} from "./asides";
import { bareEscapes, markList, rangeList, stringPattern } from "./characters";

import { characterClass, code } from "./classes";
import { angled, angledMark, bracketed, tickedName } from "./names";
import { slashed, wordPattern } from "./patterns";
import { angledProse, link, prose, tickedProse } from "./prose";
import { curly, string } from "./strings";

/** `[ wfc: … ]`, `@terminals` and `<?TOKENS?>`, in the W3C's standards. */
const REMARK = /\[ ?(?:[wW][fF][cC]|[vV][cC]|NSC|CONSTRAINT): [^\]\n]*\]|@(?:terminals|pass).*|<\?[A-Z]+\?>/y;

const remark: Lexeme = ({ text, at, note, lexicon }) => {
  const found = lexicon.sign === "::=" && matchAt(REMARK, text, at);
  if (found && text[at] !== "[") note("directive", spanOf(found));
  return found ? { ...token("comment", ` ${found[0].trim()} `, spanOf(found)), mark: "/*" } : undefined;
};

/** A probability in brackets that stands apart at the end of an alternative. `[1]` is one only among others. */
const weight: Lexeme = ({ text, at, line }) => {
  const found = matchAt(/[[(][\d.e-]{1,40}[\])](?=[ \t]*(?:$|[|;\\])|[ \t]+(?:#|\/\/))/my, text, at);
  const before = line.at(-1);
  if (!found || !before || (before.end === at && before.type !== "literal")) return undefined;
  const isAmongOthers = () =>
    /(?:\s|\w['"])[[(]0?\.\d+[\])](?![^\s|;\\])/.test(text.slice(Math.max(0, at - 20_000), at + 20_000));
  return WEIGHT.test(found[0]) || (/^.[01].$/.test(found[0]) && isAmongOthers())
    ? token("weight", found[0], spanOf(found))
    : undefined;
};

/** Either bracket of an escaped pair on one line: `\(args\)`. */
const ESCAPED_BRACKET = /\\([([{])(?=.{0,200}\\[)\]}])|(?=\\)(?<=\\[([{].{0,200})\\([)\]}])/y;

/** `\|` apart from its neighbours, or the point of `[0-9]+\.[0-9]+`. */
const ESCAPED_MARK = /(?<!\S)\\(?:[|()[\]{}*+?.#]|[<>]=?)(?!\S)|(?<=[\]}*+])\\\.(?=[[\\])/y;

/** An escaped mark or bracket is the mark itself. */
const escapedMark: Lexeme = ({ text, at }) => {
  const found = matchAt(ESCAPED_MARK, text, at) ?? matchAt(ESCAPED_BRACKET, text, at);
  return found ? { ...literalToken(found[0].slice(1), found[0], spanOf(found)), bare: true } : undefined;
};

const shorthandClass: Lexeme = ({ text, at }) => {
  const found = matchAt(/(?<![^\s(|[{?*+).])\\[dwsDWS](?!\w)/y, text, at);
  return found ? verbatim(classLeaf(shorthand(found[0]) ?? [], spanOf(found)), found[0]) : undefined;
};

const count: Lexeme = ({ text, at }) => {
  const found = matchAt(/\{\d+(?:, ?\d*)?\}/y, text, at);
  return found ? token("mark", found[0], spanOf(found)) : undefined;
};

/** The SQL standard's way to say that a rule is defined elsewhere. */
const omitted: Lexeme = ({ text, at }) =>
  text.startsWith("...omitted...", at)
    ? { ...token("comment", " omitted", { start: at, end: at + 13 }), mark: "!!" }
    : undefined;

/** A lexeme that is looked for only where patterns are, since elsewhere its text is ordinary terminals. */
const fancy =
  (lexeme: Lexeme): Lexeme =>
  (place) =>
    place.lexicon.patterns === "yes" ? lexeme(place) : undefined;

/** By first character, in the order in which they are tried. */
export const LEXEMES: ReadonlyMap<string, readonly Lexeme[]> = new Map(
  Object.entries({
    "\"'": [fancy(stringPattern), string],
    "`": [fancy(tickedName), fancy(tickedProse), fancy(setOff), string],
    "%": [fancy(markedEmpty)],
    "«": [fancy(setOff)],
    "“”„‘’": [curly],
    "<": [
      hiding,
      openOption,
      fancy(markedEmpty),
      fancy(doublyAngled),
      angled,
      fancy(angledMark),
      remark,
      fancy(angledProse),
      fancy(brokenName),
    ],
    ">": [hiding, closeOption],
    "*": [fancy(markedEmpty), fancy(setOff)],
    "⟨〈‹＜": [fancy(angled)],
    "[": [
      remark,
      fancy(markedEmpty),
      bracketed,
      fancy(link),
      weight,
      fancy(rangeList),
      fancy(markList),
      characterClass,
    ],
    "∗⋆＊✱⁺＋^": [fancy(otherSuffix)],
    "(": [fancy(qualifiedToken), fancy(otherSuffix), weight, fancy(markedEmpty), fancy(rangeList), prose],
    "{": [count, fancy(markedEmpty), bracketed],
    "?": [prose],
    ":": [fancy(qualifiedToken)],
    "/": [fancy(slashed)],
    "#": [code, hashPattern],
    "@": [remark],
    ".": [omitted],
    "\\": [
      fancy(stringPattern),
      fancy(escapedQuote),
      fancy(escapedMark),
      fancy(wordPattern),
      fancy(shorthandClass),
      fancy(bareEscapes),
    ],
  }).flatMap(([firsts, lexemes]) => [...firsts].map((first) => [first, lexemes] as const)),
);
