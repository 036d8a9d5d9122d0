/** Rules with parameters that only restrict them, as `expr(prec)` and `Statement[Yield]` have. */

import { CLOSERS, type Token, token } from "../../syntax/token";
import { isGlued, isMark, type Note } from "./pieces";

/** A list of parameters has at most this many pieces. */
const LONGEST = 16;
/** `<expr(p)>`, which is one piece. */
const IN_ANGLES = /^([^()]+)\([\w ,+-]+\)$/;

/** How many pieces after a name are its parameters. */
function lengthAfter(line: readonly Token[], at: number): number {
  const [name, opener] = [line[at], line[at + 1]];
  if (name.type !== "word" || !isMark(opener, "([") || !isGlued(name, opener)) return 0;
  const rest = line.slice(at + 2, at + LONGEST);
  const end = rest.findIndex((piece) => piece.type !== "word" && !isMark(piece, ",+-?~"));
  return end > 0 && isMark(rest[end], CLOSERS.get(opener.text) ?? "") ? end + 2 : 0;
}

/** Whether a rule uses a parameter as a symbol, as `list(x) ::= x list(x)` does. Without it the rule says nothing. */
function isTemplate(line: readonly Token[], signAt: number): boolean {
  const head = line.slice(0, signAt).map(({ text }) => text);
  const parameters = new Set(
    head
      .join(" ")
      .match(/[\w-]+/g)
      ?.slice(1),
  );
  return line.some(({ text }, at) => at > signAt && parameters.has(text) && !isMark(line[at - 1], "([,?+~"));
}

/** Takes the parameters off the heads that have some and off their uses, in a file whose other heads have none. */
export function dropParameters(lines: readonly Token[][], sign: string, note: Note): void {
  const isSign = (piece: Token | undefined) => piece?.type === "sign" && piece.text === sign;
  const stemOf = ({ type, text }: Token) =>
    type === "name" && text.endsWith(")") ? IN_ANGLES.exec(text)?.[1] : undefined;
  const [names, plain] = [new Set<string>(), new Set<string>()];
  for (const line of lines) {
    if (line.length < 2 || !isSign(line[1 + lengthAfter(line, 0)])) continue;
    const stem = isSign(line[1]) ? stemOf(line[0]) : line[0].text;
    if (!stem) plain.add(line[0].text);
    else if (!isTemplate(line, line.findIndex(isSign))) names.add(stem);
  }
  if (names.size === 0 || plain.size < 3) return;
  const used = new Set(lines.flatMap((line) => line.slice(1).map((piece) => stemOf(piece) ?? piece.text)));
  for (const name of names) if (plain.has(name) || !used.has(name)) names.delete(name);
  for (const line of names.size > 0 ? lines : [])
    for (let at = line.length - 1; at >= 0; at--) {
      const [piece, stem] = [line[at], stemOf(line[at])];
      const length = names.has(piece.text) ? lengthAfter(line, at) : 0;
      if (length === 0 && !names.has(stem ?? "")) continue;
      const span = { start: piece.start, end: line[at + length].end };
      note("parameters", span);
      line.splice(at, length + 1, token(piece.type, stem ?? piece.text, span));
    }
}
