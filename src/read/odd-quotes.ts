import type { Diagnostic } from "../support/diagnostic";

/** Strings, classes, escapes and primes, in which a quote mark needs no partner. */
const SOUND = /"(?:\\.|[^"\\])*"|(?<![\w'])'(?:\\.|[^'\\])*'|\[[^\s\]]{1,40}\]|\\.|(?<=[A-Za-z])'/g;
const LONGEST_LINE = 1000;

/** A lost quote mark turns the strings after it inside out, and the first error is then about some bracket. */
export function withOddQuote(text: string, error: Diagnostic): Diagnostic {
  if (!error.span || !/^this [()[\]{}] /.test(error.message)) return error;
  const from = text.lastIndexOf("\n", error.span.start) + 1;
  const [line] = text.slice(from, from + LONGEST_LINE).split("\n");
  const mark = line.length < LONGEST_LINE && /["']/.exec(line.replace(SOUND, ""))?.[0];
  return mark
    ? { ...error, help: `this line has an odd number of ${mark} marks, so look first for one that lacks its partner` }
    : error;
}
