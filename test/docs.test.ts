import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CHECKS } from "../src/lint/table";
import { NOTATIONS } from "../src/notations/table";
import { PASSES } from "../src/passes/table";
import { gramnorm, inFolder, LAUNCHER, ROOT } from "./support/cli";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, body]) => body);

const examples = PAGES.flatMap((page) =>
  blocks(page, "console").flatMap((block) =>
    [...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => [page, command, output]),
  ),
);

test.each(examples)("%s: %s", (_, command, output) => {
  const folder = inFolder({ gramnorm: `#!/bin/sh\nexec "${process.execPath}" "${LAUNCHER}" "$@"\n` });
  chmodSync("gramnorm", 0o755);
  cpSync(join(ROOT, "grammars"), "grammars", { recursive: true });
  const env = { PATH: folder + delimiter + process.env.PATH };
  expect(spawnSync("sh", ["-c", `exec 2>&1; ${command}`], { env, encoding: "utf8" }).stdout).toBe(output);
});

test("the library's example prints what its comments say", () => {
  const [program] = blocks("docs/library.md", "js");
  inFolder({ "main.cjs": program, "node_modules/.keep": "" });
  symlinkSync(ROOT, "node_modules/gramnorm");
  const { stdout } = spawnSync(process.execPath, ["main.cjs"], { encoding: "utf8" });
  expect(stdout.trim().split("\n")).toEqual(program.match(/(?<=^\/\/ ).*/gm));
});

test("the config's example is accepted and takes effect", async () => {
  inFolder({
    "gramnorm.json": blocks("docs/config.md", "json")[0],
    "sql/a.bnf": "<b> ::= x\n<statement> ::= <statement> <identifier> | <b>",
  });
  expect((await gramnorm("lint sql")).out.match(/(?<=^\S+: )[\w-]+/gm)).toEqual(["left-recursion"]);
});

test.each([
  ["docs/passes.md", PASSES.map(({ name }) => name)],
  ["docs/lint.md", [...CHECKS.map(({ code }) => code), ...NOTATIONS.flatMap(({ extensions }) => extensions)]],
  ["docs/notations.md", NOTATIONS.map(({ name }) => name)],
])("%s names all that it is about", (page, names) => {
  expect(names.filter((name) => !textOf(page).includes(`\`${name}\``))).toEqual([]);
});

test("each link leads to a page, and the README lists each page", () => {
  const links = (page) =>
    [...textOf(page).matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)].map(([, target]) => join(dirname(page), target));
  expect(PAGES.flatMap(links).filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
  expect(links("README.md")).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
