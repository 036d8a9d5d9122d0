/** Cuts a hand-written file into lines of pieces. A `mark` is a character whose meaning is still open. */

import { lazy, pushAll } from "../../support/collections";
import { codePoint } from "../../support/escapes";
import { checkMemory } from "../../support/memory";
import { NUMBERING, SPACED_SIGN, STRONG_SIGN } from "../../syntax/heads";
import type { Sample } from "../../syntax/notation";
import { LETTERS, pattern } from "../../syntax/scanner";
import type { Token, TokenType } from "../../syntax/token";
import { token } from "../../syntax/token";
import { nameOf } from "../../syntax/words";
import { commentFinder } from "./comments";
import type { Lexicon } from "./cursor";
import { matchAt } from "./cursor";
import { brokenHead } from "./lexemes/asides";
import { unicodeCode } from "./lexemes/characters";
import { codeFinder } from "./lexemes/code";
import { barePattern, markedPattern, wholePattern } from "./lexemes/patterns";
import { LEXEMES } from "./lexemes/table";
import type { Note } from "./pieces";
import { plainPieces } from "./plain-pieces";
import { weightFinder } from "./weights";

const SIGN = new RegExp(`${STRONG_SIGN.source}|[=:]`, "y");
const SPACED = new RegExp(SPACED_SIGN, "y");
const NUMBER = new RegExp(
  `(?:${NUMBERING.source})(?=[^\\s|"'=:>→-][^\\n|"]{0,200}?(?:${STRONG_SIGN.source}|[=:]))|\\d{1,4}\\.[ \\t]+(?=\\|)`,
  "y",
);
const IS_LETTER = pattern`[${LETTERS}]`;

/** For each ASCII character: part of a word, a blank, or one that may begin a comment, a sign or a bare pattern. */
const [LETTER, BLANK, COMMENT, SIGN_PART, PATTERN] = [1, 2, 4, 8, 16];
const KINDS = new Uint8Array(128);
const ASCII_LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
[ASCII_LETTERS, " \t\f\v", "#/;-%!(", ":=-", "[(\\-0_^"].forEach((chars, bit) => {
  for (let at = 0; at < chars.length; at++) KINDS[chars.charCodeAt(at)] |= 1 << bit;
});

function isLetter(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code < 128
    ? (KINDS[code] & LETTER) !== 0
    : at < text.length && IS_LETTER.test(text[at]) && !"«¦丨：；｜（），＝＜＞\uf0e0\uf0ae".includes(text[at]);
}

/** An apostrophe that opens no string, since its line has no other: `'hare` in `o'hare`. */
const APOSTROPHE = lazy(() => /'\p{L}[^'\n]{0,2000}$/muy);

/** A word may hold hyphens, primes and an apostrophe: `end-if`, `S'`, `o'hare`. */
function wordEnd(text: string, from: number, primes: string): number {
  for (let at = from; ; ) {
    while (isLetter(text, at)) at++;
    const char = text[at];
    if (char === "-" && isLetter(text, at + 1)) at++;
    else if (primes.includes(char)) at++;
    else if (char === "'" && matchAt(APOSTROPHE(), text, at)) at++;
    else return at;
  }
}

/** A line with no pieces is a blank one. `names` gives the heads that a quick look found, and is seldom called. */
export function lex(
  text: string,
  lexicon: Lexicon,
  { angled, heads }: Sample,
  names: () => ReadonlySet<string>,
  note: Note,
  isWeighted = false,
): Token[][] {
  const lines: Token[][] = [];
  const place = {
    text,
    at: 0,
    lexicon,
    line: [] as Token[],
    angled,
    bracket: [..."[{"].find((mark) => heads.filter(({ opener }) => opener === mark).length * 3 > heads.length),
    isHead: (name: string) => names().has(name),
    note,
  };
  const commentAt = commentFinder(lexicon);
  const hasTicks = lexicon.patterns === "yes" && heads.some(({ name }) => /^\w+`+$/.test(name));
  const hasAccents = lexicon.patterns === "yes" && heads.some(({ name }) => name.endsWith("´"));
  const primes = `′${hasAccents ? "´" : ""}${lexicon.primes === "yes" ? "'’" : ""}${hasTicks ? "`" : ""}`;
  const weights = isWeighted ? weightFinder(text) : undefined;
  let [at, count] = [0, 0];
  const simple = (type: TokenType, end: number, value = text.slice(at, end)) => token(type, value, { start: at, end });

  function numbering(): boolean {
    const weight = weights?.before(at);
    const found = weight ?? (/[\d[(*•@-]/.test(text[at]) && matchAt(NUMBER, text, at));
    if (!found) return false;
    const span = { start: at, end: at + found[0].trimEnd().length };
    note(weight || /^[01]\.\d+\s/.test(found[0]) ? "weight" : "number", span);
    at += found[0].length;
    return true;
  }

  function next(kind: number): Token | Token[] {
    const char = text[at];
    place.at = at;
    const weight = weights?.after(at, place.line.at(-1));
    if (weight) return weight;
    const comment = kind & COMMENT ? commentAt(place) : undefined;
    const isApart = (place.line.at(-1)?.end ?? at) < at || place.line.at(-1)?.type === "sign";
    const whole =
      comment ??
      (char === "U" ? unicodeCode(place) : undefined) ??
      (lexicon.patterns === "yes" && angled && place.line.length === 0 ? brokenHead(place) : undefined) ??
      (place.line.length === 2 && place.line[1].type === "sign" ? wholePattern(place) : undefined) ??
      (kind & PATTERN && isApart ? barePattern(place) : (char === "r" || char === "R") && markedPattern(place));
    if (whole) return whole;
    if (isLetter(text, at)) {
      const end = wordEnd(text, at, primes);
      return simple("word", end, nameOf(text.slice(at, end)));
    }
    if (char === "|" || (lexicon.patterns === "yes" && "∣│｜¦丨".includes(char))) return simple("bar", at + 1, "|");
    for (const lexeme of LEXEMES.get(char) ?? []) {
      const made = lexeme(place);
      if (made) return made;
    }
    const spaced = char === ":" && lexicon.sign === "::=" && place.line.length < 2 && matchAt(SPACED, text, at);
    if (spaced) return simple("sign", at + spaced[0].length, "::=");
    const sign = text.startsWith(lexicon.sign, at) && lexicon.sign.length > 1 ? lexicon.sign : undefined;
    const found =
      (kind & SIGN_PART || char > "~" ? matchAt(SIGN, text, at)?.[0] : undefined) ??
      sign ??
      (char === lexicon.sign ? char : undefined);
    if (found) return simple("sign", at + Math.max(found.length, sign?.length ?? 0));
    const dots = char === "." ? matchAt(/\.\.=(?=["'\w])|\.{2,4}/y, text, at)?.[0] : undefined;
    if (lexicon.patterns === "yes" && text.startsWith(". . .", at)) return simple("mark", at + 5, "...");
    return simple("mark", at + (dots?.length ?? (codePoint(text.slice(at, at + 2)) > 0xffff ? 2 : 1)));
  }

  const codeAt = lazy(() => codeFinder(text));
  function skipCode(): boolean {
    const span = lexicon.patterns === "yes" && lexicon.notes !== "none" ? codeAt()(at) : undefined;
    if (!span) return false;
    note("code", span);
    at = span.end;
    return true;
  }

  function take(made: Token | Token[]): void {
    if (Array.isArray(made)) pushAll(place.line, made);
    else place.line.push(made);
    const last = place.line[place.line.length - 1];
    // A comment that is never closed takes the rest of the text, though its error points at its opening.
    at = last.type === "error" && last.text.includes("comment") ? text.length : last.end;
  }

  const plainAt = plainPieces(text, lexicon);
  while (at < text.length) {
    const code = text.charCodeAt(at);
    const kind = code < 128 ? KINDS[code] : /[\s\u200b]/.test(text[at]) ? BLANK : 0;
    if (code === 10) {
      // A copy has no room to spare, and a large file has many lines.
      lines.push(place.line.splice(0));
      at++;
    } else if (kind & BLANK) at++;
    else {
      const plain = weights ? undefined : plainAt(at, code);
      if (plain) at = place.line[place.line.push(plain) - 1].end;
      else if ((code === 123 || (code === 60 && text[at + 1] === "<")) && skipCode()) continue;
      else if (place.line.length > 0 || (code > 64 && code !== 91 && code < 128) || !numbering()) take(next(kind));
      if (++count % 65_536 === 0) checkMemory({ tokens: count });
    }
  }
  lines.push(place.line);
  return lines;
}
