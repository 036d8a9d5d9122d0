/** Puts the bodies of rules where they are used. */

import { components } from "../analysis/components";
import { groupBy, pushAll, sum } from "../support/collections";
import { Refusal } from "../support/diagnostic";
import { LimitPassed, type Limits, limit } from "../support/limits";
import { checkMemory } from "../support/memory";
import type { Span } from "../support/source";
import { listOf } from "../support/wording";
import { alternative, choiceOf, classLeaf, type Document, type Expression, type Rule, walk } from "./document";
import { withBasics, withBodies } from "./fold";
import { anyOf, bodiesOf, heightOf, type Items, isGroup, itemsOf, keyOfAll, repeatOf, symbolCount } from "./fold/parts";
import { references } from "./references";

/** Gives a rule's alternatives with other rules' bodies put in: as groups, or if `isFlat` multiplied out. */
function substituter(
  bodiesFor: (name: string) => readonly Items[] | undefined,
  isFlat: boolean,
  limits: Limits,
): (rule: Rule) => Items[] {
  const counts = withBasics(() => false);
  let size = 0;
  return (rule) => {
    const grow = (amount: number) => {
      size += amount;
      if (size > limit(limits, "maxSize")) throw new LimitPassed(limits, "maxSize", "the size of the grammar", rule);
      checkMemory({ size, rules: 0 }, rule);
    };
    const bodiesAt = (item: Expression) => (item.type === "nonterminal" ? bodiesFor(item.text) : undefined);
    const together = (bodies: readonly Items[]) => {
      const solid = bodies.filter(({ length }) => length > 0);
      if (bodies.length === 0) return [classLeaf([], rule)];
      return solid.length === bodies.length
        ? anyOf(solid)
        : solid.length > 0
          ? repeatOf(anyOf(solid), 0, 1, counts)
          : [];
    };
    function inItem(item: Expression): Items {
      const bodies = bodiesAt(item);
      if (bodies) grow(sum(bodies, symbolCount));
      if (bodies) return together(bodies);
      if (isGroup(item)) return anyOf(bodiesOf([item]).flatMap((items) => inBody(items, false)));
      if (item.type !== "repeat") return [item];
      const inner = itemsOf(item.item).flatMap(inItem);
      if (keyOfAll(inner) === keyOfAll(itemsOf(item.item))) return [item];
      return inner.length > 0 ? [{ ...item, item: inner.length === 1 ? inner[0] : choiceOf([inner], item) }] : [];
    }
    function inBody(items: Items, isMultiplied: boolean): Items[] {
      if (!isMultiplied && items.length !== 1) return [items.flatMap(inItem)];
      let made: Expression[][] = [[]];
      for (const item of items) {
        const bodies = bodiesAt(item);
        if (bodies)
          grow(
            made.length * sum(bodies, (body) => 1 + symbolCount(body)) +
              Math.max(0, bodies.length - 1) * sum(made, ({ length }) => length),
          );
        if (bodies && items.length === 1) return [...bodies];
        const tails = bodies ?? [inItem(item)];
        if (tails.length === 1) for (const start of made) pushAll(start, tails[0]);
        else made = made.flatMap((start) => tails.map((tail) => [...start, ...tail]));
      }
      return made;
    }
    const all = rule.alternatives.flatMap(({ items }) => inBody(items, isFlat));
    if (all.some((items) => heightOf(items) >= limit(limits, "maxDepth")))
      throw new LimitPassed(limits, "maxDepth", "the depth of nested brackets", rule);
    return [...groupBy(all, keyOfAll).values()].map(([first]) => first);
  };
}

function refuse(message: string, span: Span, help: string): never {
  throw new Refusal({ message, span, help });
}

/** Removes the named rules. The rules that used none of them are the very objects that were given. */
export function inline(document: Document, named: ReadonlySet<Rule>, isFlat: boolean, limits: Limits): Document {
  const nodes = references(document.rules);
  const chosen = nodes.filter(({ rule }) => named.has(rule));
  const entry = chosen.find(({ id, rule }) => id === 0 || document.keep.includes(rule.name))?.rule;
  if (entry) refuse(`${entry.name} cannot be inlined, since it is an entry point`, entry, "leave it out of --inline");
  const names = new Set(chosen.map(({ rule }) => rule.name));
  for (const span of document.exceptions)
    walk({ ...chosen[0].rule, alternatives: [alternative([span], span)] }, (item) => {
      if (item.type === "nonterminal" && names.has(item.text))
        refuse(`${item.text} cannot be inlined, since an exception names it`, item, "leave it out of --inline");
    });
  const bodies = new Map<string, readonly Items[]>();
  const substitute = substituter((name) => bodies.get(name), isFlat, limits);
  for (const { members, cyclic } of components(chosen, nodes.length, ({ uses }) =>
    uses.filter(({ rule }) => named.has(rule)),
  )) {
    const rules = members.toSorted((a, b) => a.id - b.id).map(({ rule }) => rule);
    const why = rules.length > 1 ? "they are recursive through each other" : "it is recursive";
    if (cyclic)
      refuse(
        `${listOf(rules.map(({ name }) => name))} cannot be inlined, since ${why}`,
        rules[0],
        "make a loop of it first with fmt --fold, or leave it out",
      );
    bodies.set(rules[0].name, substitute(rules[0]));
  }
  const rules = nodes.flatMap(({ rule, uses }) => {
    if (named.has(rule)) return [];
    return uses.some((used) => named.has(used.rule))
      ? { ...withBodies(rule, substitute(rule)), implied: undefined }
      : rule;
  });
  return { ...document, rules, symbols: undefined };
}
