import { expect, test } from "vitest";
import { print, read } from "../../src";
import { listed } from "../support/grammars";
import texts from "./version-1.json";

// Each text was printed by the first release, from a grammar of ours, and the productions are those that it read back.
test.each(texts)("$text keeps its meaning and its layout", ({ text, notation, productions }) => {
  const grammar = read(text);
  expect([grammar.notation, listed(grammar)]).toEqual([notation, productions]);
  expect(print(grammar)).toBe(text);
});

test("the same rules typed by hand are read by their evidence", () => {
  expect(listed(read("list -> x list | empty\n"))).toEqual(["list -> 'x' list", "list -> 'empty'"]);
  expect(listed(read("list -> x list\nlist -> empty\n"))).toEqual(["list -> 'x' list", "list ->"]);
});

test("a printed text whose terminal looks like a mark for the empty word draws a warning, whose flag reads it so", () => {
  const text = "list -> x list | empty\n";
  expect(read(text).warnings).toMatchObject([{ help: expect.stringContaining("--epsilon 'empty'") }]);
  expect(listed(read(text, { epsilon: "empty" }))).toEqual(["list -> 'x' list", "list ->"]);
  expect(read(text, { tokens: ["empty"] }).warnings).toEqual([]);
});

test.each(["none", "never"])("the word %s is a terminal, unless it is named as the mark for the empty word", (word) => {
  const text = `value -> true | ${word}\nvalue -> ( value )\n`;
  expect(listed(read(text))).toContain(`value -> '${word}'`);
  expect(listed(read(text, { epsilon: word }))).toContain("value ->");
});

test("an apostrophe inside a bare word opens no string", () => {
  const text = "S -> 'to' PLACE\nS -> 'from' PLACE\nPLACE -> o'hare | \"dulles\"\no'hare -> \"ord\"\n";
  expect(listed(read(text))).toContain("PLACE -> o'hare");
});

test("a long nearley file is told as one, though its first rule uses its last", () => {
  const rules = Array.from({ length: 2000 }, (_, at) => `rule${at} -> %item rule${at + 1} | null\n`);
  const grammar = read(`top -> rule0 rule2000\n${rules.join("")}rule2000 -> "end"\n`);
  expect(grammar.notation).toBe("nearley");
});

test("a star before a bracket does not close a comment that was left open", () => {
  const text = '(* comments are (* *)\n<a> ::= "x" <b>\n<b> ::= ("." [0-9]*)? "y"\n';
  expect(listed(read(text))).toContain("a -> 'x' b");
});

test("a printed text keeps its meaning though its exception runs over two lines", () => {
  const text = `word      ::= (letter | figure) (letter | figure | underline)* - ((letter | figure | underline)*
                "--" (letter | figure | underline)*)
letter    ::= [a-z]
figure    ::= "0" | "1" | "..." | "9"
underline ::= "_"
`;
  expect(listed(read(text))).toContain("figure -> '...'");
});

test("a long nearley file is told as one by a token near its end", () => {
  const rules = Array.from({ length: 2000 }, (_, at) => `rule${at} -> "x" rule${at + 1}\n`);
  expect(listed(read(`${rules.join("")}rule2000 -> %item\n`))).toContain("rule2000 -> <item>");
});

test("a printed text keeps its names that are numbers", () => {
  const text = 'whole ::= digit+ "."\ndigit ::= 0 | 1\n';
  expect(listed(read(text))).toContain("digit -> <0>");
});

test("a printed text keeps its meaning though a line of it opens with =", () => {
  const text = `go:: [ '#a_long_attribute_of_some_rule#' '#b#' '#c#' '#d#' '#another_xxxxxxxxxxxxxxxxxxxxxxxxxxxx#'
       = '#e#' ]
`;
  expect(listed(read(text))).toEqual([expect.stringMatching(/^go -> '\[' /)]);
});

test("a printed text has no keywords that are spelt as its rules are", () =>
  expect(listed(read("go  -> for\nfor -> FOR x | y\nFOR -> for\n"))).toContain("FOR -> for"));

test("a printed text has no lists that open with one of", () =>
  expect(listed(read("go -> one of these days\n"))).toEqual(["go -> 'one' 'of' 'these' 'days'"]));

test("a stray bracket does not stop BNF that leaves most terminals bare", () => {
  const text = '<go> ::= pick from where order by "(" <up> } ")" ","\n<up> ::= "+" | "-" | one | two';
  expect(listed(read(text))[0]).toContain("up '}' ')'");
});
