import { isUtf8 } from "node:buffer";
import type { Command } from "commander";
import { STRANGER, type Token } from "../../analysis/alphabet";
import { alphabetOf } from "../../language/subjects";
import type { WordText } from "../../language/text";
import { decode } from "../../read/encoding";
import { placeOf } from "../../report/diagnostic";
import { JsonWriter } from "../../report/json-writer";
import { Parsing, type ParsingOptions } from "../../report/parsed";
import { treeLines } from "../../report/tree";
import { announce } from "../../support/activity";
import { sum } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { visible } from "../../support/escapes";
import { watchMemory } from "../../support/memory";
import { Source } from "../../support/source";
import { listOf, shorten } from "../../support/wording";
import { Buffered } from "../buffered";
import { addWordOptions, forWords, type WordOptions } from "../language";
import { addCommonOptions } from "../options";
import { EXIT, type Exit, nameOf, type Session } from "../session";

interface Options extends WordOptions, ParsingOptions {
  readonly lines?: string;
  readonly file?: readonly string[];
}

export function define(command: Command): void {
  command
    .argument("<file>", "the grammar; - is standard input")
    .argument("[word...]", "words, each one argument; '' is the empty word, and -- goes before one that begins with -")
    .option("--lines <file>", "take a word from each line of a file; - is standard input")
    .option("--file <files...>", "take each whole file as one word, line breaks included")
    .option("--count", "print the number of parse trees in place of yes or no")
    .option("--tree", "draw a parse tree; with --weights, the likeliest");
  addCommonOptions(addWordOptions(command));
}

export const examples = [
  ["parse sums.cfg 'n + n' 'n +'", "ask whether a grammar derives some words"],
  ["parse --count --tree sums.cfg 'n + n * n'", "see whether a word is ambiguous, and how it is derived"],
  ["parse --chars json.abnf --lines samples.txt", "check a line of text at a time"],
] as const;

interface Given {
  readonly text: string;
  /** How a message refers to it. */
  readonly place: string;
  /** The file that it is the whole of. */
  readonly file?: string;
}

/** A file's text with its line ends as they are. Bytes that are no UTF-8 are a character each. */
function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString(isUtf8(bytes) ? "utf8" : "latin1");
}

function wordsGiven(session: Session, [file, ...words]: readonly string[], options: Options): Given[] {
  const list =
    options.lines ??
    (words.length === 0 && !options.file && file !== "-" && !session.terminal.isTerminal(0) ? "-" : undefined);
  const given: Given[] = [
    ...words.map((text, at) => ({ text, place: `word ${at + 1}` })),
    ...(options.file ?? []).map((each) => ({
      text: textOf(session.bytes(each)),
      place: visible(nameOf(each)),
      file: nameOf(each),
    })),
  ];
  const lines = list === undefined ? [] : decode(session.bytes(list), nameOf(list)).source.text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  if (options.lines === undefined && given.length + lines.length === 0) {
    throw new Refusal({ message: "there is no word to parse", help: "give words after the grammar, or --lines FILE" });
  }
  return [...given, ...lines.map((text, at) => ({ text, place: `${visible(nameOf(list ?? ""))}:${at + 1}` }))];
}

function placeIn(text: string, word: readonly Token[], position: number, file: string): string {
  const start = sum(word.slice(0, position), ({ name }) => name.length);
  return placeOf(new Source(file, text), { start, end: start });
}

function whyRejected(word: readonly Token[], position: number, expected: readonly string[], text: WordText): string {
  if (expected.length === 0) return "the language is empty";
  const before =
    position > 0
      ? `, after ${position > 8 ? "… " : ""}${text.quoted(word.slice(Math.max(0, position - 8), position))}`
      : "";
  const found =
    position < word.length ? `unexpected ${shorten(text.mention(word[position]))}` : "the word ends too soon";
  return `${found} at position ${position + 1}${before}; expected ${listOf(expected, 12, "or")}`;
}

export async function run(session: Session, command: Command): Promise<Exit> {
  const options = command.opts<Options>();
  const [input] = await forWords(session, [await session.load(command.args[0])], options);
  const given = wordsGiven(session, command.args, options);
  const alphabet = alphabetOf([input], options);
  const parsing = new Parsing(input, alphabet, options, session.progress);
  const { text, spelling } = parsing;
  const out = new Buffered((lines) => session.out(lines));
  const reports: ReturnType<Parsing["lazyJson"]>[] = [];
  let exit: Exit = EXIT.fine;

  const parse = ({ text: written, place, file }: Given, at: number) => {
    session.progress("parsing", at / given.length);
    const parsed = parsing.parse(written, place, file !== undefined);
    const { word, count, weight, tree, failure } = parsed;
    if (failure) exit = EXIT.no;
    if (options.format === "json") {
      watchMemory(16, "the report");
      reports.push(parsing.lazyJson(parsed, file));
      return;
    }
    const paint = failure ? session.palette.bad : session.palette.good;
    const answer = [count ?? [], weight ?? []].flat().join("\t") || (failure ? "no" : "yes");
    out.write(`${paint(answer)}\t${file === undefined ? text.write(word) : place}\n`);
    if (tree) announce("printing");
    for (const line of treeLines(tree ?? [], word, spelling, session.palette)) out.write(`${line}\n`);
    if (!failure) return;
    out.flush();
    const isJoined =
      !alphabet.chars && word.length === 1 && alphabet.letterOf(word[0]) === STRANGER && word[0].name.length > 1;
    const hint = isJoined ? "\n  help: put spaces between terminals, or read the word as text with --chars" : "";
    const where = file !== undefined && alphabet.chars ? placeIn(written, word, failure.position - 1, file) : place;
    session.say(`${where}: ${whyRejected(word, failure.position - 1, failure.expected, text)}${hint}`);
  };
  try {
    given.forEach(parse);
  } finally {
    out.flush();
  }
  if (options.format === "json") {
    announce("printing");
    new JsonWriter((piece) => out.write(piece)).add({ ...parsing.report([]), words: reports.values() });
    out.flush();
  }
  return exit;
}
