import { type Command, Option } from "commander";
import { type Token, tokenAt, type Word } from "../../analysis/alphabet";
import { unbounded } from "../../analysis/lengths";
import { Counts, countText, INFINITE } from "../../language/counts";
import { listWords } from "../../language/generate/list";
import { Random } from "../../language/generate/random";
import { wordOfRank } from "../../language/generate/sample";
import { Network } from "../../language/network";
import { alphabetOf, isText } from "../../language/subjects";
import { WordText } from "../../language/text";
import { Work } from "../../language/work";
import { Refusal } from "../../support/diagnostic";
import { jsonText } from "../../support/escapes";
import { figure, listOf } from "../../support/wording";
import { Buffered } from "../buffered";
import { addWordOptions, forWords, type WordOptions } from "../language";
import { addCommonOptions, count } from "../options";
import { EXIT, type Exit, type Session } from "../session";

interface Options extends WordOptions {
  readonly maxLength?: number;
  readonly length?: number;
  readonly count?: boolean;
  readonly sample?: number;
  readonly seed?: number;
}

/** Where no length is given, the words of an infinite language stop here, and its counts this far past the shortest. */
const USUAL_WORDS = 1000;
const USUAL_LENGTHS = 10;

export function define(command: Command): void {
  command
    .argument("[file]", "the grammar; none, or -, is standard input")
    .option("--max-length <n>", "the longest words to list or count", count)
    .addOption(new Option("--length <n>", "only words of this length").argParser(count).conflicts("maxLength"))
    .option("--count", "print the number of derivations of each length")
    .addOption(new Option("--sample <k>", "draw k words of one --length").argParser(count).conflicts("count"))
    .option("--seed <n>", "the seed of the sample (default: 1)", count);
  addCommonOptions(addWordOptions(command));
}

export const examples = [
  ["words --max-length 5 sums.cfg", "list the words, shortest first"],
  ["words --count --max-length 20 sums.cfg", "count the derivations of each length"],
  ["words --chars --sample 100 --length 80 --seed 7 tags.json", "draw inputs for a fuzzer"],
] as const;

const nameOf = ({ kind, name }: Token) => (kind === "external" ? `<${name}>` : name);

/** Each word that some letters stand for. */
function* spellings(word: Word): Generator<readonly Token[]> {
  const places = word.map(() => 0);
  for (let at = 0; at >= 0; ) {
    yield word.map((letter, place) => tokenAt(letter, places[place]));
    for (at = word.length - 1; at >= 0 && ++places[at] === word[at].weight; at--) places[at] = 0;
  }
}

function* listed(session: Session, network: Network, options: Options, most: number): Generator<readonly Token[]> {
  const work = new Work("finding the next word", options, session.progress);
  let left = most;
  for (const word of listWords(network, options.length ?? 0, options.length ?? options.maxLength ?? Infinity, work)) {
    work.renew();
    for (const spelling of spellings(word)) {
      yield spelling;
      if (--left === 0) return;
    }
  }
}

async function sampled(session: Session, network: Network, options: Options): Promise<Iterable<readonly Token[]>> {
  const { length, sample = 0, seed = 1 } = options;
  if (length === undefined) throw new Refusal({ message: "--sample needs --length", help: "add --length 20, say" });
  const work = new Work("counting derivations", options, session.progress);
  let counts = new Counts(network, work);
  if (counts.of(network.start, length) === INFINITE) {
    const [{ runPasses }, { simplify }] = [await import("../../passes/run"), await import("../../passes/simplify")];
    session.say("note: a cycle gives some words endless derivations, so the sample is of the simplified grammar's");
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

function* counted(session: Session, network: Network, options: Options): Generator<{ length: number; count: string }> {
  const counts = new Counts(network, new Work("counting derivations", options, session.progress));
  const usual = USUAL_LENGTHS + (network.start.shortest < Infinity ? network.start.shortest : 0);
  for (let length = options.length ?? 0; length <= (options.length ?? options.maxLength ?? usual); length++) {
    yield { length, count: countText(counts.of(network.start, length)) };
  }
}

export async function run(session: Session, command: Command): Promise<Exit> {
  const options = command.opts<Options>();
  const loaded = await session.load(command.args[0] ?? "-");
  // A separator alone changes how words are printed, and their lengths stay in terminals.
  const chars = isText([loaded], { chars: options.chars });
  const [input] = await forWords(session, [loaded], { ...options, chars });
  const alphabet = alphabetOf([input], { chars });
  const separator = chars ? undefined : options.separator;
  const [network, text] = [new Network(input.grammar, alphabet), new WordText(alphabet)];
  if (network.start.shortest === Infinity) session.warn([{ message: "the language is empty" }], input.source);
  const out = new Buffered((lines) => session.out(lines));

  /** Streams JSON too, a value a line. */
  const print = <T>(key: string, values: Iterable<T>, asText: (value: T) => string, asJson: (value: T) => unknown) => {
    const isJson = options.format === "json";
    let separator = "";
    if (isJson) out.write(`{\n  "version": 1,\n  "chars": ${alphabet.chars},\n  "${key}": [`);
    try {
      for (const value of values) {
        out.write(isJson ? `${separator}\n    ${jsonText(asJson(value))}` : `${asText(value)}\n`);
        separator = ",";
      }
      if (isJson) out.write("\n  ]\n}\n");
    } finally {
      out.flush();
    }
  };
  if (options.count) {
    print(
      "counts",
      counted(session, network, options),
      ({ length, count }) => `${length}\t${count}`,
      (row) => row,
    );
    return EXIT.fine;
  }
  const isEndless =
    (options.sample ?? options.length ?? options.maxLength) === undefined &&
    unbounded(input.grammar).has(input.grammar.start);
  const words =
    options.sample === undefined
      ? listed(session, network, options, isEndless ? USUAL_WORDS : Infinity)
      : await sampled(session, network, options);
  const lines = new WordText(alphabetOf([], { chars: true }));
  const joined = (word: readonly Token[], between: string) =>
    lines.write([...word.map(nameOf).join(between)].map((name) => ({ kind: "literal", name })));
  const empty = session.terminal.isTerminal(1) ? session.palette.dim("ε") : "";
  print(
    "words",
    words,
    (word) => (separator === undefined ? text.write(word) : joined(word, separator)) || empty,
    (word) => (separator === undefined ? text.exact(word) : word.map(nameOf).join(separator)),
  );
  if (isEndless)
    session.say(
      `note: these are the first ${figure(USUAL_WORDS)} words of an infinite language; --max-length N lists all up to a length`,
    );
  return EXIT.fine;
}
