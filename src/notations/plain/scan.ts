/** One reader for all that people write by hand. */

import { PROBABILITIES } from "../../grammar/weight";
import { lazy, pushAll } from "../../support/collections";
import type { Conventions, Pins } from "../../syntax/conventions";
import { listed, marksOf, operatorSet, pinsOf } from "../../syntax/conventions";
import { headsIn, isArrow } from "../../syntax/heads";
import type { ReadOptions, Sample, Scan, Slip, SlipKind } from "../../syntax/notation";
import type { Token } from "../../syntax/token";
import { CLOSERS, token } from "../../syntax/token";
import { CAPITAL, nameOf } from "../../syntax/words";
import { bodyTokens } from "./bodies";
import { type Census, takeCensus } from "./census";
import { compactSplitter, gluedHeads, wholeTokens } from "./compact";
import { factsOf } from "./facts";
import { guessBodies } from "./guess-bodies";
import { guessLexicon, looksLikeSql } from "./guess-lexicon";
import { layOut, severalSymbols } from "./layout";
import { lex } from "./lex";
import { isWeak } from "./lines";
import { narrowChoices } from "./narrow";
import type { Note, Reader } from "./pieces";
import { hasNoSign, opensLine, TOKEN_NAME } from "./pieces";
import { takePrecedence } from "./precedence";
import { PRESETS } from "./presets";
import { referenceMender } from "./references";
import type { Layout } from "./statement";
import { hasSubscripts, settleSubscripts } from "./subscripts";
import { joinPhrases, joinRuns, markedTokens, settleWords, splitDifference, splitRun, withTokens } from "./symbols";
import { dropTails } from "./tails";
import { nameTest } from "./unruled";
import { weightAt } from "./weights";

/** The conventions that a reading flag sets. */
function pinsOfFlags({ operators, comments, epsilon, conventions = [] }: ReadOptions, angled: boolean): Pins {
  const marks = listed(["#", "//", ";", "--", "/*", "(*"].filter((mark) => comments?.includes(mark)));
  return {
    ...(operators !== undefined && { operators: operatorSet(operators), touching: angled ? "{}" : "none" }),
    ...(operators?.includes("|") && { "bare-bars": "none" }),
    ...(comments !== undefined && {
      comments: marks,
      trailing: listed(marksOf(marks).filter((mark) => !CLOSERS.has(mark))),
    }),
    ...(epsilon !== undefined && { empty: epsilon }),
    ...pinsOf(conventions),
  };
}

const FIXTURES = new Map<SlipKind, string>([
  ["weight", PROBABILITIES],
  ["action", "the actions"],
  ["note", "the notes"],
  ["code", "the actions"],
  ["parameters", "the parameters"],
]);

/** The names that follow each directive of a name. */
function directive(text: string, { directives }: Layout, name: string): Token[] {
  return directives
    .filter((line) => line[1].text === name && line.length > 2)
    .flatMap((line) => {
      const offset = line[1].end;
      return [...text.slice(offset, line[line.length - 1].end).matchAll(/<([^<>]+)>|[^\s,]+/g)].map(
        ({ 0: all, 1: inner, index }) =>
          token("name", nameOf(inner ?? all), { start: offset + index, end: offset + index + all.length }),
      );
    });
}

/** A `.cfg` file that quotes a word and has no bare mark. Its bare words are names, however many lack a rule. */
function isForNltk({ extension, sign }: Sample, { strings, marks }: Census): boolean {
  return (
    /^\.p?cfg$/.test(extension) && sign === "->" && marks.size === 0 && [...strings].some((text) => /^\w+$/.test(text))
  );
}

/** The name of the released notation that a reading is nearest to. */
function notationOf(conventions: Conventions, angled: boolean, tokens: readonly Token[]): string {
  const { sign, symbols, braces, commas, terminator, classes, terminals } = conventions;
  if (braces === "group") return "sql";
  if (isArrow(sign) || /^[->–—]$/.test(sign) || hasNoSign(sign)) return symbols === "compact" ? "compact" : "arrow";
  if (sign === "::") return "colon";
  if ((!angled && sign.length === 1) || (commas === "yes" && terminator === ";" && terminals === "quoted"))
    return "ebnf";
  if (angled || sign !== "::=" || terminals !== "quoted") return "bnf";
  const isForeign = ({ type, text, written, count }: Token) =>
    (type === "open" && (count !== undefined || written !== undefined)) ||
    (type === "postfix" && text.length > 1) ||
    (type === "word" && /^\W/.test(text)) ||
    /\\[nrtsdwxu\\"']/.test(written ?? "");
  const isOwn = ({ type }: Token) => type === "postfix" || type === "class";
  return classes === "w3c" || (tokens.some(isOwn) && !tokens.some(isForeign)) ? "w3c" : "bnf";
}

/** A body with its comments in their places. */
function withComments(tokens: Token[], comments: readonly Token[]): Token[] {
  const merged: Token[] = [];
  let at = 0;
  for (const each of tokens) {
    while (at < comments.length && comments[at].start < each.start) merged.push(comments[at++]);
    merged.push(each);
  }
  return merged.concat(comments.slice(at));
}

/** `given` holds the conventions of a name for `--from`, and those that a search is trying. The rest are guessed. */
export function scanPlain(text: string, options: ReadOptions, sample: Sample, given: Pins, named?: string): Scan {
  const slips: Slip[] = [];
  const note: Note = (kind, span, mark) => void slips.push({ kind, span, mark });
  const isFree = (mark: string) => !options.tokens?.includes(mark) && options.epsilon !== mark;
  const flags = pinsOfFlags(options, sample.angled);
  const pins: Pins = { ...(named === undefined && looksLikeSql(sample) && PRESETS.sql), ...given, ...flags };
  const lexicon = { ...guessLexicon(text, sample, pins, isFree), ...pins };
  const names = lazy(() => new Set((text === sample.opening ? sample.heads : headsIn(text)).map(({ name }) => name)));
  const lines = lex(text, lexicon, sample, names, note, options.weights);
  const layout = layOut(text, lines, { ...pins, sign: lexicon.sign }, note);
  const { statements } = layout;

  const [heads, bareHeads] = [new Set<string>(), new Set<string>()];
  statements.forEach(({ head, angled }) => {
    heads.add(head.text);
    if (!angled) bareHeads.add(head.text);
  });
  const declared = directive(text, layout, "token").map((each) => each.text);
  const precedence = isFree("%prec")
    ? takePrecedence(text, layout, named === undefined && lexicon.patterns === "yes")
    : undefined;
  for (const [first, name] of options.precedence ? [] : layout.directives)
    if (!/^(?:start|token)$/.test(name.text)) note("precedence", first);
  if (!options.precedence && precedence?.levels.length === 0) note("precedence", precedence.marks[0]);
  const whole = new Set([...declared, ...(options.tokens ?? [])]);
  if (named === undefined && lexicon.patterns === "yes" && pins.notes !== "none" && !flags.operators)
    dropTails(text, statements, heads, note);
  const census = takeCensus(statements, heads);
  let conventions = guessBodies(
    text,
    statements,
    heads,
    census,
    lexicon,
    isForNltk(sample, census) ? { terminals: "quoted", words: "names", ...pins } : pins,
    isFree,
  );
  const [angled, textbook] = [bareHeads.size * 2 < heads.size, [...heads].every((head) => CAPITAL.test(head))];
  // Where most terminals of BNF are bare words, the first release took any bracket for one more.
  const isMixed = angled && census.words.size > census.strings.size;
  const strict = conventions.terminals === "quoted" && !isMixed && !isArrow(lexicon.sign) && lexicon.sign !== "::";
  const reader: Reader = {
    text,
    conventions,
    heads,
    textbook,
    strict,
    isNamed: named !== undefined,
    declared: whole,
    strings: census.strings,
    words: census.words,
    ...factsOf(text, statements, census, conventions, named !== undefined),
    note,
  };

  const hasMarks = census.marks.size > 0 || conventions["bare-bars"] !== "none";
  let bodies = statements.map((statement) => bodyTokens(statement, reader));
  if (hasMarks) bodies = bodies.map((body) => joinRuns(body, reader));
  const referable = conventions.terminals === "bare" ? bareHeads : heads;
  const inRuns = hasMarks && conventions.terminals === "bare" ? withTokens(referable, bodies, reader) : referable;
  const marked = new Set(hasMarks ? markedTokens(bodies, reader) : []);
  let split = (run: Token) =>
    (marked.has(run.text) && [run]) ||
    (conventions.commas === "yes" && conventions.minus !== "terminal" && splitDifference(run, reader)) ||
    splitRun(run, reader, /\w:\w|^[%$#@\\<]|^\.\w+\.$/.test(run.text) ? referable : inRuns);
  const mayBeCompact =
    pins.symbols === undefined &&
    bareHeads.size === heads.size &&
    (conventions.words === "terminals" || (textbook && conventions.commas === "no"));
  const kept = new Set(conventions.empty ? [...whole, conventions.empty] : whole);
  const glued =
    mayBeCompact && conventions.terminals !== "quoted" ? gluedHeads(bodies, statements, kept, reader) : undefined;
  if (pins.symbols === "compact" || glued?.length === 0) {
    conventions = {
      ...conventions,
      symbols: "compact",
      terminals: "bare",
      ...(!pins.symbols && { words: "terminals" }),
    };
    const tokens = named === undefined && !pins.symbols ? wholeTokens(bodies) : [];
    split = compactSplitter([...heads, ...kept, ...tokens], note);
  }

  const tokens = [...layout.opening];
  const isName = nameTest(reader, bareHeads);
  const isSpaced = conventions.names === "phrases" && [...heads].some((head) => head.includes(" "));
  const isSubscripted = conventions.symbols === "spaced" && hasSubscripts(reader);
  const mend = referenceMender(statements, { ...reader, conventions });
  statements.forEach(({ head, sign, comments }, index) => {
    const isSplit = hasMarks || conventions.symbols === "compact";
    let body = isSplit ? bodies[index].flatMap((each) => (each.type === "word" ? split(each) : each)) : bodies[index];
    if (isSubscripted) body = settleSubscripts(body, reader);
    if (conventions.names === "phrases") body = joinPhrases(body, reader, isSpaced);
    body = mend(body, statements[index]);
    settleWords(body, referable, isName, reader);
    if (conventions.choices !== "wide") body = narrowChoices(body, reader);
    head.type = "name";
    const isInside = comments.length > 0 && comments[0].start < (body.at(-1) ?? sign).end;
    if (!isInside) tokens.push(head, sign);
    pushAll(tokens, isInside ? withComments([head, sign, ...body], comments) : body);
    if (!isInside && comments.length > 0) pushAll(tokens, comments);
  });
  const mayBeParted = conventions.terminator === "none" && conventions.lines === "continue";
  for (const { unmarked, sign, body } of mayBeParted ? statements.filter(({ unmarked }) => unmarked.length > 0) : [])
    for (const piece of unmarked)
      note(opensLine(text, sign, body[0]) ? "lines under a sign" : "line with no bar", piece);
  pushAll(tokens, [...layout.errors, ...(glued ?? []).map(severalSymbols)]);

  // Labels with text after them, as in a list of terms or a file of settings, are no grammar.
  const isList =
    statements.length > 2 &&
    sample.sign === ":" &&
    named === undefined &&
    census.bars === 0 &&
    conventions.symbols === "spaced" &&
    conventions.terminals === "bare" &&
    conventions.terminator === "none";
  // Nor are a few such lines in running text, whatever their mark.
  const isProse =
    isWeak(lexicon.sign) &&
    named === undefined &&
    slips.filter(({ kind }) => kind === "skipped text").length > statements.length + 4;
  if (
    (isList || (isProse && statements.length > 1)) &&
    !statements.some(({ body }) => body.some(({ text }) => heads.has(text)))
  )
    return { tokens: [] };
  const notation = named ?? notationOf(conventions, angled, tokens);
  const weights = options.weights
    ? slips.filter(({ kind }) => kind === "weight").map(({ span }) => weightAt(text, span))
    : undefined;
  return {
    tokens,
    weights,
    notation: notation === "arrow" && conventions.symbols === "compact" ? "compact" : notation,
    dialect: notation === "ebnf" && conventions.terminator === "." && conventions.commas === "no" ? "wirth" : undefined,
    slips: weights ? slips.filter(({ kind }) => kind !== "weight") : slips,
    chosen: conventions,
    pinned: flags,
    start: directive(text, layout, "start")[0] ?? (heads.has(layout.start?.text ?? "") ? layout.start : undefined),
    declared,
    quoted: conventions.terminals === "quoted",
    textbook: textbook && conventions.words === "terminals" ? (bareHeads.size > 0 ? "bare" : "angled") : undefined,
    // For NLTK every bare name is a nonterminal, and its grammars begin with one such as S.
    isKnown:
      named === "nltk" ||
      (lexicon.sign === "->" &&
        !hasMarks &&
        /^[A-Z]+$/.test(statements[0]?.head.text ?? "") &&
        conventions.words === "names")
        ? undefined
        : tokenTest(heads),
    precedence,
    fixtures: [
      ...(precedence?.marks ?? []).map(({ start, end }) => ({ start, end, what: "the precedence" })),
      ...slips.flatMap(({ kind, span: { start, end } }) => {
        const what = FIXTURES.get(kind);
        if (weights && kind === "weight") return "[(".includes(text[start]) ? { start, end } : [];
        return what ? { start, end, what, leads: /\d/.test(text[start]) } : [];
      }),
    ],
  };
}

/** A name in capitals is a token, unless the file's rules have such names too. */
function tokenTest(heads: ReadonlySet<string>): (name: string) => boolean {
  const hasCapitalRules = lazy(
    () => [...heads].filter((head) => head === head.toUpperCase()).length * 1.5 > heads.size,
  );
  return (name) => TOKEN_NAME.test(name) && !hasCapitalRules();
}
