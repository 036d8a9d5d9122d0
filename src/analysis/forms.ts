import { type Body, type Grammar, isInBody, type Production, productions } from "../grammar/grammar";
import { isNonterminal } from "../grammar/symbols";

/** An empty body passes only on a start that is in no body. */
function isMisfit(grammar: Grammar, { head, body }: Production, fits: (body: Body) => boolean): boolean {
  return body.length === 0 ? head !== grammar.start || isInBody(grammar, head) : !fits(body);
}

/** The productions whose bodies fail a test. */
export function misfits(grammar: Grammar, fits: (body: Body) => boolean): Production[] {
  return productions(grammar).filter((production) => isMisfit(grammar, production, fits));
}

export function isInForm(grammar: Grammar, fits: (body: Body) => boolean): boolean {
  return ![...grammar.rules.values()].some((rule) => rule.some((production) => isMisfit(grammar, production, fits)));
}

/** `B C` or `a`. */
export function isChomsky(body: Body): boolean {
  return body.length === 1 ? !isNonterminal(body[0]) : body.length === 2 && body.every(isNonterminal);
}

/** `a B C …`. */
export function isGreibach(body: Body): boolean {
  return body.every((symbol, at) => isNonterminal(symbol) === at > 0);
}
