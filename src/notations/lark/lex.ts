/** Cuts a Lark file into statements. */

import { classLeaf } from "../../document/document";
import { codePoint, ESCAPE, isOneCharacter, meaningOf, UNPRINTABLE, visible } from "../../support/escapes";
import type { Span } from "../../support/source";
import { as, comments, literalToken, names, operators, stray, verbatim } from "../../syntax/lexemes";
import { pattern, scanner, stringPattern, unclosedQuote } from "../../syntax/scanner";
import { errorToken, type Token, token } from "../../syntax/token";

/** A rule, a terminal or a directive, with the comments that stand above it, in it and at its end. */
export interface Statement extends Span {
  readonly tokens: Token[];
  readonly above: Token[];
  readonly comments: Token[];
  end: number;
}

export const isTerminal = (name: string) => /^_?[A-Z]/.test(name);
export const LEGAL_RULE = /^_?[a-z][a-z\d_]*$/;
export const LEGAL_TERMINAL = /^_?[A-Z][A-Z\d_]*$/;

const STRING = stringPattern('"', true);
/** As in `/[a-z]+/i`. It may run over lines. */
const PATTERN = /(?<!\\)\/[^/\\]*(?:\\[\s\S][^/\\]*)*\/[imslux]*/;

/** Lark decodes these escapes in strings and patterns alike, and leaves the backslash of any other. */
export function decoded(inner: string): string {
  return inner.replace(ESCAPE, (sequence) => (/^\\[xuUnftr"](?!\{)/.test(sequence) && meaningOf(sequence)) || sequence);
}

/** Text with an escape for each character that cannot be shown. `slash` is what a backslash before one becomes. */
export function shown(text: string, slash = "\\"): string {
  if (!UNPRINTABLE.test(text)) return text;
  return text
    .replaceAll("\r\n", "\n")
    .replace(/(\\?)([^\n\t])/gu, (all, lead, char) => (UNPRINTABLE.test(char) ? (lead && slash) + visible(char) : all));
}

const textOf = (quoted: string) => decoded(quoted.slice(1, quoted.lastIndexOf('"'))).replaceAll("\\\\", "\\");

function string(written: string, span: Span): Token {
  const text = textOf(written);
  if (text === "") return errorToken("Lark has no empty string", "leave the alternative empty", span);
  return literalToken(text, shown(written, "\\\\"), span, written.endsWith("i"));
}

function range(written: string, span: Span): Token {
  const ends = (written.match(new RegExp(STRING, "g")) ?? []).map(textOf);
  const [first, last] = ends.map(codePoint);
  return ends.every(isOneCharacter) && first <= last
    ? verbatim(classLeaf([[first, last]], span), shown(written))
    : errorToken("a range runs from one character up to another", 'write it as "a".."z"', span);
}

function count(written: string, span: Span): Token {
  const [min, max = min] = (written.match(/\d+/g) ?? []).map(Number);
  return { ...token("postfix", written, span), count: [min, max] };
}

/** A pattern comes as an `external`, a directive as a `word`, a priority as a `weight`, and `->` or `.` as a `mark`. */
const lex = scanner<Token>(() => [
  as(/\n/, "end"),
  [/[^\S\n]+|\\[^\S\n]*\n/],
  comments("//"),
  comments("#"),
  [pattern`${STRING}[ \t]*\.\.[ \t]*${STRING}`, range],
  [pattern`${STRING}i?`, string],
  [PATTERN, (text, span) => verbatim(token("external", shown(text, ""), span), shown(text, ""))],
  as(/%\w+/, "word"),
  as(/(?:![?]?|[?]!?)(?=[a-z]|_[a-z])/, "prefix"),
  names(/[A-Za-z_]\w*/),
  as(/\.[ \t]*[+-]?\d+/, "weight"),
  [/~[ \t]*\d+(?:[ \t]*\.\.[ \t]*\d+)?/, count],
  as(/->|[.{},]/, "mark"),
  as(/:/, "sign"),
  as(/\|/, "bar"),
  operators(/[()[\]?*+]/),
  [/".*/, unclosedQuote],
  stray("Lark"),
]);

/** A line ends a statement, unless the next one that holds anything opens with a bar. */
export function statementsOf(text: string): { statements: Statement[]; footer: Token[] } {
  const statements: Statement[] = [];
  let above: Token[] = [];
  let isOpen = false;
  for (const each of lex(text)) {
    const last = statements.at(-1);
    if (each.type === "end") isOpen = false;
    else if (last && (isOpen || each.type === "bar")) {
      for (const comment of above.splice(0)) last.comments.push(comment);
      (each.type === "comment" ? last.comments : last.tokens).push(each);
      [last.end, isOpen] = [each.end, true];
    } else if (each.type === "comment") above.push(each);
    else {
      statements.push({ tokens: [each], above, comments: [], start: each.start, end: each.end });
      [above, isOpen] = [[], true];
    }
  }
  return { statements, footer: above };
}

export const isMark = (each: Token | undefined, text: string) => each?.type === "mark" && each.text === text;
