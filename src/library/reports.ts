/** The library's questions about grammars. Each answer is built by the code that builds the command's JSON report. */

import { FORM_NAMES } from "../analysis/breach";
import { Summary } from "../analysis/summary";
import { asText } from "../document/as-text";
import { type Lowered, lower } from "../document/lower";
import { mark } from "../language/compare/mark";
import { counted, exactWord, wordsAsked } from "../language/generate/words";
import { Network } from "../language/network";
import { alphabetOf, isText, separatorFor } from "../language/subjects";
import { Work } from "../language/work";
import { withObjections } from "../lint/objections";
import { lint as findings, mistypedCodes, wantedBy } from "../lint/run";
import { Subject } from "../lint/subject";
import { selected } from "../lint/table";
import { checkRewrites } from "../print/weights";
import type { Reading } from "../read/read";
import { analysisReport } from "../report/analysis";
import { lintReport } from "../report/findings";
import { markJson } from "../report/marks";
import { Parsing } from "../report/parsed";
import type {
  AnalyzeReport,
  CompareReport,
  CountsReport,
  LintReport,
  ParseReport,
  WordsReport,
} from "../report/shapes";
import { must } from "../support/collections";
import { Refusal, within } from "../support/diagnostic";
import { listOf } from "../support/wording";
import { targetNamed } from "../targets/table";
import { print, read } from "./grammars";
import { documentOf, guarded, type Inside, unwrap } from "./handle";
import type {
  AnalyzeOptions,
  CompareOptions,
  Grammar,
  LintOptions,
  ParseOptions,
  WordOptions,
  WordsOptions,
} from "./types";

const COUNTS = ["maxWork", "maxLength", "length", "sample", "seed"];

/** Checks the options as the command line would, and gives just what a reader of the JSON would get. */
function report<T>(options: object, make: () => T): T {
  return guarded(() => {
    for (const [name, value] of Object.entries(options))
      if (COUNTS.includes(name) && value !== undefined && !(Number.isSafeInteger(value) && value >= 0))
        throw new Refusal({ message: `the option ${name} must be a whole number, such as 10` });
    return JSON.parse(JSON.stringify(make()));
  });
}

/** The grammars as their words are meant. */
function forWords(inputs: readonly Inside[], options: WordOptions): Lowered[] {
  return inputs.map((input) => {
    checkRewrites({ ...options, weights: input.document.isWeighted });
    const separator = separatorFor(input, inputs, options);
    const isChanged = isText(inputs, options) && (input.document.lexer || separator !== undefined);
    return isChanged ? lower(asText(documentOf(input), separator)) : input;
  });
}

/** A report that tells of a file needs a text, so the result of passes is taken as it is printed. */
function asRead(grammar: Grammar): Lowered & { readonly reading: Reading } {
  const own = unwrap(grammar);
  const inside = own.reading ? own : unwrap(read(print(grammar), own.unstated));
  return { ...inside, reading: must(inside.reading) };
}

/** Whether two grammars derive the same words, as `gramnorm equiv` tells. */
export function compare(a: Grammar, b: Grammar, options: CompareOptions = {}): CompareReport {
  const inputs = [unwrap(a), unwrap(b)];
  return report(options, () => {
    const { form, trace } = options;
    if (form !== undefined && !FORM_NAMES.includes(form))
      throw new Refusal({ message: `there is no form called '${form}'`, help: `give ${listOf(FORM_NAMES, 20, "or")}` });
    return { version: 1, ...markJson(mark(forWords(inputs, options), inputs[1], options), trace) };
  });
}

/** Whether a grammar derives a word, or each of several, as `gramnorm parse` tells. Text is taken as it stands. */
export function parse(grammar: Grammar, given: string | readonly string[], options: ParseOptions = {}): ParseReport {
  const inside = unwrap(grammar);
  return report(options, () => {
    const [input] = forWords([inside], options);
    const parsing = new Parsing(input, alphabetOf([input], options), options);
    return parsing.report([given].flat().map((word, at) => parsing.json(parsing.parse(word, `word ${at + 1}`, true))));
  });
}

/** Counts the derivations of each length, as `gramnorm words --count` does. */
export function words(grammar: Grammar, options: WordsOptions & { readonly count: true }): CountsReport;
/** Lists or samples words, as `gramnorm words` does. With no length, an infinite language gives its first 1,000. */
export function words(grammar: Grammar, options?: WordsOptions & { readonly count?: false }): WordsReport;
export function words(grammar: Grammar, options?: WordsOptions): WordsReport | CountsReport;
export function words(grammar: Grammar, options: WordsOptions = {}): WordsReport | CountsReport {
  const inside = unwrap(grammar);
  return report(options, () => {
    if (options.length !== undefined && options.maxLength !== undefined)
      throw new Refusal({ message: "the option length cannot be used with maxLength" });
    if (options.sample !== undefined && options.count)
      throw new Refusal({ message: "the option sample cannot be used with count" });
    const chars = isText([inside], { chars: options.chars });
    const [input] = forWords([inside], { ...options, chars });
    const network = new Network(input.grammar, alphabetOf([input], { chars }));
    if (options.count) return { version: 1, chars, counts: [...counted(network, options)] };
    const exact = exactWord(network, options.separator);
    return { version: 1, chars, words: Array.from(wordsAsked(network, options).words, exact) };
  });
}

/** The findings of `gramnorm lint`. */
export function lint(grammar: Grammar, options: LintOptions = {}): LintReport {
  const input = asRead(grammar);
  return report(options, () => {
    const checks = selected(options.select, options.ignore);
    const { source } = input.document;
    const placed = <T>(what: T) => ({ what, file: source.name, source });
    const subject = new Subject(
      input.reading,
      input,
      (doing) => new Work(doing, options),
      () => {},
    );
    const isWanted = wantedBy(subject, options.ignore);
    const objections = () =>
      (options.for === undefined ? [] : targetNamed(options.for).objections(input.reading.document, options)).filter(
        ({ code, rules }) => isWanted(code, rules),
      );
    const warnings = input.reading.warnings.filter(({ check, ifPrinted }) => !check && !ifPrinted);
    return lintReport({
      files: [source.name],
      findings: within(source, () => withObjections(findings(subject, checks), objections())).map(placed),
      doubts: [...warnings, ...mistypedCodes(subject)].map(placed),
      errors: [],
    });
  });
}

/** The facts of `gramnorm analyze`. */
export function analyze(grammar: Grammar, options: AnalyzeOptions = {}): AnalyzeReport {
  const input = asRead(grammar);
  return report(options, () => {
    const work = new Work("finding FIRST and FOLLOW", options);
    const summary = new Summary(input.grammar, alphabetOf([input], options), (steps) => work.spend(steps));
    return within(input.document.source, () => analysisReport({ ...input, summary, hasTable: options.table }));
  });
}
