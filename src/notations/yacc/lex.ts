import type { Span } from "../../support/source";
import { as, blockEnd, comments, literalToken, operators, SPACE, stray, strings, UNCLOSED } from "../../syntax/lexemes";
import { blockPattern, type Lexeme, pattern, scanner, stringPattern } from "../../syntax/scanner";
import { commentToken, errorToken, type Token } from "../../syntax/token";
import { goEnd, ocamlEnd, scriptEnd, upTo } from "./code";
import type { Dialect } from "./dialect";

/** What a Bison file holds besides tokens of the grammar. */
export interface Other extends Span {
  readonly type: "code" | "directive" | "section" | "tag" | "number" | "label" | "separator";
  readonly text: string;
}
export type Piece = Token | Other;

/** Strings, characters and comments, in which a brace does not count. A lone quote, as in `1'000`, is none. */
const HIDING = pattern`${stringPattern('"', true)}|'(?:\\.|[^'\\\n])'|(?<!\w)${stringPattern("'", true)}|${blockPattern("/*", "*/")}|\/\/.*|\x60[^\x60\n]*\x60`;
const [BRACES, PROLOGUE] = [/[{}]/, /%\}/].map((marks) => new RegExp(pattern`${HIDING}|${marks}`, "g"));

const LETTERS = new Map([..."abfnrtv"].map((letter, at) => [letter, "\x07\b\f\n\r\t\v"[at]]));

/** C's escapes. A run of numeric ones spells UTF-8 if it can, else a character for each. */
function decode(inner: string): string {
  return inner.replace(
    /(?:\\[0-7]{1,3}|\\x[\da-fA-F]+)+|\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|\\./g,
    (run) => {
      if (run.length === 2 && !/[0-7]/.test(run)) return LETTERS.get(run[1]) ?? run[1];
      if (/^\\u/i.test(run)) return String.fromCodePoint(Number.parseInt(run.slice(2), 16));
      const codes = run.split("\\").slice(1);
      const bytes = Buffer.from(
        codes.map((code) => (code[0] === "x" ? Number.parseInt(code.slice(1), 16) : Number.parseInt(code, 8))),
      );
      return bytes.toString(Buffer.from(bytes.toString()).equals(bytes) ? "utf8" : "latin1");
    },
  );
}

const other =
  (type: Other["type"]) =>
  (text: string, span: Span): Piece => ({ type, text, ...span });

/** Code runs to its closer. Where that is missing, the piece is the opener and all the rest of the file. */
function code(opener: string, endOf: (text: string, from: number) => number) {
  let isClosed = true;
  const extent = (text: string, from: number) => {
    const end = endOf(text, from);
    isClosed = end >= 0;
    return isClosed ? end : text.length;
  };
  const make = (text: string, span: Span): Piece =>
    isClosed
      ? other("code")(text, span)
      : errorToken(`this ${opener} is never closed`, "check the braces, quotes and comments in the code", {
          start: span.start,
          end: span.start + opener.length,
        });
  return [make, extent] as const;
}

function prologueEnd(text: string, from: number): number {
  PROLOGUE.lastIndex = from;
  for (let found = PROLOGUE.exec(text); found; found = PROLOGUE.exec(text))
    if (found[0] === "%}") return PROLOGUE.lastIndex;
  return -1;
}

/** A type such as `<std::vector<int>>`. One that is never closed takes what was searched, to search it once. */
function tagEnd(text: string, from: number): number {
  const near = text.slice(from, from + 500);
  const end = blockEnd(near, 0, /->|\[[<>]|[<>]/g, "<", ">");
  return from + (end < 0 ? near.length : end);
}

const literal = (text: string, span: Span): Token => {
  const written = text.replace(/^_\(\s*|\s*\)$/g, "");
  return literalToken(decode(written.slice(1, -1)), written, span);
};

const BISON = (): Lexeme<Piece>[] => [
  SPACE,
  [/^#line[ \t].*/],
  comments("/*"),
  comments("//"),
  [/%%/, other("section")],
  [/%\{/, ...code("%{", prologueEnd)],
  [/(?:%\?\s*)?\{/, ...code("{", (text, from) => blockEnd(text, from, BRACES, "{", "}"))],
  as(/%empty\b|(?<=[:|]\s{0,80})<empty>/, "empty"),
  [/%[\w-]+/, other("directive")],
  [pattern`_\(\s*${stringPattern('"', true)}\s*\)|${stringPattern('"', true)}|${stringPattern("'", true)}`, literal],
  as(/[A-Za-z_.][\w.-]*/, "name"),
  [/0[xX][\da-fA-F]+|\d+/, other("number")],
  [/</, other("tag"), tagEnd],
  [/\[\s*[\w.-]+\s*\]/, other("label")],
  [/[=,]/, other("separator")],
  as(/:/, "sign"),
  as(/\|/, "bar"),
  as(/;/, "end"),
  UNCLOSED,
  stray("Yacc"),
];

/** A relative's own lexemes come before Bison's. */
const lexer = (own: () => Lexeme<Piece>[]) => scanner<Piece>(() => [...own(), ...BISON()]);

export const lexYacc = lexer(() => []);

const closed = (text: string, from: number) => {
  const end = ocamlEnd(text, from);
  return end < 0 ? text.length : end;
};

export const LEXERS: Readonly<Record<Dialect, typeof lexYacc>> = {
  goyacc: lexer(() => [
    [/%\{/, ...code("%{", upTo(/%\}/))],
    [/\{/, ...code("{", goEnd)],
  ]),
  jison: lexer(() => [
    [/%lex(?![\w-])/, ...code("%lex", upTo(/(?:^|\s)\/lex\b/))],
    [/%options\b.*/, other("directive")],
    [/%\{/, ...code("%{", upTo(/%\}/))],
    [/\{\{/, ...code("{{", upTo(/\}\}(?!\})/))],
    [/\{/, ...code("{", scriptEnd)],
    [/(?:->|→).*/, other("code")],
    // Jison has no escapes.
    strings('"'),
    strings("'"),
    operators(/[()?*+]/),
  ]),
  menhir: lexer(() => [
    [/\(\*/, (text, span) => commentToken(text, "(*", span), closed],
    [/%\{/, ...code("%{", ocamlEnd)],
    [/\{/, ...code("{", ocamlEnd)],
    [/%?\[@/, other("label"), (text, from) => closed(text, text.indexOf("[", from))],
    as(/:=|==/, "sign"),
    as(/[A-Za-z_][\w']*/, "name"),
    [/~/, other("separator")],
    operators(/[()?*+]/),
  ]),
};
