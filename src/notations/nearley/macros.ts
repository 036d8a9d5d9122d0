import type { Warning } from "../../document/document";
import { LimitPassed, type Limits, limit, tokenBudget } from "../../support/limits";
import { proseToken } from "../../syntax/lexemes";
import { errorToken, operatorToken, type Token } from "../../syntax/token";

interface Macro {
  readonly parameters: string[];
  readonly body: Token[];
}

const opens = (each: Token | undefined) => each?.type === "open" && each.text === "[";

/** For each `[` that is closed, the places of its commas and of its `]`. */
function bracketsOf(tokens: readonly Token[]): Map<number, number[]> {
  const closed = new Map<number, number[]>();
  const open: number[][] = [];
  tokens.forEach((each, at) => {
    if (opens(each)) open.push([at]);
    else if (each.type === "comma") open.at(-1)?.push(at);
    else if (each.type === "close" && each.text === "]") {
      const [first, ...commas] = open.pop() ?? [-1];
      closed.set(first, [...commas, at]);
    }
  });
  return closed;
}

/** Puts each macro's body in the place of each call. One that is unknown or calls itself becomes an external symbol. */
export function expandMacros(text: string, tokens: readonly Token[], limits: Limits, warnings: Warning[]): Token[] {
  if (!tokens.some(opens)) return [...tokens];
  const macros = new Map<string, Macro>();
  const rest: Token[] = [];
  const outer = bracketsOf(tokens);
  let target = rest;
  for (let at = 0; at < tokens.length; at++) {
    const each = tokens[at];
    const close = outer.get(at + 1)?.at(-1);
    if (close !== undefined && tokens[close + 1]?.type === "sign") {
      target = [];
      const parameters = tokens.slice(at + 2, close).flatMap(({ type, text }) => (type === "name" ? `$${text}` : []));
      if (macros.size === 0)
        warnings.push({ message: "macros are printed expanded", span: each, lost: "the macros", ifPrinted: true });
      macros.set(each.text, { parameters, body: target });
      at = close + 1;
    } else {
      if (tokens[at + 1]?.type === "sign") target = rest;
      (each.type === "comment" ? rest : target).push(each);
    }
  }

  const spend = tokenBudget(limits);
  function expand(written: readonly Token[], values: ReadonlyMap<string, Token[]>, active: readonly string[]): Token[] {
    const brackets = bracketsOf(written);
    const made: Token[] = [];
    const group = (inner: readonly Token[], first: Token, last: Token) => {
      spend(inner.length + 2, first);
      made.push(operatorToken("(", first));
      for (const each of inner) made.push({ ...each });
      made.push(operatorToken(")", last));
    };
    for (let at = 0; at < written.length; at++) {
      const each = written[at];
      const [value, ends] = [each.type === "name" ? values.get(each.text) : undefined, brackets.get(at + 1)];
      if (value) group(value, each, each);
      else if (!ends)
        made.push(opens(each) ? errorToken("this [ is never closed", "end the macro's arguments with ]", each) : each);
      else {
        if (active.length > limit(limits, "maxDepth"))
          throw new LimitPassed(limits, "maxDepth", "the nesting here", each);
        const [macro, last] = [macros.get(each.text), written[ends[ends.length - 1]]];
        const argument = (index: number) =>
          expand(written.slice((ends[index - 1] ?? at + 1) + 1, ends[index]), values, [...active, ""]);
        if (macro?.parameters.length === ends.length && !active.includes(each.text)) {
          const given = new Map([
            ...values,
            ...macro.parameters.map((name, index) => [name, argument(index)] as const),
          ]);
          group(expand(macro.body, given, [...active, each.text]), each, last);
        } else made.push(proseToken(text.slice(each.start, last.end), { start: each.start, end: last.end }));
        at = ends[ends.length - 1];
      }
    }
    return made;
  }
  return expand(rest, new Map(), []);
}
