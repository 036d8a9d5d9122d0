import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands/table";
import { gramnorm, inFolder, LAUNCHER } from "../support/cli";

const INPUT = "go:: up opt\nopt:: far | eps\n";
const OUTPUT = "go::  up opt | up\nopt:: far\n";
/** In place, a changed rule keeps the column of its sign. */
const EDITED = "go:: up opt | up\nopt:: far\n";
const text = (file) => readFileSync(file, "utf8");

test("the built command simplifies standard input", () => {
  expect(spawnSync(process.execPath, [LAUNCHER], { input: INPUT, encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: OUTPUT,
    stderr: "",
  });
});

test("an error shows the line, a caret and a hint", async () => {
  inFolder({ "g.bnf": "go:: x\nto:: y ', z\n" });
  expect(await gramnorm("g.bnf")).toEqual({
    exit: 2,
    out: "",
    err: `g.bnf:2:8: error: this quote is never closed
  2 | to:: y ', z
    |        ^
  help: close it on the same line, or write "'" for the mark itself
`,
  });
});

test.each([
  ["-p unti", "did you mean unit?"],
  ["fnt", "did you mean fmt?"],
  ["--to nothing", "Allowed choices"],
  ["--max-size lots", "whole number"],
  ["--start og", "did you mean go?"],
  ["--encoding klingon", "no encoding"],
  ["--write", "needs a file"],
  ["missing.bnf", "no such file"],
  [".", "it is a directory"],
  ["diff - -", "only once"],
])("bad usage: %s", async (args, message) => {
  expect(await gramnorm(args, INPUT)).toEqual({ exit: 2, out: "", err: expect.stringContaining(message) });
});

test.each(COMMANDS.map(({ name }) => name))("%s --help has examples", async (name) => {
  expect(await gramnorm(`${name} --help`)).toMatchObject({
    exit: 0,
    out: expect.stringMatching(/Examples:\n {2}# .*\n {2}gramnorm /),
  });
});

test("no file on a terminal prints help", async () => {
  expect((await gramnorm("", INPUT, { terminals: [0] })).out).toMatch(/^Usage: /);
});

test.each([
  ["", { terminals: [1] }, true],
  ["", {}, false],
  ["--color", {}, true],
  ["--no-color", { terminals: [1], env: { FORCE_COLOR: "1" } }, false],
  ["", { terminals: [1], env: { NO_COLOR: "1" } }, false],
  ["", { env: { FORCE_COLOR: "1" } }, true],
])("colour with %j and %j", async (flag, setting, isColoured) => {
  expect((await gramnorm(`--diff ${flag}`, INPUT, setting)).out.includes("\u001b[")).toBe(isColoured);
});

test("--check, --diff and --stats", async () => {
  expect(await gramnorm("--check", INPUT)).toEqual({
    exit: 1,
    out: "",
    err: "<stdin>: 1 production would be added and 1 removed\n",
  });
  expect(await gramnorm("--check", OUTPUT)).toEqual({ exit: 0, out: "", err: "" });
  expect(await gramnorm("--diff", INPUT)).toMatchObject({
    exit: 0,
    out: "--- <stdin>\n+++ <stdin> after simplify\n+ go -> up\n\n- opt -> ε\n",
  });
  expect((await gramnorm("--diff --check", INPUT)).exit).toBe(1);
  expect((await gramnorm("-p eps --stats", INPUT)).err).toMatch(/as read +2 +3 +6\neps +2 +3 +7\n/);
});

test("fmt --diff is a diff of the text", async () => {
  expect(await gramnorm("fmt --diff --check -q", "go::x\n")).toEqual({
    exit: 1,
    err: "",
    out: "--- <stdin>\n+++ <stdin>\n@@ -1,1 +1,1 @@\n-go::x\n+go:: x\n",
  });
});

test("diff compares productions and the start, across notations", async () => {
  inFolder({ "a.cfg": "a -> x b\nb -> y a", "b.bnf": '<b> ::= "y" <a> | "z"\n<a> ::= "x" <b>' });
  expect(await gramnorm("diff a.cfg b.bnf")).toEqual({
    exit: 1,
    err: "",
    out: "--- a.cfg\n+++ b.bnf\n- %start a\n+ %start b\n\n+ b -> z\n",
  });
  expect(JSON.parse((await gramnorm("diff --format json a.cfg b.bnf")).out)).toEqual({
    version: 1,
    files: ["a.cfg", "b.bnf"],
    same: false,
    start: { removed: "a", added: "b" },
    rules: [
      {
        name: "b",
        removed: [],
        added: [{ head: "b", body: [{ kind: "literal", name: "z" }], text: "b -> z", line: 1 }],
      },
    ],
  });
});

test("the trace gives rounds, reasons and lines, and escapes text in Markdown", async () => {
  const grammar = "go:: '|`' b\nb:: c\nc:: eps | x";
  const { err } = await gramnorm("-p eps --trace", grammar);
  expect(err).toMatch(/round 1 +c +by c -> ε\n +round 2 +b +by b -> c/);
  expect(err).toMatch(/\+ go -> '\|`' +# go -> '\|`' b without b \(line 1\)/);
  inFolder();
  await gramnorm("-p eps --trace-file t.md", grammar);
  expect(text("t.md")).toContain("| added | `` go -> '\\|`' `` |");
});

describe("--write", () => {
  test("goes on after a bad file, which it leaves alone", async () => {
    inFolder({ "a.bnf": "go:: 'x", "b.bnf": INPUT });
    expect((await gramnorm("--write a.bnf b.bnf")).exit).toBe(2);
    expect([text("a.bnf"), text("b.bnf"), readdirSync(".")]).toEqual(["go:: 'x", EDITED, ["a.bnf", "b.bnf"]]);
  });

  test("keeps the mode, the link, the line ends and the encoding", async () => {
    const stored = (each) => Buffer.from(`\ufeff${each.replaceAll("\n", "\r\n")}`, "utf16le");
    inFolder({ "real.bnf": stored(INPUT) });
    chmodSync("real.bnf", 0o664);
    symlinkSync("real.bnf", "link.bnf");
    await gramnorm("-w link.bnf");
    expect([
      readFileSync("real.bnf"),
      statSync("real.bnf").mode & 0o777,
      lstatSync("link.bnf").isSymbolicLink(),
    ]).toEqual([stored(EDITED), 0o664, true]);
  });

  test("keeps a title", async () => {
    inFolder({ "g.bnf": `My title\n\n${INPUT}` });
    await gramnorm("-w g.bnf");
    expect(text("g.bnf")).toBe(`My title\n\n${EDITED}`);
  });

  test.each([
    ["-w --to bnf", `My title\n\n${INPUT}`, "the skipped text"],
    ["fmt -w", "go -> x [1.0]", "the probabilities"],
    ["-w", "p -> +\nn -> d | n d\nd -> 0", "doubtful start"],
    ["-o g.bnf", "p -> +\nn -> d | n d\nd -> 0", "doubtful start"],
    ["fmt -w --to json", `# why\n${INPUT}`, "the comments"],
    ["fmt -w --to arrow", Buffer.from("go:: é | eps", "latin1"), "cannot hold"],
  ])("%s refuses to lose what is in %j", async (args, content, why) => {
    inFolder({ "g.bnf": content });
    expect(await gramnorm(`${args} -q g.bnf`)).toEqual({ exit: 2, out: "", err: expect.stringContaining(why) });
    expect(readFileSync("g.bnf")).toEqual(Buffer.from(content));
  });
});
