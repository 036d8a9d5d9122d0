/** What is settled about a rule's operators before it is parsed, since it gives better messages than a parser can. */
import type { Diagnostic } from "../support/diagnostic";
import { LimitPassed, type Limits, limit } from "../support/limits";
import { CLOSERS, isSymbol, type Token } from "./token";

/** Drops each comma between two symbols, so that they are one run. */
export function withoutIdleCommas(tokens: readonly Token[]): Token[] {
  return tokens.filter(
    ({ type }, at) =>
      type !== "comma" || !isSymbol(tokens[at - 1]) || at + 1 === tokens.length || !isSymbol(tokens[at + 1]),
  );
}

export function checkOperators(tokens: readonly Token[], errors: Diagnostic[], limits: Limits): void {
  const open: Token[] = [];
  for (const each of tokens) {
    const [min, max] = each.count ?? [0, 0];
    if (min > max) errors.push({ message: "this count runs backwards", span: each, help: "put the lower count first" });
    if ((each.text.length > 1 && min === Infinity) || (max === Infinity ? min : max) > limit(limits, "maxRepeat")) {
      throw new LimitPassed(limits, "maxRepeat", "this repetition", each);
    }
    if (each.type === "open" && open.push(each) > limit(limits, "maxDepth")) {
      throw new LimitPassed(limits, "maxDepth", "the nesting here", each);
    }
    if (each.type !== "close") continue;
    const opener = open.pop();
    if (opener && CLOSERS.get(opener.text) === each.text) continue;
    const message = opener
      ? `this ${each.text} does not match the ${opener.text} before it`
      : `this ${each.text} closes nothing`;
    errors.push({ message, span: each, help: `write "${each.text}" if it is a terminal` });
    return;
  }
  for (const opener of open.slice(-1)) {
    const help = `add ${CLOSERS.get(opener.text)}, or write "${opener.text}" if it is a terminal`;
    errors.push({ message: `this ${opener.text} is never closed`, span: opener, help });
  }
}
