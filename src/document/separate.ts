/** Puts a separator between the terminals of a grammar, and nowhere else. */

import { nonEmpty, nullable } from "../analysis/derivable";
import { FreshNames } from "../grammar/names";
import { cached } from "../support/collections";
import { LimitPassed, type Limits, limit } from "../support/limits";
import { NOWHERE } from "../support/source";
import {
  type Alternative,
  alternative,
  choiceOf,
  type Document,
  type Expression,
  isLeaf,
  leaf,
  type Rule,
  someExpression,
} from "./document";
import type { Items } from "./fold/parts";
import { symbolCount } from "./fold/parts";
import { lower } from "./lower";

/** A part that is needed twice becomes a rule if it has more symbols than this, so that nesting cannot double the size. */
const MOST_COPIED = 12;

/**
 * Each rule keeps its words but the empty one, and a use of a nullable rule becomes an option that holds its own
 * separator: `a b? c` is `a (" " b)? " " c`. A pattern is one terminal.
 */
export function separate(document: Document, separator: string, limits: Limits): Document {
  const { grammar } = lower(document, limits);
  const [empties, solids] = [nullable(grammar).keys(), nonEmpty(grammar)].map(
    (heads) => new Set([...heads].map(({ name }) => name)),
  );
  const names = new FreshNames((name) => grammar.inputNames.has(name));
  const known = new Map<Expression, Items | undefined>();
  const rules: Rule[] = [];
  let [parent, size] = [document.rules[0], 0];

  function isNullable(item: Expression): boolean {
    if (item.type === "choice") return item.alternatives.some(({ items }) => items.every(isNullable));
    if (item.type === "repeat") return item.min === 0 || isNullable(item.item);
    return item.type === "nonterminal" && empties.has(item.text);
  }

  function repeated(items: Items, min: number, max: number): Items {
    const { start, end } = items[0];
    return min === 1 && max === 1 ? items : [{ type: "repeat", item: one(items), min, max, start, end }];
  }

  function named(items: Items): Items {
    if (symbolCount(items) <= MOST_COPIED) return items;
    const name = names.named(`${parent.name}_part`);
    rules.push({ name, alternatives: [alternative(items, items[0])], comments: [], blankBefore: false, ...NOWHERE });
    return [leaf("nonterminal", name, items[0])];
  }

  /** What gives an expression's words but the empty one. Nothing, if it has no other. */
  const solid = (item: Expression, gap: Items): Items | undefined =>
    cached(known, item, () => {
      if (item.type === "choice") {
        if (item.written !== undefined && !isNullable(item)) return [item];
        const alternatives = item.alternatives.flatMap((each) =>
          solidAlternatives(each, item.written === undefined ? gap : []),
        );
        if (alternatives.length < 2) return alternatives[0]?.items;
        return [{ type: "choice", alternatives, start: item.start, end: item.end }];
      }
      if (item.type !== "repeat")
        return isLeaf(item) && isNullable(item) && !solids.has(item.text) ? undefined : [item];
      const part = item.max > 0 ? solid(item.item, gap) : undefined;
      if (!part || item.max === 1) return part;
      const copy = named(part);
      known.set(item.item, copy);
      return [...copy, ...repeated([...gap, ...copy], isNullable(item) ? 0 : item.min - 1, item.max - 1)];
    });

  /** An expression beside one that is never empty, with the separator on that side. */
  function beside(item: Expression, gap: Items, side: "before" | "after"): Items {
    const [operand, min, max] = item.type === "repeat" ? [item.item, item.min, item.max] : [item, 1, 1];
    const part = max > 0 && solid(operand, gap);
    return part
      ? repeated(side === "before" ? [...part, ...gap] : [...gap, ...part], isNullable(item) ? 0 : min, max)
      : [];
  }

  function solidAlternatives(written: Alternative, gap: Items): Alternative[] {
    const { items } = written;
    const anchor = items.findIndex((item) => !isNullable(item));
    if (anchor < 0 && items.length > 1) {
      size += items.length ** 2 / 2;
      if (size > limit(limits, "maxSize")) throw new LimitPassed(limits, "maxSize", "the size of the grammar", written);
      for (const item of items.slice(1)) {
        const operand = item.type === "repeat" ? item.item : item;
        const part = solid(operand, gap);
        known.set(operand, part && named(part));
      }
    }
    // With no anchor, any of the items may be the first that is not empty.
    return (anchor < 0 ? [...items.keys()] : [anchor]).flatMap((at, index) => {
      const middle = solid(items[at], gap);
      if (!middle) return [];
      const before = anchor < 0 ? [] : items.slice(0, at).flatMap((item) => beside(item, gap, "before"));
      const after = items.slice(at + 1).flatMap((item) => beside(item, gap, "after"));
      return {
        ...written,
        items: [...before, ...middle, ...after],
        comments: index === 0 ? written.comments : undefined,
      };
    });
  }

  const gap = [leaf("literal", separator, NOWHERE)];
  const [start] = document.rules;
  for (parent of document.rules) {
    const isEntry = parent === start || document.keep.includes(parent.name);
    if (!isEntry && empties.has(parent.name) && !solids.has(parent.name)) continue;
    const at = rules.push(parent) - 1;
    rules[at] = { ...parent, alternatives: parent.alternatives.flatMap((each) => solidAlternatives(each, gap)) };
  }
  const made = { ...document, rules, symbols: undefined };
  if (!empties.has(start.name)) return made;
  const none = alternative([], start);
  if (!someExpression(made, (item) => item.type === "nonterminal" && item.text === start.name))
    rules[0] = { ...rules[0], alternatives: [...rules[0].alternatives, none] };
  else {
    const alternatives = [alternative([leaf("nonterminal", start.name, start)], start), none];
    rules.unshift({ name: names.primed(start.name), alternatives, comments: [], blankBefore: false, ...NOWHERE });
  }
  return made;
}

const one = (items: Items): Expression => (items.length === 1 ? items[0] : choiceOf([items], items[0]));
