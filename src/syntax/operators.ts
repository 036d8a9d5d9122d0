/** What is settled about a rule's operators before it is parsed, since it gives better messages than a parser can. */
import type { Diagnostic } from "../support/diagnostic";
import { codePoint, isOneCharacter } from "../support/escapes";
import { LimitPassed, type Limits, limit } from "../support/limits";
import { CLOSERS, isSymbol, type Token } from "./token";

/** Makes `"a" … "z"` and `"a" | … | "z"` one class, and drops each comma between two symbols. */
export function foldRanges(tokens: readonly Token[], errors: Diagnostic[]): Token[] {
  const folded: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const isIdle =
      tokens[at].type === "comma" && isSymbol(tokens[at - 1]) && at + 1 < tokens.length && isSymbol(tokens[at + 1]);
    if (isIdle) continue;
    if (tokens[at].type !== "range") {
      folded.push(tokens[at]);
      continue;
    }
    const gap = folded.at(-1)?.type === "bar" && tokens[at + 1]?.type === "bar" ? 2 : 1;
    const ends = [folded.at(-gap), tokens[at + gap]];
    const [first, last] = ends.map((each) =>
      each?.type === "literal" && isOneCharacter(each.text) ? each : undefined,
    );
    if (first && last && codePoint(first.text) <= codePoint(last.text)) {
      const set = [[codePoint(first.text), codePoint(last.text)] as const];
      folded.splice(-gap, gap, { type: "class", text: "", set, start: first.start, end: last.end });
      at += gap;
    } else {
      const help = 'put one character on each side, the lower first, as in "a" … "z"';
      errors.push({ message: "this is not a range of characters", span: tokens[at], help });
    }
  }
  return folded;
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
