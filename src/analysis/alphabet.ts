import { type CharSet, cardinality, charSet, classText, type Range, subtract } from "../grammar/charset";
import type { Grammar } from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";
import { floorIndex } from "../support/ascending";
import { append, cached, groupBy, must } from "../support/collections";
import { codePoint, isOneCharacter } from "../support/escapes";

/** One place of a word as a user writes it. */
export type Token = Pick<Sym, "kind" | "name">;

/** A token, or with a `set` all the characters that no terminal tells apart. */
export interface Letter extends Token {
  /** Counts from 0, in the order in which words are listed. */
  readonly id: number;
  readonly set?: CharSet;
  /** How many tokens it stands for. */
  readonly weight: number;
}

export type Word = readonly Letter[];

/** Stands for any token that no grammar of the alphabet has. */
export const STRANGER: Letter = { id: -1, kind: "literal", name: "", weight: 1 };

const SURROGATES: CharSet = [[0xd800, 0xdfff]];

/** No text holds half of a surrogate pair, so a class matches one only if it has nothing else. */
function matchable(set: CharSet): CharSet {
  const rest = subtract(set, SURROGATES);
  return rest.length > 0 ? rest : set;
}

/** Cuts sets into the largest pieces that lie wholly inside or outside each. A piece lists the sets that hold it. */
function partition(sets: readonly CharSet[]): { set: CharSet; owners: number[] }[] {
  const cuts = [...new Set(sets.flat().flatMap(([first, last]) => [first, last + 1]))].sort((a, b) => a - b);
  const owners = cuts.map((): number[] => []);
  sets.forEach((set, index) => {
    for (const [first, last] of set)
      for (let at = floorIndex(cuts, first); cuts[at] <= last; at++) owners[at].push(index);
  });
  const held = [...cuts.keys()].filter((at) => owners[at].length > 0);
  return [...groupBy(held, (at) => owners[at].join()).values()].map((places) => ({
    set: charSet(places.map((at): Range => [cuts[at], cuts[at + 1] - 1])),
    owners: owners[places[0]],
  }));
}

/**
 * The letters that the words of some grammars are made of. Classes that overlap are cut into disjoint letters, so
 * `[a-c]` and `"a" | "b" | "c"` have the same words. With `chars`, a literal takes one place for each character.
 */
export class Alphabet {
  readonly letters: Letter[] = [];
  private readonly choices = new Map<string, Letter[]>();
  private readonly starts: number[];
  private readonly ranges: { range: Range; letter: Letter }[] = [];

  /** `aliases` gives, for the name of an external symbol, the name of another that it is to match. */
  constructor(
    grammars: readonly Grammar[],
    readonly chars = false,
    private readonly aliases: ReadonlyMap<string, string> = new Map(),
  ) {
    const sets = new Map<string, CharSet>();
    const whole = new Map<string, Token>();
    for (const symbol of grammars.flatMap(({ symbols }) => symbols.all)) {
      for (const token of symbol.kind === "nonterminal" ? [] : this.tokensOf(symbol)) {
        const point = codePoint(token.name);
        if (symbol.set) sets.set(keyOf(token), matchable(symbol.set));
        else if (token.kind === "literal" && isOneCharacter(token.name)) sets.set(keyOf(token), [[point, point]]);
        else whole.set(keyOf(token), token);
      }
    }
    const keys = [...sets.keys()];
    const pieces = partition([...sets.values()]).map(({ set, owners }) => {
      const [first, weight] = [String.fromCodePoint(set[0][0]), cardinality(set)];
      const token: Token = weight === 1 ? { kind: "literal", name: first } : { kind: "class", name: classText(set) };
      return { token, set, weight, order: `0${first}`, owners: owners.map((at) => keys[at]) };
    });
    const others = [...whole].map(([key, token]) => {
      const order = `${Number(token.kind === "external")}${token.name}`;
      return { token, set: undefined, weight: 1, order, owners: [key] };
    });
    for (const { token, set, weight, owners } of [...pieces, ...others].sort((a, b) => (a.order < b.order ? -1 : 1))) {
      const letter = { id: this.letters.length, kind: token.kind, name: token.name, set, weight };
      this.letters.push(letter);
      for (const key of owners) append(this.choices, key, letter);
      for (const range of set ?? []) this.ranges.push({ range, letter });
    }
    this.starts = this.ranges.sort((a, b) => a.range[0] - b.range[0]).map(({ range }) => range[0]);
  }

  /** For each place that a terminal takes in a word, the letters that it matches there. Equal lists are one object. */
  places(terminal: Sym): Word[] {
    return this.tokensOf(terminal).map((token) => cached(this.choices, keyOf(token), () => []));
  }

  letterOf(token: Token): Letter {
    if (token.kind !== "literal" || !isOneCharacter(token.name)) return this.choices.get(keyOf(token))?.[0] ?? STRANGER;
    const point = codePoint(token.name);
    const found = this.ranges[floorIndex(this.starts, point)];
    return found && point <= found.range[1] ? found.letter : STRANGER;
  }

  private tokensOf({ kind, name }: Sym): Token[] {
    if (kind === "external") return [{ kind, name: this.aliases.get(name) ?? name }];
    return kind === "literal" && this.chars ? [...name].map((char) => ({ kind, name: char })) : [{ kind, name }];
  }
}

function keyOf({ kind, name }: Token): string {
  return kind[0] + name;
}

/** For a class, how many characters lie before each of its ranges. */
const STARTS = new WeakMap<CharSet, number[]>();

/** The token at an index below a letter's weight. */
export function tokenAt(letter: Letter, index: number): Token {
  if (letter.weight === 1) return letter;
  const set = must(letter.set);
  const starts = cached(STARTS, set, () => {
    const totals = [0];
    for (const [first, last] of set) totals.push(totals[totals.length - 1] + last - first + 1);
    return totals;
  });
  const at = floorIndex(starts, index);
  return { kind: "literal", name: String.fromCodePoint(set[at][0] + index - starts[at]) };
}

/** A token of a letter, one that is easy to read if there is any. */
export function typicalToken(letter: Letter): Token {
  for (const [from, to] of [
    [0x61, 0x7a],
    [0x21, 0x7e],
    [0xa1, Infinity],
  ]) {
    const range = letter.set?.find(([first, last]) => last >= from && first <= to);
    if (range) return { kind: "literal", name: String.fromCodePoint(Math.max(from, range[0])) };
  }
  return tokenAt(letter, 0);
}
