// Builds another commit of this project, to time it beside the present one.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../tooling/common.mjs";

/** Installs a commit from its own lock file, which also builds it, and gives the path of its command. */
export function buildCommit(revision, folder) {
  const cwd = join(folder, "commit");
  mkdirSync(cwd);
  const archive = execFileSync("git", ["archive", "--end-of-options", revision], { cwd: ROOT, maxBuffer: 2 ** 30 });
  execFileSync("tar", ["-x"], { cwd, input: archive });
  execFileSync("npm", ["ci", "--no-audit", "--no-fund"], { cwd, stdio: "pipe" });
  return join(cwd, "bin/gramnorm.js");
}
