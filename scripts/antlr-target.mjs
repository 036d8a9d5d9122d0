// Checks that ANTLR takes `--for antlr` of seeded random grammars whose rules begin with each other.
// Usage: node scripts/antlr-target.mjs [GRAMMARS] [SEED]. It runs $ANTLR, or else antlr-ng on the PATH.
import { spawnSync } from "node:child_process";
import { antlrComplaint } from "../tooling/antlr.mjs";
import { LAUNCHER, seeded } from "../tooling/common.mjs";

const [count = 100, seed = 1] = process.argv.slice(2).map(Number);
const { below, pick } = seeded(seed);
const some = (length, make) => Array.from({ length }, (_, at) => make(at));

function grammar() {
  const names = some(2 + below(3), (at) => `r${at}`);
  const symbol = (share) => pick(below(10) < share ? names : ["'a'", "'b'", "'c'"]);
  const item = (share) =>
    (below(8) ? symbol(share) : `(${symbol(share)} | ${symbol(3)})`) + (below(6) ? "" : pick([..."?*+"]));
  const body = () => (below(12) ? some(1 + below(3), (at) => item(at === 0 ? 6 : 3)).join(" ") : "");
  return `grammar Tangle;\n${names.map((name) => `${name} : ${some(2 + below(2), body).join(" | ")} ;\n`).join("")}`;
}

let refused = 0;
for (const input of some(count, grammar)) {
  const args = [LAUNCHER, "--for", "antlr"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
  const complaint = status === 0 ? antlrComplaint(stdout) : stderr;
  if (complaint === undefined) continue;
  refused++;
  console.log(`${input}\n${stdout}\n${complaint}\n`);
}
console.log(`${count} grammars; ${refused} refused`);
process.exitCode = refused > 0 ? 1 : 0;
