/** What print sets as a subscript on a rule's name: `opt` for an option, and an index that tells two uses apart. */

import { lazy } from "../../support/collections";
import type { Token } from "../../syntax/token";
import { operatorToken, token } from "../../syntax/token";
import type { Reader } from "./pieces";
import { isGlued } from "./pieces";
import { LONGEST_BY_HAND } from "./unruled";

const OPTIONAL = /^(.{2,}?)[_-]?(?:opt|ₒₚₜ)$/;
const INDEXED = lazy(() => /^([a-z][a-z-]*?|\p{L}\p{Ll}{2,}|[A-Z])(_?)[\d₀-₉n']$/u);

/** The rule that a word is, if the file tells uses of that rule apart as `e1` and `e2`. */
function indexedRule(word: string, { heads, words, textbook, text }: Reader): string | undefined {
  const [, stem = "", joint] = INDEXED().exec(word) ?? [];
  const isUsed = (indices: string) => [...indices].some((index) => words.has(stem + joint + index));
  // `r1` and `H1` are as often terminals, but then each has an alternative of its own.
  const rest = /^[A-Z]$/.test(stem) ? String.raw`[^|\n]{1,200}\b${stem}${joint}[2₂]` : String.raw`(?! ?\|)`;
  const mayBe = () =>
    text.length <= LONGEST_BY_HAND &&
    !(textbook && stem.length === 1) &&
    new RegExp(String.raw`\b${stem}${joint}[1₁]${rest}`).test(text);
  return heads.has(stem) && isUsed("1₁") && isUsed("2₂") && mayBe() ? stem : undefined;
}

export function hasSubscripts(reader: Reader): boolean {
  if (reader.isNamed || reader.conventions.patterns === "no") return false;
  for (const word of reader.words)
    if (/(?:opt|ₒₚₜ)$/.test(word) || (/[1₁]$/.test(word) && indexedRule(word, reader))) return true;
  return false;
}

export function settleSubscripts(body: readonly Token[], reader: Reader): Token[] {
  const { heads, declared, note } = reader;
  return body.flatMap((piece, at) => {
    const { type, text, start, end } = piece;
    if (type !== "word" || heads.has(text) || declared.has(text)) return piece;
    const before = body[at - 1];
    if (/^_?(?:opt|ₒₚₜ)$/.test(text) && isGlued(before, piece) && /^(?:name|literal|close)$/.test(before.type))
      return operatorToken("?", piece);
    // Text that is copied from a standard may have a space there.
    const isCopied = text === "opt" && reader.conventions.lines === "alternatives";
    if (isCopied && (before?.type === "literal" || heads.has(before?.text))) return operatorToken("?", piece);
    const stem = OPTIONAL.exec(text)?.[1] ?? "";
    const middle = start + stem.length;
    if (heads.has(stem))
      return [token("word", stem, { start, end: middle }), operatorToken("?", { start: middle, end })];
    const rule = indexedRule(text, reader);
    if (rule) note("indexed name", piece, text);
    return rule ? token("word", rule, piece) : piece;
  });
}
