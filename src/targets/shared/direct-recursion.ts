/** Rewrites the rules that begin with each other, until each begins at most with itself, and plainly so. */

import { components } from "../../analysis/components";
import type { Document, Rule } from "../../document/document";
import { fold, withBodies } from "../../document/fold";
import { anyOf, type Items, itemsOf, repeatOf, widthOfBodies } from "../../document/fold/parts";
import { lift } from "../../document/lift";
import { lower } from "../../document/lower";
import { references } from "../../document/references";
import { leftRecursion } from "../../passes/left-recursion";
import { runPasses } from "../../passes/run";
import { least, must, pushAll, sum } from "../../support/collections";
import { listOf } from "../../support/wording";
import type { TargetContext } from "../target";
import { BASIC_COUNTS, bodiesOfRule, distinctBodies, Emptiness, withoutUnused } from "./non-empty";

/** Inlining may make a group this many times as wide, and a little more. */
const MOST_GROWTH = 8;
const SLACK = 400;
/** A helper that takes the empty word out of a rule may be left-recursive in its turn. */
const ROUNDS = 3;

/** The names that can come first in a sequence, as it is written. */
export function openers(items: Items, emptiness: Emptiness): string[] {
  const names: string[] = [];
  for (const item of items) {
    if (item.type === "nonterminal") names.push(item.text);
    else if (item.type === "repeat" && item.max > 0) pushAll(names, openers([item.item], emptiness));
    else if (item.type === "choice")
      for (const each of item.alternatives) pushAll(names, openers(each.items, emptiness));
    if (!emptiness.canBeEmpty(item)) break;
  }
  return names;
}

export const beginsWith = ([first]: Items, name: string) => first?.type === "nonterminal" && first.text === name;

/** Whether an alternative is free of left recursion, or is the rule's name and then something solid that is. */
export function isPlain(name: string, items: Items, emptiness: Emptiness): boolean {
  const count = openers(items, emptiness).filter((each) => each === name).length;
  return count === 0 || (count === 1 && beginsWith(items, name) && !items.slice(1).every(emptiness.canBeEmpty));
}

/** The groups of rules whose left recursion is mutual, hidden, or adds nothing. Each is in the order of the rules. */
export function tangles({ rules }: Document, emptiness: Emptiness): Rule[][] {
  const nodes = new Map(rules.map((rule, id) => [rule.name, { id, rule }]));
  const next = ({ rule }: { rule: Rule }) =>
    bodiesOfRule(rule).flatMap((items) => openers(items, emptiness).flatMap((name) => nodes.get(name) ?? []));
  return components(nodes.values(), rules.length, next)
    .filter(({ cyclic }) => cyclic)
    .map(({ members }) => members.toSorted((a, b) => a.id - b.id).map(({ rule }) => rule))
    .filter(([rule, other]) => other || !bodiesOfRule(rule).every((items) => isPlain(rule.name, items, emptiness)));
}

/** Opens the first item of a sequence by one step: its alternatives, or one copy and none. */
function opened([item, ...rest]: Items, emptiness: Emptiness): Items[] {
  const before = (heads: readonly Items[]) => heads.map((head) => [...head, ...rest]);
  if (item.type === "choice") return before(item.alternatives.map(({ items }) => items));
  if (item.type !== "repeat") return [];
  const [once, mayVanish] = [itemsOf(item.item), emptiness.canBeEmpty(item)];
  const more = repeatOf(once, mayVanish ? 0 : item.min - 1, item.max - 1, BASIC_COUNTS);
  return before([...emptiness.solid(once).map((head) => [...head, ...more]), ...(mayVanish ? [[]] : [])]);
}

/**
 * Takes the members out of the cycle one by one, by putting each one's bodies where another begins with it. A member
 * A → A x | y goes in as `y x*`. Alternatives keep their order. Gives nothing if that grows too much or does not end.
 */
function inlined(group: readonly Rule[], needed: ReadonlySet<string>, emptiness: Emptiness) {
  const bodies = new Map(group.map((rule) => [rule.name, bodiesOfRule(rule)]));
  const texts = new Map<string, Items[]>();
  const widest = SLACK + MOST_GROWTH * sum(bodies.values(), widthOfBodies);
  let fuel = 20 * widest;
  const isInside = (items: Items) => openers(items, emptiness).some((name) => bodies.has(name));

  function expose(name: string): void {
    const done: Items[] = [];
    const pending = must(bodies.get(name)).toReversed();
    for (let items = pending.pop(); items && fuel > 0; items = pending.pop()) {
      const [first, ...rest] = items;
      const before = (heads: readonly Items[]) => heads.map((head) => [...head, ...rest]);
      let parts: Items[] = [];
      if (!isInside(items)) done.push(items);
      else if (!isInside([first])) parts = [...before(emptiness.solid([first])), rest];
      else if (first.type !== "nonterminal") parts = opened(items, emptiness);
      else if (texts.has(first.text)) parts = before(must(texts.get(first.text)));
      else if (first.text !== name) done.push(items);
      else for (const tail of emptiness.solid(rest)) done.push([first, ...tail]);
      fuel -= sum(parts, (part) => 2 + widthOfBodies([part]));
      pushAll(pending, parts.toReversed());
    }
    bodies.set(name, distinctBodies(done));
  }

  const left = new Set(bodies.keys());
  const users = new Map<string, Set<string>>(group.map(({ name }) => [name, new Set()]));
  const renew = (name: string) => {
    expose(name);
    for (const [first] of must(bodies.get(name))) if (first?.type === "nonterminal") users.get(first.text)?.add(name);
  };
  for (const name of left) renew(name);
  // The member that the rest of the grammar enters by, and one that is recursive already, go last.
  const ranked = group.map(({ name }) => name).reverse();
  const cost = (name: string) => 2 * Number(must(users.get(name)).has(name)) + Number(needed.has(name));
  for (let open = ranked; open.length > 1 && fuel > 0; open = open.filter((name) => left.has(name))) {
    const name = must(least(open, cost));
    const own = must(bodies.get(name));
    const tails = own.filter((items) => beginsWith(items, name)).map((items) => items.slice(1));
    const loop = tails.length > 0 ? repeatOf(anyOf(tails), 0, Infinity, BASIC_COUNTS) : [];
    texts.set(
      name,
      own.flatMap((items) => (beginsWith(items, name) ? [] : [[...items, ...loop]])),
    );
    left.delete(name);
    for (const user of must(users.get(name))) if (left.has(user)) renew(user);
  }
  const kept = [...bodies].filter(([name]) => left.has(name) || needed.has(name));
  return fuel > 0 && sum(kept, ([, all]) => widthOfBodies(all)) <= widest ? { bodies, hub: [...left][0] } : undefined;
}

/** The members that something other than their own group names. */
function neededOf(document: Document, groups: readonly (readonly Rule[])[]): Set<string> {
  const groupOf = new Map(groups.flatMap((group) => group.map((rule) => [rule, group])));
  const needed = new Set([document.rules[0].name, ...document.keep]);
  for (const { rule, uses } of references(document.rules))
    for (const used of uses) if (groupOf.get(rule) !== groupOf.get(used.rule)) needed.add(used.rule.name);
  return needed;
}

/** Takes the members from the result of the left-recursion pass, and folds its helpers away. */
function byPass(document: Document, groups: readonly (readonly Rule[])[], context: TargetContext): Document {
  const members = new Set(groups.flat().map(({ name }) => name));
  const needed = neededOf(document, groups);
  for (const group of groups) if (!group.some(({ name }) => needed.has(name))) needed.add(group[0].name);
  const keep = document.rules.flatMap(({ name }) => (members.has(name) && !needed.has(name) ? [] : name));
  const lowered = lower({ ...document, keep }, context);
  const made = lift(runPasses(lowered.grammar, [leftRecursion], context), lowered.document).rules;
  const old = new Map(document.rules.map((rule) => [rule.name, rule]));
  const rules = made.map((rule) => (members.has(rule.name) ? rule : (old.get(rule.name) ?? rule)));
  const isHelper = ({ name }: Rule) => !old.has(name);
  const isKept = (rule: Rule) => !isHelper(rule) && !members.has(rule.name);
  const used = withoutUnused({ ...document, rules }, (rule) => !isKept(rule) && !needed.has(rule.name));
  return fold(used, { counts: BASIC_COUNTS, isHelper, isKept });
}

/**
 * Guarantees: `tangles` finds nothing, so all left recursion is A → A x, where x cannot be empty and does not lead
 * back to A. Each rule keeps its words. A member that is no longer used goes, and a rule outside a tangle is the very
 * object that was given. Run `mendEmptyLoops` first, since a loop may be copied.
 */
export function directRecursion(input: Document, context: TargetContext): Document {
  let document = input;
  for (let round = 0; ; round++) {
    const emptiness = new Emptiness(document, context);
    const groups = tangles(document, emptiness);
    if (groups.length === 0) return document;
    if (round === ROUNDS) break;
    const needed = neededOf(document, groups);
    const made = new Map<string, Items[]>();
    const hubs = new Set<string>();
    for (const group of groups) {
      const result = inlined(group, needed, emptiness);
      for (const [name, bodies] of result?.bodies ?? []) made.set(name, bodies);
      if (result) hubs.add(result.hub);
      const names = listOf(group.map(({ name }) => name));
      const reason = group.length > 1 ? `${names} begin with each other` : "its left recursion is not plain";
      if (round === 0) for (const { name } of group) context.because(name, reason);
    }
    const rules = document.rules.map((rule) =>
      made.has(rule.name) ? withBodies(rule, must(made.get(rule.name))) : rule,
    );
    const next = withoutUnused(emptiness.finish(rules), ({ name }) => made.has(name) && !hubs.has(name));
    if (made.size < sum(groups, ({ length }) => length)) return untangled(next, context);
    document = next;
  }
  return untangled(document, context);
}

function untangled(document: Document, context: TargetContext): Document {
  return byPass(document, tangles(document, new Emptiness(document, context)), context);
}
