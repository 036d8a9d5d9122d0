import { printer } from "../../print/print";
import { usualSign } from "../../syntax/heads";
import type { Notation, Sample } from "../../syntax/notation";
import type { Token } from "../../syntax/token";
import { isMark, isTerminal, LEGAL_RULE, LEGAL_TERMINAL, statementsOf } from "./lex";
import { scanLark } from "./scan";
import { style } from "./style";

/** As in `%import common.WS`, `%ignore " "` or `%extend atom: …`. */
const DIRECTIVE =
  /^[ \t]*%(?:import +\.?\w+ *[.(]|ignore +["/_A-Z(]|declare +[_A-Z]|(?:extend|override) +[?!]?\w+.*:)/m;
/** A line that opens a rule, as in `?sum.2:` or `list{item}:`. */
const HEAD = /^[ \t]*[?!]{0,2}\w+(?:\{[\w, ]+\})?(?:\.-?\d+)?[ \t]*:(?![:=])/m;

/** A pattern, a count, a range or a caseless string. Slashes with spaces inside them are more likely terminals. */
const isOwnSymbol = ({ type, text, caseless }: Token) =>
  type === "external" ? !/^\/\s|\s\/$|\n/.test(text) : type === "class" || caseless || /^~\s*\d/.test(text);

/** A directive settles it. Without one, all must be Lark, and something in it must be nothing else. */
function claim({ text, opening, extension, sign, heads, angled }: Sample): number | undefined {
  if (angled || !HEAD.test(opening)) return extension === ".lark" && DIRECTIVE.test(text) ? Infinity : undefined;
  // The arrows of many aliases outvote the colons.
  const hasColons = (sign ?? ":") === ":" || (sign === "->" && usualSign(heads) === ":");
  if (extension === ".lark" || (hasColons && DIRECTIVE.test(text))) return Infinity;
  if (!/^[ \t]*[?!]|->|["\w}]\{|\/|~|"i|"\s*\.\./m.test(opening)) return undefined;
  const lines = statementsOf(opening).statements.map(({ tokens }) => tokens);
  const tokens = lines.flat();
  const isOdd = ({ type, text: name }: Token) =>
    type === "error" || (type === "name" && !LEGAL_RULE.test(name) && !LEGAL_TERMINAL.test(name));
  if (tokens.some(isOdd) || lines.some((line) => line.filter(({ type }) => type === "sign").length !== 1))
    return undefined;
  if (lines.some(([first]) => first.type === "prefix")) return Infinity;
  const hasStart = lines.some(([first]) => first.text === "start");
  const isOwnLine = (line: readonly Token[]) =>
    isMark(line[1], "{") ||
    (line.some(isOwnSymbol) && (hasStart || (isTerminal(line[0].text) && line[2]?.type === "external"))) ||
    (isMark(line.at(-2), "->") && tokens.some(({ type }) => type === "literal"));
  return lines.some(isOwnLine) && lines.some(([first]) => !isTerminal(first.text)) ? Infinity : undefined;
}

export const lark: Notation = {
  name: "lark",
  extensions: [".lark"],
  claim,
  startName: "start",
  scan: scanLark,
  ...printer(style),
};
