import { type Command, Option } from "commander";
import type { Token } from "../../analysis/alphabet";
import { type Asked, counted, exactWord, USUAL_WORDS, wordsAsked } from "../../language/generate/words";
import { Network } from "../../language/network";
import { alphabetOf, isText } from "../../language/subjects";
import { WordText } from "../../language/text";
import { jsonText } from "../../support/escapes";
import { figure } from "../../support/wording";
import { Buffered } from "../buffered";
import { addWordOptions, forWords, type WordOptions } from "../language";
import { addCommonOptions, count } from "../options";
import { EXIT, type Exit, type Session } from "../session";

type Options = WordOptions & Asked;

export function define(command: Command): void {
  command
    .argument("[file]", "the grammar; none, or -, is standard input")
    .option("--max-length <n>", "the longest words to list or count", count)
    .addOption(new Option("--length <n>", "only words of this length").argParser(count).conflicts("maxLength"))
    .option("--count", "print the number of derivations of each length")
    .addOption(
      new Option("--sample <k>", "draw k words of one --length; with --weights, by weight")
        .argParser(count)
        .conflicts("count"),
    )
    .option("--seed <n>", "the seed of the sample (default: 1)", count);
  addCommonOptions(addWordOptions(command));
}

export const examples = [
  ["words --max-length 5 sums.cfg", "list the words, shortest first"],
  ["words --count --max-length 20 sums.cfg", "count the derivations of each length"],
  ["words --chars --sample 100 --length 80 --seed 7 tags.json", "draw inputs for a fuzzer"],
] as const;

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
      counted(network, options, session),
      ({ length, count }) => `${length}\t${count}`,
      (row) => row,
    );
    return EXIT.fine;
  }
  const { words, isEndless } = wordsAsked(network, options, session);
  const exact = exactWord(network, separator);
  const lines = new WordText(alphabetOf([], { chars: true }));
  const joined = (word: readonly Token[]) => lines.write([...exact(word)].map((name) => ({ kind: "literal", name })));
  const empty = session.terminal.isTerminal(1) ? session.palette.dim("ε") : "";
  print("words", words, (word) => (separator === undefined ? text.write(word) : joined(word)) || empty, exact);
  if (isEndless)
    session.say(
      `note: these are the first ${figure(USUAL_WORDS)} words of an infinite language; --max-length N lists all up to a length`,
    );
  return EXIT.fine;
}
