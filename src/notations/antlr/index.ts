import type { Document } from "../../document/document";
import { printer } from "../../print/print";
import { must } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import type { Limits } from "../../support/limits";
import type { Notation, Pieces, Printed, Sample } from "../../syntax/notation";
import { carried } from "./classes";
import { restoreEnds } from "./ends";
import { objections } from "./objections";
import { NO_RULES, scanAntlr } from "./scan";
import { style } from "./style";

const shared = printer(style);

/** The comments between the grammar's header and its first rule stay below that header. */
function withHeadings(document: Document): Document {
  const { header, preamble, source, rules, notation } = document;
  if (notation !== "antlr" || preamble.length === 0) return document;
  const top = source.text.indexOf(preamble[0].split("\n")[0]);
  const comments = [...header.filter(({ start }) => start > top), ...rules[0].comments];
  return {
    ...document,
    header: header.filter(({ start }) => start < top),
    rules: [{ ...rules[0], comments }, ...rules.slice(1)],
  };
}

function print(given: Document, limits: Limits): Printed {
  if (given.dialect === NO_RULES) {
    const message = "this file has no parser rules of its own, so it is printed as it was";
    return { text: carried(given.source.text), warnings: given.symbols ? [{ message, isNote: true }] : [] };
  }
  const { document, warnings } = restoreEnds(withHeadings(given));
  const printed = shared.print(document, limits);
  const isAsRead = given.notation === "antlr" && !given.symbols;
  return { ...printed, warnings: [...warnings, ...(isAsRead ? [] : objections(must(printed.document), limits))] };
}

function pieces(given: Document, limits: Limits): Pieces {
  const { document, warnings } = restoreEnds(given);
  for (const { lost, span } of warnings) {
    const help = "write the result to another file with -o";
    throw new Refusal({ message: `not written, since the file would lose ${lost}`, span, help });
  }
  const made = shared.pieces(document, limits);
  return given.dialect === NO_RULES ? { ...made, rule: ({ start, end }) => given.source.text.slice(start, end) } : made;
}

/** A grammar's header, on a line of its own or before a rule: `lexer grammar Words;`. */
const DECLARATION = /^[ \t]*(?:(?:lexer|parser|tree)\s+)?grammar\s+[^\s;:=]+\s*;/m;
/** What only token rules have: `fragment DIGIT :`, `INT : [0-9]+ ;`, `-> skip ;`. */
const TOKEN_RULE = /^fragment\s+\w+\s*:|^[A-Z_]+\s*:\s*(?:\[\S*\w-\w|~).*;|-> *(?:skip *;|channel\()/m;

function claim({ code, opening, sign, angled, extension }: Sample): number | undefined {
  // ANTLR has no comments that open with #.
  const hasTokenRules = () => TOKEN_RULE.test(code) && !/^# /m.test(opening);
  const isLikely = sign === ":" && !angled && (/^\.g4?$/.test(extension) || hasTokenRules());
  return isLikely || DECLARATION.test(code) ? Infinity : undefined;
}

export const antlr: Notation = {
  name: "antlr",
  extensions: [".g4"],
  claim,
  scan: scanAntlr,
  print,
  pieces,
  support: shared.support,
};
