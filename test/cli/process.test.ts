// What only a real process shows: pipes, signals, a full disk and shells.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gramnorm, inFolder, LAUNCHER } from "../support/cli";

const GRAMNORM = `"${process.execPath}" "${LAUNCHER}"`;
const shell = (command, name = "sh") => spawnSync(name, ["-c", command], { encoding: "utf8", maxBuffer: 2 ** 28 });
const chain = (count) =>
  `${Array.from({ length: count }, (_, at) => `R${at}->R${at + 1} | t${at}\n`).join("")}R${count}->t\n`;

test("large output through a slow pipe arrives complete", async () => {
  inFolder({ "g.cfg": chain(300) });
  const { out } = await gramnorm("-p unit g.cfg");
  expect(out.length).toBeGreaterThan(4 * 65_536);
  expect(shell(`${GRAMNORM} -p unit g.cfg | (sleep 1; cat)`).stdout).toBe(out);
});

test("a write that fails half way leaves the original whole, and no draft", () => {
  inFolder({ "g.cfg": chain(300) });
  const { status, stderr } = shell(`trap '' XFSZ; ulimit -f 16; ${GRAMNORM} -p unit --write g.cfg`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("cannot write g.cfg")]);
  expect([readdirSync("."), readFileSync("g.cfg", "utf8")]).toEqual([["g.cfg"], chain(300)]);
});

test("an interrupt during a write leaves a whole file, and no draft", async () => {
  inFolder({ "g.cfg": chain(300) });
  await gramnorm("-p unit --write g.cfg");
  const out = readFileSync("g.cfg", "utf8");
  writeFileSync("g.cfg", chain(300));
  const child = spawn(process.execPath, [LAUNCHER, "-p", "unit", "--write", "g.cfg"]);
  const watcher = watch(".", () => child.kill("SIGINT"));
  await once(child, "exit");
  watcher.close();
  expect(readdirSync(".")).toEqual(["g.cfg"]);
  expect([chain(300), out].includes(readFileSync("g.cfg", "utf8"))).toBe(true);
});

test("work that the heap cannot hold is refused", () => {
  inFolder({ "g.cfg": chain(2500) });
  const { status, stderr } = shell(`NODE_OPTIONS=--max-old-space-size=200 ${GRAMNORM} -p unit g.cfg`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("--max-old-space-size")]);
});

test.each([
  ["gramnorm l", "lint"],
  ["gramnorm -p eps,left-r", "eps,left-recursion"],
  ["gramnorm lint --format s", "sarif"],
  ["gramnorm fmt --to g", "gbnf"],
  ["gramnorm words --sa", "--sample"],
])("bash completes %s", (line, expected) => {
  const words = `COMP_WORDS=(${line}); COMP_CWORD=${line.split(" ").length - 1}`;
  expect(
    shell(`eval "$(${GRAMNORM} completion bash)"; ${words}; _gramnorm; echo "\${COMPREPLY[@]}"`, "bash").stdout,
  ).toBe(`${expected}\n`);
});

test.each([
  "fmt",
  "-p cnf --trace --diff --stats",
  "lint --select all",
  "analyze",
  "analyze --format dot",
  "words",
  "parse --tree - x",
  "fmt --to html",
])("%s lets no control character through", async (args) => {
  const { out, err } = await gramnorm(
    args,
    "# \x1b[2J\n<a\x1b> ::= '\x1b]0;\x07' <b\x9b> | <a\x1b> | 'x'\n<c\u202e> ::= 'y'",
  );
  expect(out + err).toContain("x1B");
  expect(out + err).not.toMatch(/[^\P{Cc}\n\t]|\u202e/u);
});

test("lint --explain needs no file, even on a terminal", async () => {
  expect((await gramnorm("lint --explain cycle", "", { terminals: [0] })).out).toMatch(/^cycle: /);
});
