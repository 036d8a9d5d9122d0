import { visible } from "../support/escapes";

/** What a spreadsheet would run, as `=1+1` or `@SUM(A1)`, and the mark that stops it. */
const FORMULA = /^\s*[=+\-@＝＋－＠']/;
/** What it would turn into a value, as `0011`, `1/2`, `(1)`, `1e5` or `true`. */
const VALUE = /^(?:[\s($.]*\d[\d\s.,:/%()e+-]*|true|false)$/i;

function cell(raw: string): string {
  const text = visible(raw);
  const safe = FORMULA.test(text) || VALUE.test(text) ? `'${text}` : text;
  // Some spreadsheets split at a semicolon.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A line of CSV in which each cell stays text in a spreadsheet. */
export function csvLine(cells: readonly string[]): string {
  return `${cells.map(cell).join(",")}\n`;
}
