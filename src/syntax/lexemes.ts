/** The parts that the lexers of the notations with quoted literals are made of. */

import { classLeaf } from "../document/document";
import { visible } from "../support/escapes";
import type { Span } from "../support/source";
import { classToken } from "./classes";
import { blockPattern, type Lexeme, literally, pattern, stringPattern, unclosedQuote } from "./scanner";
import { CLOSERS, commentToken, errorToken, operatorToken, type Token, type TokenType, token } from "./token";
import { nameOf } from "./words";

export type Part = Lexeme<Token>;

export const SPACE: Part = [/[\s\u200b]+/];
export const UNCLOSED: Part = [/["'].*/, unclosedQuote];

export const as = (match: RegExp, type: TokenType): Part => [match, (text, span) => token(type, text, span)];
export const names = (match: RegExp): Part => [match, (text, span) => token("name", nameOf(text), span)];
export const operators = (match: RegExp): Part => [match, operatorToken];

export function comments(mark: string, opening = literally(mark)): Part {
  const closer = CLOSERS.get(mark);
  return [closer ? blockPattern(mark, closer) : pattern`${opening}.*`, (text, span) => commentToken(text, mark, span)];
}

/** A literal or class that `fmt` prints as it was written. */
export function verbatim(made: Token, written: string): Token {
  made.written = written;
  return made;
}

/** A literal as it was written, which may match in either case. */
export function literalToken(text: string, written: string, { start, end }: Span, ignoresCase = false): Token {
  return { type: "literal", text, start, end, written, caseless: ignoresCase && /[A-Za-z]/.test(text) };
}

export function strings(mark: string, decode?: (inner: string) => string): Part {
  const value = (text: string) => (decode ? decode(text.slice(1, -1)) : text.slice(1, -1));
  return [stringPattern(mark, decode !== undefined), (text, span) => literalToken(value(text), text, span)];
}

export function classes(match: RegExp, syntax?: Parameters<typeof classToken>[2]): Part {
  return [match, (text, span) => verbatim(classToken(text, span, syntax), text)];
}

/** The prose that stands for a rule with no productions, in a notation with no other way to write one. */
export const NOTHING = "derives nothing";

export function proseToken(written: string, span: Span): Token {
  const text = nameOf(written);
  if (text === NOTHING) return classLeaf([], span);
  return { ...token("external", text || "prose", span), prose: true };
}

/** Takes the rest of the line, so that one slip gives one error. */
export function stray(notation: string): Part {
  return [
    /[\s\S].*/,
    (text, { start }) => {
      const [char] = text;
      const help = `quote it if it is a terminal, or name the notation with --from if this is not ${notation}`;
      return errorToken(`${visible(char)} means nothing here in ${notation}`, help, {
        start,
        end: start + char.length,
      });
    },
  ];
}

/** Where a block ends, given a pattern that finds its openers, its closers and whatever hides them; -1 if it does not. */
export function blockEnd(text: string, from: number, marks: RegExp, opener: string, closer: string): number {
  let depth = 0;
  marks.lastIndex = from;
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    if (found[0] === opener) depth++;
    else if (found[0] === closer && --depth === 0) return marks.lastIndex;
  }
  return -1;
}

export function countOf(tokens: readonly Token[], test: (each: Token, at: number) => boolean): number {
  return tokens.filter(test).length;
}

export const isError = ({ type }: Token) => type === "error";

export function headsOf(tokens: readonly Token[]): Set<string> {
  return new Set(tokens.filter((_, at) => tokens[at + 1]?.type === "sign").map(({ text }) => text));
}

/** Whether a token that was lexed as a class is more likely an option, as in `[ sign ]`. */
export function looksOptional({ type, written = "" }: Token, heads: ReadonlySet<string>): boolean {
  if (type !== "class" || written[0] !== "[" || /^\[\^|\\/.test(written)) return false;
  const words = written.slice(1, -1).split(/[\s|]+/);
  return (
    /^\[ .*\w.* \]$|(["'])[^"']+\1|<\w+>/.test(written) || words.some((word) => word.length > 1 && heads.has(word))
  );
}
