/** Tells which of a user's rules a run of passes has changed. */

import { compare } from "../grammar/compare";
import type { Grammar } from "../grammar/grammar";
import { reach } from "../support/collections";
import type { Document } from "./document";
import { lift } from "./lift";
import type { Lowered } from "./lower";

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
  return { ...written, rules: lifted.rules.flatMap((rule) => same.get(rule.name) ?? (shown.has(rule) ? rule : [])) };
}
