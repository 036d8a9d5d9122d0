import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, textOf } from "../support/grammars";
import { isCyclic, lengthOf, trees, useful, words } from "../support/oracle";

const report = async (args, input) => JSON.parse((await gramnorm([...args, "-q", "--format", "json"], input)).out);
const everyWord = (most) => words({ start: "W", rules: new Map([["W", [[], ["a", "W"], ["b", "W"]]]]) }, most);
const shortestFirst = (list) => list.toSorted((a, b) => lengthOf(a) - lengthOf(b) || (a < b ? -1 : 1));
const countText = (count) => (count === Infinity ? "infinite" : String(count));

/** The word that a leftmost derivation yields, if each of its steps is a production. */
function replay(grammar, derivation) {
  let form = [grammar.start];
  for (const { head, body } of derivation) {
    const names = body.map(({ name }) => name);
    const at = form.findIndex((symbol) => grammar.rules.has(symbol));
    expect(form[at]).toBe(head);
    expect(grammar.rules.get(head)).toContainEqual(names);
    form = form.toSpliced(at, 1, ...names);
  }
  return form.join(" ");
}

test("parse accepts exactly the words of the language, each with a true derivation", () =>
  check(
    fc.asyncProperty(grammars(), async (grammar) => {
      const results = (await report(["parse", "--tree", "-", ...everyWord(5)], textOf(grammar))).words;
      const accepted = results.filter(({ accepted }) => accepted);
      expect(accepted.map(({ word }) => word)).toEqual(words(grammar, 5));
      for (const { word, derivation } of accepted) expect(replay(grammar, derivation)).toBe(word);
    }),
  ));

test("parse fails at the first terminal that no word goes on with, and expects those that some word does", () =>
  check(
    fc.asyncProperty(grammars({ rules: 3 }), async (grammar) => {
      const alive = useful(grammar);
      const isAlive = (body) => body.every((symbol) => alive.has(symbol) || !grammar.rules.has(symbol));
      const open = (symbol) => (grammar.rules.has(symbol) ? `${symbol}…` : symbol);
      const rules = new Map(grammar.rules);
      for (const [name, bodies] of grammar.rules) {
        const cuts = bodies.filter(isAlive).flatMap((body) => body.map((s, at) => [...body.slice(0, at), open(s)]));
        rules.set(open(name), [[], ...cuts]);
      }
      const [prefixes, whole] = [words({ start: open(grammar.start), rules }, 4), words(grammar, 4)];
      const results = (await report(["parse", "-", ...everyWord(3)], textOf(grammar))).words;
      for (const { word, position, expected } of results.filter(({ accepted }) => !accepted)) {
        const parts = word.split(" ").filter(Boolean);
        const good = parts.slice(0, position - 1);
        const next = ["a", "b"].filter((letter) => prefixes.includes([...good, letter].join(" ")));
        expect(prefixes).toContain(good.join(" "));
        expect(next).not.toContain(parts[position - 1]);
        const end = whole.includes(good.join(" ")) ? ["the end"] : [];
        expect(expected).toEqual([...next.map((letter) => `'${letter}'`), ...end]);
      }
    }),
  ));

test("parse --count and words --count give the number of trees", () =>
  check(
    fc.asyncProperty(grammars({ rules: 3, length: 3 }), async (grammar) => {
      const all = everyWord(3).map((word) => ({ word, count: trees(grammar, word) }));
      const parsed = await report(["parse", "--count", "-", ...everyWord(3)], textOf(grammar));
      expect(parsed.words.map(({ count }) => count)).toEqual(all.map(({ count }) => countText(count)));
      const { counts } = await report(["words", "--count", "--max-length", "3"], textOf(grammar));
      const total = (length) => all.reduce((sum, { word, count }) => sum + (lengthOf(word) === length ? count : 0), 0);
      expect(counts).toEqual([0, 1, 2, 3].map((length) => ({ length, count: countText(total(length)) })));
    }),
    120,
  ));

test("words lists each word once, shortest first", () =>
  check(
    fc.asyncProperty(grammars(), async (grammar) => {
      const listed = await report(["words", "--max-length", "6"], textOf(grammar));
      expect(listed.words).toEqual(shortestFirst(words(grammar, 6)));
    }),
  ));

test("words --sample draws each word as often as it has trees", () =>
  check(
    fc.asyncProperty(grammars({ rules: 3, length: 3 }), async (grammar) => {
      const DRAWS = 1500;
      const expected = words(grammar, 3).filter((word) => lengthOf(word) === 3);
      const { out, exit } = await gramnorm(`words --length 3 --sample ${DRAWS}`, textOf(grammar));
      expect(exit).toBe(expected.length > 0 ? 0 : 2);
      const drawn = out.split("\n").slice(0, -1);
      expect(expected).toEqual(expect.arrayContaining([...new Set(drawn)]));
      if ([...useful(grammar)].some((name) => isCyclic(grammar, name))) return;
      const counts = expected.map((word) => trees(grammar, word));
      const total = counts.reduce((a, b) => a + b, 0);
      expected.forEach((word, at) => {
        const share = drawn.filter((each) => each === word).length / DRAWS;
        expect(Math.abs(share - counts[at] / total)).toBeLessThan(0.07);
      });
    }),
    80,
  ));

test("equiv gives a shortest witness where short words differ, and a proof only where none do", () => {
  const edited = grammars({ rules: 3, length: 3 }).chain((grammar) => {
    const one = fc.array(fc.constantFrom("a", "b", ...grammar.rules.keys()), { maxLength: 3 });
    return fc.tuple(fc.constantFrom(...grammar.rules.keys()), one).map(([name, body]) => {
      const rules = new Map(grammar.rules).set(name, [...grammar.rules.get(name), body]);
      return [grammar, { ...grammar, rules }];
    });
  });
  inFolder();
  return check(
    fc.asyncProperty(fc.oneof(edited, fc.tuple(grammars(), grammars())), async (pair) => {
      writeFileSync("a.cfg", textOf(pair[0]));
      const { result, witness } = await report(["equiv", "a.cfg", "-", "--max-work", "2000000"], textOf(pair[1]));
      const [a, b] = pair.map((grammar) => words(grammar, 6));
      const [first] = shortestFirst([...a, ...b].filter((word) => a.includes(word) !== b.includes(word)));
      if (first !== undefined) expect(result).toBe("different");
      if (result !== "different") return;
      const side = "ab".indexOf(witness.derivedBy);
      expect(replay(pair[side], witness.derivation)).toBe(witness.word);
      if (first === undefined) expect(lengthOf(witness.word)).toBeGreaterThan(6);
      else if (witness.shortest) expect(witness.word).toBe(first);
      if (lengthOf(witness.word) <= 6) expect([a, b][1 - side]).not.toContain(witness.word);
    }),
    150,
  );
});
