/** Finds the comments that stand for a part of a body. */

import { proseToken } from "../../syntax/lexemes";
import { CLOSERS, type Token, token } from "../../syntax/token";
import type { Reader } from "./pieces";
import { isGlued, isMark, opensLine } from "./pieces";
import type { Statement } from "./statement";

export const SAYS_EMPTY =
  /^[^\p{L}\d]*$|\b(?:empty|nothing|none|epsilon|eps|lambda|null|nil|void|blank|vac[ií][oa]|vazi[oa]|vide|leer|vuoto)\b|[εϵλ空]|пуст/iu;

/**
 * An alternative or an operand that is only a comment is described and not defined, unless the comment says that it is
 * empty. One of dots alone is the gap in a range.
 */
export function describeAlternatives({ head, sign, body, comments }: Statement, { text, conventions }: Reader): void {
  if (body.length === 0 && comments.some(({ mark }) => mark === "!!")) {
    body.push({ ...token("external", `${head.text} elsewhere`, { start: sign.end, end: sign.end }), prose: true });
    return;
  }
  for (let [index, at] = [0, 0]; index < comments.length; index++) {
    const comment = comments[index];
    while (body[at]?.start < comment.start) at++;
    const before = body[at - 1] ?? sign;
    const isWhole = body.length === 0 && conventions.words === "names";
    const mayDescribe =
      isWhole ||
      (CLOSERS.has(comment.mark ?? "") &&
        conventions.patterns === "yes" &&
        (at > 0 || !body[0] || !opensLine(text, comment, body[0]) || /^\s*(?:any|all)\b/i.test(comment.text)));
    const isEnd = (piece: Token | undefined, brackets: string) =>
      !piece || piece.type === "bar" || (isMark(piece, brackets) && conventions.operators.includes(piece.text));
    const isAlone =
      isEnd(body[at - 1], "([{") &&
      isEnd(body[at], ")]}") &&
      comment.start > sign.start &&
      !opensLine(text, before, comment) &&
      // A comment that ends a line after an opening bracket is about the lines below.
      !(isMark(before, "([{") && body[at] && opensLine(text, comment, body[at]));
    const isOperand =
      (isMark(before, "(") && isMark(body[at], ")") && isMark(body[at + 1], "*+")) ||
      (isMark(body[at], "*+") && isGlued(comment, body[at]) && !isGlued(before, comment));
    const isGap = isAlone && at > 0 && at < body.length && /^ ?(?:\.{3}|…) ?$/.test(comment.text);
    if (
      comment.type !== "comment" ||
      !mayDescribe ||
      !(isGap || ((isAlone || isOperand) && !SAYS_EMPTY.test(comment.text)))
    )
      continue;
    body.splice(at, 0, isGap ? token("mark", "...", comment) : proseToken(comment.text, comment));
    comments.splice(index--, 1);
  }
}
