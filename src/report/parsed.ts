/** What `parse` finds out about each word. */

import type { Alphabet, Token } from "../analysis/alphabet";
import type { Lowered } from "../document/lower";
import { Counts, countText } from "../language/counts";
import { Network } from "../language/network";
import { countTrees, type TreeNode, treeOf } from "../language/parse/forest";
import { type Accepted, Parser } from "../language/parse/parser";
import { Recognizer } from "../language/parse/recognizer";
import { WordText } from "../language/text";
import { amountText, NOTHING } from "../language/weights/amount";
import { Scale } from "../language/weights/scale";
import { type Progress, Work } from "../language/work";
import { Spelling } from "../print/spelling";
import { cached, lazy } from "../support/collections";
import type { Limits } from "../support/limits";
import { reserveMemory } from "../support/memory";
import type { ParsedWord, ParseReport } from "./shapes";
import { derivationSteps } from "./tree";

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

/** The most bytes that a character of a word takes until its answer is printed, if tokens are shared and if not. */
const BYTES = { shared: 20, own: 64 };
/** A shorter word surely fits. */
const LONG = 100_000;

export class Parsing {
  readonly text: WordText;
  readonly spelling: Spelling;
  private readonly network: Network;
  private readonly recognizer: Recognizer;
  private readonly parser = lazy(() => new Parser(this.network));
  private readonly characters = new Map<string, Token>();
  private readonly scale?: Scale;
  private readonly counts = lazy(() => new Counts(this.network, new Work("counting empty derivations", this.options)));

  constructor(
    private readonly input: Lowered,
    private readonly alphabet: Alphabet,
    private readonly options: ParsingOptions,
    private readonly progress?: Progress,
  ) {
    this.network = new Network(input.grammar, alphabet);
    this.recognizer = new Recognizer(this.network);
    this.scale = input.grammar.isWeighted ? new Scale(input.grammar, alphabet) : undefined;
    this.text = new WordText(alphabet);
    this.spelling = new Spelling(input.grammar);
  }

  /** `place` is how a message refers to the word. Text that `isVerbatim` has no escapes. */
  parse(written: string, place: string, isVerbatim: boolean): Parsed {
    const { alphabet, options, text } = this;
    const doing = `parsing ${place}`;
    const isShared = isVerbatim && alphabet.chars;
    if (written.length > LONG) reserveMemory(written.length * (isShared ? BYTES.shared : BYTES.own), doing);
    const word = isShared ? this.charactersOf(written) : text.read(written);
    let reached = 0;
    const letterAt = (position: number) => {
      reached = position;
      return position < word.length ? alphabet.letterOf(word[position]) : undefined;
    };
    const watched = (report: Progress) =>
      new Work(doing, options, (_, share) => {
        reserveMemory(0, doing);
        report(doing, share);
      });
    const rejection = this.recognizer.rejection(
      letterAt,
      watched(() => this.progress?.(doing, reached / (word.length + 1))),
    );
    if (!rejection)
      return {
        word,
        ...this.trees(
          word,
          watched((_, share) => this.progress?.(`${doing} for its trees`, share)),
        ),
      };
    const expected = [...text.choices(rejection.letters), ...(rejection.couldEnd ? ["the end"] : [])];
    return {
      word,
      count: options.count ? countText(0n) : undefined,
      weight: this.scale && amountText(NOTHING),
      failure: { position: rejection.position + 1, expected },
    };
  }

  /** One token for each character, however often it occurs. */
  private charactersOf(written: string): Token[] {
    const word = new Array<Token>(written.length);
    let length = 0;
    for (const name of written) word[length++] = cached(this.characters, name, () => ({ kind: "literal", name }));
    word.length = length;
    return word;
  }

  /** All that needs the forest of an accepted word, which is built only if some of it is asked for. */
  private trees(word: readonly Token[], work: Work): Pick<Parsed, "count" | "weight" | "tree"> {
    const { alphabet, network, options } = this;
    const letters = lazy(() => word.map((token) => alphabet.letterOf(token)));
    const forest = lazy(() => this.parser().parse(letters(), work, options.count) as Accepted);
    const count = options.count ? countText(countTrees(forest(), this.counts())) : undefined;
    const weighed = this.scale?.weigh(letters(), work);
    const tree = options.tree ? (weighed?.likeliest?.() ?? treeOf(forest(), network, work)) : undefined;
    return { count, weight: weighed && amountText(weighed.weight), tree };
  }

  /** The derivation is made as it is gone through. */
  lazyJson({ word, count, weight, tree, failure }: Parsed, file?: string) {
    const derivation = tree && derivationSteps(tree, this.spelling, this.input.document.source);
    return { file, word: this.text.exact(word), accepted: !failure, count, weight, derivation, ...failure };
  }

  json(parsed: Parsed): ParsedWord {
    const fields = this.lazyJson(parsed);
    return { ...fields, derivation: fields.derivation && [...fields.derivation] };
  }

  report(words: readonly ParsedWord[]): ParseReport {
    return { version: 1, file: this.input.document.source.name, chars: this.alphabet.chars, words };
  }
}
