/** Folds the equal parts that stand side by side in a sequence. */

import type { Expression } from "../document";
import { type Counts, type Items, itemsOf, key, keyOfAll, repeatOf } from "./parts";

/** The longest part that is looked for in a run of plain symbols. */
const LONGEST_PART = 4;

interface Copies {
  readonly min: number;
  readonly max: number;
  /** How many items they take. */
  readonly length: number;
}

const standsAt = (items: Items, at: number, part: Items) =>
  at + part.length <= items.length && part.every((item, offset) => key(item) === key(items[at + offset]));

function copiesAt(items: Items, at: number, part: Items): Copies | undefined {
  const item = items[at] as Expression | undefined;
  const inner = item?.type === "repeat" ? itemsOf(item.item) : [];
  if (item?.type === "repeat" && inner.length === part.length && standsAt(inner, 0, part))
    return { min: item.min, max: item.max, length: 1 };
  return standsAt(items, at, part) ? { min: 1, max: 1, length: part.length } : undefined;
}

/** Two or more copies that begin at a place, taken together. `known` spares a long run a look from each of its places. */
function runAt(items: Items, at: number, part: Items, known: Map<string, Copies>): Copies | undefined {
  const first = copiesAt(items, at, part);
  if (!first || !copiesAt(items, at + first.length, part)) return undefined;
  const name = keyOfAll(part);
  if (known.has(`${at} ${name}`)) return known.get(`${at} ${name}`);
  const run: Copies[] = [];
  let end = at;
  for (let next = copiesAt(items, end, part); next; next = copiesAt(items, end, part)) {
    run.push(next);
    end += next.length;
  }
  return run.reduceRight((rest, each) => {
    const all = { min: each.min + rest.min, max: each.max + rest.max, length: each.length + rest.length };
    known.set(`${end - all.length} ${name}`, all);
    return all;
  });
}

/** The run of a part that begins at a place, as one repetition, if that is better. */
function runOf(
  items: Items,
  at: number,
  part: Items,
  counts: Counts,
  known: Map<string, Copies>,
): { items: Items; length: number } | undefined {
  const run = runAt(items, at, part, known);
  if (!run) return undefined;
  const { min, max, length } = run;
  // With no counts, `x x x*` is still `x x+`.
  const isSpelledOut = !counts(min, max) && max === Infinity && counts(1, max) && min <= length;
  if (!counts(min, max) && !isSpelledOut) return undefined;
  const old = items.slice(at, at + length);
  const made = isSpelledOut
    ? [...new Array<Items>(min - 1).fill(part).flat(), ...repeatOf(part, 1, max, counts)]
    : repeatOf(part, min, max, counts);
  return made.length < old.length && (old.length > 2 || old.some(({ type }) => type === "repeat"))
    ? { items: made, length }
    : undefined;
}

/** `(x ",")* x` as people write it: `x ("," x)*`. */
function turned(items: Items, at: number, counts: Counts): { items: Items; length: number } | undefined {
  const loop = items[at];
  if (loop.type !== "repeat" || loop.min > 0 || loop.max < Infinity) return undefined;
  const part = itemsOf(loop.item);
  let shared = 0;
  while (shared < part.length && standsAt(items, at + 1 + shared, [part[shared]])) shared++;
  if (shared === 0 || shared === part.length) return undefined;
  const first = part.slice(0, shared);
  return { items: [...first, ...repeatOf([...part.slice(shared), ...first], 0, Infinity, counts)], length: 1 + shared };
}

export function foldRuns(items: Items, counts: Counts): Items {
  if (items.length < 2) return items;
  const ends = new Map(
    items.flatMap((item, at) => (item.type === "repeat" ? [[at - itemsOf(item.item).length, at]] : [])),
  );
  // With no repetition to join, a run can only become a count.
  if (ends.size === 0 && !counts(2, 2) && !counts(3, 3)) return items;
  const made: Expression[] = [];
  const known = new Map<string, Copies>();
  for (let at = 0; at < items.length; ) {
    const [item, ahead] = [items[at], ends.get(at)];
    const parts = [
      item.type === "repeat" ? itemsOf(item.item) : [item],
      ...(ahead === undefined ? [] : [items.slice(at, ahead)]),
    ];
    for (let length = 2; length <= LONGEST_PART && at + 2 * length <= items.length; length++)
      if (key(items[at + length]) === key(item)) parts.push(items.slice(at, at + length));
    let found: ReturnType<typeof runOf>;
    for (const part of parts) if (part.length > 0) found ??= runOf(items, at, part, counts, known);
    found ??= turned(items, at, counts) ?? { items: [item], length: 1 };
    for (const each of found.items) made.push(each);
    at += found.length;
  }
  return made;
}
