import { lazy } from "../../../support/collections";
import { decodeEscapes } from "../../../support/escapes";
import { literalToken } from "../../../syntax/lexemes";
import { patternTokens } from "../../../syntax/patterns";
import { unclosedQuote } from "../../../syntax/scanner";
import type { Token } from "../../../syntax/token";
import { token } from "../../../syntax/token";
import type { Cursor, Lexeme } from "../cursor";
import { matchAt, spanOf } from "../cursor";

/** ISO has no escapes, yet a string of nothing but these is all but always meant as one. */
export const ONLY_ESCAPES = /^(?:\\[nrt\\]|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4})+$/;
/** What counts as one in a file written by hand: `\f`, the `;` of `";\n"`, and `\\u` for a backslash and a letter. */
const LIKE_ESCAPES = /^\\\\[A-Za-z]$|\\[fv0]|^[;:,.{}]+(?=\\n$)/g;

function closingQuote(text: string, at: number, escapes: boolean): number {
  const mark = text.charCodeAt(at);
  for (let end = at + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === mark) return end;
    if (code === 10) break;
    if (code === 92 && escapes && text[end + 1] !== "\n") end++;
  }
  return -1;
}

function stringOf({ text, at, lexicon: { escapes, patterns } }: Cursor, end: number): Token {
  const inner = text.slice(at + 1, end - 1);
  const isRaw =
    escapes === "none" ||
    text[at] === "`" ||
    (escapes === "alone" && !ONLY_ESCAPES.test(patterns === "yes" ? inner.replace(LIKE_ESCAPES, "\\n") : inner));
  return literalToken(isRaw ? inner : decodeEscapes(inner), text.slice(at, end), { start: at, end });
}

/** A string that opens with a class and holds little else: `"[a-z]"`, `'[0-9]+(\.[0-9]+)?'`. */
const ONLY_CLASSES =
  /^.\[(?:\[:[a-z]+:\]|\^[^\]]+|[^\]]*(?:a-[fz]|A-[FZ]|[01]-[79]|\\[nt\\])[^\]]*)\](?:\[[^\]]+\]|\\.|[^\sa-zA-Z[\\])*.$/;

/** A string that repeats a class or a blank: `"x[0-9]+"`, `"\n+"`. */
const REPEATED_SET = /\[[^\]]*(?:a-z|A-Z|0-9|\^)[^\]]*\]\)?[*+]|^.(?: |\\[nts])[*+].$/;

/** `"[a-z]+"` anywhere, or any string with a repeated class as a whole body. */
function quotedPattern({ text, at, lexicon, line, note }: Cursor, end: number): Token[] | undefined {
  const written = text.slice(at, end);
  if (lexicon.patterns === "no" || written.length > 500 || !/[[*+\\]/.test(written)) return undefined;
  const isBlank = /^.\\s.$/.test(written) && /space|blank|skip|^ws/i.test(line[0]?.text ?? "") && !text.includes("\\S");
  const isWhole =
    isBlank || (line.at(-1)?.type === "sign" && REPEATED_SET.test(written) && matchAt(/[ \t;.]*$/my, text, end));
  const tokens =
    isWhole || ONLY_CLASSES.test(written)
      ? patternTokens(written.slice(1, -1), "", written, { start: at, end })
      : undefined;
  if (tokens) note("quoted pattern", { start: at, end });
  return tokens;
}

/** The rules that describe a string of the language. */
export const FOR_STRINGS = /str|quot|char|liter|text|cadena|caract|字符/i;

/** What may stand between the quote marks of such a rule: names and operators, as in `" (char | escape)* "`. */
const BETWEEN_QUOTES = lazy(() => /^(?:[\p{L}\d_<> |()[\]{}*+?-]){2,200}$/u);

const quoteMark = (text: string, start: number) =>
  token("literal", /["“”„]/.test(text[start]) ? '"' : "'", { start, end: start + 1 });

/**
 * The opening mark of `string ::= "<chars>"`, where the quote marks are the terminals. What stands between them is then
 * read as the rest of a body is, and `closingMark` takes the other one.
 */
function openingMark({ text, at, lexicon, line, angled, isHead, note }: Cursor, end: number): Token | undefined {
  const isFirst = /^(?:sign|bar)$/.test(line.at(-1)?.type ?? "") && lexicon.patterns === "yes";
  if (!isFirst || !FOR_STRINGS.test(line[0].text) || !matchAt(/[ \t]*(?:$|[|;,])/my, text, end)) return undefined;
  const inner = text.slice(at + 1, end - 1);
  const names = angled ? [...inner.matchAll(/<([^<>]+)>/g)].map(([, name]) => name) : inner.match(/[\p{L}\d_-]+/gu);
  // A small word in tight quotes is a keyword, whatever rules there are.
  if (!BETWEEN_QUOTES().test(inner) || /^\p{Ll}+[*+?]?$/u.test(inner) || !names?.length) return undefined;
  if (!names.every((name) => isHead(name) && name !== line[0].text)) return undefined;
  note("name in a string", { start: at, end });
  return { ...quoteMark(text, at), closer: end - 1 };
}

const closingMark = ({ text, at, line }: Cursor) =>
  line.length < 200 && line.some(({ closer }) => closer === at) ? quoteMark(text, at) : undefined;

/** `'\'` before a bracket and a string, where an escape would make a string of `' ( `. */
const LONE_BACKSLASH = /(["'])\\\1(?= [([{] ?["']\S)/y;

export const string: Lexeme = (place) => {
  const { text, at, lexicon, note } = place;
  const mark = text[at];
  if (!lexicon.quotes.includes(mark) || (text[at - 1] === "\\" && place.line.at(-1)?.type === "mark")) return undefined;
  const closing = closingMark(place);
  if (closing) return closing;
  const isTripled = text[at + 1] === mark && text[at + 2] === mark && /^[\s|;,)\]]?$/.test(text[at + 3] ?? "");
  if (isTripled && lexicon.escapes !== "none") return token("literal", mark, { start: at, end: at + 3 });
  if (lexicon.patterns === "yes" && lexicon.escapes === "alone" && matchAt(/(["'])\\\1\1(?![^\s,;)\]}|])/y, text, at))
    return token("literal", mark, { start: at, end: at + 4 });
  const backslash = lexicon.patterns === "yes" && lexicon.escapes === "all" && matchAt(LONE_BACKSLASH, text, at);
  if (backslash) return token("literal", "\\", spanOf(backslash));
  const close = closingQuote(text, at, lexicon.escapes === "all" && mark !== "`");
  if (close >= 0) return quotedPattern(place, close + 1) ?? openingMark(place, close + 1) ?? stringOf(place, close + 1);
  if (matchAt(/(.)\n\1(?!\S)/y, text, at)) {
    note("string over lines", { start: at, end: at + 1 });
    return token("literal", "\n", { start: at, end: at + 3 });
  }
  const mixed = lexicon.patterns === "yes" && mark !== "`" && matchAt(/.([^\s"']{1,20})["'’”](?!\S)/y, text, at);
  if (mixed) {
    note("mixed quotes", spanOf(mixed));
    return token("literal", mixed[1], spanOf(mixed));
  }
  const word = lexicon.classes === "w3c" && matchAt(/.(\w+)(?=[ \t]*$)/my, text, at);
  if (word) {
    note("open quote", spanOf(word));
    return token("literal", word[1], spanOf(word));
  }
  const rest = mark !== "`" && matchAt(/.[^\s|].*/y, text, at);
  return rest ? [unclosedQuote(rest[0], spanOf(rest)), token("mark", "", spanOf(rest))] : undefined;
};

/** Word processors turn quotes either way. */
export const curly: Lexeme = (place) => {
  const found = matchAt(/“[^“”"\s]{1,40}"(?!\S)|[“”„][^“”„\n]*[“”"]|[‘’][^‘’\n]*[‘’]/y, place.text, place.at);
  const closing = closingMark(place);
  if (closing || !found) return closing;
  const { end } = spanOf(found);
  return openingMark(place, end) ?? { ...stringOf(place, end), written: undefined };
};
