import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "../../src";
import { read as reading } from "../../src/read/read";
import { antlr } from "../../src/targets/antlr";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, operatorTexts, plain, textOf } from "../support/grammars";
import { words } from "../support/oracle";

const objections = (text, name = "G.g4") => antlr.objections(reading(text, name).document, {});
const file = (rules) => `grammar G;\n${rules}\n`;

test.each([
  ["e : f | g | N ; f : e '.' N ; g : e '(' ')' ;", "e, f and g are mutually", "e : e '.' N | e '(' ')' | N ;"],
  ["e : e '*' e | f | e '-' e | N ; f : e '+' e ;", "e and f are mutually", "e : e '*' e | e '+' e | e '-' e | N ;"],
  ["s : e f ; e : f | N ; f : e '!' ;", "e and f are mutually", "s : e f ; e : e '!' | N ; f : e '!' ;"],
  ["e : '-'? e '!' | N ;", "behind something", "e : '-' e '!' | e '!' | N ;"],
  ["e : e '!'? | N ;", "what follows the recursion", "e : e '!' | N ;"],
  ["e : e '!' e ;", "derives no word", "e : e '!' e | e_never ; e_never : '!' e_never ;"],
  ["e : (N? '!'?)+ ;", "a loop over", "e : (N | '!')* ;"],
])("%s", async (rules, message, mended) => {
  expect(objections(file(rules)).map((each) => each.message)).toEqual([expect.stringContaining(message)]);
  const { out, exit } = await gramnorm("--for antlr -q", file(rules));
  expect([out.replace(/\s+/g, " ").trim(), exit]).toEqual([`grammar G; ${mended}`, 0]);
});

test("a rule with no base, and a name that is a token's, are found", () => {
  expect(objections("Top -> Top a", "g.txt").map(({ code }) => code)).toEqual(["left-recursion", "illegal-name"]);
});

test("--write touches only the rules that change", async () => {
  const [top, rest] = ["grammar G;\ntop:e   EOF; // all\n", "sum:sum '+' N|N;\nN:[0-9]+;\n"];
  inFolder({ "G.g4": `${top}e : f | sum ;\nf : e '!' ;\n${rest}` });
  expect((await gramnorm("--for antlr --write G.g4")).exit).toBe(0);
  expect(readFileSync("G.g4", "utf8")).toBe(`${top}e : e '!' | sum ;\n${rest}`);
  expect((await gramnorm("--for antlr --check G.g4")).exit).toBe(0);
});

test("the words are kept, and nothing is left to object to", async () => {
  await check(
    fc.asyncProperty(fc.oneof(grammars().map(textOf), operatorTexts()), async (text) => {
      const from = text.includes("::=") ? "gbnf" : "arrow";
      const { out, exit } = await gramnorm(`--for antlr -q --from ${from}`, text);
      expect([exit, objections(out)]).toEqual([0, []]);
      expect(words(plain(read(out, { from: "antlr" })), 4)).toEqual(words(plain(read(text, { from })), 4));
    }),
    30,
  );
});

test("what needs no change is printed as it was typed, with its labels and its associativity", async () => {
  const rest = "N : [0-9]+ ;\n";
  const before = `grammar G;\ns : e ';' # One | ';' # None ;\ne : <assoc=right> e '^' e | f | N ;\nf : e '+' e ;\n${rest}`;
  const after = `grammar G;\ns : e ';' # One | ';' # None ;\ne : <assoc=right> e '^' e | e '+' e | N ;\n${rest}`;
  inFolder({ "G.g4": before });
  expect(await gramnorm("--for antlr G.g4")).toEqual({ out: after, err: "", exit: 0 });
  expect((await gramnorm("--for antlr --write G.g4")).exit).toBe(0);
  expect(readFileSync("G.g4", "utf8")).toBe(after);
});

test.each([
  ["e : f # F | N # One ;\nf : e '!' ;", "the labels"],
  ["e : <assoc=right> f '^' e | N ;\nf : e '!' ;", "the associativity"],
])("what cannot move in %j is named, and is not written over", async (rules, lost) => {
  inFolder({ "G.g4": file(rules) });
  const [printed, written] = [await gramnorm("--for antlr G.g4"), await gramnorm("--for antlr --write G.g4")];
  expect([printed.exit, printed.err]).toEqual([0, expect.stringContaining(`printed without ${lost}`)]);
  expect([written.exit, readFileSync("G.g4", "utf8")]).toEqual([2, file(rules)]);
});
