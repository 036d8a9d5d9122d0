/** The letters at the two edges of each symbol, from which an LL(1) conflict can be seen inside one rule. */

import type { Alphabet, Letter } from "../../analysis/alphabet";
import { ruleComponents } from "../../analysis/components";
import { corners } from "../../analysis/corners";
import { type Members, nullable } from "../../analysis/derivable";
import { charSet, subtract } from "../../grammar/charset";
import { type Body, type Grammar, ruleOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { cached } from "../../support/collections";

/** A set of letters, by their ids. */
export type Bits = bigint;
const bitOf = ({ id }: Letter): Bits => 1n << BigInt(id);

export class Edges {
  readonly empties: Members;
  /** A nonterminal ranks above all that it can begin with. */
  readonly ranks = new Map<Sym, number>();
  private readonly firsts = new Map<Sym, Bits>();
  private readonly sequels = new Map<Sym, Bits>();

  constructor(
    private readonly grammar: Grammar,
    private readonly alphabet: Alphabet,
  ) {
    this.empties = nullable(grammar);
    const solve = (sets: Map<Sym, Bits>, pick: (body: Body) => Body, bitsOf: (symbol: Sym) => Bits) => {
      const parts = (head: Sym) => ruleOf(grammar, head).flatMap(({ body }) => pick(body));
      for (const { members } of ruleComponents(grammar, (head) => parts(head).filter(isNonterminal))) {
        const bits = [...members, ...members.flatMap(parts)].reduce((all, each) => all | bitsOf(each), 0n);
        for (const member of members) sets.set(member, bits);
      }
    };
    solve(
      this.firsts,
      (body) => corners(body, this.empties),
      (symbol) => this.firstOf(symbol),
    );
    for (const symbol of this.firsts.keys()) if (isNonterminal(symbol)) this.ranks.set(symbol, this.ranks.size);
    solve(
      this.sequels,
      (body) => corners(body.toReversed(), this.empties),
      (symbol) => this.sequel(symbol) | (this.empties.has(symbol) ? this.firstOf(symbol) : 0n),
    );
  }

  first(body: Body): Bits {
    return corners(body, this.empties).reduce((bits, symbol) => bits | this.firstOf(symbol), 0n);
  }

  /** The letters with which a symbol may go on at a point where it may also end. None of them may follow it. */
  sequel(symbol: Sym): Bits {
    return this.sequels.get(symbol) ?? 0n;
  }

  /** A terminal as alternatives that set the letters in `shared` apart, or nothing if it has no parts. */
  split(terminal: Sym, shared: Bits): Body[] | undefined {
    const { symbols } = this.grammar;
    const [head, ...tail] = terminal.name;
    if (terminal.kind === "literal" && this.alphabet.chars && tail.length > 0)
      return [[head, tail.join("")].map((text) => symbols.intern("literal", text))];
    const letters = terminal.set ? this.lettersOf(terminal) : [];
    if (letters.length < 2) return undefined;
    const isShared = (letter: Letter) => (bitOf(letter) & shared) !== 0n;
    return [...letters.filter(isShared).map((letter) => [letter]), letters.filter((letter) => !isShared(letter))]
      .filter(({ length }) => length > 0)
      .map((part) => [symbols.characterClass(charSet(part.flatMap(({ set = [] }) => set)))]);
  }

  private firstOf(symbol: Sym): Bits {
    if (isNonterminal(symbol)) return this.firsts.get(symbol) ?? 0n;
    return cached(this.firsts, symbol, () => this.lettersOf(symbol).reduce((bits, each) => bits | bitOf(each), 0n));
  }

  /** The alphabet does not know the terminals that `split` makes, but they are made of its letters. */
  private lettersOf({ kind, name, set }: Sym): Letter[] {
    if (set) return this.alphabet.letters.filter((letter) => letter.set && subtract(letter.set, set).length === 0);
    return [this.alphabet.letterOf({ kind, name: kind === "literal" && this.alphabet.chars ? [...name][0] : name })];
  }
}
