import fc from "fast-check";
import { expect, test } from "vitest";
import { lower } from "../../src/document/lower";
import { weightText } from "../../src/grammar/weight";
import { resultWarnings, runPasses } from "../../src/passes/run";
import { PASSES, passNamed } from "../../src/passes/table";
import { read } from "../../src/read/read";
import { check, textOf } from "../support/grammars";
import { FORMS } from "../support/oracle";
import { weightedGrammars, wordWeights } from "../support/weights";

const unweighted = ({ start, rules }) => ({
  start,
  rules: new Map([...rules].map(([name, rule]) => [name, rule.map(([body]) => body)])),
});

function loaded(grammar) {
  const { document } = read(textOf(unweighted(grammar)), "", { from: "arrow" });
  const rules = document.rules.map((rule) => ({
    ...rule,
    alternatives: rule.alternatives.map((each, at) => ({ ...each, weight: grammar.rules.get(rule.name)[at][1] })),
  }));
  return lower({ ...document, rules, isWeighted: true }).grammar;
}

function after(grammar, passes, options = {}) {
  const { start, rules } = runPasses(loaded(grammar), passes.map(passNamed), options);
  const entry = ([head, rule]) => [head.name, rule.map(({ body, weight }) => [body.map(({ name }) => name), weight])];
  return { start: start.name, rules: new Map([...rules].map(entry)) };
}

function expectSame(found, meant) {
  expect([...found.keys()].sort()).toEqual([...meant.keys()].sort());
  for (const [word, weight] of meant) expect(found.get(word) / weight).toBeCloseTo(1, 6);
}

/** Without its terminals, so that its empty word weighs as much as all the words of a rule did. */
const silent = ({ rules }, start) => ({
  start,
  rules: new Map(
    [...rules].map(([name, rule]) => [
      name,
      rule.map(([body, weight]) => [body.filter((symbol) => rules.has(symbol)), weight]),
    ]),
  ),
});

const of = (rules) => ({ start: Object.keys(rules)[0], rules: new Map(Object.entries(rules)) });
const NAMES = PASSES.map(({ name }) => name);
const SHAPE = { rules: 3, length: 3 };
const sumOf = (rule) => rule.reduce((total, [, weight]) => total + weight, 0);

test.each(NAMES)("%s keeps the weight of each word", (pass) => {
  check(
    fc.property(weightedGrammars(0.9, SHAPE), (grammar) => {
      const result = after(grammar, [pass]);
      expectSame(wordWeights(result, 3), wordWeights(grammar, 3));
      if (pass !== "merge") expect(FORMS[pass](unweighted(result))).toBe(true);
    }),
    60,
  );
});

test("so does any list of passes, and rules that added up to 1 still do", () => {
  check(
    fc.property(
      weightedGrammars(1, SHAPE),
      fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (grammar, passes, dropEmpty) => {
        const result = after(grammar, passes, { dropEmpty });
        const isWhole = [...grammar.rules.keys()].every(
          (name) => wordWeights(silent(grammar, name), 0)?.get("") > 1 - 1e-9,
        );
        if (isWhole && !dropEmpty) for (const rule of result.rules.values()) expect(sumOf(rule)).toBeCloseTo(1, 6);
        // At the critical point the oracle crawls. The examples below have those values.
        const meant = wordWeights(grammar, 3, 600);
        if (dropEmpty) meant?.delete("");
        if (meant) expectSame(wordWeights(result, 3), meant);
      },
    ),
    150,
  );
});

test("a body with too many variants to list keeps its weights", () => {
  const names = [..."ABCDEFGHIJK"];
  const grammar = of({
    Top: [[names, 1]],
    ...Object.fromEntries(
      names.map((name, at) => [
        name,
        [
          [["ab"[at % 2]], 0.3],
          [[], 0.7],
        ],
      ]),
    ),
  });
  expectSame(wordWeights(after(grammar, ["eps"]), 3), wordWeights(grammar, 3));
});

test("the empty word's weight is exact at the critical point", () => {
  const grammar = of({
    Top: [
      [["Top", "Top"], 0.5],
      [["One"], 0.5],
    ],
    One: [
      [["One", "One"], 0.5],
      [[], 0.5],
    ],
  });
  expect(after(grammar, ["eps"]).rules.get("Top")).toEqual([[[], 1]]);
});

test.each([
  [
    "unit",
    {
      Top: [
        [["Top"], 1],
        [["a"], 0.5],
      ],
    },
  ],
  [
    "left-recursion",
    {
      Top: [
        [["Top"], 1],
        [["a"], 0.5],
      ],
    },
  ],
  [
    "eps",
    {
      Top: [
        [["Top", "Top"], 0.6],
        [[], 0.5],
      ],
    },
  ],
])("%s refuses an endless sum", (pass, rules) => {
  expect(() => after(of(rules), [pass])).toThrow(/of Top is an endless sum/);
});

test("merge joins rules only where the weights agree", () => {
  const coin = (heads) => [
    [["a"], heads],
    [["b"], 1 - heads],
  ];
  const { rules } = after(
    of({ Top: [[["One", "Two", "Three"], 1]], One: coin(0.5), Two: coin(0.25), Three: coin(0.5) }),
    ["merge"],
  );
  expect(rules.get("Top")).toEqual([[["One", "Two", "One"], 1]]);
});

test("--drop-empty says what went with the empty word", () => {
  const input = loaded(
    of({
      Top: [
        [["a", "Top"], 0.75],
        [[], 0.25],
      ],
    }),
  );
  const [{ message }] = resultWarnings(input, runPasses(input, [passNamed("cnf")], { dropEmpty: true }), {
    dropEmpty: true,
  });
  expect(message).toMatch("0.25 went with the empty word");
});

test("weights print short, and with no exponent", () => {
  expect([0.1 + 0.2, 1, 0, 1.5e-9, 2e21, 12.5].map(weightText)).toEqual([
    "0.3",
    "1.0",
    "0.0",
    "0.0000000015",
    "2000000000000000000000.0",
    "12.5",
  ]);
});
