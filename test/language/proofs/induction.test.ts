import fc from "fast-check";
import { expect, test } from "vitest";
import { Alphabet } from "../../../src/analysis/alphabet";
import { lower } from "../../../src/document/lower";
import { induction } from "../../../src/language/compare/proofs/induction";
import { Cases } from "../../../src/language/compare/proofs/induction/cases";
import { holds, keyOf } from "../../../src/language/compare/proofs/induction/claims";
import { pairOf } from "../../../src/language/compare/proofs/pair";
import { sharedRules } from "../../../src/language/compare/proofs/shared-rules";
import { decide } from "../../../src/language/compare/proofs/table";
import { Work } from "../../../src/language/work";
import { read } from "../../../src/read/read";
import { check, grammars, textOf } from "../../support/grammars";
import { languages, words } from "../../support/oracle";
import { pairs } from "../../support/pairs";

const INDUCTION = induction(1);
const SHARED = sharedRules(1, (pair, work) => decide(pair, work, [induction(0.3)]));

function paired(...texts) {
  const both = texts.map((text) => lower(read(text, "", { from: "arrow", operators: "none" }).document).grammar);
  return pairOf(both, new Alphabet(both));
}

const proofOf = (method, texts, maxWork = 30_000_000) => decide(paired(...texts), new Work("", { maxWork }), [method]);

test.each([
  ["brackets", "S -> ( S ) S | ε", "S -> S S | ( S ) | ε"],
  ["levels", "E -> E + E | E * E | ( E ) | n", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n"],
  ["as many a as b", "S -> a S b S | b S a S | ε", "S -> S S | a S b | b S a | ε"],
  ["a dangling else", "S -> i S | i S e S | x", "S -> M | U\nM -> i M e M | x\nU -> i S | i M e U"],
  ["a list from either end", "S -> A B\nA -> a A | ε\nB -> b B | ε", "S -> a S | S b | ε"],
  ["a trailing comma", "S -> [ L ] | [ L , ]\nL -> L , x | x", "S -> [ R\nR -> x ] | x , ] | x , R"],
])("induction proves %s", (_, ...texts) => {
  expect(proofOf(INDUCTION, texts).steps().join("\n")).toMatch(/^\(1\) \w₁ ⊆ \w₂/m);
});

test.each([
  ["induction", INDUCTION],
  ["shared rules", SHARED],
])("%s proves many pairs, and none that differ", (_, method) => {
  let proved = 0;
  check(
    fc.property(pairs(), (both) => {
      if (!proofOf(method, both.map(textOf), 300_000)) return;
      proved++;
      expect(words(both[0], 6)).toEqual(words(both[1], 6));
    }),
    150,
  );
  expect(proved).toBeGreaterThan(25);
});

test("a word too long to be guessed at still spoils a proof", () => {
  const far = `S -> a S b | ε | Far\nFar -> ${"a ".repeat(30)}Deep\nDeep -> ${"b ".repeat(30)} | a Deep b | b a`;
  expect(proofOf(INDUCTION, ["S -> a S b | ε", far], 3_000_000)).toBeUndefined();
});

test("each list of cases has the words of its symbol, and what a symbol derives has no others", () => {
  check(
    fc.property(grammars({ length: 3 }), (grammar) => {
      const cases = new Cases(paired(textOf(grammar), "S -> a"), new Work("", {}));
      const named = (form) => form.map((at) => (cases.entries[at].bodies ? `N${at}` : cases.entries[at].name));
      const rules = new Map(cases.entries.flatMap(({ bodies }, at) => (bodies ? [[`N${at}`, bodies.map(named)]] : [])));
      const heads = [...rules.keys()].map((name) => Number(name.slice(1)));
      for (const at of heads) {
        for (const [way, cover] of cases.covers(at).entries()) rules.set(`cover${at}.${way}`, cover.map(named));
        rules.set(`derived${at}`, cases.derivable(at).map(named));
      }
      const all = languages({ rules }, 4);
      for (const at of heads) {
        for (const way of cases.covers(at).keys()) expect(all.get(`cover${at}.${way}`)).toEqual(all.get(`N${at}`));
        expect(all.get(`derived${at}`)).toEqual(all.get(`N${at}`));
      }
    }),
    100,
  );
});

test("the check takes no lemma for a word that may be as long", () => {
  const pair = paired("S -> S N | a\nN -> ε", "S -> S N | b\nN -> ε");
  const at = (name, side) => pair.entries.findIndex((entry) => entry.name === name && entry.side === side);
  const claim = { part: [at("S", 0), at("N", 0)], whole: [at("S", 1), at("N", 0)] };
  const lemma = { part: [at("S", 0)], whole: [at("S", 1)] };
  const halves = [
    { ...lemma, by: "induction" },
    { part: [at("N", 0)], whole: [at("N", 0)], by: "sight" },
  ];
  const cases = new Cases(pair, new Work("", {}));
  expect(holds(new Map([[keyOf(lemma), halves[0]]]), cases)).toBe(false);
  const lemmas = new Map([[keyOf(claim), { ...claim, by: "halves", steps: halves }]]);
  lemmas.has = () => true;
  expect(holds(lemmas, cases)).toBe(false);
});

test("a local rewrite of a large grammar is proved from the rules that changed", () => {
  const filler = Array.from({ length: 500 }, (_, at) => `R${at} -> k${at} R${at + 1} List | ( R${at} R0 )\n`).join("");
  const withList = (rule) => `${filler}R500 -> end\n${rule}`;
  const { summary } = proofOf(SHARED, [
    withList("List -> List , R500 | R500"),
    withList("List -> R500 More\nMore -> , R500 More | ε"),
  ]);
  expect(summary).toMatch("501 shared rules set aside, List has the same words");
});
