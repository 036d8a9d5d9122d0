/** Gives each alternative a weight: the one that is written, or an equal share of what its rule has left of 1. */

import type { Alternative, Document, Expression, Rule, Warning, WrittenWeight } from "../document/document";
import { isLeaf } from "../document/document";
import { expand } from "../document/expand";
import { weightText } from "../grammar/weight";
import { sum } from "../support/collections";
import { type Diagnostic, Refusal } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import type { Definition } from "../syntax/assemble";

/** `0.25`, `.25`, `1.` or `2.5e-1`. */
const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
/** `[high]` or `(0.5)`. */
const BRACKETED = /^\[.+\]$|^\(-?\.?\d.*\)$/;
/** Written weights may miss 1 by this much through rounding alone. */
const NOISE = 1e-9;

function numberIn({ text }: WrittenWeight): number {
  const parts = text.split("/");
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return Number.NaN;
  return Number(parts[0]) / Number(parts[1] ?? 1);
}

function faultOf(weight: WrittenWeight, value: number): string | undefined {
  if (Number.isNaN(value)) return "this weight is not a number";
  if (value < 0) return "a weight cannot be negative";
  if (value === Infinity) return "this weight is too large";
  return value === 0 && /^[^e/]*[1-9]/i.test(weight.text) ? "this weight is too small" : undefined;
}

/** Puts each weight on the alternative that it follows, or on the only one of the definition that it leads. */
export function attachWeights(definitions: readonly Definition[], weights: readonly WrittenWeight[]): void {
  const errors: Diagnostic[] = [];
  let [at, place] = [-1, 0];
  for (const span of weights.toSorted((a, b) => a.start - b.start)) {
    while (definitions[at + 1]?.start <= span.start) [at, place] = [at + 1, 0];
    const leads = span.form === "before";
    const branches = definitions[leads ? at + 1 : at]?.branches ?? [];
    while (!leads && branches[place + 1]?.start <= span.start) place++;
    const [branch, value] = [branches[leads ? 0 : place], numberIn(span)];
    const fault = faultOf(span, value);
    if (fault) errors.push({ message: fault, span, help: "write a number such as 0.25" });
    else if (!branch || (leads ? branches.length > 1 : branch.end > span.end))
      errors.push({ message: "this weight belongs to no one alternative", span, help: "put it at the end of one" });
    else if (branch.written) errors.push({ message: "this alternative has a weight already", span });
    else {
      [branch.weight, branch.written] = [Math.abs(value), span];
      // An edit replaces the weight with the rest of the definition.
      if (leads) Object.assign(definitions[at + 1], { start: span.start });
    }
  }
  if (errors.length > 0) throw new Refusal(errors);
}

function withShares(rule: Rule, warnings: Warning[], errors: Diagnostic[]): Rule {
  const open = rule.alternatives.filter(({ weight }) => weight === undefined);
  if (open.length === 0) return rule;
  for (const { items } of open) {
    const span = items.find((item) => isLeaf(item) && item.bare && BRACKETED.test(item.text));
    const help = "a weight is a number at the end of its alternative; put a terminal in quotes";
    if (!span) continue;
    // This says more than the reader's own doubt about the terminal.
    const at = warnings.findIndex(
      (each) => each.isDoubt && each.span?.start === span.start && each.spans?.length === 1,
    );
    if (at >= 0) warnings.splice(at, 1);
    warnings.push({ message: "this is read as a terminal, and not as a weight", span, help, isDoubt: true });
  }
  const given = sum(rule.alternatives, ({ weight = 0 }) => weight);
  if (given > 1 - NOISE) {
    const message = `the weights of ${rule.name} add up to ${weightText(given)}, which leaves nothing for this alternative`;
    (given > 1 + NOISE ? errors : warnings).push({ message, span: open[0], help: "give it a weight" });
  }
  const weight = given > 1 - NOISE ? 0 : (1 - given) / open.length;
  const weighed = (each: Alternative) => (each.weight === undefined ? { ...each, weight } : each);
  return { ...rule, alternatives: rule.alternatives.map(weighed) };
}

const isOperator = (item: Expression) => !isLeaf(item) || item.set !== undefined || item.caseless === true;

/** Operators are written out as rules in a file with no weights. Beside weights, one may well be a mistyped weight. */
export function withWeights(
  written: Document,
  given: readonly WrittenWeight[],
  warnings: Warning[],
  limits: Limits,
): Document {
  const errors: Diagnostic[] = [];
  const span = written.rules.flatMap(({ alternatives }) =>
    alternatives.flatMap(({ items }) => items.find(isOperator) ?? []),
  )[0];
  if (span && given.length > 0) {
    const help =
      "write it out as rules, or if it is a weight, put a number such as [0.25] at the end of the alternative";
    throw new Refusal({ message: "a grammar with weights cannot have operators or classes", span, help });
  }
  if (span) {
    const message = "operators and classes are written out as rules, whose alternatives have equal weights";
    warnings.push({ message, span, isNote: true });
  }
  const flat = span ? expand(written, {}, limits) : written;
  const rules = flat.rules.map((rule) => withShares(span ? { ...rule, parent: undefined } : rule, warnings, errors));
  if (errors.length > 0) throw new Refusal(errors);
  const weightForm = given[0]?.form;
  const habits = flat.habits && { ...flat.habits, isNltk: flat.habits.isNltk && (weightForm ?? "[]") === "[]" };
  return { ...flat, rules, habits, isWeighted: true, weightForm };
}
