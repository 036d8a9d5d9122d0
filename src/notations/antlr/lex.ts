import { ESCAPE } from "../../support/escapes";
import type { Span } from "../../support/source";
import { as, blockEnd, comments, literalToken, operators, SPACE, stray } from "../../syntax/lexemes";
import { blockPattern, LETTERS, type Lexeme, pattern, scanner, stringPattern } from "../../syntax/scanner";
import { errorToken, type Token, token } from "../../syntax/token";

/** What an ANTLR file holds besides tokens of the grammar. A `set` is in a token rule, `arguments` in a parser rule. */
export interface Other extends Span {
  readonly type: "code" | "arguments" | "set" | "options" | "number" | "punctuation";
  readonly text: string;
}
export type Piece = Token | Other;

export const isTokenName = (name: string) => name[0] !== name[0].toLowerCase();
export const isMark = (piece: Piece | undefined, text: string) => piece?.text === text && piece.type !== "literal";

/** Escapes and strings, in which a bracket does not count. Nor does a brace in a comment. */
const QUOTED = pattern`\\.|${stringPattern('"', true)}|${stringPattern("'", true)}`;
const BRACES = new RegExp(pattern`${QUOTED}|${blockPattern("/*", "*/")}|\/\/.*|[{}]`, "g");
const BRACKETS = new RegExp(pattern`${QUOTED}|[[\]]`, "g");
const SET = /\[(?:[^\]\\\n]|\\.)*\]/y;

/** The character that `\n`, `\u00e9` or `\u{1F600}` stands for. Any other mark stands for itself. */
export function characterOf(sequence: string): string | undefined {
  if (sequence.length === 2) return "\n\r\t\b\f"["nrtbf".indexOf(sequence[1])] ?? /\W/.exec(sequence[1])?.[0];
  const point = sequence[1] === "u" ? Number.parseInt(sequence.replace(/[\\u{}]/g, ""), 16) : Infinity;
  return point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
}

function literal(written: string, span: Span): Token {
  const inner = written.slice(1, -1);
  const bad = inner.match(ESCAPE)?.find((each) => characterOf(each) === undefined);
  if (bad) return errorToken(`${bad} is no escape in ANTLR`, "write a character as \\u0041 or \\u{1F600}", span);
  const text = inner.replace(ESCAPE, (each) => characterOf(each) ?? each);
  return literalToken(text, written, span);
}

const other =
  (type: Other["type"]) =>
  (text: string, span: Span): Piece => ({ type, text, ...span });

/** What `[` opens depends on whose body it is in, so the lexer follows the rules' names. */
let [lastName, inBody, inTokenRule] = ["", false, false];

/** A block runs to its closer. Where that is missing, the piece is an error and takes the rest of the file. */
function block(opener: RegExp, type: () => Other["type"], endOf: (text: string, from: number) => number) {
  let end = 0;
  const make = (text: string, span: Span): Piece =>
    end >= 0
      ? other(type())(text, span)
      : errorToken(`this ${text[0]} is never closed`, "check the brackets and quotes after it", {
          start: span.start,
          end: span.start + 1,
        });
  const extent = (text: string, from: number) => {
    end = endOf(text, from);
    return end >= 0 ? end : text.length;
  };
  return [opener, make, extent] satisfies Lexeme<Piece>;
}

function bracketEnd(text: string, from: number): number {
  if (!inTokenRule) return blockEnd(text, from, BRACKETS, "[", "]");
  SET.lastIndex = from;
  return SET.test(text) ? SET.lastIndex : -1;
}

function name(text: string, span: Span): Token {
  if (text !== "options") lastName = text;
  return token("name", text, span);
}

function boundary(text: string, span: Span): Token {
  inTokenRule = text === ":" && (inBody ? inTokenRule : isTokenName(lastName || "x"));
  inBody = text === ":";
  return token(text === ":" ? "sign" : "end", text, span);
}

const lex = scanner<Piece>(() => [
  SPACE,
  comments("/*"),
  comments("//"),
  block(
    /\{/,
    () => "code",
    (text, from) => blockEnd(text, from, BRACES, "{", "}"),
  ),
  block(/\[/, () => (inTokenRule ? "set" : "arguments"), bracketEnd),
  [stringPattern("'", true), literal],
  [/<[^<>]*>/, other("options")],
  [/\d+/, other("number")],
  [pattern`[${LETTERS}][${LETTERS}\u00b7\u0300-\u036f]*`, name],
  [/::|->|\+=|\.\.|[=,.~#@]/, other("punctuation")],
  [/[:;]/, boundary],
  as(/\|/, "bar"),
  operators(/[()?*+]/),
  [
    /'.*/,
    (_, { start }) => errorToken("this quote is never closed", "close it on its line", { start, end: start + 1 }),
  ],
  stray("ANTLR"),
]);

export function lexAntlr(text: string, offset = 0): Piece[] {
  [lastName, inBody, inTokenRule] = ["", false, false];
  return lex(text, offset);
}
