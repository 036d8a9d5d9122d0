// Files that list their nonterminals, terminals and start beside the rules.

import { describe, expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm } from "../support/cli";
import { outcome, sameAs } from "../support/readings";

const RULES = "A -> a B\nB -> b A | id";
const PLAIN = "B -> b A | id\nA -> a B";

describe("the lists are no rules, and name the start", () => {
  test.each([
    `N = A B\nE = a b id\nS = B\nP =\n${RULES}`,
    `N = {A, B}\nΣ = {a, b, id}\nS = B\nP = {\nA -> a B,\nB -> b A | id\n}`,
    "V = {A, B}\nT = {a, b, id}\nP = {A -> aB, B -> bA, B -> id}\nS = B",
    `Terminals: a b id\nNon-terminals: A B\nStart symbol: B\nProductions:\n${RULES}`,
    `[terminals]\na b id\n\n[variables]\nA B\n\n[start]\nB\n\n[rules]\n${RULES}`,
    "nonterminals = A,B\nterminals = a,b,id\ninitial_nonterminal = B\nA = aB\nB = bA|id",
    "N=A,B\nE=a,b,id\nP:\nA>a B\nB>b A\nB>id\nS=B",
    `A B\na b id\nB\n${RULES}`,
    `2\nA B\n3\na b id\nB\n2\n${RULES}`,
    "A,B\na,b,id\nB\nA->aB\nB->bA|id",
  ])("%j", (text) => sameAs()(text, PLAIN));
});

test("a mark for the empty word among the terminals is still that", () =>
  sameAs()("S A\na epsilon\nS\nS -> a A\nA -> a | epsilon", "S -> a A\nA -> a | ε"));

test("--start wins over the file's", () => expect(read(`A B\na b id\nB\n${RULES}`, { start: "A" }).start).toBe("A"));

test("rules that are called so stay rules", () => {
  const text = 'grammar = nonterminals, terminals ;\nnonterminals = "N", name ;\nterminals = "T", name ;\nname = "x" ;';
  expect(outcome(text)).toEqual([expect.stringContaining("terminals -> 'T' name"), ""]);
});

test.each(["%start S\n# by hand\nS -> a S | b", "%start s\n%%\ns: 'a' s | 'b' ;"])(
  "a directive is no list in %j",
  (text) =>
    expect(gramnorm("analyze", text)).resolves.toMatchObject({ out: expect.not.stringContaining("lists of symbols") }),
);
