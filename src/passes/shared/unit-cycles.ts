import { loops } from "../../analysis/corners";
import { derived, isUnit, ruleOf } from "../../grammar/grammar";
import type { Step } from "./pass";
import { Rewrite } from "./rewrite";

/**
 * The members of a cycle of unit productions derive the same words. The first takes all their other bodies, and each
 * of the rest becomes B → A. Guarantees: no A ⇒+ A by unit productions.
 */
export const unitCycles: Step = {
  name: "cycles",
  summary: "break cycles of unit productions",
  reasons: { removed: "in a rule that is part of a cycle" },
  run(grammar, context) {
    const rewrite = new Rewrite(grammar, context);
    for (const { members } of loops(grammar, (body) => (body.length === 1 ? body : []))) {
      const [first, ...others] = members;
      const inside = new Set(members);
      context.observer?.note(["A cycle of unit productions: ", members]);
      const bodies = members.flatMap((member) =>
        ruleOf(grammar, member).filter((from) => !(isUnit(from) && inside.has(from.body[0]))),
      );
      for (const other of others) {
        const link = derived(ruleOf(grammar, other)[0], [first]);
        context.observer?.because(link, [other, " and ", first, " derive the same words"]);
        rewrite.setDistinct(other, [link]);
      }
      rewrite.set(
        first,
        bodies.map((from) => {
          const copy = derived(from, from.body, first);
          context.observer?.because(copy, [first, " ⇒* ", from.head, " by units, and ", from]);
          return copy;
        }),
      );
    }
    return rewrite.finish();
  },
};
