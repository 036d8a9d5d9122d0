/** Looks for a word that only one of two grammars derives, or that they weigh differently. */
import type { Word } from "../../analysis/alphabet";
import { compare } from "../../grammar/compare";
import type { Production } from "../../grammar/grammar";
import { ifAffordable } from "../../support/limits";
import { listWords } from "../generate/list";
import { Random } from "../generate/random";
import type { Network } from "../network";
import { treeOf } from "../parse/forest";
import { Parser } from "../parse/parser";
import type { Balance } from "../weights/scale";
import type { Work } from "../work";
import { Probes } from "./probes";

export type Side = 0 | 1;

export interface Witness {
  readonly word: Word;
  /** The grammar that derives it. */
  readonly side: Side;
}

const SIDES: readonly Side[] = [0, 1];
const RANDOM_WORDS = 4000;
const ROUNDS_ON_CHANGES = 300;
const FEW_CHANGES = 200;
/** Longer words are not tried, since a few would use up the budget. */
const LONGEST = 20_000;

function order(a: Word, b: Word): number {
  const at = a.findIndex((letter, index) => letter !== b[index]);
  return a.length - b.length || (at < 0 ? 0 : a[at].id - b[at].id);
}

export class Search {
  /** Every word up to this length has been compared; -1 before the empty word is. */
  comparedUpTo = -1;
  /** Set when both languages have been listed in full: how many words each has. */
  listed: bigint | undefined;
  readonly tried = new Set<string>();
  /** How many useful productions a word has been tried for. */
  covered = 0;
  readonly parsers: readonly Parser[];
  private readonly random: Random;
  private readonly probes: readonly Probes[];

  /** Words shorter than `least` are left out of the comparison. */
  constructor(
    private readonly networks: readonly Network[],
    private readonly least: number,
    seed: number,
    readonly balance?: Balance,
  ) {
    this.random = new Random(seed);
    this.parsers = networks.map((network) => new Parser(network));
    this.probes = networks.map((network) => new Probes(network, this.random));
  }

  /** Lists both languages side by side, so the first word that one lacks is a shortest witness. */
  byLength(most: number, work: Work): Witness | undefined {
    const lists = this.networks.map((network) => listWords(network, this.least, most, work));
    this.comparedUpTo = Math.min(most, ...this.networks.map(({ start }) => Math.max(this.least, start.shortest) - 1));
    for (let count = 0n; ; ) {
      const [a, b] = lists.map((list) => list.next());
      if (a.done && b.done) {
        if (a.value && b.value) this.listed = count;
        else this.comparedUpTo = most;
        return undefined;
      }
      const sign = a.done ? 1 : b.done ? -1 : order(a.value, b.value);
      const word = (sign > 0 ? b.value : a.value) as Word;
      this.comparedUpTo = word.length - 1;
      if (sign !== 0) return { word, side: sign < 0 ? 0 : 1 };
      if (this.balance?.differs(word, work)) return { word, side: 0 };
      count += word.reduce((ways, { weight }) => (weight > 1 ? ways * BigInt(weight) : ways), 1n);
      work.spend(word.length);
    }
  }

  /** Where the grammars share all but a few productions, a difference must use one of those. */
  byChanges(work: Work): Witness | undefined {
    const { rules } = compare(this.networks[0].grammar, this.networks[1].grammar);
    const changed = new Set(rules.flatMap(({ removed, added }) => [...removed, ...added]));
    const suspects = changed.size > FEW_CHANGES ? [] : this.productions().filter(([each]) => changed.has(each));
    for (let round = 0; round < ROUNDS_ON_CHANGES; round++) {
      for (const [production, side] of suspects) {
        const found = this.probe(production, side, round % 7, round % 3 === 2 ? round % 20 : 0, work);
        if (found) return found;
      }
    }
    return undefined;
  }

  /** A shortest word for each production. Their order is mixed, so that a budget that runs out favours no part. */
  byProduction(work: Work): Witness | undefined {
    const mixed = this.productions().map((each) => ({ each, place: this.random.fraction() }));
    for (const { each } of mixed.sort((a, b) => a.place - b.place)) {
      const found = this.probe(...each, 0, 0, work);
      if (found) return found;
      this.covered++;
    }
    return undefined;
  }

  /** Words that grow longer as the search goes on, and now and then one that is much longer. */
  atRandom(work: Work): Witness | undefined {
    const all = this.productions();
    for (let round = 0; round < RANDOM_WORDS && all.length > 0; round++) {
      const reach = round % 64 === 63 ? 64 + round / 4 : 8 + round / 100;
      const found = this.probe(...this.random.pick(all), round % 6, 1 + this.random.fraction() * reach, work);
      if (found) return found;
    }
    return undefined;
  }

  /** Cuts a witness down, by giving a node of its tree the word of a descendant of its name, or its shortest word. */
  shrink(witness: Witness, work: Work): Witness {
    const { side } = witness;
    let { word } = witness;
    const shorter = () => {
      const parse = this.parsers[side].parse(word, work);
      const nodes = parse.accepted ? treeOf(parse, this.networks[side], work).filter((node) => node.production) : [];
      for (const [at, { symbol, from, to, depth }] of nodes.entries()) {
        const parts = [this.probes[side].derive([symbol], 0, work)];
        for (let below = at + 1; nodes[below]?.depth > depth; below++) {
          if (nodes[below].symbol === symbol) parts.push(word.slice(nodes[below].from, nodes[below].to));
          work.spend(1 + nodes[below].to - nodes[below].from);
        }
        for (const part of parts.filter(({ length }) => length < to - from).sort((a, b) => a.length - b.length)) {
          const found = this.attempt([...word.slice(0, from), ...part, ...word.slice(to)], side, work);
          if (found) return found.word;
        }
      }
      return undefined;
    };
    for (let next = ifAffordable(shorter); next; next = ifAffordable(shorter)) word = next;
    return { word, side };
  }

  private productions(): [Production, Side][] {
    return SIDES.flatMap((side) => this.networks[side].productions.map((each): [Production, Side] => [each, side]));
  }

  private probe(production: Production, side: Side, detours: number, room: number, work: Work): Witness | undefined {
    if (this.probes[side].lengthWith(production) > LONGEST) return undefined;
    return this.attempt(this.probes[side].wordWith(production, detours, room, work), side, work);
  }

  /** Tries a word that one side derives on the other. */
  private attempt(word: Word, side: Side, work: Work): Witness | undefined {
    const key = word.map(({ id }) => id).join();
    if (word.length <= this.comparedUpTo || this.tried.has(key)) return undefined;
    if (this.balance?.differs(word, work) ?? !this.parsers[1 - side].parse(word, work).accepted) return { word, side };
    this.tried.add(key);
    return undefined;
  }
}
