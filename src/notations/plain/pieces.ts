import { cached } from "../../support/collections";
import { decodeEscapes } from "../../support/escapes";
import type { Span } from "../../support/source";
import {
  blockPattern,
  LETTERS,
  type Lexeme,
  literally,
  pattern,
  scanner,
  stringPattern,
  TYPOGRAPHIC,
  unclosedQuote,
} from "../../syntax/scanner";
import { CLOSERS, commentToken, type Token } from "../../syntax/token";
import { SIGN, WORD } from "../../syntax/words";

/** A stretch of text whose meaning may depend on its neighbours. A string's `text` is its value. */
export interface Piece extends Span {
  readonly type: "word" | "mark" | "angled" | "string" | "bracketed" | "sign" | "bar" | "newline" | "done";
  readonly text: string;
  /** For the type `done`: a comment or an error, which needs no more thought. */
  readonly token?: Token;
}

/** The conventions that decide where a piece ends. */
export interface Lexicon {
  readonly escapes: boolean;
  /** The quote marks that open strings. Any other is a terminal. */
  readonly quotes: string;
  readonly blockComments: readonly string[];
  /** The marks that begin a comment when they open a line, and those that do so after a body too. */
  readonly lineComments: readonly string[];
  readonly trailingComments: readonly string[];
  /** A definition sign that is a terminal in other files: `=` or `:`. */
  readonly ownSign?: string;
}

export const ANGLED = pattern`<[^\S\n]*[${LETTERS}][^<>\n|"]*>`;
/** No space inside: a class, a probability or a count, if the file has such things. */
const BRACKETED = /(?<!\\)\[[^\s\][\\]*(?:\\\S[^\s\][\\]*)*\]|\((?:\d*\.)?\d+(?:e-\d+)?\)|\{\d+(?:,\d*)?\}/;

export function isGlued(before: Span | undefined, after: Span | undefined): boolean {
  return before !== undefined && before.end === after?.start;
}

export function isComment({ token }: Piece): boolean {
  return token?.type === "comment";
}

export function pieceLexer(lexicon: Lexicon): (text: string, offset?: number) => Piece[] {
  const { escapes, quotes, ownSign } = lexicon;
  const as =
    (type: Piece["type"], value = (text: string) => text) =>
    (text: string, { start, end }: Span): Piece => ({ type, text: value(text), start, end });
  /** Takes the spaces after it too, which nearly halves the matches in a file. */
  const spaced = (match: RegExp, type: Piece["type"], value: (text: string) => string): Lexeme<Piece> => [
    pattern`(?:${match}) *`,
    (whole, { start }) => {
      const text = whole.trimEnd();
      return { type, text: value(text), start, end: start + text.length };
    },
  ];
  // One string for each name makes every later lookup of it a comparison of pointers.
  const known = new Map<string, string>();
  const shared = (text: string) => cached(known, text, String);
  const done = (token: Token, { start, end }: Span): Piece => ({ type: "done", text: "", start, end, token });
  const comment = (mark: string) => (text: string, span: Span) => {
    const written = text.trimStart();
    const place = { start: span.end - written.length, end: span.end };
    return done(commentToken(written, mark, place), place);
  };
  /** `;` alone may end a rule, and `-->` is an arrow. */
  const opening = (mark: string) => literally(mark) + ({ ";": "(?=.*\\S)", "--": "(?!>)" }[mark] ?? "");
  const inner = (text: string) => (escapes ? decodeEscapes(text.slice(1, -1)) : text.slice(1, -1));

  return scanner<Piece>([
    [/\n/, as("newline")],
    ...lexicon.lineComments.map((mark): Lexeme<Piece> => [pattern`^[^\S\n]*${opening(mark)}.*`, comment(mark)]),
    [/(?:[^\S\n]|\u200b)[ \t]*/],
    spaced(WORD, "word", shared),
    ...lexicon.trailingComments.map(
      (mark): Lexeme<Piece> => [pattern`${mark === ";" ? "" : "(?<![^\\s\"'>])"}${opening(mark)}.*`, comment(mark)],
    ),
    ...lexicon.blockComments.map((mark): Lexeme<Piece> => [blockPattern(mark, CLOSERS.get(mark) ?? ""), comment(mark)]),
    spaced(ANGLED, "angled", (text) => shared(text.slice(1, -1))),
    ...[...quotes].flatMap((mark): Lexeme<Piece>[] => [
      [pattern`${mark}{3}(?!\S)`, as("string", () => mark)],
      [stringPattern(mark, escapes), as("string", inner)],
      [pattern`${mark}\n${mark}(?!\S)`, as("string", () => "\n")],
      [pattern`${mark}[^\s|].*`, (text, span) => done(unclosedQuote(text, span), span)],
    ]),
    [TYPOGRAPHIC, as("string", inner)],
    spaced(ownSign ? pattern`${SIGN}|${ownSign}` : SIGN, "sign", shared),
    spaced(/\|/, "bar", String),
    [pattern`(?!\[["'][^\s"']*["']\]|\[<)(?:${BRACKETED})`, as("bracketed")],
    [/[\s\S]/, as("mark")],
  ]);
}

export function splitLines(pieces: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.type === "newline") lines.push([]);
    else lines[lines.length - 1].push(piece);
  }
  return lines;
}
