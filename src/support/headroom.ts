/** For work whose memory cannot be told beforehand: looks at the heap as it fills, and refuses while there is room to. */
import { Refusal } from "./diagnostic";
import { figure } from "./wording";

const MEGABYTE = 2 ** 20;
/** The part of the heap's limit that only new objects can use. */
const NURSERY = 48 * MEGABYTE;
/** The rest is for garbage, and for a table that doubles. */
const FULL = 0.75;
const EVERY = 1 << 13;

/** `bytes` are about to be taken. */
export function checkHeadroom(what: string, bytes = 0): void {
  const heap = process.getBuiltinModule?.("node:v8").getHeapStatistics();
  if (!heap) return;
  // Newer versions of Node have a larger nursery, so a size that was asked for is the better guide.
  const asked = [...`${process.env.NODE_OPTIONS} ${process.execArgv}`.matchAll(/max.old.space.size=(\d+)/g)].at(-1);
  const room = Number(asked?.[1]) * MEGABYTE || heap.heap_size_limit - NURSERY;
  if (heap.used_heap_size + bytes < FULL * room) return;
  const megabytes = Math.round(room / MEGABYTE);
  throw new Refusal({
    message: `${what} would fill Node's heap of ${figure(megabytes)} MB (--max-old-space-size)`,
    help: `set NODE_OPTIONS=--max-old-space-size=${4 * megabytes} if this is meant`,
  });
}

/** Gives a function to call for each thing that is kept. Short work never looks at the heap. */
export function headroomWatch(what: string): () => void {
  let count = 0;
  return () => {
    if (++count % EVERY === 0) checkHeadroom(what);
  };
}
