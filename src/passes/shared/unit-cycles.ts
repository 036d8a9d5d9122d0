import { loops } from "../../analysis/corners";
import { unitWeights } from "../../analysis/weights/units";
import type { Production } from "../../grammar/grammar";
import { bodyKey, derived, distinct, isUnit, ruleOf, weighed } from "../../grammar/grammar";
import type { Step } from "./pass";
import { Rewrite } from "./rewrite";

/**
 * The members of a cycle of unit productions derive the same words. The first takes all their other bodies, and each
 * of the rest becomes B → A. With weights, which differ between the members, each takes the bodies.
 * Guarantees: no A ⇒+ A by unit productions.
 */
export const unitCycles: Step = {
  name: "cycles",
  summary: "break cycles of unit productions",
  reasons: { removed: "in a rule that is part of a cycle" },
  run(grammar, context) {
    const rewrite = new Rewrite(grammar, context);
    const cycles = loops(grammar, (body) => (body.length === 1 ? body : []));
    const cycleOf = new Map(cycles.flatMap((cycle) => cycle.members.map((member) => [member, cycle])));
    const isLink = (from: Production) =>
      isUnit(from) && cycleOf.has(from.head) && cycleOf.get(from.head) === cycleOf.get(from.body[0]);
    const weightsOf = grammar.isWeighted && cycles.length > 0 ? unitWeights(grammar, isLink) : undefined;
    for (const { members } of cycles) {
      const takers = weightsOf ? members : members.slice(0, 1);
      context.observer?.note(["A cycle of unit productions: ", members]);
      const bodies = distinct(members.flatMap((member) => ruleOf(grammar, member).filter((from) => !isLink(from))));
      for (const other of members.slice(takers.length)) {
        const link = derived(ruleOf(grammar, other)[0], [members[0]]);
        context.observer?.because(link, [other, " and ", members[0], " derive the same words"]);
        rewrite.setDistinct(other, [link]);
      }
      for (const taker of takers) {
        const weights = weightsOf?.(taker);
        const rule = bodies.map((from) => {
          const copy = weighed(derived(from, from.body, taker), () => weights?.get(bodyKey(from.body)) ?? 0);
          context.observer?.because(copy, [taker, " ⇒* ", from.head, " by units, and ", from]);
          return copy;
        });
        rewrite.setDistinct(taker, rule);
      }
    }
    return rewrite.finish();
  },
};
