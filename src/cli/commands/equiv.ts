import { type Command, Option } from "commander";
import { FORM_NAMES } from "../../analysis/breach";
import { entries } from "../../grammar/grammar";
import { isWrong, type Mark, type MarkOptions, mark } from "../../language/compare/mark";
import { jsonReport } from "../../report/json";
import { CSV_HEADING, errorLine, errorRow, markJson, markLine, markRow, markText, stepsOf } from "../../report/marks";
import { lines } from "../../report/table";
import { announce } from "../../support/activity";
import { Refusal } from "../../support/diagnostic";
import { visible } from "../../support/escapes";
import { figure, listOf, plural, shellWord } from "../../support/wording";
import { addWordOptions, forWords, type WordOptions } from "../language";
import { addCommonOptions, count } from "../options";
import { EXIT, type Exit, type Input, nameOf, type Session } from "../session";

interface Options extends WordOptions, MarkOptions {
  readonly trace?: boolean;
}

/** An answer that is neither refuted nor proved spends all of its budget, and a class has many of those. */
const WORK_FOR_EACH = 10_000_000;

export function define(command: Command): void {
  command
    .argument("<a>", "a grammar, the reference")
    .argument(
      "<b...>",
      `another, in any notation; several are marked a line each, with --max-work ${figure(WORK_FOR_EACH)}`,
    )
    .addOption(new Option("--form <name>", "a form that each but the first must be in").choices(FORM_NAMES))
    .option("--trace", "print the proof on standard error")
    .option("--max-length <n>", "compare all words up to this length, before trying longer ones", count)
    .option("--seed <n>", "the seed of the random words (default: 1)", count);
  addCommonOptions(addWordOptions(command, "csv"));
}

export const examples = [
  ["equiv before.bnf after.bnf", "check a rewrite of your own"],
  ["equiv --format json spec.abnf model.gbnf", "compare across notations, for a script"],
  ["equiv --form cnf --format csv model.cfg answers/*", "mark a class's answers"],
] as const;

async function markFile(session: Session, reference: Input, file: string, options: Options): Promise<Mark> {
  const answer = await session.load(file);
  announce(`comparing ${answer.source.name} with ${reference.source.name}`);
  const result = mark(await forWords(session, [reference, answer], options), answer, options, session.progress);
  session.warn(result.warnings, answer.source);
  return result;
}

async function markOne(session: Session, reference: Input, file: string, options: Options): Promise<Exit> {
  const result = await markFile(session, reference, file, options);
  const isJson = options.format === "json";
  if (options.trace && !isJson) session.err(lines(stepsOf(result)));
  session.out(isJson ? jsonReport(markJson(result, options.trace)) : markText(result, session.palette));
  return isWrong(result) ? EXIT.no : EXIT.fine;
}

async function markAll(session: Session, reference: Input, files: readonly string[], given: Options): Promise<Exit> {
  const maxWork = given.maxWork ?? (files.length > 1 ? WORK_FOR_EACH : undefined);
  const options = { ...given, maxWork };
  const [isJson, isCsv, a] = [options.format === "json", options.format === "csv", reference.source.name];
  const answers: object[] = [];
  let undecided = 0;
  if (isCsv) session.out(CSV_HEADING);
  const exit = await session.each(files, async (file) => {
    const b = nameOf(file);
    try {
      const result = await markFile(session, reference, file, options);
      if (result.verdict.result === "no-difference-found") undecided++;
      if (options.trace && !isJson)
        session.err(lines([`${visible(b)}:`, ...stepsOf(result).map((step) => `  ${step}`)]));
      if (isJson) answers.push(markJson(result, options.trace));
      else session.out(isCsv ? markRow(b, result) : markLine(b, result, session.palette));
      return isWrong(result) ? EXIT.no : EXIT.fine;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (isJson) {
        const { remarkJson } = await import("../../report/findings");
        const { source, diagnostics } = error;
        const errors = diagnostics.map((what) => remarkJson({ what, file: source?.name ?? b, source }));
        answers.push({ a, b, result: "error", errors });
      } else session.out(isCsv ? errorRow(b, error) : errorLine(b, error, session.palette));
      throw error;
    }
  });
  if (isJson) session.out(jsonReport({ reference: a, maxWork, answers }));
  if (undecided > 0 && maxWork !== given.maxWork)
    session.say(
      `note: ${plural(undecided, "answer")} got neither a proof nor a witness in ${figure(WORK_FOR_EACH)} steps each; --max-work gives more`,
    );
  return exit;
}

/** A verdict is about the start alone, which a person who has named other entry points may not expect. */
function warnOfEntries(session: Session, { grammar, source }: Input): void {
  const others = entries(grammar)
    .slice(1)
    .map(({ name }) => name);
  if (others.length === 0) return;
  const message = `only the words of ${grammar.start.name} are compared, and not those of ${listOf(others, 3)}`;
  session.warn([{ message, help: `compare another entry point with --start ${shellWord(others[0])}` }], source);
}

export async function run(session: Session, command: Command): Promise<Exit> {
  const options = command.opts<Options>();
  const [first, ...files] = command.args;
  const reference = await session.load(first);
  warnOfEntries(session, reference);
  return files.length === 1 && options.format !== "csv"
    ? markOne(session, reference, files[0], options)
    : markAll(session, reference, files, options);
}
