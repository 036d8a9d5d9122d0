import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, operatorTexts, plain, textOf } from "../support/grammars";
import { FORMS, follows, leftCorners, nullable, words } from "../support/oracle";

function isLl1(grammar) {
  const [empty, after] = [nullable(grammar), follows(grammar)];
  const predicts = (head, body) => {
    const solid = body.findIndex((symbol) => !empty.has(symbol));
    const begin = (solid < 0 ? body : body.slice(0, solid + 1)).flatMap((each) => [
      each,
      ...leftCorners(grammar, each),
    ]);
    return [...new Set([...begin.filter((each) => !grammar.rules.has(each)), ...(solid < 0 ? after.get(head) : [])])];
  };
  const cells = [...grammar.rules].map(([head, bodies]) => bodies.flatMap((body) => predicts(head, body)));
  return FORMS["left-recursion"](grammar) && cells.every((all) => new Set(all).size === all.length);
}

const tidy = (text) => text.trim().replace(/ +/g, " ").replaceAll("\n", "; ");

test.each([
  ["S -> id = n | C\nC -> id ( )", "S -> id S_rest; S_rest -> = n | ( )"],
  ["E -> E + n | n", "E -> n E_tail; E_tail -> + n E_tail | ε"],
  ["E -> E + E | n", "E -> n E_tail; E_tail -> + n E_tail | ε"],
  ["S -> S ( S ) S | ε", "S -> S_tail; S_tail -> ( S ) S_tail | ε"],
  ["S -> A a b\nA -> a | ε", "S -> a S_rest; S_rest -> a b | b"],
  ["S -> A | B\nA -> a A | b\nB -> a B | c", "S -> a S | b | c"],
  ['<a> ::= <a> "x" | "y"', '<a> ::= "y" <a_tail>; <a_tail> ::= "x" <a_tail> | ""'],
  ['list = { "x", "," }, "x" ;', 'list = "x", { ",", "x" } ;'],
  ['root ::= "a"? "a" "b"', 'root ::= "a"{1,2} "b"'],
])("%j is mended", async (text, result) => {
  const { out, err, exit } = await gramnorm("--for ll1 -q", text);
  expect([tidy(out), err, exit]).toEqual([result, "", 0]);
});

test.each(['root ::= "true" | "try"', 'root ::= [a-z] "1" | [a-c] "2"', 'root ::= "[" "x" ("," "x")* ","? "]"'])(
  "%s is decided character by character",
  async (text) => {
    const { out, exit } = await gramnorm("--for ll1 --verify --from gbnf", text);
    expect(exit).toBe(0);
    expect((await gramnorm("lint --select ll1-conflict --from gbnf", out)).exit).toBe(0);
  },
);

test("a conflict that stays is named, and the result is no more than factored", async () => {
  const { out, err, exit } = await gramnorm("--for ll1", "Top -> S\nS -> if S | if S else S | x");
  expect([tidy(out), exit]).toEqual(["Top -> S; S -> if S S_rest | x; S_rest -> ε | else S", 1]);
  expect(err).toMatch(/^<stdin>:2:6: ll1-conflict: S is not LL\(1\): two alternatives of S_rest clash on 'else'/);
});

test("--write touches only the rules that change", async () => {
  const kept = "num  ::= [0-1]+   # any length\n";
  inFolder({ "g.gbnf": `# sums\nroot ::= root "+" num | num\n${kept}` });
  expect((await gramnorm("--for ll1 --write g.gbnf")).exit).toBe(0);
  expect(readFileSync("g.gbnf", "utf8")).toBe(`# sums\nroot ::= num ("+" num)*\n${kept}`);
  expect((await gramnorm("--for ll1 --check g.gbnf")).exit).toBe(0);
});

test("the words are kept, and the exit code says whether the result is LL(1)", async () => {
  const flat = grammars({ terminals: ["a", "b", "c"], rules: 3 }).map(textOf);
  await check(
    fc.asyncProperty(fc.oneof(flat, flat, operatorTexts(["root", "one"])), async (text) => {
      const from = text.includes("::=") ? "gbnf" : "arrow";
      const { out, exit } = await gramnorm(`--for ll1 -q --from ${from}`, text);
      const [before, after] = [text, out].map((each) => plain(read(each, { from })));
      expect(words(after, 4)).toEqual(words(before, 4));
      expect(exit).toBe(isLl1(after) ? 0 : 1);
      if (isLl1(before)) expect(after).toEqual(before);
    }),
    50,
  );
});
