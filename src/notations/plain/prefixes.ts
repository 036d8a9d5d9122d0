/** Counts that stand before their operand, as mail's and the web's standards have them: `1*digit`, `*( a b )`, `3( x )`. */

import type { Count, Token } from "../../syntax/token";
import { COUNTS, isSymbol, token } from "../../syntax/token";
import type { Reader } from "./pieces";
import { isEdge, isGlued, isMark } from "./pieces";

/** ` 1*digit`, ` *4(`, ` *name`. ISO's ` 3*x` is not among them. */
const PREFIX = /(?<![^\s([|=])(?:[01]?\*\d*|\d\*\d+)[A-Za-z(<"]/;
/** A star after an operand. */
const SUFFIX = /(?:[A-Za-z)\]>"]| )\*(?![^\s)\]|;,])/;

/** Whether a file's stars come before what they repeat. */
export const usesPrefixes = (code: string) => PREFIX.test(code) && !SUFFIX.test(code);

const isNumber = (piece: Token | undefined) => piece?.type === "word" && /^\d{1,4}$/.test(piece.text);

/** The count that begins at a place, if one does, and how many pieces it takes. An operand may share its last word. */
function countAt(
  body: readonly Token[],
  at: number,
  { heads }: Reader,
): { count: Count; length: number; digits: number } | undefined {
  const isBefore = isMark(body[at], "?+") && isGlued(body[at], body[at + 1]);
  const sign = isBefore && (isSymbol(body[at + 1]) || isMark(body[at + 1], "([")) && COUNTS.get(body[at].text);
  if (sign) return { count: sign, length: 1, digits: 0 };
  const least = isNumber(body[at]) && isGlued(body[at], body[at + 1]) ? body[at].text : "";
  let next = at + Number(least !== "");
  const hasStar = isMark(body[next], "*") && isGlued(body[next], body[next + 1]);
  if (hasStar) next++;
  const hasMost = hasStar && isNumber(body[next]) && isGlued(body[next], body[next + 1]);
  const shared =
    body[next]?.type === "word" && !heads.has(body[next].text) ? /^(\d{1,4})([A-Za-z].*)/.exec(body[next].text) : null;
  const digits = shared && (hasStar || heads.has(shared[2])) ? shared[1] : "";
  const most = hasMost ? body[next++].text : digits;
  if (!(hasStar || least || digits) || !body[next] || !(isSymbol(body[next]) || isMark(body[next], "([")))
    return undefined;
  const exact = Number(least || digits);
  const count: Count = hasStar ? [Number(least), most ? Number(most) : Infinity] : [exact, exact];
  return count[0] <= count[1] ? { count, length: next - at, digits: digits.length } : undefined;
}

export function settlePrefixes(body: readonly Token[], reader: Reader): Token[] {
  const settled: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    const before = body[at - 1];
    const isApart = isEdge(before) || !isGlued(before, body[at]) || isMark(before, "([{");
    const found = isApart ? countAt(body, at, reader) : undefined;
    if (!found) {
      settled.push(body[at]);
      continue;
    }
    const operand = body[at + found.length];
    const span = { start: body[at].start, end: operand.start + found.digits };
    const prefix = token("prefix", reader.text.slice(span.start, span.end), span);
    settled.push(
      { ...prefix, count: found.count },
      { ...operand, text: operand.text.slice(found.digits), start: span.end },
    );
    at += found.length;
  }
  return settled;
}
