/** Takes the grammar out of an ANTLR file: its parser rules, with tokens for terminals. */

import type { Fixture, Warning } from "../../document/document";
import type { Mark } from "../../document/precedence/declared";
import { groupBy } from "../../support/collections";
import { type Diagnostic, Refusal } from "../../support/diagnostic";
import { tokenBudget } from "../../support/limits";
import { NOWHERE, type Span } from "../../support/source";
import { listOf } from "../../support/wording";
import { assemble } from "../../syntax/assemble";
import type { ReadOptions, Sample, Scan } from "../../syntax/notation";
import { checkOperators } from "../../syntax/operators";
import { operatorToken, type Token, token } from "../../syntax/token";
import { ASSOCIATIVITY, group, PREDICATES, parserRule } from "./bodies";
import { carried } from "./classes";
import { findEnds } from "./ends";
import { isTokenName, type Piece } from "./lex";
import { lexerFrom } from "./lexer";
import { gather, type Outline, outline, type WrittenRule } from "./outline";
import { vocabularyOf } from "./vocabulary";

/** The dialect of a file with no parser rules of its own, whose one rule is ours. */
export const NO_RULES = "no parser rules";

/** The header and the runs of token rules, each with its comments, as text; and the comments of the parser rules. */
function divide(text: string, { parts, comments }: Outline) {
  const runs: { kind: string; start: number; end: number }[] = [];
  const loose: Token[] = [];
  const add = (kind: string, { start, end }: Span) => {
    const last = runs.at(-1);
    if (last?.kind === kind) last.end = Math.max(last.end, end);
    else runs.push({ kind, start, end });
  };
  let at = 0;
  for (const comment of comments) {
    for (; parts[at]?.start < comment.start; at++) add(parts[at].kind, parts[at]);
    const previous = parts[at - 1];
    const trails =
      previous && (comment.start < previous.end || !text.slice(previous.end, comment.start).includes("\n"));
    const kind = previous && (trails ? previous : (parts[at] ?? previous)).kind;
    if (!kind || kind === "parser") loose.push(comment);
    else add(kind, comment);
  }
  for (const part of parts.slice(at)) add(part.kind, part);
  const textsOf = (kind: string) =>
    runs.flatMap((run) => (run.kind === kind ? carried(text.slice(run.start, run.end)) : []));
  return { loose, preamble: textsOf("header"), postamble: textsOf("lexer") };
}

/** ANTLR heeds `<assoc=right>` only where it opens an alternative. */
function rightMarks({ body, source }: WrittenRule): Mark[] {
  return (source ? [] : body).flatMap(({ type, text, start, end }, at) =>
    type === "options" && /\bassoc\s*=\s*right\b/.test(text)
      ? { start, end, anchor: /^(?:sign|bar)$/.test(body[at - 1].type) ? start : -1 }
      : [],
  );
}

function fixtureWarnings(fixtures: readonly Fixture[]): Warning[] {
  const lost = listOf([...new Set(fixtures.map(({ what }) => what ?? ""))]);
  const predicates = fixtures.filter(({ what }) => what === PREDICATES);
  const help = fixtures.some(({ what }) => what === ASSOCIATIVITY)
    ? "--precedence turns the associativity into layers of rules"
    : undefined;
  const ignored = predicates.length > 1 ? `this predicate and ${predicates.length - 1} more are` : "this predicate is";
  return [
    ...predicates.slice(0, 1).map((span) => ({
      message: `${ignored} ignored, so the grammar may have words that the parser refuses`,
      span,
    })),
    ...fixtures
      .slice(0, 1)
      .map((span) => ({ message: `the rules are printed without ${lost}`, span, help, lost, ifPrinted: true })),
  ];
}

function refuseRepeats({ rules }: Outline): void {
  for (const [name, [first, second]] of groupBy(rules, ({ head }) => head.text)) {
    if (!second) continue;
    const notes = [{ message: "it is first defined here", span: first.head }];
    throw new Refusal({ message: `${name} is defined already`, span: second.head, notes, help: "join them with |" });
  }
}

/** Token rules are read only on demand, but one that is broken is not carried into the output. */
function refuseUnbalanced({ rules }: Outline, options: ReadOptions): void {
  const errors: Diagnostic[] = [];
  const isBracket = (piece: Piece): piece is Token => piece.type === "open" || piece.type === "close";
  for (const { head, body } of rules)
    if (isTokenName(head.text)) checkOperators(body.filter(isBracket), errors, options);
  if (errors.length > 0) throw new Refusal(errors);
}

export function scanAntlr(text: string, options: ReadOptions, { open }: Sample): Scan {
  const file = outline(text);
  refuseRepeats(file);
  refuseUnbalanced(file, options);
  const { rules, declared, warnings, isCaseless } = gather(file, open);
  const tokenRules = rules.filter(({ head }) => isTokenName(head.text));
  const parserRules = rules.filter(({ head }) => !isTokenName(head.text));
  const symbols = parserRules.flatMap(({ body }) =>
    body.filter((_, at) => body[at - 1]?.text !== "#" || body[at - 1].type === "literal"),
  );
  const isLabel = (at: number) => symbols[at + 1]?.type === "punctuation" && symbols[at + 1].text.endsWith("=");
  const vocabulary = vocabularyOf(
    tokenRules,
    declared,
    symbols.filter((_, at) => !isLabel(at)),
    tokenBudget(options),
  );

  /** Errors are told in the rule's own file. After that, an imported rule has no place in this one. */
  function checked({ source }: WrittenRule, tokens: Token[]): Token[] {
    if (!source) return tokens;
    const { errors } = assemble(source.text, tokens, options);
    if (errors.length > 0) throw new Refusal(errors, source);
    return tokens.map((each) => ({ ...each, ...NOWHERE }));
  }
  const [fixtures, theirs]: Fixture[][] = [[], []];
  const own = parserRules.flatMap((rule) => (rule.source ? [] : [parserRule(rule, vocabulary, fixtures)]));
  const imported = parserRules.flatMap((rule) =>
    rule.source ? [checked(rule, parserRule(rule, vocabulary, theirs))] : [],
  );
  if (options.precedence && theirs.some(({ what }) => what === ASSOCIATIVITY))
    warnings.push({ message: "the associativity of imported rules is ignored", span: file.imports[0] });
  if (theirs.some(({ what }) => what === PREDICATES))
    warnings.push({ message: "the predicates of imported rules are ignored", span: file.imports[0] });
  const { ends, start, keep, warnings: endWarnings } = findEnds(own, imported);

  /** Stands in for the parser rules: the first imported one, or else any run of tokens. */
  function standIn(): Token[] {
    const span = file.name ?? rules[0].head;
    const all = vocabulary.all(span).map((each) => [each]);
    const body = imported.length > 0 ? [token("name", imported[0][0].text, span)] : group(all, span);
    const name = imported.some(([head]) => head.text === "text") ? "text'" : "text";
    const loop = imported.length > 0 ? [] : [operatorToken("*", span)];
    return [token("name", name, span), token("sign", ":", span), ...body, ...loop];
  }
  const { loose, preamble, postamble } = divide(text, file);
  const hasNoRules = own.length === 0 && rules.length > 0;
  const isIncomplete = warnings.length > 0;
  return {
    tokens: hasNoRules ? standIn() : [...own.flat(), ...loose].sort((a, b) => a.start - b.start),
    dialect: hasNoRules ? NO_RULES : undefined,
    builtin: imported.flat(),
    preamble,
    postamble,
    lexer: () => ({ ...lexerFrom(tokenRules, checked), isCaseless }),
    declared: [...new Set([...declared, ...tokenRules.flatMap((rule) => (rule.isFragment ? [] : rule.head.text))])],
    isKnown: (name) => isIncomplete && isTokenName(name),
    usualStart: start,
    keep,
    ends,
    fixtures,
    warnings: [
      ...warnings,
      ...endWarnings,
      ...fixtureWarnings(fixtures.filter(({ what }) => !options.precedence || what !== ASSOCIATIVITY)),
    ],
    precedence: { levels: [], marks: parserRules.flatMap(rightMarks), from: "order" },
  };
}
