/** Folds alternatives: an empty one becomes an option, and those with a common part become a group. */

import { groupBy } from "../../support/collections";
import type { Expression } from "../document";
import {
  anyOf,
  bodiesOf,
  type Counts,
  heightOf,
  type Items,
  isGroup,
  itemsOf,
  key,
  keyOfAll,
  repeatOf,
  widthOf,
  widthOfBodies,
} from "./parts";
import { foldRuns } from "./runs";

/** Brackets are nested no deeper than this to save a few characters. */
const DEEPEST = 3;
const LINE = 80;
/** A count that the target lacks is written out up to this many copies. The printer makes rules for a greater one. */
const MOST_COPIES = 16;

const distinct = (bodies: readonly Items[]) => [...groupBy(bodies, keyOfAll).values()].map(([first]) => first);

const BRACKETS = ["(", "[", "{", ")", "]", "}"];

function isBalanced(items: Items): boolean {
  const places = items
    .map((item) => (item.type === "literal" ? BRACKETS.indexOf(item.text) : -1))
    .filter((at) => at >= 0);
  return places.filter((at) => at < 3).length * 2 === places.length;
}

/** Shorter, and no harder to read: it parts no pair of the language's brackets, and runs past a line only to save a third. */
function isBetter(made: Items, group: readonly Items[]): boolean {
  const [after, before] = [widthOf(made), widthOfBodies(group)];
  return (
    after < (after > LINE ? (before * 2) / 3 : before) &&
    made.every((item) => !isGroup(item) || bodiesOf([item]).every(isBalanced))
  );
}

/** Joins the alternatives that begin alike, or with `fromEnd` that end alike, where that is shorter. */
function joined(bodies: readonly Items[], fromEnd: boolean, depth: number, counts: Counts): Items[] {
  const at = (items: Items, offset: number) => items.at(fromEnd ? -1 - offset : offset);
  return [...groupBy(bodies, (items) => key(items[fromEnd ? items.length - 1 : 0])).values()].flatMap((group) => {
    if (group.length === 1) return group;
    const [first] = group;
    const isShared = (item: Expression | undefined, offset: number) =>
      item !== undefined &&
      group.every((items) => offset < items.length && key(at(items, offset) ?? item) === key(item));
    let shared = 1;
    while (isShared(at(first, shared), shared)) shared++;
    const rests = group.map((items) => (fromEnd ? items.slice(0, -shared) : items.slice(shared)));
    const rest = anyOf(foldBodies(rests, counts, depth + 1));
    const made = foldRuns(fromEnd ? [...rest, ...first.slice(-shared)] : [...first.slice(0, shared), ...rest], counts);
    const deepest = group.reduce((most, items) => Math.max(most, heightOf(items)), DEEPEST - depth);
    return isBetter(made, group) && heightOf(made) <= deepest ? [made] : group;
  });
}

/** The sequences must be folded already. `depth` counts the brackets round them. */
export function foldBodies(written: readonly Items[], counts: Counts, depth = 0): Items[] {
  const all = written.flatMap(bodiesOf);
  let bodies = distinct(all.filter(({ length }) => length > 0));
  for (let before = Infinity; bodies.length > 1 && bodies.length < before && depth <= DEEPEST; ) {
    before = bodies.length;
    bodies = joined(joined(bodies, false, depth, counts), true, depth, counts);
  }
  if (all.every(({ length }) => length > 0)) return bodies;
  return bodies.length === 0 ? [[]] : bodiesOf(repeatOf(anyOf(bodies), 0, 1, counts));
}

/** Folds a sequence from the inside out. `expand` may put a sequence in the place of a symbol. */
export function foldItems(
  items: Items,
  counts: Counts,
  expand?: (symbol: Expression) => Items | undefined,
  depth = 0,
): Items {
  const inner = (part: Items) => foldItems(part, counts, expand, depth + 1);
  const parts = items.flatMap((item): Items => {
    if (isGroup(item)) return anyOf(foldBodies(bodiesOf([item]).map(inner), counts, depth + 1));
    if (item.type !== "repeat") return expand?.(item) ?? [item];
    const [part, { min, max }] = [inner(itemsOf(item.item)), item];
    if (!counts(min, max) && depth <= DEEPEST && (max === Infinity ? min : max) <= MOST_COPIES) {
      const rest =
        max === Infinity
          ? [repeatOf(part, 0, max, counts)]
          : new Array<Items>(max - min).fill(repeatOf(part, 0, 1, counts));
      return [...new Array<Items>(min).fill(part), ...rest].flat();
    }
    const made = repeatOf(part, min, max, counts);
    return keyOfAll(made) === key(item) ? [item] : made;
  });
  return foldRuns(parts, counts);
}
