// Builds a standalone executable in build/. Usage: npm run package -- [TARGET]
// With no target, it is made from the Node that runs this. A target such as node22-macos-arm64 is downloaded.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "../tooling/common.mjs";
import { BUNDLE } from "./bundle.mjs";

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

// pkg runs `npx postject` in its temporary folder, which finds our postject only inside the project.
const scratch = join(ROOT, "build", "scratch");
mkdirSync(scratch, { recursive: true });
Object.assign(process.env, { TMPDIR: scratch, TEMP: scratch });
try {
  const outfile = join(scratch, "gramnorm.cjs");
  const stdin = { contents: 'require("./src/cli/entry").start();', resolveDir: ROOT };
  await build({ ...BUNDLE, stdin, outfile, minify: true });
  rmSync(output, { force: true });
  const targets = [{ nodeRange, platform, arch, output }];
  await sea(outfile, { targets, useLocalNode: !wanted, signature: true, seaConfig: { useCodeCache: !wanted } });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

// When injection fails, pkg says nothing and leaves a plain copy of Node.
if (platform === local[0] && arch === local[1]) {
  const printed = execFileSync(output, ["-p", "eps"], {
    input: "S -> a B\nB -> ε",
    env: { PATH: "" },
    encoding: "utf8",
  });
  if (printed !== "S -> a\n") throw new Error(`${output} does not run gramnorm`);
  console.log(`Built ${output}, and ran it with no Node on the PATH.`);
} else console.log(`Built ${output}. It is for another platform, so run it there before you ship it.`);
