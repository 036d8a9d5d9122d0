import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonDocument } from "../../src/report/json";
import { JsonWriter } from "../../src/report/json-writer";
import { gramnorm, inFolder, LAUNCHER } from "../support/cli";
import { check } from "../support/grammars";

test.each([
  ["right recursion that its own letter may follow", "S -> L x\nL -> x L | x", "x ".repeat(5000)],
  ["right recursion through a unit", "S -> L x\nL -> x M\nM -> L | ε", "x ".repeat(5000)],
  ["blanks that two rules share", "S -> W T\nT -> W x\nW -> b W | ε", `${"b ".repeat(5000)}x`],
  ["blanks that two left-recursive rules share", "S -> W T\nT -> W x\nW -> W b | ε", `${"b ".repeat(5000)}x`],
])("recognition is linear on %s", async (_, grammar, word) => {
  expect((await gramnorm(["parse", "--max-work", "1000000", "-", word], grammar)).exit).toBe(0);
});

test("cubic work is still refused", async () => {
  const { exit, err } = await gramnorm(["parse", "--max-work", "1000000", "-", "x ".repeat(900)], "S -> S S S | x");
  expect([exit, err]).toEqual([2, expect.stringContaining("--max-work")]);
});

test("in a small heap a long word is recognized, and its forest is refused", () => {
  inFolder({ "g.gbnf": 'root ::= item*\nitem ::= "(" root ")" | [a-z]', word: "(a(b))".repeat(80_000) });
  const run = (...flags) =>
    spawnSync(process.execPath, ["--max-old-space-size=64", LAUNCHER, "parse", "g.gbnf", ...flags, "--file", "word"]);
  expect(String(run().stdout)).toBe("yes\tword\n");
  const { status, stderr } = run("--count");
  expect([status, String(stderr)]).toEqual([2, expect.stringContaining("--max-old-space-size")]);
});

test.each(["L -> L x | x", "L -> x L | ε"])("the tree of a long list of %s is linear", async (grammar) => {
  const drawn = async (count) => (await gramnorm(["parse", "--tree", "-", "x ".repeat(count)], grammar)).out;
  const [short, long] = [await drawn(200), await drawn(2000)];
  expect(long.length).toBeLessThan(12 * short.length);
  expect(long).toContain("[2000] x\n");
  expect(await drawn(90)).not.toContain("[");
});

test("JSON that is written in pieces has the bytes of JSON that is written whole", () => {
  const lazy = (value) => {
    if (Array.isArray(value)) return value.map(lazy).values();
    if (typeof value !== "object" || !value) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, lazy(item)]));
  };
  check(
    fc.property(fc.array(fc.jsonValue({ maxDepth: 4 })), (list) => {
      const pieces = [];
      new JsonWriter((piece) => pieces.push(piece)).add(lazy({ list }));
      expect(pieces.join("")).toBe(jsonDocument({ list }));
    }),
  );
});

test.each(["t.txt", "t.json"])("a failed run does not replace %s in silence", async (file) => {
  inFolder({ [file]: "old" });
  expect((await gramnorm(`--trace-file ${file} missing.bnf`)).exit).toBe(2);
  expect(readFileSync(file, "utf8")).toBe("old");
  const late = await gramnorm(
    `-p start,eps --max-size 30 --trace-file ${file}`,
    "S -> A b A c A d A S | e\nA -> a | ε",
  );
  expect([late.exit, late.err]).toEqual([2, expect.stringContaining(`${file}: replaced`)]);
  expect(readFileSync(file, "utf8")).toContain("start");
  expect(readdirSync(".")).toEqual([file]);
});
