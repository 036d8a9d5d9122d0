import { type Grammar, size } from "../grammar/grammar";
import { sum } from "../support/collections";
import { figure } from "../support/wording";
import { lines, table } from "./table";

export interface Counts {
  readonly rules: number;
  readonly productions: number;
  readonly size: number;
}

export function countsOf(grammar: Grammar): Counts {
  return {
    rules: grammar.rules.size,
    productions: sum(grammar.rules.values(), (rule) => rule.length),
    size: size(grammar),
  };
}

export function statsText(title: string, rows: readonly (readonly [string, Counts])[]): string {
  const figures = rows.map(([label, counts]) => [
    label,
    ...[counts.rules, counts.productions, counts.size].map(figure),
  ]);
  return lines(table([[title, "rules", "productions", "size"], ...figures]));
}
