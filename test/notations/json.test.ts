import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm, inFolder, ROOT } from "../support/cli";
import { listed } from "../support/grammars";
import { checkEdits, lettered } from "../support/in-place";

const sample = (name) => readFileSync(join(ROOT, "test/notations/tools", name), "utf8");

test.each([
  [`{"A": ["'x y' B", "''"], "B": ["'\\\\n' '''"]}`, ["A -> 'x y' B", "A ->", "B -> '\n' '''"]],
  [`{"A": ["'x'"], "B": ["A A"], "Start": ["B"]}`, ["B -> A A", "A -> 'x'"]],
  ['[["A", "\\\\{{B:b}}"], ["B", ""], ["A", "x"]]', ["A -> '{' B '}'", "A -> 'x'", "B ->"]],
  ['{"<start>": [["a<start>", {"prob": 1}], ""]}', ["start -> 'a' start", "start ->"]],
  [`{"s": ["say 'hi' now", "it's"]}`, ["s -> 'say 'hi' now'", "s -> 'it's'"]],
  [`{"s": ["'<t>'"], "t": ["x"]}`, ["s -> ''' t '''", "t -> 'x'"]],
  [`{"<s>": ["'a'"]}`, ["s -> ''a''"]],
])("%s is read, and reads back", (text, expected) => {
  expect(listed(read(text))).toEqual(expected);
  expect(listed(read(print(read(text))))).toEqual(expected);
});

test.each([
  [`{"A": ["'x' A", "'y"]}`, "1:17: error: a quote in this body is never closed"],
  ['[["A", "{a}"]]', "1:8: error: a brace in this body opens no name"],
  ['[["A", "a"], ["A"]]', "1:14: error: this is not a name and a body"],
])("%s is refused", async (text, message) => {
  expect(await gramnorm("fmt", text)).toMatchObject({ exit: 2, err: expect.stringContaining(message) });
});

test("--to json gives the list form, and tells of the options that it drops", async () => {
  expect(JSON.parse(print(read(sample("nautilus.json")), { to: "json" }))["<BLOCK>"]).toEqual([["{", "<STEPS>", "}"]]);
  expect(Object.keys(JSON.parse(print(read(sample("gramatron.json")), { to: "json" })))[0]).toBe("<LIST>");
  for (const to of ["json", "bnf"])
    expect((await gramnorm(`fmt --to ${to}`, sample("options.json"))).err).toContain(
      "options of expansions are dropped",
    );
});

test("options stay with an unchanged expansion, and are not lost in silence", async () => {
  const text = '{"<start>": [["a<b>", {"prob": 0.50}], "<b>"], "<b>": ["x", ["", {"prob": 0.1}]]}';
  inFolder({ "g.json": text });
  expect(await gramnorm("-q -p unit g.json")).toMatchObject({
    out: expect.stringContaining('["a<b>", {"prob": 0.50}]'),
  });
  expect((await gramnorm("-p eps g.json")).err).toContain("options of changed expansions are dropped");
  expect((await gramnorm("-w -p eps g.json")).exit).toBe(2);
  expect(readFileSync("g.json", "utf8")).toBe(text);
  expect((await gramnorm("-w -p unit g.json")).exit).toBe(0);
  expect(readFileSync("g.json", "utf8")).toMatch(/"prob": 0\.50.*"prob": 0\.1/s);
});

test("a search finds each dialect, and no other JSON", async () => {
  const names = ["gramatron.json", "nautilus.json", "options.json", "pairs.jff"];
  const others = { "table.json": '[["Oslo", "Norway"]]', "list.json": '{"files": ["Readme"]}' };
  inFolder({ ...others, ...Object.fromEntries(names.map((name) => [name, sample(name)])) });
  expect(JSON.parse((await gramnorm("lint --format json .")).out).files).toEqual(names);
});

test("Gramatron's grammars keep their words", () => {
  const members = (grammar) =>
    lettered(grammar, undefined, (text) => `'${text}'`).map(([head, all]) => [
      head,
      all.map((body) => body.join(" ") || "''"),
    ]);
  const spell = (grammar) =>
    JSON.stringify({ Z: ["'z'"], ...Object.fromEntries(members(grammar)), Start: ["P"] }, null, 1);
  return checkEdits("g.json", spell, /"Start": \[\s*"P\w*"\s*\]/);
});

test("Nautilus's grammars keep their words", () => {
  const pairs = (grammar) =>
    lettered(grammar, (name) => `{${name}}`).flatMap(([head, all]) => all.map((body) => [head, body.join("")]));
  return checkEdits("g.json", (grammar) => JSON.stringify(pairs(grammar)), /^\[\s*\["/);
});
