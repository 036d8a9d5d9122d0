/** An input of this many bytes keeps the program busy for long enough that the optimizer sets in. */
const LARGE = 50_000;

/**
 * Reading and the passes run hundreds of functions for a few milliseconds each. Node 20 would optimize them all, which
 * takes as long as the work itself and comes too late, so it is told to wait for those that run much longer. Later
 * versions have a cheap tier for this, and other flags.
 */
export function expectInput(bytes: number): void {
  if (bytes > LARGE && process.versions.v8.startsWith("11."))
    (require("node:v8") as typeof import("node:v8")).setFlagsFromString("--interrupt-budget=1000000");
}
