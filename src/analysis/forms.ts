import { type Body, type Grammar, isInBody, type Production, productions } from "../grammar/grammar";
import { isNonterminal } from "../grammar/symbols";

/** The productions whose bodies fail a test. An empty body passes only on a start that is in no body. */
export function misfits(grammar: Grammar, fits: (body: Body) => boolean): Production[] {
  return productions(grammar).filter(({ head, body }) =>
    body.length === 0 ? head !== grammar.start || isInBody(grammar, head) : !fits(body),
  );
}

/** `B C` or `a`. */
export function isChomsky(body: Body): boolean {
  return body.length === 1 ? !isNonterminal(body[0]) : body.length === 2 && body.every(isNonterminal);
}

/** `a B C …`. */
export function isGreibach(body: Body): boolean {
  return body.every((symbol, at) => isNonterminal(symbol) === at > 0);
}
