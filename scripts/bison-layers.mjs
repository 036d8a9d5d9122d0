// Checks that Bison finds no conflict in the layers of random operator tables. With files, counts their conflicts
// without the declarations and with the layers. Usage: node scripts/bison-layers.mjs [FILE.y...]
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { print, read } from "../dist/index.js";
import { inScratch, seeded } from "../tooling/common.mjs";

function conflicts(text) {
  return inScratch((cwd) => {
    writeFileSync(join(cwd, "g.y"), text);
    const { error, status, stderr } = spawnSync("bison", ["g.y"], { cwd, encoding: "utf8" });
    if (error) throw new Error("this script needs bison on the PATH");
    if (status !== 0) throw new Error(stderr);
    return [...stderr.matchAll(/(\d+) \w+\/reduce conflict/g)].reduce((total, [, count]) => total + Number(count), 0);
  });
}

function table(seed) {
  const { below, pick } = seeded(seed);
  const levels = Array.from({ length: 1 + below(6) }, () => [pick(["%left", "%right", "%nonassoc"])]);
  const bodies = Array.from({ length: 2 + below(7) }, (_, at) => {
    const [a, b] = [`A${at}`, `B${at}`];
    pick(levels).push(a);
    pick(levels).push(b);
    return pick([
      `e ${a} e`,
      `e ${a} e`,
      `${a} e`,
      `e ${a}`,
      `e ${a} e ${b} e`,
      `e ${a} e ${b}`,
      `e ${a} e | ${a} e %prec ${b}`,
    ]);
  });
  const declarations = levels.flatMap((each) => (each.length > 1 ? each.join(" ") : []));
  return `${declarations.join("\n")}\n%%\ne: ${bodies.join(" | ")} | '(' e ')' | 'n' ;\n`;
}

const rules = (text, precedence) => print(read(text, { from: "yacc", precedence }));
const files = process.argv.slice(2);
for (const file of files) {
  const text = readFileSync(file);
  console.log(`${file}: ${conflicts(rules(text, false))} conflicts, and ${conflicts(rules(text, true))} with layers`);
}
if (files.length === 0) {
  const tables = Array.from({ length: 100 }, (_, seed) => table(seed));
  const failed = tables.filter((text) => conflicts(rules(text, true)) > 0);
  console.log(`${failed.join("\n")}${failed.length} of ${tables.length} layered grammars have conflicts`);
  if (failed.length > 0) process.exitCode = 1;
}
