import type { Warning } from "../../document/document";
import { must, pushAll } from "../../support/collections";
import type { ReadOptions, Scan } from "../../syntax/notation";
import { errorToken, isSymbol, type Token, token } from "../../syntax/token";
import { CAPITAL, meansEmpty, nameOf, specialWord } from "../../syntax/words";
import { bodyTokens, type Conventions, isWeight } from "./bodies";
import { compactSplitter, isCompact } from "./compact";
import { hasOneAlternativeALine, quotesTerminals, surveyOperators, surveyTerminator } from "./conventions";
import { doubts } from "./doubts";
import { type Layout, layOut, type Statement } from "./layout";
import { surveyText, surveyTrailing } from "./lexicon";
import { type Lexicon, pieceLexer, splitLines } from "./pieces";
import { spacedSplitter } from "./words";

/** In a longer text, the errors that the lexer finds are told at once, without a look for others. */
const HUGE = 4_000_000;

/** The names that follow each `%start` or `%token`. */
function directive(text: string, layout: Layout, name: string): Token[] {
  return layout.directives
    .filter((line) => line[1].text === name && line.length > 2)
    .flatMap((line) => {
      const offset = line[1].end;
      return [...text.slice(offset, line[line.length - 1].end).matchAll(/<([^<>]+)>|[^\s,]+/g)].map(
        ({ 0: all, 1: inner, index }) =>
          token("name", nameOf(inner ?? all), { start: offset + index, end: offset + index + all.length }),
      );
    });
}

/** Lexes the text, a second time if the first shows that it has trailing comments. */
function lex(text: string, isBnf: boolean, options: ReadOptions, warnings: Warning[]) {
  let lexicon: Lexicon = surveyText(text, isBnf, options, warnings);
  let lexer = pieceLexer(lexicon);
  let lines = splitLines(lexer(text));
  const quoted = quotesTerminals(text, lines);
  const file = { lineComments: lexicon.lineComments, quoted, isBnf };
  const trailingComments = options.comments === undefined ? surveyTrailing(text, lines, file, options, warnings) : [];
  if (trailingComments.length > 0) {
    lexicon = { ...lexicon, trailingComments };
    lexer = pieceLexer(lexicon);
    lines = splitLines(lexer(text));
  }
  return { lexicon, lexer, lines, quoted };
}

/** In a compact grammar, a head such as `aB` is several symbols. */
function contextErrors(statements: readonly Statement[], runs: readonly Token[], heads: ReadonlySet<string>): Token[] {
  const capitals = new Set([...heads].filter((head) => CAPITAL.test(head)));
  const odd = statements.map(({ head }) => head).filter((head) => !capitals.has(head.text));
  const isGluedHead = ({ text }: { text: string }) =>
    /^[A-Za-z\d]{2,4}$/.test(text) && /[A-Z]/.test(text) && !/^[A-Z][a-z]{2,}$/.test(text);
  if (capitals.size === 0 || !odd.every(isGluedHead)) return [];
  if (
    !isCompact(
      runs.filter((run) => !heads.has(run.text)),
      capitals,
      false,
      [],
    )
  )
    return [];
  const help = "a head is one symbol; pass --from arrow if this is one name";
  return odd.map((head) =>
    errorToken("this rule has several symbols before its sign, so it is not context-free", help, head),
  );
}

/** Reads colon, arrow, compact and bnf, which differ only in their conventions. */
export function scanPlain(text: string, options: ReadOptions, notation: string): Scan {
  const warnings: Warning[] = [];
  const said = new Set<string>();
  const warn = (warning: Warning) => said.size < said.add(warning.message).size && warnings.push(warning);
  const isBnf = notation === "bnf";
  const { lexicon, lexer, lines, quoted } = lex(text, isBnf, options, warnings);
  const layout = layOut(text, lines, warnings);
  const { statements } = layout;
  const broken =
    text.length > HUGE ? statements.flatMap(({ body }) => body.filter((each) => each.token?.type === "error")) : [];
  if (broken.length > 0) return { tokens: broken.map((piece) => must(piece.token)) };
  const namesOf = (angled: boolean) =>
    new Set(statements.filter(({ head }) => head.angled === angled).map(({ head }) => head.text));
  const [angledHeads, bareHeads] = [namesOf(true), namesOf(false)];
  const heads = angledHeads.size === 0 ? bareHeads : new Set([...angledHeads, ...bareHeads]);
  const declared = directive(text, layout, "token").map((each) => each.text);
  const whole = new Set([...declared, ...(options.tokens ?? []), ...(options.epsilon ? [options.epsilon] : [])]);
  const isEbnf = isBnf && quoted;
  const file: Conventions = {
    isBnf,
    isEbnf,
    heads,
    operators: surveyOperators(isEbnf, options),
    terminator: surveyTerminator(statements, isEbnf, options, warnings),
    weights: statements.some(({ body }) =>
      body.some((piece, at) => piece.type === "bracketed" && isWeight(body, at, false)),
    ),
    bareBars:
      !isBnf || quoted || options.operators?.includes("|")
        ? "none"
        : hasOneAlternativeALine(text, statements)
          ? "mid-line"
          : "obvious",
    isName: (inner) =>
      angledHeads.has(nameOf(inner)) || isEbnf || (!/^\s/.test(inner) && (isBnf || !bareHeads.has(inner))),
    relex: lexer,
  };

  const bodies = statements.map((statement) => bodyTokens(text, statement, file, warn));
  const runs: Token[] = [];
  for (const body of bodies) for (const each of body) if (each.type === "word") runs.push(each);
  for (const run of runs) run.text = nameOf(run.text);
  const textbook = [...heads].every((head) => CAPITAL.test(head));
  const mayBeCompact = angledHeads.size === 0 && options.from === undefined;
  const isSpaced = bodies.some((body) => body.some((each, at) => at > 0 && isSymbol(each) && isSymbol(body[at - 1])));
  const compact =
    notation === "compact" ||
    (mayBeCompact &&
      textbook &&
      isCompact(
        runs.filter((run) => !whole.has(run.text)),
        heads,
        isSpaced,
        warnings,
      ));
  const referable = quoted ? heads : bareHeads;
  const split = compact ? compactSplitter([...heads, ...whole], warnings) : spacedSplitter(referable, whole);

  const tokens = layout.opening.map((piece) => piece.token ?? token("word", piece.text, piece));
  statements.forEach(({ head, sign }, index) => {
    tokens.push(token("name", head.text, head), token("sign", sign.text, sign));
    const body = bodies[index];
    const isSymbolAt = (at: number) => at >= 0 && at < body.length && isSymbol(body[at]);
    body.forEach((each, at) => {
      if (each.type !== "word") tokens.push(each);
      const words = each.type === "word" ? split(each) : [];
      const isAlone = words.length === 1 && !isSymbolAt(at - 1) && !isSymbolAt(at + 1);
      for (const word of words) {
        word.bare = !referable.has(word.text);
        tokens.push((word.bare && !whole.has(word.text) && specialWord(word, isAlone)) || word);
      }
    });
  });
  if (mayBeCompact && !textbook && !isSpaced) pushAll(tokens, contextErrors(statements, runs, heads));
  pushAll(warnings, doubts(tokens, { isBnf, isEbnf, textbook, heads }, { ...options, tokens: [...whole] }));

  const comments = [...new Set([...lexicon.lineComments, ...lexicon.trailingComments, ...lexicon.blockComments])];
  return {
    tokens,
    notation: compact && notation === "arrow" ? "compact" : notation,
    warnings,
    start: directive(text, layout, "start")[0],
    declared,
    quoted,
    textbook: textbook ? (bareHeads.size > 0 ? "bare" : "angled") : undefined,
    meansEmpty: (symbol) => meansEmpty(symbol, notation === "arrow" || compact),
    conventions: {
      sign: layout.sign,
      symbols: compact ? "one a character" : "separated by spaces",
      terminals: quoted ? "quoted" : "bare",
      backslash: lexicon.escapes ? "an escape" : "an ordinary character",
      operators: [...file.operators].join(" ") || "none",
      comments: comments.join(" ") || "none",
      terminator: file.terminator ?? "none",
    },
  };
}
