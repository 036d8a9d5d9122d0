import { classLeaf } from "../../../document/document";
import { ANY_CHARACTER, parseClass } from "../../../grammar/charset";
import type { Span } from "../../../support/source";
import { classToken, codeToken, fromCode, HASH_CLASSES } from "../../../syntax/classes";
import { verbatim } from "../../../syntax/lexemes";
import { POSIX, patternTokens } from "../../../syntax/patterns";
import { operatorToken, type Token, token } from "../../../syntax/token";
import type { Lexeme } from "../cursor";
import { matchAt, nextFinder, spanOf } from "../cursor";

const BRACKETED = /\[(?:\[:\w+:\]|\\.|[^\]\\\n]){1,5000}\]/y;
/** Ranges, escapes and single characters, with no word among them: `a-zA-Z_`, but not `else-part`. */
const RANGES = /^(?:[^a-zA-Z]|[a-z]-[a-z]|[A-Z]-[A-Za-z]|\\.|[a-zA-Z](?![a-z]{2}))*$/;

/** `a-Z` runs backwards, and is always meant for the letters of both cases. */
export const withAllLetters = (written: string) => written.replace(/(?<![a-z]{2}|-)a-Z(?![a-z]{2})/g, "a-zA-Z");

/** Whether text in square brackets is a class. `[abc]` is one only if `tight`. */
export function isClass(given: string, tight: boolean, isHead: (name: string) => boolean): boolean {
  const written = withAllLetters(given);
  const inner = written.slice(1, -1);
  if (isHead(inner.trim()) || /<[\w\u00c0-\uffff][^>]*>|^\s*(?:"[^"]+"|'[^']+'|‘.+’|“.+”)|^ \w.* $/.test(inner))
    return false;
  if (/ \| /.test(inner) && inner.split(" | ").some(isHead)) return false;
  if (/^\^.|#x[\dA-F]|^\[:\w+:\]/i.test(inner) || POSIX.has(/^:(\w+):$/.exec(inner)?.[1] ?? "")) return true;
  if (/(["'])[^"']+\1/.test(inner) && /^[\w(]+[ ,]/.test(inner)) return false;
  const isPair =
    inner === "+-" ||
    inner === "-+" ||
    (/^[a-z]{2}$/i.test(inner) && inner[0] !== inner[1] && inner[0].toLowerCase() === inner[1].toLowerCase());
  if (isPair || /\\.|^_?01(?:234567(?:89)?)?_?$/.test(inner)) return true;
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

/** `[^quote]`, where `quote` has a rule. */
const allBut = (name: string, span: Span): Token[] => [
  operatorToken("(", span),
  classLeaf(ANY_CHARACTER, span),
  token("minus", "-", span),
  token("name", name, span),
  operatorToken(")", span),
];

const classEnd = nextFinder(/[\]\n]/g);

export const characterClass: Lexeme = ({ text, at, lexicon: { classes, patterns }, line, isHead }) => {
  const isRaw = classes === "w3c";
  const end = classEnd(text, at);
  if (text[end] !== "]" || (!isRaw && end - at > 10_000)) return undefined;
  const found = classes !== "none" && matchAt(isRaw ? /\[\^?\]\]|\[[^\]\n]+\]/y : BRACKETED, text, at);
  // `[^"\]` ends in the backslash that it leaves out.
  const raw =
    classes !== "none" && classes !== "any" && !isRaw && matchAt(/\[\^(["']{1,2})\\\](?![^\s*+)|;])/y, text, at);
  if (raw) return verbatim(classToken(`[^${raw[1]}\\\\]`, spanOf(raw)), `[^${raw[1]}\\\\]`);
  // With nothing else in it, the first `]` of `[^]]` is a member.
  if (patterns === "yes" && classes !== "none" && !isRaw && text.startsWith("[^]]", at))
    return verbatim(classToken("[^\\]]", { start: at, end: at + 4 }), "[^\\]]");
  if (!found) return undefined;
  const before = line.at(-1);
  const isIndex = before?.type === "word" && before.end === at && !/^\[(?:(?:.-.){1,3}_?|[-+]{2})\]$/.test(found[0]);
  const opensString =
    matchAt(/\[(["'])(?!\1)\S{0,20}?\1[\s\]|,]/y, text, at) !== null &&
    !/^\[(["']).*\1.*\]$/.test(found[0]) &&
    found[0].length < 8 &&
    !/^\[["']{2}/.test(found[0]);
  const left = patterns === "yes" && !isRaw && /^\[\^([A-Za-z_-]{4,80})\]$/.exec(found[0])?.[1];
  if (left && isHead(left)) return allBut(left, spanOf(found));
  // Nobody makes a rule of one optional mark.
  const isLoneMark = before?.type === "sign" && patterns === "yes" && matchAt(/\[[(){}*+?]\][ \t]*$/my, text, at);
  // No string fits in `["]`.
  const isLoneQuote = patterns === "yes" && /^\[["']\]$/.test(found[0]) && !matchAt(/\[(["'])\]\1/y, text, at);
  if (isLoneMark || isLoneQuote) return verbatim(classToken(found[0], spanOf(found)), found[0]);
  if (
    classes === "any"
      ? /^\[ /.test(found[0])
      : !isRaw && (isIndex || opensString || !isClass(found[0], classes === "tight", isHead))
  )
    return undefined;
  const members = withAllLetters(found[0])
    .replace(/(?<!\\)\\x([\dA-F])(?![\da-fA-F])/g, isRaw || classes === "any" ? "$&" : "\\x0$1")
    .replace(/^\[:\w+:\]$/, isRaw ? "$&" : "[$&]")
    .replace(/\[:(\w+):\]/g, (all, name) => POSIX.get(name) ?? all);
  if (/\\[pP][{LMN]/.test(members) && !isRaw) return patternTokens(members, "", found[0], spanOf(found));
  const hasCodes = /#x[\dA-F]/i.test(members);
  // Beside escapes, a code is one more of them.
  if (hasCodes && patterns === "yes" && /\\[nrt\]]/.test(members))
    return classToken(members.replace(/#x([\dA-F]+)/gi, "\\u{$1}"), spanOf(found));
  return verbatim(classToken(members, spanOf(found), isRaw || hasCodes ? HASH_CLASSES : undefined), found[0]);
};

export const code: Lexeme = ({ text, at, lexicon }) => {
  const found = lexicon.classes !== "none" && matchAt(/#x([\da-fA-F]+)/y, text, at);
  return found ? verbatim(codeToken(fromCode(found[1], 16), spanOf(found)), found[0]) : undefined;
};
