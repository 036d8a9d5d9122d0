/** The words or counts that `words` is asked for. */

import { type Token, tokenAt, type Word } from "../../analysis/alphabet";
import { unbounded } from "../../analysis/lengths";
import { runPasses } from "../../passes/run";
import { simplify } from "../../passes/simplify";
import { Refusal } from "../../support/diagnostic";
import type { Limits } from "../../support/limits";
import { listOf } from "../../support/wording";
import { Counts, countText, INFINITE } from "../counts";
import { Network } from "../network";
import { WordText } from "../text";
import { weightedDraws } from "../weights/sample";
import { type Progress, Work } from "../work";
import { listWords } from "./list";
import { Random } from "./random";
import { wordOfRank } from "./sample";

/** Each field is a flag of the same name. */
export interface Asked extends Limits {
  readonly maxLength?: number;
  readonly length?: number;
  readonly count?: boolean;
  readonly sample?: number;
  readonly seed?: number;
}

interface Teller {
  readonly progress?: Progress;
  say?(note: string): void;
}

/** Where no length is given, the words of an infinite language stop here, and its counts this far past the shortest. */
export const USUAL_WORDS = 1000;
const USUAL_LENGTHS = 10;

const nameOf = ({ kind, name }: Token) => (kind === "external" ? `<${name}>` : name);

/** Each word that some letters stand for. */
function* spellings(word: Word): Generator<readonly Token[]> {
  const places = word.map(() => 0);
  for (let at = 0; at >= 0; ) {
    yield word.map((letter, place) => tokenAt(letter, places[place]));
    for (at = word.length - 1; at >= 0 && ++places[at] === word[at].weight; at--) places[at] = 0;
  }
}

function* listed(network: Network, options: Asked, most: number, teller: Teller): Generator<readonly Token[]> {
  const work = new Work("finding the next word", options, teller.progress);
  let left = most;
  for (const word of listWords(network, options.length ?? 0, options.length ?? options.maxLength ?? Infinity, work)) {
    work.renew();
    for (const spelling of spellings(word)) {
      yield spelling;
      if (--left === 0) return;
    }
  }
}

function byWeight(network: Network, options: Asked, teller: Teller): Iterable<readonly Token[]> {
  const work = new Work("drawing a word by weight", options, teller.progress);
  const draw = weightedDraws(network, options, new Random(options.seed ?? 1), work);
  return (function* () {
    for (let left = options.sample ?? 0; left > 0; left--) {
      work.renew();
      yield draw();
    }
  })();
}

function sampled(network: Network, options: Asked, teller: Teller): Iterable<readonly Token[]> {
  if (network.grammar.isWeighted) return byWeight(network, options, teller);
  const { length, sample = 0, seed = 1 } = options;
  if (length === undefined) throw new Refusal({ message: "--sample needs --length", help: "add --length 20, say" });
  const work = new Work("counting derivations", options, teller.progress);
  let counts = new Counts(network, work);
  if (counts.of(network.start, length) === INFINITE) {
    teller.say?.("note: a cycle gives some words endless derivations, so the sample is of the simplified grammar's");
    counts = new Counts(new Network(runPasses(network.grammar, [simplify], options), network.alphabet), work);
  }
  const { start } = counts.network;
  const total = counts.of(start, length);
  if (total === 0n) {
    const above = [1, 2, 3, 4].map((step) => Math.max(length + step, Math.min(start.shortest, 2 * length + 100)));
    const near = [counts.lengthsOf(start).at(-1), above.find((other) => counts.of(start, other) !== 0n)];
    const lengths = near.flatMap((other) => (other === undefined ? [] : String(other)));
    const help = lengths.length > 0 ? `try --length ${listOf(lengths, 2, "or")}` : undefined;
    throw new Refusal({ message: `the grammar has no word of length ${length}`, help });
  }
  const random = new Random(seed);
  return (function* () {
    for (let drawn = 0; drawn < sample; drawn++) yield wordOfRank(counts, length, random.below(total));
  })();
}

export function* counted(
  network: Network,
  options: Asked,
  teller: Teller = {},
): Generator<{ length: number; count: string }> {
  const counts = new Counts(network, new Work("counting derivations", options, teller.progress));
  const usual = USUAL_LENGTHS + (network.start.shortest < Infinity ? network.start.shortest : 0);
  for (let length = options.length ?? 0; length <= (options.length ?? options.maxLength ?? usual); length++) {
    yield { length, count: countText(counts.of(network.start, length)) };
  }
}

/** A list that `isEndless` stops after the usual number of words. */
export function wordsAsked(network: Network, options: Asked, teller: Teller = {}) {
  const { grammar } = network;
  const isEndless =
    (options.sample ?? options.length ?? options.maxLength) === undefined && unbounded(grammar).has(grammar.start);
  const words: Iterable<readonly Token[]> =
    options.sample === undefined
      ? listed(network, options, isEndless ? USUAL_WORDS : Infinity, teller)
      : sampled(network, options, teller);
  return { words, isEndless };
}

/** Writes a word as JSON holds it. A separator stands between terminals, and text has it already. */
export function exactWord({ alphabet }: Network, separator: string | undefined): (word: readonly Token[]) => string {
  const text = new WordText(alphabet);
  return (word) => (separator === undefined || alphabet.chars ? text.exact(word) : word.map(nameOf).join(separator));
}
