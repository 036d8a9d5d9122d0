import { type Command, Option } from "commander";
import { productive } from "../../analysis/derivable";
import type { Warning } from "../../document/document";
import { reached, references } from "../../document/references";
import type { Grammar } from "../../grammar/grammar";
import { PASSES, passNamed } from "../../passes/table";
import type { Reading } from "../../read/read";
import { PLAIN } from "../../report/palette";
import { table } from "../../report/table";
import type { Tracer } from "../../report/trace-formats";
import { announce } from "../../support/activity";
import { Refusal } from "../../support/diagnostic";
import { visible } from "../../support/escapes";
import { figure, listOf, plural } from "../../support/wording";
import type { Printed } from "../../syntax/notation";
import { isSameFile, isSamePath } from "../files";
import { addCommonOptions, foldOption, limitOption, list, targetOption } from "../options";
import {
  addOutputOptions,
  checkDestination,
  deliver,
  emit,
  isOwnNotation,
  lostExceptions,
  type OutputOptions,
  overwrites,
  printsText,
  refuseLosses,
  render,
  writeEdits,
} from "../output";
import type { Result, WorkOptions } from "../result";
import { resultOf } from "../result";
import { EXIT, type Exit, type Input, type Session } from "../session";

interface Options extends OutputOptions, WorkOptions {
  readonly verify?: boolean;
  readonly trace?: boolean;
  readonly traceFormat?: string;
  readonly traceFile?: string;
}

export function define(command: Command): void {
  command
    .argument("[file...]", "grammar files; none, or -, is standard input")
    .optionsGroup("Normalizing:")
    .option("-p, --passes <names>", "the passes to run, in order (default: simplify)", list)
    .option("--drop-empty", "give the language without the empty word")
    .option("--inline <names>", "put the bodies of these rules where they are used; no passes run by default", list)
    .addOption(foldOption())
    .addOption(targetOption("make the least rewrite that this takes; no passes run by default"))
    .option("--verify", "compare the words of the input and the result, and write nothing if they differ")
    .addOption(limitOption("maxWork", "steps of --verify's search"))
    .option("--stats", "show the size after each step")
    .option("--trace", "explain each step on standard error")
    .addOption(new Option("--trace-format <format>", "the form of the trace").choices(["text", "markdown", "json"]))
    .option("--trace-file <file>", "write the trace to a file")
    .addHelpText("after", () =>
      [
        "\nPasses:",
        ...table(
          PASSES.map(({ name, summary }) => [name, summary]),
          "  ",
        ),
      ].join("\n"),
    );
  addCommonOptions(addOutputOptions(command, "the productions"));
}

export const examples = [
  ["calls.bnf", "remove empty, unit and useless productions"],
  ["-p eps --trace calls.bnf", "run one pass, and see how it works"],
  ["--check grammars/*.bnf", "fail in CI unless each grammar is simplified"],
] as const;

export const suggestions = { "--passes": PASSES.map(({ name }) => name) };

/** Rules that are gone only because a doubtful start does not reach them. */
function lostToDoubt({ reading }: Input, result: Grammar): Warning[] {
  const doubt = reading.warnings.find(({ check }) => check === "doubtful-start");
  if (!doubt) return [];
  const nodes = references(reading.document.rules);
  const used = reached([nodes[0]]);
  const left = new Set([...result.rules.keys()].map(({ name }) => name));
  const gone = nodes.filter((node) => !used.has(node) && !left.has(node.rule.name)).map(({ rule }) => rule.name);
  return gone.length > 0
    ? [{ ...doubt, lost: `${listOf(gone, 4)}, which only a doubtful start leaves unreachable` }]
    : [];
}

const lostInPrint = ({ warnings }: Reading) => warnings.filter(({ lost, ifPrinted }) => lost && ifPrinted);

/** The file's own text with the changed rules, if it can be edited. It keeps the actions and the code that printing drops. */
async function asEdit(reading: Reading, result: Result, options: Options): Promise<Printed | undefined> {
  const { editInPlace } = await import("../../read/in-place");
  try {
    const { text, warnings } = editInPlace(reading, result.revised(), options);
    return { text, warnings: [...warnings] };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

async function normalize(
  session: Session,
  file: string,
  several: boolean,
  options: Options,
  tracer?: Tracer,
): Promise<Exit> {
  const isEdited = (reading: Reading) => overwrites(file, options) && isOwnNotation(reading, options);
  const isPrinted = (reading: Reading) => !options.check && !options.diff && !isEdited(reading);
  // A target asks for the least change. But ANTLR's header names its file, and only printing mends the text of a decoder's.
  const showsEdit = (reading: Reading) =>
    options.for !== undefined &&
    !several &&
    options.output === undefined &&
    !printsText(options) &&
    isPrinted(reading) &&
    isOwnNotation(reading, options) &&
    !reading.isExcerpt &&
    lostInPrint(reading).length > 0;
  const loaded = await session.load(file, (reading) => isPrinted(reading) && !showsEdit(reading), isEdited);
  const input = printsText(options) ? await session.asText(loaded, options.separator) : loaded;
  const { source, reading } = input;
  const isEdit = options.check || isEdited(reading);
  const result = await resultOf(session, input, { ...options, isEdit }, tracer?.follow(source));
  if (options.verify) (await import("../verify")).verify(session, input, result.grammar(), options);
  const exit = result.isShort ? EXIT.no : EXIT.fine;

  if (options.check || options.diff) {
    announce("comparing");
    const { added, removed, isSame, text } = await result.difference();
    const palette = options.output === undefined ? session.palette : PLAIN;
    if (options.diff)
      await emit(session, text([source.name, `${source.name} after ${result.label}`], palette), options);
    if (!options.check || isSame) return exit;
    const summary =
      added + removed > 0
        ? `${plural(added, "production")} would be added and ${figure(removed)} removed`
        : "the text would change";
    session.say(`${visible(source.name)}: ${summary}`);
    return EXIT.no;
  }
  const isRewrite = overwrites(file, options);
  if (isRewrite && !productive(result.grammar()).has(result.grammar().start)) {
    const help = "mend the rule that gramnorm lint names, or write the result to another file with -o";
    throw new Refusal(
      { message: "not written, since the language is empty", span: reading.document.rules[0], help },
      source,
    );
  }
  if (isRewrite) refuseLosses(reading, lostToDoubt(input, result.grammar()));
  if (isRewrite && isOwnNotation(reading, options)) {
    announce("editing");
    const { editInPlace } = await import("../../read/in-place");
    await writeEdits(session, file, reading, editInPlace(reading, result.revised(), options));
    return exit;
  }
  const edited = showsEdit(reading) ? await asEdit(reading, result, options) : undefined;
  if (showsEdit(reading) && !edited) session.warn(lostInPrint(reading), source);
  const printed = edited ?? (await render(result.whole(), options));
  await deliver(session, { file, reading, several }, printed, isRewrite ? lostExceptions(reading) : [], options);
  return exit;
}

/** A target brings its own notation. */
async function withTarget(options: Options): Promise<Options> {
  if (options.for === undefined) return options;
  const { notation, name } = (await import("../../targets/table")).targetNamed(options.for);
  if (notation && (options.to ?? notation) !== notation)
    throw new Refusal({ message: `--for ${name} prints ${notation}`, help: "leave out --to" });
  return { ...options, to: options.to ?? notation };
}

export async function run(session: Session, command: Command): Promise<Exit> {
  const [files, options] = [command.args, await withTarget(command.opts<Options>())];
  const { traceFile, traceFormat } = options;
  checkDestination(files, options);
  for (const name of options.passes?.length === 0 ? [""] : (options.passes ?? [])) passNamed(name);
  if (traceFile !== undefined && files.some((file) => isSameFile(file, traceFile))) {
    throw new Refusal({ message: "the trace would replace the grammar", help: "give --trace-file another file" });
  }

  if (traceFile !== undefined && options.output !== undefined && isSamePath(options.output, traceFile)) {
    throw new Refusal({ message: "-o and --trace-file name the same file", help: "give each a file of its own" });
  }

  const all = (tracer?: Tracer) =>
    session.each(files, (file) => normalize(session, file, files.length > 1, options, tracer));
  if (!options.trace && !traceFormat && traceFile === undefined) return all();
  const format =
    traceFormat ?? (traceFile?.endsWith(".md") ? "markdown" : traceFile?.endsWith(".json") ? "json" : "text");
  return (await import("../traced")).traced(session, format, traceFile, all);
}
