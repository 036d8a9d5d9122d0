/** One answer held against a reference: its language, and its form if one is demanded. */
import type { Alphabet } from "../../analysis/alphabet";
import { BREACHES, type Breach, type FormName } from "../../analysis/breach";
import { Summary } from "../../analysis/summary";
import type { Lowered } from "../../document/lower";
import type { Grammar } from "../../grammar/grammar";
import type { Diagnostic } from "../../support/diagnostic";
import type { Limits } from "../../support/limits";
import { listOf } from "../../support/wording";
import { alphabetOf, type TextOptions } from "../subjects";
import { type Progress, Work } from "../work";
import { compareLanguages, respelledExternals, type Verdict } from "./equivalence";

/** Each field is a flag of the same name. */
export interface MarkOptions extends TextOptions, Limits {
  readonly maxLength?: number;
  readonly seed?: number;
  readonly form?: FormName;
}

export interface Mark {
  readonly sides: readonly Lowered[];
  readonly alphabet: Alphabet;
  readonly verdict: Verdict;
  readonly form?: { readonly name: FormName; readonly grammar: Grammar; readonly breach?: Breach };
  /** About the answer. */
  readonly warnings: readonly Diagnostic[];
}

/** `sides` are the reference and the answer as their words are meant. The form is that of the answer as `written`. */
export function mark(sides: readonly Lowered[], written: Lowered, options: MarkOptions, progress?: Progress): Mark {
  const grammars = sides.map(({ grammar }) => grammar);
  const aliases = respelledExternals(grammars);
  const pairs = [...aliases].map(([second, first]) => `<${second}> as <${first}>`);
  const warnings = pairs.length > 0 ? [{ message: `taking the external ${listOf(pairs, 3)}` }] : [];
  const alphabet = alphabetOf(sides, options, aliases);
  const formOf = (name: FormName) => {
    const [{ grammar }, work] = [written, new Work("checking the form", options, progress)];
    const summary = new Summary(grammar, alphabetOf([written], options), (steps) => work.spend(steps));
    return { name, grammar, breach: BREACHES[name](summary) };
  };
  const form = options.form && formOf(options.form);
  const work = new Work("confirming the witness", options, progress);
  const verdict = compareLanguages(grammars, alphabet, { ...options, trustsPasses: true }, work);
  return { sides, alphabet, verdict, form, warnings };
}

export function isWrong({ verdict, form }: Mark): boolean {
  return verdict.result === "different" || form?.breach !== undefined;
}
