import { type Body, derived, type Grammar, type Production, weighed, weightOf } from "../grammar/grammar";
import { terminalName } from "../grammar/names";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { cached } from "../support/collections";
import type { Context, Step } from "./shared/pass";
import { Rewrite } from "./shared/rewrite";

function liftTerminals(grammar: Grammar, context: Context, mayStay: (body: Body, at: number) => boolean): Grammar {
  const rewrite = new Rewrite(grammar, context);
  const standIns = new Map<Sym, Sym>();
  for (const [head, rule] of grammar.rules) {
    const [only] = rule.length === 1 && rule[0].body.length === 1 && weightOf(rule[0]) === 1 ? rule[0].body : [];
    if (only && head !== grammar.start && !standIns.has(only)) standIns.set(only, head);
  }
  const standIn = (terminal: Sym, from: Production) =>
    cached(standIns, terminal, () => {
      const head = rewrite.declare(rewrite.names.named(terminalName(terminal)));
      const production = weighed(derived(from, [terminal], head), () => 1);
      context.observer?.because(production, [head, " stands for ", terminal]);
      rewrite.setDistinct(head, [production]);
      return head;
    });
  const stays = (symbol: Sym, at: number, body: Body) => isNonterminal(symbol) || mayStay(body, at);
  for (const [head, rule] of grammar.rules) {
    if (rule.every(({ body }) => body.every(stays))) continue;
    const lifted = rule.map((from) => {
      if (from.body.every(stays)) return from;
      const made = derived(
        from,
        from.body.map((symbol, at, body) => (stays(symbol, at, body) ? symbol : standIn(symbol, from))),
      );
      context.observer?.because(made, [from, " with a rule for each terminal"]);
      return made;
    });
    rewrite.set(head, lifted);
  }
  return rewrite.finish();
}

/**
 * Replaces A → a B by A → T_a B and T_a → a. A rule that has `a` as its only body serves as T_a.
 * Guarantees: a terminal is always alone in its body.
 */
export const term: Step = {
  name: "term",
  summary: "give each terminal in a longer body a rule of its own",
  reasons: { removed: "holds a terminal beside other symbols" },
  run: (grammar, context) => liftTerminals(grammar, context, (body) => body.length === 1),
};

export const termAfterFirst: Step = {
  name: "term",
  summary: "give each terminal that is not first in its body a rule of its own",
  reasons: { removed: "holds a terminal that is not first" },
  run: (grammar, context) => liftTerminals(grammar, context, (_, at) => at === 0),
};
