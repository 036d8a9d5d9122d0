/**
 * What a proof is, and its check. Nothing that the search does is trusted: only this file and the derivatives are.
 *
 * A claim α ⊆ Q says that each word of the form α is a word of some form in Q. A lemma is a claim that is argued by
 * cases: if α has the empty word then so has Q, and for each letter, what is left of α lies in what is left of Q.
 * Those cases are claims with finite arguments, made of three steps:
 * - α is one of Q;
 * - a lemma says so, perhaps the very one that is being argued;
 * - α = β γ with β ⊆ U and γ ⊆ V, and u v ⊆ Q for each u in U and v in V.
 *
 * Say that a claim holds up to n if it holds for the words shorter than n. Every claim holds up to 0. If all lemmas
 * hold up to n, so does each argued claim, since the parts of a word are no longer than the word. Then every case
 * holds up to n, and a case has read one letter, so all lemmas hold up to n + 1. So they hold for all words.
 */

import { pushAll } from "../../../../support/collections";
import type { Derivatives, Union } from "./derivatives";

export interface Inclusion {
  readonly left: string;
  readonly right: Union;
}

export interface Lemma extends Inclusion {
  readonly cases: { readonly letter: string; readonly claim: Claim }[];
}

/** With neither a lemma nor a split, the left is one of the right. Splits are built from the leaves up. */
export interface Claim extends Inclusion {
  readonly lemma?: Lemma;
  readonly split?: { readonly head: Claim; readonly tail: Claim; readonly joins: readonly Claim[] };
}

export function implies(known: Inclusion, left: string, right: Union): boolean {
  return known.left === left && known.right.every((form) => right.includes(form));
}

/** Whether the claims, and all that they rest on, are argued without a gap. */
export function holds(roots: readonly Claim[], derivatives: Derivatives): boolean {
  const lemmas = new Set<Lemma>();
  const isByCases = ({ left, right, cases }: Lemma) =>
    (!derivatives.hasEmpty(left) || right.some((form) => derivatives.hasEmpty(form))) &&
    [...derivatives.moves(left)].every(([letter, forms]) => {
      const rest = derivatives.after(right, letter);
      return forms.every((form) => cases.some(({ claim }) => implies(claim, form, rest)));
    });
  const claims = [...roots];
  for (const { left, right, lemma, split } of claims) {
    if (lemma) {
      if (!implies(lemma, left, right)) return false;
      if (lemmas.has(lemma)) continue;
      if (!isByCases(lemma)) return false;
      lemmas.add(lemma);
      for (const { claim } of lemma.cases) claims.push(claim);
    } else if (split) {
      const { head, tail, joins } = split;
      const joined = head.right.flatMap((first) => tail.right.map((second) => first + second));
      if (head.left + tail.left !== left) return false;
      if (!joined.every((form) => right.includes(form) || joins.some((join) => implies(join, form, right))))
        return false;
      pushAll(claims, [head, tail, ...joins]);
    } else if (!right.includes(left)) return false;
  }
  return true;
}
