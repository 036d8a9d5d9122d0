import type { Token } from "../../syntax/token";
import { token } from "../../syntax/token";
import type { Reader } from "./pieces";
import { isGlued, isMark } from "./pieces";

const isComma = (piece: Token | undefined) => isMark(piece, ",");
/** A list with a bar for each comma. */
export const withBars = (list: readonly Token[]) =>
  list.map((piece) => (isComma(piece) ? token("bar", "|", piece) : piece));

/** `+, -` or `<, <=, ==`. */
function listsOperators(body: readonly Token[]): boolean {
  const shown = (piece: Token, at: number) => (at > 0 && !isGlued(body[at - 1], piece) ? ` ${piece.text}` : piece.text);
  const isMarks = body.length < 40 && body.every(({ type }) => type === "mark");
  return isMarks && /^(?:[-+*/%<>=!]{1,2}, )+[-+*/%<>=!]{1,2}$/.test(body.map(shown).join(""));
}

export const isOperator = ({ type, text }: Token) => type === "literal" && /^[-+*/%<>=!&|^~,@?\\]{1,3}$/.test(text);

const FOR_OPERATORS = /op(?:erator)?s?$|sign|symbol|punct/i;

/** Whether some pieces list different operators: `"+", "-"`, or four or more side by side in a rule for operators. */
function listsStrings(pieces: readonly Token[], head: Token, { partsWithCommas, conventions }: Reader): boolean {
  const items = pieces.filter((piece) => !isComma(piece));
  if (!items.every(isOperator) || new Set(items.map(({ text }) => text)).size < items.length) return false;
  const hasCommas = pieces.every((piece, at) => isComma(piece) === (at % 2 === 1)) && pieces.length % 2 === 1;
  if (items.length > 3) return hasCommas || (items.length === pieces.length && FOR_OPERATORS.test(head.text));
  return items.length > 1 && hasCommas && conventions.sign !== "=" && !partsWithCommas();
}

/** Puts bars into each such list that is a whole body or stands in brackets, which then only group. */
export function settleLists(body: readonly Token[], head: Token, reader: Reader): readonly Token[] {
  if (reader.isNamed || reader.conventions.patterns === "no" || body.length > 200) return body;
  const settled: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    const isInside = isMark(body[at - 1], "([");
    const end = isInside ? body.findIndex((piece, to) => to > at && isMark(piece, ")]")) : body.length;
    const pieces = (isInside || at === 0) && isOperator(body[at]) ? body.slice(at, Math.max(at, end)) : [];
    if (!listsStrings(pieces, head, reader)) {
      settled.push(body[at]);
      continue;
    }
    reader.note("list", pieces[1]);
    const items = pieces.filter((piece) => !isComma(piece));
    if (isInside) settled.splice(-1, 1, token("mark", "(", body[at - 1]));
    settled.push(...items.flatMap((item, index) => (index > 0 ? [token("bar", "|", item), item] : item)));
    if (isInside) settled.push(token("mark", ")", body[end]));
    at = end;
  }
  return settled;
}

/** A whole body such as `{ "0", "1" }` or `{ <, <=, = }` is a set, as in mathematics. Nobody repeats such a row. */
export function settleSet(body: readonly Token[], { isNamed, heads, note }: Reader): readonly Token[] {
  if (!isNamed && listsOperators(body)) {
    note("list", body[1]);
    return withBars(body);
  }
  if (body.length < 5 || !isMark(body[0], "{") || !isMark(body.at(-1), "}") || isNamed) return body;
  const inner = body.slice(1, -1);
  const isInPlace = (piece: Token, at: number) =>
    isComma(piece)
      ? at > 0 && at < inner.length - 1 && !isComma(inner[at - 1])
      : (at === 0 || isComma(inner[at - 1]) || (piece.type === "mark" && isGlued(inner[at - 1], piece))) &&
        (piece.type === "literal"
          ? piece.text.length < 3
          : piece.type === "mark"
            ? !isMark(piece, "()[]{}")
            : piece.type === "word" && piece.text.length === 1 && !heads.has(piece.text));
  const isLong = inner.filter(isComma).length > 1 || (inner[0].type === "literal" && inner[0].text === "0");
  if (!isLong || !inner.every(isInPlace)) return body;
  note("set", body[0]);
  return withBars(inner);
}
