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
  ['root ::= "a"{50}{50}', "count-limit", 'root ::= ("a"{50}){50}'],
  ['root ::= (x "b"){1500}\nx ::= "a"', "count-limit", 'root ::= root-item{1500}\nroot-item ::= x "b"\nx ::= "a"'],
  ['root ::= "a" ""?', "nullable-repetition", 'root ::= "a"'],
  ['root ::= "a" "b"{0}{2}', "nullable-repetition", 'root ::= "a"'],
  ['root ::= "a"\u00a0"b"', "foreign-syntax", 'root ::= "a" "b"'],
  ["root ::= [^]", "foreign-syntax", "root ::= ."],
  ['root ::= "\\uD83D\\uDE00"', "bad-escape", 'root ::= "😀"'],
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

test.each(['x ::= "a"\nroot ::= (x "b"){1500}', 'root ::= (x x x){900}\nx ::= "a"', 'root ::= "a"{\t0,1999}?'])(
  "counts the rules of %j as llama.cpp does",
  async (text) => {
    expect(await codesOf(text)).toEqual([]);
    expect((await gramnorm(`${FOR} --check --from gbnf`, text)).exit).toBe(0);
  },
);

test("a definition that a later one replaces is judged too", async () => {
  expect(await codesOf('root ::= "\\d" "a"{3000}\nroot ::= "b"')).toEqual(["bad-escape", "count-limit"]);
});

test.each([
  ['\ufeffroot ::= "a"\n', "foreign-syntax", 'root ::= "a"\n'],
  ['root ::= "a"\u00a0\n', "foreign-syntax", 'root ::= "a"\n'],
  ['```\nroot ::= "a"\n```\n', "foreign-syntax", 'root ::= "a"\n'],
  ['root ::= x x ::= "a"\n', "line-break", 'root ::= x\nx    ::= "a"\n'],
])("printing mends %j, and an edit says that it does not", async (text, code, printed) => {
  inFolder({ "g.gbnf": text });
  expect(await codesOf("", "g.gbnf")).toEqual([code]);
  expect(await gramnorm(`${FOR} g.gbnf`)).toEqual({ exit: 0, err: "", out: printed });
  const { exit, err } = await gramnorm(`${FOR} --write g.gbnf`);
  expect([exit, err.includes(`: ${code}: `)]).toEqual([1, true]);
});

test("a .gbnf file must be GBNF, and a Markdown file may hold more", async () => {
  inFolder({ "g.gbnf": 'root := "a"\n', "g.md": '# Title\n\nSome\u00a0prose.\n\n```gbnf\nroot ::= "a"\n```\n' });
  expect([await codesOf("", "g.gbnf"), await codesOf("", "g.md")]).toEqual([["foreign-syntax"], []]);
});

test("does not warn of an escape that it mends", async () => {
  expect(await gramnorm(FOR, "root ::= [a\\-z]\n")).toEqual({ exit: 0, err: "", out: "root ::= [-az]\n" });
});

test("a repetition of a class with no members is not the empty word", async () => {
  const { out } = await gramnorm("fmt", 'root ::= "b" | "a" [^\\x00-\\U0010FFFF]+');
  expect((await gramnorm("words --chars", out)).out).toBe("b\n");
});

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
