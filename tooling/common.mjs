// What the scripts and the benchmarks share.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const LAUNCHER = join(ROOT, "bin/gramnorm.js");

/** Runs work in a new folder outside the checkout, and removes the folder. */
export function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "gramnorm-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Park and Miller's generator. */
export function seeded(seed) {
  let state = 1 + ((seed * 7919) % 2147483646);
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * count);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}
