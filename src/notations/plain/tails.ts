/** A column of notes: what nearly every line of a file's rules ends in, such as a set of tokens or the name of a tree. */

import { groupBy } from "../../support/collections";
import type { Token } from "../../syntax/token";
import { CLOSERS } from "../../syntax/token";
import { isMark, type Note, opensLine } from "./pieces";
import type { Statement } from "./statement";

/** A longer file is seldom written by hand. */
const MOST_RULES = 1000;
const FEWEST_TAILS = 5;

/** The pieces of a body from `from` up to `to`, which end a line. */
interface Tail {
  readonly body: Token[];
  readonly from: number;
  readonly to: number;
}

/** Where the tail of a line begins: at `=>`, or at the bracket that the line's last piece closes. */
function tailOf(line: readonly Token[], heads: ReadonlySet<string>): number | undefined {
  const arrow = line.findIndex(({ type, text }) => type === "mark" && text === "=>");
  const last = line[line.length - 1];
  const bracket = line.findLastIndex((piece) => isMark(piece, "[{") && CLOSERS.get(piece.text) === last.text);
  const at = arrow < 0 && last.type === "mark" ? bracket : arrow;
  const isSymbols = ({ type, text }: Token) => type === "bar" || (type === "word" && heads.has(text));
  return at > 0 && line[at].start > line[at - 1].end && !line.slice(at).some(isSymbols) ? at : undefined;
}

/** Whether some tails can hardly be options, repetitions or text: most stand after a gap, or one is hollow or a list. */
function isColumn(tails: readonly Tail[]): boolean {
  const isApart = ({ body, from }: Tail) => body[from].start - body[from - 1].end > 1;
  const isNoBody = ({ body, from, to }: Tail) =>
    body[from].text !== "=>" &&
    (to - from === 2 || body.slice(from + 2, to - 2).filter((piece) => isMark(piece, ",=")).length > 1);
  return tails.filter(isApart).length > 0.8 * tails.length || tails.some(isNoBody);
}

/** Takes such a column out of the bodies. */
export function dropTails(
  text: string,
  statements: readonly Statement[],
  heads: ReadonlySet<string>,
  note: Note,
): void {
  if (statements.length > MOST_RULES || !/[\]}][ \t]*$|=>/m.test(text)) return;
  const tails: Tail[] = [];
  let lines = 0;
  for (const { body } of statements)
    for (let [first, to] = [0, 1]; to <= body.length; to++) {
      if (to < body.length && !opensLine(text, body[to - 1], body[to])) continue;
      const at = tailOf(body.slice(first, to), heads);
      if (at !== undefined) tails.push({ body, from: first + at, to });
      [lines, first] = [lines + 1, to];
    }
  for (const same of groupBy(tails, ({ body, from }) => body[from].text).values()) {
    if (same.length < Math.max(FEWEST_TAILS, 0.6 * lines) || !isColumn(same)) continue;
    for (const { body, from, to } of same) note("note", { start: body[from].start, end: body[to - 1].end });
    for (const { body, from, to } of same.reverse()) body.splice(from, to - from);
  }
}
