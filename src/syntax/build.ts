import type { WrittenWeight } from "../document/document";
import { LimitPassed, type Limits, limit } from "../support/limits";
import type { Span } from "../support/source";
import type { BranchPlan, Plan } from "./plan";
import type { Token } from "./token";

/** A rule's tree before its names are looked up. */
export type Node =
  | Token
  | (Span & { readonly type: "choice"; readonly alternatives: Branch[]; readonly written?: string })
  | (Span & { readonly type: "repeat"; item: Node; readonly min: number; readonly max: number; bracketed?: boolean })
  | (Span & { readonly type: "except"; item: Node; taken: Node });

export interface Branch extends Span {
  items: Node[];
  weight?: number;
  written?: WrittenWeight;
}

function repeat(item: Node, operator: Token): Node {
  if (!operator.count) return item;
  const [min, max] = operator.count;
  const [start, end] = [Math.min(item.start, operator.start), Math.max(item.end, operator.end)];
  return { type: "repeat", item, min, max, start, end, bracketed: operator.type === "open" };
}

/** The tokens of a rule. `starts` tells at which of them each part begins. */
interface Parts {
  readonly tokens: readonly Token[];
  readonly starts: readonly number[];
  readonly limits: Limits;
}

function nodeOf(plan: Plan, parts: Parts, depth: number): Node {
  const { tokens, starts, limits } = parts;
  if (depth > 3 * limit(limits, "maxDepth"))
    throw new LimitPassed(limits, "maxDepth", "the nesting here", tokens[starts[1]]);
  if (plan.type === "run") return tokens[starts[plan.at]];
  if (plan.type === "repeat") return repeat(nodeOf(plan.item, parts, depth + 1), tokens[starts[plan.operator]]);
  if (plan.type === "except") {
    const [item, taken] = [nodeOf(plan.item, parts, depth + 1), nodeOf(plan.taken, parts, depth + 1)];
    return { type: "except", item, taken, start: item.start, end: taken.end };
  }
  const [opener, { end }] = [tokens[starts[plan.open]], tokens[starts[plan.close]]];
  const alternatives = build(plan.branches, parts, depth + 1);
  return repeat({ type: "choice", alternatives, start: opener.start, end, written: opener.written }, opener);
}

function nodesOf(plan: Plan, parts: Parts, depth: number): Node[] {
  const { tokens, starts } = parts;
  return plan.type === "run" ? tokens.slice(starts[plan.at], starts[plan.at + 1]) : [nodeOf(plan, parts, depth)];
}

/** Follows the plans of some alternatives. */
export function build(plans: readonly BranchPlan[], parts: Parts, depth = 0): Branch[] {
  return plans.map(({ items: planned, mark }) => {
    const items =
      planned.length === 1 ? nodesOf(planned[0], parts, depth) : planned.flatMap((plan) => nodesOf(plan, parts, depth));
    if (items.length > 0) return { items, start: items[0].start, end: items[items.length - 1].end };
    const { start, end } = parts.tokens[parts.starts[mark]];
    return { items, start, end };
  });
}
