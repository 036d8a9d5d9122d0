// Input that grows without bound is refused by name. `npm run limits` has the trials that need time.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { gramnorm, inFolder, LAUNCHER } from "../support/cli";

const many = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("");
const importer = (at) => `%import .m${(at | 1) + 1}.start -> a\n%import .m${(at | 1) + 2}.start -> b\nstart: "x" a b\n`;
const doubling = Array.from({ length: 62 }, (_, at) => [`m${at}.lark`, at < 60 ? importer(at) : 'start: "x"\n']);

test.each([
  ["Lark's imports", Object.fromEntries(doubling), "fmt m0.lark"],
  ["ANTLR's wildcards", { "g.g4": `grammar g;\n${many(40, (at) => `r${at}: . ;\nT${at}: 't${at}';\n`)}` }, "fmt g.g4"],
  ["Menhir's instances", { "g.mly": `%token A\n%%\ns: t(A) {}\nt(x): ${"x ".repeat(2000)} {}\n` }, "fmt g.mly"],
  ["railroad diagrams", { "g.cfg": many(200, (at) => `R${at} -> a R${at + 1}\n`) }, "fmt --to html g.cfg"],
])("%s count against --max-size", async (_, files, command) => {
  inFolder(files);
  const { exit, err } = await gramnorm(`${command} --max-size 20000`);
  expect([exit, err]).toEqual([2, expect.stringContaining("20,000 (--max-size)")]);
});

test("templates in one another's arguments count against --max-depth", async () => {
  const text = `start: ${"t{".repeat(300)}"a"${"}".repeat(300)}\nt{x}: x\n`;
  expect((await gramnorm("fmt --from lark", text)).err).toContain("200 (--max-depth)");
});

test("a likeliest tree whose weight has no logarithm in floats is too large to draw, and no internal error", async () => {
  const text = `${many(1100, (at) => `R${at} -> R${at + 1} R${at + 1} [1.0]\n`)}R1100 -> 'a' [0.5] | [0.5]\n`;
  const { err } = await gramnorm("parse --weights --tree --max-work 3000000 - a", text);
  expect(err).toContain("(--max-work)");
});

test.each([
  ["a report", { "g.cfg": many(900, (at) => `R${at} -> R${at + 1} | t${at}\n`) }, "analyze --table --format json"],
  ["XML", { "g.jff": `<structure><type>grammar</type>${"<a/>".repeat(1e6)}</structure>` }, "fmt"],
  ["Markdown", { "g.md": "- a\n".repeat(3e5) }, "fmt"],
])("%s that the heap cannot hold is refused", (_, files, command) => {
  inFolder(files);
  const args = ["--max-old-space-size=80", LAUNCHER, ...command.split(" "), ...Object.keys(files)];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("heap of 80 MB (--max-old-space-size)")]);
});
