// Compiles the .ne grammars, bundles the command and the library into dist/, and writes the library's types.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { build } from "esbuild";
import { BUNDLE } from "./bundle.mjs";
import { commandScript } from "./command-script.mjs";
import { bundledLicences } from "./licences.mjs";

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

// The libraries that few runs need are files of their own, so that no other run has to read them.
const ON_DEMAND = [
  "markdown-it",
  "@eslint-community/regexpp",
  "@prantlf/railroad-diagrams",
  "diff",
  "ignore",
  "jsonc-parser",
  "@rgrove/parse-xml",
  "moo",
  "picomatch",
];
const fileOf = (name) => `./vendor/${basename(name)}.js`;
const onDemand = {
  name: "on demand",
  setup: (build) =>
    build.onResolve({ filter: /^[@\w]/ }, ({ path }) =>
      ON_DEMAND.includes(path) ? { path: fileOf(path), external: true } : undefined,
    ),
};
const OURS = { ...BUNDLE, plugins: [...BUNDLE.plugins, onDemand] };
const vendored = await Promise.all(
  ON_DEMAND.map((name) => {
    const stdin = { contents: `module.exports = require("${name}");`, resolveDir: "." };
    return build({ ...BUNDLE, stdin, outfile: join("dist", fileOf(name)), minify: true, metafile: true });
  }),
);

await build({ ...OURS, entryPoints: ["src/index.ts"], outdir: "dist" });
await build({ ...BUNDLE, entryPoints: ["src/cli/load.ts"], outdir: "dist" });

// PROFILE=1 keeps the names of functions.
const { script: code, metafile } = await commandScript({ ...OURS, minify: !process.env.PROFILE });
writeFileSync("dist/cli.js", code);

writeFileSync("dist/THIRD-PARTY-LICENSES.txt", bundledLicences([metafile, ...vendored.map((each) => each.metafile)]));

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
// Only the declarations that the library's own lead to are kept.
const declarations = new Map([["dist/types/index.d.ts", ""]]);
for (const file of declarations.keys()) {
  declarations.set(file, readFileSync(file, "utf8"));
  for (const [, path] of declarations.get(file).matchAll(/(?:from |import\()"(\.[^"]*)"/g)) {
    const next = join(dirname(file), `${path}.d.ts`);
    if (!declarations.has(next)) declarations.set(next, "");
  }
}
rmSync("dist/types", { recursive: true });
for (const [file, text] of declarations) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

// V8 compiles a function when it first runs, so the cache is made after a few typical runs. It would also note
// which functions had run often, and every run would then compile those to machine code at once.
setFlagsFromString("--no-sparkplug");
const { script, exports } = require("../dist/load.js").load();
const silent = { out() {}, err() {}, isTerminal: () => false, env: {} };
for (const text of [
  "# a note\nS -> a S b | ε",
  "call:: f '(' args\nargs:: x | eps",
  '<a> ::= "x" <a> | <b>\n<b> ::= ""',
  "# a note\ncall:: f '(' args ')'\nargs::  x | eps\n",
  'list = item, { ",", item } ;\nitem = "x" | [ "y" ] ;\n',
])
  await exports.start([], { ...silent, input: () => Buffer.from(text) });
await exports.start(["grammars/calls.bnf"], silent);
setFlagsFromString("--sparkplug");
writeFileSync("dist/cli.cache", script.createCachedData());
