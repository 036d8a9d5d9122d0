/** Settles which brackets and suffixes of a body are operators, and notes how each of them looks. */

import { operatorSet } from "../../syntax/conventions";
import { proseToken } from "../../syntax/lexemes";
import type { Token } from "../../syntax/token";
import { COUNTS, countToken, operatorToken } from "../../syntax/token";
import { isDoubled, isIdiom, isIdle, isName, isSuffix, isText, isTwofold, type Pair, pairsOf, touches } from "./pairs";
import type { Reader } from "./pieces";
import { beginsOperand, endsOperand, isEdge, isGlued, isMark } from "./pieces";

const groupOf = ({ text }: Token) => operatorSet(text[0]);

/** The rules in which languages have braces as text. */
const BLOCK = /block|body|compound|scope/i;

/** Takes off the mark of `*{ x }` or `?( x )`, which touches the bracket and nothing before it. */
function takePrefix(body: Token[], { open }: Pair, { conventions, note }: Reader): string | undefined {
  const [before, piece] = [body[open - 2], body[open - 1]];
  const isApart = !isGlued(before, piece) || isEdge(before) || isMark(before, "([{");
  if (!isMark(piece, "*+?") || !isGlued(piece, body[open]) || !isApart || body[open].text === "[") return undefined;
  if (conventions.terminals !== "quoted" || /^\d+$/.test(before?.text ?? "")) return undefined;
  note("prefix", piece, piece.text);
  body[open - 1] = { ...piece, text: "" };
  return piece.text;
}

function settlePair(body: Token[], pair: Pair, head: Token, reader: Reader): void {
  const { conventions, note, textbook } = reader;
  const [opener, closer, suffix] = [body[pair.open], body[pair.close], body[pair.close + 1]];
  const endsInStar =
    isMark(suffix, "*") && isEdge(body[pair.close + 2]) && opener.text === "(" && pair.close > pair.open + 3;
  const [group, isSuffixed] = [
    groupOf(opener),
    (touches(body, pair.close + 1) || (endsInStar && !textbook)) && pair.close > pair.open + 1,
  ];
  const isAlways = conventions.operators.includes(opener.text);
  // `[[ x ]]*` has one pair of brackets, which only group.
  if (!reader.isNamed && isTwofold(body, pair) && touches(body, pair.close + 2)) {
    if (!isAlways) note("list in brackets", opener, group);
    opener.text = closer.text = "";
    return;
  }
  if (
    !isAlways &&
    !(conventions.touching.includes(opener.text) && (isSuffixed || (pair.isSplit && opener.text !== "{")))
  ) {
    if (isSuffixed)
      note(
        textbook && opener.text === "(" ? "suffix in a textbook" : "group with a suffix",
        opener,
        group + suffix.text[0],
      );
    else if (pair.isSplit) note(opener.text === "{" ? "braces with a bar" : "group with a bar", opener, group);
    else if (isIdiom(body, pair, reader)) note("list in brackets", opener, group);
    else if (
      opener.text !== "(" &&
      !isDoubled(body, pair) &&
      pair.close > pair.open + 1 &&
      !textbook &&
      !isGlued(body[pair.open - 1], opener)
    )
      note(
        opener.text === "[" &&
          conventions.terminals === "bare" &&
          isGlued(opener, body[pair.open + 1]) &&
          body[pair.open + 1].type === "word" &&
          !isName(body[pair.open + 1], reader)
          ? "tight brackets"
          : "bare brackets",
        opener,
        group,
      );
    return;
  }
  const holdsOne =
    pair.close === pair.open + 2 ? isName(body[pair.open + 1], reader) : pair.close === pair.open + 1 && pair.open > 0;
  if (holdsOne && isIdle(body, pair, reader)) note("idle group", opener, group);
  if (isText(body, pair, reader)) {
    note("brackets as text", opener, opener.text);
    opener.type = closer.type = "literal";
    return;
  }
  if (isAlways && opener.text !== "(" && conventions.terminals !== "quoted") {
    const isBlock =
      opener.text === "{" && pair.open === 0 && !suffix && BLOCK.test(head.text) && !reader.strings.has("{");
    const [before, inside] = [
      body[pair.open - 1]?.text ?? "",
      pair.close === pair.open + 2 ? body[pair.open + 1].text : "",
    ];
    const isIndex = opener.text === "[" && /^(?:id|ident\w*)$/i.test(before) && /^(?:exp|num|int)/i.test(inside);
    note(
      isBlock || isIndex || isDoubled(body, pair) ? "brackets of a language" : "operator among bare terminals",
      opener,
      group,
    );
  }
  const hasSuffix = isSuffixed || (isMark(suffix, "*+") && conventions.operators.includes(suffix.text));
  const prefix = hasSuffix ? undefined : takePrefix(body, pair, reader);
  const isChoice = !hasSuffix && !isSuffix(suffix) && pair.isSplit && reader.grouping().includes(opener.text);
  if (isChoice) note("grouping braces", opener, opener.text);
  const onlyGroups = hasSuffix || isChoice || (opener.text === "{" && conventions.braces === "group");
  Object.assign(opener, { type: "open", count: onlyGroups ? undefined : COUNTS.get(prefix ?? opener.text) });
  closer.type = "close";
  if (hasSuffix) body[pair.close + 1] = suffixToken(suffix);
  // ISO's `{ x }-` takes the empty word from a repetition.
  if (
    opener.text === "{" &&
    conventions.minus !== "terminal" &&
    isMark(suffix, "-") &&
    !beginsOperand(body[pair.close + 2]) &&
    !isMark(body[pair.close + 2], "([{")
  ) {
    opener.count = [1, Infinity];
    suffix.text = "";
  }
}

function suffixToken(piece: Token): Token {
  return piece.text[0] === "{" ? countToken(piece.text, piece) : operatorToken(piece.text, piece);
}

function settleSuffix(body: Token[], at: number, head: Token, reader: Reader): void {
  const { conventions, note, textbook } = reader;
  const [before, piece] = [body[at - 1], body[at]];
  const [mark, isTouching] = [piece.text[0], touches(body, at)];
  // A rule may be called `List*`.
  if (isGlued(before, piece) && before.type === "word" && reader.heads.has(before.text + piece.text)) return;
  // `?*`, apart from what is before it, is any text.
  const isWildcard =
    mark === "?" && conventions.terminals === "quoted" && !isGlued(before, piece) && touches(body, at + 1);
  if (isWildcard && !reader.isNamed && isMark(body[at + 1], "*+") && !reader.declared.has(mark)) {
    body[at] = proseToken("any character", piece);
    return;
  }
  // Nobody repeats a repetition, so `x++` and `x**y` have terminals.
  const isTwin = (other: Token | undefined) => isMark(other, mark) && (isGlued(piece, other) || isGlued(other, piece));
  if (mark !== "?" && conventions.patterns === "yes" && !reader.isNamed && [before, body[at + 1]].some(isTwin)) return;
  if (isTouching && mark === "?" && isMark(before, ",;=") && conventions.touching.includes(mark)) before.type = "word";
  const isPattern = isGlued(before, piece) && (before.type === "class" || before.type === "close");
  const isCount = mark === "{" && isGlued(before, piece) && conventions.terminals !== "bare";
  const isOperator =
    isPattern || isCount || conventions.operators.includes(mark) || (isTouching && conventions.touching.includes(mark));
  if (!isOperator || !endsOperand(before) || (mark === "{" && !isGlued(before, piece))) {
    if (isTouching && (isName(before, reader) || before.type === "literal") && !(textbook && before.text.length < 3))
      note("name with a suffix", piece, operatorSet(mark));
    else if (
      !textbook &&
      !isTouching &&
      isMark(piece, "+?") &&
      isEdge(body[at + 1]) &&
      (isName(before, reader) || isMark(before, ")"))
    )
      note("suffix at an end", piece, mark);
    return;
  }
  const next = body[at + 1];
  const isBetween = !isGlued(before, piece) && !isGlued(piece, next) && (beginsOperand(next) || isMark(next, "([{"));
  // `sum + term` at the start of an alternative of `sum` repeats nothing, whatever the file's other suffixes do.
  const isInfix =
    isBetween && mark !== "?" && before.text === head.text && isEdge(body[at - 2]) && isName(next, reader);
  if (
    isInfix &&
    reader.strings.has(mark) &&
    conventions.patterns === "yes" &&
    !reader.isNamed &&
    !reader.joinsWithPlus()
  )
    return;
  // Whoever repeats a string puts the mark on it, where the file's other suffixes touch their operands.
  const isAfterString = () =>
    before.type === "literal" && conventions.patterns === "yes" && !reader.isNamed && !reader.spacesSuffixes();
  if (
    mark === "+" &&
    isBetween &&
    (reader.joinsWithPlus() || isAfterString() || (body[at - 2]?.text === "" && body[at - 2].type === "mark"))
  ) {
    note("plus as a joint", piece);
    piece.text = "";
    return;
  }
  if (before.text === head.text && isEdge(body[at - 2]) && isEdge(body[at + 1]) && mark !== "{")
    note("rule repeats itself", piece, mark);
  if (
    !isGlued(before, piece) &&
    before.type !== "close" &&
    !reader.strings.has(mark) &&
    isName(before, reader) &&
    isName(body[at + 1], reader) &&
    mark !== "?" &&
    ([before.text, body[at + 1].text].includes(head.text) || before.text === body[at + 1].text)
  )
    note("suffix between names", piece, mark);
  body[at] = suffixToken(piece);
}

/** A bracket that pairs with nothing is a slip, unless it stands alone or its partner is in quotes. */
function settleStray(body: Token[], at: number, reader: Reader): void {
  const piece = body[at];
  const [group, { conventions }] = [groupOf(piece), reader];
  const hasPartner =
    body.length < 500 &&
    body.some(({ type, text }) => type === "literal" && text !== piece.text && group.includes(text));
  if (conventions.terminals !== "quoted" && !conventions.operators.includes(piece.text)) return;
  if (hasPartner || (isEdge(body[at - 1]) && isEdge(body[at + 1]))) return;
  if (reader.strict && conventions.operators.includes(piece.text)) body[at] = operatorToken(piece.text, piece);
  reader.note("unbalanced bracket", piece, group);
}

export function settleOperators(body: Token[], head: Token, reader: Reader): void {
  const pairs = pairsOf(body);
  const paired = new Set(pairs.flatMap(({ open, close }) => [open, close]));
  for (const pair of pairs) settlePair(body, pair, head, reader);
  for (let at = 0; at < body.length; at++) {
    if (isSuffix(body[at])) settleSuffix(body, at, head, reader);
    else if (isMark(body[at], "()[]{}") && !paired.has(at)) settleStray(body, at, reader);
  }
}
