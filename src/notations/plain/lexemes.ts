/** The stretches of a hand-written file whose ends depend on its conventions: strings, classes, patterns, prose. */

import { classLeaf } from "../../document/document";
import { parseClass, shorthand } from "../../grammar/charset";
import { decodeEscapes } from "../../support/escapes";
import { classToken, codeToken, fromCode, HASH_CLASSES } from "../../syntax/classes";
import { literalToken, proseToken, verbatim } from "../../syntax/lexemes";
import { patternTokens } from "../../syntax/patterns";
import { LETTERS, pattern, unclosedQuote } from "../../syntax/scanner";
import type { Token } from "../../syntax/token";
import { errorToken, token } from "../../syntax/token";
import { nameOf, WEIGHT } from "../../syntax/words";
import {
  angledProse,
  doublyAngled,
  escapedQuote,
  hashPattern,
  hiding,
  markedEmpty,
  otherSuffix,
  qualifiedToken,
  setOff,
  tickedProse,
} from "./asides";
import { bareEscapes, markList, rangeList, stringPattern } from "./characters";
import type { Cursor, Lexeme } from "./cursor";
import { matchAt, nextFinder, spanOf } from "./cursor";
import { endsOperand, isMark } from "./pieces";

/** ISO has no escapes, yet a string of nothing but these is all but always meant as one. */
export const ONLY_ESCAPES = /^(?:\\[nrt\\]|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4})+$/;
/** A class or a string with escapes, inside `? ?`. */
export const SPECIAL = /^(?:\[.+\]|"[^"\\\n]*(?:\\.[^"\\\n]*)*")$/;

function closingQuote(text: string, at: number, escapes: boolean): number {
  const mark = text.charCodeAt(at);
  for (let end = at + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === mark) return end;
    if (code === 10) break;
    if (code === 92 && escapes && text[end + 1] !== "\n") end++;
  }
  return -1;
}

function stringOf({ text, at, lexicon: { escapes, patterns } }: Cursor, end: number): Token {
  const inner = text.slice(at + 1, end - 1);
  const isRaw =
    escapes === "none" ||
    text[at] === "`" ||
    (escapes === "alone" && !ONLY_ESCAPES.test(patterns === "yes" ? inner.replace(/\\[fv0]/g, "\\n") : inner));
  return literalToken(isRaw ? inner : decodeEscapes(inner), text.slice(at, end), { start: at, end });
}

/** A string that opens with a class and holds little else: `"[a-z]"`, `'[0-9]+(\.[0-9]+)?'`. */
const ONLY_CLASSES = /^.\[(?:\^[^\]]+|[^\]]*(?:a-[fz]|A-[FZ]|[01]-[79])[^\]]*)\](?:\[[^\]]+\]|\\.|[^\sa-zA-Z[\\])*.$/;

/** `"[a-z]+"` anywhere, or any string with a repeated class as a whole body. */
function quotedPattern({ text, at, lexicon, line, note }: Cursor, end: number): Token[] | undefined {
  const written = text.slice(at, end);
  if (lexicon.patterns === "no" || written.length > 500 || !written.includes("[")) return undefined;
  const isWhole =
    line.at(-1)?.type === "sign" &&
    /\[[^\]]*(?:a-z|A-Z|0-9|\^)[^\]]*\]\)?[*+]/.test(written) &&
    matchAt(/[ \t;.]*$/my, text, end);
  const tokens =
    isWhole || ONLY_CLASSES.test(written)
      ? patternTokens(written.slice(1, -1), "", written, { start: at, end })
      : undefined;
  if (tokens) note("quoted pattern", { start: at, end });
  return tokens;
}

const string: Lexeme = (place) => {
  const { text, at, lexicon, note } = place;
  const mark = text[at];
  if (!lexicon.quotes.includes(mark) || (text[at - 1] === "\\" && place.line.at(-1)?.type === "mark")) return undefined;
  const isTripled = text[at + 1] === mark && text[at + 2] === mark && /^[\s|;,)\]]?$/.test(text[at + 3] ?? "");
  if (isTripled && lexicon.escapes !== "none") return token("literal", mark, { start: at, end: at + 3 });
  const close = closingQuote(text, at, lexicon.escapes === "all" && mark !== "`");
  if (close >= 0) return quotedPattern(place, close + 1) ?? stringOf(place, close + 1);
  if (matchAt(/(.)\n\1(?!\S)/y, text, at)) {
    note("string over lines", { start: at, end: at + 1 });
    return token("literal", "\n", { start: at, end: at + 3 });
  }
  const mixed = lexicon.patterns === "yes" && mark !== "`" && matchAt(/.([^\s"']{1,20})["'’”](?!\S)/y, text, at);
  if (mixed) {
    note("mixed quotes", spanOf(mixed));
    return token("literal", mixed[1], spanOf(mixed));
  }
  const word = lexicon.classes === "w3c" && matchAt(/.(\w+)(?=[ \t]*$)/my, text, at);
  if (word) {
    note("open quote", spanOf(word));
    return token("literal", word[1], spanOf(word));
  }
  const rest = mark !== "`" && matchAt(/.[^\s|].*/y, text, at);
  return rest ? [unclosedQuote(rest[0], spanOf(rest)), token("mark", "", spanOf(rest))] : undefined;
};

/** Word processors turn quotes either way. */
const curly: Lexeme = (place) => {
  const found = matchAt(/[“”„][^“”„\n]*[“”"]|[‘’][^‘’\n]*[‘’]/y, place.text, place.at);
  return found ? { ...stringOf(place, spanOf(found).end), written: undefined } : undefined;
};

const ANGLED = /<([^<>\n|"]{1,2000})>|[⟨〈‹＜]([^⟩〉›＞\n]{1,200})[⟩〉›＞]/y;
const OPENS_NAME = pattern`^\s*[${LETTERS}]`;

const angled: Lexeme = ({ text, at, line, angled, isHead }) => {
  const found = matchAt(ANGLED, text, at);
  const inner = found?.[1] ?? found?.[2] ?? "";
  if (!found || !OPENS_NAME.test(inner)) return undefined;
  const [name, before] = [nameOf(inner), line.at(-1)];
  const isPadded = text[at] === "<" && /^\s/.test(inner) && line.length > 0 && !(angled && isHead(name));
  const isGeneric = !angled && before?.type === "word" && before.end === at && isHead(name);
  return isPadded || isGeneric ? undefined : token("name", name, spanOf(found));
};

const squared: Lexeme = ({ text, at, squared }) => {
  const found = squared && matchAt(/\[([A-Za-z][\w '-]{0,200})\]/y, text, at);
  return found ? token("name", nameOf(found[1]), spanOf(found)) : undefined;
};

/** `<;>`, in a file that puts its terminals in angle brackets too. */
const angledMark: Lexeme = ({ text, at, angled }) => {
  const found = angled && matchAt(/(?<!\S)<([!-/:-@[-^{-~]{1,3})>(?!\S)/y, text, at);
  return found && /\s<[;(+]>\s/.test(text.slice(Math.max(0, at - 5000), at + 5000))
    ? literalToken(found[1], found[0], spanOf(found))
    : undefined;
};

/** `[text](target)`, `[https://…]`, `[RFC 3339]` or `[see …]`. */
const LINK =
  /\[(?:([^[\]\n]{1,200})\]\((?:https?:|#|\.{0,2}\/|[\w-]+\.(?:md|html))[^\s()]{0,500}\)|((?:https?:\/\/|RFC ?\d|[Ss]ee )[^[\]\n]{1,500})\])/y;

const link: Lexeme = ({ text, at, isHead }) => {
  const found = matchAt(LINK, text, at);
  if (!found) return undefined;
  const label = found[1] ?? found[2];
  return isHead(label) ? token("name", label, spanOf(found)) : proseToken(label, spanOf(found));
};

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

const BRACKETED = /\[(?:\[:\w+:\]|\\.|[^\]\\\n]){1,5000}\]/y;
/** Ranges, escapes and single characters, with no word among them: `a-zA-Z_`, but not `else-part`. */
const RANGES = /^(?:[^a-zA-Z]|[a-z]-[a-z]|[A-Z]-[A-Za-z]|\\.|[a-zA-Z](?![a-z]{2}))*$/;

/** `a-Z` runs backwards, and is always meant for the letters of both cases. */
const withAllLetters = (written: string) => written.replace(/(?<![a-z]{2}|-)a-Z(?![a-z]{2})/g, "a-zA-Z");

/** Whether text in square brackets is a class. `[abc]` is one only if `tight`. */
export function isClass(given: string, tight: boolean, isHead: (name: string) => boolean): boolean {
  const written = withAllLetters(given);
  const inner = written.slice(1, -1);
  if (isHead(inner.trim()) || /<[\w\u00c0-\uffff][^>]*>|^\s*(?:"[^"]+"|'[^']+')|^ \w.* $/.test(inner)) return false;
  if (/^\^.|#x[\dA-F]|^\[:\w+:\]/i.test(inner)) return true;
  if (/(["'])[^"']+\1/.test(inner) && /^[\w(]+[ ,]/.test(inner)) return false;
  const isPair =
    inner === "+-" ||
    inner === "-+" ||
    (/^[a-z]{2}$/i.test(inner) && inner[0] !== inner[1] && inner[0].toLowerCase() === inner[1].toLowerCase());
  if (isPair || /\\.|^01(?:234567(?:89)?)?$/.test(inner)) return true;
  const hasRange = /[a-z]-[a-z]|[A-Z]-[A-Za-z]|\d-\d|[!-/] ?-[:-~]| -~|[^\0-~]-[^\0-~]/.test(inner);
  if (hasRange && RANGES.test(inner) && parseClass(written)) return true;
  const isName =
    /^[A-Z_][A-Z_\d]{2,}$|^[A-Za-z][a-z]*(?:[_-][A-Za-z]|[A-Z][a-z]{2})|^[A-Z][a-z]{2}|^(?=.*[aeiou].*)(?=.*[^a-f])[a-z]{4,}$|^id$|^ID$/;
  return (
    tight &&
    !/[\s|[(]./.test(inner) &&
    !isName.test(inner) &&
    !(inner.match(/[\w\u00c0-\uffff]{2,}/g) ?? []).some(isHead)
  );
}

const POSIX = new Map(
  Object.entries({
    alpha: "a-zA-Z",
    digit: "0-9",
    alnum: "a-zA-Z0-9",
    upper: "A-Z",
    lower: "a-z",
    space: "\\s",
    xdigit: "0-9a-fA-F",
  }),
);

const classEnd = nextFinder(/[\]\n]/g);

const characterClass: Lexeme = ({ text, at, lexicon: { classes }, line, isHead }) => {
  const isRaw = classes === "w3c";
  const end = classEnd(text, at);
  if (text[end] !== "]" || (!isRaw && end - at > 10_000)) return undefined;
  const found = classes !== "none" && matchAt(isRaw ? /\[\^?\]\]|\[[^\]\n]+\]/y : BRACKETED, text, at);
  if (!found) return undefined;
  const before = line.at(-1);
  const isIndex = before?.type === "word" && before.end === at && !/^\[(?:(?:.-.){1,3}_?|[-+]{2})\]$/.test(found[0]);
  const opensString =
    matchAt(/\[(["'])(?!\1)\S{0,20}?\1[\s\]|,]/y, text, at) !== null &&
    !/^\[(["']).*\1.*\]$/.test(found[0]) &&
    found[0].length < 8 &&
    !/^\[["']{2}/.test(found[0]);
  if (
    classes === "any"
      ? /^\[ /.test(found[0])
      : !isRaw && (isIndex || opensString || !isClass(found[0], classes === "tight", isHead))
  )
    return undefined;
  const members = withAllLetters(found[0])
    .replace(/^\[:\w+:\]$/, isRaw ? "$&" : "[$&]")
    .replace(/\[:(\w+):\]/g, (all, name) => POSIX.get(name) ?? all);
  if (/\\p\{/i.test(members) && !isRaw) return patternTokens(members, "", found[0], spanOf(found));
  const syntax = isRaw || /#x[\dA-F]/i.test(members) ? HASH_CLASSES : undefined;
  return verbatim(classToken(members, spanOf(found), syntax), found[0]);
};

const code: Lexeme = ({ text, at, lexicon }) => {
  const found = lexicon.classes !== "none" && matchAt(/#x([\da-fA-F]+)/y, text, at);
  return found ? verbatim(codeToken(fromCode(found[1], 16), spanOf(found)), found[0]) : undefined;
};

/** `/…/flags`, standing apart. */
const SLASHED =
  /(?<![^\s=:>→(|,@])\/(?![\s*/|)])((?:\\.|\[(?:\\.|[^\]\\\n]){0,500}\]|[^/\\[\n]){1,2000})\/([imsuxg]{0,4})(?![^\s;.,|)\]}*+?])/y;
/** What sets a regular expression apart from a path or a division. */
const LOOKS_REGULAR = /\[.+\]|\\.|[\w)\].][*+?]|\{\d|\(\?|\w\|\w/;

const slashed: Lexeme = ({ text, at, lexicon }) => {
  const found = matchAt(SLASHED, text, at);
  const isLikely = found && (LOOKS_REGULAR.test(found[1]) || (lexicon.classes === "tight" && !/\s/.test(found[1])));
  return isLikely && !/ \| /.test(found[1]) ? patternTokens(found[1], found[2], found[0], spanOf(found)) : undefined;
};

export const rawString: Lexeme = ({ text, at, lexicon }) => {
  const found =
    lexicon.patterns === "yes" && matchAt(/r(?:#"(.*?)"#|"((?:\\.|[^"\\\n])+)"|'((?:\\.|[^'\\\n ])+)')/y, text, at);
  return found ? patternTokens(found[1] ?? found[2] ?? found[3], "", found[0], spanOf(found)) : undefined;
};

/** Classes, escapes, operators and single small letters with no space between them: `-?[0-9]+(\.\d+)?`. */
const RUN =
  /(?:\[(?:\\.|[^\]\\\n]){1,200}\]|\\p\{\w+\}|\\[^\s"']|\{\d+(?:,\d*)?\}|[a-z](?![a-z])|[\d()*+?.|^$_#@-]){2,200}(?=;?(?:\s|$))/y;

/** The dot of `(.[0-9]+)?`. Escapes and classes are matched only to be passed over. */
const POINT = /\\.|\[(?:\\.|[^\]\\])+\]|\.(?=\[[01]-9|\\d)/g;

/** A regular expression with nothing round it. One class with a suffix needs no such treatment. */
export const barePattern: Lexeme = ({ text, at, lexicon, isHead, note }) => {
  const found = lexicon.patterns === "yes" && lexicon.classes !== "w3c" && matchAt(RUN, text, at);
  if (!found) return undefined;
  const classes = found[0].match(/\[(?:\\.|[^\]\\])+\]/g) ?? [];
  const rest = found[0].replace(/\[(?:\\.|[^\]\\])+\]/g, "C");
  const isRegular = /\\[dwsp]/.test(rest) || classes.some((each) => isClass(each, false, isHead));
  const isSimple = /^(?:C(?:[*+?]|\{.*?\})?)+\.?$|C-C|#x|\.\./.test(rest) || /\|/.test(rest.replace(/\(.*\)/, ""));
  const hasNames = (rest.replace(/\\./g, "").match(/[a-z_]/g) ?? []).some(isHead);
  if (!isRegular || isSimple || hasNames) return undefined;
  const written = withAllLetters(found[0]);
  const source = written.replace(POINT, (part) => (part === "." ? "\\." : part));
  if (source !== written) note("decimal point", spanOf(found));
  return patternTokens(source, "", source, spanOf(found));
};

const prose: Lexeme = ({ text, at, lexicon, line, isHead }) => {
  const isBracketed = text[at] === "(";
  const before = line.at(-1);
  const follows = endsOperand(before) || isMark(before, ")]}*+?");
  if (lexicon.prose === "none" || (!isBracketed && follows && before?.end === at)) return undefined;
  const found = matchAt(isBracketed ? /\(\?(\s[^?\n]{1,500})\?\)/y : /\?([^?]{0,2000})\?/y, text, at);
  if (!found) {
    const isOpen = lexicon.prose === "always" && !isBracketed;
    return isOpen
      ? errorToken("this ? is never closed", "end the prose with ?", { start: at, end: at + 1 })
      : undefined;
  }
  const [inner, span] = [found[1].trim(), spanOf(found)];
  if (lexicon.prose === "likely" && !isBracketed) {
    const words = inner.match(/[\p{L}\d_-]+/gu) ?? [];
    const isWordy = words.filter((word) => !isHead(word)).length > Math.max(1, words.length / 2);
    const isBody = /^[|:]|\|$|<\w+>|\n\s*\n|\n.*(?:::=|->|→| = )/.test(inner) || (inner.includes("\n") && !isWordy);
    if (
      isBody ||
      /^(?:$|[{(] )/.test(found[1]) ||
      (follows && !SPECIAL.test(inner) && (!isWordy || /[|:]|^["'(]/.test(inner)))
    )
      return undefined;
  }
  if (!SPECIAL.test(inner)) {
    const isPattern = lexicon.patterns === "yes" && /^\S*\[.-.\S*$/.test(inner);
    return (isPattern && patternTokens(inner, "", found[0], span)) || proseToken(inner, span);
  }
  if (lexicon.patterns === "yes" && /^"\.[*+]\??"$/.test(inner)) return proseToken(inner, span);
  if (inner[0] === '"') return token("literal", decodeEscapes(inner.slice(1, -1)), span);
  const isOne = lexicon.patterns === "no" || !/[^\\]\]./.test(inner);
  return isOne ? verbatim(classToken(inner, span), found[0]) : patternTokens(inner, "", found[0], span);
};

/** Either bracket of an escaped pair on one line: `\(args\)`. */
const ESCAPED_BRACKET = /\\([([{])(?=.{0,200}\\[)\]}])|(?=\\)(?<=\\[([{].{0,200})\\([)\]}])/y;

/** `\|`, apart from its neighbours, is the mark itself, and so is each of a pair of escaped brackets. */
const escapedMark: Lexeme = ({ text, at }) => {
  const found = matchAt(/(?<!\S)\\([|()[\]{}*+?.])(?!\S)/y, text, at) ?? matchAt(ESCAPED_BRACKET, text, at);
  return found ? { ...literalToken(found[0][1], found[0], spanOf(found)), bare: true } : undefined;
};

const shorthandClass: Lexeme = ({ text, at }) => {
  const found = matchAt(/(?<![^\s(|[{])\\[dwsDWS](?!\w)/y, text, at);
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
    "`": [fancy(tickedProse), fancy(setOff), string],
    "«": [fancy(setOff)],
    "“”„‘’": [curly],
    "<": [hiding, fancy(doublyAngled), angled, fancy(angledMark), remark, fancy(angledProse)],
    ">": [hiding],
    "*": [fancy(markedEmpty), fancy(setOff)],
    "⟨〈‹＜": [fancy(angled)],
    "[": [remark, fancy(markedEmpty), squared, fancy(link), weight, fancy(rangeList), fancy(markList), characterClass],
    "∗⋆＊✱⁺＋^": [fancy(otherSuffix)],
    "(": [fancy(qualifiedToken), fancy(otherSuffix), weight, fancy(markedEmpty), fancy(rangeList), prose],
    "{": [count, fancy(markedEmpty)],
    "?": [prose],
    ":": [fancy(qualifiedToken)],
    "/": [fancy(slashed)],
    "#": [code, hashPattern],
    "@": [remark],
    ".": [omitted],
    "\\": [fancy(escapedQuote), fancy(escapedMark), fancy(shorthandClass), fancy(bareEscapes)],
  }).flatMap(([firsts, lexemes]) => [...firsts].map((first) => [first, lexemes] as const)),
);
