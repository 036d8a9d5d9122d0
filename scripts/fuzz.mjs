// A long run of the readers' fuzz test, and of the printers' round trips. Usage: npm run fuzz -- [RUNS] [SEED]
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../tooling/common.mjs";

const [RUNS = "5000", SEED = "2"] = process.argv.slice(2);
const args = [
  join(ROOT, "node_modules/vitest/vitest.mjs"),
  "run",
  "--testTimeout=0",
  "read/fuzz.test",
  "print/print.test",
];
process.exitCode = spawnSync(process.execPath, args, {
  cwd: ROOT,
  stdio: "inherit",
  env: { ...process.env, RUNS, SEED },
}).status;
