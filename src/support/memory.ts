import { pulse } from "./activity";
import { Refusal } from "./diagnostic";
import type { Span } from "./source";
import { figure } from "./wording";

/** About the most bytes that each takes at the peak of a run, found by running large grammars in small heaps. */
const BYTES = { tokens: 220, alternatives: 350, rules: 2000, size: 120 };
const MEGABYTE = 2 ** 20;
/** Below this the heap is not asked for its size, since that slows the start. */
const SURELY_FITS = 100 * MEGABYTE;

let heap: number | undefined;

export class OutOfMemory extends Refusal {
  constructor(what: string, span?: Span, note?: string) {
    const megabytes = Math.round((heap ?? 0) / MEGABYTE);
    super({
      message: `${what} would fill Node's heap of ${figure(megabytes)} MB (--max-old-space-size) before it reached --max-size`,
      span,
      notes: note ? [{ message: note }] : [],
      help: `set NODE_OPTIONS=--max-old-space-size=${4 * megabytes} if this is meant`,
    });
  }
}

/** Work that exhausts the heap ends the process with no message of ours, so it must be refused beforehand. */
export function fitsInMemory({ tokens = 0, alternatives = 0, rules = 0, size = 0 }: Partial<typeof BYTES>): boolean {
  pulse();
  const bytes = tokens * BYTES.tokens + alternatives * BYTES.alternatives + rules * BYTES.rules + size * BYTES.size;
  if (bytes < SURELY_FITS) return true;
  heap ??= process.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? Infinity;
  return bytes < heap;
}

export function checkMemory(amounts: Partial<typeof BYTES>, span?: Span): void {
  if (!fitsInMemory(amounts)) throw new OutOfMemory("the grammar", span);
}
