/** What the lexemes of a hand-written file share. */

import type { Span } from "../../support/source";
import type { Conventions, Pins } from "../../syntax/conventions";
import type { Token } from "../../syntax/token";
import type { Note } from "./pieces";

export type Lexicon = Pick<
  Conventions,
  "sign" | "angles" | "primes" | "classes" | "patterns" | "prose" | "quotes" | "escapes" | "comments" | "trailing"
> &
  Pick<Pins, "notes">;

/** A place in the text, with what a lexeme may need to know about it. */
export interface Cursor {
  readonly text: string;
  readonly at: number;
  readonly lexicon: Lexicon;
  /** The pieces of the line so far. */
  readonly line: Token[];
  /** Whether most heads are in angle brackets. */
  readonly angled: boolean;
  /** Another bracket that many heads are in, as in `[sum]` or `{sum}`. */
  readonly bracket: string | undefined;
  isHead(name: string): boolean;
  readonly note: Note;
}

/** Gives the piece or the pieces that begin at a place, if it knows them. */
export type Lexeme = (place: Cursor) => Token | Token[] | undefined;

export function matchAt(sticky: RegExp, text: string, at: number): RegExpExecArray | null {
  sticky.lastIndex = at;
  return sticky.exec(text);
}

export const spanOf = ({ index, 0: all }: RegExpExecArray): Span => ({ start: index, end: index + all.length });

/** Gives the place of the next mark, or the end of the text. It remembers that, so a long line is searched once. */
export function nextFinder(mark: RegExp): (text: string, at: number) => number {
  let last = { text: "", from: 0, found: 0 };
  return (text, at) => {
    if (at < last.from || at > last.found || text !== last.text) {
      mark.lastIndex = at;
      last = { text, from: at, found: mark.exec(text)?.index ?? text.length };
    }
    return last.found;
  };
}
