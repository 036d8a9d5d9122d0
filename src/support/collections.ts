import { watchMemory } from "./memory";

/** Adds a value to the list kept under a key. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  watchMemory();
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  if (Array.isArray(values)) for (let at = 0; at < values.length; at++) append(groups, keyOf(values[at]), values[at]);
  else for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** The value under a key, made and stored on first use. */
export function cached<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: (key: K) => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    watchMemory();
    value = make(key);
    map.set(key, value);
  }
  return value;
}

/** A function that computes its result on the first call. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** For a value that an invariant guarantees. Its absence is a bug, not bad input. */
export function must<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("a value that must exist is missing");
  return value;
}

/** `target.push(...values)` without the limit on the number of arguments. */
export function pushAll<T>(target: T[], values: Iterable<T>): void {
  if (Array.isArray(values)) for (let at = 0, { length } = values; at < length; at++) target.push(values[at]);
  else for (const value of values) target.push(value);
}

export function sum<T>(values: Iterable<T>, amountOf: (value: T) => number): number {
  let total = 0;
  if (Array.isArray(values)) for (let at = 0; at < values.length; at++) total += amountOf(values[at]);
  else for (const value of values) total += amountOf(value);
  return total;
}

/** The first value with the least score. */
export function least<T>(values: Iterable<T>, scoreOf: (value: T) => number): T | undefined {
  let best: { value: T; score: number } | undefined;
  for (const value of values) {
    const score = scoreOf(value);
    if (!best || score < best.score) best = { value, score };
  }
  return best?.value;
}

/** Everything reached from the roots, in breadth-first order. */
export function reach<T>(roots: Iterable<T>, successors: (node: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
}

/** How often a global pattern matches. */
export const matchCount = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
