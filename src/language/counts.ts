import { components } from "../analysis/components";
import { sum } from "../support/collections";
import type { Network, Node } from "./network";
import { KEPT, type Work } from "./work";

/** A number of derivations: a whole number, or `INFINITE`. */
export type Count = bigint;
export const INFINITE: Count = -1n;

export function plus(a: Count, b: Count): Count {
  return a < 0n || b < 0n ? INFINITE : a + b;
}

export function times(a: Count, b: Count): Count {
  return a === 0n || b === 0n ? 0n : a < 0n || b < 0n ? INFINITE : a * b;
}

export function countText(count: Count): string {
  return count === INFINITE ? "infinite" : String(count);
}

/** The nodes that can derive all of a node's word. */
function wholeParts(node: Node): Node[] {
  if (node.kind === "nonterminal") return node.bodies.map(({ prefix }) => prefix);
  if (node.kind === "terminal" || !node.before || !node.last) return [];
  return [...(node.last.shortest === 0 ? [node.before] : []), ...(node.before.shortest === 0 ? [node.last] : [])];
}

/** How many derivations each node has of each length. A class counts once for each of its characters. */
export class Counts {
  /** For each node, its counts by length, and the lengths at which they are not 0. */
  private readonly rows: { readonly counts: Count[]; readonly lengths: number[] }[];
  private readonly order: ReturnType<typeof components<Node>>;
  private filled = 0;
  /** What a product costs, which grows with the numbers. */
  private price = 1;

  constructor(
    readonly network: Network,
    private readonly work: Work,
  ) {
    this.rows = network.nodes.map(() => ({ counts: [], lengths: [] }));
    this.order = components(network.nodes, network.nodes.length, wholeParts);
  }

  of(node: Node, length: number): Count {
    while (this.filled <= length) this.fill(this.filled++);
    return this.known(node, length);
  }

  /** The lengths, among those filled in so far, at which a node has words. */
  lengthsOf(node: Node): readonly number[] {
    return this.rows[node.id].lengths;
  }

  private known(node: Node, length: number): Count {
    return this.rows[node.id].counts[length] ?? 0n;
  }

  private fill(length: number): void {
    let largest = 0n;
    for (const { members, cyclic } of this.order) {
      // The members of a cycle derive each other, so a word of any one has no end of derivations in all.
      const isEndless = cyclic && members.some((node) => this.compute(node, length) !== 0n);
      for (const node of members) {
        const count = isEndless ? INFINITE : cyclic ? 0n : this.compute(node, length);
        if (count === 0n) continue;
        const { counts, lengths } = this.rows[node.id];
        counts[length] = count;
        lengths.push(length);
        if (count > largest) largest = count;
        this.work.spend(KEPT / 2 + this.price);
      }
    }
    this.work.spend(this.order.length);
    this.price = Math.max(this.price, 1 + (largest.toString(16).length >> 7));
  }

  private compute(node: Node, length: number): Count {
    if (length < node.shortest) return 0n;
    if (node.kind === "terminal") return length === 1 ? BigInt(sum(node.letters, ({ weight }) => weight)) : 0n;
    let total = 0n;
    if (node.kind === "nonterminal") {
      for (const { prefix } of node.bodies) total = plus(total, this.known(prefix, length));
      return total;
    }
    if (!node.before || !node.last) return length === 0 ? 1n : 0n;
    const isSparser = this.lengthsOf(node.before).length < this.lengthsOf(node.last).length;
    const [few, many] = isSparser ? [node.before, node.last] : [node.last, node.before];
    const lengths = this.lengthsOf(few);
    // Where both factors are long, a product costs more than their length.
    const shorter = (this.price * (lengths.at(-1) ?? 0)) / Math.max(1, length);
    this.work.spend(lengths.length * this.price * (1 + (shorter >> 3)));
    for (const part of lengths) total = plus(total, times(this.known(few, part), this.known(many, length - part)));
    return total;
  }
}
