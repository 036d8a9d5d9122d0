import type { Alphabet, Letter, Word } from "../analysis/alphabet";
import { Shortest } from "../analysis/lengths";
import { type Grammar, type Production, ruleOf } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { append, cached } from "../support/collections";

interface Common {
  readonly id: number;
  /** The length of its shortest word: 0 if it is nullable. */
  readonly shortest: number;
}

/** One place of a word. */
export interface Terminal extends Common {
  readonly kind: "terminal";
  readonly letters: Word;
  /** The prefixes that end in it. */
  readonly uses: Prefix[];
}

export interface Nonterminal extends Common {
  readonly kind: "nonterminal";
  readonly symbol: Sym;
  readonly uses: Prefix[];
  /** Its whole bodies. Two productions that spell the same letters share a prefix. */
  readonly bodies: { readonly prefix: Prefix; readonly production: Production }[];
}

/** The beginning of one or more bodies of a rule: a shorter prefix and the symbol after it, or nothing at all. */
export class Prefix implements Common {
  readonly kind = "prefix";
  /** The prefixes that are one nonterminal longer, and those that are one terminal longer. */
  calls: Map<Nonterminal, Prefix> | undefined;
  scans: Map<Terminal, Prefix> | undefined;
  /** The productions of which it is the whole body. */
  ends: Production[] | undefined;
  /** The fewest letters that take it to the end of a body. */
  rest = Infinity;
  readonly shortest: number;

  constructor(
    readonly id: number,
    readonly head: Nonterminal,
    readonly before?: Prefix,
    readonly last?: Terminal | Nonterminal,
  ) {
    this.shortest = (before?.shortest ?? 0) + (last?.shortest ?? 0);
  }
}

export type Node = Terminal | Nonterminal | Prefix;

/** The useful productions of a grammar, over an alphabet, each rule as a trie. Parsing and counting both run on it. */
export class Network {
  readonly nodes: Node[] = [];
  readonly start: Nonterminal;
  readonly shortest: Shortest;
  /** In the order in which they are reached from the start. */
  readonly productions: Production[] = [];
  readonly terminalsOf = new Map<Letter, Terminal[]>();
  private readonly nonterminals = new Map<Sym, Nonterminal>();
  private readonly terminals = new Map<Word, Terminal>();
  private readonly places = new Map<Sym, Terminal[]>();

  constructor(
    readonly grammar: Grammar,
    readonly alphabet: Alphabet,
  ) {
    this.shortest = new Shortest(grammar, (terminal) => {
      const places = alphabet.places(terminal);
      return places.some((letters) => letters.length === 0) ? Infinity : places.length;
    });
    this.start = this.nonterminal(grammar.start);
    for (const [symbol, head] of this.nonterminals) {
      for (const production of ruleOf(grammar, symbol)) {
        if (this.shortest.ofBody(production.body) < Infinity) this.addBody(head, production);
      }
    }
    for (const node of this.nodes.toReversed()) {
      if (node.kind !== "prefix" || !node.before || !node.last) continue;
      node.before.rest = Math.min(node.before.rest, node.last.shortest + node.rest);
    }
  }

  /** The empty prefix of a rule. */
  root(head: Nonterminal): Prefix {
    return this.nodes[head.id + 1] as Prefix;
  }

  /** A terminal of the grammar as the places that it takes. */
  placesOf(terminal: Sym): readonly Terminal[] {
    return cached(this.places, terminal, () => this.alphabet.places(terminal).map((letters) => this.terminal(letters)));
  }

  private addBody(head: Nonterminal, production: Production): void {
    let prefix = this.root(head);
    for (const symbol of production.body) {
      if (isNonterminal(symbol)) {
        prefix.calls ??= new Map();
        prefix = this.extend(prefix, prefix.calls, this.nonterminal(symbol));
        continue;
      }
      for (const terminal of this.placesOf(symbol)) {
        prefix.scans ??= new Map();
        prefix = this.extend(prefix, prefix.scans, terminal);
      }
    }
    prefix.ends = [...(prefix.ends ?? []), production];
    prefix.rest = 0;
    head.bodies.push({ prefix, production });
    this.productions.push(production);
  }

  private extend<Last extends Terminal | Nonterminal>(before: Prefix, longer: Map<Last, Prefix>, last: Last): Prefix {
    return cached(longer, last, () => {
      const prefix = this.add(new Prefix(this.nodes.length, before.head, before, last));
      last.uses.push(prefix);
      return prefix;
    });
  }

  private nonterminal(symbol: Sym): Nonterminal {
    return cached(this.nonterminals, symbol, () => {
      const [id, shortest] = [this.nodes.length, this.shortest.of(symbol)];
      const head = this.add<Nonterminal>({ kind: "nonterminal", id, shortest, symbol, uses: [], bodies: [] });
      this.add(new Prefix(id + 1, head));
      return head;
    });
  }

  private terminal(letters: Word): Terminal {
    return cached(this.terminals, letters, () => {
      const terminal = this.add<Terminal>({ kind: "terminal", id: this.nodes.length, shortest: 1, letters, uses: [] });
      for (const letter of letters) append(this.terminalsOf, letter, terminal);
      return terminal;
    });
  }

  private add<T extends Node>(node: T): T {
    this.nodes.push(node);
    return node;
  }
}
