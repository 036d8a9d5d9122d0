import { type Body, entries, type Grammar, type Production } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { append, groupBy, must } from "../support/collections";
import type { Alphabet, Letter } from "./alphabet";
import { components } from "./components";
import { corners } from "./corners";
import { type Members, reachable } from "./derivable";

/** A set of letters: bit 0 is the end of the word, and the others follow the letters' ids. */
type Bits = bigint;
const END: Bits = 1n;

export interface Lookaheads {
  readonly letters: readonly Letter[];
  readonly end: boolean;
}

/** The cells of a row of the LL(1) table that hold the same productions. With several, they are a conflict. */
export interface Cells extends Lookaheads {
  readonly productions: readonly Production[];
}

/** A set that holds its own bits and those of its parts. */
interface Union {
  readonly id: number;
  bits: Bits;
  readonly parts: Union[];
}

function placesOf(bits: Bits): number[] {
  const digits = bits.toString(16);
  const places: number[] = [];
  for (const { 0: digit, index } of digits.matchAll(/[^0]/g)) {
    const value = Number.parseInt(digit, 16);
    for (let bit = 3; bit >= 0; bit--) if (value & (1 << bit)) places.push(4 * (digits.length - 1 - index) + bit);
  }
  return places.reverse();
}

/**
 * FIRST(A) holds the letters that begin something that A derives. FOLLOW(A) holds those that come after A in something
 * that an entry point derives. Both are unions over a graph, which is solved a component at a time.
 */
export class Prediction {
  private readonly unions: Union[] = [];
  private readonly firsts: Union[];
  private readonly follows: Union[];

  /** `spend` is told the cost of each step, so that it can stop work that is too large. */
  constructor(
    private readonly grammar: Grammar,
    private readonly alphabet: Alphabet,
    private readonly empties: Members,
    private readonly spend: (steps: number) => void,
  ) {
    const opening = (terminal: Sym) =>
      alphabet.places(terminal)[0].reduce((bits, { id }) => this.join(bits, 2n << BigInt(id)), 0n);
    this.firsts = grammar.symbols.all.map((symbol) => this.union(isNonterminal(symbol) ? 0n : opening(symbol)));
    this.follows = grammar.symbols.all.map(() => this.union(0n));
    for (const { id } of entries(grammar)) this.follows[id].bits = END;
    const used = reachable(grammar, entries(grammar));
    for (const [head, rule] of grammar.rules) {
      for (const { body } of rule) {
        for (const { id } of corners(body, empties)) this.firsts[head.id].parts.push(this.firsts[id]);
        if (used.has(head)) this.addFollows(head, body);
      }
    }
    for (const { members } of components(this.unions, this.unions.length, ({ parts }) => parts)) {
      let bits = 0n;
      for (const member of members)
        for (const part of new Set([member, ...member.parts])) bits = this.join(bits, part.bits);
      for (const member of members) member.bits = bits;
    }
  }

  first(symbol: Sym): Lookaheads {
    return this.listed(placesOf(this.firsts[symbol.id].bits));
  }

  follow(symbol: Sym): Lookaheads {
    return this.listed(placesOf(this.follows[symbol.id].bits));
  }

  conflicts(): Cells[] {
    return this.cells(2);
  }

  /** The cells of the LL(1) table that hold at least `least` productions, those with the same ones taken together. */
  cells(least: 1 | 2): Cells[] {
    return [...this.grammar.rules.values()].flatMap((rule) => {
      const predicted = rule.length >= least ? rule.map((production) => this.predicts(production)) : [];
      let [seen, twice] = [0n, 0n];
      for (const bits of predicted) [seen, twice] = [this.join(seen, bits), twice | (seen & bits)];
      const wanted = least === 1 ? seen : twice;
      const cells = new Map<number, number[]>();
      predicted.forEach((bits, at) => {
        const places = wanted === 0n ? [] : placesOf(bits & wanted);
        this.spend(4 * places.length);
        for (const place of places) append(cells, place, at);
      });
      return [...groupBy(cells.keys(), (place) => must(cells.get(place)).join()).values()].map((places) => ({
        ...this.listed(places),
        productions: must(cells.get(places[0])).map((at) => rule[at]),
      }));
    });
  }

  private addFollows(head: Sym, body: Body): void {
    let after = this.follows[head.id];
    for (let at = body.length - 1; at >= 0; at--) {
      const symbol = body[at];
      if (isNonterminal(symbol)) this.follows[symbol.id].parts.push(after);
      after = this.empties.has(symbol) ? this.union(0n, this.firsts[symbol.id], after) : this.firsts[symbol.id];
    }
  }

  private predicts({ head, body }: Production): Bits {
    const own = body.every((symbol) => this.empties.has(symbol)) ? this.follows[head.id].bits : 0n;
    return corners(body, this.empties).reduce((bits, { id }) => this.join(bits, this.firsts[id].bits), own);
  }

  private union(bits: Bits, ...parts: Union[]): Union {
    return this.unions[this.unions.push({ id: this.unions.length, bits, parts }) - 1];
  }

  private join(a: Bits, b: Bits): Bits {
    this.spend(1 + (this.alphabet.letters.length >> 5));
    return a === 0n ? b : b === 0n ? a : a | b;
  }

  private listed(places: readonly number[]): Lookaheads {
    this.spend(16 * places.length);
    const letters = places.filter((place) => place > 0).map((place) => this.alphabet.letters[place - 1]);
    return { letters, end: places[0] === 0 };
  }
}
