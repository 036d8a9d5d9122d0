import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli";

const LAYERS =
  "cli index.ts library report lint targets language read notations print syntax document passes analysis grammar support".split(
    " ",
  );

/** For each source file under some folders, the files of ours that it imports, for types and on demand too. */
function importsUnder(...folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).flatMap((name) =>
      /\.(?:ts|mjs)$/.test(name) ? join(folder, name) : [],
    ),
  );
  const targets = (file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)"/g)].flatMap(([, path]) => {
      const stem = join(ROOT, dirname(file), path);
      const found = [`${stem}.ts`, join(stem, "index.ts"), ...(stem.endsWith(".mjs") ? [stem] : [])].find(existsSync);
      return found ? relative(ROOT, found) : [];
    });
  return new Map(files.map((file) => [file, targets(file)]));
}

const pairsOf = (imports) => [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));
const layerOf = (file) => LAYERS.indexOf(file.split(sep)[1]);

test("every source file is in a layer, and imports point down", () => {
  const imports = importsUnder("src");
  expect(pairsOf(imports).length).toBeGreaterThan(imports.size);
  expect([...imports.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(pairsOf(imports).filter(([file, target]) => layerOf(target) < layerOf(file))).toEqual([]);
});

test("no files import each other in a circle", () => {
  const imports = importsUnder("src");
  const isInCircle = (file) => {
    const seen = new Set(imports.get(file));
    for (const each of seen) for (const next of imports.get(each)) seen.add(next);
    return seen.has(file);
  };
  expect([...imports.keys()].filter(isInCircle)).toEqual([]);
});

test("the benchmark and the scripts do not import each other", () => {
  const folderOf = (file) => file.split(sep)[0];
  const isAcross = (pair) => String(pair.map(folderOf).sort()) === "bench,scripts";
  expect(pairsOf(importsUnder("bench", "scripts")).filter(isAcross)).toEqual([]);
});
