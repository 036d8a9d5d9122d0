/** Finds the words that an author put in a body with no mark: labels, actions and the notes after it. */

import { lazy } from "../../support/collections";
import type { Conventions } from "../../syntax/conventions";
import type { Token } from "../../syntax/token";
import { SAYS_EMPTY } from "./comment-bodies";
import { matchAt } from "./cursor";
import type { Reader } from "./pieces";
import { isAction, isEdge, isGlued, isMark, opensLine, TOKEN_NAME } from "./pieces";
import type { Statement } from "./statement";

const REMINDER = /^(?:TODO|FIXME)$/;
const WIDE_GAP = /^(?: {3}|[ \t]*\t)/;
/** Up to the end of the line: `✓`, or an action such as `{ E.val = T.val }`. */
const PLAIN_NOTE =
  /(?:[✓✔✅❌✗✘]|注：)[^|\n]{0,200}$|\{[^{}\n]{0,200}?(?:\$\$ ?:|\w\.\w+ ?:?)=[^{}\n]{1,200}\}[ \t]*$/my;
/** The same after a gap: `(3)`, `[# new here]`, the name of a tree as in `=> "sum"`, or `<- the start`. */
const NOTE_APART =
  /=> *(["']).{1,40}\1[ \t;]*$|\[#+ ?[A-Za-z]+ [^\]\n]{1,200}\][ \t]*$|\(\d{1,3}\)[ \t]*$|(?:<-+|←) [A-Za-z]+ [^|\n]{1,200}$/my;
/** One capitalized word after this many spaces is in a column of its own. */
const FAR = 12;
/** Brackets that end a line, with a word first and no operator in them: `(TODO)`, `(for now)`, `{any order, for now}`. */
const GLOSS = lazy(() => /(?<=\s)(?:\*?\((\p{L}[^()|\n]{1,200})\)\*?|\{(\p{L}[\p{L}, -]{1,200})\})[ \t]*$/muy);
/** The small words that show such brackets to be a remark. */
const REMARK_WORD = /^(?:or|of|the|for|is|in|into|to|no|not|only|see|e\.g|eg|ex|todo|fixme)$/i;
/** A note has at most this many pieces. */
const LONGEST = 60;

const isSpelled = (piece: Token | undefined) =>
  piece?.type === "name" || piece?.type === "literal" || piece?.type === "class";

/** Whether nearly every rule ends in bare words, as in `<a> ::= <b> "c" done`, and few have one anywhere else. */
export function endInWords(statements: readonly Statement[]): boolean {
  const hasTail = ({ body, angled }: Statement) => {
    const first = body.findIndex(({ type }) => type === "word");
    return angled && first > 0 && !isEdge(body[first - 1]) && first > body.findLastIndex(isSpelled);
  };
  return statements.length > 4 && statements.filter(hasTail).length >= 0.7 * statements.length;
}

/** Whether words after a wide gap are no symbols: they begin with no name, and few of them are names. */
function isRemark(rest: readonly Token[], heads: ReadonlySet<string>, terminals: Conventions["terminals"]): boolean {
  const words = rest.filter(({ type }) => type === "word");
  const known = words.filter(({ text }) => heads.has(text) || (TOKEN_NAME.test(text) && !REMINDER.test(text)));
  return (
    words.length > (terminals === "bare" && rest[0].text !== "(" ? 2 : 1) &&
    (known[0] !== words[0] || words[1].text === "is") &&
    words.filter(({ text }) => text.length > 2).length > 1 &&
    known.length * (terminals === "tokens" ? 2 : 5) <= words.length &&
    !rest.some((piece) => piece.type === "bar" || isMark(piece, ";*+?[]{}"))
  );
}

/**
 * Whether brackets that end a line hold a remark. Its words are no symbols, and either one of them is a small word or a
 * gap sets it off. Where terminals are bare, it takes both, or a whole sentence.
 */
function isGloss(first: Token, { text, heads, conventions, usesOf }: Reader): boolean {
  const found = isMark(first, "({*") && matchAt(GLOSS(), text, first.start);
  if (!found || found[0].startsWith("*") !== found[0].trimEnd().endsWith("*")) return false;
  const words = (found[1] ?? found[2]).match(/[\p{L}_][\p{L}\d_.-]*/gu) ?? [];
  const symbols = words.filter((word) => heads.has(word) || (TOKEN_NAME.test(word) && !REMINDER.test(word)));
  const isWorded = words.some((word) => REMARK_WORD.test(word)) && (words.length > 1 || REMINDER.test(words[0] ?? ""));
  const isApart = /(?: {2}|\t)$/.test(text.slice(Math.max(0, first.start - 2), first.start));
  if (
    symbols.length * 2 >= words.length ||
    (words.length === 1 && SAYS_EMPTY.test(words[0])) ||
    /[*+?]$|["'<]\S+["'>]/.test(found[1] ?? "")
  )
    return false;
  if (conventions.terminals === "bare")
    return isWorded && (words.length === 1 || words.length > 5 || (isApart && symbols.length === 0));
  const isPlain = found[1] !== undefined && symbols.length === 0 && usesOf(words[0] ?? "") < 4;
  return isWorded ? symbols.length === 0 || words.length > 4 : isApart && isPlain;
}

/** Takes the notes out of a body. Each runs to the end of its line. */
export function dropNotes({ body }: Statement, reader: Reader): void {
  const { text, conventions, heads, declared, note } = reader;
  const { notes, terminals, commas, terminator } = conventions;
  for (let at = 1; at < body.length; at++) {
    const before = body[at - 1];
    const first = body[at];
    if (first.type !== "word" && first.type !== "mark") continue;
    const isApart = first.start - before.end > 1 || text[before.end] === "\t";
    // Most pieces of a large file are plain words, one space apart.
    if (
      !isApart &&
      notes !== "words" &&
      first.type === "word" &&
      text.charCodeAt(first.start) < 128 &&
      text[first.end] !== ":"
    )
      continue;
    const isReminder =
      (text[first.end] === ":" && REMINDER.test(first.text)) ||
      (!isEdge(before) &&
        ((first.text >= "{" && matchAt(PLAIN_NOTE, text, first.start)) ||
          (isApart && matchAt(NOTE_APART, text, first.start)) ||
          isGloss(first, reader)));
    const isTail =
      notes === "words" &&
      first.type === "word" &&
      (isSpelled(before) || isMark(before, ")]}*+?") || before.text === "...");
    if (!(isReminder || isApart || isTail) || (opensLine(text, before, first) && !isGloss(first, reader))) continue;
    if (declared.has(first.text) || (heads.has(first.text) && !isTail && body[at + 1]?.text !== "is")) continue;
    let end = at + 1;
    while (end < body.length && end - at < LONGEST && !opensLine(text, body[end - 1], body[end])) end++;
    const rest = body.slice(at, end);
    const isSetOff = () =>
      (first.type === "word" || (first.text === "(" && isGlued(first, rest[1]) && isMark(rest.at(-1), ")"))) &&
      commas === "no" &&
      terminator === "none" &&
      !isEdge(before) &&
      WIDE_GAP.test(text.slice(before.end, first.start)) &&
      isRemark(rest, heads, TOKEN_NAME.test(before.text) || terminals === "tokens" ? "tokens" : terminals);
    const isInMargin =
      rest.length === 1 && first.start - before.end > FAR && !isEdge(before) && /^\p{Lu}\p{Ll}{3}/u.test(first.text);
    if (!isReminder && (end - at === LONGEST || rest.some(isSpelled) || !(isTail || isInMargin || isSetOff())))
      continue;
    note("note", { start: first.start, end: body[end - 1].end });
    body.splice(at, end - at);
  }
}

/** Takes the labels out of `left:expr` and `value=expr`, in a file that quotes its terminals. */
export function dropFields(body: Token[], { heads, declared, strings, note }: Reader): void {
  for (let at = body.length - 3; at >= 0; at--) {
    if (body[at + 1].type !== "mark") continue;
    const [label, mark, symbol] = body.slice(at, at + 3);
    const isLabel = label.type === "word" && isMark(mark, ":=") && isGlued(label, mark) && /^[a-z]/.test(label.text);
    if (!isLabel || declared.has(mark.text) || (heads.has(label.text) && !strings.has(mark.text))) continue;
    const isNamed =
      symbol.type === "name" || (symbol.type === "word" && (heads.has(symbol.text) || TOKEN_NAME.test(symbol.text)));
    if (!isNamed || !(isGlued(mark, symbol) || strings.has(mark.text))) continue;
    note("field", { start: label.start, end: mark.end }, mark.text);
    body.splice(at, 2);
  }
}

/** Takes out each action, such as `#push` or `#copy(a, b)`. */
export function dropActions(body: Token[], { note }: Reader): void {
  for (let at = body.length - 2; at >= 0; at--) {
    if (!isAction(body, at)) continue;
    const hasArguments = isMark(body[at + 2], "(") && isGlued(body[at + 1], body[at + 2]);
    const close = hasArguments ? body.slice(at, at + 40).findIndex((piece) => isMark(piece, ")")) : -1;
    note("action", body[at]);
    body.splice(at, Math.max(2, close + 1));
  }
}
