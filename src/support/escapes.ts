/** Characters that a terminal would obey or hide: controls, direction overrides, zero-width marks, lone surrogates. */
export const UNPRINTABLE =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: as ranges, they are quicker to compile than by name
  /[\0-\x1f\x7f-\x9f\ud800-\udfff\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufffe\uffff]/u;
const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, "gu");

const LETTERS = new Map([..."\n\r\t"].map((char, i) => [char, `\\${"nrt"[i]}`]));
const MEANINGS = new Map([..."nrtfv0"].map((letter, i) => [letter, "\n\r\t\f\v\0"[i]]));

export function hex(point: number, digits: number): string {
  return point.toString(16).toUpperCase().padStart(digits, "0");
}

export function codePoint(char: string): number {
  return char.codePointAt(0) ?? 0;
}

export function isOneCharacter(text: string): boolean {
  return text.length === (codePoint(text) > 0xffff ? 2 : 1);
}

/** One character as a backslash escape. */
export function escapeCharacter(char: string): string {
  const point = codePoint(char);
  if (point > 0xffff) return `\\U${hex(point, 8)}`;
  return LETTERS.get(char) ?? (point < 0x80 ? `\\x${hex(point, 2)}` : `\\u${hex(point, 4)}`);
}

/** Text that is safe to show in a terminal. */
export function visible(text: string, escapeOne = escapeCharacter): string {
  return text.replace(EVERY_UNPRINTABLE, escapeOne);
}

/** Text in quotes, with backslash escapes. Without a `mark`, single quotes unless the text holds one. */
export function quote(text: string, mark = text.includes("'") ? '"' : "'", escapeOne = escapeCharacter): string {
  return mark + visible(text.replaceAll("\\", "\\\\").replaceAll(mark, `\\${mark}`), escapeOne) + mark;
}

export const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|U[\da-fA-F]{8}|[\s\S])/g;

/** The character that one escape stands for, if it is a known one. */
export function meaningOf(sequence: string): string | undefined {
  if (sequence.length === 2) return /["'\\]/.test(sequence[1]) ? sequence[1] : MEANINGS.get(sequence[1]);
  const point = Number.parseInt(sequence.replace(/[\\xuU{}]/g, ""), 16);
  return point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
}

/** Decodes backslash escapes. An unknown one keeps its backslash, so nothing is lost. */
export function decodeEscapes(text: string): string {
  return text.includes("\\") ? text.replace(ESCAPE, (sequence) => meaningOf(sequence) ?? sequence) : text;
}

/** JSON that is also safe to show in a terminal. */
export function jsonText(value: unknown, indent?: number): string {
  return visible(JSON.stringify(value, null, indent), (char) =>
    char === "\n" ? char : `\\u${hex(codePoint(char), 4)}`,
  );
}

/** As `visible`, for code that is copied whole: its tabs and line breaks stay. */
export const visibleCode = (text: string) => text.replace(/[^\n\t]+/g, (part) => visible(part));
