import { type Body, bodyKey, derived, type Grammar, type Production, ruleOf, size } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { append, least, must } from "../../support/collections";
import type { Context, Step } from "../shared/pass";
import { Rewrite } from "../shared/rewrite";
import { commonBodies } from "./common-bodies";

function shareBlocks(grammar: Grammar, context: Context): Grammar {
  // Copies of a body seldom have the same weight.
  const blocks = grammar.isWeighted ? [] : commonBodies(grammar);
  if (blocks.length === 0) return grammar;
  const rewrite = new Rewrite(grammar, { ...context, maxSize: Infinity });
  const rules = new Map(grammar.rules);
  const standIns = new Map<Sym, Sym[]>();
  const taken = new Map<Sym, Production[]>();
  for (const { bodies, owners } of blocks) {
    const smallest = must(least(owners, (owner) => ruleOf(grammar, owner).length));
    const shared = ruleOf(grammar, smallest).length === bodies.length ? smallest : rewrite.helper(smallest, "shared");
    rules.set(shared, bodies);
    for (const owner of owners.filter((each) => each !== shared)) {
      append(standIns, owner, shared);
      for (const body of bodies) append(taken, owner, body);
    }
  }
  for (const [owner, parts] of standIns) {
    const gone = new Set(must(taken.get(owner)).map(({ body }) => bodyKey(body)));
    const left = ruleOf(grammar, owner).filter(({ body }) => !gone.has(bodyKey(body)));
    // What is left derives fewer words, so it must not keep the name.
    if (left.length > 0) rules.set(parts[parts.push(rewrite.helper(owner, "own")) - 1], left);
    context.observer?.note([owner, " is split into ", parts]);
    rules.delete(owner);
    rewrite.remove(owner);
  }
  const choices = (symbol: Sym) => standIns.get(symbol) ?? [symbol];
  const versions = (body: Body): Body[] =>
    choices(body[0]).flatMap((left) => choices(body[1]).map((right) => [left, right]));
  for (const [head, rule] of rules) {
    const isTouched = ({ body }: Production) => body.some((symbol) => standIns.has(symbol));
    if (rule === grammar.rules.get(head) && !rule.some(isTouched)) continue;
    rewrite.set(
      head,
      rule.flatMap((from) =>
        isTouched(from) ? versions(from.body).map((body) => derived(from, body, head)) : derived(from, from.body, head),
      ),
    );
  }
  const result = rewrite.finish();
  return size(result) < size(grammar) ? result : grammar;
}

/**
 * Removing units copies a list such as K → a | b | … into each rule A that led to it. This gives the list one rule
 * again, and replaces X → A B by X → K B | A_own B, where that is smaller. Needs and keeps Chomsky normal form.
 */
export const share: Step = {
  name: "share",
  summary: "give one rule to the bodies that many rules have in common",
  reasons: {
    added: "uses or holds a part of a rule that is split",
    removed: "uses or belongs to a rule that is split",
  },
  run: shareBlocks,
};
