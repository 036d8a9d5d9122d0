/** Settles where the alternatives of a rule part. */

import type { Token } from "../../syntax/token";
import { token } from "../../syntax/token";
import type { Reader } from "./pieces";
import { isEdge, isGlued, isMark, isOr, opensLine } from "./pieces";
import { isDots } from "./ranges";
import { withBars } from "./sets";
import type { Statement } from "./statement";

/** A rule such as `rest -> | term rest | ε` needs no other empty alternative, so its first bar is a terminal. */
const endsInEmpty = (body: readonly Token[]) =>
  body.length > 3 &&
  body[body.length - 2].type === "bar" &&
  /^(?:[εϵɛλ$]|eps|epsilon)$/.test(body[body.length - 1].text);

function isBareBar(
  body: readonly Token[],
  at: number,
  head: Token,
  { text, conventions }: Reader,
): "sure" | "guess" | undefined {
  const [before, bar, after, next] = [body[at - 1], body[at], body[at + 1], body[at + 2]];
  const isBar = (piece: Token | undefined) => piece?.type === "bar";
  const isText = (piece: Token | undefined) => piece !== undefined && piece.type !== "name";
  const isApart = (first: number, last: number) =>
    !(isText(body[first - 1]) && isGlued(body[first - 1], body[first])) &&
    !(isText(body[last + 1]) && isGlued(body[last], body[last + 1]) && !(last > first && isMark(body[last + 1], ")")));
  if (body.length === 1) return "sure";
  if (isGlued(bar, after) && (isBar(after) || after.text === "=") && isApart(at, at + 1)) return "sure";
  if (isGlued(before, bar) && isBar(before) && isApart(at - 1, at)) return "sure";
  if (opensLine(text, before, bar) || !isApart(at, at)) return undefined;
  if (at === 0 && !isBar(after) && endsInEmpty(body)) return "guess";
  const isLast = after === undefined || (isBar(after) && !isGlued(after, next));
  const isAmongMarks = isBar(before) && (body[at - 2]?.type === "mark" || at < 2);
  if (isAmongMarks && isLast && (at < 2 || !isBar(body[at - 2]))) return "guess";
  // Where each line is an alternative, a bar after the name that opens one is not needed to part any.
  if (
    conventions.lines === "alternatives" &&
    before?.text === head.text &&
    opensLine(text, body[at - 2], before) &&
    !isEdge(after) &&
    !opensLine(text, bar, after)
  )
    return "guess";
  return conventions["bare-bars"] === "mid-line" && partsNothing(body, at, head.text) ? "guess" : undefined;
}

/**
 * Whether a bar stands between two lone names and would only give a useless alternative: the rule itself, or one that
 * the rule has already. In `or ::= and | or | and` that is the second bar.
 */
export function partsNothing(body: readonly Token[], at: number, head: string): boolean {
  const [before, after] = [body[at - 1], body[at + 1]];
  const isName = (piece: Token | undefined) => piece?.type === "name" || piece?.type === "word";
  if (!isName(before) || isEdge(after) || !isEdge(body[at - 2])) return false;
  const isPair = isName(after) && isEdge(body[at + 2]);
  return (
    before.text === head ||
    (isPair && (before.text === after.text || (at === 1 && body.length === 3 && after.text === head)))
  );
}

/** Whether each alternative but the empty one needs the rule again, so that the empty one must be meant. */
function needsEmpty({ head, body }: Statement): boolean {
  let [isRecursive, brackets] = [true, 0];
  for (const [at, piece] of body.entries()) {
    brackets += Number(isMark(piece, "[{")) - Number(isMark(piece, "]}"));
    if (brackets > 0) continue;
    if (piece.type === "bar" && !isRecursive) return false;
    const isNeeded = piece.text === head.text && piece.type !== "literal" && !isMark(body[at + 1], "?*");
    isRecursive = piece.type !== "bar" && (isRecursive || isNeeded);
  }
  return isRecursive;
}

/** How a rule opens, if it opens with a bar and no comment stands for an empty alternative before that. */
export function firstBar(text: string, statement: Statement): "line" | "idle" | undefined {
  const { sign, body, comments } = statement;
  const isExplained = comments.some(
    ({ start, text }) => start < body[0]?.start && /empty|nothing|epsilon|ε/i.test(text),
  );
  if (
    body[0]?.type !== "bar" ||
    /[-=:→]/.test(text[body[0].start]) ||
    isEdge(body[1]) ||
    isExplained ||
    needsEmpty(statement)
  )
    return undefined;
  const second = body.find(({ type }, at) => at > 0 && type === "bar");
  const column = ({ start }: Token) => text.slice(Math.max(0, start - 200), start).replace(/.*\n/s, "").length;
  const isOverNext = second && opensLine(text, body[0], second) && column(second) === column(body[0]);
  return opensLine(text, sign, body[0]) || isOverNext ? "line" : "idle";
}

/** A bar that ends a line, and another that opens the next. */
export const REPEATED_BAR = /[^\s|][ \t]*\|[ \t]*\n\s*\|/;

function isRepeatedBar(body: readonly Token[], at: number, text: string): boolean {
  if (body[at].type !== "bar" || body[at - 1]?.type !== "bar" || isEdge(body[at - 2]) || isEdge(body[at + 1]))
    return false;
  return REPEATED_BAR.test(text.slice(body[at - 2].end - 1, body[at].end));
}

/** A bar that opens the line after a bracket, as it does where each alternative of a group has a line. */
export const BAR_AFTER_BRACKET = /[([{][ \t]*\n\s*\|/;

function opensGroup(body: readonly Token[], at: number, text: string): boolean {
  const [before, bar] = [body[at - 1], body[at]];
  return bar.type === "bar" && isMark(before, "([{") && opensLine(text, before, bar) && !isEdge(body[at + 1]);
}

/** Whether a body is `a, b, ..., z`: single characters and an ellipsis, with commas between. */
function listsCharacters(body: readonly Token[]): boolean {
  const isMember = (piece: Token) => isDots(piece) || (piece.type !== "name" && /^[\p{L}\d_]$/u.test(piece.text));
  const isInPlace = (piece: Token, at: number) => (at % 2 === 0 ? isMember(piece) : isMark(piece, ","));
  return (
    body.length > 4 && !isDots(body.at(-1)) && body.every(isInPlace) && body.some(isDots) && LISTED.test(body[0].text)
  );
}

/** How such a list begins. */
const LISTED = /^[aA01]$/;

/** Whether a line among the alternatives is only a comment that says it is empty. */
function hasEmptyLine({ sign, body, comments }: Statement, text: string): boolean {
  return comments.some((each) => {
    const before = body.findLast(({ start }) => start < each.start) ?? sign;
    const isInside = opensLine(text, before, each) && !/\n\s*\n|\n$/.test(text.slice(before.end, each.start));
    return isInside && /^\W*(?:empty|nothing|epsilon|ε)\W*$/i.test(each.text);
  });
}

/** The name of a rule that is meant to have an empty alternative. */
export const NAMES_OPTION = /^(?:opt|maybe)|opt(?:ional)?$/i;

/** Takes off a last bar that no comment explains, and a first one on the sign's line before several alternatives. */
export function dropEdgeBars(statement: Statement, { text, note }: Reader): void {
  const { head, body, comments } = statement;
  if (NAMES_OPTION.test(head.text)) return;
  const last = body.at(-1);
  const isExplained = comments.some((each) => last && each.start > last.start && !opensLine(text, last, each));
  const isMeant =
    isExplained ||
    (last && opensLine(text, body.at(-2), last)) ||
    text[last?.start ?? 0] !== "|" ||
    needsEmpty({ ...statement, body: body.slice(0, -1) });
  if (last?.type === "bar" && !isEdge(body.at(-2)) && !isMeant) note("idle bar", body.splice(-1)[0]);
  if (firstBar(text, statement) === "idle" && body.filter(({ type }) => type === "bar").length > 2)
    note("idle bar", body.splice(0, 1)[0]);
}

export function settleBars(statement: Statement, reader: Reader): Token[] {
  const { head, unmarked } = statement;
  const { text, conventions, note } = reader;
  const isBracketed = isMark(statement.body[0], "(") && text.startsWith("(one of)", statement.body[0].start);
  const body = isBracketed ? statement.body.filter((_, at) => at !== 0 && at !== 3) : statement.body;
  const { bars } = conventions;
  const opening = firstBar(text, statement);
  const isIdle = opening !== undefined && (conventions["first-bar"] === "idle" || conventions["first-bar"] === opening);
  if (opening === "line") note(isIdle ? "idle first bar" : "empty first alternative", body[0]);
  const breaks = new Set(conventions.lines === "alternatives" ? unmarked : []);
  const isList =
    /^(?:one of|un[eoa]? de|uma? de)$/i.test(
      body
        .slice(0, 2)
        .map((piece) => piece.text)
        .join(" "),
    ) &&
    !reader.heads.has(body[0].text) &&
    conventions.patterns === "yes" &&
    body.length > 3;
  if (isList && !body.some(({ type }) => type === "bar")) {
    return body.slice(2).flatMap((piece, at, all) => {
      if (piece.type === "mark") piece.type = "word";
      return at === 0 || isGlued(all[at - 1], piece) ? piece : [token("bar", "|", piece), piece];
    });
  }
  if (listsCharacters(body) && !reader.isNamed) return withBars(body);
  const settled: Token[] = [];
  if (conventions.lines === "alternatives" && body[0].type !== "bar" && hasEmptyLine(statement, text))
    settled.push(token("bar", "|", statement.sign));
  for (let at = Number(isIdle); at < body.length; at++) {
    const piece = body[at];
    const isLoneEnd = () =>
      isMark(piece, ";") && at === body.length - 1 && !isEdge(body[at - 1]) && opensLine(text, body[at - 1], piece);
    if (breaks.has(piece) || (conventions.lines === "alternatives" && isLoneEnd()))
      settled.push(token("bar", "|", piece));
    const isDouble = piece.type === "bar" && body[at + 1]?.type === "bar" && isGlued(piece, body[at + 1]);
    if (isDouble && bars === "double") continue;
    const isSingle = !(body[at - 1]?.type === "bar" && isGlued(body[at - 1], piece));
    const verdict =
      piece.type === "bar" &&
      conventions["bare-bars"] !== "none" &&
      (bars === "double" ? isSingle && "guess" : isBareBar(body, at, head, reader));
    if (!verdict && isRepeatedBar(body, at, text)) {
      const isOne = conventions["first-bar"] !== "empty";
      note(isOne ? "repeated bar" : "empty first alternative", piece);
      if (isOne) continue;
    }
    if (!verdict && opensGroup(body, at, text) && conventions.operators.includes(body[at - 1].text)) {
      const isIdle = conventions["first-bar"] !== "empty";
      note(isIdle ? "idle first bar" : "empty first alternative", piece);
      if (isIdle) continue;
    }
    if (verdict === "guess") note("bar as a terminal", piece);
    else if (isDouble && !verdict && !isEdge(body[at - 1]) && !isEdge(body[at + 2])) note("two bars", piece);
    if (verdict) settled.push(token("mark", "|", piece));
    else if ((bars === "or" ? isOr(piece) : isMark(piece, bars.replace("|", ""))) && !isEdge(settled.at(-1)))
      settled.push(token("bar", piece.text, piece));
    else settled.push(piece);
  }
  return settled;
}
