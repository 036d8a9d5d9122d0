/** Draws words, each in proportion to its weight. */
import { type Token, tokenAt } from "../../analysis/alphabet";
import { endlessSum, totalWeights } from "../../analysis/weights/totals";
import { weightOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { cached, groupBy, must, pushAll, sum } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import type { Random } from "../generate/random";
import { Network, type Node, type Terminal } from "../network";
import { KEPT, type Work } from "../work";
import { type Amount, added, amount, NOTHING, product, ratio } from "./amount";
import { LengthWeights, positivePart } from "./lengths";

type Choices<T> = Iterable<readonly [T, Amount]>;

const totalOf = <T>(choices: Choices<T>) => [...choices].reduce((total, [, weight]) => added(total, weight), NOTHING);

function choose<T>(choices: Choices<T>, total: Amount, random: Random): T {
  let left = random.fraction();
  let chosen: T | undefined;
  for (const [choice, weight] of choices) {
    if (weight.digits === 0) continue;
    chosen = choice;
    left -= ratio(weight, total);
    if (left < 0) break;
  }
  return must(chosen);
}

function tokenOf({ letters }: Terminal, random: Random): Token {
  let [at, left] = [0, Math.floor(random.fraction() * sum(letters, ({ weight }) => weight))];
  while (left >= letters[at].weight) left -= letters[at++].weight;
  return tokenAt(letters[at], left);
}

function wordOfLength(weights: LengthWeights, wordLength: number, random: Random, work: Work): Token[] {
  const word: Token[] = [];
  const pending: [Node, number][] = [[weights.network.start, wordLength]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, length] = next;
    work.spend(KEPT);
    if (length === 0) continue;
    if (node.kind === "terminal") word.push(tokenOf(node, random));
    else if (node.kind === "prefix") {
      const part = choose(weights.splits(node, length), weights.of(node, length), random);
      pending.push([must(node.last), part], [must(node.before), length - part]);
    } else {
      const bodies = node.bodies.map(
        ({ prefix, production }) =>
          [prefix, product(amount(weightOf(production)), weights.of(prefix, length))] as const,
      );
      pending.push([choose(bodies, weights.of(node, length), random), length]);
    }
  }
  return word;
}

/** Each production is weighed with all the words of its body, so no draw is lost to an endless derivation. */
function anyLength(network: Network, random: Random, work: Work): () => Token[] {
  const { grammar } = network;
  const totals = totalWeights(grammar);
  const rules = groupBy(network.productions, ({ head }) => head);
  const endless = [...rules.keys()].findLast(({ id }) => totals[id] === Infinity);
  if (endless) throw endlessSum(grammar, endless, "all the words");
  if (totals[grammar.start.id] === 0) throw new Refusal({ message: "the grammar has no word that weighs anything" });
  const known = new Map<Sym, Choices<readonly Sym[]>>();
  const bodiesOf = (head: Sym) =>
    must(rules.get(head)).map((each) => {
      const weight = each.body.reduce((whole, { id }) => whole * totals[id], weightOf(each));
      return [each.body.toReversed(), amount(weight)] as const;
    });
  return () => {
    const word: Token[] = [];
    const pending = [grammar.start];
    for (let symbol = pending.pop(); symbol; symbol = pending.pop()) {
      work.spend(2 * KEPT);
      if (isNonterminal(symbol))
        pushAll(pending, choose(cached(known, symbol, bodiesOf), amount(totals[symbol.id]), random));
      else for (const place of network.placesOf(symbol)) word.push(tokenOf(place, random));
    }
    return word;
  };
}

/** Gives a word at each call: of one `length`, of at most `maxLength`, or of any length. */
export function weightedDraws(
  { grammar, alphabet }: Network,
  { length, maxLength }: { readonly length?: number; readonly maxLength?: number },
  random: Random,
  work: Work,
): () => Token[] {
  const weights = new LengthWeights(new Network(positivePart(grammar), alphabet));
  const most = length ?? maxLength;
  if (most === undefined) return anyLength(weights.network, random, work);
  weights.fillTo(most, work);
  const allowed = length === undefined ? [...Array(most + 1).keys()] : [length];
  const lengths = allowed.map((each) => [each, weights.of(weights.network.start, each)] as const);
  const total = totalOf(lengths);
  if (total.digits === 0) {
    const which = length === undefined ? `at most ${most}` : most;
    throw new Refusal({ message: `the grammar has no word of length ${which} that weighs anything` });
  }
  return () => wordOfLength(weights, choose(lengths, total, random), random, work);
}
