/** What a name or a bare word looks like, for the readers and for the printers that must not be mistaken. */
import { classLeaf } from "../document/document";
import type { Span } from "../support/source";
import { LETTERS, pattern } from "./scanner";
import type { Token } from "./token";
import { token } from "./token";

export const SIGN = /::=|::|:=|--?>|==?>|[→⟶⇒≔]/;
export const WORD = pattern`[${LETTERS}]+(?:[-'’′]+[${LETTERS}]+)*['’′]*`;
export const CAPITAL = /^[A-Z](?:_?[\d₀-₉]+)?'*$/;

/** Words that describe characters, as `any character except a quote` does. */
export const DESCRIPTION =
  /^(?:any|all|every|an? (?:sequence|string) of) (?:[\w-]+ ){0,4}(?:char(?:acter)?|letter|digit|symbol|member|byte|text)s?\b|^any(?:thing)? (?:except|but|other than|valid|legal) |^[\w -]{0,40}(?:digit|letter|character)s? \w (?:through|to) \w$/i;

/** The inside of a class with no brackets round it: `a-z`, `_A-Za-z0-9`. */
export const RANGE_LIST = /^_?(?:(?:a-[fz]|A-[FZ]|[01]-[79])_?)+$/;

export const WEIGHT = /^[[(](?:0?\.\d+|1\.0*|\d(?:\.\d+)?e-\d+)[\])]$/;

export function nameOf(written: string): string {
  if (!/[^!-~]/.test(written)) return written;
  return written.normalize().replace(/[’′]/g, "'").replace(/\s+/g, " ").trim();
}

const PARTS = new RegExp(pattern`(${WORD})`, "g");
const COMPOUND = pattern`^[${LETTERS}]+(?:[-./'][${LETTERS}]+)*\.?$`;

/** The symbols in a run such as `(expr)`: the heads in it, and the text between them. */
export function splitAtHeads(text: string, heads: ReadonlySet<string>): string[] {
  if (/^\w+$/.test(text) || heads.has(text)) return [text];
  const parts = text.split(PARTS).filter(Boolean);
  const words = parts.filter((part) => WORD.test(part));
  const isSplit = COMPOUND.test(text)
    ? words.every((word) => heads.has(word)) && !text.endsWith(".")
    : words.some((word) => heads.has(word));
  return isSplit
    ? parts.flatMap((part) => (WORD.test(part) ? part : (part.match(/[()[\]{},;]|[^()[\]{},;]+/g) ?? [])))
    : [text];
}

/** Marks that mean the same wherever they stand bare. */
export function specialWord(word: Span & { readonly text: string }, isAlone: boolean): Token | undefined {
  if (word.text.length > 2 && word.text !== "%empty") return undefined;
  if (/^(?:[εϵ]|𝜀|%empty)$/.test(word.text)) return token("empty", word.text, word);
  return isAlone && /^[∅Ø]$/.test(word.text) ? { ...classLeaf([], word) } : undefined;
}

/** Whether a symbol that has no rule means the empty word, when it is a whole alternative. */
export function meansEmpty({ type, text }: Pick<Token, "type" | "text">): boolean {
  if (type === "name") return /^(?:empty|epsilon|ε)$/i.test(text);
  return /^(?:eps|epsilon)$/i.test(text) || text === "λ" || text === "lambda";
}
