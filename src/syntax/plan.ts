/**
 * The token matchers and actions of `rule.ne`. nearley sees only the shape of a rule: the types of its parts.
 * It gives a plan, which refers to the parts by their places and so serves every rule of that shape.
 */

export const PART_TYPES = [
  "run",
  "sign",
  "bar",
  "comma",
  "minus",
  "open",
  "close",
  "prefix",
  "postfix",
  "end",
] as const;
export const [run, sign, bar, comma, minus, open, close, prefix, postfix, end] = PART_TYPES.map((type) => ({ type }));

export interface Part {
  readonly type: string;
  readonly at: number;
}

export type Plan =
  | { readonly type: "run"; readonly at: number }
  | { readonly type: "group"; readonly branches: readonly BranchPlan[]; readonly open: number; readonly close: number }
  | { readonly type: "repeat"; readonly item: Plan; readonly operator: number }
  | { readonly type: "except"; readonly item: Plan; readonly taken: Plan };

export interface BranchPlan {
  readonly items: readonly Plan[];
  /** The mark before it, where it is placed if it is empty. */
  readonly mark: number;
}

/** A list that grows without being copied: its last member, and the rest. */
type List<T> = { readonly rest: List<T>; readonly last: T } | undefined;
type Branches = List<{ readonly items: List<Plan>; readonly after?: Part }>;

function toArray<T>(list: List<T>): T[] {
  const values: T[] = [];
  for (let at = list; at; at = at.rest) values.push(at.last);
  return values.reverse();
}

export function link([rest, last]: [List<Plan>, Plan]): List<Plan> {
  return { rest, last };
}

export function branch(parts: [List<Plan>] | [Branches, Part, List<Plan>]): Branches {
  if (parts.length === 1) return { rest: undefined, last: { items: parts[0] } };
  return { rest: parts[0], last: { items: parts[2], after: parts[1] } };
}

export function body([opener, branches]: [Part, Branches, Part]): BranchPlan[] {
  return toArray(branches).map(({ items, after = opener }) => ({ items: toArray(items), mark: after.at }));
}

export function bracketed(parts: [Part, Branches, Part]): Plan {
  return { type: "group", branches: body(parts), open: parts[0].at, close: parts[2].at };
}

export function prefixed([operator, item]: [Part, Plan]): Plan {
  return { type: "repeat", item, operator: operator.at };
}

export function suffixed([item, operator]: [Plan, Part]): Plan {
  return { type: "repeat", item, operator: operator.at };
}

export function except([item, , taken]: [Plan, Part, Plan]): Plan {
  return { type: "except", item, taken };
}
