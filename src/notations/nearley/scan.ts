import { classLeaf, type Warning } from "../../document/document";
import { type ClassSyntax, complement, setOfCharacters, shorthand } from "../../grammar/charset";
import { meaningOf, visibleCode } from "../../support/escapes";
import type { Span } from "../../support/source";
import { as, classes, comments, literalToken, names, operators, SPACE, stray, verbatim } from "../../syntax/lexemes";
import type { ReadOptions, Scan } from "../../syntax/notation";
import { blockPattern, pattern, scanner, stringPattern, unclosedQuote } from "../../syntax/scanner";
import { errorToken, operatorToken, type Token, token } from "../../syntax/token";
import { expandMacros } from "./macros";

/** The names that each of nearley's own files defines. */
const BUILTIN = new Map([
  ["whitespace.ne", "_ __ wschar"],
  ["number.ne", "unsigned_int int unsigned_decimal decimal percentage jsonfloat"],
  ["string.ne", "dqstring sqstring btstring dstrchar sstrchar strescape"],
  ["postprocessors.ne", ""],
]);

const IN_A_LINE = complement(setOfCharacters("\n\r\u2028\u2029"));

const meaning = (sequence: string) => (sequence === "\\b" ? "\b" : (meaningOf(sequence) ?? sequence[1]));
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/g;

const REGEXP_CLASSES: ClassSyntax = { escape: ESCAPE, meaning: (sequence) => shorthand(sequence) ?? meaning(sequence) };

function string(text: string, span: Span): Token {
  const inner = text.replace(/i$/, "").slice(1, -1);
  const value = text[0] === "`" ? inner : inner.replace(ESCAPE, meaning);
  return literalToken(value, text, span, text.endsWith("i"));
}

/** Code and directives come as a `word`, a macro's brackets as `open` and `close`, and `$x` as a name. */
export const lexNearley = scanner<Token>(() => [
  SPACE,
  comments("#"),
  [
    pattern`(?:@\s*)?${blockPattern("{%", "%}")}`,
    (text, span) =>
      text.endsWith("%}")
        ? token("word", "", span)
        : errorToken("this code is never closed", "end it with %}", { start: span.start, end: span.start + 2 }),
  ],
  as(/@(?:include|builtin)\s*"[^"\n]*"|@\w+\s+[\w?+]+/, "word"),
  as(/[=-]+>/, "sign"),
  as(/null(?![\w?+])/, "empty"),
  names(/\$?[\w?+]+/),
  [/%[\w?+]+/, (text, span) => token("external", text.slice(1), span)],
  [pattern`(?:${stringPattern('"', true)}|\x60[^\x60]*\x60)(?:i(?!\w))?`, string],
  as(/(?<=[\w?+])(?<!:[?+])\[/, "open"),
  as(/\]/, "close"),
  classes(/\[(?:\\.|[^\\\n])[^\]\\\n]*(?:\\.[^\]\\\n]*)*\]/, REGEXP_CLASSES),
  [/\./, (text, span) => verbatim(classLeaf(IN_A_LINE, span), text)],
  [/:[?*+]/, (text, span) => operatorToken(text[1], span)],
  operators(/[()]/),
  as(/\|/, "bar"),
  as(/,/, "comma"),
  [/".*/, unclosedQuote],
  stray("nearley"),
]);

export function scanNearley(text: string, options: ReadOptions): Scan {
  const lexed = lexNearley(text);
  const [words, warnings] = [lexed.filter(({ type }) => type === "word"), [] as Warning[]];
  const isImport = (each: Token) => /^@(?:include|builtin)/.test(each.text);
  const code = words.find((each) => !isImport(each));
  if (code)
    warnings.push({
      message: "only the rules are printed, without the code",
      span: code,
      lost: "the code",
      ifPrinted: true,
    });
  const preamble = words.filter(isImport).map((each) => each.text.replace(/\s+/, " "));
  const supplied = preamble.map((line) => (line.startsWith("@builtin") ? BUILTIN.get(line.split('"')[1]) : undefined));
  const known = new Set(supplied.flatMap((list) => list?.split(" ") ?? []));
  const tokens = expandMacros(
    text,
    lexed.filter(({ type }) => type !== "word"),
    options,
    warnings,
  );

  const signs = lexed.flatMap(({ type, start }, at) =>
    type === "sign" ? { start, isMacro: lexed[at - 1]?.type === "close" } : [],
  );
  const macros = signs.flatMap(({ start, isMacro }, at) =>
    isMacro ? { start, end: signs[at + 1]?.start ?? Infinity } : [],
  );
  const isInMacro = (offset: number) => macros.some(({ start, end }) => start < offset && offset < end);
  const lexical = tokens.filter(({ type, prose }) => type === "external" && !prose).map((each) => each.text);
  return {
    tokens,
    warnings,
    preamble,
    fixtures: [
      ...words.flatMap(({ start, end }) =>
        text[start] === "{" && !isInMacro(start) ? { start, end, what: "the code" } : [],
      ),
      ...tokens.flatMap(({ type, start, end }) =>
        type === "open" && /\w/.test(text[start]) && !isInMacro(start) ? { start, end, what: "the macros" } : [],
      ),
    ],
    spellings: new Map(
      tokens.flatMap(({ prose, text: name, start, end }) =>
        prose && !text.slice(start, end).includes("$") ? [[name, visibleCode(text.slice(start, end))]] : [],
      ),
    ),
    declared: [...new Set(lexical)],
    isKnown: (name) => known.has(name) || supplied.includes(undefined),
  };
}
