import fc from "fast-check";
import { expect, test } from "vitest";
import { CHECKS } from "../../src/lint/table";
import { gramnorm } from "../support/cli";
import { check, grammars, textOf } from "../support/grammars";
import { isCyclic, leftCorners, lengthOf, trees, useful, words } from "../support/oracle";

const findings = async (text, flags = "") =>
  JSON.parse((await gramnorm(`lint --format json ${flags}`, text)).out).findings;
const brief = async (text, flags) =>
  (await findings(text, flags)).map(({ code, line, column }) => `${line}:${column} ${code}`);

test.each(
  CHECKS.map(({ code, example, optional, needsWeights }) => [code, example, optional, needsWeights ? "--weights" : ""]),
)("the example of %s has that finding, and no other by default", async (code, example, optional, reading) => {
  const codes = async (flags = "") => [
    ...new Set((await findings(example, `${reading} ${flags}`)).map((each) => each.code)),
  ];
  expect(await codes(`--select ${code}`)).toEqual([code]);
  expect(await codes()).toEqual(optional ? [] : [code]);
  expect((await gramnorm(`lint --explain ${code}`)).out).toContain(example.split("\n")[0]);
});

test.each([
  [
    "a misspelling, and not the rule that it strands",
    "<a> ::= <nmae>\n<name> ::= <b>\n<b> ::= 'x'",
    ["1:9 undefined-symbol"],
  ],
  ["a capital without a rule, and not the rules that it empties", "S -> a A\nA -> B b", ["2:6 undefined-symbol"]],
  ["a misspelled bare word", "sum:: term | sum + trem\nterm:: n", ["1:20 undefined-symbol"]],
  ["no terminal that is named like a rule on purpose", "args:: arg | arg , args | name\nname:: NAME | t1", []],
  ["no declared token", "%token trem <id>\nsum:: term | <id> trem\nterm:: n", []],
  ["the rule that lacks a base case", "Top -> x | Mid Ok\nMid -> Low y\nLow -> Low z\nOk -> k", ["3:1 unproductive"]],
  [
    "each rule that lacks one",
    "Top -> x | Mid\nMid -> Low Mid\nLow -> Low z",
    ["2:1 unproductive", "3:1 unproductive"],
  ],
  ["a rule that is only itself, once", "Top -> x | Mid\nMid -> Mid", ["2:1 unproductive"]],
  [
    "a doubtful start, and not the rules that it misses",
    "Top -> x Top | y\nOld -> Older\nOlder -> z",
    ["1:1 doubtful-start"],
  ],
  ["a cycle, and not the empty words that it makes", "Top -> Top Top | x | ε", ["1:8 cycle"]],
  ["a repetition, and not its helper's cycle", "<a> ::= ('x'?)* 'y'", ["1:9 nullable-repetition"]],
  ["a bounded option of an option", "<a> ::= <b>? 'y'\n<b> ::= 'x'*", ["1:9 ambiguous-empty"]],
  ["a duplicate inside a group", "<a> ::= 'y' ('x' | 'z' | \"x\")", ["1:26 duplicate-alternative"]],
  ["a duplicate in a second definition", "Top -> x y\nTop -> x 'y'", ["2:8 duplicate-alternative"]],
  [
    "nothing that a trailing comment silences",
    "Top -> x\nOld -> y | y # gramnorm-ignore unreachable",
    ["2:12 duplicate-alternative"],
  ],
  [
    "a name at its first use that is not silenced",
    "# gramnorm-ignore\n<a> ::= <id> <b>\n<b> ::= <id>",
    ["3:9 undefined-symbol"],
  ],
])("reports %s", async (_, text, expected) => {
  expect(await brief(text)).toEqual(expected);
});

test("no finding names a helper", async () => {
  const text =
    "<top> ::= ('a' | 'a' 'b' | <top>)* <more>? ('c'?)? | <dead>+\n<more> ::= 'a'* | ''\n<dead> ::= ('d' <dead>)+";
  const { out } = await gramnorm("lint --select all", text);
  expect(out).toMatch(/ll1-conflict/);
  expect(out).not.toMatch(/_(opt|list|group)/);
});

test.each([
  ["unproductive,unreachable", (grammar, name) => !useful(grammar).has(name)],
  ["cycle", isCyclic],
  ["left-recursion", (grammar, name) => leftCorners(grammar, name).has(name)],
])("%s names exactly the rules that brute force does", (codes, holds) =>
  check(
    fc.asyncProperty(grammars({ rules: 6 }), async (grammar) => {
      const named = (await findings(textOf(grammar), `--select ${codes}`)).flatMap(({ rules }) => rules);
      expect([...new Set(named)].sort()).toEqual(
        [...grammar.rules.keys()].filter((name) => holds(grammar, name)).sort(),
      );
    }),
  ),
);

test("ambiguity gives a shortest word with two trees, and two different readings", () =>
  check(
    fc.asyncProperty(grammars({ rules: 3, length: 3 }), async (grammar) => {
      const [found] = await findings(textOf(grammar), "--select ambiguity --max-work 300000");
      const lengths = words(grammar, 3).flatMap((word) => (trees(grammar, word) > 1 ? lengthOf(word) : []));
      const word = found?.message.replace(/.*: (the empty word)?/, "");
      if (lengths.length === 0) return void expect(found ? lengthOf(word) : 4).toBeGreaterThan(3);
      expect(lengthOf(word)).toBe(Math.min(...lengths));
      expect(trees(grammar, word)).toBeGreaterThan(1);
      expect(new Set(found.notes.slice(1, 3).map(({ message }) => message.replace(/.* as /, ""))).size).toBe(2);
    }),
    120,
  ));

test("ambiguity says how far it looked", async () => {
  const { err, exit } = await gramnorm("lint --select ambiguity --max-work 100000", "L -> a L | b L | ε");
  expect(exit).toBe(0);
  expect(err).toMatch(/no word of up to length [1-9]\d* has two trees/);
});
