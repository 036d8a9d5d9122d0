import type { Letter } from "../../analysis/alphabet";
import type { Network, Node, Nonterminal, Terminal } from "../network";
import type { Work } from "../work";

const MOST_BYTES = 96_000_000;

class NodeSet {
  private readonly bits: Int32Array;

  constructor(count: number) {
    this.bits = new Int32Array((count >> 5) + 1);
  }

  has({ id }: Node): boolean {
    return (this.bits[id >> 5] & (1 << id)) !== 0;
  }

  /** Whether the node is new. */
  add(node: Node): boolean {
    if (this.has(node)) return false;
    this.bits[node.id >> 5] |= 1 << node.id;
    return true;
  }
}

/** What the next letter allows. Leaving out the rest makes right recursion linear, and wide grammars cheap. */
export interface Lookahead {
  /** The nonterminals with a word that begins with the letter. */
  readonly begun: NodeSet;
  /** The prefixes that the letter can follow. */
  readonly followed: NodeSet;
}

function lookahead(network: Network, letter: Letter | undefined, work: Work): Lookahead {
  const [begun, followed] = [new NodeSet(network.nodes.length), new NodeSet(network.nodes.length)];
  const beginners: (Terminal | Nonterminal)[] = [...((letter && network.terminalsOf.get(letter)) ?? [])];
  const pending: Node[] = [];
  let steps = network.nodes.length >> 7;
  const follow = (node: Node) => {
    steps++;
    if (followed.add(node)) pending.push(node);
  };
  if (!letter) follow(network.start);
  for (const { uses } of beginners) {
    for (const { before, head } of uses) {
      if (before) follow(before);
      if (before?.shortest === 0 && begun.add(head)) beginners.push(head);
    }
  }
  for (const node of pending) {
    if (node.kind === "nonterminal") for (const { prefix } of node.bodies) follow(prefix);
    else if (node.kind === "prefix" && node.last?.kind === "nonterminal") {
      follow(node.last);
      if (node.before && node.last.shortest === 0) follow(node.before);
    }
  }
  work.spend(steps);
  return { begun, followed };
}

/** Gives the lookahead of a letter, or of the end of a word, computed when it is first met. */
export function lookaheads(network: Network): (letter: Letter | undefined, work: Work) => Lookahead {
  const known = new Map<Letter | undefined, Lookahead>();
  return (letter, work) => {
    let found = known.get(letter);
    if (!found) {
      if ((known.size * network.nodes.length) / 4 > MOST_BYTES) known.clear();
      found = lookahead(network, letter, work);
      known.set(letter, found);
    }
    return found;
  };
}
