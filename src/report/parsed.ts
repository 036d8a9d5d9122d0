/** What `parse` finds out about each word. */

import type { Alphabet, Token } from "../analysis/alphabet";
import type { Lowered } from "../document/lower";
import { Counts, countText } from "../language/counts";
import { Network } from "../language/network";
import { countTrees, type TreeNode, treeOf } from "../language/parse/forest";
import { Parser } from "../language/parse/parser";
import { WordText } from "../language/text";
import { amountText } from "../language/weights/amount";
import { Scale } from "../language/weights/scale";
import { type Progress, Work } from "../language/work";
import { Spelling } from "../print/spelling";
import { lazy } from "../support/collections";
import type { Limits } from "../support/limits";
import type { ParsedWord, ParseReport } from "./shapes";
import { derivationJson } from "./tree";

/** Each field is a flag of the same name. */
export interface ParsingOptions extends Limits {
  readonly count?: boolean;
  readonly tree?: boolean;
}

export interface Parsed {
  readonly word: readonly Token[];
  readonly count?: string;
  readonly weight?: string;
  readonly tree?: readonly TreeNode[];
  /** Only for a word that is rejected. */
  readonly failure?: { readonly position: number; readonly expected: readonly string[] };
}

export class Parsing {
  readonly text: WordText;
  readonly spelling: Spelling;
  private readonly network: Network;
  private readonly parser: Parser;
  private readonly scale?: Scale;
  private readonly counts = lazy(() => new Counts(this.network, new Work("counting empty derivations", this.options)));

  constructor(
    private readonly input: Lowered,
    private readonly alphabet: Alphabet,
    private readonly options: ParsingOptions,
    private readonly progress?: Progress,
  ) {
    this.network = new Network(input.grammar, alphabet);
    this.parser = new Parser(this.network);
    this.scale = input.grammar.isWeighted ? new Scale(input.grammar, alphabet) : undefined;
    this.text = new WordText(alphabet);
    this.spelling = new Spelling(input.grammar);
  }

  /** `place` is how a message refers to the word. Text that `isVerbatim` has no escapes. */
  parse(written: string, place: string, isVerbatim: boolean): Parsed {
    const { alphabet, network, options, text } = this;
    const word =
      isVerbatim && alphabet.chars
        ? [...written].map((name): Token => ({ kind: "literal", name }))
        : text.read(written);
    const work = new Work(`parsing ${place}`, options, this.progress);
    const letters = word.map((token) => alphabet.letterOf(token));
    const result = this.parser.parse(letters, work, options.count);
    const count = options.count ? countText(result.accepted ? countTrees(result, this.counts()) : 0n) : undefined;
    const weighed = this.scale?.weigh(letters, work);
    const weight = weighed && amountText(weighed.weight);
    if (result.accepted)
      return {
        word,
        count,
        weight,
        tree: options.tree ? (weighed?.likeliest?.() ?? treeOf(result, network, work)) : undefined,
      };
    const next = result.expected();
    const expected = [...text.choices(next.letters), ...(next.end ? ["the end"] : [])];
    return { word, count, weight, failure: { position: result.position + 1, expected } };
  }

  json({ word, count, weight, tree, failure }: Parsed, file?: string): ParsedWord {
    const derivation = tree && derivationJson(tree, this.spelling, this.input.document.source);
    return { file, word: this.text.exact(word), accepted: !failure, count, weight, derivation, ...failure };
  }

  report(words: readonly ParsedWord[]): ParseReport {
    return { version: 1, file: this.input.document.source.name, chars: this.alphabet.chars, words };
  }
}
