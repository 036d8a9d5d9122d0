import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, operatorTexts, plain, textOf } from "../support/grammars";
import { leftCorners, productive, words } from "../support/oracle";

const FOR = "--for llama.cpp";
const only = `lint ${FOR} --select no-root -q --format json`;
const codesOf = async (text, flags = "--from gbnf") =>
  [...(await gramnorm(`${only} ${flags}`, text)).out.matchAll(/"code": ?"(.*?)"/g)].map(([, code]) => code);

test.each([
  ['root ::= root "+" "n" | "n"', "left-recursion", 'root ::= "n" ("+" "n")*'],
  ['root ::= ("a"? "b"?)+', "nullable-repetition", 'root ::= ("a" | "b")*'],
  ['root ::= x+\nx ::= "a" | ""', "nullable-repetition", 'root ::= x*\nx ::= "a"'],
  ['root ::= ws*\nws ::= " "*', "nullable-repetition", 'root ::= ws*\nws ::= " "'],
  ['top ::= "a" top?', "no-root", 'root ::= "a" root?'],
  ['root ::= a_b\na_b ::= "a"', "illegal-name", 'root ::= a-b\na-b ::= "a"'],
  ['root ::= "it\\\'s"', "bad-escape", 'root ::= "it\'s"'],
  ['root ::= "a"\n  | "b"', "line-break", 'root ::= "a" | "b"'],
  ['root ::= x |\nx ::= "b"', "line-break", 'root ::= x | ""\nx ::= "b"'],
  ['root ::= ("a"{0,99} "b"){0,99}', "count-limit", 'root ::= root-item{0,99}\nroot-item ::= "a"{0,99} "b"'],
  [
    'root ::= "x"{0,2500}',
    "count-limit",
    'root ::= root-1000? "x"{0,999} | root-1000{2} "x"{0,500}\nroot-1000 ::= "x"{1000}',
  ],
  ['root ::= "x"{2001,}', "count-limit", 'root ::= root-1000{2} "x" "x"*\nroot-1000 ::= "x"{1000}'],
])("finds and mends %j", async (text, code, mended) => {
  inFolder({ "g.gbnf": `# top\n\n${text}\n` });
  expect(await codesOf(text)).toEqual([code]);
  expect((await gramnorm(`${FOR} --check g.gbnf`)).exit).toBe(1);
  expect((await gramnorm(`${FOR} --write g.gbnf`)).exit).toBe(0);
  expect(readFileSync("g.gbnf", "utf8").replace(/ +::=/g, " ::=")).toBe(`# top\n\n${mended}\n`);
  expect((await gramnorm(`lint ${FOR} g.gbnf`)).out).toBe("");
  expect((await gramnorm(`${FOR} --check g.gbnf`)).exit).toBe(0);
});

test.each(['root ::= "a" |\n  "b"', 'root ::=\n  ( "a" # (\n  | "#" )', 'root ::= "x"{0,1999} <think> "\\\\d"'])(
  "takes %j",
  async (text) => expect(await codesOf(text)).toEqual([]),
);

test.each([
  ["root ::= nope", "undefined-symbol"],
  ["root ::= [\\d]", "bad-escape"],
  ['root ::= root "a"', "left-recursion"],
])("has no mend for %j", async (text, code) => {
  const { exit, err } = await gramnorm(`${FOR} --from gbnf`, text);
  expect([exit, err.includes(`: ${code}: `)]).toEqual([1, true]);
});

test("a diff shows a new name", async () => {
  expect((await gramnorm(`${FOR} --diff`, 'root ::= a_b\na_b ::= "x"')).out).toContain("+ root -> a-b");
});

test("a rule that is always empty needs no helper", async () => {
  const { out, exit } = await gramnorm(FOR, "Top -> ε | Top Top");
  expect([exit, out]).toEqual([0, 'root ::= ""\n']);
});

test("keeps the words, and leaves nothing to refuse", async () => {
  await check(
    fc.asyncProperty(fc.oneof(grammars().map(textOf), operatorTexts()), async (text) => {
      const before = plain(read(text));
      fc.pre(productive(before).size === before.rules.size);
      const { out, exit, err } = await gramnorm(`${FOR} -q`, text);
      expect([exit, err]).toEqual([0, ""]);
      const after = plain(read(out, { from: "gbnf" }));
      expect(words(after, 4)).toEqual(words(before, 4));
      expect([...after.rules.keys()].filter((name) => leftCorners(after, name).has(name))).toEqual([]);
      expect(await codesOf(out)).toEqual([]);
    }),
    60,
  );
});
