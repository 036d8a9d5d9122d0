import type { Alphabet, Word } from "../../analysis/alphabet";
import type { Grammar } from "../../grammar/grammar";
import { Network } from "../network";
import type { TreeNode } from "../parse/forest";
import { Parser } from "../parse/parser";
import type { Work } from "../work";
import { type Amount, NOTHING, ratio } from "./amount";
import { WeightedForest } from "./forest";
import { LengthWeights, positivePart } from "./lengths";

/** Weights differ if they are further apart than this share. The sum round a cycle is less exact than a product. */
const TOLERANCE = { plain: 1e-9, cyclic: 1e-6 };

/** Weighs words by a grammar as it stands, with no pass. Making one refuses an endless sum. */
export class Scale {
  readonly lengths: LengthWeights;
  private readonly parser: Parser;

  constructor(grammar: Grammar, alphabet: Alphabet) {
    this.parser = new Parser(new Network(positivePart(grammar), alphabet));
    this.lengths = new LengthWeights(this.parser.network);
  }

  /** A word that weighs nothing has no likeliest tree. */
  weigh(word: Word, work: Work): { weight: Amount; likeliest?: () => TreeNode[] } {
    const parse = this.parser.parse(word, work, true);
    if (!parse.accepted) return { weight: NOTHING };
    const forest = new WeightedForest(parse.top, this.parser.network, work);
    return { weight: forest.weight((head) => this.lengths.of(head, 0)), likeliest: () => forest.likeliest() };
  }
}

/** Weighs words by two grammars. */
export class Balance {
  /** The grammars, with only the words that weigh something. */
  readonly grammars: readonly Grammar[];
  private readonly scales: readonly Scale[];
  private readonly tolerance: number;

  constructor(grammars: readonly Grammar[], alphabet: Alphabet) {
    this.grammars = grammars.map(positivePart);
    this.scales = grammars.map((grammar) => new Scale(grammar, alphabet));
    this.tolerance = this.scales.some(({ lengths }) => lengths.hasCycles) ? TOLERANCE.cyclic : TOLERANCE.plain;
  }

  weights(word: Word, work: Work): Amount[] {
    return this.scales.map((scale) => scale.weigh(word, work).weight);
  }

  differs(word: Word, work: Work): boolean {
    const [a, b] = this.weights(word, work);
    return b.digits === 0 ? a.digits !== 0 : Math.abs(ratio(a, b) - 1) > this.tolerance;
  }
}
