/** A parser that reads from the left, and chooses by the next terminal alone. */

import type { Document, Rule } from "../../document/document";
import { fold, hasOperators } from "../../document/fold";
import type { Counts } from "../../document/fold/parts";
import { lower } from "../../document/lower";
import { revise } from "../../document/revise";
import { mendEmptyLoops } from "../shared/non-empty";
import type { Mended, Target, TargetContext } from "../target";
import { alphabetOf, objections } from "./conflicts";
import { nearestLl1 } from "./search";

const MOST_TRIES = 4;

/** Puts operators back into the rules that changed. A rule in which that brings a conflict back stays flat. */
function folded(flat: Document, given: Document, counts: Counts, context: TargetContext): Document {
  const [same, names] = [new Set(given.rules), new Set(given.rules.map(({ name }) => name))];
  const before = objections(flat, context);
  const [faulty, unfolded] = [new Set(before.flatMap(({ rules }) => rules)), new Set<string>()];
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const isKept = (rule: Rule) => same.has(rule) || unfolded.has(rule.name);
    const made = fold(flat, { counts, isKept, isHelper: (rule) => !names.has(rule.name) && !isKept(rule) });
    const after = objections(made, context);
    if (after.length <= before.length) return made;
    for (const name of after.flatMap(({ rules }) => rules)) if (!faulty.has(name)) unfolded.add(name);
  }
  return flat;
}

function mend(input: Document, context: TargetContext): Mended {
  const found = objections(input, context);
  if (found.length === 0) return { document: input, left: [] };
  for (const { rules, message } of found) for (const rule of rules) context.because(rule, message);
  const given = mendEmptyLoops(input, context);
  const lowered = lower(given, context);
  const result = nearestLl1(lowered.grammar, (grammar) => alphabetOf(grammar, input), context);
  const flat = revise(given, lowered, result);
  const isBare = input.notation === "bnf" && !input.rules.some(hasOperators);
  const document = context.counts && !isBare ? folded(flat, given, context.counts, context) : flat;

  // A helper stands after the rule that it was made for.
  const [names, owners] = [new Set(input.rules.map(({ name }) => name)), new Map<string, string>()];
  let owner = document.rules[0].name;
  for (const { name } of document.rules) {
    if (names.has(name)) owner = name;
    owners.set(name, owner);
  }
  const help = "substitution did not remove this; the grammar may be ambiguous, or need more lookahead";
  const left = objections(document, context, (name) => owners.get(name) ?? name);
  return { document, left: left.map((each) => ({ ...each, help })) };
}

export const ll1: Target = { name: "ll1", summary: "let the next terminal decide each choice", objections, mend };
