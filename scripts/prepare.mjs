// Builds on install. To prepare a git checkout, npm runs a second `npm install` in it. In a global install that one is
// global too: it fetches no dev dependencies, and it links the temporary checkout where the package is about to go.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

if (!existsSync("node_modules/esbuild")) {
  execSync("npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: "inherit",
  });
}
await import("./build.mjs");

// npm runs this script twice there. By the second time, the inner install is over and its link can go.
const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInner } = process.env;
if (prefix && !isInner && basename(process.cwd()).startsWith("git-clone")) {
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/gramnorm");
  if (existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === realpathSync(".")) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
