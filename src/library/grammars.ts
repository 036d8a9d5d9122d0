/** Reads a grammar, runs passes on it, prints it. */

import { asText } from "../document/as-text";
import { type Lowered, lower } from "../document/lower";
import { printHtml } from "../notations/html/print";
import { NOTATIONS } from "../notations/table";
import { resultWarnings, runPasses as run } from "../passes/run";
import { passNamed } from "../passes/table";
import { checkHoldsWeights, checkRewrites } from "../print/weights";
import { read as readDocument } from "../read/read";
import { write } from "../read/reprint";
import { type Diagnostic, within } from "../support/diagnostic";
import { reshape } from "../targets/reshape";
import { targetNamed } from "../targets/table";
import { documentOf, guarded, unwrap, wrap } from "./handle";
import type { Grammar, PassOptions, PrintOptions, ReadOptions } from "./types";

const holdsText = (notation?: string) => NOTATIONS.some(({ name, chars }) => name === notation && chars);

/** Reads a grammar from text or from a file's bytes, detecting its notation. */
export function read(input: string | Uint8Array, options: ReadOptions = {}): Grammar {
  return guarded(() => {
    checkRewrites(options);
    const reading = readDocument(input, options.name ?? "<input>", options);
    const { document, warnings } = reading;
    return wrap(
      { ...lower(document), written: document, reading, unstated: { keep: options.keep, weights: options.weights } },
      warnings,
    );
  });
}

/** Runs passes in order, by the names that `-p` takes: by default `simplify`, or none with `for` or `inline`. */
export function runPasses(grammar: Grammar, passes?: readonly string[], options: PassOptions = {}): Grammar {
  const inside = unwrap(grammar);
  const { document, unstated } = inside;
  return guarded(() => {
    checkRewrites({ ...options, weights: document.isWeighted });
    const hasOwnWork = options.for !== undefined || options.inline !== undefined;
    const steps = (passes ?? (hasOwnWork ? [] : ["simplify"])).map(passNamed);
    const warnings: Diagnostic[] = [];
    const runAll = (input: Lowered) => {
      const result = within(document.source, () => run(input.grammar, steps, options));
      warnings.push(...resultWarnings(input.grammar, result, options));
      return result;
    };
    if (!hasOwnWork && !options.fold)
      return wrap({ grammar: runAll(inside), document, unstated, to: inside.to }, warnings);

    const to = options.for === undefined ? inside.to : targetNamed(options.for).notation;
    const input = holdsText(to) ? asText(documentOf(inside), undefined, options) : documentOf(inside);
    const hooks = { passes: steps.length > 0 || options.dropEmpty ? runAll : undefined };
    const result = reshape(input, { ...options, to }, hooks);
    const made = { ...lower(result.document, options), written: result.document, unstated, to };
    return wrap(made, [...warnings, ...result.warnings, ...result.left]);
  });
}

/** The grammar as text: in the notation `to`, else in its target's, else in its own. */
export function print(grammar: Grammar, options: PrintOptions = {}): string {
  const inside = unwrap(grammar);
  const { to = inside.to, separator } = options;
  return guarded(() => {
    checkRewrites({ ...options, weights: inside.document.isWeighted });
    const tokens = documentOf(inside);
    const whole = separator !== undefined || holdsText(to) ? asText(tokens, separator) : tokens;
    if (to === "html") checkHoldsWeights(whole, to);
    return (to === "html" ? printHtml(whole) : write(whole, to)).text;
  });
}
