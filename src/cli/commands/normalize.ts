import { type Command, Option } from "commander";
import { productive } from "../../analysis/derivable";
import type { Warning } from "../../document/document";
import { lift } from "../../document/lift";
import { reached, references } from "../../document/references";
import { revise } from "../../document/revise";
import { compare, type Difference, isSame } from "../../grammar/compare";
import type { Grammar } from "../../grammar/grammar";
import { resultWarnings, runPasses } from "../../passes/run";
import type { PassOptions } from "../../passes/shared/pass";
import { PASSES, passNamed } from "../../passes/table";
import { Spelling } from "../../print/spelling";
import { diffText } from "../../report/diff";
import { PLAIN } from "../../report/palette";
import { type Counts, countsOf, statsText } from "../../report/stats";
import { table } from "../../report/table";
import type { Tracer } from "../../report/trace-formats";
import { sum } from "../../support/collections";
import { Refusal, within } from "../../support/diagnostic";
import { visible } from "../../support/escapes";
import { figure, listOf, plural } from "../../support/wording";
import { isSameFile, isSamePath } from "../files";
import { addCommonOptions, limitOption, list } from "../options";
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
import { EXIT, type Exit, type Input, type Session } from "../session";

interface Options extends OutputOptions, PassOptions {
  readonly passes?: readonly string[];
  readonly verify?: boolean;
  readonly stats?: boolean;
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

function changeSummary({ rules }: Difference): string {
  const [added, removed] = [sum(rules, (rule) => rule.added.length), sum(rules, (rule) => rule.removed.length)];
  return `${plural(added, "production")} would be added and ${figure(removed)} removed`;
}

async function normalize(
  session: Session,
  file: string,
  several: boolean,
  options: Options,
  tracer?: Tracer,
): Promise<Exit> {
  const passes = (options.passes ?? ["simplify"]).map(passNamed);
  const loaded = await session.load(
    file,
    !options.check && !options.diff && !(overwrites(file, options) && options.to === undefined),
  );
  const input = printsText(options) ? await session.asText(loaded, options.separator) : loaded;
  const { grammar, source, reading } = input;
  const stats: [string, Counts][] = options.stats ? [["as read", countsOf(grammar)]] : [];
  const onResult = options.stats ? (label: string, after: Grammar) => stats.push([label, countsOf(after)]) : undefined;
  const result = within(source, () =>
    runPasses(grammar, passes, options, { onRecord: tracer?.follow(source), onResult }),
  );
  session.warn(resultWarnings(grammar, result), source);
  if (options.stats) session.err(statsText(visible(source.name), stats));
  if (options.verify) (await import("../verify")).verify(session, input, result, options);

  if (options.check || options.diff) {
    const difference = compare(grammar, result);
    const names = [source.name, `${source.name} after ${passes.map(({ name }) => name).join(", ")}`] as const;
    const palette = options.output === undefined ? session.palette : PLAIN;
    if (options.diff) await emit(session, diffText(difference, names, new Spelling(result), palette), options);
    if (!options.check || isSame(difference)) return EXIT.fine;
    session.say(`${visible(source.name)}: ${changeSummary(difference)}`);
    return EXIT.no;
  }
  const isRewrite = overwrites(file, options);
  if (isRewrite && !productive(result).has(result.start)) {
    const help = "mend the rule that gramnorm lint names, or write the result to another file with -o";
    throw new Refusal(
      { message: "not written, since the language is empty", span: reading.document.rules[0], help },
      source,
    );
  }
  if (isRewrite) refuseLosses(reading, lostToDoubt(input, result));
  if (isRewrite && isOwnNotation(reading, options)) {
    const { editInPlace } = await import("../../read/in-place");
    await writeEdits(session, file, reading, editInPlace(reading, revise(reading.document, input, result), options));
    return EXIT.fine;
  }
  const printed = await render(lift(result, input.document), options);
  await deliver(session, { file, reading, several }, printed, isRewrite ? lostExceptions(reading) : [], options);
  return EXIT.fine;
}

export async function run(session: Session, command: Command): Promise<Exit> {
  const [files, options] = [command.args, command.opts<Options>()];
  const { traceFile, traceFormat } = options;
  checkDestination(files, options);
  for (const name of options.passes?.length === 0 ? [""] : (options.passes ?? [])) passNamed(name);
  if (traceFile !== undefined && files.some((file) => isSameFile(file, traceFile))) {
    throw new Refusal({ message: "the trace would replace the grammar", help: "give --trace-file another file" });
  }

  if (traceFile !== undefined && options.output !== undefined && isSamePath(options.output, traceFile)) {
    throw new Refusal({ message: "-o and --trace-file name the same file", help: "give each a file of its own" });
  }

  const kept: string[] = [];
  let tracer: Tracer | undefined;
  if (options.trace || traceFormat || traceFile !== undefined) {
    const { Tracer } = await import("../../report/trace-formats");
    const format =
      traceFormat ?? (traceFile?.endsWith(".md") ? "markdown" : traceFile?.endsWith(".json") ? "json" : "text");
    tracer =
      traceFile === undefined
        ? new Tracer(format, session.errPalette, session.terminal.err)
        : new Tracer(format, PLAIN, (text) => kept.push(text));
  }
  const exit = await session.each(files, (file) => normalize(session, file, files.length > 1, options, tracer));
  tracer?.finish();
  if (traceFile !== undefined && kept.length > 0) await emit(session, kept.join(""), { output: traceFile });
  return exit;
}
