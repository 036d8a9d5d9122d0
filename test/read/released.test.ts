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
