import type { Grammar } from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";

/** Nodes that all reach each other. */
export interface Component<T> {
  readonly members: readonly T[];
  /** Whether a path leads from a member back to itself. */
  readonly cyclic: boolean;
}

/**
 * The strongly connected components of a graph on ids below `count`, by Tarjan's algorithm with an explicit stack.
 * A component comes after every component that it reaches.
 */
export function components<T extends { readonly id: number }>(
  nodes: Iterable<T>,
  count: number,
  successors: (node: T) => readonly T[],
): Component<T>[] {
  const DONE = 2 ** 31 - 1;
  const low = new Int32Array(count);
  const found: Component<T>[] = [];
  const open: T[] = [];
  const path: { node: T; edges: readonly T[]; next: number; height: number }[] = [];
  const enter = (node: T) => {
    low[node.id] = open.push(node);
    path.push({ node, edges: successors(node), next: 0, height: open.length });
  };
  for (const root of nodes) {
    if (low[root.id] === 0) enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      const { node, edges } = frame;
      if (frame.next < edges.length) {
        const target = edges[frame.next];
        if (low[target.id] === 0) enter(target);
        else {
          low[node.id] = Math.min(low[node.id], low[target.id]);
          frame.next++;
        }
        continue;
      }
      path.pop();
      if (low[node.id] < frame.height) continue;
      const members = open.splice(frame.height - 1);
      for (const member of members) low[member.id] = DONE;
      found.push({ members, cyclic: members.length > 1 || edges.includes(node) });
    }
  }
  return found;
}

/** The components of a graph on a grammar's nonterminals, each with its members in the order of the rules. */
export function ruleComponents(grammar: Grammar, successors: (head: Sym) => readonly Sym[]): Component<Sym>[] {
  const rank = new Int32Array(grammar.symbols.all.length);
  let next = 0;
  for (const head of grammar.rules.keys()) rank[head.id] = next++;
  return components(grammar.rules.keys(), rank.length, successors).map((component) =>
    component.members.length === 1
      ? component
      : { cyclic: true, members: component.members.toSorted((a, b) => rank[a.id] - rank[b.id]) },
  );
}
