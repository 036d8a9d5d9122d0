/** The table of oddities. Their weights choose the reading, and those that are left are its warnings. */

import { groupBy } from "../../support/collections";
import type { ReadOptions, Scan, Slip } from "../../syntax/notation";
import { boundBars, innerBars, operatorBars, tightBars, uselessBars } from "./choices";
import { emptyMarks, listedMarks } from "./empty";
import {
  bareMarks,
  commas,
  commentMarks,
  errors,
  groupingBrackets,
  guesses,
  quotedNames,
  spacedNames,
  terminators,
} from "./marks";
import {
  countsAsText,
  hollowRules,
  notationAsText,
  optionalLines,
  patternsAsText,
  steppedLines,
  swallowedSymbols,
} from "./nets";
import { type Row, SLIPS } from "./noted";
import { clitics, hangersOn, nearNames, questions, tellingRuns } from "./phrases";
import { danglingBars, idleGroups, lazyPatterns, rawEscapes, repeatedPoints } from "./slips";
import { versions } from "./versions";
import type { Oddity } from "./view";
import { View } from "./view";
import { angledOptions, brokenNames, descriptions, miscasedNames, namesInQuotes, unbracketedNames } from "./words";

/** A line that is skipped has its own warning, and its number is no rule's. */
function onKeptLines(numbers: readonly Slip[], { text, scan }: View): Slip[] {
  const lineOf = ({ span }: Slip) => text.lastIndexOf("\n", span.start);
  const gone = new Set(scan.slips?.filter(({ kind }) => kind.startsWith("skipped")).map(lineOf));
  return numbers.filter((slip) => !gone.has(lineOf(slip)));
}

/** The rows that look at the tokens themselves. */
const FINDERS: readonly ((view: View) => Iterable<Oddity>)[] = [
  errors,
  bareMarks,
  commentMarks,
  terminators,
  commas,
  quotedNames,
  brokenNames,
  angledOptions,
  descriptions,
  miscasedNames,
  namesInQuotes,
  emptyMarks,
  listedMarks,
  questions,
  clitics,
  guesses,
  notationAsText,
  patternsAsText,
  countsAsText,
  hollowRules,
  swallowedSymbols,
  steppedLines,
  optionalLines,
  tellingRuns,
  hangersOn,
  nearNames,
  spacedNames,
  unbracketedNames,
  groupingBrackets,
  versions,
  danglingBars,
  operatorBars,
  tightBars,
  innerBars,
  boundBars,
  uselessBars,
  repeatedPoints,
  idleGroups,
  rawEscapes,
  lazyPatterns,
];

export function odditiesOf(text: string, scan: Scan, options: ReadOptions): Oddity[] {
  const view = new View(text, scan);
  const found = FINDERS.flatMap((find) => [...find(view)]);
  for (const [kind, noted] of groupBy(scan.slips ?? [], (slip) => slip.kind)) {
    const slips = kind === "number" ? onKeptLines(noted, view) : noted;
    const rows = new Map<string, Row | undefined>();
    for (const { span, mark = "" } of slips) {
      if (!rows.has(mark)) rows.set(mark, scan.chosen ? SLIPS[kind](mark, scan.chosen, view, slips) : { weight: 1 });
      const row = rows.get(mark);
      if (row) found.push({ ...row, span });
    }
  }
  const declared = new Set([...(scan.declared ?? []), ...(options.tokens ?? [])]);
  const isSettled = ({ fix = {}, mark = "" }: Oddity) =>
    declared.has(mark) || Object.keys(fix).some((name) => name in (scan.pinned ?? {}));
  return found.filter((oddity) => !isSettled(oddity));
}
