/** ISO 14977, and the style of Wirth and of Go, which has no commas and ends a rule with a full stop. */

import type { Warning } from "../../document/document";
import { decodeEscapes } from "../../support/escapes";
import type { Span } from "../../support/source";
import { classToken } from "../../syntax/classes";
import {
  as,
  blockEnd,
  classes,
  comments,
  countOf,
  isError,
  names,
  operators,
  type Part,
  proseToken,
  SPACE,
  stray,
  strings,
  UNCLOSED,
  verbatim,
  withDescriptions,
} from "../../syntax/lexemes";
import type { Scan } from "../../syntax/notation";
import { LETTERS, pattern, scanner, stringPattern, TYPOGRAPHIC } from "../../syntax/scanner";
import { commentToken, countToken, errorToken, isSymbol, operatorToken, type Token, token } from "../../syntax/token";
import { nameOf } from "../../syntax/words";
import { joinNames } from "./names";

export const NAME = pattern`(?!\d)[${LETTERS}]+(?:-[${LETTERS}]+)*`;
/** ISO has no escapes, yet a string of nothing but these is all but always meant as one. */
export const ONLY_ESCAPES = /^(?:\\[nrt\\]|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4})+$/;
/** A class or a string with escapes, inside `? ?`. */
export const SPECIAL = pattern`^(?:\[.+\]|${stringPattern('"', true)})$`;

const BRACKETS = new Map(Object.entries({ "(/": "[", "/)": "]", "(:": "{", ":)": "}" }));

function special(written: string, span: Span): Token {
  const mark = { start: span.start, end: span.start + 1 };
  if (!written.endsWith("?") || written.length < 2)
    return errorToken("this ? is never closed", "end the prose with ?", mark);
  const text = written.slice(1, -1).trim();
  if (!SPECIAL.test(text)) return proseToken(text, span);
  return text[0] === "["
    ? verbatim(classToken(text, span), written)
    : token("literal", decodeEscapes(text.slice(1, -1)), span);
}

/** Comments nest. One whose inner marks do not pair up ends at its first closer. */
function commentEnd(text: string, from: number): number {
  const first = text.indexOf("*)", from + 2);
  if (first < 0) return text.length;
  const near = text.slice(from, first + 10_000);
  const end = blockEnd(near, 0, /\(\*|\*\)/g, "(*", "*)");
  return end < 0 ? first + 2 : from + end;
}

const lexer = (escapes: boolean) =>
  scanner<Token>([
    SPACE,
    [/\(\*/, (text, span) => commentToken(text, "(*", span), commentEnd],
    ...["/*", "//"].map((mark) => comments(mark)),
    comments("#", String.raw`#(?!x[\dA-F])`),
    comments(";", "^;;"),
    as(/::=|:=|=|:(?!\))/, "sign"),
    as(/[εϵ](?!\w)/, "empty"),
    names(NAME),
    [
      pattern`<[${LETTERS}][^<>\n]*>`,
      (text, span) => ({ ...token("name", nameOf(text.slice(1, -1)), span), written: text }),
    ],
    ...[..."\"'"].map((mark): Part => strings(mark, escapes ? decodeEscapes : undefined)),
    [pattern`${/`[^`]*`/}|${TYPOGRAPHIC}`, (text, span) => token("literal", text.slice(1, -1), span)],
    [/\d+\s*\*/, (text, span) => ({ ...countToken(`{${text.slice(0, -1)}}`, span), type: "prefix", text })],
    operators(/(?<=[^\s,|=([{*-])[?*+]/),
    [/\?[^?]*\??/, special],
    [/\(\/|\/\)|\(:|:\)/, (text, span) => operatorToken(BRACKETS.get(text) ?? text, span)],
    classes(/\[\^[^\]\n]+\]|\[[_.+-]{0,4}(?:(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)[_.+-]{0,4})+\]/),
    operators(/[()[\]{}]/),
    as(/\.{2,3}|…/, "range"),
    as(/[|/!]/, "bar"),
    as(/,/, "comma"),
    as(/-/, "minus"),
    as(/[;.]/, "end"),
    UNCLOSED,
    stray("EBNF"),
  ]);
const [raw, escaped] = [lexer(false), lexer(true)];

/** A backslash is an ordinary character, unless the file reads better with escapes. */
export function lexEbnf(text: string): { tokens: Token[]; escapes: boolean } {
  const tokens = raw(text);
  const other = tokens.some(isError) && /\\["']/.test(text) ? escaped(text) : tokens;
  return countOf(other, isError) < countOf(tokens, isError)
    ? { tokens: other, escapes: true }
    : { tokens, escapes: false };
}

/** `{ x }-` takes the empty word from a repetition: it is one or more. In `{ x }+` the braces only group. */
function foldBraces(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  let closed: Token | undefined;
  return tokens.filter((each, at) => {
    const isOperand =
      /^(?:name|literal|class|external|open|prefix|empty)$/.test(tokens[at + 1]?.type ?? "") &&
      tokens[at + 2]?.type !== "sign";
    if (each.type === "minus" && closed?.text === "{" && !isOperand) {
      closed.count = [1, Infinity];
      closed = undefined;
      return false;
    }
    if (each.type === "postfix" && closed?.text === "{") closed.count = undefined;
    if (each.type === "open") open.push(each);
    closed = each.type === "close" ? open.pop() : undefined;
    return true;
  });
}

export function scanEbnf(text: string): Scan {
  const { tokens: lexed, escapes } = lexEbnf(text);
  const warnings: Warning[] = [];
  const hasCommas = lexed.some(({ type }) => type === "comma");
  const terminator = lexed.find(({ type }) => type === "end")?.text;
  const isWirth = terminator === "." && !hasCommas;
  const guessed = escapes
    ? []
    : lexed.filter((each) => each.type === "literal" && each.written && ONLY_ESCAPES.test(each.text));
  for (const each of guessed) each.text = decodeEscapes(each.text);
  if (guessed.length > 0 && !isWirth) {
    const message = `${guessed[0].written} is read as an escape, though ISO EBNF has none`;
    warnings.push({ message, span: guessed[0], help: 'write "\\", "n" for a backslash and a letter' });
  }
  const tokens = withDescriptions(text, foldBraces(joinNames(text, lexed, hasCommas, warnings)));
  const opensLine = (each: Token, at: number) =>
    at > 0 &&
    isSymbol(each) &&
    isSymbol(tokens[at - 1]) &&
    tokens[at + 1]?.type !== "sign" &&
    text.slice(tokens[at - 1].end, each.start).includes("\n");
  const span = terminator ? undefined : tokens.find(opensLine);
  const help = "put | before it if it is an alternative, or end each rule with ; if it is not";
  if (span) warnings.push({ message: "this line is read as more of the same alternative", span, help });
  return {
    tokens,
    warnings,
    dialect: isWirth ? "wirth" : undefined,
    conventions: {
      style: isWirth ? "Wirth" : "ISO 14977",
      symbols: hasCommas ? "separated by commas" : "separated by spaces",
      backslash: escapes ? "an escape" : "an ordinary character",
      terminator: terminator ?? "none",
    },
  };
}
