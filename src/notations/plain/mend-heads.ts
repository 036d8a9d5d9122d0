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

/** A head alone on its line takes the next line, if that opens with a sign. */
export function mendHeads(text: string, lines: Token[][], sign: string): void {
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
