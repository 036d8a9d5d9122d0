// Checks on seeded random grammars that lint names exactly the nonterminals that Bison calls useless.
// Usage: node scripts/bison-useless.mjs [GRAMMARS] [SEED]
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratch, LAUNCHER, seeded } from "../tooling/common.mjs";

const [count = 500, seed = 1] = process.argv.slice(2).map(Number);
const { below, pick } = seeded(seed);
const some = (length, make) => Array.from({ length }, (_, at) => make(at));

function grammar() {
  const names = some(2 + below(9), (at) => `rule${at}`);
  const body = () => some(below(4), () => pick(below(2) ? names : ["'a'", "'b'"])).join(" ") || "%empty";
  return { names, text: `%%\n${names.map((name) => `${name}: ${some(1 + below(3), body).join(" | ")} ;\n`).join("")}` };
}

inScratch((cwd) => {
  const all = some(count, grammar);
  for (const [at, { text }] of all.entries()) writeFileSync(join(cwd, `${at}.y`), text);
  const args = [LAUNCHER, "lint", "--select", "unproductive,unreachable", "--format", "json", "."];
  const { findings } = JSON.parse(spawnSync(process.execPath, args, { cwd, maxBuffer: 2 ** 30 }).stdout);
  let [differing, useless] = [0, 0];
  for (const [at, { names, text }] of all.entries()) {
    const env = { ...process.env, LC_ALL: "C" };
    const { stderr, error } = spawnSync("bison", ["-fsyntax-only", `${at}.y`], { cwd, env, encoding: "utf8" });
    if (error) throw new Error("this script needs bison on the PATH");
    // Bison stops at a start that derives nothing, which leaves every rule useless.
    const theirs = /does not derive any sentence/.test(stderr)
      ? names
      : [...stderr.matchAll(/nonterminal useless in grammar: (\w+)/g)].map(([, name]) => name);
    const ours = new Set(findings.filter(({ file }) => file === `${at}.y`).flatMap(({ rules }) => rules));
    useless += theirs.length;
    if (theirs.length === ours.size && theirs.every((name) => ours.has(name))) continue;
    differing++;
    console.log(`${text}Bison: ${theirs.join(" ")}\ngramnorm: ${[...ours].join(" ")}\n`);
  }
  console.log(`${count} grammars with ${useless} useless nonterminals; ${differing} differ`);
  process.exitCode = differing > 0 ? 1 : 0;
});
