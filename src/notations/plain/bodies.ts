/** Turns the pieces of a body into tokens, as the file's conventions say. */

import { classLeaf } from "../../document/document";
import { ANY_CHARACTER, complement } from "../../grammar/charset";
import { cached } from "../../support/collections";
import type { Conventions } from "../../syntax/conventions";
import { OPERATORS } from "../../syntax/conventions";
import { proseToken, verbatim } from "../../syntax/lexemes";
import type { Token } from "../../syntax/token";
import { CLOSERS, countToken, operatorToken, token } from "../../syntax/token";
import { dropEdgeBars, settleBars } from "./bars";
import { expandCalls } from "./calls";
import { spellEscapes } from "./escape-lists";
import { dropFields, dropNotes, joinDescriptions } from "./notes";
import { settleOperators } from "./operators";
import type { Reader } from "./pieces";
import { beginsOperand, endsOperand, isAction, isEdge, isGlued, isMark, opensLine } from "./pieces";
import { settlePrefixes } from "./prefixes";
import { isDots, isHexCode, listsRanges, settleCodes, settleRanges } from "./ranges";
import { settleSet } from "./sets";
import type { Statement } from "./statement";

/** The first word of `one of`, in the languages in which it is read. */
export const LIST_OPENER = /^(?:one|un[eoa]?|uma?)$/i;

const ISO_BRACKETS = new Map(Object.entries({ "(/": "[", "/)": "]", "(:": "{", ":)": "}" }));

export const terminatorMark = ({ terminator }: Conventions) => ({ none: "", comma: "," })[terminator] ?? terminator;

/** Takes the terminator off a body. Where terminals are quoted, what follows it is in no rule. */
function dropTerminator({ body }: Statement, { text, conventions, heads, note }: Reader): Token | undefined {
  const mark = terminatorMark(conventions);
  const isKnown = (piece: Token) =>
    piece.type === "bar" || piece.type === "literal" || piece.type === "name" || heads.has(piece.text);
  if (mark === ";" && conventions.terminals !== "bare") {
    const inner = (piece: Token, at: number) => isMark(piece, ";") && at + 1 < body.length;
    for (let at = body.findIndex(inner); at >= 0 && body[at + 1].type === "bar"; at = body.findIndex(inner))
      body.splice(at, 1);
    const at = body.findIndex(inner);
    const rest = at < 0 ? [] : body.slice(at + 1).filter((piece) => !isMark(piece, ";"));
    if (at >= 0 && (!rest.some(isKnown) || !isMark(body.at(-1), ";") || opensLine(text, body[at], rest[0]))) {
      if (rest.length > 0) note("skipped text", { start: rest[0].start, end: rest[rest.length - 1].end });
      body.length = at + 1;
    }
  }
  const mayMix = mark === "." && conventions.terminals === "quoted" && conventions.patterns === "yes";
  return isMark(body.at(-1), mayMix ? ".;" : mark) ? body.pop() : undefined;
}

/** Marks of two characters: ISO's `(/ x /)`, nearley's `:*`, and `.*` for any text. */
function joinMarks(body: readonly Token[], { text, conventions }: Reader): Token[] {
  if (conventions.terminals === "bare") return body.filter(({ type }) => type !== "weight");
  const joined: Token[] = [];
  const held = new Map<string, boolean>();
  const holds = (marks: string) => cached(held, marks, () => text.includes(marks));
  for (let at = 0; at < body.length; at++) {
    const [piece, next] = [body[at], body[at + 1]];
    const both = piece.type === "mark" && next?.type === "mark" && isGlued(piece, next) ? piece.text + next.text : "";
    const mark =
      (conventions.words === "names" &&
        ISO_BRACKETS.has(both) &&
        holds(both[0] === "(" ? `${both[1]})` : `(${both[0]}`) &&
        ISO_BRACKETS.get(both)) ||
      (/^:[*+?]$/.test(both) && both[1]);
    if (mark) joined.push(token("mark", mark, { start: piece.start, end: body[++at].end }));
    else if (/^\.[*+]$/.test(both)) {
      // What runs up to a closer, as in `"/*" .* "*/"`, runs over lines.
      const isClosed = body[at + 2]?.type === "literal" && /^[^\w\s]{2,}$/.test(body[at + 2].text);
      joined.push(verbatim(classLeaf(isClosed ? ANY_CHARACTER : complement([[10, 10]]), piece), "."));
    } else if (piece.type !== "weight") joined.push(piece);
  }
  return joined;
}

/** Whether a piece is the comma of `item+ ,`, with nothing after it in its alternative or its brackets. */
function endsList(body: readonly Token[], at: number, { commas }: Conventions): boolean {
  const [item, plus, next] = [body[at - 2], body[at - 1], body[at + 1]];
  const isLast =
    commas === "no" ? isEdge(next) || next.type === "close" || isMark(next, ")]}") : next?.type === "close";
  return (
    body[at].text === "," &&
    plus?.type === "postfix" &&
    plus.text === "+" &&
    /^(?:word|name)$/.test(item.type) &&
    isLast
  );
}

/** Whether a comma between these is that of `[, item]` or `{ item, }`, which parts nothing and so is text. */
function edgesList(before: Token | undefined, next: Token | undefined, { strings, isNamed }: Reader): boolean {
  const isLast = endsOperand(before) && next?.type === "close" && !strings.has(",");
  return !isNamed && (isLast || (before?.type === "open" && beginsOperand(next)));
}

/** Whether a point between these is any character: `"\\" .`, `"'" . "'"` or `( . | x )`. */
function isWildcard(before: Token | undefined, next: Token | undefined): boolean {
  if (before?.type === "open") return next?.type === "bar";
  if (before?.type !== "literal") return false;
  return before.text === "\\" ? !beginsOperand(next) : /^["']$/.test(before.text) && next?.text === before.text;
}

/** What stands round any text, as in `"/*" ... "*\/"`. */
const DELIMITERS = new Set(['" "', "' '", "` `", "/* */", "(* *)", "// \n", "# \n"]);

/** Whether a mark takes what follows it from all characters: `~"a"`, `^"a"`, `!"a"` alone, and `!"a" .`. */
function negates(body: readonly Token[], at: number, { conventions }: Reader): boolean {
  const [before, piece, next] = [body[at - 1], body[at], body[at + 1]];
  if (conventions.terminals !== "quoted" || !isGlued(piece, next) || !/^(?:literal|class|open|name)$/.test(next.type))
    return false;
  if (piece.text === "^") return next.type === "literal" && next.text.length === 1 && before?.type !== "name";
  if (piece.text !== "!") return piece.text === "~" || piece.text === "¬";
  const close = next.type === "open" ? body.slice(at, at + 40).findIndex(({ type }) => type === "close") : 1;
  return isMark(body[at + close + 1], ".") || (isEdge(before) && !beginsOperand(body[at + 2]));
}

/** Where the operand of a look-ahead ends, as in `!"a" b` and `!(a | b) c`. No context-free rule says that. */
function lookAhead(body: readonly Token[], at: number, reader: Reader): number | undefined {
  const { conventions, heads, declared, isNamed } = reader;
  const [before, piece, next] = [body[at - 1], body[at], body[at + 1]];
  if (conventions.terminals !== "quoted" || conventions.patterns === "no" || isNamed || declared.has(piece.text))
    return undefined;
  if (!isMark(piece, "!&") || !isGlued(piece, next) || (endsOperand(before) && isGlued(before, piece)))
    return undefined;
  const isKnown = next.type === "literal" || (piece.text === "!" && (next.type === "open" || heads.has(next.text)));
  let end = at + 1;
  for (let depth = Number(next.type === "open"); depth > 0 && end < at + 40 && body[end + 1]; )
    depth += Number(body[++end].type === "open") - Number(body[end].type === "close");
  return isKnown && end < at + 40 && beginsOperand(body[end + 1]) ? end : undefined;
}

/** The marks that stand between operands or before one: commas, `a - b`, `3 * a`, `~"a"` and `a...`. */
function settleInfixes(body: readonly Token[], head: Token, reader: Reader): Token[] {
  const { conventions, declared, note } = reader;
  const settled: Token[] = [];
  let negated: number[] = [];
  let depth = 0;
  for (let at = 0; at < body.length; at++) {
    const [before, piece, next] = [settled.at(-1), body[at], body[at + 1]];
    const isBetween = endsOperand(before) && (beginsOperand(next) || isMark(next, "~"));
    const isCount =
      piece.type === "word" &&
      /^\d+$/.test(piece.text) &&
      next?.text === "*" &&
      next.type !== "literal" &&
      beginsOperand(body[at + 2]);
    if (isCount && conventions.words === "names" && !endsOperand(before)) {
      settled.push({ ...countToken(`{${piece.text}}`, { start: piece.start, end: body[++at].end }), type: "prefix" });
    } else if (piece.type !== "mark") settled.push(piece);
    else if (endsList(body, at, conventions) && !declared.has(",")) {
      note("comma list", piece);
      const item = { ...body[at - 2], start: piece.end, end: piece.end };
      const [open, close, star] = [..."()*"].map((mark) => operatorToken(mark, piece));
      settled.splice(-1, 1, open, token("literal", ",", piece), item, close, star);
    } else if (
      piece.text === "," &&
      conventions.commas === "yes" &&
      (isBetween || (conventions.terminals !== "bare" && !edgesList(before, next, reader)))
    ) {
      if (isBetween) settled.push(token("comma", ",", piece));
    } else if (piece.text === "-" && isBetween && conventions.minus !== "terminal") {
      if ([before, next].some((side) => side?.type !== "literal" && side?.text === head.text))
        note("minus in recursion", piece);
      settled.push(token("minus", "-", piece));
    } else if (
      isDots(piece) &&
      (endsOperand(before) || (before?.type === "mark" && conventions.braces === "group")) &&
      (conventions.braces === "group" ||
        (conventions.terminals === "quoted" &&
          !opensLine(reader.text, before, piece) &&
          (!beginsOperand(next) || (before?.type === "name" && next.type === "literal"))))
    ) {
      if (conventions.braces !== "group" || (opensLine(reader.text, before, piece) && beginsOperand(next)))
        note("dots as a suffix", piece, piece.text);
      settled.push({ ...operatorToken("+", piece), text: piece.text });
    } else if (
      piece.text === "." &&
      conventions.terminals === "quoted" &&
      isWildcard(before, next) &&
      !declared.has(".")
    ) {
      settled.push(verbatim(classLeaf(complement([[10, 10]]), piece), "."));
    } else if (
      isDots(piece) &&
      conventions.terminals === "quoted" &&
      DELIMITERS.has(`${before?.text} ${next?.text}`) &&
      before?.type === "literal"
    ) {
      settled.push(proseToken("any text", piece));
    } else if (negates(body, at, reader)) {
      settled.push(operatorToken("(", piece), classLeaf(ANY_CHARACTER, piece), token("minus", "-", piece));
      negated.push(depth);
      continue;
    } else if (piece.text !== "") {
      const end = lookAhead(body, at, reader) ?? at;
      const span = { start: piece.start, end: body[end].end };
      settled.push(end > at ? proseToken(reader.text.slice(span.start, span.end), span) : piece);
      at = end;
    }
    depth += Number(piece.type === "open") - Number(piece.type === "close");
    if (negated.at(-1) === depth) {
      settled.push(operatorToken(")", piece));
      negated = negated.slice(0, -1);
      if (isMark(next, ".")) at++;
    }
  }
  return settled;
}

/** In the SQL standard, a body of marks alone is one terminal. */
function marksAlone(body: readonly Token[], text: string): Token[] | undefined {
  const span = { start: body[0]?.start, end: body[body.length - 1]?.end };
  const whole = body.length > 0 && body.length < 5 ? text.slice(span.start, span.end) : "";
  return /^[!-/:-@[-`{-~]{1,4}$/.test(whole) && !/^(["']).+\1$/.test(whole)
    ? [token("literal", whole, span)]
    : undefined;
}

const SAYS_EMPTY =
  /^[^\p{L}\d]*$|\b(?:empty|nothing|none|epsilon|eps|lambda|null|nil|void|blank|vac[ií][oa]|vazi[oa]|vide|leer|vuoto)\b|[εϵλ空]|пуст/iu;

/**
 * An alternative or an operand that is only a comment is described and not defined, unless the comment says that it is
 * empty. One of dots alone is the gap in a range.
 */
function describeAlternatives({ head, sign, body, comments }: Statement, { text, conventions }: Reader): void {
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
    const isAlone =
      isEdge(body[at - 1]) && isEdge(body[at]) && comment.start > sign.start && !opensLine(text, before, comment);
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

function dropActions(body: Token[], { note }: Reader): void {
  for (let at = body.length - 2; at >= 0; at--) {
    if (!isAction(body, at)) continue;
    const hasArguments = isMark(body[at + 2], "(") && isGlued(body[at + 1], body[at + 2]);
    const close = hasArguments ? body.slice(at, at + 40).findIndex((piece) => isMark(piece, ")")) : -1;
    note("action", body[at]);
    body.splice(at, Math.max(2, close + 1));
  }
}

/** Whether a body is symbols with single bars between them. A word with no rule counts as one only `withWords`. */
function isPlain({ body, unmarked }: Statement, reader: Reader, withWords: boolean): boolean {
  const { bars, "bare-bars": bareBars } = reader.conventions;
  if (unmarked.length > 0 || bareBars === "mid-line" || bars === "double" || bars === "or") return false;
  for (let at = 0, isOpen = true; at < body.length; at++) {
    const { type, text } = body[at];
    if (type === "bar" ? isOpen : type !== "name" && (type !== "word" || !reader.heads.has(text))) {
      if (type === "word" ? !withWords || (at === 0 && LIST_OPENER.test(text)) : type !== "literal") return false;
      if (
        text === "..." ||
        isHexCode(body[at]) ||
        (text.length > 2 && (text[1] === "-" || text[1] === "." || text[2] === "-") && listsRanges(body, at, reader))
      )
        return false;
    }
    isOpen = type === "bar";
  }
  return true;
}

/** The tokens of a body, with its terminator. What is still a `mark` afterwards is a part of some terminal. */
export function bodyTokens(statement: Statement, reader: Reader): Token[] {
  const { conventions } = reader;
  if (statement.body.length > 6) spellEscapes(statement.body, reader);
  if (
    statement.comments.length === 0 &&
    conventions.notes !== "words" &&
    conventions["edge-bar"] === "empty" &&
    isPlain(statement, reader, false)
  )
    return statement.body;
  if (conventions.notes !== "none") dropNotes(statement, reader);
  const last = conventions.terminator === "none" ? undefined : dropTerminator(statement, reader);
  const end = last ? [token("end", last.text, last)] : [];
  const { body } = statement;
  // A printer puts the comment on an empty rule after its terminator.
  const isClosedFirst = last && conventions.patterns === "no" && statement.comments[0]?.start > last.start;
  if (statement.comments.length > 0 && !isClosedFirst) describeAlternatives(statement, reader);
  if (conventions.patterns === "yes" && conventions.prose !== "none") joinDescriptions(body, reader);
  if (conventions.notes !== "none" && conventions.terminals === "quoted" && !reader.isNamed) dropFields(body, reader);
  if (conventions.operators === OPERATORS && !reader.isNamed && conventions.patterns === "yes")
    expandCalls(body, reader);
  if (conventions.actions === "yes") dropActions(body, reader);
  if (body.length === 0) return end;
  if (conventions["edge-bar"] === "idle") dropEdgeBars(statement, reader);
  if (isPlain(statement, reader, true)) return last ? [...body, ...end] : body;
  const alone = conventions.braces === "group" ? marksAlone(body, reader.text) : undefined;
  if (alone) return alone;
  for (const piece of body) if (piece.type === "weight") reader.note("weight", piece);
  if (conventions.terminals === "quoted" && conventions.ranges === "yes") settleCodes(body, reader);
  const marked = settleSet(reader.hasPrefixes() ? settlePrefixes(body, reader) : body, reader);
  const pieces = settleRanges(settleBars({ ...statement, body: joinMarks(marked, reader) }, reader), reader);
  settleOperators(pieces, statement.head, reader);
  return [...settleInfixes(pieces, statement.head, reader), ...end];
}
