import type { Command } from "commander";
import { version } from "../../package.json";
import type { Exit, Session } from "./session";

/** What each file in `commands/` exports. */
export interface Definition {
  /** Adds the command's arguments and flags. */
  define(command: Command): void;
  /** Each as its arguments, and what it does. */
  readonly examples: readonly (readonly [args: string, effect: string])[];
  /** Values for a shell to offer after flags that have no fixed choices. */
  readonly suggestions?: Readonly<Record<string, readonly string[]>>;
  /** Whether its flags give it work to do without a file. */
  needsNoFile?(command: Command): boolean;
  run(session: Session, command: Command, all: readonly Entry[]): Exit | Promise<Exit>;
}

export function defined(command: Command, definition: Definition): Command {
  definition.define(command);
  return command.version(version, "-V, --version", "show the version").helpOption("-h, --help", "show this help");
}

/** A row of the table of commands. */
export interface Entry {
  readonly name: string;
  readonly summary: string;
  load(): Promise<Definition>;
}
