// Checks that gramnorm finds the productions that `bison --xml` lists. Usage: node scripts/bison-rules.mjs FILE.y...
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { read } from "../dist/index.js";
import { inScratch } from "../tooling/common.mjs";

const ENTITIES = { quot: '"', apos: "'", lt: "<", gt: ">", amp: "&" };
const isMarker = (name) => /^(?:\$accept|\$?@\d+)$/.test(name);

function bisonRules(file) {
  const xml = inScratch((cwd) => {
    const { error } = spawnSync("bison", ["-Wnone", "--xml=rules.xml", resolve(file)], { cwd });
    if (error) throw new Error("this script needs bison on the PATH");
    return readFileSync(resolve(cwd, "rules.xml"), "utf8");
  });
  const symbolsOf = (rule) =>
    [...rule.matchAll(/<(?:lhs|symbol)>(.*?)<\//g)].map(([, name]) =>
      name.replace(/&(\w+);/g, (_, key) => ENTITIES[key]),
    );
  const rules = xml.match(/<rule number[\s\S]*?<\/rule>/g).map(symbolsOf);
  return rules.filter(([head]) => !isMarker(head)).map((rule) => rule.filter((name) => !isMarker(name)));
}

/** Bison lists a token by its alias, so terminals are compared by the order in which they first appear. */
function canonical(rules) {
  const heads = new Set(rules.map(([head]) => head));
  const terminals = new Map();
  const spell = (name) =>
    heads.has(name) ? name : (terminals.get(name) ?? terminals.set(name, terminals.size).get(name));
  const sorted = rules.toSorted(([a], [b]) => (a === b ? 0 : a < b ? -1 : 1));
  return [...new Set(sorted.map((rule) => rule.map(spell).join(" ")))].join("\n");
}

for (const file of process.argv.slice(2)) {
  const ours = read(readFileSync(file))
    .productions()
    .map(({ head, body }) => [head, ...body.map(({ kind, name }) => (kind === "literal" ? `'${name}'` : name))]);
  const isSame = canonical(ours) === canonical(bisonRules(file));
  console.log(`${isSame ? "same" : "DIFFERENT"}: ${file}, ${ours.length} productions`);
  if (!isSame) process.exitCode = 1;
}
