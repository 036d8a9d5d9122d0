import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/**
 * Loads the command's bundle with the code that V8 compiled at build time, which saves most of the start-up.
 * V8 ignores that code if another version made it. The build writes the bundle in ASCII, which is quickest to read.
 */
export function load(): { script: Script; exports: typeof import("./entry") } {
  const filename = join(__dirname, "cli.js");
  let cachedData: Buffer | undefined;
  try {
    cachedData = readFileSync(join(__dirname, "cli.cache"));
  } catch {
    cachedData = undefined;
  }
  const script = new Script(readFileSync(filename, "latin1"), {
    filename,
    cachedData,
  });
  const bundle = { exports: {} as typeof import("./entry") };
  script.runInThisContext()(bundle, require);
  return { script, exports: bundle.exports };
}
