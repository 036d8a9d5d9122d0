/** Turns the pieces of a body into tokens, as the file's conventions say. */

import { classLeaf } from "../../document/document";
import { ANY_CHARACTER, complement } from "../../grammar/charset";
import type { Conventions } from "../../syntax/conventions";
import { OPERATORS } from "../../syntax/conventions";
import { verbatim } from "../../syntax/lexemes";
import type { Token } from "../../syntax/token";
import { token } from "../../syntax/token";
import { dropEdgeBars, settleBars } from "./bars";
import { expandCalls, expandLists } from "./calls";
import { describeAlternatives } from "./comment-bodies";
import { joinDescriptions } from "./descriptions";
import { ESCAPED_QUOTE, settleEscapedQuotes, spellEscapes } from "./escape-lists";
import { settleInfixes } from "./infixes";
import { dropActions, dropFields, dropNotes } from "./notes";
import { settleOperators } from "./operators";
import type { Reader } from "./pieces";
import { isEdge, isGlued, isMark, opensLine } from "./pieces";
import { settlePrefixes } from "./prefixes";
import { isHexCode, listsRanges, settleCodes, settleRanges } from "./ranges";
import { isOperator, settleLists, settleSet } from "./sets";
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
  for (let at = mark === "." && conventions.terminals === "quoted" ? body.length - 2 : 0; at > 0; at--) {
    const isStray = isMark(body[at], ".") && body[at + 1].type === "bar" && opensLine(text, body[at], body[at + 1]);
    if (isStray && conventions.patterns === "yes" && !isEdge(body[at - 1])) body.splice(at, 1);
  }
  const mayMix = mark === "." && conventions.terminals === "quoted" && conventions.patterns === "yes";
  return isMark(body.at(-1), mayMix ? ".;" : mark) ? body.pop() : undefined;
}

/** A bare `;` or `.` that ends a rule is left out if it has a line of its own, or the file has the same mark in quotes. */
function dropStrayEnd({ body }: Statement, { text, conventions, strings, declared, isNamed, note }: Reader): undefined {
  const last = body[body.length - 1];
  const isAlone = () => conventions.lines === "continue" && opensLine(text, body.at(-2), last);
  const mayBe = body.length > 1 && conventions.terminals === "quoted" && conventions.patterns === "yes" && !isNamed;
  if (
    !mayBe ||
    !isMark(last, ";.") ||
    !(strings.has(last.text) || isAlone()) ||
    declared.has(last.text) ||
    isEdge(body.at(-2))
  )
    return;
  if (last.text === "." && !isGlued(body.at(-2), last)) return;
  note("stray end", last, last.text);
  body.pop();
}

/** Marks of two characters: ISO's `(/ x /)`, nearley's `:*`, and `.*` for any text. */
function joinMarks(body: readonly Token[], { hasText, conventions }: Reader): Token[] {
  if (conventions.terminals === "bare") return body.filter(({ type }) => type !== "weight");
  const joined: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    const [piece, next] = [body[at], body[at + 1]];
    const both = piece.type === "mark" && next?.type === "mark" && isGlued(piece, next) ? piece.text + next.text : "";
    const mark =
      (conventions.words === "names" &&
        ISO_BRACKETS.has(both) &&
        hasText(both[0] === "(" ? `${both[1]})` : `(${both[0]}`) &&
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

/** In the SQL standard, a body of marks alone is one terminal. */
function marksAlone(body: readonly Token[], text: string): Token[] | undefined {
  const span = { start: body[0]?.start, end: body[body.length - 1]?.end };
  const whole = body.length > 0 && body.length < 5 ? text.slice(span.start, span.end) : "";
  return /^[!-/:-@[-`{-~]{1,4}$/.test(whole) && !/^(["']).+\1$/.test(whole)
    ? [token("literal", whole, span)]
    : undefined;
}

/** Whether a body is symbols with single bars between them. A word with no rule counts as one only `withWords`. */
function isPlain({ body, unmarked }: Statement, reader: Reader, withWords: boolean): boolean {
  const { bars, "bare-bars": bareBars } = reader.conventions;
  if (unmarked.length > 0 || bareBars === "mid-line" || bars === "double" || bars === "or") return false;
  if (body.length > 3 && isOperator(body[0]) && isOperator(body[1])) return false;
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
  if (reader.hasText(ESCAPED_QUOTE)) settleEscapedQuotes(statement, reader);
  if (statement.body.length > 4) spellEscapes(statement, reader);
  if (
    statement.comments.length === 0 &&
    conventions.notes !== "words" &&
    conventions["edge-bar"] === "empty" &&
    isPlain(statement, reader, false)
  )
    return statement.body;
  if (conventions.notes !== "none") dropNotes(statement, reader);
  const last = conventions.terminator === "none" ? dropStrayEnd(statement, reader) : dropTerminator(statement, reader);
  const end = last ? [token("end", last.text, last)] : [];
  const { body } = statement;
  // A printer puts the comment on an empty rule after its terminator.
  const isClosedFirst = last && conventions.patterns === "no" && statement.comments[0]?.start > last.start;
  if (statement.comments.length > 0 && !isClosedFirst) describeAlternatives(statement, reader);
  if (conventions.patterns === "yes" && conventions.prose !== "none") joinDescriptions(statement, reader);
  if (conventions.notes !== "none" && conventions.terminals === "quoted" && !reader.isNamed) dropFields(body, reader);
  if (conventions.operators === OPERATORS && !reader.isNamed && conventions.patterns === "yes")
    expandCalls(body, reader);
  if (!reader.isNamed && !reader.textbook && conventions.patterns === "yes") expandLists(body, reader);
  if (conventions.actions === "yes") dropActions(body, reader);
  if (body.length === 0) return end;
  if (conventions["edge-bar"] === "idle") dropEdgeBars(statement, reader);
  if (isPlain(statement, reader, true)) return last ? [...body, ...end] : body;
  const alone = conventions.braces === "group" ? marksAlone(body, reader.text) : undefined;
  if (alone) return alone;
  for (const piece of body) if (piece.type === "weight") reader.note("weight", piece);
  if (conventions.terminals === "quoted" && conventions.ranges === "yes") settleCodes(body, reader);
  const marked = settleSet(
    settleLists(reader.hasPrefixes() ? settlePrefixes(body, reader) : body, statement.head, reader),
    reader,
  );
  const pieces = settleRanges(settleBars({ ...statement, body: joinMarks(marked, reader) }, reader), reader);
  settleOperators(pieces, statement.head, reader);
  return [...settleInfixes(pieces, statement.head, reader), ...end];
}
