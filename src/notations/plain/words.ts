/** Splits bare text into symbols, and says which of them mean the empty word. */
import { classLeaf } from "../../document/document";
import { LETTERS, pattern } from "../../syntax/scanner";
import { type Token, token } from "../../syntax/token";
import type { Run } from "./compact";
import { WORD } from "./pieces";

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

export function spacedSplitter(heads: ReadonlySet<string>, whole: ReadonlySet<string>): (run: Token) => Token[] {
  return (run) => {
    const parts = whole.has(run.text) ? [run.text] : splitAtHeads(run.text, heads);
    if (parts.length === 1) return [run];
    let end = run.start;
    return parts.map((part) => {
      end += part.length;
      return token("word", part, { start: end - part.length, end });
    });
  };
}

/** Marks that mean the same wherever they stand bare. */
export function specialWord(word: Run, isAlone: boolean): Token | undefined {
  if (word.text.length > 2 && word.text !== "%empty") return undefined;
  if (/^(?:[εϵ]|𝜀|%empty)$/.test(word.text)) return token("empty", word.text, word);
  return isAlone && /^[∅Ø]$/.test(word.text) ? { ...classLeaf([], word) } : undefined;
}

/** Whether a symbol that has no rule means the empty word, when it is a whole alternative. */
export function meansEmpty({ type, text }: Pick<Token, "type" | "text">, isArrow: boolean): boolean {
  if (type === "name") return /^(?:empty|epsilon|ε)$/i.test(text);
  return /^(?:eps|epsilon)$/i.test(text) || text === "λ" || (isArrow && text === "lambda");
}
