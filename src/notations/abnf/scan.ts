/** RFC 5234, with the case-sensitive strings of RFC 7405. */

import { classLeaf, type Fixture, type Warning } from "../../document/document";
import { codePoint, decodeEscapes } from "../../support/escapes";
import { NOWHERE, type Span } from "../../support/source";
import { codeToken, fromCode } from "../../syntax/classes";
import {
  as,
  comments,
  countOf,
  literalToken,
  names,
  operators,
  proseToken,
  SPACE,
  stray,
  strings,
  UNCLOSED,
  verbatim,
} from "../../syntax/lexemes";
import type { ReadOptions, Scan, Slip } from "../../syntax/notation";
import { scanner } from "../../syntax/scanner";
import { commentToken, errorToken, type Token, token } from "../../syntax/token";
import { expandLists, withoutRepeats } from "./rfc";

/** The rules of RFC 5234's appendix B, which a file may use without defining them. */
export const CORE = new Map([
  ["ALPHA", "%x41-5A / %x61-7A"],
  ["BIT", "%x30-31"],
  ["CHAR", "%x01-7F"],
  ["CR", "%x0D"],
  ["CRLF", "CR LF"],
  ["CTL", "%x00-1F / %x7F"],
  ["DIGIT", "%x30-39"],
  ["DQUOTE", "%x22"],
  ["HEXDIG", "DIGIT / %x41-46 / %x61-66"],
  ["HTAB", "%x09"],
  ["LF", "%x0A"],
  ["LWSP", "*(WSP / CRLF WSP)"],
  ["OCTET", "%x00-FF"],
  ["SP", "%x20"],
  ["VCHAR", "%x21-7E"],
  ["WSP", "SP / HTAB"],
]);

const RADIX = new Map(Object.entries({ b: 2, d: 10, x: 16 }));

function numeric(text: string, span: Span): Token {
  const radix = RADIX.get(text[1].toLowerCase()) ?? 16;
  const parts = text.slice(2).split(/[-.]/);
  const isRange = text.includes("-");
  const isValid = parts.every((part) => part && [...part].every((digit) => Number.parseInt(digit, 36) < radix));
  if (!isValid || (isRange && parts.length > 2))
    return errorToken(
      "this value is not valid",
      "write one value, a range or a sequence: %x41, %x41-5A or %x0D.0A",
      span,
    );
  const chars = parts.flatMap((part) => fromCode(part, radix) ?? []);
  if (chars.length < parts.length) return codeToken(undefined, span);
  if (!isRange) return verbatim(token("literal", chars.join(""), span), text);
  const [first, last] = chars.map(codePoint);
  if (first > last) return errorToken("this range runs backwards", "put the lower value first", span);
  return verbatim(classLeaf([[first, last]], span), text);
}

function string(text: string, span: Span): Token {
  const value = text.slice(text.indexOf('"') + 1, -1);
  return literalToken(value, text, span, !/^%s/i.test(text));
}

function repeat(text: string, span: Span): Token {
  const [min, max = min] = text.split(/[*#]/);
  return { ...token("prefix", text, span), count: [Number(min), max === "" ? Infinity : Number(max)] };
}

function escapedString(text: string, span: Span): Token {
  const value = text.slice(text.indexOf('"') + 1, -1);
  return value.includes("\\") ? token("literal", decodeEscapes(value), span) : string(text, span);
}

const lexerWith = (hasEscapes: boolean) =>
  scanner<Token>(() => [
    SPACE,
    comments(";"),
    // The foot and the head of a page, in a grammar that is pasted from an RFC.
    [
      /(?<=^|\f)(?:\S.{0,100}\[Page \d+\]|RFC \d+ {2}.{0,100}\d{4})(?=[ \t]*$)/,
      (text, span) => commentToken(`; ${text}`, ";", span),
    ],
    as(/=\/|=|::?=/, "sign"),
    names(/[A-Za-z][\w-]*/),
    [/"""(?=[\s;]|$)/, (_, span) => token("literal", '"', span)],
    hasEscapes ? [/(?:%[sSiI])?"(?:\\.|[^"\\\n])*"/, escapedString] : [/(?:%[sSiI])?"[^"\n]*"/, string],
    [strings("'")[0], (text, span) => token("literal", text.slice(1, -1), span)],
    [/%[bBdDxX][\dA-Za-z.-]*/, numeric],
    [/\d*#\d*/, repeat],
    [/\d*\*\d*|\d+/, repeat],
    [/<[^>]{0,2000}>/, (text, span) => proseToken(text.slice(1, -1), span)],
    operators(/[()[\]]/),
    as(/[/|]/, "bar"),
    UNCLOSED,
    stray("ABNF"),
  ]);
export const lexAbnf = lexerWith(false);
const lexEscaped = lexerWith(true);

/** ABNF has no escapes. They are read only in a file that has `\"`, and fewer errors with them. */
function lexEither(text: string): { lexed: Token[]; doubts: Warning[] } {
  const errors = (tokens: readonly Token[]) => countOf(tokens, ({ type }) => type === "error");
  const own = lexAbnf(text);
  const other = text.includes('\\"') && errors(own) > 0 ? lexEscaped(text) : own;
  const lexed = other !== own && errors(other) < errors(own) ? other : own;
  const mark = lexed === own ? /^"(?:\\[nrt\\])+"$/ : /\\/;
  const span = lexed.find(({ type, start, end }) => type === "literal" && mark.test(text.slice(start, end)));
  const message = `ABNF has no escapes, ${lexed === own ? "so this backslash is read as itself" : 'but this file has \\", so its backslashes are read as such'}`;
  const help = "write %x0A for a line end, %x22 for a quote and %x5C for a backslash";
  return { lexed, doubts: span ? [{ message, span, help, isDoubt: true }] : [] };
}

/** Whether a token is one that EBNF would not have. */
export function isOwnToAbnf({ type, text, written }: Token): boolean {
  if (type === "name") return CORE.has(text);
  return type === "literal" || type === "class"
    ? written?.[0] === "%"
    : type === "prefix" || (type !== "comment" && type !== "error" && type !== "external" && text.includes("/"));
}

/** Whether what follows a `;` shows it to be the end of an EBNF rule, rather than the start of a comment. */
export const isTerminator = (rest: string) => /^\s*(?:$|\(\*|\/[/*]|[\w -]+=)/.test(rest);

/** What ABNF can read, but its authors would seldom write. */
function slipsOf(text: string, tokens: readonly Token[]): Slip[] {
  const isGlued = (at: number) =>
    tokens[at].end === tokens[at + 1]?.start && !["close", "bar"].includes(tokens[at + 1].type);
  const hasCounts = tokens.some(({ type }, at) => type === "prefix" && isGlued(at));
  const isOdd = ({ type, text: mark, start }: Token, at: number) => {
    const before = tokens[at - 1];
    if (type === "comment")
      return (
        isTerminator(mark) &&
        before !== undefined &&
        before.type !== "comment" &&
        (!hasCounts || !text.slice(before.end, start).includes("\n"))
      );
    return (type === "prefix" && !isGlued(at)) || (type === "bar" && mark === "|" && !hasCounts);
  };
  const single = tokens.filter(({ type, start }) => type === "literal" && text[start] === "'").slice(0, 1);
  return [...single, ...tokens.filter(isOdd)].map((span) => ({ kind: "foreign mark", span }));
}

export function scanAbnf(text: string, options: ReadOptions): Scan {
  const { lexed, doubts } = lexEither(text);
  const fixtures: Fixture[] = [];
  const tokens = expandLists(withoutRepeats(lexed, fixtures), options);
  const heads = (sign: RegExp) =>
    tokens.filter((_, at) => tokens[at + 1]?.type === "sign" && sign.test(tokens[at + 1].text));
  const defined = new Set(heads(/=$/).map((head) => head.text.toLowerCase()));
  const warnings = heads(/\/$/)
    .filter((head) => defined.size < defined.add(head.text.toLowerCase()).size)
    .map(
      (span): Warning => ({ message: `${span.text} is only added to with =/, so it has no other alternatives`, span }),
    );
  const list = lexed.find(({ type, text }) => type === "prefix" && text.includes("#"));
  if (list)
    warnings.push({
      message: "# lists are printed written out",
      span: list,
      lost: "the # lists",
      ifPrinted: true,
      target: "rfc",
    });
  const core = lexAbnf([...CORE].map(([name, body]) => `${name} = ${body}\n`).join(""));
  return {
    fixtures,
    tokens,
    warnings: [...doubts, ...warnings],
    slips: slipsOf(text, lexed),
    builtin: core.map((each) => ({ ...each, ...NOWHERE })),
    caseBlind: true,
    redefinition: "is an error",
    conventions: { names: "the same in either case", strings: "match either case, unless marked %s" },
  };
}
