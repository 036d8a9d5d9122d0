// Edits one production of a grammar at a time, and reports how often and how fast `equiv` finds a witness.
// Usage: node bench/edits.mjs FILE [EDITS] [SEED]
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { print, read } from "../dist/index.js";
import { inScratch, LAUNCHER, median, seeded } from "../tooling/common.mjs";

const [file, edits = 100, seed = 1] = process.argv.slice(2);
if (!file) throw new Error("usage: node bench/edits.mjs FILE [EDITS] [SEED]");
const { below, pick } = seeded(Number(seed));
const original = print(read(readFileSync(file)), { to: "json" });
const rules = JSON.parse(original);
const places = Object.entries(rules).flatMap(([head, bodies]) => bodies.map((body, at) => ({ head, body, at })));
const symbols = places.flatMap(({ body }) => body);

/** Each gives the bodies that take the place of one. */
const EDITS = {
  "drop the production": () => [],
  "add a symbol": (body) => [body.toSpliced(below(body.length + 1), 0, pick(symbols))],
  "drop a symbol": (body) => [body.toSpliced(below(body.length), 1)],
  "replace a symbol": (body) => [body.toSpliced(below(body.length), 1, pick(symbols))],
  "swap two symbols": (body) => {
    const at = below(Math.max(0, body.length - 1));
    return [body.toSpliced(at, 2, ...body.slice(at, at + 2).reverse())];
  },
};

const runs = [];
inScratch((folder) => {
  const [a, b] = ["a.json", "b.json"].map((name) => join(folder, name));
  writeFileSync(a, original);
  while (runs.length < Number(edits)) {
    const [{ head, body, at }, [kind, edit]] = [pick(places), pick(Object.entries(EDITS))];
    const bodies = edit(body);
    if (JSON.stringify(bodies) === JSON.stringify([body])) continue;
    writeFileSync(b, JSON.stringify({ ...rules, [head]: rules[head].toSpliced(at, 1, ...bodies) }));
    const began = performance.now();
    const { stdout } = spawnSync(process.execPath, [LAUNCHER, "equiv", "-q", "--format", "json", a, b]);
    const { result } = JSON.parse(stdout);
    runs.push({ result, seconds: (performance.now() - began) / 1000 });
    if (result !== "different")
      console.log(`${result}: ${kind}: ${head} ::= ${body.join(" ")} => ${bodies.flat().join(" ")}`);
  }
});
const found = runs.filter(({ result }) => result === "different").length;
const seconds = runs.map((run) => run.seconds);
console.log(
  `${found} witnesses for ${runs.length} edits; median ${median(seconds).toFixed(2)} s, longest ${Math.max(...seconds).toFixed(2)} s`,
);
