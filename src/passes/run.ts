import { nullable, productive } from "../analysis/derivable";
import { emptyWeights, improper } from "../analysis/weights/totals";
import { type Grammar, ruleOf, size, weightOf } from "../grammar/grammar";
import { isNonterminal } from "../grammar/symbols";
import { weightText } from "../grammar/weight";
import { announce } from "../support/activity";
import { sum } from "../support/collections";
import type { Diagnostic } from "../support/diagnostic";
import { listOf } from "../support/wording";
import { eps } from "./eps";
import type { Pass, PassOptions, Step } from "./shared/pass";
import { record, type StepRecord } from "./shared/record";
import { rescaling, restoring } from "./shared/rescale";

export interface Listeners {
  /** Turns recording on. */
  readonly onRecord?: (record: StepRecord) => void;
  readonly onResult?: (label: string, result: Grammar) => void;
}

/**
 * Runs passes in order. With `dropEmpty`, `eps` runs first if none of them will remove the empty word.
 * Run last, it would undo their forms: it makes unit productions, shared prefixes and useless rules.
 */
export function runPasses(
  input: Grammar,
  passes: readonly Pass[],
  options: PassOptions,
  listeners: Listeners = {},
): Grammar {
  let grammar = input;
  const isProper = input.isWeighted && improper(input).length === 0;
  let mass = 1;
  const runStep = (pass: Pass, step: Step) => {
    const before = grammar;
    runAlone(pass, step);
    const mend = isProper ? rescaling(before, grammar) : undefined;
    if (mend) runAlone(pass, mend.step);
    mass *= mend?.mass ?? 1;
  };
  const runAlone = (pass: Pass, step: Step) => {
    const before = grammar;
    const context = { ...options, label: pass === step ? pass.name : `${pass.name} (${step.name})` };
    announce(`running ${context.label}`);
    if (listeners.onRecord) {
      const made = record(pass.name, step, before, (observer) => step.run(before, { ...context, observer }));
      listeners.onRecord(made);
      grammar = made.result;
    } else grammar = step.run(before, context);
    listeners.onResult?.(context.label, grammar);
  };
  const run = (asked: Pass, pass: Pass) => {
    if (!("steps" in pass)) return runStep(asked, pass);
    const parts = pass.steps(grammar, { ...options, label: asked.name });
    for (let part = parts.next(); !part.done; part = parts.next(grammar)) run(asked, part.value);
  };
  const needsEps = options.dropEmpty && !passes.some((pass) => pass.dropsEmpty);
  if (needsEps && nullable(grammar).has(grammar.start)) runStep(eps, eps);
  for (const pass of passes) run(pass, pass);
  if (mass !== 1) runAlone(passes.at(-1) ?? eps, restoring(mass));
  return grammar;
}

function whyEmpty(input: Grammar): string {
  const alive = productive(input);
  if (alive.has(input.start)) return "its only word was the empty one, which --drop-empty removed";
  const rule = ruleOf(input, input.start);
  if (rule.length === 0) return `${input.start.name} has no productions`;
  const stuck = new Set(rule.flatMap(({ body }) => body.filter((s) => isNonterminal(s) && !alive.has(s))));
  const names = listOf(
    [...stuck].map(({ name }) => name),
    4,
    "or",
  );
  return `every production of ${input.start.name} needs ${names}, which derives no word`;
}

function weightWarnings(input: Grammar, output: Grammar): Diagnostic[] {
  const [first] = improper(output);
  if (nullable(input).has(input.start) && !nullable(output).has(output.start)) {
    const lost = weightText(emptyWeights(input)[input.start.id]);
    return [{ message: `a weight of ${lost} went with the empty word; the other words keep theirs` }];
  }
  if (!first) return [];
  const why =
    improper(input).length > 0 ? "those of the input do not all" : "the input loses weight to endless derivations";
  const total = weightText(sum(ruleOf(output, first), weightOf));
  const message = `each word keeps its weight, but the weights of ${first.name} add up to ${total} and not 1, since ${why}`;
  return [{ message, span: ruleOf(output, first)[0].source, help: "lint --weights says where" }];
}

/** What a user should hear about the result of a run. */
export function resultWarnings(input: Grammar, output: Grammar, options: PassOptions): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  // Passes keep the words, so the smaller of the two will do.
  const judged = size(output) < size(input) || options.dropEmpty ? output : input;
  if (!productive(judged).has(judged.start)) {
    warnings.push({
      message: `the language is empty: ${whyEmpty(input)}`,
      span: ruleOf(input, input.start)[0]?.source,
    });
  }
  if (input.isWeighted) warnings.push(...weightWarnings(input, output));
  if (input.keep.length > 0) {
    const [before, after] = [nullable(input), nullable(output)];
    for (const symbol of input.keep.filter((kept) => before.has(kept) && !after.has(kept))) {
      warnings.push({
        message: `${symbol.name} no longer derives the empty word`,
        span: before.get(symbol)?.production?.source,
        help: `only the start keeps it; run with --start ${symbol.name} for a grammar in which it does`,
      });
    }
  }
  return warnings;
}
