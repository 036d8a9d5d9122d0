// Compiles the .ne grammars, bundles the command and the library into dist/, and writes the library's types.
import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function runTool(name, command, ...args) {
  const manifest = require.resolve(`${name}/package.json`);
  execFileSync(process.execPath, [join(dirname(manifest), require(manifest).bin[command]), ...args], {
    stdio: "inherit",
  });
}

rmSync("dist", { recursive: true, force: true });
for (const file of readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ne"))) {
  runTool("nearley", "nearleyc", join("src", file), "-o", join("src", `${file}.js`));
}

const shared = {
  mainFields: ["module", "main"],
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  outdir: "dist",
  logLevel: "warning",
};
await build({
  ...shared,
  entryPoints: { cli: "src/cli/entry.ts", load: "src/cli/load.ts" },
  minifyWhitespace: true,
  minifySyntax: true,
  supported: { "dynamic-import": false },
});
await build({ ...shared, entryPoints: ["src/index.ts"] });
runTool(
  "typescript",
  "tsc",
  "--declaration",
  "--emitDeclarationOnly",
  "--noCheck",
  "--rootDir",
  "src",
  "--outDir",
  "dist/types",
);
for (const name of readdirSync("dist/types"))
  if (name !== "index.d.ts") rmSync(join("dist/types", name), { recursive: true });

// V8 compiles a function when it first runs, so the cache is made after a few typical runs.
const { script, exports } = require("../dist/load.js").load();
const silent = { out() {}, err() {}, isTerminal: () => false, env: {} };
for (const text of ["S -> a S b | ε", "call:: f args\nargs:: x | eps", '<a> ::= "x" <a> | <b>\n<b> ::= ""']) {
  for (const argv of [[], ["fmt"]]) await exports.start(argv, { ...silent, input: () => Buffer.from(text) });
}
writeFileSync("dist/cli.cache", script.createCachedData());
