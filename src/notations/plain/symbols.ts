/** Makes symbols of the words and marks that are left in a body, and says which of them mean the empty word. */

import { groupBy, matchCount } from "../../support/collections";
import { NO_WORD, operatorSet } from "../../syntax/conventions";
import type { Token } from "../../syntax/token";
import { token } from "../../syntax/token";
import { meansEmpty, specialWord, splitAtHeads } from "../../syntax/words";
import { TOKEN_KIND } from "./lexemes/asides";
import type { Reader } from "./pieces";
import { isGlued, isMark, TOKEN_NAME } from "./pieces";

const isText = (piece: Token | undefined) => piece?.type === "word" || piece?.type === "mark";
/** Marks of two characters that are one terminal even where each other mark is its own. */
const LONG_MARKS = /\|\||[<>!^]=|<>|[-=]>|::|\?\?[()]|\.\.|[\s\S]/gu;

function joined(first: Token, last: Token, text: string): Token {
  return token("word", text, { start: first.start, end: last.end });
}

/** Joins words and marks that touch into runs. Where terminals are spelled out, a word takes only `a.b` and `a:b`. */
export function joinRuns(body: Token[], { conventions, heads }: Reader): Token[] {
  if (!body.some(isText)) return body;
  const runs: Token[] = [];
  const isLoose = conventions.terminals === "bare" && conventions.braces !== "group";
  body.forEach((piece, at) => {
    const [before, last] = [body[at - 1], runs[runs.length - 1]];
    const isInner = (mark: number) =>
      body[mark]?.type === "mark" &&
      /^(?:\.|::?)$/.test(body[mark].text) &&
      [mark - 1, mark + 1].every((side) => body[side]?.type === "word") &&
      isGlued(body[mark - 1], body[mark]) &&
      isGlued(body[mark], body[mark + 1]);
    const takes = () =>
      isLoose ||
      before.type === piece.type ||
      isInner(at) ||
      isInner(at - 1) ||
      isMark(before, "\\%$@#") ||
      heads.has(last.text + piece.text);
    if (isText(piece) && isText(before) && isGlued(before, piece) && takes())
      runs[runs.length - 1] = joined(last, piece, last.text + piece.text);
    else runs.push(piece.type === "mark" ? token("word", piece.text, piece) : piece);
  });
  return runs;
}

/** Whether a run is a word with the punctuation of a sentence on it, as `(add` and `x;` are, but not `x[0]`. */
function hasLooseEnds(text: string): boolean {
  return (
    /[\p{L}\d]/u.test(text) &&
    (matchCount(text, /[([{]/g) !== matchCount(text, /[)\]}]/g) ||
      /^[,;)\]}]|[,;]$|^[A-Za-z]{3,}\.$|^\(.*\)$|\w\(\w*\)$/.test(text))
  );
}

/** Some names, and the tokens that stand alone somewhere, which are then symbols of their own in a run such as `.ID`. */
export function withTokens(names: ReadonlySet<string>, bodies: readonly Token[][], { isNamed }: Reader): Set<string> {
  const all = new Set(names);
  for (const body of isNamed ? [] : bodies)
    for (const { type, text } of body) if (type === "word" && /^(?:[A-Z][A-Z_]+|id|num)$/.test(text)) all.add(text);
  return all;
}

/** A word behind a mark, as in `:if` and `$int`. */
const WITH_SIGIL = /^[:$@%][A-Za-z]\w+$/;

/** The runs such as `:if` whose mark the file puts before many words with no rule, and so before each of its tokens. */
export function markedTokens(bodies: readonly Token[][], { heads, isNamed }: Reader): string[] {
  const runs = new Set<string>();
  for (const body of isNamed ? [] : bodies)
    for (const { type, text } of body) if (type === "word" && WITH_SIGIL.test(text)) runs.add(text);
  return [...groupBy(runs, (run) => run[0]).values()]
    .filter((same) => same.filter((run) => !heads.has(run.slice(1))).length > 3)
    .flat();
}

/** Whether a run is only brackets and stops. `()` may be one terminal, and so may `]]` in a file that has `[[`. */
function isPunctuation(run: string, { hasText }: Reader): boolean {
  if (/^([)\]}])\1$/.test(run)) return !hasText(operatorSet(run[0])[0].repeat(2));
  return /^'?[()[\]{},;]+$/.test(run) && !/^(?:\(\)|\[\]|\{\}|(.)\1)$/.test(run);
}

/** A bracket or a stop, or the text between such. */
const SEPARATED = /[()[\]{},;]|:$|(?:[^()[\]{},;:]|:(?!$))+/g;

/** Whether a run such as `[]` or `default:` is made of brackets and stops that the file has as terminals of their own. */
function hasKnownParts(run: string, { isNamed, conventions, standsApart }: Reader): boolean {
  const parts = isNamed || conventions.terminals !== "bare" ? [] : (run.match(SEPARATED) ?? []);
  const isKnown = (part: string) => (/\w/.test(part) ? /^[a-z]+:$/.test(run) : standsApart(part));
  return parts.length > 1 && new Set(parts).size > 1 && parts.every(isKnown);
}

export function splitRun(run: Token, reader: Reader, heads: ReadonlySet<string>): Token[] {
  const [{ text }, { conventions, declared }] = [run, reader];
  if (text.length === 1 || declared.has(text) || heads.has(text) || /^\w+$/.test(text)) return [run];
  if (conventions.patterns === "yes" && TOKEN_KIND.test(/^(\w+):\w+$/.exec(text)?.[1] ?? "")) return [run];
  const isStopped =
    conventions.glued === "split" && text.length > 3 && text.endsWith(".") && heads.has(text.slice(0, -1));
  let parts = isStopped ? [text.slice(0, -1), "."] : splitAtHeads(text, heads);
  if (conventions.braces === "group" && !/\w/.test(text)) parts = text.match(LONG_MARKS) ?? parts;
  else if (parts.length === 1 && conventions.glued === "split" && hasKnownParts(text, reader))
    parts = text.match(SEPARATED) ?? parts;
  else if (parts.length === 1 && conventions.glued === "split" && (hasLooseEnds(text) || isPunctuation(text, reader)))
    parts = text.match(/[()[\]{},;]|[A-Za-z]{3,}(?=\.$)|[^()[\]{},;]+/g) ?? parts;
  let end = run.start;
  return parts.length === 1
    ? [run]
    : parts.map((part) => {
        end += part.length;
        return token("word", part, { start: end - part.length, end });
      });
}

/** The two rules that a name with no rule of its own could be the difference of, as in `letter-vowel`. */
export function asDifference(name: string, heads: ReadonlySet<string>): string[] | undefined {
  const parts = name.split("-");
  return parts.length === 2 && !heads.has(name) && parts.every((part) => heads.has(part)) ? parts : undefined;
}

/** With commas between symbols, ISO's `letter-vowel` is an exception. */
export function splitDifference(word: Token, { heads }: Reader): Token[] | undefined {
  const sides = asDifference(word.text, heads);
  const at = word.start + (sides?.[0].length ?? 0);
  return (
    sides && [
      token("word", sides[0], { start: word.start, end: at }),
      token("minus", "-", { start: at, end: at + 1 }),
      token("word", sides[1], { start: at + 1, end: word.end }),
    ]
  );
}

/**
 * Words side by side are the longest names that have rules. With commas, those that are not all names are one name,
 * unless no head holds a space (`isSpaced`) and one of them is a symbol.
 */
export function joinPhrases(
  body: readonly Token[],
  { heads, conventions, isNamed }: Reader,
  isSpaced: boolean,
): Token[] {
  const symbols: Token[] = [];
  for (let at = 0; at < body.length; ) {
    let end = at;
    while (body[end]?.type === "word" && /^[\p{L}\d_]/u.test(body[end].text) && end < at + 8) end++;
    const phrase = (to: number) =>
      body
        .slice(at, to)
        .map(({ text }) => text)
        .join(" ");
    const isSymbol = ({ text }: Token) => heads.has(text) || TOKEN_NAME.test(text);
    const lacksCommas =
      !isSpaced && !isNamed && !/^(?:an?y?|all|non?)$/i.test(body[at].text) && body.slice(at, end).some(isSymbol);
    const isOne =
      !lacksCommas &&
      conventions.commas === "yes" &&
      body[at - 1]?.type !== "word" &&
      !body.slice(at, end).every(({ text }) => heads.has(text));
    const longest = [...body.slice(at, end).keys()].map((less) => end - less).find((to) => heads.has(phrase(to)));
    const to =
      isOne && !(longest && longest > at + 1 && longest < end && heads.has(body[longest].text)) ? end : (longest ?? at);
    symbols.push(to > at + 1 ? joined(body[at], body[to - 1], phrase(to)) : body[at]);
    at = Math.max(to, at + 1);
  }
  return symbols;
}

const isEnd = (piece: Token | undefined) =>
  !piece || piece.type === "bar" || piece.type === "end" || piece.type === "open" || piece.type === "close";

/** Beside `true`, `null` is a value of the language, even in a file that has it for the empty word elsewhere. So is the `e` of `(E | e)`. */
const isValue = (word: string, body: readonly Token[]) =>
  (/^(?:null|nil|none)$/i.test(word) && body.slice(0, 200).some(({ text }) => /^true$/i.test(text))) ||
  (word === "e" &&
    body
      .slice(0, 200)
      .some(({ text }, at) => text === "E" && body[at - 1]?.type === "open" && body[at + 2]?.text === "e"));

/** Among many alternatives, in a file that has operators for its options, `lambda` is a kind of expression. */
const isFunction = (word: string, body: readonly Token[], { conventions, usesOf, isNamed }: Reader) =>
  word === "lambda" &&
  !isNamed &&
  conventions.empty !== word &&
  conventions.terminals === "quoted" &&
  usesOf("?") + usesOf("*") > 1 &&
  body.slice(0, 200).filter(({ type }) => type === "bar").length > 3;

/** Settles in place what each word is. `referable` holds the heads that a bare word can name. */
export function settleWords(
  body: Token[],
  referable: ReadonlySet<string>,
  isName: (word: string) => boolean,
  reader: Reader,
): void {
  const { conventions, heads, declared, note } = reader;
  for (let at = 0; at < body.length; at++) {
    const symbol = body[at];
    const { type, text } = symbol;
    if (
      type === "word"
        ? referable.has(text)
        : type === "name"
          ? heads.has(text)
          : type !== "literal" || symbol.written !== conventions.empty
    )
      continue;
    const isAlone = isEnd(body[at - 1]) && isEnd(body[at + 1]);
    const isFree = !declared.has(text);
    const special = type === "word" && isFree ? specialWord(symbol, isAlone) : undefined;
    const isEmpty =
      type === "literal" ||
      text === conventions.empty ||
      (isFree && conventions.empty !== NO_WORD && meansEmpty(symbol) && !isFunction(text, body, reader));
    if (special) body[at] = special;
    else if (isEmpty && isAlone && !isValue(text, body)) symbol.type = "empty";
    else if (type === "word") {
      if (isEmpty && !isAlone) note("empty among symbols", symbol, text);
      symbol.bare = true;
      if (isName(text)) symbol.type = "name";
    }
  }
}
