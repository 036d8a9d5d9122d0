/** What the commands that deal in words have in common. */

import type { Command } from "commander";
import { Alphabet } from "../analysis/alphabet";
import { notationNamed } from "../notations/table";
import { type CommonOptions, formatOption, limitOption, separatorOption } from "./options";
import type { Input, Session } from "./session";

export interface WordOptions extends CommonOptions {
  readonly chars?: boolean;
  readonly separator?: string;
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

const describesText = ({ document }: Input) => notationNamed(document.notation).chars === true;

/** Whether a word is text: by the flags, or else by the notations. */
export function isText(
  inputs: readonly Input[],
  { chars, separator }: Pick<WordOptions, "chars" | "separator">,
): boolean {
  return chars ?? (separator !== undefined || inputs.some(describesText));
}

/** The grammars as their words are meant. Beside a grammar of text, the separator is for those of tokens alone. */
export async function forWords(
  session: Session,
  inputs: readonly Input[],
  options: Pick<WordOptions, "chars" | "separator">,
): Promise<Input[]> {
  if (!isText(inputs, options)) return [...inputs];
  const isMixed = !inputs.every(describesText);
  const made: Input[] = [];
  for (const input of inputs)
    made.push(await session.asText(input, isMixed && describesText(input) ? undefined : options.separator));
  return made;
}

export function alphabetOf(
  inputs: readonly Input[],
  options: Pick<WordOptions, "chars" | "separator">,
  aliases?: ReadonlyMap<string, string>,
): Alphabet {
  return new Alphabet(
    inputs.map(({ grammar }) => grammar),
    isText(inputs, options),
    aliases,
  );
}
