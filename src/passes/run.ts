import { nullable, productive } from "../analysis/derivable";
import { type Grammar, ruleOf } from "../grammar/grammar";
import { isNonterminal } from "../grammar/symbols";
import type { Diagnostic } from "../support/diagnostic";
import { listOf } from "../support/wording";
import { eps } from "./eps";
import type { Pass, PassOptions, Step } from "./shared/pass";
import { record, type StepRecord } from "./shared/record";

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
  const runStep = (pass: Pass, step: Step) => {
    const before = grammar;
    const context = { ...options, label: pass === step ? pass.name : `${pass.name} (${step.name})` };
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

/** What a user should hear about the result of a run. */
export function resultWarnings(input: Grammar, output: Grammar): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  if (!productive(output).has(output.start)) {
    warnings.push({
      message: `the language is empty: ${whyEmpty(input)}`,
      span: ruleOf(input, input.start)[0]?.source,
    });
  }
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
