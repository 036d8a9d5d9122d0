import { isInBody, ruleOf } from "../grammar/grammar";
import { NOWHERE } from "../support/source";
import type { Step } from "./shared/pass";
import { Rewrite } from "./shared/rewrite";

/**
 * Adds S' → S. Guarantees: the start is in no body.
 * A primed start that no body uses is taken to be the result of an earlier run.
 */
export const start: Step = {
  name: "start",
  summary: "add a fresh start symbol that no body uses",
  reasons: { added: "the fresh start derives what the old one does" },
  run(grammar, context) {
    const old = grammar.start;
    if (old.name.endsWith("'") && !isInBody(grammar, old)) return grammar;
    const rewrite = new Rewrite(grammar, context);
    const head = rewrite.freshStart();
    const source = ruleOf(grammar, old)[0]?.source ?? NOWHERE;
    rewrite.set(head, [{ head, body: [old], source, ...(grammar.isWeighted && { weight: 1 }) }]);
    return rewrite.finish();
  },
};
