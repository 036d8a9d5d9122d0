/** Two grammars as the proofs see them: one table of numbered symbols, over letters that do not overlap. */

import type { Alphabet, Letter, Word } from "../../../analysis/alphabet";
import { isMadeOf, productive } from "../../../analysis/derivable";
import { type Grammar, ruleOf } from "../../../grammar/grammar";
import { isNonterminal, type Sym } from "../../../grammar/symbols";
import { append, cached } from "../../../support/collections";
import { quote, visible } from "../../../support/escapes";

/** A sequence of symbols, each as its place in the table. */
export type Form = readonly number[];

export interface Entry {
  /** For a person. */
  readonly name: string;
  /** None for a letter. Every body derives some word, so only a start can have no bodies. */
  readonly bodies?: readonly Form[];
  /** The grammar that a nonterminal is from. A class, whose bodies are its letters, is from both. */
  readonly side?: 0 | 1;
  /** Whether it stands for the words of the nonterminal of its name, but the empty one. */
  readonly isSolid?: boolean;
  /** A letter lacks this where it stands for a rule that has been set aside. */
  readonly letter?: Letter;
}

export interface Pair {
  readonly entries: readonly Entry[];
  readonly starts: readonly [number, number];
}

/** Only what the starts reach and what derives a word is taken. With `addsEmpty`, both sides gain the empty word. */
export function pairOf(grammars: readonly Grammar[], alphabet: Alphabet, addsEmpty = false): Pair {
  const entries: Entry[] = [];
  const add = (entry: Entry) => entries.push(entry) - 1;
  const [letters, classes] = [new Map<Letter, number>(), new Map<Word, number>()];
  const nameOf = ({ kind, name }: Letter) => (kind === "external" ? `<${name}>` : name);
  const letterAt = (letter: Letter) => cached(letters, letter, () => add({ name: nameOf(letter), letter }));
  const [first, second] = grammars.map((grammar, at) => {
    const [side, alive] = [at as 0 | 1, productive(grammar)];
    const rules = new Map<Sym, { at: number; bodies: Form[] }>();
    const spell = (symbol: Sym): number[] => {
      if (!isNonterminal(symbol))
        return alphabet
          .places(symbol)
          .map((place) =>
            place.length === 1
              ? letterAt(place[0])
              : cached(classes, place, () => add({ name: symbol.name, bodies: place.map((each) => [letterAt(each)]) })),
          );
      const rule = cached(rules, symbol, () => {
        const bodies: Form[] = [];
        return { at: add({ name: symbol.name, bodies, side }), bodies };
      });
      return [rule.at];
    };
    const [start] = spell(grammar.start);
    for (const [head, { bodies }] of rules)
      for (const production of ruleOf(grammar, head))
        if (isMadeOf(alive, production)) bodies.push(production.body.flatMap(spell));
    return addsEmpty
      ? add({ name: `${grammar.start.name}?`, bodies: alive.has(grammar.start) ? [[start], []] : [[]], side })
      : start;
  });
  return { entries, starts: [first, second] };
}

const MARKS = ["₁", "₂"];

/** A nonterminal is marked with the number of its grammar. */
export function spell({ entries }: Pick<Pair, "entries">, form: Form): string {
  const nameAt = (at: number) => {
    const { name, side, letter, isSolid } = entries[at];
    if (side !== undefined) return visible(name) + MARKS[side] + (isSolid ? "⁺" : "");
    return letter?.kind === "literal" && /[\s'"ε⊆⇒=|₁₂]/.test(name) ? quote(name) : visible(name);
  };
  return form.map(nameAt).join(" ") || "ε";
}

/** The symbols that derive the empty word. */
export function emptiesOf({ entries }: Pick<Pair, "entries">): Set<number> {
  const users = new Map<number, { head: number; left: number }[]>();
  const empties = new Set<number>();
  entries.forEach(({ bodies = [] }, head) => {
    for (const body of bodies) {
      const count = { head, left: body.length };
      if (body.length === 0) empties.add(head);
      for (const symbol of body) append(users, symbol, count);
    }
  });
  for (const symbol of empties)
    for (const count of users.get(symbol) ?? []) if (--count.left === 0) empties.add(count.head);
  return empties;
}
