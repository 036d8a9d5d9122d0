/** Finds the ranges of characters in a body: `"a".."z"`, `'0'-'9'`, `a | b | ... | z`, `a-z`. */
import { classLeaf } from "../../document/document";
import { type CharSet, parseClass } from "../../grammar/charset";
import { codePoint, isOneCharacter } from "../../support/escapes";
import { type Token, token } from "../../syntax/token";
import { RANGE_LIST } from "../../syntax/words";
import type { Reader } from "./pieces";
import { isEdge, isGlued, isMark } from "./pieces";

export const isDots = (piece: Token | undefined) => piece?.type === "mark" && /^(?:\.{2,4}|\.\.=|…)$/.test(piece.text);

/** The one character that a piece stands for. A bare one must be a letter or a digit that is not a rule's name. */
function endOf(piece: Token | undefined, { heads }: Reader): string | undefined {
  // A space may have slipped in: `" 9"`.
  if (piece?.type === "literal") return [piece.text, piece.text.trim()].find(isOneCharacter);
  return piece?.type === "word" && /^[\p{L}\d]$/u.test(piece.text) && !heads.has(piece.text) ? piece.text : undefined;
}

function rangeOf(first: string | undefined, last: string | undefined, isBare: boolean): CharSet | undefined {
  if (first === undefined || last === undefined || codePoint(first) >= codePoint(last)) return undefined;
  const isAlike = /^(?:\d\d|\p{Ll}{2}|\p{Lu}{2})$/u.test(first + last);
  return isAlike || !isBare ? [[codePoint(first), codePoint(last)]] : undefined;
}

/** `a..z,A..Z` as `a-zA-Z`. */
const dashed = (text: string) => text.replace(/(?<=\w)\.{2,3}(?=\w)/g, "-").replace(/(?<=-\w),(?=\w-)/g, "");

/** Whether a piece is `A-Za-z`: bare, or in quotes as a whole alternative or under a suffix. */
export function listsRanges(
  body: readonly Token[],
  at: number,
  { conventions, heads, declared, isNamed }: Reader,
): boolean {
  const { type, text } = body[at];
  const isRepeated = () => isMark(body[isMark(body[at - 1], "(") && isMark(body[at + 1], ")") ? at + 2 : at + 1], "*+");
  const isWhole = () => [body[at - 1], body[at + 1]].every((side) => isEdge(side) || isMark(side, "()[]{}"));
  const mayBe = type === "word" || (type === "literal" && !isNamed && (isWhole() || isRepeated()));
  return (
    mayBe && conventions.ranges === "yes" && RANGE_LIST.test(dashed(text)) && !heads.has(text) && !declared.has(text)
  );
}

/** `0x20`, or `0x20-0x7E`. */
const HEX_CODES = /^0x([\da-f]{1,5})(?:-0x([\da-f]{1,5}))?$/i;

export const isHexCode = ({ type, text }: Token) => type === "word" && text[1] === "x" && HEX_CODES.test(text);

/** Where terminals are quoted, a bare hexadecimal number is the code of a character. */
export function settleCodes(body: Token[], { declared, note }: Reader): void {
  body.forEach((piece, at) => {
    const [, first, last = first] = (isHexCode(piece) && !declared.has(piece.text) && HEX_CODES.exec(piece.text)) || [];
    const [low, high] = [first, last].map((digits) => Number.parseInt(digits, 16));
    if (!(low <= high)) return;
    note("hex code", piece);
    body[at] = low < high ? classLeaf([[low, high]], piece) : token("literal", String.fromCodePoint(low), piece);
  });
}

export function settleRanges(body: readonly Token[], reader: Reader): Token[] {
  const { conventions, note } = reader;
  const settled: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    const piece = body[at];
    const isSpelledOut =
      isMark(piece, "-–") &&
      isEdge(body[at - 2]) &&
      isEdge(body[at + 2]) &&
      !reader.isNamed &&
      /^(?:az|AZ|[01]9)$/.test(`${body[at - 1]?.text}${body[at + 1]?.text}`);
    const isDash =
      isMark(piece, "-") &&
      !isMark(settled.at(-2), "-") &&
      (conventions.minus === "range" || (conventions.minus === "terminal" && isGlued(body[at - 1], piece)));
    const listed = listsRanges(body, at, reader) && parseClass(`[${dashed(piece.text)}]`);
    if (listed) {
      if (piece.type === "literal") note("quoted range", piece);
      settled.push(classLeaf(listed, piece));
      continue;
    }
    const isJoint = (each: Token | undefined) =>
      !isDash && (each?.type === "bar" || (isMark(each, ",") && conventions.commas === "no"));
    const [back, ahead] = [isJoint(settled.at(-1)) ? 2 : 1, isJoint(body[at + 1]) ? 2 : 1];
    const isQuotedDots = piece.type === "literal" && piece.text === "..." && back + ahead === 4 && !reader.isNamed;
    const isRun =
      isDots(piece) || (isQuotedDots && /^(?:[a-z]{2}|[A-Z]{2}|\d\d)$/.test(settled.at(-2)?.text + body[at + 2]?.text));
    // `item "," ... "]"` goes on as it began.
    const isList = back === 1 && settled.at(-1)?.text === "," && !isEdge(settled.at(-2)) && !reader.isNamed;
    const [first, last] = (isRun && !isList) || isDash || isSpelledOut ? [settled.at(-back), body[at + ahead]] : [];
    const isBare = first?.type !== "literal" || last?.type !== "literal";
    const set = rangeOf(endOf(first, reader), endOf(last, reader), isBare);
    if (!set || !first || !last || (isBare && ((isDash && !isSpelledOut) || conventions.ranges === "no"))) {
      settled.push(piece);
      continue;
    }
    if (isBare && back + ahead < 4 && !isGlued(first, piece)) note("bare range", piece, piece.text);
    const range: Token = classLeaf(set, { start: first.start, end: last.end });
    if (back + ahead === 2) range.written = reader.text.slice(first.start, last.end);
    settled.splice(-back, back, range);
    // In `a | b | ... | z`, the first letter is no name either.
    const lead = isBare && back === 2 && isEdge(settled.at(-4)) && isJoint(settled.at(-2)) ? settled.at(-3) : undefined;
    if (lead && endOf(lead, reader) && conventions.words === "names") lead.type = "literal";
    at += ahead;
  }
  return settled;
}
