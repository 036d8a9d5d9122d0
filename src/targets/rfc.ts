/** ABNF as RFC 5234 and RFC 7405 define it. Our reader takes more, so an ABNF file is judged by its text. */

import { type Comment, commentsOf, type Document, isLeaf, type Leaf, type Rule } from "../document/document";
import { placesOf } from "../document/edit";
import { mapRule } from "../document/map";
import { lexAbnf } from "../notations/abnf/scan";
import { escapeCharacter } from "../support/escapes";
import type { Span } from "../support/source";
import type { Token } from "../syntax/token";
import { missingRules } from "./shared/missing";
import type { Objection, Target } from "./target";

/** A string may hold the space and what is visible in ASCII. A comment may hold a tab too. */
const NOT_IN_STRING = /[^ -~]/u;
const NOT_IN_COMMENT = /[^\t -~]/gu;

const isLegal = (name: string) => /^[A-Za-z][A-Za-z\d-]*$/.test(name);

type Fault = readonly [code: string, message: string, help: string];

/** What is wrong with one token of a definition. */
function faultOf(each: Token, before: Token | undefined, text: string): Fault | undefined {
  const written = text.slice(each.start, each.end);
  const foreign = (message: string, help: string): Fault => ["foreign-syntax", message, help];
  if (each.type === "comment") return undefined;
  if (each.type === "prefix" && written.includes("#"))
    return ["list-operator", "a # list is HTTP's, and no part of RFC 5234", "write it out with --for rfc"];
  if (NOT_IN_STRING.test(written) && each.type !== "error" && !each.prose)
    return ["non-ascii", "a string can hold only the space and visible ASCII", "write the characters as %x values"];
  if (each.type === "bar" && written !== "/") return foreign("ABNF parts alternatives with /", "write /");
  if (each.type === "sign" && written[0] !== "=") return foreign("ABNF defines a rule with =", "write =");
  if (each.type === "literal" && /^(?:'|""")/.test(written))
    return foreign("ABNF has no such quotes", 'write "…", and %x22 for a double quote');
  if (before?.type === "prefix" && before.end < each.start)
    return foreign("nothing may stand between a count and what it repeats", "close the gap");
  if (before && text[each.start - 1] === "\n")
    return foreign("a line that goes on with a rule must begin with a space", "indent it");
  return undefined;
}

function* inDefinitions(document: Document): Generator<Objection> {
  const { text } = document.source;
  const places = placesOf(document).map((place) => ({
    place,
    tokens: lexAbnf(text.slice(place.start, place.end), place.start),
  }));
  const adds = (tokens: readonly Token[]) => tokens.find(({ type }) => type === "sign")?.text === "=/";
  const bases = new Map(
    places.toReversed().flatMap(({ place, tokens }) => (adds(tokens) ? [] : [[place.rule, tokens[0]]])),
  );
  for (const { place, tokens } of places) {
    const [{ rule }, [span]] = [place, tokens];
    const [rules, base] = [[rule.name], bases.get(rule)];
    if (!base && place.start === rule.start) {
      const message = `${rule.name} is added to with =/, but no rule defines it with =`;
      yield { code: "missing-definition", message, span, rules, help: "write = here" };
    } else if (base && base !== span && !adds(tokens)) {
      const notes = [{ message: "it is first defined here", span: base }];
      const help = place.isCopy ? "remove this copy" : "rename one, or add alternatives with =/";
      yield { code: "duplicate-rule", message: `${span.text} is defined already`, span, rules, notes, help };
    }
    for (const [at, each] of tokens.entries()) {
      const [code, message = "", help] = faultOf(each, tokens[at - 1], text) ?? [];
      if (code) yield { code, message, span: each, rules, help };
      else if (each.prose && NOT_IN_STRING.test(each.text)) yield oddProse(each, rules);
    }
  }
}

const PROSE = "a description can hold only the space and visible ASCII, on one line";

function oddProse(span: Span, rules: readonly string[]): Objection {
  return { code: "non-ascii", message: PROSE, span, rules, help: "reword it" };
}

function* inComments({ header, footer, rules, source }: Document): Generator<Objection> {
  const loose = [...header, ...footer].map((comment) => ({ comment, names: [] }));
  const owned = rules.flatMap((rule) => commentsOf(rule).map((comment) => ({ comment, names: [rule.name] })));
  for (const { comment, names } of [...loose, ...owned]) {
    const at = source.text.slice(comment.start, comment.end).trimEnd().search(NOT_IN_COMMENT);
    const span = { start: comment.start + at, end: comment.start + at + 1 };
    const message = "a comment can hold only ASCII";
    if (at >= 0) yield { code: "non-ascii", message, span, rules: names, help: "reword it, or use an escape" };
  }
}

/**
 * From another notation all is printed afresh, and an external symbol becomes a description. A declared token is a rule
 * of another document.
 */
function objections(document: Document): Objection[] {
  const isOwn = document.notation === "abnf";
  const declared = new Set(document.givenTokens?.map((name) => name.toLowerCase()));
  const isTaken = ({ prose, text }: Leaf) => !isOwn || prose === true || declared.has(text.toLowerCase());
  const help = "mend the name, or declare it with --tokens if another document defines it";
  const missing = missingRules(document, "RFC 5234", isTaken).map((each) => ({ ...each, help }));
  if (!isOwn) return missing;
  const names = document.rules
    .filter(({ name, implied }) => !implied && !isLegal(name))
    .map((rule) => ({
      code: "illegal-name",
      message: `${rule.name} is no name in ABNF, which takes a letter and then letters, digits and hyphens`,
      span: rule,
      rules: [rule.name],
      help: "rename it with --for rfc",
    }));
  return [...missing, ...names, ...inDefinitions(document), ...inComments(document)];
}

const inAscii = (comments: readonly Comment[]) =>
  comments.map((each) => ({ ...each, text: each.text.replace(NOT_IN_COMMENT, escapeCharacter) }));

/** The printer writes strict ABNF, so a mend is to print a rule again, without the spellings that are refused. */
function reprinted(rule: Rule): Rule {
  const isOdd = (written = "") => NOT_IN_STRING.test(written);
  const { alternatives } = mapRule(rule, {
    item: (item) => [isLeaf(item) && isOdd(item.written) ? { ...item, written: undefined } : item],
  });
  return {
    ...rule,
    comments: inAscii(rule.comments),
    alternatives: alternatives.map((each) => ({ ...each, comments: each.comments && inAscii(each.comments) })),
  };
}

export const rfc: Target = {
  name: "rfc",
  summary: "write strict ABNF",
  notation: "abnf",
  objections,
  mend(document, { because, isWanted = () => true }) {
    const all = objections(document).filter(({ code, rules }) => isWanted(code, rules));
    const hasMend = ({ code, message }: Objection) => code !== "undefined-symbol" && message !== PROSE;
    const mended = all.filter(hasMend);
    for (const { rules, message } of mended) for (const name of rules) because(name, message);
    const touched = new Set(mended.flatMap(({ rules }) => rules));
    const hasLoose = mended.some(({ rules }) => rules.length === 0);
    return {
      document: {
        ...document,
        rules: document.rules.map((rule) => (touched.has(rule.name) ? reprinted(rule) : rule)),
        header: hasLoose ? inAscii(document.header) : document.header,
        footer: hasLoose ? inAscii(document.footer) : document.footer,
        fixtures: document.fixtures.filter(({ copyOf }) => copyOf === undefined),
        renamed: new Set(mended.flatMap(({ code, rules }) => (code === "illegal-name" ? rules : []))),
      },
      left: all.filter((each) => !hasMend(each)),
    };
  },
};
