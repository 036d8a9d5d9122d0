import { statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";

/** A file that a grammar imports, if there is one. It lies in the grammar's own folder or below it. */
export function fileBeside(file: string, path: string): string | undefined {
  if (file === "-" || isAbsolute(path) || path.split(/[/\\]/).includes("..")) return undefined;
  const found = join(dirname(file), path);
  try {
    return statSync(found).isFile() ? found : undefined;
  } catch {
    return undefined;
  }
}
