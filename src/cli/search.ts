/** Finds the grammars under a directory, as git would list its files. */

import fs from "node:fs";
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { NOTATIONS } from "../notations/table";
import { sampleOf } from "../read/sample";
import { Refusal } from "../support/diagnostic";
import { readFile, whyFailed } from "./files";

const SKIPPED = new Set([".git", "node_modules"]);

/** `{"<a>": [`, Gramatron's `{"A": ["… "'x'"`, and Nautilus's `[["A", "… {B}`. */
const JSON_GRAMMARS = [
  /^\s*\{\s*"<[^"]+>"\s*:\s*\[/,
  /^\s*\{\s*"\w+"\s*:\s*\[\s*(?="(?:'|[A-Z]))[^{]*?"'[^'\n]+'(?: [A-Z'][^"\n]*)?"/,
  /^\s*\[\s*\[\s*"[A-Z][\w-]*"\s*,\s*"[\s\S]*?\{[A-Z][\w-]*\}/,
];

/** Most files with these extensions are not grammars, so their opening must look like one. */
const SHARED = new Map<string, (opening: string) => boolean>([
  [".json", (opening) => JSON_GRAMMARS.some((shape) => shape.test(opening))],
  [".cfg", (opening) => ["->", "::", "::="].includes(sampleOf(opening).sign ?? "")],
]);

interface Patterns {
  readonly folder: string;
  readonly matcher: Ignore;
}

function patternsIn(folder: string): Patterns[] {
  const file = join(folder, ".gitignore");
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
  return [
    { folder, matcher: ignore({ ignorecase: false, allowRelativePaths: true }).add(fs.readFileSync(file, "utf8")) },
  ];
}

/** Those of the folders above, up to the root of the repository, or of the disk outside one. */
function inherited(folder: string): Patterns[] {
  if (fs.existsSync(join(folder, ".git")) || dirname(folder) === folder) return [];
  return [...inherited(dirname(folder)), ...patternsIn(dirname(folder))];
}

function isIgnored(path: string, suffix: string, all: readonly Patterns[]): boolean {
  const verdicts = all.map(({ folder, matcher }) => matcher.test(relative(folder, path).replaceAll(sep, "/") + suffix));
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

function isGrammar(path: string): boolean {
  const extension = extname(path).toLowerCase();
  if (!NOTATIONS.some(({ extensions }) => extensions.includes(extension)) || !fs.statSync(path).isFile()) return false;
  return (
    SHARED.get(extension)?.(
      Buffer.from(readFile(path, 60_000))
        .toString()
        .replace(/\0|^\W{0,3}(?=\{)/g, ""),
    ) ?? true
  );
}

/** Each grammar's path, or a refusal for what cannot be read. A link to a directory is not followed. */
function* search(
  path: string,
  outer: readonly Patterns[],
  isNamed: (file: string) => boolean,
): Generator<string | Refusal> {
  const refusal = (what: string, error: unknown) =>
    new Refusal({ message: `cannot read ${what}: ${whyFailed(error)}` });
  try {
    const patterns = [...outer, ...patternsIn(resolve(path))];
    for (const entry of fs.readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const inner = join(path, entry.name);
      if (SKIPPED.has(entry.name) || isIgnored(resolve(inner), entry.isDirectory() ? "/" : "", patterns)) continue;
      try {
        if (entry.isDirectory()) yield* search(inner, patterns, isNamed);
        else if (isGrammar(inner) || (/\.(?:md|txt)$/i.test(inner) && isNamed(inner))) yield inner;
      } catch (error) {
        yield error instanceof Refusal ? error : refusal(inner, error);
      }
    }
  } catch (error) {
    yield refusal(path, error);
  }
}

/** A directory that is asked for by name is searched even if it is ignored. `isNamed` tells that a config names a file. */
export function grammarsUnder(folder: string, isNamed: (file: string) => boolean): (string | Refusal)[] {
  const outer = inherited(resolve(folder));
  return [...search(folder, isIgnored(resolve(folder), "/", outer) ? [] : outer, isNamed)];
}
