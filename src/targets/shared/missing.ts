import { type Document, isLeaf, type Leaf, walk } from "../../document/document";
import type { Objection } from "../target";

/** The first use of each name that has no rule, but for the external symbols that the target takes. */
export function missingRules({ rules }: Document, who: string, isTaken: (external: Leaf) => boolean): Objection[] {
  const barren = new Set(rules.flatMap(({ name, implied }) => (implied === "undefined" ? name : [])));
  const found = new Map<string, Objection>();
  for (const rule of rules)
    walk(rule, (span) => {
      if (!isLeaf(span) || found.has(span.text)) return;
      if (span.type === "external" ? isTaken(span) : span.type !== "nonterminal" || !barren.has(span.text)) return;
      const message = `${span.text} has no rule, which ${who} refuses`;
      const help = "mend the name, or give it a rule";
      found.set(span.text, { code: "undefined-symbol", message, span, rules: [rule.name], help });
    });
  return [...found.values()];
}
