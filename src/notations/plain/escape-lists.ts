import type { Token } from "../../syntax/token";
import type { Reader } from "./pieces";

const isEscape = ({ type, written = "" }: Token) => type === "literal" && /^.\\..$/.test(written);

/**
 * In a list of a language's escapes, `"\n"` is those two characters. Such a list shows by `"\/"` or `"\b"`, which hardly
 * stand for a character anywhere else.
 */
export function spellEscapes(body: readonly Token[], { conventions, isNamed, strings }: Reader): void {
  if (isNamed || conventions.escapes === "none" || !(strings.has("\\/") || strings.has("\\b"))) return;
  const escapes = body.filter(isEscape);
  // Beside a blank or other marks, they are the characters themselves.
  const isCharacter = (each: Token) => each.type === "literal" && /^[ ,;]$/.test(each.text);
  if (escapes.length < 4 || body.some(isCharacter) || !escapes.some(({ text }) => text === "\\/" || text === "\\b"))
    return;
  for (const each of escapes) Object.assign(each, { text: each.written?.slice(1, -1), written: undefined });
}
