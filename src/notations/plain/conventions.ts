/** Decides, for one file, what the bare punctuation in its bodies means. */

import type { Warning } from "../../document/document";
import type { ReadOptions } from "../../syntax/notation";
import { CLOSERS } from "../../syntax/token";
import { WEIGHT } from "../../syntax/words";
import type { Statement } from "./layout";
import { markAt } from "./lexicon";
import { isComment, isGlued, type Piece } from "./pieces";

const OPERATORS = "()[]{}*+?";
/** Whether text in square brackets is a class. `[abc]` is one only where terminals are quoted. */
export function isClass(text: string, quoted: boolean, isHead: (name: string) => boolean): boolean {
  const inner = text.slice(1, -1);
  if (text[0] !== "[" || isHead(inner) || /^[a-z]{2,}(?:-[a-z]{2,})+$/i.test(inner) || /<\w/.test(inner)) return false;
  if (/^\^.|\\.|#x[\dA-F]|[^"'][-][^"']/i.test(inner)) return true;
  return quoted && inner !== "" && !/^[A-Z_]{3,}$|["']/.test(inner) && !WEIGHT.test(text);
}

/** Brackets glued to what is before them, as in `x[i-1]`, are no sign of classes. */
const isIndex = (line: readonly Piece[], at: number) => isGlued(line[at - 1], line[at]) && line[at - 1].text !== "(";

/** Whether strings outnumber the bare terminals. Words in capitals are token names, and count for neither. */
export function quotesTerminals(text: string, lines: readonly (readonly Piece[])[]): boolean {
  if (!lines.some((line) => line.some(({ type }) => type === "string" || type === "bracketed"))) return false;
  const heads = new Set<string>();
  for (const line of lines) if (line[1]?.type === "sign" || line.length === 1) heads.add(line[0].text);
  const strings = new Set<string>();
  const bare = new Set<string>();
  for (const line of lines) {
    const mayBeProse = !line.some(
      ({ type }, at) => ["sign", "bar", "angled"].includes(type) || (at === 0 && type === "string"),
    );
    if (mayBeProse) continue;
    for (let at = 0; at < line.length && !markAt(text, line, at); at++) {
      const { type, text: written } = line[at];
      if (
        type === "string" ||
        (type === "bracketed" && !isIndex(line, at) && isClass(written, false, (name) => heads.has(name)))
      )
        strings.add(written);
      else if (
        type === "word"
          ? !heads.has(written) &&
            !/^[A-Z_][A-Z_\d]+$|^x[\dA-F]+$|^(?:start|token|empty|eps|epsilon|[εϵλ])$/.test(written)
          : type === "mark" && !`${OPERATORS}%.…∅#`.includes(written)
      ) {
        if (line[0].text !== "%") bare.add(written);
      }
    }
  }
  return strings.size > 0 && (bare.size === 0 || strings.size > bare.size);
}

/** The mark that ends the rules: one that ends them all, or `;` where terminals are quoted. */
export function surveyTerminator(
  statements: readonly Statement[],
  quoted: boolean,
  options: ReadOptions,
  warnings: Warning[],
): string | undefined {
  const lasts = statements.map(({ body }) => body.findLast((piece) => !isComment(piece)));
  const endsRule = (mark: string) => (last: Piece | undefined, at: number) =>
    (last?.type === "mark" && last.text === mark) || (at === lasts.length - 1 && statements[at].midLine);
  const mark = [";", ".", ","].find(
    (each) =>
      !options.tokens?.includes(each) &&
      options.epsilon !== each &&
      (quoted && each === ";" ? lasts.some(endsRule(each)) : lasts.every(endsRule(each))),
  );
  const span = lasts.find((last) => last?.type === "mark" && last.text === mark);
  if (span && !quoted) {
    const help = `pass --tokens '${mark}' if it is a terminal`;
    if (!statements.some(({ midLine }) => midLine))
      warnings.push({ message: `every rule ends in ${mark}, so it is read as the end of the rule`, span, help });
  }
  return span && mark;
}

/** The marks that are operators wherever they stand bare. */
export function surveyOperators(isEbnf: boolean, options: ReadOptions): Set<string> {
  const asked = options.operators ?? (isEbnf ? OPERATORS : "");
  const marks = [...OPERATORS].filter((mark) => asked.includes(mark) && !options.tokens?.includes(mark));
  return new Set(marks.flatMap((mark) => [mark, CLOSERS.get(mark) ?? mark]));
}

/** Whether the file has one alternative a line, so that a bar in mid-line is likely a terminal. */
export function hasOneAlternativeALine(text: string, statements: readonly Statement[]): boolean {
  const bars = statements.flatMap(({ body }) =>
    body.flatMap((piece, at) => {
      if (piece.type !== "bar" || isGlued(body[at - 1], piece) || isGlued(piece, body[at + 1])) return [];
      return at > 0 && text.slice(body[at - 1].end, piece.start).includes("\n");
    }),
  );
  const leading = bars.filter(Boolean).length;
  return leading >= 3 && (bars.length - leading) * 3 <= leading;
}
