/** What xgrammar adds to llama.cpp's notation. */
import type { Warning } from "../../document/document";
import type { Span } from "../../support/source";
import { headsOf } from "../../syntax/lexemes";
import type { Scan } from "../../syntax/notation";
import { errorToken, type Token } from "../../syntax/token";

/** The opening of a call such as `TagDispatch(`. */
const MACRO = /^(?:\w*Dispatch|Token|ExcludeToken|Regex|Substring)$/;

/** To llama.cpp `a.b` is three symbols, and so it is here unless a rule has that name. */
function withDots(tokens: Token[], heads: ReadonlySet<string>, lex: (text: string, offset: number) => Token[]) {
  return tokens.flatMap((each) => {
    const isSeveral = each.type === "name" && each.text.includes(".") && !heads.has(each.text);
    const parts = isSeveral ? [...each.text.matchAll(/\.|[^.]+/g)] : [];
    return isSeveral && parts.every(([part]) => part === "." || heads.has(part))
      ? parts.flatMap((part) => lex(part[0], each.start + part.index))
      : each;
  });
}

/** Takes out each hint `(= …)`, which says what follows a rule and adds no symbol to it. */
export function withoutExtensions(
  lexed: Token[],
  lex: (text: string, offset: number) => Token[],
): Pick<Scan, "fixtures" | "dialect" | "keep"> & { tokens: Token[]; warnings: Warning[] } {
  const heads = headsOf(lexed);
  const all = withDots(lexed, heads, lex);
  const [tokens, hints, mentioned] = [[] as Token[], [] as Span[], new Set<string>()];
  for (let at = 0; at < all.length; at++) {
    const each = all[at];
    const next = all[at + 1];
    if (each.type === "name" && MACRO.test(each.text) && next?.text === "(" && !heads.has(each.text)) {
      tokens.push(errorToken(`xgrammar's macro ${each.text} is not read`, "write rules for what it matches", each));
      while (at + 1 < all.length && all[at + 2]?.type !== "sign") at++;
    } else if (each.type === "class" && next?.type === "sign" && all[at - 1]?.end === each.start) {
      tokens.push(errorToken("xgrammar's attributes of a rule are not read", "take them out", each));
    } else if (each.type === "open" && each.text === "(=") {
      let depth = 1;
      while (depth > 0 && at + 1 < all.length && all[at + 2]?.type !== "sign") {
        const inner = all[++at];
        depth += inner.type === "open" ? 1 : inner.type === "close" ? -1 : 0;
        if (inner.type === "name" && heads.has(inner.text)) mentioned.add(inner.text);
        else if (inner.type === "error") tokens.push(inner);
      }
      if (depth > 0) tokens.push(errorToken("this (= is never closed", "end the hint with )", each));
      hints.push({ start: each.start, end: all[at].end });
    } else tokens.push(each);
  }
  // A rule that only a hint uses has to stay for the file to load.
  const used = new Set(
    tokens.flatMap(({ type, text }, at) => (type === "name" && tokens[at + 1]?.type !== "sign" ? text : [])),
  );
  const lost = "the lookahead hints";
  const message = `only the rules are printed, without ${lost}`;
  return {
    tokens,
    keep: [...mentioned].filter((name) => !used.has(name)),
    fixtures: hints.map((span) => ({ ...span, what: lost })),
    warnings: hints.slice(0, 1).map((span) => ({ message, span, lost, ifPrinted: true })),
    dialect: hints.length > 0 || [...heads].some((name) => name.includes(".")) ? "xgrammar" : undefined,
  };
}
