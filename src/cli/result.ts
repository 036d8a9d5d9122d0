/** The work of `normalize` on one grammar: passes alone, which give flat productions, or with rewrites that keep operators. */

import type { Document } from "../document/document";
import { lift } from "../document/lift";
import { type Lowered, lower } from "../document/lower";
import { revise } from "../document/revise";
import { compare, isSame } from "../grammar/compare";
import type { Grammar } from "../grammar/grammar";
import { resultWarnings, runPasses } from "../passes/run";
import type { PassOptions } from "../passes/shared/pass";
import type { StepRecord } from "../passes/shared/record";
import { passNamed } from "../passes/table";
import { Spelling } from "../print/spelling";
import { write } from "../read/reprint";
import { diagnosticText } from "../report/diagnostic";
import { diffText } from "../report/diff";
import type { Palette } from "../report/palette";
import { type Counts, countsOf, statsText } from "../report/stats";
import { lazy, sum } from "../support/collections";
import { within } from "../support/diagnostic";
import { visible } from "../support/escapes";
import type { ReshapeOptions, Revision } from "../targets/reshape";
import type { Input, Session } from "./session";

export interface WorkOptions extends PassOptions, ReshapeOptions {
  readonly passes?: readonly string[];
  readonly stats?: boolean;
  readonly isEdit?: boolean;
}

interface Difference {
  readonly added: number;
  readonly removed: number;
  readonly isSame: boolean;
  text(names: readonly [string, string], palette: Palette): string;
}

export interface Result {
  /** What was run. */
  readonly label: string;
  /** Whether the target would still refuse it. */
  readonly isShort?: boolean;
  grammar(): Grammar;
  /** To print. */
  whole(): Document;
  /** To edit the file with: each rule that has not changed is the very object that was read. */
  revised(): Document;
  difference(): Promise<Difference>;
}

const NOT_FOR_DECODERS = {
  message: "simplify multiplies the alternatives that begin alike, which can make llama.cpp exponentially slow",
  help: "for the least change that it takes, use --for llama.cpp; -p simplify ends this note",
  isNote: true,
};

function flatResult(input: Input, result: Grammar, label: string): Result {
  return {
    label,
    grammar: () => result,
    whole: () => lift(result, input.document),
    revised: () => revise(input.reading.document, input, result),
    async difference() {
      const difference = compare(input.grammar, result);
      return {
        added: sum(difference.rules, ({ added }) => added.length),
        removed: sum(difference.rules, ({ removed }) => removed.length),
        isSame: isSame(difference),
        text: (names, palette) => diffText(difference, names, new Spelling(result), palette),
      };
    },
  };
}

function shapedResult(before: Document, after: Document, label: string, options: WorkOptions): Result {
  return {
    label,
    grammar: lazy(() => lower(after, options).grammar),
    whole: () => after,
    revised: () => after,
    async difference() {
      const { changesOf, revisionDiff } = await import("../report/revision");
      // It is the printer that gives the new names.
      const named = after.renamed?.size ? write(after, options.to, options).document : undefined;
      const changes = changesOf(before, named ?? after);
      const [all, old] = [changes.flat(), new Set(before.rules)];
      const added = all.filter(({ kind }) => kind === "added").length;
      const isReprinted = options.for !== undefined && !after.rules.every((rule) => old.has(rule));
      return {
        added,
        removed: all.length - added,
        isSame: all.length === 0 && !isReprinted,
        text: (names, palette) => revisionDiff(changes, names, palette),
      };
    },
  };
}

export async function resultOf(
  session: Session,
  input: Input,
  options: WorkOptions,
  trace?: (step: StepRecord | Revision) => void,
): Promise<Result> {
  const { source, reading } = input;
  const hasOwnWork = options.for !== undefined || options.inline !== undefined;
  const names = options.passes ?? (hasOwnWork ? [] : ["simplify"]);
  if (!options.passes && !hasOwnWork && reading.document.notation === "gbnf")
    session.warnOnce(NOT_FOR_DECODERS, source);
  const stats: [string, Counts][] = options.stats ? [["as read", countsOf(input.grammar)]] : [];
  const onResult = options.stats ? (label: string, after: Grammar) => stats.push([label, countsOf(after)]) : undefined;
  const passes = ({ grammar }: Lowered) => {
    const result = within(source, () =>
      runPasses(grammar, names.map(passNamed), options, { onRecord: trace, onResult }),
    );
    session.warn(resultWarnings(grammar, result, options), source);
    return result;
  };
  const label = [
    ...(options.inline ? ["inline"] : []),
    ...names,
    ...(options.fold ? ["fold"] : []),
    ...(options.for ? [options.for] : []),
  ].join(", ");

  let result: Result;
  if (hasOwnWork || options.fold) {
    const { reshape } = await import("../targets/reshape");
    const onRevision = (revision: Revision) => {
      trace?.(revision);
      onResult?.(revision.name, lower(revision.after, options).grammar);
    };
    const { document, warnings, left } = reshape(reading.document, options, {
      passes: names.length > 0 || options.dropEmpty ? passes : undefined,
      onRevision,
      isEdit: options.isEdit,
    });
    session.warn(warnings, source);
    for (const each of left) session.err(diagnosticText(each.code, each, source, session.errPalette));
    result = { ...shapedResult(reading.document, document, label, options), isShort: left.length > 0 };
  } else result = flatResult(input, passes(input), label);
  if (options.stats) session.err(statsText(visible(source.name), stats));
  return result;
}
