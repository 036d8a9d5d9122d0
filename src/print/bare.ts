/** Spells symbols without quotes or brackets, where they would be taken for nothing else. */

import { cached } from "../support/collections";
import { quote, UNPRINTABLE } from "../support/escapes";
import { LETTERS, pattern } from "../syntax/scanner";
import { CAPITAL, meansEmpty, nameOf, SIGN, specialWord, splitAtHeads, WEIGHT } from "../syntax/words";

export const BARE_NAME = pattern`^[${LETTERS}]+(?:[-./^][${LETTERS}]+)*'*$`;
/** Text that the reader would take for a quote, a bar, a sign, a comment, a name, a directive or a range. */
const SYNTAX = pattern`[\s"|\\“”„‘]|(?<![${LETTERS}'])'|${SIGN}|^(?:#|\/\/|--|%\w|\.\.|…)|[/(]\*|<[${LETTERS}]`;

/** Spells terminals bare wherever they would read back as themselves. */
export function bareSpelling(heads: ReadonlySet<string>): (text: string) => string {
  const isTextbook = [...heads].every((head) => CAPITAL.test(head));
  const hasAngles = [...heads].some((head) => !BARE_NAME.test(head));
  const known = new Map<string, string>();
  const isMisread = (text: string) =>
    heads.has(text) ||
    SYNTAX.test(text) ||
    WEIGHT.test(text.replace(/;.*/, "")) ||
    (/[^ -~]/.test(text) && (UNPRINTABLE.test(text) || text !== nameOf(text))) ||
    meansEmpty({ type: "word", text }) ||
    specialWord({ text, start: 0, end: 0 }, true) !== undefined ||
    splitAtHeads(text, heads).length > 1 ||
    (hasAngles && text.includes("<")) ||
    (isTextbook && (CAPITAL.test(text) || [...text].some((char) => /[A-Z]/.test(char))));
  return (text) => cached(known, text, () => (isMisread(text) ? quote(text) : text));
}

export function spellName(name: string): string {
  return BARE_NAME.test(name) && !specialWord({ text: name, start: 0, end: 0 }, true) ? name : `<${name}>`;
}
