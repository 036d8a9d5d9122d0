import type { CharSet } from "../grammar/charset";
import type { SymbolKind } from "../grammar/symbols";
import { watchMemory } from "../support/memory";
import type { Span } from "../support/source";

/**
 * What every notation's lexer yields. A `name` needs a rule or is external, a `word` is a literal unless it has a
 * rule, and `empty` is a mark for the empty word. A `mark` or a `weight` does not outlast the hand-written reader.
 * A rule begins at the name or word before a `sign`.
 */
export type TokenType =
  | SymbolKind
  | "name"
  | "word"
  | "empty"
  | "sign"
  | "bar"
  | "comma"
  | "minus"
  | "mark"
  | "weight"
  | "open"
  | "close"
  | "prefix"
  | "postfix"
  | "end"
  | "comment"
  | "error";

export interface Token extends Span {
  /** For a quote mark that is read as a terminal, or a `<` as a bracket, the offset of the one that pairs with it. */
  readonly closer?: number;
  type: TokenType;
  /** A literal's value, a name, a comment's text, an error's message, or else the mark as written. */
  text: string;
  set?: CharSet;
  bare?: boolean;
  caseless?: boolean;
  prose?: boolean;
  written?: string;
  /** How often an `open`, `prefix` or `postfix` repeats its operand. */
  count?: Count;
  /** How a comment opens. */
  mark?: string;
  /** How to mend an error. */
  help?: string;
}

export type Count = readonly [min: number, max: number];

export const COUNTS: ReadonlyMap<string, Count> = new Map([
  ["?", [0, 1]],
  ["[", [0, 1]],
  ["*", [0, Infinity]],
  ["{", [0, Infinity]],
  ["+", [1, Infinity]],
]);

export function isSymbol({ type }: Token): boolean {
  return (
    type === "word" ||
    type === "name" ||
    type === "literal" ||
    type === "class" ||
    type === "external" ||
    type === "empty" ||
    type === "nonterminal"
  );
}

/** How a token changes the number of open groups. */
export const depthStep = ({ type }: Token) => Number(type === "open") - Number(type === "close");

export function token(type: TokenType, text: string, { start, end }: Span): Token {
  watchMemory();
  // Adding `bare` later would give each word a second object for its properties.
  return { type, text, start, end, bare: false };
}

export function errorToken(message: string, help: string, span: Span): Token {
  return { ...token("error", message, span), help };
}

/** The token for one of `( ) [ ] { } ? * +` in its usual meaning. */
export function operatorToken(mark: string, span: Span): Token {
  const type = "([{".includes(mark) ? "open" : ")]}".includes(mark) ? "close" : "postfix";
  return { type, text: mark, start: span.start, end: span.end, count: COUNTS.get(mark) };
}

/** The token for `{2}`, `{2,}` or `{2,5}`. */
export function countToken(written: string, span: Span): Token {
  const [min, max = min] = written.slice(1, -1).split(",");
  return { ...token("postfix", written, span), count: [Number(min), max.trim() === "" ? Infinity : Number(max)] };
}

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["/*", "*/"],
  ["(*", "*)"],
]);

/** The token for a comment, given with its marks. */
export function commentToken(written: string, mark: string, span: Span): Token {
  const closer = CLOSERS.get(mark);
  const { start, end } = span;
  if (closer && (written.length < 4 || !written.endsWith(closer)))
    return errorToken("this comment is never closed", `end it with ${closer}`, { start, end: start + 2 });
  watchMemory();
  return {
    type: "comment",
    text: closer ? written.slice(2, -2) : written.slice(mark.length).trimEnd(),
    start,
    end,
    mark,
  };
}
