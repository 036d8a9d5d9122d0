import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deterministic } from "../../../src/language/compare/proofs/deterministic";
import { holds } from "../../../src/language/compare/proofs/deterministic/argument";
import { Derivatives, packed } from "../../../src/language/compare/proofs/deterministic/derivatives";
import { oneLetter } from "../../../src/language/compare/proofs/one-letter";
import { regular } from "../../../src/language/compare/proofs/regular";
import { inclusion } from "../../../src/language/compare/proofs/regular/inclusion";
import { decide } from "../../../src/language/compare/proofs/table";
import { Work } from "../../../src/language/work";
import { check } from "../../support/grammars";
import { lengthOf, useful, words } from "../../support/oracle";
import { pairs } from "../../support/pairs";

/** `S aSb ε; T …`: a head and its bodies, a character for each symbol. */
function grammar(text) {
  const rules = text.split(";").map((rule) => rule.trim().split(" "));
  const bodyOf = (body) => [...body.replace("ε", "")];
  return { start: rules[0][0], rules: new Map(rules.map(([head, ...bodies]) => [head, bodies.map(bodyOf)])) };
}

function tableOf(grammars) {
  const entries = [];
  const place = (name, side) => {
    const at = entries.findIndex((entry) => entry.name === name && entry.side === side);
    return at < 0 ? entries.push({ name, side }) - 1 : at;
  };
  const starts = grammars.map((each, side) => {
    const alive = useful(each);
    const isAlive = (symbol) => alive.has(symbol) || !each.rules.has(symbol);
    const symbolAt = (name) => place(name, each.rules.has(name) ? side : undefined);
    for (const name of new Set([each.start, ...alive])) {
      const entry = entries[symbolAt(name)];
      entry.bodies = each.rules.get(name).flatMap((body) => (body.every(isAlive) ? [body.map(symbolAt)] : []));
    }
    return symbolAt(each.start);
  });
  return { entries, starts };
}

function run(method, grammars, maxWork = undefined) {
  const pair = tableOf(grammars.map((each) => (typeof each === "string" ? grammar(each) : each)));
  const found = decide(pair, new Work("testing", { maxWork }), [method]);
  return found?.word ? { ...found, word: found.word.map((at) => pair.entries[at].name).join(" ") } : found;
}

/** Holds each verdict against brute force, and gives the share of the pairs that got each kind. */
function survey(method, options, most, runs) {
  const tally = { all: 0, proved: 0, refuted: 0 };
  check(
    fc.property(pairs(options), (both) => {
      tally.all++;
      const found = run(method, both, 5_000_000);
      if (!found) return;
      const length = "word" in found ? lengthOf(found.word) : Infinity;
      const sets = both.map((each) => new Set(words(each, Math.min(most, length))));
      const only = sets.map((set, side) => [...set].filter((word) => !sets[1 - side].has(word)));
      const searched = found.isOneSided ? only[found.side] : only.flat();
      expect(searched.filter((word) => lengthOf(word) < length)).toEqual([]);
      if (length <= most) expect(only[found.side]).toContain(found.word);
      if (found.steps) expect(found.steps().length).toBeGreaterThan(1);
      tally[found.steps ? "proved" : "refuted"]++;
    }),
    runs,
  );
  return { proved: tally.proved / tally.all, refuted: tally.refuted / tally.all };
}

describe("finite automata", () => {
  test.each([
    ["S AB; A aA ε; B bB ε", "S aS Sb ε"],
    ["S aS bS ab", "S aA bS; A aA bB; B aA bS ε"],
    ["S aTN ε; T NSN; N NN ε", "S Sa ε"],
    ["S T a; T U Sb; U S", "S aB; B bB ε"],
    ["E E+E -E n", "E -E n n+E"],
  ])("%s equals %s", (...both) => expect(run(regular, both)).toHaveProperty("summary"));

  test("a nullable neighbour can embed", () => expect(run(regular, ["S ASB ε; A a ε; B b", "S ε"])).toBeUndefined());

  test("nested rules do not explode", () => {
    const rules = new Map(Array.from({ length: 60 }, (_, at) => [`N${at}`, [[`N${at + 1}`, `N${at + 1}`]]]));
    rules.set("N60", [[], ["a", "N60"], ["b", "N60"]]);
    expect(
      run(regular, [{ start: "N0", rules }, "S Sa Sb ε"])
        .steps()
        .at(-1),
    ).toBe("  state 0 (accepts): a b → 0");
  });

  test("a witness can be long", () =>
    expect(run(regular, [`S ε ${"a".repeat(30)}S`, `S ε ${"a".repeat(30)}T; T ε ${"a".repeat(30)}`])).toEqual({
      word: Array(90).fill("a").join(" "),
      side: 0,
    }));

  test("verdicts agree with brute force", () => {
    const { proved, refuted } = survey(regular, { length: 3 }, 6, 700);
    expect(proved).toBeGreaterThan(0.25);
    expect(refuted).toBeGreaterThan(0.1);
  });
});

describe("inclusion in a regular language", () => {
  test("finds the word that the regular side lacks", () =>
    expect(run(inclusion, ["S ε ab aabb", "S aSb ε"])).toEqual({ word: "a a a b b b", side: 1, isOneSided: true }));

  test("witnesses agree with brute force", () => {
    const { proved, refuted } = survey(inclusion, {}, 6, 700);
    expect(proved).toBe(0);
    expect(refuted).toBeGreaterThan(0.01);
  });
});

describe("one letter", () => {
  test("keeps the words of bushy trees", () =>
    expect(run(oneLetter, ["S AA; A BB; B aaa aaaaS", "S aaaaaaaaaaaa aaaaaaaaaaaaaS"])).toHaveProperty("summary"));

  test("names the lengths", () =>
    expect(run(oneLetter, ["S SSS aaa", "S aaaSaaa aaa"]).summary).toContain("length 3 + 6k, for every k"));

  test("finds the one length that is missing", () =>
    expect(lengthOf(run(oneLetter, ["S aaaaa aaaaaaa SS SSS", "S aaaaa aaaaaaa SS aaaaaaaaaaaSaaaaaaa"]).word)).toBe(
      23,
    ));

  test("leaves two letters alone", () => expect(run(oneLetter, ["S aSb ε", "S abS ε"])).toBeUndefined());

  test("decides every pair as brute force does", () => {
    const { proved, refuted } = survey(oneLetter, { terminals: ["a"] }, 14, 400);
    expect(proved).toBeGreaterThan(0.3);
    expect(proved + refuted).toBeGreaterThan(0.99);
  });
});

describe("cases on the next letter", () => {
  test.each([
    ["S aSb ε", "S aaSbb ab ε"],
    ["S aT; T aTb b", "S aR; R Sb b"],
    ["S (S)S ε", "S SS (S) ε"],
    ["S (S)S ε", "S S(S) ε"],
    ["S (S)S ε", "S (T ε; T )S (TT"],
    ["E E+E E*E (E) n", "E E+T T; T T*F F; F (E) n"],
    ["E TX; X +TX ε; T FY; Y *FY ε; F (E) n", "E (E)R nR; R +E *E ε"],
    ["E E+T T; T (E) n", "E T+E T; T (E) n"],
    ["S aSa bSb a b ε", "S aA bB ε; A Sa ε; B Sb ε"],
    ["S aBS bAS ε; A a bAA; B b aBB", "S aPbS bNaS ε; P aPbP ε; N bNaN ε"],
    ["S aSbS bSaS ε", "S SS aSb bSa ε"],
    ["S aSbS bSaS ε", "S aB bA ε; A aS bAA; B bS aBB"],
    ["S (L) x; L SR; R ,SR ε", "S (ST x; T ) ,ST"],
    ["S (L) x; L L,S S", "S (L x; L S) S,L"],
    ["S Ta c; T Sb (S)", "S cR (S)aR; R baR ε"],
    ["S aSSS cAc; A a bA ε", "S BCS cD; B aS; C BSS cF; D ac bF c; E bA; F ac Ec c; A a E ε"],
    ["S NSa (S) b; N ε", "S bA (S)A; A aA ε"],
  ])("%s equals %s", (...both) => expect(run(deterministic, both)).toHaveProperty("summary"));

  test("a difference that no test case reaches is not proved away", () =>
    expect(
      run(deterministic, ["S aSb ε", "S aAb ε; A aBb ε; B aCb ε; C aDb ε; D aEb ε; E aFb ε; F aSb"]),
    ).toBeUndefined());

  test("the check refuses an argument with a gap", () => {
    const pair = tableOf(["S aS b ε", "S aS b"].map(grammar));
    const derivatives = new Derivatives(pair, new Work("testing", {}));
    const [more, fewer] = pair.starts.map((start) => packed([start]));
    const argued = (left, right, count) => {
      const claim = { left, right: [right], lemma: { left, right: [right], cases: [] } };
      claim.lemma.cases = [{ claim }, { claim: { left: "", right: [""] } }].slice(0, count);
      return holds([claim], derivatives);
    };
    expect([argued(fewer, more, 2), argued(fewer, more, 1), argued(more, fewer, 2)]).toEqual([true, false, false]);
    expect(holds([{ left: more, right: [fewer] }], derivatives)).toBe(false);
  });

  test("proofs agree with brute force", () => expect(survey(deterministic, {}, 6, 400).proved).toBeGreaterThan(0.4));
});
