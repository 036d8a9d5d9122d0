/** The warnings that any notation may draw. */

import type { Leaf, Warning } from "../document/document";
import { quote } from "../support/escapes";
import { listOf, shorten } from "../support/wording";
import type { ReadOptions, Scan } from "../syntax/notation";
import { isSymbol, type Token } from "../syntax/token";
import type { Storage } from "./encoding";

export function undefinedWarnings(names: readonly Leaf[]): Warning[] {
  const kinds = [
    ["external", "kept as an external symbol", "kept as external symbols"],
    ["nonterminal", "read as a nonterminal that derives nothing", "read as nonterminals that derive nothing"],
  ];
  return kinds.flatMap(([type, one, many]) => {
    const found = names.filter((name) => name.type === type);
    if (found.length === 0) return [];
    const verdict = found.length === 1 ? `has no rule, and is ${one}` : `have no rules, and are ${many}`;
    return {
      message: `${listOf(
        found.map(({ text }) => text),
        8,
      )} ${verdict}`,
      span: found[0],
      help: "declare tokens with --tokens, or choose with --undefined token|empty|error",
      check: "undefined-symbol",
    };
  });
}

export function proseWarnings(tokens: readonly Token[], { spellings }: Scan, options: ReadOptions): Warning[] {
  const isUsed = (at: number) => tokens[at - 1].type !== "prefix" || tokens[at - 1].count?.[1] !== 0;
  const found = tokens.filter(
    ({ prose, text }, at) =>
      prose && isUsed(at) && !(text[0] === '"' && spellings?.has(text)) && !options.tokens?.includes(text),
  );
  const texts = [...new Set(found.map(({ text }) => quote(shorten(text, 40))))];
  const verdict = texts.length === 1 ? "is kept as an external symbol" : "are kept as external symbols";
  const message = `${listOf(texts, 3)} cannot be read as rules, and ${verdict}`;
  return found.length > 0
    ? [{ message, span: found[0], help: "write rules for what is meant, or name it in --tokens", target: "rfc" }]
    : [];
}

export function encodingWarnings(tokens: readonly Token[], { encoding, raw }: Storage): Warning[] {
  const last = Array.from(raw.matchAll(/[\u0080-\uffff]+/g)).at(-1)?.index ?? 0;
  const found = tokens.find((each) => each.start > last || (isSymbol(each) && /[\u0080-\uffff]/.test(each.text)));
  const span = found && found.start <= last ? found : undefined;
  const message = `the file is not UTF-8, so it is read as ${encoding === "gbk" ? "GBK" : "Windows-1252"}`;
  return span ? [{ message, span, help: "settle it with --encoding" }] : [];
}
