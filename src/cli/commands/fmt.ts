import type { Command } from "commander";
import type { Document } from "../../document/document";
import type { Edited } from "../../read/in-place";
import type { Reading } from "../../read/read";
import { PLAIN } from "../../report/palette";
import { announce } from "../../support/activity";
import { Refusal } from "../../support/diagnostic";
import { visible } from "../../support/escapes";
import { addCommonOptions, foldOption } from "../options";
import {
  addOutputOptions,
  checkDestination,
  deliver,
  emit,
  holdsMore,
  isOwnNotation,
  lostExceptions,
  type OutputOptions,
  overwrites,
  printsText,
  render,
  writeEdits,
} from "../output";
import { EXIT, type Exit, type Session } from "../session";

export function define(command: Command): void {
  command.argument("[file...]", "grammar files; none, or -, is standard input").addOption(foldOption());
  addCommonOptions(addOutputOptions(command, "the text"));
}

export const examples = [
  ["fmt --write calls.bnf", "tidy a file in place"],
  ["fmt --to json calls.bnf", "convert a grammar for a fuzzer"],
  ["fmt --check --diff calls.bnf", "fail in CI unless it is tidy, and show why"],
] as const;

/** Gives nothing where the rules cannot be laid out in place and nothing is to be written. */
async function tidied(
  reading: Reading,
  document: Document,
  options: OutputOptions,
  isWritten: boolean,
): Promise<Edited | undefined> {
  announce("editing");
  const { editInPlace } = await import("../../read/in-place");
  const { checkDoubtsStay } = await import("../../read/refusals");
  try {
    const edited = editInPlace(reading, document, options, true);
    if (isWritten) checkDoubtsStay(reading, edited.text);
    return edited;
  } catch (error) {
    if (isWritten || !(error instanceof Refusal)) throw error;
    return undefined;
  }
}

async function shaped(
  session: Session,
  reading: Reading,
  options: OutputOptions & { readonly fold?: boolean },
): Promise<Document> {
  const { document } = printsText(options) ? await session.textOf(reading, options.separator) : reading;
  if (!options.fold) return document;
  const folded = (await import("../../targets/reshape")).reshape(document, options);
  for (const warning of folded.warnings) session.warnOnce(warning, document.source);
  return folded.document;
}

export function run(session: Session, command: Command): Promise<Exit> {
  const [files, options] = [command.args, command.opts<OutputOptions>()];
  checkDestination(files, options);
  return session.each(files, async (file) => {
    const reading = await session.read(file);
    const document = await shaped(session, reading, options);
    const { source } = document;
    // A file that holds more than its grammar, or would be misread if printed whole, has its rules laid out where they stand.
    const isOwnFile = isOwnNotation(reading, options) && (overwrites(file, options) || options.check || options.diff);
    const whole = isOwnFile && !holdsMore(reading) ? await render(document, options) : undefined;
    const isInPlace = isOwnFile && !(whole && (await import("../../read/in-place")).readsBack(reading, whole));
    const edited = isInPlace ? await tidied(reading, document, options, overwrites(file, options)) : undefined;
    session.warn(
      reading.warnings.filter(({ ifPrinted }) => !edited || !ifPrinted),
      source,
    );
    const printed = edited ?? whole ?? (await render(document, options));
    if (options.diff) {
      const { textDiff } = await import("../../report/text-diff");
      const palette = options.output === undefined ? session.palette : PLAIN;
      await emit(session, textDiff(source.name, source.text, printed.text, palette), options);
    } else if (edited && !options.check) await writeEdits(session, file, reading, edited);
    else if (!options.check) {
      const losses = isOwnNotation(reading, options) ? [] : lostExceptions(reading);
      await deliver(session, { file, reading, several: files.length > 1 }, printed, losses, options);
    }
    if (!options.check || printed.text === source.text) return EXIT.fine;
    session.say(`${visible(source.name)}: the text would change`);
    return EXIT.no;
  });
}
