/** Tells which of a user's rules a run of passes has changed. */

import { compare } from "../grammar/compare";
import type { Grammar } from "../grammar/grammar";
import { reach } from "../support/collections";
import type { Document, Rule } from "./document";
import { lift } from "./lift";
import type { Lowered } from "./lower";
import { references } from "./references";

/** The passes see no further than what `A - B` stands for, so they drop a rule that only an exception names. It stays. */
function withOperands(written: Document, rules: Rule[]): Rule[] {
  if (written.exceptions.length === 0) return rules;
  const [kept, names] = [new Set(rules), new Set(rules.map(({ name }) => name))];
  const needed = reach(
    references(written.rules).filter(({ rule }) => kept.has(rule)),
    ({ uses }) => uses.filter(({ rule }) => !names.has(rule.name)),
  );
  const operands = [...needed].flatMap(({ rule }) => (kept.has(rule) ? [] : rule));
  return [...rules, ...operands];
}

/** A document in which each rule that has not changed is the very object that was read. */
export function revise(written: Document, lowered: Lowered, result: Grammar): Document {
  const changed = new Set(compare(lowered.grammar, result).rules.map(({ name }) => name));
  const left = new Set([...result.rules.keys()].map(({ name }) => name));
  const parents = new Map(
    lowered.document.rules.flatMap(({ name, parent }) => (parent === undefined ? [] : [[name, parent]])),
  );
  for (const [helper, parent] of parents) if (changed.has(helper) || !left.has(helper)) changed.add(parent);
  const same = new Map(written.rules.flatMap((rule) => (changed.has(rule.name) ? [] : [[rule.name, rule]])));
  const lifted = lift(result, lowered.document);
  const byName = new Map(lifted.rules.map((rule) => [rule.name, rule]));
  // A helper stays inside the operator that it stands for, unless a changed rule needs it by name.
  const isHidden = (name: string) => same.has(parents.get(name) ?? "") && parents.has(name);
  const shown = reach(
    lifted.rules.filter(({ name }) => !same.has(name) && !isHidden(name)),
    ({ alternatives }) =>
      alternatives.flatMap(({ items }) =>
        items.flatMap((item) => (item.type === "nonterminal" && isHidden(item.text) && byName.get(item.text)) || []),
      ),
  );
  const rules = lifted.rules.flatMap((rule) => same.get(rule.name) ?? (shown.has(rule) ? rule : []));
  return { ...written, rules: withOperands(written, rules) };
}
