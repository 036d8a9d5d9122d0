/**
 * Proves each language a part of the other by cases on the next letter, induction on the length of words, and splits
 * that keep the forms short: after Korenjak and Hopcroft (1966), Olshansky and Pnueli (1977), and for ambiguous
 * grammars Madhavan, Mayer, Gulwani and Kuncak (2015). argument.ts says why this is sound.
 */

import { cached } from "../../../../support/collections";
import type { Method } from "../method";
import { type Claim, holds, type Inclusion, implies, type Lemma } from "./argument";
import { Derivatives, packed } from "./derivatives";
import { Search } from "./search";

function stepsOf(roots: readonly Claim[], derivatives: Derivatives): string[] {
  const [numbers, forms, lines] = [new Map<Lemma, number>(), new Set<string>(), [] as string[]];
  const spell = (form: string) => {
    forms.add(form);
    return derivatives.spell(form);
  };
  const say = ({ left, right }: Inclusion) => `${spell(left)} ⊆ ${right.map(spell).join(" | ") || "∅"}`;
  const explain = (claim: Claim, indent: string, opening = "") => {
    const { lemma, split } = claim;
    const reason = lemma ? `, by (${cached(numbers, lemma, () => numbers.size + 1)})` : split ? ", since" : "";
    lines.push(indent + opening + say(claim) + reason);
    for (const part of split ? [split.head, split.tail, ...split.joins] : [])
      if (part.lemma || part.split) explain(part, `${indent}  `);
  };
  for (const root of roots) explain(root, "");
  for (const [lemma, number] of numbers) {
    lines.push(`(${number}) ${say(lemma)}${lemma.cases.length > 0 ? ", by the first letter:" : ""}`);
    if (derivatives.hasEmpty(lemma.left)) lines.push("  both have the empty word");
    for (const { letter, claim } of lemma.cases) explain(claim, "  ", `after ${spell(letter)}: `);
  }
  const definitions = derivatives.definitions([...forms]).map((line) => `  ${line}`);
  return [
    "The numbered claims are shown together, by induction on the length of a word: after a letter, any may be used.",
    ...(definitions.length > 0 ? ["For left recursion, A/B is what completes an A that begins with a B:"] : []),
    ...definitions,
    ...lines,
  ];
}

export const deterministic: Method = {
  name: "cases on the next letter",
  share: 0.08,
  decide(pair, work) {
    const derivatives = new Derivatives(pair, work);
    const search = new Search(derivatives, work);
    const [first, second] = pair.starts.map((start) => packed([start]));
    const forth = search.argue(first, [second]);
    const back = forth && search.argue(second, [first]);
    if (!forth || !back) return undefined;
    const isProved = implies(forth, first, [second]) && implies(back, second, [first]);
    if (!isProved || !holds([forth, back], derivatives)) throw new Error("a proof fails its check");
    return {
      method: deterministic.name,
      summary: "each language lies in the other, by cases on the next letter and induction on the length of words",
      steps: () => stepsOf([forth, back], derivatives),
    };
  },
};
