/** Tells whether a line begins a rule, goes on with one, or does neither. */

import { OPERATORS, type Pins } from "../../syntax/conventions";
import { isArrow } from "../../syntax/heads";
import { isSymbol, type Token } from "../../syntax/token";
import { DESCRIPTION } from "../../syntax/words";
import { matchAt } from "./cursor";
import { isSentence, isWeak, nameAt, nameStart } from "./lines";
import { hasNoSign, isEdge, isGlued, isMark, opensLine, TOKEN_NAME } from "./pieces";
import type { Layout, Statement } from "./statement";
import { isCapitalized, type Survey } from "./survey";
import { KEYWORDS } from "./unruled";

/** How far the search for rules has come. */
export interface Progress {
  readonly text: string;
  readonly pins: Pins & { readonly sign: string };
  readonly survey: Survey;
  readonly layout: Layout;
  /** The rule that the line before belongs to. */
  readonly open: Statement | undefined;
  /** How many of that rule's brackets are open. */
  readonly depth: number;
  readonly afterBlank: boolean;
  /** Whether the line is indented further than that rule's head. */
  readonly isIndented: boolean;
}

/** `FIRST(A) = {…}`, which a course puts under a rule. */
const SET_OF_TOKENS = /(?:FIRST|FOLLOW|SELECT|PREDICT)\+? ?\([^\n]{1,200}?\) *(?:=|: *\{)/iy;

/** Whether what stands before a sign is several symbols, as in `a B -> B a`. */
export function isSymbols(line: readonly Token[], signAt: number, { pins, survey }: Progress): boolean {
  const isWhole = ({ type, text }: Token) =>
    type === "name" || type === "literal" || (type === "word" && text.length < 3) || survey.heads.has(text);
  return signAt > 1 && !isWeak(pins.sign) && line.slice(0, signAt).every(isWhole);
}

/** Whether what follows a sign explains the name before it, as in `F = the smallest part of a sum`. */
const isGloss = (rest: readonly Token[], { heads }: Survey) =>
  rest.length > 4 &&
  rest.every(
    (piece) => isMark(piece, ",.") || (piece.type === "word" && /^[a-z]+$/.test(piece.text) && !heads.has(piece.text)),
  ) &&
  !DESCRIPTION.test(rest.map(({ text }) => text).join(" "));

/** `x = 1 + 2`, from a sample program. */
const isSum = (line: readonly Token[], at: number) =>
  line[at].text === "=" &&
  /^[a-z]$/.test(line[0].text) &&
  line.some(({ type, text }) => type === "word" && /^\d/.test(text)) &&
  !line.some(({ type }) => type === "bar");

/** `a.b`, `f(x)` or `a[i]`, which a program has and a rule does not. */
const CODE = /\w[.([]\w/;

/** Whether a line with a second sign uses a rule that has this sign too, as the start does in a file of mixed signs. */
function usesKin(line: readonly Token[], at: number, { text, survey }: Progress): boolean {
  const kin = survey.otherSigns().get(line[at].text);
  const isCode = CODE.test(text.slice(line[0].start, line[line.length - 1].end));
  return !isCode && !isSentence(line) && line.slice(at + 1).some(({ text }) => kin?.has(text));
}

/** `S -> a S b -> a a S b b -> a a b b`, apart from the rule that it derives from. */
function isChain(line: readonly Token[], { afterBlank, layout }: Progress): boolean {
  return (
    afterBlank &&
    line.filter(({ type, text }) => type === "sign" && isArrow(text)).length > 2 &&
    !line.some(({ type }) => type === "bar") &&
    layout.statements.slice(0, 200).some(({ head }) => head.text === line[0].text)
  );
}

/** Whether a line that opens with a name and a sign begins a rule, rather than going on with one or being a title. */
export function beginsRule(line: readonly Token[], at: number, progress: Progress): boolean {
  const own = line[at].text;
  const isPhrase = at > 1 && nameStart(line, at) !== 0;
  if (line.length > 6 && isChain(line, progress)) return false;
  if (own === progress.pins.sign && !isPhrase && !isWeak(own)) return true;
  const { text, pins, survey, layout, open, isIndented } = progress;
  const [{ sign, names }, name, under] = [pins, nameAt(text, line, 0, at), isIndented ? open : undefined];
  if (isPhrase)
    return (
      own === sign &&
      (survey.isUsed(name) ||
        names === "phrases" ||
        (sign === "=" && isMark(line.at(-1), ";") && line.length <= at + 3) ||
        (survey.holdsSymbols(line.slice(at)) && !isSentence(line) && !isSymbols(line, at, progress) && !under))
    );
  // Apart from the rules, a double arrow after a name that has its rule is a step of a derivation.
  const isApart = !open || progress.afterBlank;
  if (own !== sign && isApart && /^(?:=+>|[⇒⟹])$/.test(own) && survey.heads.has(name)) return false;
  if (own !== sign && (/^[εϵλ]$/.test(name) || isSum(line, at))) return false;
  // ECMAScript has one colon for its syntax and two for its tokens.
  if (own === ":" && sign === "::" && at === line.length - 1 && !isGlued(line[0], line[1])) return !under;
  if (own !== sign)
    return (
      !(isWeak(own) && (isGloss(line.slice(at + 1), survey) || line.some(({ type }) => type === "error"))) &&
      (!under || (under.sign.text === own && survey.isUsed(name))) &&
      (!isWeak(own) ||
        line[0].type === "name" ||
        (survey.isUsed(name) && line.length > at + 1) ||
        usesKin(line, at, progress) ||
        line.filter(({ type }) => type === "name" || type === "bar").length > 1)
    );
  if (
    under &&
    opensLine(text, under.sign, under.body[0] ?? line[0]) &&
    !isMark(under.body.at(-1), ";.") &&
    (layout.statements.length > 1 || survey.hasBodiesBelow())
  )
    return false;
  if (under && isGlued(line[0], line[1]) && isGlued(line[1], line[2]) && TOKEN_NAME.test(name)) return false;
  return (
    line[0].type === "name" ||
    survey.heads.size === 1 ||
    survey.isUsed(name) ||
    pins.commas === "yes" ||
    !isSentence(line.slice(at + 1).concat(line[0])) ||
    (sign === "=" && line.every(({ text }) => !/^\p{Ll}/u.test(text))) ||
    survey.isMostlyNames(line.slice(at + 1))
  );
}

export function goesOn({ sign, body }: Statement, line: readonly Token[], progress: Progress): boolean {
  if (line[0].type === "bar" || (line.length === 1 && isMark(line[0], ";."))) return true;
  const { text, pins, survey, depth, afterBlank, isIndented } = progress;
  const [last, holdsSymbols] = [body.at(-1), () => survey.holdsSymbols(line)];
  if (!afterBlank && (isMark(last, ",") ? holdsSymbols() : isMark(last, "/") && isMark(line.at(-1), "/"))) return true;
  if (body[0]?.text === "one" && body[1]?.text === "of" && !afterBlank) return true;
  if (matchAt(SET_OF_TOKENS, text, line[0].start)) return false;
  if (line.length === 1 && isMark(line[0], ")]}"))
    return depth > 0 || (isIndented && (isEdge(last) || pins.sign === "indent" || opensLine(text, sign, body[0])));
  if (isSentence(line) && (afterBlank || !isIndented || !holdsSymbols()))
    return isIndented && !afterBlank && isEdge(last);
  if (pins.braces === "group") return isIndented || (isEdge(last) && !afterBlank);
  if (isEdge(last) || isMark(last, ",")) return isIndented || !afterBlank || holdsSymbols();
  if (isIndented) return !afterBlank || depth > 0 || holdsSymbols() || pins.sign === "indent";
  const listsTokens = opensLine(text, sign, body[0]) && line.every((piece) => TOKEN_NAME.test(piece.text));
  return !afterBlank && (depth > 0 || listsTokens || holdsSymbols());
}

/**
 * Where the head is in a line that would be skipped, though the grammar lacks that very rule: after a label, as in
 * `[inline] term = …`, or first in a line that has lost its sign.
 */
export function wantedHead(line: readonly Token[], signAt: number, { survey, pins }: Progress): number | undefined {
  if (survey.heads.size < 3 || hasNoSign(pins.sign) || isSentence(line)) return undefined;
  if (signAt > 1) {
    const isBracketed = isMark(line[0], "[(")
      ? isMark(line[signAt - 2], ")]")
      : line[0].type === "class" && signAt === 2;
    const isLabel = isBracketed || (/^\w+\d$/.test(line[0].text) && signAt < 4);
    return isLabel && signAt < 6 && line[signAt - 1].type !== "mark" ? signAt - 1 : undefined;
  }
  const [name, ...rest] = line;
  const isKnown = (piece: Token) =>
    piece.type === "word" ? survey.heads.has(piece.text) || piece.text === name.text : isSymbol(piece);
  const isOperator = (piece: Token) => /^(?:bar|open|close|postfix)$/.test(piece.type) || isMark(piece, OPERATORS);
  const isToken = (piece: Token) => piece.type === "word" && (TOKEN_NAME.test(piece.text) || KEYWORDS.has(piece.text));
  const isBody = rest.some(isKnown) && rest.every((piece) => isKnown(piece) || isOperator(piece) || isToken(piece));
  const isLikeHeads = TOKEN_NAME.test(name.text) || survey.headCases().has(isCapitalized(name.text));
  return survey.isWanted(name) && isBody && isLikeHeads && !isGlued(name, rest[0]) ? 0 : undefined;
}
