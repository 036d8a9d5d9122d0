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
