/** What the commands that deal in words have in common. */

import type { Command } from "commander";
import { isText, separatorFor, type TextOptions } from "../language/subjects";
import { type CommonOptions, formatOption, limitOption, separatorOption } from "./options";
import type { Input, Session } from "./session";

export interface WordOptions extends CommonOptions, TextOptions {
  readonly format: string;
}

export function addWordOptions(command: Command, ...formats: string[]): Command {
  return command
    .option("--chars", "a word is plain text, and literals are split into characters (default for abnf, gbnf and w3c)")
    .option("--no-chars", "a word is terminals with spaces between")
    .addOption(separatorOption())
    .addOption(formatOption("json", ...formats))
    .addOption(limitOption("maxWork", "steps of one parse, count or search"));
}

/** The grammars as their words are meant. */
export async function forWords(session: Session, inputs: readonly Input[], options: TextOptions): Promise<Input[]> {
  if (!isText(inputs, options)) return [...inputs];
  const made: Input[] = [];
  for (const input of inputs) made.push(await session.asText(input, separatorFor(input, inputs, options)));
  return made;
}
