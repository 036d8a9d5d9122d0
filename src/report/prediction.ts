/** The LL(1) table as text: a grid if that fits, else a block for each rule. */
import type { Cells, Lookaheads } from "../analysis/predict";
import type { Spelling } from "../print/spelling";
import { groupBy, sum } from "../support/collections";
import { wrapped } from "../support/wording";
import { pad, widthOf } from "./table";

type Namer = (lookaheads: Lookaheads) => string[];

const markOf = ({ productions }: Cells) => (productions.length > 1 ? "! " : "");
const rowsOf = (table: readonly Cells[]) => groupBy(table, ({ productions }) => productions[0].head);

function grid(table: readonly Cells[], spelling: Spelling, named: Namer, width: number): string[] | undefined {
  const letters = [...new Set(table.flatMap((cells) => cells.letters))].sort((a, b) => a.id - b.id);
  if (letters.length > width / 4) return undefined;
  const columns = [
    ...letters.map((letter) => ({ letters: [letter], end: false })),
    ...(table.some(({ end }) => end) ? [{ letters: [], end: true }] : []),
  ];
  const rows = [["", ...columns.map((column) => named(column).join(" "))]];
  for (const [head, row] of rowsOf(table)) {
    const texts = columns.map((column) => {
      const cells = row.find((each) => (column.end ? each.end : each.letters.includes(column.letters[0])));
      return (
        cells?.productions.map(({ body }) => markOf(cells) + (body.map((s) => spelling.symbol(s)).join(" ") || "ε")) ??
        []
      );
    });
    for (let line = 0; texts.some(({ length }) => line < length); line++)
      rows.push([line === 0 ? spelling.symbol(head) : "", ...texts.map((cell) => cell[line] ?? "")]);
  }
  const widths = rows[0].map((_, at) => rows.reduce((widest, row) => Math.max(widest, widthOf(row[at])), 0));
  if (sum(widths, (each) => each + 3) > width) return undefined;
  return rows.map((row) => `  ${row.map((cell, at) => pad(cell, widths[at])).join(" │ ")}`.trimEnd());
}

function blocks(table: readonly Cells[], spelling: Spelling, named: Namer, width: number): string[] {
  return [...rowsOf(table)].flatMap(([head, row]) => [
    `  ${spelling.symbol(head)}`,
    ...row.flatMap((cells) => [
      ...wrapped(named(cells), width - 7).map((line, at) => `    ${at === 0 ? "on" : "  "} ${line}`),
      ...cells.productions.map((each) => `      ${markOf(cells)}${spelling.production(each)}`),
    ]),
  ]);
}

export function tableLines(table: readonly Cells[], spelling: Spelling, named: Namer, width: number): string[] {
  if (table.length === 0) return ["  empty"];
  return grid(table, spelling, named, width) ?? blocks(table, spelling, named, width);
}
