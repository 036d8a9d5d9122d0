/** The pairs of brackets in a body, and what their looks say about them. */

import type { Token } from "../../syntax/token";
import { CLOSERS, depthStep } from "../../syntax/token";
import type { Reader } from "./pieces";
import { isEdge, isGlued, isMark, isOr, TOKEN_NAME } from "./pieces";

export interface Pair {
  readonly open: number;
  readonly close: number;
  /** Whether a bar parts two alternatives inside it. */
  readonly isSplit: boolean;
}

export const isSuffix = (piece: Token | undefined) =>
  isMark(piece, "*+?") || (piece?.type === "mark" && /^\{\d/.test(piece.text));

/** The brackets that pair up, inner ones first. */
export function pairsOf(body: readonly Token[]): Pair[] {
  const pairs: Pair[] = [];
  const open: { at: number; bars: number[] }[] = [];
  body.forEach((piece, at) => {
    if (piece.type === "bar") open.at(-1)?.bars.push(at);
    else if (isMark(piece, "([{")) open.push({ at, bars: [] });
    else if (isMark(piece, ")]}")) {
      const near = open.slice(-3).findLastIndex((each) => CLOSERS.get(body[each.at].text) === piece.text);
      const [opener] = near < 0 ? [] : open.splice(Math.max(0, open.length - 3) + near);
      const { bars = [] } = opener ?? {};
      const isSplit = bars.length > 0 && bars[0] > opener.at + 1 && bars[bars.length - 1] < at - 1;
      if (opener) pairs.push({ open: opener.at, close: at, isSplit });
    }
  });
  return pairs;
}

/** Whether the piece at a place is a suffix that touches what is before it, and is not the middle of `a*b` or `a++`. */
export function touches(body: readonly Token[], at: number): boolean {
  const [piece, next] = [body[at], body[at + 1]];
  if (!isSuffix(piece) || !isGlued(body[at - 1], piece)) return false;
  return !isGlued(piece, next) || /^(?:bar|literal|close)$/.test(next.type) || isMark(next, `)]};,"'`);
}

export function isName(piece: Token | undefined, { heads }: Reader): boolean {
  return piece?.type === "name" || (piece?.type === "word" && (heads.has(piece.text) || TOKEN_NAME.test(piece.text)));
}

/** `x { , x }`, `[ else x ]` and `[<a>] [<b>]`, which few languages have as text. */
export function isIdiom(body: readonly Token[], { open, close }: Pair, reader: Reader): boolean {
  const [before, first, last] = [body[open - 1], body[open + 1], body[close - 1]];
  const isTight = (at: number) =>
    isMark(body[at], "[") &&
    body[at + 1]?.type === "name" &&
    isGlued(body[at], body[at + 1]) &&
    !isGlued(body[at - 1], body[at]);
  if (
    isTight(open) &&
    (isTight(close + 1) || isTight(close + 2)) &&
    body[close + 1].text + body[close + 2].text !== `[${first.text}`
  )
    return true;
  if (close - open < 3 || body[open].text === "(") return false;
  const isRepeated =
    body[open].text === "{" &&
    isName(before, reader) &&
    before.text === last.text &&
    (!isName(first, reader) || !reader.heads.has(first.text));
  return isRepeated || isMark(first, ",;") || /^(?:else|elif|elsif)$/i.test(first.text);
}

/** `{ {statement} }`: braces that stand apart, and open with a pair that touches what it holds. */
function holdsTightPair(body: readonly Token[], { open, close }: Pair): boolean {
  const [outer, inner] = [body[open], body[open + 1]];
  const isPadded = !isGlued(outer, inner) && !isGlued(body[close - 1], body[close]);
  return (
    outer.text === "{" && inner.type === "open" && inner.text === "{" && isPadded && isGlued(inner, body[open + 2])
  );
}

/** Whether a pair of brackets would do nothing as an operator, or nothing that an author wants, and so is text. */
export function isText(body: readonly Token[], pair: Pair, reader: Reader): boolean {
  const { conventions, strings, isNamed } = reader;
  const [before, opener, suffix] = [body[pair.open - 1], body[pair.open], body[pair.close + 1]];
  if (opener.text !== "(") {
    const isRepeatedTwice =
      isDoubled(body, pair) &&
      !touches(body, pair.close + 1) &&
      !strings.has("{") &&
      conventions.operators.includes("*");
    const isHollow = pair.close === pair.open + 1;
    const isBound =
      opener.text === "[" && /^array$/i.test(before?.text) && /^of$/i.test(suffix?.text) && !strings.has("[");
    return (
      !isNamed &&
      (isHollow || isBound || isRepeatedTwice || (conventions.terminals === "bare" && holdsTightPair(body, pair)))
    );
  }
  if (strings.has("(")) {
    const inner = pair.close === pair.open + 2 && isName(body[pair.open + 1], reader) ? body[pair.open + 1].text : "";
    const isInPlace = isEdge(before) ? isEdge(suffix) : /^(?:if|while|switch)$/i.test(before.text) && !isSuffix(suffix);
    return isInPlace && body.length > 3 && /^(?:e|.*exp(?:r.*)?)$/i.test(inner);
  }
  const isInRow = !isEdge(before) && !isMark(before, "-~!&^([{");
  const isSplit = pair.isSplit || body.slice(pair.open, Math.min(pair.close, pair.open + 40)).some(isOr);
  return isInRow && !isSplit && isIdle(body, pair, reader) && reader.leavesMarksBare();
}

/** `{ x* }` or `{ (x y)* }`. Nobody repeats a repetition. */
export function isDoubled(body: readonly Token[], { open, close }: Pair): boolean {
  if (body[open].text !== "{" || body[close - 1].text !== "*" || body[close - 1].type === "literal") return false;
  let depth = 0;
  const staysOpen = (piece: Token) => {
    depth += depthStep(piece);
    return depth > 0;
  };
  return (
    close === open + 3 || (close > open + 4 && close < open + 40 && body.slice(open + 1, close - 2).every(staysOpen))
  );
}

/** Whether a pair is the inner one of `[[ x ]]`. */
export const isTwofold = (body: readonly Token[], { open, close }: Pick<Pair, "open" | "close">) =>
  [open - 1, open].every((at) => body[at]?.text === "[" && body[at].type !== "literal") &&
  body[close + 1]?.text === "]" &&
  isGlued(body[open - 1], body[open]) &&
  isGlued(body[close], body[close + 1]);

/** Round brackets with no suffix, in a file that has none in quotes. */
export const isIdle = (body: readonly Token[], { open, close }: Pair, { strings }: Reader) =>
  body[open].text === "(" && !isSuffix(body[close + 1]) && !strings.has("(") && !strings.has(")");
