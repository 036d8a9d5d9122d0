/** Weighing the shared forest of a parse: all its trees together, and the likeliest. */
import { type Component, components } from "../../analysis/components";
import { type Production, weightOf } from "../../grammar/grammar";
import { isNonterminal } from "../../grammar/symbols";
import { cached, must, pushAll, sum } from "../../support/collections";
import type { Network, Nonterminal, Prefix } from "../network";
import type { Found, Item, Link } from "../parse/chart";
import type { TreeNode } from "../parse/forest";
import { KEPT, type Work } from "../work";
import { type Amount, NOTHING } from "./amount";
import { cycleSolver, sumOfWays, type Way } from "./sums";

/** A nonterminal stands for its derivations of the empty word. */
type Shared = Found | Item | Nonterminal;

interface Vertex {
  readonly id: number;
  readonly shared: Shared;
  steps: readonly Step[];
  total: Amount;
  /** The logarithm of the weight of its likeliest derivation, and the first step of that. */
  score: number;
  best: Step | undefined;
}

interface Step extends Way<Vertex> {
  readonly production?: Production;
}

/** Needs a parse that kept every tree, by a grammar's positive part that has no endless sum. */
export class WeightedForest {
  private readonly vertices = new Map<Shared, Vertex>();
  private readonly top: Vertex;
  private readonly order: Component<Vertex>[];

  constructor(
    top: Found | undefined,
    private readonly network: Network,
    private readonly work: Work,
  ) {
    this.top = this.vertex(top ?? network.start);
    for (const vertex of this.vertices.values()) {
      vertex.steps = this.stepsOf(vertex);
      work.spend(KEPT * (4 + vertex.steps.length));
    }
    this.order = components([this.top], this.vertices.size, partsOf);
  }

  /** The sum over all trees. */
  weight(emptyWeight: (head: Nonterminal) => Amount): Amount {
    const known = ({ total }: Vertex) => total;
    for (const group of this.order) {
      const { members, cyclic } = group;
      let totals = members.map((member) =>
        "kind" in member.shared ? emptyWeight(member.shared) : sumOfWays(member.steps, known),
      );
      if (cyclic && members.some(({ shared }) => "items" in shared))
        totals = must(cycleSolver(group, (member) => member.steps, known))(totals);
      members.forEach((member, at) => {
        member.total = totals[at];
      });
    }
    return this.top.total;
  }

  /** The tree that weighs most, as its nodes in preorder. */
  likeliest(): TreeNode[] {
    // Going round a cycle loses weight, so this settles.
    for (const { members, cyclic } of this.order)
      for (let again = true; again; ) again = members.filter((member) => this.improve(member)).length > 0 && cyclic;
    const nodes: TreeNode[] = [];
    const pending = [{ symbol: this.network.grammar.start, vertex: this.top as Vertex | undefined, depth: 0 }];
    let from = 0;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { symbol, vertex, depth } = next;
      this.work.spend(4 * KEPT);
      if (!vertex) {
        const to = from + this.network.placesOf(symbol).length;
        nodes.push({ symbol, production: undefined, depth, from, to });
        from = to;
        continue;
      }
      const { production, parts } = must(vertex.best);
      const children = "items" in vertex.shared ? childrenOf(parts[0]) : [...parts];
      for (const part of must(production).body.toReversed())
        pending.push({ symbol: part, vertex: isNonterminal(part) ? children.pop() : undefined, depth: depth + 1 });
      nodes.push({
        symbol,
        production,
        depth,
        from,
        to: "items" in vertex.shared ? vertex.shared.column.position : from,
      });
    }
    return nodes;
  }

  private improve(vertex: Vertex): boolean {
    const before = vertex.score;
    for (const step of vertex.steps) {
      // A tree of astronomic size must still beat having none.
      const floor = step.factor > 0 && step.parts.every(({ best }) => best) ? -Number.MAX_VALUE : -Infinity;
      const score = Math.max(floor, Math.log(step.factor) + sum(step.parts, (part) => part.score));
      if (score > vertex.score) [vertex.score, vertex.best] = [score, step];
      this.work.spend(1);
    }
    return vertex.score > before;
  }

  private vertex(shared: Shared): Vertex {
    const { vertices } = this;
    return cached(vertices, shared, () => ({
      id: vertices.size,
      shared,
      steps: [],
      total: NOTHING,
      score: -Infinity,
      best: undefined,
    }));
  }

  private stepsOf({ shared }: Vertex): Step[] {
    const step = (production: Production, parts: readonly Shared[]) => ({
      factor: weightOf(production),
      parts: parts.map((part) => this.vertex(part)),
      production,
    });
    if ("items" in shared)
      return shared.items.flatMap((item) => must(item.prefix.ends).map((end) => step(end, [item])));
    if ("kind" in shared)
      return shared.bodies.flatMap(({ prefix, production }) =>
        prefix.shortest > 0 ? [] : step(production, callsOf(prefix)),
      );
    const { last } = shared.prefix;
    // A class shares its weight equally among its characters.
    const factor = last?.kind === "terminal" ? 1 / sum(last.letters, ({ weight }) => weight) : 1;
    const steps: Step[] = [];
    for (let link: Link | undefined = shared; link; link = link.other) {
      const before = link.before && this.vertex(link.before);
      const child = last?.kind === "nonterminal" && this.vertex(link.child ?? last);
      steps.push({ factor, parts: before ? (child ? [before, child] : [before]) : [] });
    }
    return steps;
  }
}

function partsOf({ steps }: Vertex): Vertex[] {
  const all: Vertex[] = [];
  for (const { parts } of steps) pushAll(all, parts);
  return all;
}

function callsOf(prefix: Prefix): Nonterminal[] {
  const calls: Nonterminal[] = [];
  for (let at: Prefix | undefined = prefix; at; at = at.before)
    if (at.last?.kind === "nonterminal") calls.push(at.last);
  return calls.reverse();
}

/** What the nonterminals of a body derive in its likeliest derivation. */
function childrenOf(item: Vertex): Vertex[] {
  const children: Vertex[] = [];
  for (let [before, child] = must(item.best).parts; before; [before, child] = must(before.best).parts)
    if (child) children.push(child);
  return children.reverse();
}
