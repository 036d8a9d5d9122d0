import { lazy } from "../support/collections";
import { checkMemory } from "../support/memory";
import type { Span } from "../support/source";
import { errorToken, type Token } from "./token";

/**
 * A pattern, and what to make of the text that it matches. Without the second, the text is dropped.
 * For what nests, the pattern matches only the opening, and `extent` finds the end.
 */
export type Lexeme<T> = readonly [
  pattern: RegExp,
  make?: (text: string, span: Span) => T | undefined,
  extent?: (text: string, from: number) => number,
];

const library = lazy((): typeof import("moo") => require("moo"));

/** The letters and digits of any script, spelled as ranges because `\p{L}` is slow to compile. */
export const LETTERS = String.raw`\w\u00aa\u00b5\u00ba\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u167f\u1681-\u1fff\u2070-\u209f\u2c00-\u2dff\u3040-\ufdff\uff10-\uffdc`;

export function pattern(parts: TemplateStringsArray, ...values: (string | RegExp)[]): RegExp {
  return new RegExp(String.raw(parts, ...values.map((value) => (typeof value === "string" ? value : value.source))));
}

export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** A string on one line. No pattern here can match a text in two ways, so none backtracks; nor does an escaped quote open one. */
export function stringPattern(mark: string, escapes: boolean): RegExp {
  return escapes
    ? pattern`(?<!\\)${mark}[^${mark}\\\n]*(?:\\.[^${mark}\\\n]*)*${mark}`
    : pattern`${mark}[^${mark}\n]*${mark}`;
}

/** A block comment. One that is never closed takes the rest of the text, so that the text is scanned once. */
export function blockPattern(opener: string, closer: string): RegExp {
  return pattern`${literally(opener)}[\s\S]*?(?:${literally(closer)}|$(?![\s\S]))`;
}

export function unclosedQuote(text: string, { start }: Span): Token {
  const help = `close it on the same line, or write ${text[0] === '"' ? `'"'` : `"${text[0]}"`} for the mark itself`;
  return errorToken("this quote is never closed", help, { start, end: start + 1 });
}

/** A moo lexer, compiled on first use. The first pattern to match wins, and one must match any character. */
export function scanner<T>(table: () => readonly Lexeme<T>[]): (text: string, offset?: number) => T[] {
  const lexemesOf = lazy(table);
  const compiled = lazy(() =>
    library().compile(
      Object.fromEntries(lexemesOf().map(([match], at) => [at, { match, lineBreaks: match.test("\n") }])),
    ),
  );
  return (text, offset = 0) => {
    const lexemes = lexemesOf();
    const lexer = compiled().reset(text);
    const made: T[] = [];
    for (let found = lexer.next(), skipped = 0; found; found = lexer.next()) {
      const [, make, extent] = lexemes[Number(found.type)];
      const from = skipped + found.offset;
      const written = extent ? text.slice(from, extent(text, from)) : found.text;
      const value = make?.(written, { start: offset + from, end: offset + from + written.length });
      if (value !== undefined && made.push(value) % 65_536 === 0) checkMemory({ tokens: made.length });
      if (!extent) continue;
      skipped = from + written.length;
      lexer.reset(text.slice(skipped));
    }
    return made;
  };
}
