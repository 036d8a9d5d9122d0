/** Measures and builds the parts of a rule. Each is measured once, since folding asks again and again. */

import { cached, sum } from "../../support/collections";
import { NOWHERE } from "../../support/source";
import { type Choice, choiceOf, type Expression, isLeaf, keyOf, partsOf } from "../document";

export type Items = readonly Expression[];

/** Whether the target can write a repetition with these bounds. */
export type Counts = (min: number, max: number) => boolean;

/** A group, as against a pattern or another piece that is printed as it was written. */
export const isGroup = (item: Expression): item is Choice & { readonly written?: undefined } =>
  item.type === "choice" && item.written === undefined;

const keys = new WeakMap<Expression, string>();
const widths = new WeakMap<Expression, number>();
const heights = new WeakMap<Expression, number>();

export function key(item: Expression): string {
  return cached(keys, item, () => {
    if (item.type === "repeat") return `{${item.min},${item.max} ${key(item.item)}}`;
    if (isGroup(item)) return `(${item.alternatives.map(({ items }) => keyOfAll(items)).join("|")})`;
    return item.type === "choice" ? `/${item.written}/${keyOf(item)}` : keyOf(item);
  });
}

export const keyOfAll = (items: Items): string => (items.length === 1 ? key(items[0]) : items.map(key).join(""));

/** About how many characters it takes to write. */
function width(item: Expression): number {
  return cached(widths, item, () => {
    if (isLeaf(item)) return item.set ? 6 : item.text.length + (item.type === "literal" ? 3 : 1);
    if (item.type === "choice") return item.written?.length ?? 2 + widthOfBodies(bodiesOf([item]));
    const isCount = item.type === "repeat" && (item.min > 1 || (item.max > 1 && item.max < Infinity));
    return sum(partsOf(item), width) + (isCount ? 4 : 1);
  });
}

export const widthOf = (items: Items): number => sum(items, width);
export const widthOfBodies = (bodies: readonly Items[]): number => sum(bodies, (items) => widthOf(items) + 2) - 2;

/** How deep its brackets nest. */
export function heightOf(items: Items): number {
  const height = (item: Expression) =>
    cached(
      heights,
      item,
      () => Number(isGroup(item)) + heightOf(isGroup(item) || item.type === "repeat" ? partsOf(item) : []),
    );
  return items.reduce((most, item) => (isLeaf(item) ? most : Math.max(most, height(item))), 0);
}

/** Whether its operators let it be empty, whatever the rules that it names. */
export function isOptional(item: Expression): boolean {
  if (item.type === "repeat") return item.min === 0 || isOptional(item.item);
  return isGroup(item) && item.alternatives.some(({ items }) => items.every(isOptional));
}

/** The alternatives that a sequence amounts to. */
export function bodiesOf(items: Items): Items[] {
  const [only] = items;
  return items.length === 1 && isGroup(only) ? only.alternatives.map((each) => each.items) : [items];
}

/** What a repetition repeats, as a sequence. */
export function itemsOf(item: Expression): Items {
  return isGroup(item) && item.alternatives.length === 1 ? item.alternatives[0].items : [item];
}

export function anyOf(bodies: readonly Items[]): Items {
  return bodies.length === 1 ? bodies[0] : [choiceOf(bodies, bodies[0]?.[0] ?? NOWHERE)];
}

/** A repetition of a repetition is one, where that leaves out no count: `(x+)?` is `x*`. */
export function repeatOf(items: Items, min: number, max: number, counts: Counts): Items {
  if (items.length === 0 || max === 0) return [];
  if (min === 1 && max === 1) return items;
  const [only] = items;
  if (
    items.length === 1 &&
    only.type === "repeat" &&
    only.min <= 1 &&
    only.max > 0 &&
    counts(only.min * min, only.max * max)
  )
    return repeatOf(itemsOf(only.item), only.min * min, only.max * max, counts);
  if (max === 1 && items.every(isOptional)) return items;
  const { start, end } = only;
  return [{ type: "repeat", item: items.length === 1 ? only : choiceOf([items], only), min, max, start, end }];
}

/** How many symbols it has. */
export const symbolCount = (items: Items): number =>
  sum(items, (item) => (isLeaf(item) ? 1 : symbolCount(partsOf(item))));
