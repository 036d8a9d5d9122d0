import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, operatorTexts, plain, textOf } from "../support/grammars";
import { languages, words } from "../support/oracle";

const wordsOf = (text, most = 5) => words(plain(read(text)), most);

async function printed(args, input) {
  const { out, err, exit } = await gramnorm(`${args} -q`, input);
  expect([exit, err]).toEqual([0, ""]);
  return out;
}

describe("--fold", () => {
  test.each([
    ['root ::= root "a" | "b"', '"b" "a"*'],
    ['root ::= "a" root | ""', '"a"*'],
    ['root ::= "a" root | "a"', '"a"+'],
    ['root ::= root "," "x" | "x"', '"x" ("," "x")*'],
    ['root ::= "x" "," root | "x"', '"x" ("," "x")*'],
    ['root ::= "x" ("," root)?', '"x" ("," "x")*'],
    ['root ::= root "+" root | root "-" root | "n"', '"n" (("+" | "-") "n")*'],
    ['root ::= "a" root "b" | "c"', '"a" root "b" | "c"'],
    ['root ::= "if" "x" | "if" "x" "else"', '"if" "x" "else"?'],
    ['root ::= "a" "end" | "b" "end" | ""', '(("a" | "b") "end")?'],
    ['root ::= "_"? "_"? "_"?', '"_"{0,3}'],
    ["root ::= [0-9] [0-9] [0-9] [0-9]", "[0-9]{4}"],
    ['root ::= "a" "b" ("a" "b")*', '("a" "b")+'],
    ['root ::= root "a"', 'root "a"'],
  ])("%s", async (text, body) => {
    expect(await printed("fmt --fold --from gbnf", text)).toMatch(`root ::= ${body}\n`);
  });

  test.each(["w3c", "gbnf", "ebnf", "abnf"])("keeps each rule's words, and settles, in %s", async (to) => {
    await check(
      fc.asyncProperty(fc.oneof(grammars().map(textOf), operatorTexts()), async (text) => {
        const once = await printed(`fmt --fold --to ${to}`, text);
        expect(wordsOf(once, 4)).toEqual(wordsOf(text, 4));
        expect(await printed("fmt --fold", once)).toBe(once);
      }),
      40,
    );
  });

  test.each(["simplify", "cnf", "gnf", "left-recursion", "left-factor"])("after %s keeps the words", async (pass) => {
    await check(
      fc.asyncProperty(grammars(), async (grammar) => {
        expect(wordsOf(await printed(`-p ${pass} --fold --to w3c`, textOf(grammar)))).toEqual(words(grammar, 5));
      }),
      40,
    );
  });

  test("leaves the user's rules, each with its words", async () => {
    await check(
      fc.asyncProperty(operatorTexts(), async (text) => {
        const [before, after] = [text, await printed("fmt --fold", text)].map((each) =>
          languages(plain(read(each)), 3),
        );
        for (const name of ["root", "one", "two"]) expect(after.get(name)).toEqual(before.get(name));
      }),
      40,
    );
  });

  test("folds our helpers away, and leaves the operators of a rule that no pass changed", async () => {
    const text = 'root ::= root ("+" | "-") num | num\nnum ::= [0-9] [0-9]*\n';
    expect(await printed("-p left-recursion --fold", text)).toBe(
      'root ::= num (("+" | "-") num)*\nnum  ::= [0-9] [0-9]*\n',
    );
  });

  test.each(["antlr", "lark", "nearley", "bnf", "abnf"])("has operators to put back in %s", async (to) => {
    const { out, err } = await gramnorm(`fmt --fold --to ${to}`, "List -> List x | y\n");
    expect([out, err]).toEqual([expect.stringMatching(/\*|\{/), ""]);
  });

  test("says so where the notation has no operators", async () => {
    const { out, err } = await gramnorm("fmt --fold", "List -> List x | x\n");
    expect([out, err]).toEqual(["List -> List x | x\n", expect.stringContaining("--to w3c")]);
  });

  test("writes over the changed rules alone, and then has nothing to do", async () => {
    inFolder({ "g.gbnf": '# top\nroot ::= root "a" | n\nn   ::=   [0-9]+ # digits\n' });
    expect((await gramnorm("-p useless --fold --check g.gbnf")).exit).toBe(1);
    expect((await gramnorm("-p useless --fold --diff g.gbnf")).out).toMatch(
      "- root -> root 'a'\n- root -> n\n+ root -> n 'a'*\n",
    );
    await gramnorm("-p useless --fold --verify --write g.gbnf");
    expect(readFileSync("g.gbnf", "utf8")).toBe('# top\nroot ::= n "a"*\nn   ::=   [0-9]+ # digits\n');
    expect((await gramnorm("-p useless --fold --check g.gbnf")).exit).toBe(0);
  });

  test("is a step of the trace", async () => {
    const { err } = await gramnorm("-p useless --fold --trace-format json", 'root ::= root "a" | "b"');
    expect(JSON.parse(err).files[0].steps.at(-1).changes.at(-1).production.text).toBe("root -> 'b' 'a'*");
  });
});

describe("--inline", () => {
  test("keeps the words, with operators and without", async () => {
    await check(
      fc.asyncProperty(fc.oneof(grammars().map(textOf), operatorTexts(["root", "One", "Two"])), async (text) => {
        const { out, err, exit } = await gramnorm("-q --inline One", text);
        const own = /^One .*/m.exec(text)?.[0];
        if (!own || (/. One\b|\(One\b/.test(own) && !/One_|One'/.test(own)))
          return void expect([exit, err]).toEqual([2, expect.stringContaining("One")]);
        expect(out).not.toMatch(/\bOne\b/);
        expect(wordsOf(out, 4)).toEqual(wordsOf(text, 4));
      }),
      100,
    );
  });

  test("makes a group where the file has operators", async () => {
    expect(await printed("--inline sign", 'root ::= sign [0-9]+\nsign ::= "+" | "-" | ""\n')).toBe(
      'root ::= ("+" | "-")? [0-9]+\n',
    );
  });

  test.each([
    ["Top", "Top cannot be inlined, since it is an entry point"],
    ["Ping,Pong", "Ping and Pong cannot be inlined"],
    ["Pung", "did you mean P"],
  ])("refuses %s", async (names, message) => {
    const { err, exit } = await gramnorm(`--inline ${names}`, "Top -> Ping\nPing -> a Pong | a\nPong -> b Ping\n");
    expect([exit, err]).toEqual([2, expect.stringContaining(message)]);
  });
});
