/** Brings the heads that are written in other ways to the usual form: one name, and the sign after it on its line. */

import { pushAll } from "../../support/collections";
import { type Token, token } from "../../syntax/token";
import { indentOf, isRemark, nameStart, signAfterHead } from "./lines";
import { isGlued, type Note } from "./pieces";

/** Whether a line opens with a name such as `op:add`, and another sign after it. */
const isQualified = ([kind, colon, name, sign]: readonly Token[]) =>
  colon.text === ":" &&
  sign.text !== ":" &&
  [kind, name].every(({ type }) => type === "word") &&
  isGlued(kind, colon) &&
  isGlued(colon, name) &&
  !isGlued(name, sign);

/** `Block: -> …`, and `list: := …` for `::=`. */
const hasStrayColon = ([head, colon, next]: readonly Token[], sign: string) =>
  colon.text === ":" && isGlued(head, colon) && sign.length > 1 && (next.text === sign || `:${next.text}` === sign);

/** `decl += …` and `decl |= …`, which add alternatives as any second definition does. */
const addsTo = ([head, mark, next]: readonly Token[], sign: string) =>
  sign === "=" &&
  head.type === "word" &&
  /^[+|]$/.test(mark.text) &&
  mark.type !== "literal" &&
  !isGlued(head, mark) &&
  isGlued(mark, next);

/** A word at the margin, with a bar under it where the sign should be. */
const lacksSign = (text: string, [head]: readonly Token[], line: readonly Token[]) =>
  line.length > 1 && line[0].type === "bar" && indentOf(text, head) === 0 && indentOf(text, line[0]) > 0;

/** A head alone on its line takes the next line, if that opens with a sign. */
export function mendHeads(text: string, lines: Token[][], sign: string): void {
  const moved = new Set<Token[]>();
  let previous: Token[] | undefined;
  let [wasBlank, isAfterBlank] = [false, false];
  const opensWithBar = (line: readonly Token[]) => line[0]?.type === "bar";
  const hasBareBars =
    sign === "indent" && lines.filter(opensWithBar).length * 4 < lines.filter(({ length }) => length > 0).length;
  for (let row = 0; row < lines.length; row++) {
    const line = lines[row];
    if (line.length > 3 && line[3].type === "sign" && line[3].text === sign && isQualified(line)) {
      const span = { start: line[0].start, end: line[2].end };
      line.splice(0, 3, token("word", text.slice(span.start, span.end), span));
    }
    if (line.length > 2 && line[2].type === "sign" && (hasStrayColon(line, sign) || addsTo(line, sign)))
      line.splice(1, 1);
    if (isAfterBlank && previous && sign !== "indent" && lacksSign(text, previous, line))
      previous.push(token("sign", sign, line.splice(0, 1)[0]));
    if (sign === "indent" && line.length === 1 && /^\n?$/.test(text[line[0].start - 1] ?? "") && !isRemark(line[0]))
      line.push(token("sign", sign, { start: line[0].end, end: line[0].end }));
    if (sign === "space" && line.length > 0 && !isRemark(line[0]))
      line.splice(1, 0, token("sign", sign, { start: line[0].end, end: line[0].end }));
    const isAmongBars =
      hasBareBars &&
      line[1]?.type === "word" &&
      [row - 1, row + 1].some((at) => lines[at]?.[0]?.type === "bar" && lines[at][1]?.type === "word");
    if (hasBareBars && opensWithBar(line) && !isAmongBars)
      for (const piece of line) if (piece.type === "bar") piece.type = "mark";
    if (previous && line[0]?.type === "sign") {
      const name = previous.filter((piece) => !isRemark(piece));
      const isFlush =
        name.length > 0 && line[0].text === sign && indentOf(text, previous[0]) <= indentOf(text, line[0]);
      if (isFlush ? signAfterHead([...name, line[0]]) === name.length : name.length === 1 && name[0].type === "name") {
        pushAll(previous, line.splice(0));
        moved.add(line);
      }
    }
    isAfterBlank = wasBlank && line.length === 1 && line[0].type === "word";
    wasBlank = line.length === 0;
    if (line.length > 0 && (line[0].type === "word" || !line.every(isRemark))) previous = line;
  }
  // What is left of a line that has moved up is no blank line.
  if (moved.size > 0)
    pushAll(
      lines,
      lines.splice(0).filter((line) => !moved.has(line)),
    );
}

/** Grammar-Kit's words before a head. */
const MODIFIER = /^(?:private|external|meta|left|inner|upper|fake)$/;

export function dropModifiers(text: string, lines: readonly Token[][], note: Note): void {
  if (!/^private [\w-]+\s+::=/m.test(text)) return;
  const isModified = ([first, ...rest]: readonly Token[]) =>
    MODIFIER.test(first?.text ?? "") && rest.slice(1, 4).some(({ type }) => type === "sign") && rest[0].type === "word";
  for (const line of lines) while (isModified(line.slice(0, 5))) note("label", line.splice(0, 1)[0]);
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
