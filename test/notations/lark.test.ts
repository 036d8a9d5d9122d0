import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { check } from "../support/grammars";

const raw = String.raw;
const spell = ({ kind, name }) => (kind === "external" ? `<${name}>` : kind === "literal" ? `'${name}'` : name);
const listed = (text, files = {}) =>
  read(text, { from: "lark", imports: (path) => files[path] })
    .productions()
    .map(({ head, body }) => [head, "->", ...body.map(spell)].join(" "))
    .join("; ");

async function run(args, text, files = {}) {
  inFolder({ "g.lark": text, ...files });
  return { ...(await gramnorm(args)), file: readFileSync("g.lark", "utf8") };
}

test.each([
  ['a: "y"\nstart: a\n  // why\n\n  | \\\n B -> c\n%declare B', "start -> a; start -> <B>; a -> 'y'"],
  ['start: "x" X Y\nX: "x"\nY: "y"', "start -> 'x' 'x' <Y>"],
  ["start: /a+/ A /b+/ /[cd]/\nA: /a+/", "start -> <A> <A> </b+/> [cd]"],
  [raw`start: "\d\\\"\x41"`, raw`start -> '\d\"A'`],
  ['start: "a"~2 "0".."9"', "start -> 'a' 'a' [0-9]"],
  ['start: "a"\n%extend start: "b"', "start -> 'a'; start -> 'b'"],
  ['start: "a"\n%override start: "b"', "start -> 'b'"],
  ['start: l{"x"}\nl{i}: i | i l{i}', "start -> l_x; l_x -> 'x'; l_x -> 'x' l_x"],
  ['start: on{two}\non{f}: f{"x"}\ntwo{i}: i i', "start -> on_two; on_two -> two_x; two_x -> 'x' 'x'"],
])("%j is read", (text, rules) => expect(listed(text)).toBe(rules));

test("an import brings what a rule needs under other names, from the importer's folder", () => {
  const files = { "lib/m.lark": "pair: item N\nitem: N\n%import .n.N", "lib/n.lark": "N: /[0-9]+/" };
  expect(listed('start: two item\nitem: "i"\n%import .lib.m.pair -> two\n%extend two: "t"', files)).toBe(
    "start -> two item; item -> 'i'; two -> 't'; two -> lib__m__item <LIB__M__N>; lib__m__item -> <LIB__M__N>",
  );
});

test("imported rules are printed with their terminals, in place of the import", async () => {
  const { out } = await run("fmt g.lark", "start: n\n%import .m.n", { "m.lark": 'n: N\nN: D+\nD: "0".."9"' });
  expect(out).toBe('start: n\nn:     M__N\n\nM__N: M__D +\nM__D: "0".."9"\n');
});

test.each([
  ['start: "a\n', "g.lark:1:8: error: this quote is never closed"],
  ['start: ""', "1:8: error: Lark has no empty string"],
  ['start: "a"\n  "b"', "2:3: error: a rule should begin here"],
  ['start: A\nA: ("a"', "2:4: error: this ( is never closed"],
  ["start: A\nA: start", "2:4: error: a terminal cannot hold the rule start"],
  ["start: A\nA: B", "2:4: error: the terminal B is not defined"],
  ["start: /(/", "1:8: error: this pattern is not valid"],
  ['start: "a"\nstart: "b"', "2:1: error: start is defined already"],
  ['start: "a"\n%extend b: "b"', "2:1: error: b is not defined before this %extend"],
  ['start: "a"\n%left "a"', "2:1: error: this %left cannot be read"],
  ['start: t{"a", "b"}\nt{x}: x', "1:8: error: t takes 1 argument"],
  ['start: t{"a"}\nt{x}: x | t{t{x}}', "--max-"],
  ["start: A\n%import common.A", "2:16: error: common does not define A"],
  ["start: a\n%import .none.a", "2:1: error: there is no file none.lark"],
  ["start: a\n%import .bad.a", "bad.lark:2:4: error: this ( is never closed"],
  ["start: a\n%import .round.a", "round.lark:1:1: error: round.lark imports itself"],
])("%j is refused", async (text, message) => {
  const { err, exit } = await run("fmt g.lark", text, { "bad.lark": "\na: (b", "round.lark": "%import .round.a" });
  expect([exit, err]).toEqual([2, expect.stringContaining(message)]);
});

test.each([
  ['start: /[a-c]+/ "no"i\n%ignore " "', [" ab  No ", "abNO"], ["a b no", "ab n o"]],
  ["start: N\n%import common.SIGNED_NUMBER -> N", ["-1.e3", ".5", "+2E-1"], [".", "1e", "- 1"]],
  ["start: S\n%import common.ESCAPED_STRING -> S", [raw`"a\""`, '""'], ['"a"b"', raw`"\"`]],
  ["start: C\n%import common.C_COMMENT -> C", ["/***/", "/* / * */"], ["/*/", "/**/*/"]],
  ['start: A\nA: "a"\n%extend A: "b"\n%declare B\n%ignore B', ["a", "b"], ["ab"]],
])("%j is opened up into text, after a pass too", async (text, good, bad) => {
  writeFileSync("h.lark", (await run("-p cnf g.lark", text)).out);
  for (const file of ["g.lark", "h.lark"]) {
    const { out } = await gramnorm(["parse", "--chars", file, "--", ...good, ...bad]);
    expect(out.match(/^(?:yes|no)\b/gm)).toEqual([...good.map(() => "yes"), ...bad.map(() => "no")]);
  }
});

const DRESSED = `%import common.WS

?start.2: a ["x"] -> one | -> none

!a: "p" "q" | "p" B

// A token.
B.3: /b+/i // any case
%ignore WS
`;

test("fmt keeps marks, priorities, aliases and terminals", async () => {
  expect(await run("fmt g.lark", DRESSED)).toMatchObject({ out: DRESSED, err: "" });
});

test("what is not printed draws a warning", async () => {
  expect((await run("fmt --to bnf g.lark", DRESSED)).err).toMatch(/no place for .*priorities.*aliases/);
  expect((await run("-p cnf g.lark", DRESSED)).err).toContain("without aliases");
});

test("a pass edits one rule in place, and refuses to drop an alias", async () => {
  const { file } = await run("-p left-factor -w g.lark", DRESSED);
  expect(file).toBe(DRESSED.replace('"p" "q" | "p" B', '"p" a_rest\n\na_rest: "q" | B'));
  expect(await run("-p cnf -w g.lark", DRESSED)).toMatchObject({ exit: 2, file: DRESSED });
});

test("fmt in place leaves templates as they are written", async () => {
  const { file } = await run("fmt -w g.lark", 'start:  t{ a }\n\na:   "x"|"y"\n\nt{i}:  i i\n');
  expect(file).toBe('start:  t{ a }\n\na: "x" | "y"\n\nt{i}:  i i\n');
});

test("an edit in place keeps the words and the terminals", () => {
  inFolder();
  const symbol = fc.constantFrom("start", "a", "b", '"x"', '"y"?', "T", "/z+/", '("x" | b)*');
  const body = fc.array(fc.array(symbol, { maxLength: 3 }), { minLength: 1, maxLength: 3 });
  const passes = fc.constantFrom("cnf", "left-factor", "left-recursion", "eps");
  const words = async () => (await gramnorm("words --chars --max-length 3 g.lark")).out;
  return check(
    fc.asyncProperty(fc.tuple(body, body, body), passes, async (bodies, pass) => {
      const rules = bodies.map((each) => ['"x"', ...each.map((items) => items.join(" "))].join("\n  | "));
      writeFileSync("g.lark", `start: a b | ${rules[0]}\nT:  "t"  // mine\n?a: ${rules[1]}\nb.2: ${rules[2]}\n`);
      const before = await words();
      expect(await gramnorm(`-q -p ${pass} -w g.lark`)).toMatchObject({ exit: 0 });
      expect(await words()).toBe(before);
      expect(readFileSync("g.lark", "utf8")).toContain('\nT:  "t"  // mine\n');
    }),
    20,
  );
});

test.each([
  ['?sum: atom | sum "+" atom -> add\natom: NUMBER\n%import common.NUMBER', true],
  ["start: WORD+\nWORD: /[a-z]+/", true],
  ['start: "a"~3', true],
  ["start: a b\na: x\nb: y", false],
  ["start: e / e | e / n\ne: n", false],
  ["type: type -> type | int", false],
])("%j is taken for Lark: %s", (text, isLark) => expect(read(text).notation === "lark").toBe(isLark));

test("another notation is printed with a start, legal names, patterns and declarations", () => {
  const grammar = read('<ItemList> ::= <id> <Id> [a-z/] <start>\n<start> ::= "x" | ""', { start: "ItemList" });
  expect(print(grammar, { to: "lark" })).toBe(
    '%declare ID ID_2\n\nstart:   ID ID_2 /[\\/a-z]/ start_2\nstart_2: "x" |\n',
  );
});

test("a long alternative stays on one line", () => {
  const printed = print(read(`S -> ${"word ".repeat(40)}| x`), { to: "lark" });
  expect(printed).toContain(`start: ${'"word" '.repeat(40).trim()}\n`);
});
