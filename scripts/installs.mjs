// Installs the package in each way, outside the checkout, and runs the main job. A git URL gives the last commit.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inScratch, ROOT } from "../tooling/common.mjs";

const [INPUT, OUTPUT] = ["S -> a B\nB -> b | ε\n", "S -> a B | a\nB -> b\n"];
const PROGRAM = `import { type Grammar, print, read, runPasses } from "gramnorm";
const grammar: Grammar = runPasses(read(${JSON.stringify(INPUT)}));
// @ts-expect-error: the types are there, and not any
grammar.nothing;
console.log(print(grammar).trimEnd());
`;

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, input: INPUT, encoding: "utf8", stdio: "pipe" });
function expect(what, printed) {
  if (printed !== OUTPUT) throw new Error(`${what} printed ${JSON.stringify(printed)}`);
  console.log(`ok: ${what}`);
}

inScratch((folder) => {
  const tarball = join(
    folder,
    run(ROOT, "npm", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1),
  );
  for (const [name, source] of Object.entries({ tarball, git: `git+${pathToFileURL(ROOT)}` })) {
    const [project, prefix] = ["project", "global"].map((each) => join(folder, `${name}-${each}`));
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    writeFileSync(join(project, "main.mts"), PROGRAM);
    run(project, "npm", "install", source);
    expect(`${name}, as a dependency`, run(project, "npx", "--no", "gramnorm"));
    run(project, join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "main.mts");
    expect(`${name}, as a typed library`, run(project, process.execPath, "main.mjs"));
    run(folder, "npm", "install", "--global", "--prefix", prefix, source);
    expect(`${name}, globally`, run(folder, join(prefix, "bin/gramnorm")));
  }
  run(ROOT, "npm", "run", "package");
  expect(
    "the executable",
    execFileSync(join(ROOT, "build/gramnorm"), { cwd: folder, input: INPUT, env: { PATH: "" }, encoding: "utf8" }),
  );
  const licences = readFileSync(join(ROOT, "build/gramnorm-LICENSES.txt"), "utf8");
  const missing = ["gramnorm\n", "\ncommander (", "\nmarkdown-it (", "\nNode.js is licensed"].filter(
    (heading) => !licences.includes(heading),
  );
  if (missing.length > 0) throw new Error(`the executable's licences lack ${JSON.stringify(missing)}`);
  console.log("ok: the executable's licences");
});
