/** Questions about single lines of pieces, and the mends that need no more than a line or two. */

import { pushAll } from "../../support/collections";
import type { Span } from "../../support/source";
import { type Token, token } from "../../syntax/token";
import { isGlued, isMark, type Note } from "./pieces";

export const isRemark = ({ type, text }: Token) => type === "comment" || (type === "error" && text.includes("comment"));

export const isWeak = (sign: string) => sign === "=" || sign === ":" || sign === ">";

export const joins = (piece: Token) => piece.type === "word" || isMark(piece, "-./^+*$@?!&");

/** Where the name that ends just before `end` begins. */
export function nameStart(pieces: readonly Token[], end: number): number | undefined {
  if (pieces[end - 1]?.type === "name") return end - 1;
  let [start, hasWord] = [end, false];
  while (start > 0 && joins(pieces[start - 1]) && (start === end || isGlued(pieces[start - 1], pieces[start])))
    hasWord = pieces[--start].type === "word" || hasWord;
  return hasWord ? start : undefined;
}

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

/** Whether a line opens with a name such as `op:add`, and another sign after it. */
const isQualified = ([kind, colon, name, sign]: readonly Token[]) =>
  colon.text === ":" &&
  sign.text !== ":" &&
  [kind, name].every(({ type }) => type === "word") &&
  isGlued(kind, colon) &&
  isGlued(colon, name) &&
  !isGlued(name, sign);

/** A head alone on its line takes the next line, if that opens with a sign. */
export function joinHeads(text: string, lines: Token[][], sign: string): void {
  let previous: Token[] | undefined;
  const opensWithBar = (line: readonly Token[]) => line[0]?.type === "bar";
  const hasBareBars =
    sign === "indent" && lines.filter(opensWithBar).length * 4 < lines.filter(({ length }) => length > 0).length;
  for (const line of lines) {
    if (line[3]?.type === "sign" && line[3].text === sign && isQualified(line)) {
      const span = { start: line[0].start, end: line[2].end };
      line.splice(0, 3, token("word", text.slice(span.start, span.end), span));
    }
    if (sign === "indent" && line.length === 1 && /^\n?$/.test(text[line[0].start - 1] ?? "") && !isRemark(line[0]))
      line.push(token("sign", sign, { start: line[0].end, end: line[0].end }));
    if (sign === "space" && line.length > 0 && !isRemark(line[0]))
      line.splice(1, 0, token("sign", sign, { start: line[0].end, end: line[0].end }));
    if (hasBareBars && opensWithBar(line)) for (const piece of line) if (piece.type === "bar") piece.type = "mark";
    if (previous && line[0]?.type === "sign") {
      const name = previous.filter((piece) => !isRemark(piece));
      const isFlush =
        name.length > 0 && line[0].text === sign && indentOf(text, previous[0]) <= indentOf(text, line[0]);
      if (isFlush ? signAfterHead([...name, line[0]]) === name.length : name.length === 1 && name[0].type === "name")
        pushAll(previous, line.splice(0));
    }
    if (line.length > 0 && !line.every(isRemark)) previous = line;
  }
}

/** Where most rules have a label before the head, as in `Add. Exp ::=`, the head is the name that bodies use. */
export function dropLabels(lines: Token[][], sign: string, note: Note): void {
  const signAt = (line: readonly Token[]) => line.findIndex(({ type, text }) => type === "sign" && text === sign);
  if (lines.filter((line) => line[1]?.type === "sign").length * 2 > lines.filter((line) => line.length > 2).length)
    return;
  const rules = lines.filter((line) => signAt(line) > 0 && line[0].type !== "bar");
  const labelled = rules.filter((line) => signAt(line) < 8 && nameStart(line, signAt(line)));
  if (labelled.length < 3 || labelled.length < 0.6 * rules.length) return;
  const used = new Set(lines.flatMap((line) => line.slice(signAt(line) + 1).map(({ text }) => text)));
  const isLabel = (line: Token[]) => used.has(line[signAt(line) - 1].text) && !used.has(line[0].text);
  if (labelled.filter(isLabel).length * 2 < labelled.length) return;
  for (const line of labelled) note("label", line.splice(0, nameStart(line, signAt(line)))[0]);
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
