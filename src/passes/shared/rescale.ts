/** Makes the weights of each rule add up to 1 again after a step, without changing the weight of any word. */

import { nullable } from "../../analysis/derivable";
import { emptyWeights, improper, solveTotals } from "../../analysis/weights/totals";
import { type Grammar, type Production, ruleOf, weighed, weightOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import type { Step } from "./pass";
import { Rewrite } from "./rewrite";

const EXACT = 1e-12;

/** Divides the words of each nonterminal by its scale, and multiplies each use by it. */
function scaled(scaleOf: (symbol: Sym) => number): Step["run"] {
  return (grammar, context) => {
    const rewrite = new Rewrite(grammar, context);
    const raised = (production: Production) =>
      production.body.reduce((product, symbol) => product * scaleOf(symbol), weightOf(production));
    for (const [head, rule] of grammar.rules) {
      const scale = scaleOf(head);
      // No word of such a rule has any weight, and no use of it will, so any shares will do.
      const share = (production: Production) => (scale > 0 ? raised(production) / scale : 1 / rule.length);
      const made = rule.map((production) => weighed(production, () => share(production)));
      if (made.some((production, at) => production !== rule[at])) rewrite.setDistinct(head, made);
    }
    return rewrite.finish();
  };
}

const step = (summary: string, run: Step["run"]): Step => ({
  name: "rescale",
  summary,
  reasons: {},
  run,
});

/**
 * The step that mends the sums after another, if one is needed, and the share of the start's weight that the other
 * left. A rule that added up to 1 still weighs 1 in all, less the empty word if it lost that. So only new helpers are
 * solved for, and those systems are linear.
 */
export function rescaling(before: Grammar, after: Grammar): { step: Step; mass: number } | undefined {
  if (after === before || improper(after, EXACT).length === 0) return undefined;
  const [had, has] = [nullable(before), nullable(after)];
  const totals = solveTotals(after, (symbol) => {
    if (isNonterminal(symbol) && !before.rules.has(symbol)) return symbol === after.start ? 1 : undefined;
    return had.has(symbol) && !has.has(symbol) ? Math.max(0, 1 - emptyWeights(before)[symbol.id]) : 1;
  });
  const scaleOf = ({ id }: Sym) => (Number.isFinite(totals[id]) ? totals[id] : 1);
  return { step: step("make the weights of each rule add up to 1", scaled(scaleOf)), mass: scaleOf(after.start) };
}

/** Gives the words back the weights that they had beside the empty word. */
export function restoring(mass: number): Step {
  return step("leave out the weight of the empty word", (grammar, context) => {
    if (mass > 0) return scaled((symbol) => (symbol === grammar.start ? 1 / mass : 1))(grammar, context);
    const rewrite = new Rewrite(grammar, context);
    rewrite.setDistinct(
      grammar.start,
      ruleOf(grammar, grammar.start).map((each) => weighed(each, () => 0)),
    );
    return rewrite.finish();
  });
}
