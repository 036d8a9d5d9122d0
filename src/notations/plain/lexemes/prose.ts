import { lazy } from "../../../support/collections";
import { decodeEscapes } from "../../../support/escapes";
import { classToken, codeToken, fromCode } from "../../../syntax/classes";
import { proseToken, verbatim } from "../../../syntax/lexemes";
import { patternTokens } from "../../../syntax/patterns";
import { errorToken, token } from "../../../syntax/token";
import { DESCRIPTION } from "../../../syntax/words";
import type { Lexeme } from "../cursor";
import { matchAt, spanOf } from "../cursor";
import { endsOperand, isMark } from "../pieces";

/** `[text](target)`, `[https://…]`, `[RFC 3339]` or `[see …]`. */
const LINK =
  /\[(?:([^[\]\n]{1,200})\]\((?:https?:|#|\.{0,2}\/|[\w-]+\.(?:md|html))[^\s()]{0,500}\)|((?:https?:\/\/|RFC ?\d|[Ss]ee )[^[\]\n]{1,500})\])/y;

export const link: Lexeme = ({ text, at, isHead }) => {
  const found = matchAt(LINK, text, at);
  if (!found) return undefined;
  const label = found[1] ?? found[2];
  return isHead(label) ? token("name", label, spanOf(found)) : proseToken(label, spanOf(found));
};

/** A class or a string with escapes, inside `? ?`. */
export const SPECIAL = /^(?:\[.+\]|"[^"\\\n]*(?:\\.[^"\\\n]*)*")$/;

/** A whole body of words that lacks its closing mark: `? any letter at all ;`. */
const UNCLOSED = lazy(() => /\? ((?:[\p{L}\d-]{1,40},? ){2,30}[\p{L}\d-]{1,40})(?= ?;$)/muy);

/** A class that is longer than any prose, as that of all letters is: `? [A-Za-zªµº…] ?`. */
const LONG_CLASS = /\?( \[[^?\n]{1,50000}\] )\?/y;

export const prose: Lexeme = ({ text, at, lexicon, line, isHead }) => {
  const isBracketed = text[at] === "(";
  const before = line.at(-1);
  const follows =
    endsOperand(before) ||
    isMark(before, ")]}*+?") ||
    (before?.type === "sign" && line.length > 2 && before.end === at);
  if (lexicon.prose === "none" || (!isBracketed && follows && before?.end === at)) return undefined;
  const found =
    matchAt(isBracketed ? /\(\?(\s[^?\n]{1,500})\?\)/y : /\?([^?]{0,2000})\?/y, text, at) ??
    matchAt(LONG_CLASS, text, at);
  const unclosed = lexicon.prose === "likely" && before?.type === "sign" && matchAt(UNCLOSED(), text, at);
  if (unclosed) return proseToken(unclosed[1], spanOf(unclosed));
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
      (follows && /^\[ /.test(inner)) ||
      (follows && !SPECIAL.test(inner) && (!isWordy || /[|:]|^["'(]/.test(inner)))
    )
      return undefined;
  }
  const code = lexicon.patterns === "yes" && /^(?:Unicode )?U\+([\dA-F]{4,6})$/.exec(inner);
  if (code) return codeToken(fromCode(code[1], 16), span);
  const raw = lexicon.patterns === "yes" && /^r"(.+)"$|^\/(.+)\/$/.exec(inner);
  if (raw) return patternTokens(raw[1] ?? raw[2], "", found[0], span) ?? proseToken(inner, span);
  if (!SPECIAL.test(inner)) {
    const isPattern = lexicon.patterns === "yes" && /^\S*\[.-.\S*$/.test(inner);
    return (isPattern && patternTokens(inner, "", found[0], span)) || proseToken(inner, span);
  }
  if (lexicon.patterns === "yes" && /^"\.[*+]\??"$/.test(inner)) return proseToken(inner, span);
  if (inner[0] === '"') return token("literal", decodeEscapes(inner.slice(1, -1)), span);
  const isOne = lexicon.patterns === "no" || !/[^\\]\]./.test(inner);
  return isOne ? verbatim(classToken(inner, span), found[0]) : patternTokens(inner, "", found[0], span);
};

/** `<any char except '"'>`, whose strings keep it from being a name. */
const ANGLED_PROSE = /<([A-Za-z]+ [A-Za-z]+ (?:'\\''|"\\""|'[^'\n]{1,4}'|"[^"\n]{1,4}"|[^<>\n|'"]){1,200}["']?)>/y;

export const angledProse: Lexeme = ({ text, at }) => {
  const found = matchAt(ANGLED_PROSE, text, at);
  return found ? proseToken(found[1], spanOf(found)) : undefined;
};

/** Words in backticks, over at most three lines, of which the later ones are indented and begin no alternative. */
const TICKED_PROSE = /`([A-Za-z]+ [A-Za-z]+ [^`\n]{1,200}(?:\n[ \t]+[A-Za-z][^`\n]{0,200}){0,2})`/y;

export const tickedProse: Lexeme = ({ text, at }) => {
  const found = matchAt(TICKED_PROSE, text, at);
  const isProse = found && !/::=|->/.test(found[1]) && (found[1].includes("\n") || DESCRIPTION.test(found[1]));
  return isProse ? proseToken(found[1], spanOf(found)) : undefined;
};
