/** What the commands that deal in words have in common. */

import type { Command } from "commander";
import { Alphabet } from "../analysis/alphabet";
import { notationNamed } from "../notations/table";
import { type CommonOptions, formatOption, limitOption } from "./options";
import type { Input } from "./session";

export interface WordOptions extends CommonOptions {
  readonly chars?: boolean;
  readonly format: string;
}

export function addWordOptions(command: Command, ...formats: string[]): Command {
  return command
    .option("--chars", "a word is plain text, and literals are split into characters (default for abnf, gbnf and w3c)")
    .option("--no-chars", "a word is terminals with spaces between")
    .addOption(formatOption("json", ...formats))
    .addOption(limitOption("maxWork", "steps of one parse, count or search"));
}

export function alphabetOf(
  inputs: readonly Input[],
  { chars }: { readonly chars?: boolean },
  aliases?: ReadonlyMap<string, string>,
): Alphabet {
  return new Alphabet(
    inputs.map(({ grammar }) => grammar),
    chars ?? inputs.some(({ document }) => notationNamed(document.notation).chars),
    aliases,
  );
}
