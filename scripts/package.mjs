// Builds a standalone executable in build/, with its licence texts beside it. Usage: npm run package -- [TARGET]
// With no target, it is made from the Node that runs this. A target such as node22-macos-arm64 is downloaded.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { inScratch, ROOT } from "../tooling/common.mjs";
import { BUNDLE } from "./bundle.mjs";
import { bundledLicences, nodeLicence, SEPARATOR } from "./licences.mjs";

/** A file, its text, the arguments and the output. All but the first need a library that is loaded on demand. */
const TRIALS = [
  ["plain.cfg", "S -> a B\nB -> ε", ["-p", "eps", "plain.cfg"], "S -> a\n"],
  ["prose.md", '# Title\n\n```bnf\n<s> ::= "a" "b"\n```\n', ["words", "prose.md"], "a b\n"],
  ["pattern.ebnf", "name ::= /[a-z]+/\n", ["parse", "--chars", "pattern.ebnf", "abc"], "yes\tabc\n"],
];

const { default: sea } = createRequire(import.meta.url)("@yao-pkg/pkg/lib-es5/sea.js");
const local = [{ darwin: "macos", win32: "win" }[process.platform] ?? process.platform, process.arch];
const [wanted] = process.argv.slice(2);
const [nodeRange, platform, arch] = wanted?.split("-") ?? [`node${process.versions.node}`, ...local];
if (!arch) throw new Error("a target looks like node22-linux-x64");
const output = join(
  ROOT,
  "build",
  `gramnorm${wanted ? `-${platform}-${arch}` : ""}${platform === "win" ? ".exe" : ""}`,
);
const licences = `${output.replace(/\.exe$/, "")}-LICENSES.txt`;

// pkg runs `npx postject` in its temporary folder, which finds our postject only inside the project.
const scratch = join(ROOT, "build", "scratch");
mkdirSync(scratch, { recursive: true });
const usual = tmpdir();
Object.assign(process.env, { TMPDIR: scratch, TEMP: scratch });
try {
  const outfile = join(scratch, "gramnorm.cjs");
  const stdin = { contents: 'require("./src/cli/entry").start();', resolveDir: ROOT };
  const { metafile } = await build({ ...BUNDLE, stdin, outfile, minify: true, metafile: true });
  for (const file of [output, licences]) rmSync(file, { force: true });
  const targets = [{ nodeRange, platform, arch, output }];
  await sea(outfile, { targets, useLocalNode: !wanted, signature: true, seaConfig: { useCodeCache: !wanted } });
  const own = `gramnorm\n\n${readFileSync(join(ROOT, "LICENSE"), "utf8")}`;
  const node = await nodeLicence(wanted && targets[0]);
  writeFileSync(licences, [own, bundledLicences([metafile]), `Node.js\n\n${node}`].join(SEPARATOR));
} catch (error) {
  rmSync(output, { force: true });
  throw error;
} finally {
  Object.assign(process.env, { TMPDIR: usual, TEMP: usual });
  rmSync(scratch, { recursive: true, force: true });
}

// When injection fails, pkg says nothing and leaves a plain copy of Node.
if (platform === local[0] && arch === local[1]) {
  inScratch((cwd) => {
    for (const [file, text, args, expected] of TRIALS) {
      writeFileSync(join(cwd, file), text);
      const printed = execFileSync(output, args, { cwd, env: { PATH: "" }, encoding: "utf8" });
      if (printed !== expected) throw new Error(`${output} printed ${JSON.stringify(printed)} for ${file}`);
    }
  });
  console.log(`Built ${output}, and ran it with no Node on the PATH.`);
} else console.log(`Built ${output}. It is for another platform, so run it there before you ship it.`);
console.log(`Ship ${licences} with it.`);
