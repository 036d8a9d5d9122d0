/** Settles the marks that stand between the operands of a body, or before one. */

import { classLeaf } from "../../document/document";
import { ANY_CHARACTER, complement } from "../../grammar/charset";
import type { Conventions } from "../../syntax/conventions";
import { proseToken, verbatim } from "../../syntax/lexemes";
import type { Token } from "../../syntax/token";
import { countToken, depthStep, operatorToken, token } from "../../syntax/token";
import type { Reader } from "./pieces";
import { beginsOperand, endsOperand, isEdge, isGlued, isMark, opensLine } from "./pieces";
import { isDots } from "./ranges";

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

/** Whether a point between these is any character: `"\\" .`, `"'" . "'"`, `{ . }`, `( . | x )` or `. - x`. */
function isWildcard(before: Token | undefined, next: Token | undefined): boolean {
  if (isMark(next, "-") && !endsOperand(before)) return true;
  if (before?.type === "open") return next?.type === "bar" || (before.text === "{" && next?.type === "close");
  if (before?.type !== "literal") return false;
  return before.text === "\\" ? !beginsOperand(next) : /^["']$/.test(before.text) && next?.text === before.text;
}

/** The rules in which dots between two strings are any text, as in `"--[[" ... "]]"`. */
const FOR_TEXT = /comment|string|quot/i;
/** What stands round any text in a rule of any name, as in `"/*" ... "*\/"`. */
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
    depth += depthStep(body[++end]);
  return isKnown && end < at + 40 && beginsOperand(body[end + 1]) ? end : undefined;
}

/** The marks that stand between operands or before one: commas, `a - b`, `3 * a`, `~"a"` and `a...`. */
export function settleInfixes(body: readonly Token[], head: Token, reader: Reader): Token[] {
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
      (DELIMITERS.has(`${before?.text} ${next?.text}`) || (FOR_TEXT.test(head.text) && next?.type === "literal")) &&
      before?.type === "literal"
    ) {
      settled.push(proseToken("any text", piece));
    } else if (negates(body, at, reader)) {
      settled.push(operatorToken("(", piece), classLeaf(ANY_CHARACTER, piece), token("minus", "-", piece));
      negated.push(depth);
      // The brackets of `~[a | b]` list what is left out, and make nothing optional.
      if (next.type === "open" && next.text === "[") next.count = undefined;
      continue;
    } else if (piece.text !== "") {
      const end = lookAhead(body, at, reader) ?? at;
      const span = { start: piece.start, end: body[end].end };
      settled.push(end > at ? proseToken(reader.text.slice(span.start, span.end), span) : piece);
      at = end;
    }
    depth += depthStep(piece);
    if (negated.at(-1) === depth) {
      settled.push(operatorToken(")", piece));
      negated = negated.slice(0, -1);
      if (isMark(next, ".")) at++;
    }
  }
  return settled;
}
