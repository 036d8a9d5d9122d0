/** Puts operators back into a document. */

import { components } from "../../analysis/components";
import { cached, groupBy } from "../../support/collections";
import { type Document, type Expression, isLeaf, type Rule } from "../document";
import { references } from "../references";
import { foldBodies, foldItems } from "./groups";
import { foldLoops } from "./loops";
import { anyOf, type Counts, heightOf, type Items, keyOfAll, widthOf } from "./parts";

/** A helper stays a rule if its copies would add more characters than this, or if its brackets nest deeper. */
const MOST_COPIED = 400;
const DEEPEST_HELPER = 8;
/** Nor is one folded away if its uses, written out before they are folded, would be longer than this. */
const MOST_WRITTEN = 100_000;
/** One fold can make room for another. A rule settles in two or three rounds. */
const MOST_ROUNDS = 20;

export interface Folding {
  /** The counts that the target has. `?` and `*` are taken for granted. */
  readonly counts?: Counts;
  /** Whether a rule is ours, and so may be folded away. */
  readonly isHelper?: (rule: Rule) => boolean;
  /** Whether a rule is to stay as it is. */
  readonly isKept?: (rule: Rule) => boolean;
}

export const withBasics =
  (counts: Counts = () => true): Counts =>
  (min, max) =>
    (min === max && min === 1) || (min === 0 && (max === 1 || max === Infinity)) || counts(min, max);

export const hasOperators = ({ alternatives }: Rule) => alternatives.some(({ items }) => !items.every(isLeaf));

const keyOfBodies = (bodies: readonly Items[]) => bodies.map(keyOfAll).join("|");

/** The rule with other alternatives, or the very rule if they are the same. No comment is lost. */
export function withBodies(rule: Rule, bodies: readonly Items[]): Rule {
  const old = rule.alternatives.map(({ items }) => items);
  if (bodies.length === old.length && keyOfBodies(bodies) === keyOfBodies(old)) return rule;
  const left = new Map(rule.alternatives.toReversed().map((each) => [keyOfAll(each.items), each]));
  const { start, end } = rule.alternatives[0] ?? rule;
  const alternatives = bodies.map((items) => left.get(keyOfAll(items)) ?? { items, start, end });
  const kept = new Set(alternatives);
  const orphans = rule.alternatives.flatMap((each) => (kept.has(each) ? [] : (each.comments ?? [])));
  return {
    ...rule,
    alternatives,
    comments: [...rule.comments, ...orphans.map((each) => ({ ...each, ownLine: true }))],
  };
}

function foldRule(
  { name, alternatives }: Rule,
  counts: Counts,
  expand: (symbol: Expression) => Items | undefined,
): readonly Items[] {
  let bodies: readonly Items[] = alternatives.map(({ items }) => items);
  for (let round = 0, before = ""; round < MOST_ROUNDS && bodies.length > 0; round++) {
    const sequences = bodies.map((items) => foldItems(items, counts, expand));
    bodies = foldBodies(foldLoops(name, sequences, counts), counts);
    const after = keyOfBodies(bodies);
    if (after === before) break;
    before = after;
  }
  return bodies;
}

/** A rule that does not change is the very object that was given. */
export function fold(
  document: Document,
  { counts: given, isHelper = () => false, isKept = () => false }: Folding = {},
): Document {
  const counts = withBasics(given);
  const nodes = references(document.rules);
  const entries = new Set([document.rules[0].name, ...document.keep]);
  const helpers = new Set(nodes.filter(({ rule }) => isHelper(rule) && !entries.has(rule.name)));
  const uses = new Map<string, { count: number }>();
  for (const node of nodes)
    for (const used of node.uses)
      if (used !== node) cached(uses, used.rule.name, () => ({ count: 0 })).count += isKept(node.rule) ? Infinity : 1;
  const occurrences = groupBy(
    document.rules.flatMap(({ alternatives }) => alternatives.flatMap(({ items }) => items.filter(isLeaf))),
    ({ text }) => text,
  );

  // A helper's text names no helper that was folded before it, so each round of `foldRule` leaves fewer.
  const texts = new Map<string, Items>();
  const expand = (item: Expression): Items | undefined => {
    const text = item.type === "nonterminal" ? texts.get(item.text) : undefined;
    return text && (open.has(text) ? foldItems(text, counts, expand) : text);
  };
  const open = new Set<Items>();
  for (const { members } of components(helpers, nodes.length, (node) =>
    node.uses.filter((each) => helpers.has(each)),
  )) {
    for (const { rule } of members.length > DEEPEST_HELPER ? [] : members.toReversed()) {
      const text = anyOf(foldRule(rule, counts, expand));
      const copies = (uses.get(rule.name)?.count ?? 0) - 1;
      const isRecursive = keyOfAll(text).includes(
        keyOfAll([{ type: "nonterminal", text: rule.name, start: 0, end: 0 }]),
      );
      const isCheap =
        copies * widthOf(text) <= MOST_COPIED || (copies < Infinity && widthOf(text) <= 2 * (rule.name.length + 1));
      if (rule.alternatives.length === 0 || isRecursive || !isCheap || heightOf(text) > DEEPEST_HELPER) continue;
      if (((occurrences.get(rule.name)?.length ?? 1) - 1) * widthOf(text) > MOST_WRITTEN) continue;
      texts.set(rule.name, text);
      if (members.length > 1) open.add(text);
    }
  }
  const rules = document.rules.flatMap((rule) => {
    if (texts.has(rule.name)) return [];
    return isKept(rule) || rule.implied ? rule : withBodies(rule, foldRule(rule, counts, expand));
  });
  return { ...document, rules, symbols: undefined };
}
