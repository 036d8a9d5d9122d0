import { classLeaf } from "../document/document";
import { BACKSLASH_CLASSES, type ClassSyntax, parseClass } from "../grammar/charset";
import type { Span } from "../support/source";
import { errorToken, type Token, token } from "./token";

/** The character with a code, if there is one. */
export function fromCode(digits: string, radix: number): string | undefined {
  const point = Number.parseInt(digits, radix);
  return point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
}

export function codeToken(char: string | undefined, span: Span): Token {
  if (char !== undefined) return token("literal", char, span);
  return errorToken("no character has this code", "the last code point is 10FFFF in hexadecimal", span);
}

/** W3C's classes, in which `#x20` is a character and a backslash is itself. */
export const HASH_CLASSES: ClassSyntax = { escape: /#x[\da-fA-F]+/, meaning: (code) => fromCode(code.slice(2), 16) };

export function classToken(text: string, span: Span, syntax = BACKSLASH_CLASSES): Token {
  const set = parseClass(text, syntax);
  if (set) return classLeaf(set, span);
  return errorToken("this character class is not valid", "a range runs from its lower character, as in [a-z]", span);
}
