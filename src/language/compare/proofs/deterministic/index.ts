/**
 * Proves each language a part of the other by cases on the next letter, induction on the length of words, and splits
 * that keep the forms short: after Korenjak and Hopcroft (1966), Olshansky and Pnueli (1977), and for ambiguous
 * grammars Madhavan, Mayer, Gulwani and Kuncak (2015). argument.ts says why this is sound.
 */

import { cached } from "../../../../support/collections";
import { ifAffordable } from "../../../../support/limits";
import type { Work } from "../../../work";
import type { Method, Proof } from "../method";
import type { Pair } from "../pair";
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

/**
 * For deterministic grammars the first guess is nearly always right, however deep it leads. For others a wrong guess
 * can lead on for ever, so shallow arguments are tried first. The depths also bound the stack.
 */
const PLANS = [
  { share: 0.35, depths: [200] },
  { share: 0.65, depths: [4, 6, 9, 13, 20, 32] },
];

function prove(pair: Pair, depths: readonly number[], work: Work): Proof | undefined {
  const derivatives = new Derivatives(pair, work);
  const search = new Search(derivatives, work);
  const [first, second] = pair.starts.map((start) => packed([start]));
  const forth = search.argue(first, [second], depths);
  const back = forth && search.argue(second, [first], depths);
  if (!forth || !back) return undefined;
  const isProved = implies(forth, first, [second]) && implies(back, second, [first]);
  if (!isProved || !holds([forth, back], derivatives)) throw new Error("a proof fails its check");
  return {
    method: deterministic.name,
    summary: "each language lies in the other, by cases on the next letter and induction on the length of words",
    steps: () => stepsOf([forth, back], derivatives),
  };
}

export const deterministic: Method = {
  name: "cases on the next letter",
  share: 0.1,
  decide(pair, work) {
    for (const { share, depths } of PLANS) {
      const proof = ifAffordable(() =>
        prove(pair, depths, work.stage(`trying a proof by ${deterministic.name}`, share)),
      );
      if (proof) return proof;
    }
    return undefined;
  },
};
