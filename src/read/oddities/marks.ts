/** The rows of the table that are about punctuation. */

import { readsAsComment } from "../../notations/plain/comments";
import { beginsOperand, endsOperand, isGlued } from "../../notations/plain/pieces";
import { lazy } from "../../support/collections";
import type { Conventions, Pins } from "../../syntax/conventions";
import { listed, marksOf, OPERATORS, operatorSet } from "../../syntax/conventions";
import { isArrow } from "../../syntax/heads";
import { countOf } from "../../syntax/lexemes";
import type { Token } from "../../syntax/token";
import { isSymbol } from "../../syntax/token";
import type { Oddity, Use, View } from "./view";

/** An unclosed quote may come of a prime or of a backslash. */
export function* errors({ errors, conventions, restOfLine, text, unknown }: View): Generator<Oddity> {
  for (const span of errors) {
    yield { span, weight: 3 };
    if (!conventions || !span.text.includes("quote")) continue;
    const line = text.slice(text.lastIndexOf("\n", span.start) + 1, span.end) + restOfLine(span);
    if (/\w['’]/.test(line)) yield { span, weight: 0.01, fix: { primes: conventions.primes === "yes" ? "no" : "yes" } };
    // Lisp's `'( a b )`, among other bare brackets.
    if (/^'[([{] /.test(text.slice(span.start, span.start + 3)) && unknown.has("("))
      yield { span, weight: 0.01, fix: { quotes: conventions.quotes.replace("'", "") || "none" } };
    if (line.includes("\\"))
      yield { span, weight: 0.01, fix: { escapes: conventions.escapes === "all" ? "alone" : "all" } };
  }
}

function fixFor(
  mark: string,
  { operators, bars, minus }: Conventions,
  { at, isAlone }: Use,
  tokens: readonly Token[],
): Pins | undefined {
  const isBetween = endsOperand(tokens[at - 1]) && beginsOperand(tokens[at + 1]);
  if (isAlone) return undefined;
  if (OPERATORS.includes(mark))
    return operators.includes(mark) ? undefined : { operators: operatorSet(operators + mark) };
  if (mark === "<" && isGlued(tokens[at], tokens[at + 1]) && tokens[at + 2]?.type === "bar")
    return { angles: "groups" };
  if (mark === "," && isBetween) return { commas: "yes" };
  if (mark === "/" && isBetween && bars === "|" && !tokens.some(({ type, text }) => type === "word" && text === "*"))
    return { bars: "|/" };
  return mark === "-" && isBetween && minus === "terminal" ? { minus: "range" } : undefined;
}

/** In a file that quotes its terminals, bare punctuation is most likely an operator. */
export function* bareMarks({ unknown, conventions, tokens, strings }: View): Generator<Oddity> {
  if (conventions?.terminals !== "quoted") return;
  const bare = [...unknown].filter(
    ([mark, [{ token }]]) => token.type === "word" && /^[!-/:-@[-^`{-~…]+$|^[\\%@][a-z]/i.test(mark),
  );
  for (const [mark, uses] of bare) {
    const [use] = uses;
    const others = bare.slice(0, 8).flatMap(([other]) => (other === mark ? [] : other));
    const isLone = uses.every(({ isAlone }) => isAlone);
    const weight = isLone ? 0.3 : ")]}".includes(mark) ? 0 : 1;
    const message = `this file ${strings.size > 0 ? "quotes" : "names"} its terminals, but a bare ${mark} is read as one too${others.length > 0 ? `, and so ${others.length > 1 ? "are" : "is"} ${others.join(" ")}` : ""}`;
    const fix = fixFor(mark, conventions, use, tokens);
    // A mark such as `+` or `,` is as often a terminal whose quotes were left out.
    yield {
      span: use.token,
      weight: fix && /[-,/]/.test(mark) ? 0.4 * Math.min(4, uses.length) : weight,
      message,
      mark,
      fix,
      help: "quote it, or declare it with --tokens",
      topic: "bare marks",
    };
  }
}

/** A comment mark after a gap, and before a word: `"a"   ; note`. */
const SET_OFF = lazy(() => /^\s\s(?:;|--)\s\(?\p{L}/u);

/** A comment mark that is read as a terminal, with more after it on its line. */
export function* commentMarks(view: View): Generator<Oddity> {
  const { conventions, unknown, scan } = view;
  if (!conventions) return;
  const used = lazy(() => new Set(scan.tokens.map(({ mark }) => mark)));
  for (const [text, uses] of unknown) {
    const mark = /^(?:#|\/\/|--|;(?=;?$))/.exec(text)?.[0];
    for (const { token, isAlone } of mark && !marksOf(conventions.trailing).includes(mark) ? uses : []) {
      const rest = view.restOfLine({ start: 0, end: token.start + (mark ?? "").length });
      const isUsual = mark === "#" || mark === "//";
      const isNames = rest
        .trim()
        .split(/\s+/)
        .every((word) => view.rules.has(word));
      const isWordy =
        !isNames && readsAsComment(rest) && /(?:[a-z]{2,} ){2}|^ (?:lambda|epsilon|empty|nothing) *$/.test(rest);
      const isSetOff =
        mark !== conventions.terminator &&
        SET_OFF().test(view.text.slice(Math.max(0, token.start - 2), token.start + 6));
      // `#name` before a bar or a string is a symbol.
      if (mark === "#" && /^\w+ *(?:\||["'].{1,3}["'])/.test(rest)) continue;
      const isInColumn = isUsual && !isAlone && text === mark && view.text.endsWith("    ", token.start);
      const isSure =
        conventions.terminals !== "bare"
          ? (isUsual || isWordy || isSetOff || used().has(mark)) && !isAlone
          : (isWordy && mark !== ";") || (isInColumn && uses.length > 1);
      const isLikely = used().has(mark) && isUsual && /^\s+[^\s|]/.test(rest) && !/[|<]/.test(rest);
      if (!mark || rest.trim() === "" || !(isSure || isLikely)) continue;
      const message = `this ${mark} is read as a terminal, but could be the start of a comment`;
      yield {
        span: token,
        weight: isSure ? 1 : 0,
        message,
        mark,
        fix: { trailing: listed([...marksOf(conventions.trailing), mark]) },
      };
    }
  }
}

/** Where terminals are bare, a mark that ends the rules may be one of them. */
export function* terminators({ tokens, conventions, rules }: View): Generator<Oddity> {
  if (conventions?.terminals !== "bare" || conventions.terminator === "none" || conventions.commas === "yes") return;
  const [ends, signs] = ["end", "sign"].map((kind) => tokens.filter(({ type }) => type === kind));
  const isClear = ends.length === signs.length ? rules.size > 2 : ends.length > 8 && ends.length >= 0.9 * signs.length;
  if (ends.length === 0 || isClear || conventions.terminator === "comma") return;
  const message = `${ends.length === signs.length ? "every" : "nearly every"} rule ends in ${ends[0].text}, so it is read as the end of the rule`;
  yield { span: ends[0], weight: 0, message, fix: { terminator: "none" } };
}

/** One mark between all symbols. */
export function* commas({ tokens, conventions, unknown }: View): Generator<Oddity> {
  const uses = unknown.get(",") ?? [];
  if (conventions?.terminals === "quoted" || conventions?.commas !== "no" || uses.length < 4) return;
  const isComma = (each: Token) => each.type === "word" && each.text === ",";
  const isItem = (each: Token) => isSymbol(each) && !(each.type === "word" && /^[()[\]{}]$/.test(each.text));
  const isBare = (each: Token, at: number) =>
    at > 0 &&
    isItem(each) &&
    isItem(tokens[at - 1]) &&
    tokens[at + 1]?.type !== "sign" &&
    isComma(each) === isComma(tokens[at - 1]);
  const isList = uses.some(({ at }) => isComma(tokens[at + 2] ?? tokens[0]));
  if (isList && !tokens.some(isBare)) {
    const message = "there is a comma between all symbols, and each is read as a terminal";
    yield { span: uses[0].token, weight: 1, message, mark: ",", fix: { commas: "yes", symbols: "spaced" } };
  }
}

/** Whether a string is written as `' a name '`: its quotes stand apart, with a rule's name between them. */
const spacesName = (written: string, rules: View["rules"]) =>
  /^. .+ .$/.test(written) && written.split(" ").some((word) => rules.has(word));

const hasLoneQuote = (text: string, { terminals }: Conventions) =>
  terminals === "bare" && (text.includes(" ' ") || text.includes(' " '));

/** The same, where other strings keep the quote mark from being a terminal. */
export function* spacedNames({ tokens, conventions, rules, text }: View): Generator<Oddity> {
  for (const span of conventions && hasLoneQuote(text, conventions) ? tokens : []) {
    if (span.type !== "literal" || !spacesName(span.written ?? "", rules)) continue;
    const message = "this is read as one string, but could be symbols between two quote marks";
    yield { span, weight: 0, message, mark: span.text, help: "if it is, put each of the two marks in quotes" };
  }
}

/** A quote mark is a terminal where every pair of them encloses a name, as in `<string> ::= " <chars> "`. */
export function* quotedNames({ tokens, conventions, rules, text }: View): Generator<Oddity> {
  const holdsName = ({ written = "" }: Token) =>
    (conventions?.terminals === "bare" && spacesName(written, rules)) ||
    rules.has(/<([^<>]+)>/.exec(written)?.[1] ?? "") ||
    ((conventions?.terminals === "bare" || text[tokens[0].start] === "<") &&
      /^.<[A-Za-z][\w -]{3,}>[*+?]?.$/.test(written));
  const mayBe = conventions && ((/["'] ?</.test(text) && /^\s*</m.test(text)) || hasLoneQuote(text, conventions));
  for (const mark of mayBe ? `"'` : "") {
    const strings = tokens.filter(({ type, written }) => type === "literal" && written?.[0] === mark);
    if (
      strings.length === 0 ||
      !strings.every(holdsName) ||
      strings.some(
        ({ text }) =>
          /^<[^<>]*>$/.test(text) && tokens.some((each) => each.type === "literal" && !each.bare && !holdsName(each)),
      )
    )
      continue;
    const message = `every pair of ${mark} encloses a rule's name, yet it is read as a string`;
    yield { span: strings[0], weight: 1, message, fix: { quotes: conventions?.quotes.replace(mark, "") || "none" } };
  }
}

/** Readings that are seldom right without the evidence that led to them, and so are never taken in silence. */
export function* guesses({ tokens, conventions, scan, isLineBreak, unknown, strings }: View): Generator<Oddity> {
  if (!conventions) return;
  const first = (test: (each: Token) => boolean) => tokens.filter(test).slice(0, 1);
  const isJoined = (each: Token, at: number) =>
    at > 0 && isSymbol(each) && isSymbol(tokens[at - 1]) && tokens[at + 1]?.type !== "sign";
  const joints = lazy(() => countOf(tokens, isJoined));
  const parted = lazy(() => countOf(tokens, ({ type }) => type === "comma") - 1);
  const isVeryRare = () => joints() > 5 * (parted() + 1);
  const isRare = () =>
    (!strings.has(",") || isVeryRare()) &&
    // `digit, { digit }` is ISO's, even where the other rules have no commas.
    tokens.some(({ type }, at) => type === "comma" && tokens[at + 1].text !== "{") &&
    (isArrow(conventions.sign) && conventions.terminator === "none"
      ? 3 * joints() >= parted()
      : joints() > 3 * (parted() + 1));
  // A stray separator stands beside a string, where it cannot be taken for the language's own comma.
  const partsNames = ({ type }: Token, at: number) =>
    type === "comma" && tokens[at - 1].type !== "literal" && tokens[at + 1].type !== "literal";
  const isText = () => isVeryRare() && tokens.some(partsNames);
  if (
    conventions.commas === "yes" &&
    ((conventions.terminals === "bare" && conventions.words === "terminals") || isRare())
  )
    for (const span of first(({ type }) => type === "comma"))
      yield {
        span,
        weight: isText() ? 2 : strings.has(",") ? 0.3 : 0.5,
        message: "each , is read as parting two symbols, and not as a terminal",
        fix: { commas: "no" },
      };
  const bareQuotes = [..."\"'"].flatMap((mark) =>
    conventions.quotes.includes(mark) ? [] : (unknown.get(mark)?.[0] ?? []),
  );
  for (const { token: span } of bareQuotes.sort((a, b) => a.at - b.at).slice(0, 1)) {
    const message = `every pair of ${span.text} encloses a rule's name, so ${span.text} is read as a terminal`;
    yield { span, weight: 0.5, message, mark: span.text, fix: { quotes: `"'` } };
  }
  if (conventions.bars === "or")
    for (const span of first(({ type, text }) => type === "bar" && text !== "|"))
      yield { span, weight: 0, message: `no rule has a bar, so each ${span.text} is read as one`, fix: { bars: "|" } };
  if (conventions.bars === "|/")
    for (const span of first(({ type, text }) => type === "bar" && text === "/"))
      yield {
        span,
        weight: conventions.angles === "groups" ? 0 : 0.5,
        message: "this / is read as a bar",
        fix: { bars: "|" },
      };
  if (conventions.lines === "alternatives" && conventions.sign !== "indent") {
    const breaks = tokens.filter(isLineBreak);
    if (breaks.length > 0)
      yield {
        span: breaks[0],
        weight: 0.5,
        message: breaks.length < 2 ? "this line is read as another alternative" : undefined,
        fix: { lines: "continue" },
      };
  }
  if (conventions.sign === "space" && scan.tokens.length > 0)
    yield {
      span: tokens[0],
      weight: 0.5,
      message: "no rule has a sign, so the first word of each line is read as its head",
      fix: { sign: "space" },
    };
}

/** A file that repeats with `[ a b ]*` and has `?` for options may only group with its other square brackets. */
export function* groupingBrackets({ tokens, conventions, text }: View): Generator<Oddity> {
  if (!conventions?.operators.includes("[") || !/\][*+]/.test(text)) return;
  const squares = tokens.filter(({ type, text }) => type === "open" && text === "[");
  const span = squares.find(({ count }) => count);
  const isOption = ({ type, text }: Token, at: number) =>
    type === "postfix" && text === "?" && tokens[at - 1].text !== "]";
  if (!span || squares.every(({ count }) => count)) return;
  const plus = tokens.find(({ type, text }, at) => type === "postfix" && text === "+" && tokens[at - 1].text === "]");
  if (!tokens.some(isOption)) {
    const message = "[ ]+ is read as one or more, but the other [] of this file are options";
    if (plus) yield { span: plus, weight: 0, message, help: "write ( )+ for one or more, and ( )* for any number" };
    return;
  }
  const message = "[] are read as an option, but this file has ? for that, so they could only group";
  yield { span, weight: 0, message, help: "write ( ) for a group and ( )? for an option" };
}
