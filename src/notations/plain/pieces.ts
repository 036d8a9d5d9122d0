/** Small questions about pieces: the tokens of a hand-written file, before its marks have their meanings. */

import type { Span } from "../../support/source";
import type { Conventions } from "../../syntax/conventions";
import type { SlipKind } from "../../syntax/notation";
import type { Token } from "../../syntax/token";
import { isSymbol } from "../../syntax/token";

/** What a whole file shows about its habits. Each is worked out when it is first asked for. */
export interface Facts {
  /** How often its bodies use a piece that is not a string. */
  usesOf(text: string): number;
  /** Whether a bare comma stands beside some name, as it does where commas part all symbols. */
  partsWithCommas(): boolean;
  /** Whether it has bare punctuation that can only be text, such as `=`, and no name or string for a parenthesis. */
  leavesMarksBare(): boolean;
  /** Whether some suffix stands apart from its operand, where it can be nothing else. */
  spacesSuffixes(): boolean;
  /** Whether a bare `+` only joins symbols. */
  joinsWithPlus(): boolean;
  /** Those of `{` and `[` that mostly have a suffix, so that they only group. */
  grouping(): string;
  /** Whether counts come before their operands. */
  hasPrefixes(): boolean;
  /** Whether the file has a text with blanks on both sides, in no string or comment. */
  standsApart(part: string): boolean;
  /** Whether the file holds a text anywhere. */
  hasText(part: string): boolean;
}

/** What the steps of one reading share. */
export interface Reader extends Facts {
  readonly text: string;
  readonly conventions: Conventions;
  readonly heads: ReadonlySet<string>;
  /** Whether every head is one capital. */
  readonly textbook: boolean;
  /** Whether a bracket that pairs with nothing is an error, rather than a terminal. */
  readonly strict: boolean;
  /** Whether a flag or the file names the notation, so that a string is no more than its text. */
  readonly isNamed: boolean;
  /** Terminals that the user named, which are never anything else. */
  readonly declared: ReadonlySet<string>;
  /** The text of each string in the file. */
  readonly strings: ReadonlySet<string>;
  /** Its bare words that are no head. */
  readonly words: ReadonlySet<string>;
  note: Note;
}

export type Note = (kind: SlipKind, span: Span, mark?: string) => void;

export function isGlued(before: Span | undefined, after: Span | undefined): boolean {
  return before !== undefined && before.end === after?.start;
}

export function isMark(piece: Token | undefined, marks: string): boolean {
  return piece?.type === "mark" && piece.text.length === 1 && marks.includes(piece.text);
}

/** How a piece changes the number of open brackets, while those are still marks. */
export const bracketStep = (piece: Token) => Number(isMark(piece, "([{")) - Number(isMark(piece, ")]}"));

/** Whether an operator can apply to what ends with this piece. */
export function endsOperand(piece: Token | undefined): boolean {
  return piece !== undefined && (isSymbol(piece) || piece.type === "close" || piece.type === "postfix");
}

export function beginsOperand(piece: Token | undefined): boolean {
  return piece !== undefined && (isSymbol(piece) || piece.type === "open" || piece.type === "prefix");
}

export function isEdge(piece: Token | undefined): boolean {
  return !piece || piece.type === "bar";
}

export function opensLine(text: string, before: Span | undefined, piece: Span): boolean {
  return before !== undefined && text.slice(before.end, piece.start).includes("\n");
}

/** `NUM`, `T_INT`, `KEYWORD:if`, `KEYWORD(if)`. */
export const TOKEN_NAME = /^[A-Z_][A-Z_\d]+(?:$|[:(])/;

/** `#push`, but not `#include`. */
export function isAction(body: readonly Token[], at: number): boolean {
  const name =
    isMark(body[at], "#") && isGlued(body[at], body[at + 1]) && body[at + 1].type === "word" ? body[at + 1].text : "";
  return (
    name.length > 1 && !/^(?:include|define|undef|ifn?def|if|else|elif|endif|pragma|import|error|line)$/.test(name)
  );
}

export const isOr = ({ type, text }: Token) => type === "word" && (text === "or" || text === "OR");

export const hasNoSign = (sign: string) => sign === "indent" || sign === "space";
