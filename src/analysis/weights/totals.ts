/** The total weight of each nonterminal's trees: the least solution of a polynomial system. */

import { type Grammar, perGrammar, ruleOf, weightOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { sum } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { components } from "../components";
import { productive } from "../derivable";
import { addTo, linearSolver } from "./linear";

/** Newton's method gains a bit a round at worst. */
const MOST_ROUNDS = 200;
/** At a double root it stops this near, in floating point. */
const DOUBLE_ROOT = 1e-7;
const ROUNDING = 1e-14;

/** By symbol id. `Infinity` stands for an endless sum. */
export type Totals = Float64Array;

interface Term {
  readonly factor: number;
  /** Places in the component. */
  readonly unknowns: readonly number[];
}

const valueAt = (terms: readonly Term[], values: ArrayLike<number>) =>
  sum(terms, ({ factor, unknowns }) => unknowns.reduce((product, at) => product * values[at], factor));

function slopes(terms: readonly Term[], values: Float64Array): Map<number, number> {
  const row = new Map<number, number>();
  for (const { factor, unknowns } of terms) {
    const after = new Float64Array(unknowns.length + 1).fill(1);
    for (let at = unknowns.length - 1; at >= 0; at--) after[at] = after[at + 1] * values[unknowns[at]];
    let before = factor;
    unknowns.forEach((unknown, at) => {
      addTo(row, unknown, before * after[at + 1]);
      before *= values[unknown];
    });
  }
  return row;
}

/** Newton's method from 0, which rises to the least solution (Etessami and Yannakakis 2009). */
function newton(system: readonly (readonly Term[])[]): Float64Array {
  let values = new Float64Array(system.length);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const current = values;
    const gaps = current.map((value, at) => valueAt(system[at], current) - value);
    if (round > 0 && gaps.every((gap, at) => gap <= Number.EPSILON * current[at])) break;
    const steps = gaps.every(Number.isFinite)
      ? linearSolver(system.map((terms) => slopes(terms, current)))?.(gaps)
      : undefined;
    if (!steps && gaps.some((gap, at) => !(gap <= ROUNDING * current[at]))) return values.fill(Infinity);
    if (!steps) break;
    values = current.map((value, at) => value + steps[at]);
    if (steps.every((step, at) => Math.abs(step) <= ROUNDING * values[at])) break;
  }
  const ones = values.map(() => 1);
  const isOne = values.every(
    (value, at) => Math.abs(value - 1) < DOUBLE_ROOT && Math.abs(valueAt(system[at], ones) - 1) < ROUNDING,
  );
  return isOne ? ones : values;
}

/** The grammar without the productions that weigh nothing, and with `known` symbols taken out of the bodies. */
function reduced(grammar: Grammar, known: (symbol: Sym) => number | undefined): Grammar {
  const rules = [...grammar.rules].map(([head, rule]) => {
    const kept = (known(head) === undefined ? rule : []).flatMap((production) => {
      const weight = production.body.reduce((product, symbol) => product * (known(symbol) ?? 1), weightOf(production));
      return weight > 0
        ? { ...production, weight, body: production.body.filter((symbol) => known(symbol) === undefined) }
        : [];
    });
    return [head, kept] as const;
  });
  return { ...grammar, rules: new Map(rules) };
}

/** `known` gives the value of each terminal, and of any nonterminal that is not to be solved for. */
export function solveTotals(whole: Grammar, known: (symbol: Sym) => number | undefined): Totals {
  const grammar = reduced(whole, known);
  const totals = Float64Array.from(grammar.symbols.all, (symbol) => known(symbol) ?? 0);
  const alive = productive(grammar);
  const live = (head: Sym) => ruleOf(grammar, head).filter(({ body }) => body.every((symbol) => alive.has(symbol)));
  for (const { members, cyclic } of components(alive.keys(), totals.length, (head) =>
    live(head).flatMap(({ body }) => body),
  )) {
    const places = new Map(members.map((member, at) => [member, at]));
    const system = members.map((member) =>
      live(member).map((production) => ({
        factor: production.body.reduce(
          (product, symbol) => (places.has(symbol) ? product : product * totals[symbol.id]),
          weightOf(production),
        ),
        unknowns: production.body.flatMap((symbol) => places.get(symbol) ?? []),
      })),
    );
    const values = cyclic ? newton(system) : [valueAt(system[0], [])];
    members.forEach(({ id }, at) => {
      totals[id] = values[at];
    });
  }
  return totals;
}

export function endlessSum(grammar: Grammar, head: Sym, what: string): Refusal {
  return new Refusal({
    message: `the weight of ${what} of ${head.name} is an endless sum`,
    span: ruleOf(grammar, head)[0]?.source,
    help: "make the weights of each rule add up to 1",
  });
}

/** The weight of the empty word in each nonterminal. An endless one is refused. */
export const emptyWeights = perGrammar((grammar) => {
  const totals = solveTotals(grammar, (symbol) => (isNonterminal(symbol) ? undefined : 0));
  const endless = [...grammar.rules.keys()].filter(({ id }) => totals[id] === Infinity);
  const culprit =
    endless.find((head) => ruleOf(grammar, head).some(({ body }) => body.includes(head))) ?? endless.at(-1);
  if (culprit) throw endlessSum(grammar, culprit, "the empty word");
  return totals;
});

/** The weight of all the words of each nonterminal. */
export const totalWeights = perGrammar((grammar) =>
  solveTotals(grammar, (symbol) => (isNonterminal(symbol) ? undefined : 1)),
);

/** The nonterminals that have a word with some weight. */
export const weighty = perGrammar((grammar) =>
  productive(reduced(grammar, (symbol) => (isNonterminal(symbol) ? undefined : 1))),
);

/** NLTK takes a rule whose weights add up to within this of 1. */
const TOLERANCE = 0.01;

/** The rules whose weights do not add up to 1. */
export function improper(grammar: Grammar, tolerance = TOLERANCE): Sym[] {
  return [...grammar.rules].flatMap(([head, rule]) =>
    rule.length > 0 && Math.abs(sum(rule, weightOf) - 1) >= tolerance ? head : [],
  );
}
