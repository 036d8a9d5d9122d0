import type { Token } from "../../syntax/token";
import type { Reader } from "./pieces";
import type { Statement } from "./statement";

export const ESCAPED_QUOTE = String.raw`'\"'`;

const isEscape = ({ type, written = "" }: Token) => type === "literal" && /^.\\..$/.test(written);
/** Beside a blank or other marks, escapes are the characters themselves. */
const isCharacter = ({ type, text }: Token) => type === "literal" && /^[ ,;]$/.test(text);

/**
 * In a list of a language's escapes, `"\n"` is those two characters. Such a list shows by its rule's name, or by `"\/"`
 * or `"\b"`, which hardly stand for a character anywhere else.
 */
export function spellEscapes({ head, body }: Statement, { conventions, isNamed, strings, note }: Reader): void {
  const isCalledSo = conventions.patterns === "yes" && /(?<![A-Za-z])esc|Esc|ESC/.test(head.text);
  if (isNamed || conventions.escapes === "none" || !(isCalledSo || strings.has("\\/") || strings.has("\\b"))) return;
  const escapes = body.filter(isEscape);
  const isShown = escapes.length > 3 && escapes.some(({ text }) => text === "\\/" || text === "\\b");
  const isWholeBody = escapes.length > 2 && escapes.length === body.filter(({ type }) => type === "literal").length;
  if (body.some(isCharacter) || !(isShown || (isCalledSo && isWholeBody && escapes.some(({ text }) => text === "\n"))))
    return;
  if (!isShown) note("list of escapes", escapes[0]);
  for (const each of escapes) Object.assign(each, { text: each.written?.slice(1, -1), written: undefined });
}

/**
 * `'\"'` needs no escape. Beside a plain `'"'` in its rule it is therefore the language's own escape, of two characters,
 * and in a file that never has the plain one it is the mark.
 */
export function settleEscapedQuotes({ body }: Statement, { conventions, isNamed, hasText }: Reader): void {
  if (isNamed || conventions.patterns === "no" || conventions.escapes === "none") return;
  const hasPlain = body.some(({ written }) => written === `'"'`);
  if (!hasPlain && hasText(`'"'`)) return;
  const isPair = body.filter(({ written }) => written === ESCAPED_QUOTE).length === 2;
  for (const each of hasPlain || isPair ? body : [])
    if (each.written === ESCAPED_QUOTE) Object.assign(each, { text: hasPlain ? '\\"' : '"', written: undefined });
}
