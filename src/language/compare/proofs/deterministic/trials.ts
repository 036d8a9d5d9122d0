/** Test cases, which keep the search from arguing claims that are false. No proof rests on them. */

import { cached } from "../../../../support/collections";
import { KEPT, type Work } from "../../../work";
import { shortestWords } from "../rules";
import { type Derivatives, packed, SEPARATOR, type Union } from "./derivatives";

/** How deep a sample departs from the shortest derivation, and how many are kept beside one for each body. */
const [DEPTH, SAMPLES] = [3, 7];
/** A word is given the benefit of the doubt once it can be read in more ways than this. */
const WIDEST = 48;

interface Position {
  readonly union: Union;
  readonly next: Map<string, Position>;
}

const shortFirst = (words: Iterable<string>) => [...new Set(words)].sort((a, b) => a.length - b.length);

export class Trials {
  private readonly shortest: Map<number, string>;
  private readonly ofSymbol = new Map<number, string[]>();
  private readonly ofForm = new Map<string, string[]>();
  private readonly positions = new Map<string, Position>();

  constructor(
    private readonly derivatives: Derivatives,
    private readonly work: Work,
  ) {
    this.shortest = shortestWords(derivatives.rules, work);
  }

  /** Some words of a form, short ones first. */
  words(form: string): string[] {
    return cached(this.ofForm, form, () => shortFirst(this.varied(form, DEPTH)));
  }

  /** What is left of a union after a word, unless that is too much to keep. */
  after(union: Union, word: string): Union | undefined {
    return this.walk(this.positionOf(union), word);
  }

  passes(left: string, right: Union): boolean {
    if (right.includes(left)) return true;
    const start = this.positionOf(right);
    return this.words(left).every(
      (word) => this.walk(start, word)?.some((form) => this.derivatives.hasEmpty(form)) ?? true,
    );
  }

  private walk(start: Position, word: string): Union | undefined {
    this.work.spend(4 + 2 * word.length);
    let position = start;
    for (let at = 0; at < word.length && position.union.length > 0; at++) {
      const { union, next } = position;
      if (union.length > WIDEST) return undefined;
      position = next.get(word[at]) ?? this.positionOf(this.derivatives.after(union, word[at]));
      next.set(word[at], position);
    }
    return position.union;
  }

  private positionOf(union: Union): Position {
    const key = union.length + SEPARATOR + union.join(SEPARATOR);
    this.work.spend(2 * KEPT + key.length);
    return cached(this.positions, key, () => ({ union, next: new Map() }));
  }

  /** The shortest word, those that depart from it in one symbol, and a few that do in all. */
  private varied(form: string, depth: number): string[] {
    const choices = form.split("").map((symbol) => this.samples(symbol.charCodeAt(0), depth));
    if (choices.some(({ length }) => length === 0)) return [];
    const words: string[] = [];
    const add = (parts: string[]) => {
      this.work.spend(parts.reduce((total, { length }) => total + 2 + length, KEPT));
      words.push(parts.join(""));
    };
    const plain = choices.map(([first]) => first);
    add(plain);
    for (const [at, all] of choices.entries()) for (const word of all.slice(1)) add(plain.with(at, word));
    for (const turn of [1, 2]) add(choices.map((all) => all[turn % all.length]));
    return words;
  }

  private samples(symbol: number, depth: number): string[] {
    const [bodies, shortest] = [this.derivatives.rules[symbol], this.shortest.get(symbol)];
    if (!bodies || depth === 0) return shortest === undefined ? [] : [shortest];
    return cached(this.ofSymbol, symbol * DEPTH + depth, () => {
      const found = bodies.map((body) => this.varied(packed(body), depth - 1));
      return shortFirst([
        ...found.flatMap((words) => words.slice(0, 1)),
        ...shortFirst(found.flat()).slice(0, SAMPLES),
      ]);
    });
  }
}
