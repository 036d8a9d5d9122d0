import { productive, reachable } from "../analysis/derivable";
import { entries, type Grammar } from "../grammar/grammar";
import { isNonterminal } from "../grammar/symbols";
import type { Context, Step } from "./shared/pass";
import { Rewrite } from "./shared/rewrite";

function dropUnproductive(grammar: Grammar, context: Context): Grammar {
  const alive = productive(grammar);
  context.observer?.found("productive", ["the nonterminals that derive some word"], alive);
  if (alive.size === grammar.rules.size) return grammar;
  const rewrite = new Rewrite(grammar, context);
  for (const [head, rule] of grammar.rules) {
    const kept = rule.filter((production) => {
      const dead = production.body.find((symbol) => isNonterminal(symbol) && !alive.has(symbol));
      if (dead) context.observer?.because(production, [dead, " is unproductive: it derives no word"]);
      return !dead;
    });
    if (kept.length < rule.length) rewrite.setDistinct(head, kept);
  }
  return rewrite.finish();
}

function dropUnreachable(grammar: Grammar, context: Context): Grammar {
  const roots = entries(grammar);
  const reached = reachable(grammar, roots);
  context.observer?.found("reachable", ["the nonterminals that productive bodies lead to from ", roots], reached);
  if (reached.size === grammar.rules.size) return grammar;
  const rewrite = new Rewrite(grammar, context);
  for (const [head, rule] of grammar.rules) {
    if (reached.has(head)) continue;
    for (const production of rule) context.observer?.because(production, [head, " is unreachable"]);
    rewrite.remove(head);
  }
  return rewrite.finish();
}

/**
 * Removes the productions that hold a symbol deriving no word, then the rules that no entry point reaches.
 * The order matters: the first removal can cut off further rules.
 * Guarantees: every production takes part in deriving some word from an entry point.
 */
export const useless: Step = {
  name: "useless",
  summary: "remove unproductive symbols, then unreachable ones",
  reasons: {},
  run: (grammar, context) => dropUnreachable(dropUnproductive(grammar, context), context),
};
