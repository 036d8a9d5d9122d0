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
  run(session: Session, command: Command): Exit | Promise<Exit>;
}

export function defined(command: Command, definition: Definition): Command {
  definition.define(command);
  return command.version(version, "-V, --version", "show the version").helpOption("-h, --help", "show this help");
}

/** A command is loaded only when it runs. The first is the default. */
export const COMMANDS: readonly { name: string; summary: string; load(): Promise<Definition> }[] = [
  {
    name: "normalize",
    summary: "run passes on a grammar (the default command)",
    load: () => import("./commands/normalize"),
  },
  {
    name: "fmt",
    summary: "pretty-print a grammar, or convert it to another notation",
    load: () => import("./commands/fmt"),
  },
  { name: "diff", summary: "list the productions in which two grammars differ", load: () => import("./commands/diff") },
  {
    name: "equiv",
    summary: "look for a word that only one of two grammars derives",
    load: () => import("./commands/equiv"),
  },
  { name: "lint", summary: "report mistakes in grammars, for people and CI", load: () => import("./commands/lint") },
  {
    name: "analyze",
    summary: "show a grammar's size, forms, FIRST and FOLLOW sets and LL(1) conflicts",
    load: () => import("./commands/analyze"),
  },
  {
    name: "parse",
    summary: "tell whether a grammar derives some words, and how",
    load: () => import("./commands/parse"),
  },
  { name: "words", summary: "list, count or sample the words of a grammar", load: () => import("./commands/words") },
  {
    name: "completion",
    summary: "print a completion script for bash, zsh or fish",
    load: () => import("./commands/completion"),
  },
];
