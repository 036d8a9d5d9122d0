/** The text of a GBNF file, cut as llama.cpp cuts it. */

import type { Document, Rule } from "../../document/document";
import { placesOf } from "../../document/edit";
import type { Span } from "../../support/source";

export interface Piece extends Span {
  readonly text: string;
}

/** One place where a rule is written. llama.cpp parses each, though it keeps only the last of a name. */
export interface Definition extends Span {
  readonly rule: Rule;
  readonly pieces: readonly Piece[];
}

/** A comment, a string, a class, a token of the model, a count, a sign, a name, or any character but a space or a tab. */
const PIECE = /#.*|"(?:[^"\\\n]|\\.)*"|\[(?:[^\]\\\n]|\\.)*\]|!?<[^\s<>]+>|\{[\d \t,]*\}|::=|\(=|[\w-]+|[^ \t]/gu;

/** Without the comments. A line end is a piece. */
export function piecesIn({ source }: Document, { start, end }: Span): Piece[] {
  return [...source.text.slice(start, end).matchAll(PIECE)].flatMap(({ 0: text, index }) =>
    text[0] === "#" ? [] : { text, start: start + index, end: start + index + text.length },
  );
}

export function definitionsOf(document: Document): Definition[] {
  return placesOf(document).map((place) => ({ ...place, pieces: piecesIn(document, place) }));
}
