import { type Difference, isSame } from "../grammar/compare";
import type { Spelling } from "../print/spelling";
import { visible } from "../support/escapes";
import type { Source } from "../support/source";
import { jsonReport, productionJson } from "./json";
import type { Palette } from "./palette";
import { lines } from "./table";

export function diffText(
  difference: Difference,
  names: readonly [string, string],
  spelling: Spelling,
  palette: Palette,
): string {
  if (isSame(difference)) return "";
  const { start, rules } = difference;
  const group = (removed: string[], added: string[]) =>
    lines([...removed.map((text) => palette.bad(`- ${text}`)), ...added.map((text) => palette.good(`+ ${text}`))]);
  const groups = rules.map(({ removed, added }) =>
    group(removed.map(spelling.production), added.map(spelling.production)),
  );
  if (start) groups.unshift(group([`%start ${spelling.symbol(start[0])}`], [`%start ${spelling.symbol(start[1])}`]));
  return lines([`--- ${names[0]}`, `+++ ${names[1]}`].map((line) => palette.bold(visible(line)))) + groups.join("\n");
}

export function diffJson(difference: Difference, sources: readonly [Source, Source], spelling: Spelling): string {
  const { start, rules } = difference;
  return jsonReport({
    files: sources.map(({ name }) => name),
    same: isSame(difference),
    start: start ? { removed: start[0].name, added: start[1].name } : null,
    rules: rules.map(({ name, removed, added }) => ({
      name,
      removed: removed.map((production) => productionJson(production, spelling, sources[0])),
      added: added.map((production) => productionJson(production, spelling, sources[1])),
    })),
  });
}
