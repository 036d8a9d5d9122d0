/** The notation of the W3C's standards, as section 6 of XML 1.0 defines it. */

import type { Warning } from "../../document/document";
import type { Span } from "../../support/source";
import { codeToken, fromCode, HASH_CLASSES } from "../../syntax/classes";
import {
  as,
  classes,
  comments,
  names,
  operators,
  SPACE,
  stray,
  strings,
  UNCLOSED,
  verbatim,
  withDescriptions,
} from "../../syntax/lexemes";
import type { Scan } from "../../syntax/notation";
import { LETTERS, pattern, scanner, TYPOGRAPHIC } from "../../syntax/scanner";
import { type Token, token } from "../../syntax/token";
import { droppedNumbers } from "../plain/layout";

export const NAME = pattern`[${LETTERS}]+(?:[-.][${LETTERS}]+)*`;

const remark = (text: string, span: Span): Token => ({
  ...token("comment", ` ${text.trim()} `, span),
  mark: "/*",
});

/** A rule's number comes as a `word`, and a word that lacks only its closing quote as a literal with no `written`. */
export const lexW3c = scanner<Token>([
  SPACE,
  [/#x[\da-fA-F]+/, (text, span) => verbatim(codeToken(fromCode(text.slice(2), 16), span), text)],
  ...["/*", "//", "#"].map((mark) => comments(mark)),
  comments(";", String.raw`(?<=^[ \t]{0,80});(?=.*\S)`),
  as(pattern`\[\d{1,6}[a-z]{0,2}\](?<=^[ \t]{0,80}\S{1,10})(?=\s{0,80}${NAME}\s*::=)`, "word"),
  [/\[ ?(?:[wW][fF][cC]|[vV][cC]|NSC|CONSTRAINT): [^\]\n]*\]|@(?:terminals|pass).*|<\?[A-Z]+\?>/, remark],
  as(/::=/, "sign"),
  as(/[εϵ](?!\w)/, "empty"),
  names(NAME),
  strings('"'),
  strings("'"),
  [TYPOGRAPHIC, (text, span) => ({ ...token("literal", text.slice(1, -1), span), written: "" })],
  [/["']\w+(?=[ \t]*$)/, (text, span) => token("literal", text.slice(1), span)],
  classes(/\[\^?\]\]|\[[^\]\n]+\]/, HASH_CLASSES),
  operators(/[()?*+]/),
  as(/\|/, "bar"),
  as(/-/, "minus"),
  as(/;/, "end"),
  UNCLOSED,
  stray("W3C's notation"),
]);

export function scanW3c(text: string): Scan {
  const tokens = lexW3c(text);
  const number = tokens.find(({ type }) => type === "word");
  const section = tokens.find(({ type, start }) => type === "comment" && "@<".includes(text[start]));
  const unclosed = tokens.filter(({ type, written }) => type === "literal" && written === undefined);
  const warnings: Warning[] = [
    ...(number ? [droppedNumbers(number)] : []),
    ...(section
      ? [{ message: "this directive becomes a comment", span: section, lost: "the directives", ifPrinted: true }]
      : []),
    ...unclosed.map((span) => ({
      message: "this quote is never closed, and is read to the end of the line",
      span,
      help: "close it",
    })),
  ];
  const conventions = { backslash: "an ordinary character", "rule numbers": number ? "yes" : "no" };
  return {
    tokens: withDescriptions(
      text,
      tokens.filter(({ type }) => type !== "word"),
    ),
    warnings,
    conventions,
  };
}
