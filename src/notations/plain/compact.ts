/** Textbook grammars in which each character is a symbol: `S -> aSb`. */

import { isSymbol, type Token, token } from "../../syntax/token";
import { CAPITAL } from "../../syntax/words";
import { isEdge, type Note, type Reader } from "./pieces";
import type { Statement } from "./statement";

export const LIKELY_TOKENS =
  "id num int if then else while do begin end true false and or not const digit number ident var ID IF OR OP EQ DO LP RP LT GT".split(
    " ",
  );
const ONE_SYMBOL = /[A-Z][₀-₉]*'*|[\ud800-\udbff]?[\s\S]/y;
const EMPTY_WORDS = /^(?:eps|epsilon|lambda|%empty|\\e|empty)$/i;

/** How strongly a word that holds a head's letter suggests glued symbols rather than the name of a token. */
function evidence(word: string, heads: ReadonlySet<string>): "glued" | "either" | "token" {
  const strangers = [...word].filter((char) => /[A-Z]/.test(char) && !heads.has(char)).length;
  if (/^[A-Z][A-Z_\d]*$/.test(word) && strangers > 0) {
    if (strangers > 1 || word.includes("_") || LIKELY_TOKENS.includes(word)) return "token";
    return word.length > 2 ? "either" : "glued";
  }
  return /^[A-Z][a-z]{2,}$/.test(word) && /[aeiouy]/.test(word) ? "either" : "glued";
}

/** Whether some head is glued to other symbols. `spaced` tells that some body has spaces between its symbols. */
function isCompact(runs: readonly Token[], heads: ReadonlySet<string>, spaced: boolean, note?: Note): boolean {
  const letters = new Set([...heads].map((head) => head[0]));
  const numbered = new Set([...heads].filter((head) => /\d/.test(head)).map((head) => head[0]));
  const holdsHead = (word: string) => [...word].some((char) => letters.has(char));
  // Among R1 and R2, R3 is one more name.
  const isOneName = (text: string) => CAPITAL.test(text) && (numbered.has(text[0]) || !/\d/.test(text));
  let doubtful: Token | undefined;
  for (const run of runs) {
    if (!/[A-Z]/.test(run.text) || isOneName(run.text) || heads.has(run.text) || EMPTY_WORDS.test(run.text)) continue;
    const verdicts = (run.text.match(/\w+/g) ?? []).filter(holdsHead).map((word) => evidence(word, letters));
    if (verdicts.includes("glued") || (!spaced && verdicts.includes("either"))) return true;
    if (verdicts.includes("either") || (!spaced && /^[A-Z]{2}$|[a-z][A-Z]/.test(run.text))) doubtful ??= run;
  }
  if (doubtful) note?.("one symbol or several", doubtful, doubtful.text);
  return false;
}

/** For a file that is compact, the heads that are several symbols, as `aB` is. For any other file, nothing. */
export function gluedHeads(
  bodies: readonly Token[][],
  statements: readonly Statement[],
  kept: ReadonlySet<string>,
  { heads, textbook, note }: Reader,
): Token[] | undefined {
  const capitals = new Set([...heads].filter((head) => CAPITAL.test(head) || /^[A-Z]_[A-Za-z]{1,2}$/.test(head)));
  const odd = statements.map(({ head }) => head).filter(({ text }) => !capitals.has(text));
  const isGluedHead = ({ text }: Token) =>
    /^[A-Za-z\d]{2,4}$/.test(text) && /[A-Z]/.test(text) && !/^[A-Z][a-z]{2,}$/.test(text);
  if (capitals.size === 0 || !odd.every(isGluedHead)) return undefined;
  const isSpaced = bodies.some((body) => body.some((each, at) => at > 0 && isSymbol(each) && isSymbol(body[at - 1])));
  const runs = bodies.flat().filter(({ type, text }) => type === "word" && !kept.has(text) && !heads.has(text));
  return (textbook || !isSpaced) && isCompact(runs, capitals, isSpaced, textbook ? note : undefined) ? odd : undefined;
}

/** Splits runs into characters, but for the longest name or token that begins at each place. */
export function compactSplitter(whole: readonly string[], note: Note): (run: Token) => Token[] {
  const known = new Set(whole);
  const lengths = [...new Set(whole.map(({ length }) => length))].sort((a, b) => b - a);
  const symbolAt = (text: string, at: number) => {
    const length = lengths.find(
      (each) => known.has(text.slice(at, at + each)) && !(/[A-Z]/.test(text[at]) && text[at + each] === "'"),
    );
    ONE_SYMBOL.lastIndex = at;
    return length ? text.slice(at, at + length) : (ONE_SYMBOL.exec(text)?.[0] ?? text[at]);
  };
  const warned = new Set(whole);
  return (run) => {
    if (EMPTY_WORDS.test(run.text)) return [token("word", run.text, run)];
    for (const word of run.text.match(/[a-z]{2,}|[A-Z]{2,}/g) ?? []) {
      const isLikely = LIKELY_TOKENS.includes(word)
        ? ![...word].every((char) => warned.has(char))
        : word === run.text && /[aiou].*[e-z]|[e-z].*[aiou]/.test(word) && word.length > 3;
      if (!isLikely || warned.size === warned.add(word).size) continue;
      note("word in letters", run, word);
    }
    const symbols: Token[] = [];
    for (let at = 0; at < run.text.length; ) {
      const text = symbolAt(run.text, at);
      symbols.push(token("word", text, { start: run.start + at, end: run.start + at + text.length }));
      at += text.length;
    }
    return symbols;
  };
}

/** `id` and `num`, if one is a whole alternative and no part of a longer word. Those are not its letters by chance. */
export function wholeTokens(bodies: readonly Token[][]): string[] {
  const isAlone = (word: string) => (body: readonly Token[]) =>
    body.some(({ type, text }, at) => type === "word" && text === word && isEdge(body[at - 1]) && isEdge(body[at + 1]));
  const isInside = (word: string) => (body: readonly Token[]) =>
    body.some(({ text }) => text.match(/[a-z]+/g)?.some((each) => each !== word && each.includes(word)));
  return ["id", "num"].filter((word) => bodies.some(isAlone(word)) && !bodies.some(isInside(word)));
}
