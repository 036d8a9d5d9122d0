// Checks that ANTLR takes what fmt and -p left-factor print for each .g4 file that it took before, and what --to antlr
// prints for any other file. Needs antlr-ng on the PATH, or its path in $ANTLR. Usage: node scripts/antlr.mjs FILE...
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { antlrComplaint } from "../tooling/antlr.mjs";
import { LAUNCHER } from "../tooling/common.mjs";

const tally = new Map();
function count(verdict, what, reason) {
  tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
  if (reason !== undefined) console.log(`${verdict}: ${what}: ${reason.slice(0, 200)}`);
}

for (const file of process.argv.slice(2)) {
  const isOwn = file.endsWith(".g4");
  const names = isOwn ? readdirSync(dirname(file)).filter((name) => name.endsWith(".g4")) : [];
  const beside = new Map(names.map((name) => [name, readFileSync(join(dirname(file), name), "utf8")]));
  const before = isOwn ? antlrComplaint(readFileSync(file, "utf8"), beside) : undefined;
  if (before !== undefined) count("not taken before", file, before);
  for (const command of before === undefined ? ["fmt", "-p left-factor"] : []) {
    const args = [LAUNCHER, ...command.split(" "), "--to", "antlr", file];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
    const problem = status === 0 ? antlrComplaint(stdout, beside) : stderr;
    const verdict = problem === undefined ? "taken" : stderr.includes("ANTLR will refuse") ? "foretold" : "FAULT";
    count(verdict, `${command} ${file}`, problem);
  }
}
console.log([...tally].map(([verdict, times]) => `${times} ${verdict}`).join(", "));
process.exitCode = tally.has("FAULT") ? 1 : 0;
