import { eastAsianWidth } from "get-east-asian-width";
import { sum } from "../support/collections";
import { codePoint } from "../support/escapes";
import { joinText } from "../support/memory";

/** A cell wider than this runs over rather than widening its column. */
const WIDEST = 48;

/** How many columns of a terminal a text takes. */
export function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  return sum(text, (char) => (/\p{M}/u.test(char) ? 0 : eastAsianWidth(codePoint(char))));
}

export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - widthOf(text)));
}

export function columnWidth(cells: Iterable<string>): number {
  let widest = 0;
  for (const cell of cells) if (cell.length <= WIDEST) widest = Math.max(widest, widthOf(cell));
  return widest;
}

/** Rows with their columns lined up, to the right for those that hold only figures. */
export function table(rows: readonly (readonly string[])[], indent = ""): string[] {
  const columns = (rows[0] ?? []).map((_, at) => ({
    width: columnWidth(rows.map((row) => row[at])),
    isFigures: rows.length > 1 && rows.every((row, line) => line === 0 || /^[\d,]+$/.test(row[at])),
  }));
  const cell = (text: string, at: number) =>
    columns[at].isFigures ? text.padStart(columns[at].width) : pad(text, columns[at].width);
  return rows.map((row) => (indent + row.map(cell).join("  ")).trimEnd());
}

export function lines(texts: readonly string[]): string {
  return texts.length > 0 ? joinText([...texts, ""], "\n") : "";
}
