import { Command, CommanderError } from "commander";
import { lines, table } from "../report/table";
import { Refusal } from "../support/diagnostic";
import { visible } from "../support/escapes";
import { nearest } from "../support/wording";
import { type Definition, defined } from "./command";
import { COMMANDS } from "./commands/table";
import type { CommonOptions } from "./options";
import { EXIT, Session } from "./session";
import { ClosedPipe, type Terminal } from "./terminal";

const EXIT_CODES = "Exit codes: 0 fine; 1 the answer is no; 2 bad usage, bad input or a limit.";

function helpAfter({ examples }: Definition, isDefault: boolean): string {
  const commands = COMMANDS.map(({ name, summary }) => [name, summary]);
  return lines([
    ...(isDefault ? ["", "Commands, each with its own --help:", ...table(commands, "  ")] : []),
    "",
    "Examples:",
    ...examples.flatMap(([args, effect]) => [`  # ${effect}`, `  gramnorm ${args}`]),
    "",
    EXIT_CODES,
  ]).slice(0, -1);
}

function unknownCommand(word: string): Refusal {
  const guess = nearest(
    word,
    COMMANDS.map(({ name }) => name),
  );
  const help = `${guess ? `did you mean ${guess}?` : "see gramnorm --help."} For a file of that name, write ./${word}`;
  return new Refusal({ message: `there is no command called '${word}'`, help });
}

async function run(argv: readonly string[], terminal: Terminal): Promise<number> {
  if (argv[0] === "help") return run([...argv.slice(1, 2), "--help"], terminal);
  const isNamed = argv.length > 0 && !/^-|[./\\]/.test(argv[0]);
  const entry = isNamed ? COMMANDS.find(({ name }) => name === argv[0]) : COMMANDS[0];
  if (!entry) {
    return (await Session.open(terminal, {})).attempt(() => {
      throw unknownCommand(argv[0]);
    });
  }
  const definition = await entry.load();
  const name = isNamed ? `gramnorm ${entry.name}` : "gramnorm";
  const command = new Command(name)
    .description(
      isNamed
        ? `${entry.summary[0].toUpperCase()}${entry.summary.slice(1)}.`
        : "Normalize, convert, compare and lint context-free grammars.",
    )
    .exitOverride()
    .configureOutput({
      writeOut: terminal.out,
      writeErr: terminal.err,
      getOutHelpWidth: () => (terminal.isTerminal(1) ? Math.min(process.stdout.columns || 100, 120) : 100),
      getOutHasColors: () => false,
      getErrHasColors: () => false,
      outputError: (text, write) =>
        write(
          `gramnorm: ${text
            .split("\n")
            .map((line) => visible(line))
            .join("\n")}`,
        ),
    })
    .showHelpAfterError(`  help: see ${name} --help`);
  defined(command, definition).addHelpText("after", () => helpAfter(definition, !isNamed));
  command.parse(argv.slice(isNamed ? 1 : 0), { from: "user" });
  if (command.args.length === 0 && !definition.needsNoFile?.(command) && terminal.isTerminal(0))
    command.help({ error: argv.length > Number(isNamed) });

  const session = await Session.open(
    terminal,
    command.opts<CommonOptions>(),
    COMMANDS.map(({ name }) => name),
  );
  return session.attempt(() => definition.run(session, command, COMMANDS));
}

/** Runs a command line, and gives its exit code. */
export async function main(argv: readonly string[], terminal: Terminal): Promise<number> {
  try {
    return await run(argv, terminal);
  } catch (error) {
    if (error instanceof ClosedPipe) return EXIT.fine;
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.failed;
    const message = visible(error instanceof Error ? error.message : String(error));
    if (error instanceof Refusal) terminal.err(`gramnorm: error: ${message}\n`);
    else if (error instanceof RangeError)
      terminal.err(`gramnorm: error: this is too large or too deep to handle (${message})\n`);
    else
      terminal.err(`gramnorm: internal error: ${message}\n  help: this is a bug; please report it with the grammar\n`);
    return EXIT.failed;
  }
}
