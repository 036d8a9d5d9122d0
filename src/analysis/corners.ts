import { type Body, type Grammar, isUnit, ruleOf } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { type Component, ruleComponents } from "./components";

type Nullable = { has(symbol: Sym): boolean };

/** The symbols that can come first in a body: its nullable prefix, and the symbol after that. */
export function corners(body: Body, empties: Nullable): Body {
  const solid = body.findIndex((symbol) => !empties.has(symbol));
  return solid < 0 || solid === body.length - 1 ? body : body.slice(0, solid + 1);
}

/** The symbols that a body can derive with nothing else beside them. */
export function loners(body: Body, empties: Nullable): Body {
  const solid = body.filter((symbol) => !empties.has(symbol));
  return solid.length === 0 ? body : solid.length === 1 ? solid : [];
}

/** The groups of nonterminals that lead back to themselves, by the symbols that `next` picks from each body. */
export function loops(grammar: Grammar, next: (body: Body) => Body): Component<Sym>[] {
  const successors = (head: Sym) => {
    const found: Sym[] = [];
    for (const { body } of ruleOf(grammar, head))
      for (const symbol of next(body)) if (isNonterminal(symbol)) found.push(symbol);
    return found;
  };
  return ruleComponents(grammar, successors).filter(({ cyclic }) => cyclic);
}

/** The groups in which A ⇒+ A x. */
export function leftRecursive(grammar: Grammar, empties: Nullable): Component<Sym>[] {
  return loops(grammar, (body) => corners(body, empties));
}

/** The groups in which A ⇒+ A. */
export function cycles(grammar: Grammar, empties: Nullable): Component<Sym>[] {
  return loops(grammar, (body) => loners(body, empties));
}

export function unitTargets(grammar: Grammar, head: Sym): Sym[] {
  const targets: Sym[] = [];
  for (const production of ruleOf(grammar, head)) if (isUnit(production)) targets.push(production.body[0]);
  return targets;
}
