import { components } from "../analysis/components";
import { reach } from "../support/collections";
import { type Rule, walk } from "./document";

/** A rule and the rules that it mentions, those in exceptions included. */
export interface Reference {
  readonly id: number;
  readonly rule: Rule;
  readonly uses: Reference[];
}

export function references(rules: readonly Rule[]): Reference[] {
  const nodes = rules.map((rule, id): Reference => ({ id, rule, uses: [] }));
  const byName = new Map(nodes.map((node) => [node.rule.name, node]));
  for (const node of nodes) {
    walk(node.rule, (expression) => {
      const used = expression.type === "nonterminal" && byName.get(expression.text);
      if (used) node.uses.push(used);
    });
  }
  return nodes;
}

export function reached(roots: readonly Reference[]): Set<Reference> {
  return reach(roots, ({ uses }) => uses);
}

/** Of the rules that the entry points miss, the first of each group that no other rule uses. */
export function unusedRoots(nodes: readonly Reference[], used: ReadonlySet<Reference>): Reference[] {
  const missed = nodes.filter((node) => !used.has(node));
  const covered = new Set(used);
  const roots: Reference[] = [];
  const groups = components(missed, nodes.length, ({ uses }) => uses.filter((node) => !used.has(node)));
  for (const { members } of groups.reverse()) {
    if (!members.some((member) => covered.has(member))) roots.push(members.reduce((a, b) => (a.id < b.id ? a : b)));
    for (const member of members) for (const node of member.uses) covered.add(node);
  }
  return roots.sort((a, b) => a.id - b.id);
}
