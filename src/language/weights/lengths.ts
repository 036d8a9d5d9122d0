import { components } from "../../analysis/components";
import { emptyWeights, endlessSum, weighty } from "../../analysis/weights/totals";
import { type Grammar, perGrammar, ruleOf, weightOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { lazy, must, reach } from "../../support/collections";
import type { Network, Node, Prefix } from "../network";
import { KEPT, type Work } from "../work";
import { type Amount, added, amount, inUnits, NOTHING, product } from "./amount";
import { cycleSolver, sumOfWays, type Way } from "./sums";

/** With only the productions that give some word some weight, so that its words are those that weigh something. */
export const positivePart = perGrammar((grammar): Grammar => {
  const alive = weighty(grammar);
  const live = (head: Sym) =>
    ruleOf(grammar, head).filter(
      (each) => weightOf(each) > 0 && each.body.every((s) => !isNonterminal(s) || alive.has(s)),
    );
  const used = reach([grammar.start], (head) => live(head).flatMap(({ body }) => body.filter(isNonterminal)));
  return {
    ...grammar,
    rules: new Map([...grammar.rules.keys()].map((head) => [head, used.has(head) ? live(head) : []])),
  };
});

/** What all the words of each length weigh, for each node of a positive part. Making one refuses an endless sum. */
export class LengthWeights {
  readonly hasCycles: boolean;
  /** For each node, its weights by length, and the lengths above 0 at which it has any. */
  private readonly rows: { readonly weights: Amount[]; readonly lengths: number[] }[];
  private readonly order: { members: readonly Node[]; solve?: (direct: Amount[]) => Amount[] }[];
  private filled = 1;

  constructor(readonly network: Network) {
    const { nodes, grammar } = network;
    const empties = emptyWeights(grammar);
    this.rows = nodes.map(() => ({ weights: [], lengths: [] }));
    for (const node of nodes)
      if (node.kind === "nonterminal") this.rows[node.id].weights[0] = amount(empties[node.symbol.id]);
    for (const node of nodes) {
      if (node.kind !== "prefix") continue;
      const { before, last } = node;
      this.rows[node.id].weights[0] = before && last ? product(this.of(before, 0), this.of(last, 0)) : amount(1);
    }
    const groups = components(nodes, nodes.length, (node) => this.wholeWays(node).map(({ parts }) => parts[0]));
    this.hasCycles = groups.some(({ cyclic }) => cyclic);
    const fed = lazy(() => lettered(network));
    this.order = groups.map((group) => {
      const { members, cyclic } = group;
      // A cycle that derives only the empty word is summed already.
      if (!cyclic || !fed().has(members[0])) return { members };
      const solve = cycleSolver(
        group,
        (node) => this.wholeWays(node),
        () => NOTHING,
      );
      if (solve) return { members, solve };
      throw endlessSum(grammar, must(members.find((node) => node.kind === "nonterminal")).symbol, "each word");
    });
  }

  /** Of a length that has been filled in. */
  of(node: Node, length: number): Amount {
    return this.rows[node.id].weights[length] ?? NOTHING;
  }

  fillTo(most: number, work: Work): void {
    for (; this.filled <= most; this.filled++) {
      const length = this.filled;
      for (const { members, solve } of this.order) {
        const direct = members.map((node) => this.compute(node, length, work));
        (solve?.(direct) ?? direct).forEach((weight, at) => {
          if (weight.digits === 0) return;
          this.rows[members[at].id].weights[length] = weight;
          this.rows[members[at].id].lengths.push(length);
          work.spend(KEPT);
        });
      }
      work.spend(this.rows.length);
    }
  }

  /** How many of a prefix's letters its last symbol may take. Most splits are near an end, so those come first. */
  *splits({ before, last }: Prefix, length: number): Generator<[part: number, weight: Amount]> {
    if (!before || !last) return;
    const [early, late] = [before, last].map(({ id }) => this.rows[id].lengths);
    const few = early.length < late.length ? early : late;
    const split = (taken: number): [number, Amount] => {
      const part = few === late ? taken : length - taken;
      return [part, product(this.of(before, length - part), this.of(last, part))];
    };
    yield split(0);
    for (let turn = 0; turn < few.length; turn++) {
      const taken = few[turn % 2 === 0 ? turn / 2 : few.length - (turn + 1) / 2];
      if (taken <= length) yield split(taken);
    }
  }

  /** The ways in which one part derives all of a node's word. */
  private wholeWays(node: Node): Way<Node>[] {
    if (node.kind === "nonterminal")
      return node.bodies.map(({ prefix, production }) => ({ factor: weightOf(production), parts: [prefix] }));
    if (node.kind === "terminal" || !node.before || !node.last) return [];
    const way = (part: Node, empty: Node) => ({ factor: inUnits(this.of(empty, 0), 0), parts: [part] });
    return [way(node.before, node.last), way(node.last, node.before)].filter(({ factor }) => factor > 0);
  }

  private compute(node: Node, length: number, work: Work): Amount {
    if (length < node.shortest) return NOTHING;
    if (node.kind === "terminal") return amount(length === 1 ? 1 : 0);
    if (node.kind === "nonterminal") return sumOfWays(this.wholeWays(node), (part) => this.of(part, length));
    let total = NOTHING;
    for (const [, weight] of this.splits(node, length)) {
      total = added(total, weight);
      work.spend(4);
    }
    return total;
  }
}

/** The nodes that have a word other than the empty one. */
function lettered({ nodes }: Network): Set<Node> {
  return reach<Node>(
    nodes.filter(({ kind }) => kind === "terminal"),
    (node) =>
      node.kind === "prefix" ? [...(node.calls?.values() ?? []), ...(node.ends ? [node.head] : [])] : node.uses,
  );
}
