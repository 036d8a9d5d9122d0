import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { print, read, runPasses } from "../../src/index";
import { gramnorm, inFolder } from "../support/cli";
import { check } from "../support/grammars";

const weighted = (text) => read(text, { weights: true });
const weightsOf = (grammar) => grammar.productions().map(({ weight }) => weight);

test.each([
  ["S -> 'a' [0.25] | [.5] | 'b'[0.25]", [0.25, 0.5, 0.25]],
  ["S -> [0.3] | 'a' [0.7]", [0.3, 0.7]],
  ["S -> a S (0.2) | ε (0.3) | b", [0.2, 0.3, 0.5]],
  ["0.25 S -> a A\n0.75 S -> b\n1 A -> c", [0.25, 0.75, 1]],
  ["1 S -> a\n2 S -> b", [0.5, 0.5]],
  ["S -> 'a' [1] | 'b' [2.5] | 'c' [1e-7] | 'd' [2E+1] | 'e' [1/4]", [1, 2.5, 1e-7, 20, 0.25]],
  ["S -> 'a' [0.1] | 'b'\nS -> 'a' [0.3] | 'c'", [0.4, 0.3, 0.3]],
  ["S -> 'a' [0.5] # one\n  | 'b' [0.5] # two", [0.5, 0.5]],
  ['<s> ::= "a"? | "b"', [0.5, 0.5, 0.5, 0.5]],
  ["<s> ::= [0-3]", [0.25, 0.25, 0.25, 0.25]],
  ['{"<start>": [["a", {"prob": 0.5}], ["", {"prob": null}], "b"]}', [0.5, 0.25, 0.25]],
  ["Some text.\n\n```bnf\nS -> a [0.2] | b\n```\n", [0.2, 0.8]],
])("reads %j", (text, weights) => {
  expect(weightsOf(weighted(text))).toEqual(weights);
});

test.each([
  ["S -> 'a' [-0.5]", "1:10: a weight cannot be negative"],
  ["S -> 'a' [0.5.1]", "1:10: this weight is not a number"],
  ["S -> 'a' [NaN]", "1:10: this weight is not a number"],
  ["S -> 'a' [1e999]", "1:10: this weight is too large"],
  ["S -> 'a' [1e-999]", "1:10: this weight is too small"],
  ['{"<s>": [["a", {"prob": "x"}]]}', "1:25: this weight is not a number"],
  ["S -> 'a' [0.7] | 'b' [0.5] | 'c'", "1:30: the weights of S add up to 1.2"],
  ["S -> 'a' [high] | 'b' [0.5]", "1:10: a grammar with weights cannot have operators"],
  ["0.5 S -> a | b", "1:1: this weight belongs to no one alternative"],
  ["0.5 S -> a [0.5]", "1:12: this alternative has a weight already"],
])("refuses %j", (text, message) => {
  expect(() => weighted(text)).toThrow(message);
});

test.each([
  ["S -> a [high] | b [0.5]", "not as a weight"],
  ["S -> a [1.0] | b", "leaves nothing"],
])("warns of %j", (text, message) => {
  expect(weighted(text).warnings.map((each) => each.message)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["S -> 'a' [0.250] | [.5] | 'b' [2.5e-1]", undefined, "S -> 'a' [0.250] | [.5] | 'b' [0.25]\n"],
  ["S -> 'a' (0.20) | 'b'", undefined, "S -> 'a' (0.20) | 'b' (0.8)\n"],
  ["S -> a (0.20) | b", "nltk", "S -> 'a' [0.20] | 'b' [0.8]\n"],
  ["0.20 S -> a\n0.8 S -> b", undefined, "0.20 S -> a\n0.8 S -> b\n"],
  ["S -> a [.2] | b", "json", '{\n  "<S>": [["a", {"prob": 0.2}], ["b", {"prob": 0.8}]]\n}\n'],
  ['{"<s>": [["a", {"pre": 1}]]}', undefined, '{\n  "<s>": [["a", {"prob": 1.0, "pre": 1}]]\n}\n'],
])("prints %j as %s", (text, to, printed) => {
  expect(print(runPasses(weighted(text), ["useless"]), { to })).toBe(printed);
});

test("what is printed reads back with the same weights", () => {
  const weight = fc.oneof(fc.integer({ min: 0, max: 30 }), fc.double({ min: 1e-30, max: 1, noNaN: true }));
  const body = fc.array(fc.constantFrom("S S", "'a' S", "'(1)' S", "'a_very_long_terminal' S"), { maxLength: 6 });
  const rule = fc.uniqueArray(
    fc.tuple(
      body.map((all) => all.join(" ")),
      weight,
    ),
    { minLength: 1, selector: ([text]) => text },
  );
  const forms = [
    (text, n) => `S -> ${text} [${n}]`,
    (text, n) => `S -> ${text} (${n})`,
    (text, n) => `${n} S -> ${text}`,
  ];
  const targets = fc.constantFrom(undefined, "nltk", "arrow", "colon", "bnf", "json");
  check(
    fc.property(rule, fc.constantFrom(...forms), targets, (rest, form, to) => {
      const all = [["'b'", 0.5], ...rest];
      const again = weighted(print(weighted(all.map(([text, n]) => form(text, n)).join("\n")), { to }));
      expect(weightsOf(again)).toEqual(all.map(([, n]) => Number(n.toPrecision(12))));
    }),
  );
});

test.each([
  "--fold",
  "--inline S",
  "--for ll1",
  "--separator x",
  "--to gbnf",
  "--to ebnf",
  "--to html",
  "fmt --to yacc",
])("%s is refused", async (flags) => {
  const refusal = { exit: 2, out: "", err: expect.stringContaining("cannot keep the weights") };
  expect(await gramnorm(`${flags} --weights`, "S -> 'a' [1.0]")).toMatchObject(refusal);
});

test.each([
  ["S -> B [0.5]\nS -> 'b' [0.5]\n\nB  -> 'c' [1]\n", "S -> 'c' [0.5] | 'b' [0.5]\n\nB  -> 'c' [1]\n"],
  ["0.5 S -> B\n0.5 S -> b\n1.0  B -> c\n", "0.5 S -> c\n0.5 S -> b\n1.0  B -> c\n"],
  [
    '{"<s>": [["<b>", {"prob": 0.4}], "b"], "<b>": ["c"]}',
    '{"<s>": [["c", {"prob": 0.4}], ["b", {"prob": 0.6}]], "<b>": ["c"]}',
  ],
])("edits %j in place, with the option from a config", async (text, edited) => {
  inFolder({ g: text, "gramnorm.json": '{ "weights": true }' });
  expect(await gramnorm("-p unit -w g")).toMatchObject({ exit: 0, err: "" });
  expect(readFileSync("g", "utf8")).toBe(edited);
});

test("without the flag the warning names it, unless an edit keeps the probabilities", async () => {
  inFolder({ g: "S -> 'a' [0.5] | B [0.5]\nB -> C\nC -> 'c'\n" });
  expect(await gramnorm("fmt g")).toMatchObject({ err: expect.stringContaining("keep them with --weights") });
  expect(await gramnorm("-p useless -w g")).toMatchObject({ exit: 0, err: "" });
  expect(read("S -> a [1.0]").productions()[0]).not.toHaveProperty("weight");
});

test("the config takes only a boolean", async () => {
  inFolder({ g: "S -> a\n", "gramnorm.json": '{ "weights": "yes" }' });
  expect(await gramnorm("./g")).toMatchObject({ exit: 2, err: expect.stringContaining("true or false") });
});

test("reports show weights", async () => {
  inFolder({ a: "S -> B [0.5] | b\nB -> c\n", b: "S -> B [0.4] | b\nB -> c\n" });
  expect((await gramnorm("diff --weights a b")).out).toContain("+ S -> B [0.4]");
  expect(JSON.parse((await gramnorm("diff --weights --format json a b")).out).rules[0].added[1].weight).toBe(0.6);
  const { out, err } = await gramnorm("--weights -p unit --trace --diff a");
  expect(out).toContain("+ S -> c [0.5]");
  expect(err).toContain("S -> c [0.5] | b [0.5]");
});
