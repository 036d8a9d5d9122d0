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

/** Follows a plan. `starts` tells at which token each part begins. */
export function build(
  plans: readonly BranchPlan[],
  tokens: readonly Token[],
  starts: readonly number[],
  limits: Limits,
): Branch[] {
  const run = (at: number) => tokens.slice(starts[at], starts[at + 1]);

  function node(plan: Plan, depth: number): Node {
    if (depth > 3 * limit(limits, "maxDepth"))
      throw new LimitPassed(limits, "maxDepth", "the nesting here", tokens[starts[1]]);
    if (plan.type === "run") return tokens[starts[plan.at]];
    if (plan.type === "repeat") return repeat(node(plan.item, depth + 1), tokens[starts[plan.operator]]);
    if (plan.type === "except") {
      const [item, taken] = [node(plan.item, depth + 1), node(plan.taken, depth + 1)];
      return { type: "except", item, taken, start: item.start, end: taken.end };
    }
    const [opener, { end }] = [tokens[starts[plan.open]], tokens[starts[plan.close]]];
    const alternatives = plan.branches.map((each) => branch(each, depth + 1));
    return repeat({ type: "choice", alternatives, start: opener.start, end, written: opener.written }, opener);
  }

  function branch({ items: parts, mark }: BranchPlan, depth: number): Branch {
    const nodesOf = (plan: Plan): Node[] => (plan.type === "run" ? run(plan.at) : [node(plan, depth)]);
    const items = parts.length === 1 ? nodesOf(parts[0]) : parts.flatMap(nodesOf);
    if (items.length === 0) return { items, start: tokens[starts[mark]].start, end: tokens[starts[mark]].end };
    return { items, start: items[0].start, end: items[items.length - 1].end };
  }

  return plans.map((plan) => branch(plan, 0));
}
