import fc from "fast-check";
import { expect, test } from "vitest";
import { gramnorm, inFolder } from "../support/cli";
import { check } from "../support/grammars";
import { weightedGrammars, wordWeights } from "../support/weights";

const WORDS = ["", "a", "b", "aa", "ab", "ba", "bb", "aab", "aba", "bab", "bbb"];
const nameOf = (name) => (/^[ab]$/.test(name) ? `'${name}'` : name.replace("'", "_2"));
const line = ([name, rule]) =>
  `${nameOf(name)} -> ${rule.map(([body, weight]) => `${body.map(nameOf).join(" ")} [${weight}]`).join(" | ")}\n`;
const textOf = ({ rules }) => [...rules].map(line).join("");
const randomGrammars = (total) =>
  weightedGrammars(total).filter(({ rules }) => [...rules.values()].every((rule) => rule.length > 0));
const run = (args, text, ...words) =>
  gramnorm([...args.split(" "), "--weights", "--from", "nltk", "-", ...words], text);

/** The weight of the likeliest tree of each short word, by trying ever taller trees. */
function likeliest({ start, rules }, most) {
  const best = new Map([...rules.keys()].map((name) => [name, new Map()]));
  const raise = (map, word, weight) => word.length <= most && weight > (map.get(word) ?? 0) && map.set(word, weight);
  for (let round = 0; round < 20; round++)
    for (const [name, rule] of rules)
      for (const [body, weight] of rule) {
        let found = new Map([["", weight]]);
        for (const symbol of body) {
          const longer = new Map();
          for (const [word, a] of found)
            for (const [tail, b] of best.get(symbol) ?? [[symbol, 1]]) raise(longer, word + tail, a * b);
          found = longer;
        }
        for (const [word, amount] of found) raise(best.get(name), word, amount);
      }
  return best.get(start);
}

test("parse gives each word the sum over its trees, and the likeliest of them", () =>
  check(
    fc.asyncProperty(randomGrammars(0.9), async (grammar) => {
      const [sums, best] = [wordWeights(grammar, 3), likeliest(grammar, 3)];
      const { words } = JSON.parse((await run("parse --chars --tree --format json", textOf(grammar), ...WORDS)).out);
      for (const { word, weight, derivation } of words) {
        if (!sums.has(word)) expect(weight).toBe("0");
        else {
          expect(weight / sums.get(word)).toBeCloseTo(1, 8);
          expect(derivation.reduce((whole, step) => whole * step.weight, 1) / best.get(word)).toBeCloseTo(1, 8);
        }
      }
    }),
    80,
  ));

test.each([
  ["S -> 'a' S [0.1] | 'b' [0.1]", `${"a".repeat(1999)}b`, "1e-2000"],
  ["S -> S [0.5] | S 'a' [0.05] | 'b' [0.05]", `b${"a".repeat(1999)}`, "1e-2000"],
  ["S -> 'a' S [10] | 'b' [10]", `${"a".repeat(399)}b`, "1e+400"],
  ["S -> 'ab' [0.25] | 'a' 'b' [0.5] | 'c' [0.25]", "ab", "0.75"],
  ["S -> 'a' [1.0] | T [0.0]\nT -> T [1.0] | 'b' [1.0]", "b", "0"],
])("the weight of a word of %j", async (text, word, weight) => {
  expect((await run("parse --chars", text, word)).out).toBe(`${weight}\t${word}\n`);
});

test.each(["parse", "words --sample 1 --length 1", "words --sample 1"])("%s refuses an endless sum", async (args) => {
  const result = await run(args, "S -> T [1.0]\nT -> T [1.0] | 'a' [0.5]", ...(args === "parse" ? ["a"] : []));
  expect(result).toMatchObject({ exit: 2, out: "", err: expect.stringContaining("of T is an endless sum") });
});

/** Pearson's statistic stays within a bound that chance passes about once in a million. */
function expectDrawnBy(out, shares) {
  const drawn = out.split("\n").slice(0, -1);
  let statistic = 0;
  for (const [word, share] of shares) {
    const [seen, meant] = [drawn.filter((each) => each === word).length, share * drawn.length];
    statistic += (seen - meant) ** 2 / Math.max(meant, 5);
  }
  expect(statistic).toBeLessThan(2 * shares.length + 28);
}

test("a sample of one length is in proportion to weight", () =>
  check(
    fc.asyncProperty(randomGrammars(0.9), async (grammar) => {
      const words = [...wordWeights(grammar, 3)].filter(([word]) => word.length === 3);
      const total = words.reduce((all, [, weight]) => all + weight, 0);
      const { out, exit } = await run("words --chars --sample 600 --length 3", textOf(grammar));
      expect(exit).toBe(words.length > 0 ? 0 : 2);
      expectDrawnBy(
        out,
        words.map(([word, weight]) => [word, weight / total]),
      );
    }),
    40,
  ));

test("a sample of any length follows the derivations that end", async () => {
  const text = "S -> S S [0.6] | 'a' [0.3] | 'b' [0.1]";
  const grammar = {
    start: "S",
    rules: new Map([
      [
        "S",
        [
          [["S", "S"], 0.6],
          [["a"], 0.3],
          [["b"], 0.1],
        ],
      ],
    ]),
  };
  const { out } = await run("words --chars --sample 3000", text);
  expectDrawnBy(
    out,
    [...wordWeights(grammar, 3)].map(([word, weight]) => [word, weight * 1.5]),
  );
  expect((await run("words --chars --sample 3000", text)).out).toBe(out);
  expect((await run("words --chars --sample 3000 --seed 2", text)).out).not.toBe(out);
});

test.each([
  [
    "S -> 'a' [0.5] | 'b' [0.5]",
    "S -> 'a' [0.4] | 'b' [0.6]",
    /^different: this word weighs 0.5 in a.pcfg and 0.4 in b/,
  ],
  ["S -> 'a' S [0.5] | [0.5]", "S -> 'a' S [0.4] | [0.5]", /^different: .* 0.25 in a.pcfg and 0.2 in b/],
  ["S -> 'a' [0.5] | 'b' [0.5]", "S -> 'a' [0.5]", /^different: .* 0.5 in a.pcfg and 0 in b/],
  ["S -> 'a' [1.0] | 'b' [0.0]", "S -> 'a' [1.0]", /^proved equal/],
  ["S -> 'a' S [0.5] | [0.5]", "T -> [0.5] | 'a' T [0.5]", /^proved equal/],
  ["S -> 'a' S [0.5] | [0.5]\nU -> U [1.0] | 'b' [1.0]", "S -> S 'a' [0.5] | [0.5]", /^(?:no difference|proved)/],
  ["S -> S [0.5] | 'a' [0.5]", "S -> 'a' [1.0]", /^proved equal/],
])("equiv of %j and %j", async (a, b, verdict) => {
  inFolder({ "a.pcfg": a, "b.pcfg": b });
  expect((await gramnorm("equiv --weights --max-work 100000 a.pcfg b.pcfg")).out).toMatch(verdict);
});

test("--verify finds the weights kept", () =>
  check(
    fc.asyncProperty(randomGrammars(1), fc.constantFrom("cnf", "eps --drop-empty", "gnf"), async (grammar, pass) => {
      const { err } = await run(`--verify --max-work 100000 -p ${pass}`, textOf(grammar));
      expect(err).toMatch(/verify: (?:proved equal|no difference)/);
    }),
    25,
  ));

test.each([
  ["S -> 'a' S [0.5] | 'b' [0.3]", ["the weights of S add up to 0.8, not 1"]],
  ["S -> T S [0.5] | T [0.5]\nT -> T T [0.6] | 'a' [0.4]", [expect.stringMatching(/^T loses 0.333333 /)]],
  ["S -> S S [0.5] | 'a' [0.5]", []],
  ["S -> 'a' S [0.333] | 'b' [0.333] | 'c' [0.333]", []],
])("lint of %j", async (text, messages) => {
  const { findings } = JSON.parse((await run("lint --format json", text)).out);
  expect(findings.map(({ message }) => message)).toEqual(messages);
});
