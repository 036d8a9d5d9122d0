/** Yacc's declarations of precedence at the head of a hand-written file, and `%prec` in its bodies. */

import { associativityOf, type Mark, type Precedence, type Ranked } from "../../document/precedence/declared";
import type { Layout } from "./statement";

/** A symbol in quotes or angle brackets, or any run between spaces: `'+'`, `<op>`, `<=`. */
const SYMBOL = /(["'])(\S+?)\1(?=[\s,;]|$)|<(\w[^<>]*)>|\S+/g;

function symbolsIn(text: string, from: number, to: number): Ranked[] {
  return [...text.slice(from, to).matchAll(SYMBOL)].map(({ 0: all, 2: quoted, 3: angled, index }) => ({
    text: quoted ?? angled ?? all,
    start: from + index,
    end: from + index + all.length,
  }));
}

/** Takes each `%prec` out of the statements. In a file that declares no level it has no precedence to give. */
export function takePrecedence(
  text: string,
  { directives, statements }: Layout,
  isGuessed: boolean,
): Precedence | undefined {
  const levels = directives
    .filter((line) => !/^(?:start|token)$/.test(line[1].text))
    .map((line) => ({
      associativity: associativityOf(line[1].text),
      symbols: symbolsIn(text, line[1].end, line[line.length - 1].end),
    }));
  if (levels.length === 0 && !(isGuessed && text.includes(" %prec "))) return undefined;
  const marks: Mark[] = [];
  for (const { body, sign } of statements)
    for (let at = 0; at + 2 < body.length; at++) {
      const { start } = body[at];
      if (text.slice(start, body[at + 1].end) !== "%prec") continue;
      const [symbol] = symbolsIn(text, body[at + 2].start, body[body.length - 1].end);
      marks.push({ symbol, start, end: symbol.end, anchor: (body[at - 1] ?? sign).start });
      body.splice(at, body.slice(at).filter((each) => each.start < symbol.end).length);
    }
  if (levels.length + marks.length === 0) return undefined;
  return { levels, marks, from: "operator" };
}
