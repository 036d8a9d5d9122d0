import { expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm } from "../support/cli";
import { listed } from "../support/grammars";
import { checkEdits, lettered } from "../support/in-place";

const production = (left, right) => `<production><left>${left}</left><right>${right}</right></production>\n`;
const file = (inner, type = "grammar") => `<structure>\n<type>${type}</type>\n${inner}</structure>\n`;

test("names become letters, and marks are escaped", () => {
  const printed = print(read("list -> item '<' list | A\nitem -> '&' | '\\t' | ε\nA -> a"), { to: "jflap" });
  expect(listed(read(printed))).toEqual(["S -> I '<' S", "S -> A", "I -> '&'", "I -> '\t'", "I ->", "A -> 'a'"]);
});

test("a BNF rule called structure is not XML", () => {
  expect(listed(read('<structure> ::= <type> "x"\n<type> ::= "y"'))).toEqual(["structure -> type 'x'", "type -> 'y'"]);
});

test.each([
  [file("<automaton/>", "fa"), /2:1: error: this is a finite automaton, not a context-free grammar/],
  [file(production("S", "a") + production("aS", "b")), /4:13: error: .*not a context-free grammar/],
  [file(production("S", "<b/>")), /3:34: error: this <b> has no place/],
  [file("<production>"), /3:\d+: error: this is not valid XML/],
  [`<!DOCTYPE structure [<!ENTITY e "a">]>${file(production("S", "&e;"))}`, /3:34: error: .*not expanded/],
  ["go -> 'x'\n | 'Y'", /2:4: error: 'Y' cannot be written for JFLAP/],
  [Array.from({ length: 27 }, (_, at) => `n${at} -> x n${(at + 1) % 27}\n`).join(""), /27:1: error: no letter is left/],
])("refusal %#", async (text, message) => {
  expect(await gramnorm("fmt --to jflap", text)).toMatchObject({ exit: 2, err: expect.stringMatching(message) });
});

test("grammars keep their words", () => {
  const all = (grammar) =>
    lettered(grammar).flatMap(([head, bodies]) => bodies.map((body) => production(head, body.join(""))));
  return checkEdits("g.jff", (grammar) => `<!--mine-->${file(all(grammar).join(""))}`, /^<!--mine--><structure>/);
});
