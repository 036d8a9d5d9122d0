import type { Command } from "commander";
import { PLAIN } from "../../report/palette";
import { visible } from "../../support/escapes";
import { addCommonOptions } from "../options";
import {
  addOutputOptions,
  checkDestination,
  deliver,
  emit,
  lostExceptions,
  type OutputOptions,
  render,
} from "../output";
import { EXIT, type Exit, type Session } from "../session";

export function define(command: Command): void {
  command.argument("[file...]", "grammar files; none, or -, is standard input");
  addCommonOptions(addOutputOptions(command, "the text"));
}

export const examples = [
  ["fmt --write calls.bnf", "tidy a file in place"],
  ["fmt --to json calls.bnf", "convert a grammar for a fuzzer"],
  ["fmt --check --diff calls.bnf", "fail in CI unless it is tidy, and show why"],
] as const;

export function run(session: Session, command: Command): Promise<Exit> {
  const [files, options] = [command.args, command.opts<OutputOptions>()];
  checkDestination(files, options);
  return session.each(files, async (file) => {
    const reading = await session.read(file);
    const { source, notation } = reading.document;
    session.warn(reading.warnings, source);
    const printed = await render(reading.document, options);
    if (options.diff) {
      const { textDiff } = await import("../../report/text-diff");
      const palette = options.output === undefined ? session.palette : PLAIN;
      await emit(session, textDiff(source.name, source.text, printed.text, palette), options);
    } else if (!options.check) {
      const losses = (options.to ?? notation) === notation ? [] : lostExceptions(reading);
      await deliver(session, { file, reading, several: files.length > 1 }, printed, losses, options);
    }
    if (!options.check || printed.text === source.text) return EXIT.fine;
    session.say(`${visible(source.name)}: the text would change`);
    return EXIT.no;
  });
}
