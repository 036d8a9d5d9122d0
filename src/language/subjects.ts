/** What the words of some grammars are: terminals or text. */
import { Alphabet } from "../analysis/alphabet";
import type { Lowered } from "../document/lower";
import { notationNamed } from "../notations/table";

/** Each field is a flag of the same name. */
export interface TextOptions {
  readonly chars?: boolean;
  readonly separator?: string;
}

const describesText = ({ document }: Lowered) => notationNamed(document.notation).chars === true;

/** Whether a word is text: by the flags, or else by the notations. */
export function isText(inputs: readonly Lowered[], { chars, separator }: TextOptions): boolean {
  return chars ?? (separator !== undefined || inputs.some(describesText));
}

/** What stands between one grammar's terminals in text. Beside a grammar of text, it is for those of tokens alone. */
export function separatorFor(input: Lowered, inputs: readonly Lowered[], options: TextOptions): string | undefined {
  return describesText(input) && !inputs.every(describesText) ? undefined : options.separator;
}

export function alphabetOf(
  inputs: readonly Lowered[],
  options: TextOptions,
  aliases?: ReadonlyMap<string, string>,
): Alphabet {
  return new Alphabet(
    inputs.map(({ grammar }) => grammar),
    isText(inputs, options),
    aliases,
  );
}
