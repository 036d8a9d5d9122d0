/** Questions about single lines of pieces. */

import type { Span } from "../../support/source";
import type { Token } from "../../syntax/token";
import { nameOf } from "../../syntax/words";
import { bracketStep, isGlued, isMark } from "./pieces";

export const isRemark = ({ type, text }: Token) => type === "comment" || (type === "error" && text.includes("comment"));

export const isWeak = (sign: string) => sign === "=" || sign === ":" || sign === ">" || sign === "-";

export const joins = (piece: Token) => piece.type === "word" || isMark(piece, "-./^+*$@?!&~");

/** Where the name that ends just before `end` begins. */
export function nameStart(pieces: readonly Token[], end: number): number | undefined {
  if (pieces[end - 1]?.type === "name") return end - 1;
  let [start, hasWord] = [end, false];
  while (start > 0 && joins(pieces[start - 1]) && (start === end || isGlued(pieces[start - 1], pieces[start])))
    hasWord = pieces[--start].type === "word" || hasWord;
  return hasWord ? start : undefined;
}

/** The name that some pieces spell. */
export const nameAt = (text: string, line: readonly Token[], from: number, to: number) =>
  to - from === 1 ? line[from].text : nameOf(text.slice(line[from].start, line[to - 1].end));

/** The place of the sign, if the line opens with a name, or a few words, and a sign. */
export function signAfterHead(line: readonly Token[]): number | undefined {
  const at = line[1]?.type === "sign" ? 1 : line.findIndex(({ type }) => type === "sign");
  if (at < 1) return undefined;
  const isLonger = isWeak(line[at].text) && isGlued(line[at], line[at + 1]) && /^[=/]$/.test(line[at + 1].text);
  if (isLonger && line[at + 1].type !== "literal" && line[at].text + line[at + 1].text !== "=/") return undefined;
  return nameStart(line, at) === 0 || (at < 8 && line.slice(0, at).every(({ type }) => type === "word"))
    ? at
    : undefined;
}

/** A row of one mark, perhaps with the corners of a box. */
function isRuler(line: readonly Token[] = []): boolean {
  const isCorner = (at: number) =>
    line.length > 8 && (at === 0 || at === line.length - 1) && /^[|+]$/.test(line[at].text);
  const isPart = ({ type, text }: Token, at: number) =>
    isCorner(at) || ((type === "mark" || type === "sign") && text === line[1].text);
  return line.length > 3 && line.every(isPart);
}

/** The edge of a box of marks, or a line in one. Its bars part no alternatives. */
export const isBoxed = (lines: readonly Token[][], at: number) =>
  lines[at][0].type === "bar" && (isRuler(lines[at]) || (isRuler(lines[at - 1]) && isRuler(lines[at + 1])));

/** A ruled line, or a few words between two such, or a first line that only names the first rule. */
export function isHeading(lines: readonly Token[][], at: number, isFirst: boolean): boolean {
  const line = lines[at];
  if (
    isFirst &&
    line.length === 1 &&
    lines.slice(at + 1, at + 4).find(({ length }) => length > 0)?.[0].text === line[0].text
  )
    return true;
  // A line of dashes may have been taken for a comment.
  const isRuled = (each: readonly Token[] = []) => isRuler(each) || (each.length === 1 && /^-{3,}$/.test(each[0].text));
  const isWords = line.length < 12 && line.every(({ type }) => /^(?:word|mark|sign|bar)$/.test(type));
  return isRuler(line) || (isRuled(lines[at - 1]) && isRuled(lines[at + 1]) && isWords);
}

export function isSentence(line: readonly Token[]): boolean {
  const words = line.filter(({ type, text }) => type === "word" && /^\p{L}?\p{Ll}+$/u.test(text)).length;
  return (
    isRuler(line) ||
    (words >= 4 &&
      words * 3 >= line.length * 2 &&
      /^\p{Lu}/u.test(line[0].text) &&
      !line.some(({ type }) => type === "bar"))
  );
}

/** Whether the rest of a line holds no sign and no mark. */
export function isSettled(line: readonly Token[], from: number): boolean {
  for (let at = from; at < line.length; at++) if (line[at].type === "sign" || line[at].type === "mark") return false;
  return true;
}

export function indentOf(text: string, { start }: Span): number {
  let width = 0;
  for (let at = text.lastIndexOf("\n", start - 1) + 1; at < start && text[at].trim() === ""; at++)
    width += text[at] === "\t" ? 8 : 1;
  return width;
}

export function startIn(text: string, line: readonly Token[]): Token | undefined {
  const last = line[line.length - 1];
  return /^(?:S|start(?:[ _]symbol)?|axiom|initial)\s*[:=]\s*$/i.test(text.slice(line[0].start, last.start))
    ? last
    : undefined;
}

/** Whether a bracket that is open before a row is closed in that row or the next few of its rule. */
export function closesBracket(lines: readonly Token[][], row: number): boolean {
  let depth = 0;
  for (const piece of lines.slice(row, row + 20).flatMap((line) => line.slice(0, 200))) {
    if (piece.type === "sign" && piece.text === "indent") break;
    depth += bracketStep(piece);
    if (depth < 0) return true;
  }
  return false;
}
