/**
 * Work that exhausts the heap ends the process with no message of ours, so it must be refused beforehand. What is about
 * to be made at one stroke is estimated. What grows bit by bit is measured.
 */
import { pulse } from "./activity";
import { Refusal } from "./diagnostic";
import type { Span } from "./source";

/** About the most bytes that each takes at the peak of a run, found by running large grammars in small heaps. */
const BYTES = { tokens: 220, alternatives: 350, rules: 2000, size: 120 };
const MEGABYTE = 2 ** 20;
/** Below this the heap is not asked for its size, since that slows the start. */
const SURELY_FITS = 100 * MEGABYTE;
/** The part of the heap that is for new objects, and keeps nothing for long. */
const NURSERY = 48 * MEGABYTE;
/** V8 gives up on a heap that stays over four fifths full. */
const FULLEST = 0.75;
/** Garbage may add this share before it is collected to see what is left. */
const GARBAGE = 0.15;
const MEASURE_EVERY = 32_768;

let heap: number | undefined;
let collect: (() => void) | undefined;
let unmeasured = 0;

function heapSize(): number {
  heap ??= process.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? Infinity;
  return heap;
}

/** What lasting objects may take. Newer versions of Node have a larger nursery, so a size that was asked for comes first. */
function room(): number {
  const asked = [...`${process.env.NODE_OPTIONS} ${process.execArgv}`.matchAll(/max.old.space.size=(\d+)/g)].at(-1);
  return Math.min(Number(asked?.[1]) * MEGABYTE || Infinity, heapSize() - NURSERY);
}

export class OutOfMemory extends Refusal {
  constructor(what: string, span?: Span, note?: string) {
    const megabytes = Math.round(room() / MEGABYTE);
    super({
      message: `${what} would fill Node's heap of ${megabytes} MB (--max-old-space-size)`,
      span,
      notes: note ? [{ message: note }] : [],
      help: `set NODE_OPTIONS=--max-old-space-size=${4 * megabytes} if this is meant`,
    });
  }
}

export function fitsInMemory({ tokens = 0, alternatives = 0, rules = 0, size = 0 }: Partial<typeof BYTES>): boolean {
  pulse();
  watchMemory();
  const bytes = tokens * BYTES.tokens + alternatives * BYTES.alternatives + rules * BYTES.rules + size * BYTES.size;
  return bytes < SURELY_FITS || bytes < heapSize();
}

export function checkMemory(amounts: Partial<typeof BYTES>, span?: Span): void {
  if (!fitsInMemory(amounts)) throw new OutOfMemory("the grammar", span);
}

function collectGarbage(): void {
  if (!collect) {
    process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
    collect = process.getBuiltinModule("node:vm").runInNewContext("gc");
  }
  collect?.();
}

/** Refuses unless the heap has room for this many more bytes than it holds now. */
export function reserveMemory(bytes: number, what = "this work"): void {
  const needed = () => process.memoryUsage().heapUsed + bytes;
  if (needed() < SURELY_FITS / 2) return;
  if (needed() < room() * (FULLEST + GARBAGE)) return;
  collectGarbage();
  if (needed() > room() * FULLEST) throw new OutOfMemory(what);
}

/** Is told of small objects as they are made, and now and then looks at how full the heap is. */
export function watchMemory(objects = 1, what?: string): void {
  unmeasured += objects;
  if (unmeasured < MEASURE_EVERY) return;
  unmeasured = 0;
  reserveMemory(0, what);
}

/** `parts.join(separator)`, for a text that may be very long. Each character may take two bytes. */
export function joinText(parts: readonly string[], separator: string): string {
  let bytes = 2 * parts.length * separator.length;
  for (let at = 0, { length } = parts; at < length; at++) bytes += 2 * parts[at].length;
  if (bytes > MEGABYTE) reserveMemory(bytes);
  else watchMemory(1 + (bytes >> 6));
  return parts.join(separator);
}
