import { type Alternative, bodyOf, type Expression, walk } from "../../document/document";
import { groupBy } from "../../support/collections";
import type { Check } from "../check";

/** An alternative that is one group stands for the group's own. */
function flattened(alternatives: readonly Alternative[], inner: Set<Expression>): Alternative[] {
  return alternatives.flatMap((each) => {
    const [only] = each.items;
    if (each.items.length !== 1 || only.type !== "choice") return each;
    inner.add(only);
    return flattened(only.alternatives, inner);
  });
}

export const duplicateAlternative: Check = {
  code: "duplicate-alternative",
  summary: "a rule or a group has the same alternative twice",
  why: "The copy adds no word. Often it was meant to differ from the first.",
  example: "Sign -> + | - | +",
  *run(subject) {
    for (const rule of subject.reading.document.rules) {
      const inner = new Set<Expression>();
      const choices = [flattened(rule.alternatives, inner)];
      walk(
        rule,
        (item) => item.type === "choice" && !inner.has(item) && choices.push(flattened(item.alternatives, inner)),
      );
      for (const choice of choices.filter(({ length }) => length > 1)) {
        for (const [first, ...copies] of groupBy(choice, bodyOf).values()) {
          for (const copy of copies) {
            const text = copy.items.length > 0 ? `the alternative ${subject.text(copy)}` : "an empty alternative";
            yield {
              message: `${rule.name} has ${text} already`,
              span: copy,
              rules: [rule.name],
              notes: [{ message: "it is first written here", span: first }],
              help: "remove this one, or mend it if it was meant to differ",
            };
          }
        }
      }
    }
  },
};
