import { alikeBlocks } from "../analysis/alike";
import { derived, isInBody } from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";
import { least, must, sum } from "../support/collections";
import { LimitPassed, limit } from "../support/limits";
import type { Step } from "./shared/pass";
import { Rewrite } from "./shared/rewrite";

/** How often a production is compared, on average, before that counts against the limit of size. */
const FREE_LOOKS = 8;

/**
 * Unites nonterminals whose rules are the same up to renaming, even where they refer to each other.
 * The name kept is the start's, else the user's first. A `--keep` symbol, and a start that is in no body, stay apart.
 */
export const merge: Step = {
  name: "merge",
  summary: "unite nonterminals whose rules are the same up to renaming",
  reasons: {},
  run(grammar, context) {
    const { start, keep, rules, inputNames } = grammar;
    const order = new Map([...rules.keys()].map((head, at) => [head, at]));
    const rank = (head: Sym) =>
      head === start ? -1 : must(order.get(head)) + (inputNames.has(head.name) ? 0 : rules.size);
    const into = new Map<Sym, Sym>();
    let looks = -FREE_LOOKS * sum(rules.values(), ({ length }) => length);
    const spend = (productions: number) => {
      looks += productions;
      if (looks > limit(context, "maxSize"))
        throw new LimitPassed(context, "maxSize", "the productions that merge compares");
    };
    for (const block of alikeBlocks(grammar, isInBody(grammar, start) ? keep : [start, ...keep], spend)) {
      if (block.size < 2) continue;
      const kept = must(least(block, rank));
      block.delete(kept);
      context.observer?.note(["The same as ", kept, " up to renaming: ", [...block]]);
      for (const head of block) into.set(head, kept);
    }
    if (into.size === 0) return grammar;

    const rewrite = new Rewrite(grammar, context);
    const isMerged = (symbol: Sym) => into.has(symbol);
    for (const [head, rule] of rules) {
      const kept = into.get(head);
      if (kept) {
        for (const production of rule) context.observer?.because(production, [head, " is merged into ", kept]);
        rewrite.remove(head);
      } else if (rule.some(({ body }) => body.some(isMerged))) {
        const renamed = rule.map((from) => {
          if (!from.body.some(isMerged)) return from;
          const made = derived(
            from,
            from.body.map((symbol) => into.get(symbol) ?? symbol),
          );
          context.observer?.because(from, ["uses ", from.body.filter(isMerged), ", which is merged"]);
          context.observer?.because(made, [from, " with the names that are kept"]);
          return made;
        });
        rewrite.set(head, renamed);
      }
    }
    return rewrite.finish();
  },
};
