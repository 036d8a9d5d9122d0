/** Finds the parts of a body that describe what stands there, in words or with a placeholder, and define nothing. */

import { proseToken } from "../../syntax/lexemes";
import { type Token, token } from "../../syntax/token";
import { DESCRIPTION, meansEmpty } from "../../syntax/words";
import type { Reader } from "./pieces";
import { bracketStep, isEdge, isGlued, isMark, opensLine } from "./pieces";
import { isDots } from "./ranges";
import type { Statement } from "./statement";
import { KEYWORDS } from "./unruled";

/** The small words of a sentence, in English and a few other languages. */
const SMALL_WORD =
  /^(?:an?|any|the|of|in|is|are|it|to|up|by|with|that|which|until|non|any(?:thing|one)|de|del|la|el|que|hasta|le|les|du|der|die|das)$/i;
/** What takes something away from the operand before it. */
const EXCEPT = /^\(?(?:except|excluding|but not|other than|up to) /;
/** The rules in which dots are the language's own. */
const FOR_DOTS = /ellip|dots|vararg|variadic|range|spread|rest|param|arg|op(?:erator)?s?$|punct|token|symbol/i;
/** A description has at most this many pieces. */
const LONGEST = 80;

/** Where the alternative ends that goes on at a place, or its line or the brackets round it if they end first. */
function endFrom(body: readonly Token[], at: number, text: string): number {
  let end = at + 1;
  for (let depth = bracketStep(body[at]); end < body.length && end < at + LONGEST; end++) {
    depth += bracketStep(body[end]);
    if (depth < 0 || body[end].type === "bar" || opensLine(text, body[end - 1], body[end])) break;
  }
  return end;
}

/** A word that is no rule, no token and no keyword. */
const isStranger = (piece: Token | undefined, { heads, declared }: Reader) =>
  piece?.type === "word" &&
  /^\p{L}[\p{Ll}'-]*$/u.test(piece.text) &&
  !heads.has(piece.text) &&
  !declared.has(piece.text) &&
  !meansEmpty(piece);

/** What a description of a token speaks of. */
const ABOUT_TEXT = /^(?:char(?:acter)?|letter|digit|string|identifier|token|file|input|whitespace)s?$/;

/**
 * Whether some pieces are a sentence: mostly strangers, with a small word among them. Where terminals are bare it must
 * also speak of text, since a grammar may well have sentences as its words.
 */
function isSentence(pieces: readonly Token[], reader: Reader): boolean {
  if (!isStranger(pieces[0], reader) || KEYWORDS.has(pieces[0].text)) return false;
  const symbols = pieces.filter(({ type }) => type !== "mark");
  const strangers = symbols.filter((piece) => isStranger(piece, reader));
  const own = strangers.filter(({ text }) => !KEYWORDS.has(text) && !SMALL_WORD.test(text));
  const names = symbols.filter(({ type, text }) => type === "name" || (type === "word" && reader.heads.has(text)));
  const hasString = symbols.some(({ type }) => type === "literal");
  if (names.length > Number(!hasString) || !strangers.some(({ text }) => SMALL_WORD.test(text))) return false;
  if (reader.conventions.terminals === "bare")
    return strangers.length > 4 && /^\p{Lu}/u.test(pieces[0].text) && own.some(({ text }) => ABOUT_TEXT.test(text));
  const isRare = own.filter(({ text }) => reader.usesOf(text) < 3).length * 2 > own.length;
  return strangers.length > 2 && strangers.length * 2 > symbols.length && isRare;
}

/** How many pieces from a place on are a phrase such as `any character`, in a file whose terminals are not bare. */
function phraseAt(body: readonly Token[], at: number, { angled }: Statement, reader: Reader): number {
  if (reader.conventions.terminals === "bare" || isStranger(body[at - 1], reader)) return 0;
  let end = at;
  while (isStranger(body[end], reader) && (end === at || !opensLine(reader.text, body[end - 1], body[end]))) end++;
  const run = body.slice(at, end);
  if (run.length < 2 || KEYWORDS.has(run[0].text)) return 0;
  const isWholeBody =
    angled &&
    reader.conventions.words === "names" &&
    run.length === body.length &&
    run.every(({ text }) => reader.usesOf(text) === 1);
  const isPhrase = DESCRIPTION.test(run.map(({ text }) => text).join(" ")) || isSentence(run, reader);
  return isWholeBody || isPhrase ? run.length : 0;
}

/** Whether an alternative takes something from its first operand in words: `name (except 'if')`. */
function saysExcept(pieces: readonly Token[], { head }: Statement, reader: Reader): boolean {
  const { text, conventions, heads, declared } = reader;
  const mayBe = conventions.terminals === "quoted" || /char|letter/i.test(head.text);
  const opens = (piece: Token, at: number) =>
    at > 0 &&
    at < pieces.length - 1 &&
    !heads.has(piece.text) &&
    EXCEPT.test(text.slice(piece.start, piece.start + 13));
  const at = mayBe && pieces[0].text !== "try" ? pieces.findIndex(opens) : -1;
  // Between two rules, it may as well be SQL's keyword.
  return at > 0 && !declared.has(pieces[at].text) && !pieces.slice(at + 1).every((piece) => heads.has(piece.text));
}

/** How many pieces from a place on are a placeholder for a body that is not written: `...` or `??`. */
function placeholderAt(body: readonly Token[], at: number, { head }: Statement, reader: Reader): number {
  let end = at + Number(isDots(body[at]) && body[at].text !== "..");
  while (isMark(body[end], "?") && (end === at || isGlued(body[end - 1], body[end]))) end++;
  const written = end > at ? reader.text.slice(body[at].start, body[end - 1].end) : "";
  const isWhole = at === 0 && end === body.length;
  const isLast =
    end === body.length &&
    at > 1 &&
    (reader.conventions.terminals !== "bare" || (at > 4 && body[at - 2].type !== "mark"));
  const isOwn = reader.declared.has(written) || FOR_DOTS.test(head.text);
  return /^(?:\.{3,4}|…)$/.test(written)
    ? Number((isWhole || isLast) && !isOwn)
    : isWhole && end > 1 && !isOwn && reader.conventions.terminals === "quoted"
      ? end
      : 0;
}

/** Makes each description one external symbol, in place. `empty string` is that. */
export function joinDescriptions(statement: Statement, reader: Reader): void {
  const { body, head } = statement;
  const { text, heads, declared, isNamed } = reader;
  const isFree = (piece: Token) => !heads.has(piece.text) && !declared.has(piece.text);
  // Each kind has a mark, or a word with no rule that something follows.
  const isWordy = (piece: Token, at: number) =>
    piece.type === "word" &&
    isFree(piece) &&
    !isEdge(body[at + 1]) &&
    (body[at + 1].type === "word" || !isEdge(body[at - 1]));
  if (!body.some((piece, at) => piece.type === "mark" || isWordy(piece, at))) return;
  // Where a name may hold spaces, words side by side are one symbol already.
  const isByHand = !isNamed && body.length < 500 && !reader.textbook && reader.conventions.names === "words";
  for (let at = 0; at < body.length; at++) {
    const first = body[at];
    const [opensAlternative, mayDescribe] = [isEdge(body[at - 1]), first.type === "word" && isFree(first)];
    if (!mayDescribe && !(opensAlternative && isByHand)) continue;
    const spanTo = (end: number) => ({ start: first.start, end: body[end - 1].end });
    const take = (end: number, written = text.slice(first.start, body[end - 1].end)) =>
      body.splice(at, end - at, proseToken(written, spanTo(end)));
    const opens = opensAlternative || (isMark(body[at - 1], "([{") && /^[Aa]ny/.test(first.text));
    const pieces = opens ? body.slice(at, endFrom(body, at, text)) : [];
    const end = at + pieces.length;
    const isBalanced = pieces.length > 1 && pieces.reduce((depth, piece) => depth + bracketStep(piece), 0) === 0;
    const written = isBalanced ? text.slice(first.start, body[end - 1].end) : "";
    const isStock = mayDescribe && isBalanced && !heads.has(pieces[1].text);
    if (isStock && /^empty (?:string|word)$/.test(written)) body.splice(at, 2, token("empty", written, spanTo(end)));
    else if (isStock && /^(?:[Aa]ny|[Aa]ll)/.test(written) && DESCRIPTION.test(written)) take(end);
    else if (!isByHand) continue;
    else if (isBalanced && (isSentence(pieces, reader) || saysExcept(pieces, statement, reader))) take(end);
    else {
      const gap = opensAlternative ? placeholderAt(body, at, statement, reader) : 0;
      const length = gap || (mayDescribe ? phraseAt(body, at, statement, reader) : 0);
      if (length > 0) take(at + length, gap ? `${at > 0 ? "other" : "unwritten"} ${head.text}` : undefined);
    }
  }
}
