import { terminatorMark } from "../notations/plain/bodies";
import { listed, NO_WORD } from "../syntax/conventions";
import type { Scan } from "../syntax/notation";
import type { Token } from "../syntax/token";
/** The conventions of a reading in words, for `analyze`. Those that the file has no use for are left out. */
export function conventionsInWords({ chosen, conventions = {}, tokens }: Scan): Record<string, string> {
  if (!chosen) return conventions;
  const comments = listed(tokens.flatMap(({ type, mark }) => (type === "comment" && mark) || []));
  const spaced = (marks: string) => (marks === "none" ? marks : [...marks].join(" "));
  const has = (test: (each: Token) => boolean) => tokens.some(test);
  const between = chosen.commas === "yes" ? "separated by commas" : "separated by spaces";
  return {
    sign: chosen.sign,
    symbols: chosen.symbols === "compact" ? "one a character" : between,
    terminals: { quoted: "quoted", tokens: "names in capitals", bare: "bare" }[chosen.terminals],
    backslash: chosen.escapes === "all" ? "an escape" : "an ordinary character",
    operators: spaced(chosen.operators),
    comments,
    terminator: terminatorMark(chosen) || "none",
    ...(chosen.touching !== "none" && {
      touching: `${spaced(chosen.touching)} are operators where they touch a suffix or an operand`,
    }),
    ...(chosen.braces === "group" && { braces: "only group, and ... is one or more" }),
    ...(chosen.bars !== "|" && { bars: chosen.bars === "double" ? "||" : spaced(chosen.bars) }),
    ...(chosen["first-bar"] !== "empty" && { "first-bar": "opens the first alternative" }),
    ...(chosen["edge-bar"] === "idle" && { "edge-bar": "has no empty alternative beside it" }),
    ...(chosen.choices === "operators" && { choices: "a bar between operators parts only them" }),
    ...(chosen.choices === "narrow" && { choices: "a bar parts only the symbols or the lines beside it" }),
    ...(chosen.lines === "alternatives" && { lines: "one alternative a line" }),
    ...(chosen.repeats !== "join" && { repeats: `only the ${chosen.repeats} version of a rule counts` }),
    ...(chosen.names === "phrases" && { names: "may hold spaces" }),
    ...(chosen.words === "names" && { words: "a bare word with no rule is a token or a missing rule" }),
    ...(chosen.empty !== "" && chosen.empty !== NO_WORD && { empty: chosen.empty }),
    ...(has(({ type, written }) => type === "class" || (type === "open" && written !== undefined)) && {
      patterns: "yes",
    }),
  };
}
