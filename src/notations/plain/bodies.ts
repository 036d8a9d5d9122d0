/** Turns the pieces of a body into tokens, as the file's conventions say. */

import type { Warning } from "../../document/document";
import { pushAll } from "../../support/collections";
import { classToken, codeToken, fromCode, HASH_CLASSES } from "../../syntax/classes";
import { COUNTS, countToken, operatorToken, type Token, token } from "../../syntax/token";
import { nameOf, WEIGHT } from "../../syntax/words";
import type { Run } from "./compact";
import { isClass } from "./conventions";
import type { Statement } from "./layout";
import { isComment, isGlued, type Piece } from "./pieces";

export interface Conventions {
  readonly isBnf: boolean;
  /** Whether it is bnf that quotes its terminals, and so has operators and classes. */
  readonly isEbnf: boolean;
  readonly operators: ReadonlySet<string>;
  readonly terminator: string | undefined;
  readonly weights: boolean;
  /** Which bars may be terminals: none, those that cannot well be anything else, or those in mid-line too. */
  readonly bareBars: "none" | "obvious" | "mid-line";
  readonly heads: ReadonlySet<string>;
  /** Whether `<text>` is a name, rather than three or more terminals. */
  isName(inner: string): boolean;
  relex(text: string, offset: number): Piece[];
}

/** Takes apart the pieces that are not what they look like. */
function refine(body: readonly Piece[], file: Conventions): Piece[] {
  const refined: Piece[] = [];
  body.forEach((piece, at) => {
    const { type, text, start, end } = piece;
    const isWhole =
      type === "bracketed"
        ? (file.weights && isWeight(body, at)) ||
          (text[0] === "{"
            ? file.isEbnf && isGlued(body[at - 1], piece)
            : file.isEbnf && isClass(text, true, (name) => file.heads.has(name)))
        : type !== "angled" || file.isName(text);
    if (isWhole) refined.push(piece);
    else {
      const [opener, inner, closer] =
        type === "angled" ? ["<", text, ">"] : [text[0], text.slice(1, -1), text.slice(-1)];
      refined.push({ type: "mark", text: opener, start, end: start + 1 });
      pushAll(refined, file.relex(inner, start + 1));
      refined.push({ type: "mark", text: closer, start: end - 1, end });
    }
  });
  return refined;
}

/** A number in brackets that stands apart at the end of an alternative. */
export function isWeight(body: readonly Piece[], at: number, whole = true): boolean {
  const [before, piece, after] = [body[at - 1], body[at], body[at + 1]];
  if (piece.type !== "bracketed" || !(WEIGHT.test(piece.text) || (whole && /^[[(][01].$/.test(piece.text))))
    return false;
  return (
    (!isGlued(before, piece) || before.type === "string") &&
    (!after || after.type === "bar" || isComment(after) || after.text === ";")
  );
}

/** The braces and suffixes of each `{<a>}*`, which are operators even where other braces are terminals. */
function gluedBraces(pieces: readonly Piece[]): Set<Piece> {
  const found = new Set<Piece>();
  const open: number[] = [];
  pieces.forEach((piece, at) => {
    if (piece.type !== "mark") return;
    if (piece.text === "{") open.push(at);
    const from = piece.text === "}" ? open.pop() : undefined;
    const suffix = pieces[at + 1];
    if (from === undefined || !isGlued(piece, suffix) || suffix.type !== "mark" || !"*+?".includes(suffix.text)) return;
    for (const each of [pieces[from], piece, suffix]) found.add(each);
  });
  return found;
}

function isBareBar(
  text: string,
  pieces: readonly Piece[],
  at: number,
  head: string,
  file: Conventions,
): "sure" | "guess" | undefined {
  const [before, bar, after, next] = [pieces[at - 1], pieces[at], pieces[at + 1], pieces[at + 2]];
  const isBar = (piece: Piece | undefined) => piece?.type === "bar";
  const isText = (piece: Piece | undefined) => piece !== undefined && piece.type !== "angled";
  const isApart = (first: number, last: number) =>
    !(isText(pieces[first - 1]) && isGlued(pieces[first - 1], pieces[first])) &&
    !(isText(pieces[last + 1]) && isGlued(pieces[last], pieces[last + 1]));
  if (pieces.every((piece) => piece === bar || isComment(piece))) return "sure";
  if (isGlued(bar, after) && (isBar(after) || after.text === "=") && isApart(at, at + 1)) return "sure";
  if (isGlued(before, bar) && isBar(before) && isApart(at - 1, at)) return "sure";
  const opensLine = before !== undefined && text.slice(before.end, bar.start).includes("\n");
  if (opensLine || !isApart(at, at)) return undefined;
  const isLast = after === undefined || (isBar(after) && !isGlued(after, next));
  if (isBar(before) && isLast && (at < 2 || !isBar(pieces[at - 2]) || isGlued(pieces[at - 2], before))) return "guess";
  const followsHead = before?.type === "angled" && before.text === head && (at === 1 || isBar(pieces[at - 2]));
  return file.bareBars === "mid-line" && followsHead && after && !isBar(after) ? "guess" : undefined;
}

/** `...` between two characters, with or without bars round it. */
function isRange(tokens: readonly Token[], at: number): boolean {
  const gap = tokens[at - 1]?.type === "bar" && tokens[at + 1]?.type === "bar" ? 2 : 1;
  const [first, last] = [tokens[at - gap], tokens[at + gap]];
  if (first?.type === "literal" && last?.type === "literal") return true;
  return (
    gap === 2 &&
    first?.type === "word" &&
    last?.type === "word" &&
    /^(?:\d\d|[a-z]{2}|[A-Z]{2})$/.test(first.text + last.text) &&
    first.text < last.text
  );
}

function markRanges(tokens: Token[], file: Conventions, warn: (warning: Warning) => void): void {
  tokens.forEach((each, at) => {
    if (each.type !== "word" || !/^(?:\.{2,3}|…)$/.test(each.text) || !isRange(tokens, at)) return;
    if (tokens[at - 1].type !== "bar" && !file.isEbnf) return;
    const ends = tokens[at - 1].type === "bar" ? [tokens[at - 2], tokens[at + 2]] : [];
    if (ends.some((end) => end.type === "word" && file.heads.has(end.text))) return;
    each.type = "range";
    for (const end of ends) end.type = "literal";
    if (!file.isEbnf)
      warn({
        message: `${each.text} is read as the characters in between`,
        span: each,
        help: "quote it if it is a terminal",
      });
  });
}

/** The tokens of a body. Each stretch of bare text comes as one `word`, for the caller to split. */
export function bodyTokens(
  text: string,
  { head, body }: Statement,
  file: Conventions,
  warn: (warning: Warning) => void,
): Token[] {
  const pieces = body.every(({ type }) => type !== "angled" && type !== "bracketed") ? body : refine(body, file);
  const braces = file.isBnf ? gluedBraces(pieces) : undefined;
  const terminator = file.terminator && pieces.findLast((piece) => !isComment(piece));
  const tokens: Token[] = [];
  const bare = (piece: Run) => {
    const last = tokens.at(-1);
    if (last?.type !== "word" || !isGlued(last, piece)) tokens.push(token("word", piece.text, piece));
    else tokens[tokens.length - 1] = token("word", last.text + piece.text, { start: last.start, end: piece.end });
  };
  pieces.forEach((piece, at) => {
    const { type, text: written } = piece;
    const verdict = type === "bar" && file.bareBars !== "none" && isBareBar(text, pieces, at, head.text, file);
    if (verdict === "guess")
      warn({
        message: "this | is read as a terminal",
        span: piece,
        help: "settle it by quoting it, or with --operators '|'",
      });
    if (piece.token) tokens.push(piece.token);
    else if (type === "string") {
      tokens.push(token("literal", written, piece));
      if (text[piece.start + 1] === "\n")
        warn({ message: "this string crosses a line, and is read as a line end", span: piece, help: 'write "\\n"' });
    } else if (type === "angled") tokens.push(token("name", nameOf(written), piece));
    else if (type === "bar" && !verdict) tokens.push(token("bar", written, piece));
    else if (type === "bracketed" && written[0] === "{") tokens.push(countToken(written, piece));
    else if (type === "bracketed" && file.weights && isWeight(pieces, at)) {
      warn({ message: "probabilities are dropped", span: piece, lost: "the probabilities" });
    } else if (type === "bracketed")
      tokens.push(classToken(written, piece, /#x[\dA-F]/i.test(written) ? HASH_CLASSES : undefined));
    else if (piece === terminator && written === file.terminator) tokens.push(token("end", written, piece));
    else if (type === "mark" && braces?.has(piece))
      tokens.push({ ...operatorToken(written, piece), count: written === "{" ? undefined : COUNTS.get(written) });
    else if (type === "mark" && file.operators.has(written)) tokens.push(operatorToken(written, piece));
    else bare(piece);
  });
  markRanges(tokens, file, warn);
  if (!file.isEbnf) return tokens;
  return tokens.map((each) =>
    each.type === "word" && /^#x[\dA-F]+$/i.test(each.text) ? codeToken(fromCode(each.text.slice(2), 16), each) : each,
  );
}
