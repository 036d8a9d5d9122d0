/** `EOF` is no symbol, so passes drop it. This finds where it was, and puts it back. */

import type { Alternative, Document, Expression, Rule, Warning } from "../../document/document";
import { alternative, choiceOf, leaf, walk } from "../../document/document";
import { FreshNames } from "../../grammar/names";
import { append, reach } from "../../support/collections";
import { NOWHERE } from "../../support/source";
import { listOf } from "../../support/wording";
import { isSymbol, type Token } from "../../syntax/token";

const isEofToken = ({ type, written }: Token) => type === "open" && written === "EOF";

/** The last token of each alternative of a rule, with `EOF` as one token. */
function tailsOf(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.flatMap(({ type }, at) => {
    depth += type === "open" ? 1 : type === "close" ? -1 : 0;
    if (depth > 0 || (type !== "bar" && type !== "end")) return [];
    return tokens[at - (isEofToken(tokens[at - 2]) ? 2 : 1)];
  });
}

/** Each rule is its tokens, the head first. `own` are the file's, and the first of them is the first rule. */
export function findEnds(own: readonly Token[][], imported: readonly Token[][]) {
  const rules = new Map([...own, ...imported].map((tokens) => [tokens[0].text, tokens]));
  const usesOf = (name: string) =>
    (rules.get(name) ?? []).flatMap(({ type, text }) => (type === "name" && text !== name ? text : []));
  const used = new Set([...rules.keys()].flatMap(usesOf));
  // A rule is closed if each of its alternatives ends in EOF or in a closed rule.
  const [waiting, users] = [new Map<string, number>(), new Map<string, string[]>()];
  for (const [name, tokens] of rules) {
    const tails = tailsOf(tokens);
    waiting.set(name, tails.length);
    for (const tail of tails) append(users, isEofToken(tail) ? "EOF" : tail.type === "name" ? tail.text : "", name);
  }
  const isDone = (name: string) => waiting.set(name, (waiting.get(name) ?? 0) - 1).get(name) === 0;
  const closed = reach(["EOF"], (name) => (users.get(name) ?? []).filter(isDone));

  const ends = new Map<string, "last" | "inside">();
  const inner: Token[] = [];
  for (const tokens of own) {
    const [name, eof] = [tokens[0].text, tokens.find(isEofToken)];
    const after = tokens.slice(tokens.findLastIndex(isEofToken));
    const isTop = !used.has(name) || tokens === own[0];
    if (closed.has(name) || (eof && isTop && (after.some(({ type }) => type === "bar") || !after.some(isSymbol))))
      ends.set(name, "last");
    else if (eof) {
      ends.set(name, "inside");
      inner.push(eof);
    }
  }
  const first = own[0]?.[0].text;
  const entries = [...ends].flatMap(([name, where]) => (where === "last" && !used.has(name) ? name : []));
  const start = entries.length === 1 ? entries[0] : entries.find((name) => reach([name], usesOf).has(first));
  const message = "EOF is read as the empty word here, so words may go on after it";
  const warnings: Warning[] = inner.slice(0, 1).map((span) => ({ message, span }));
  return { ends, start, keep: entries.filter((name) => name !== start), warnings };
}

const EOF: Expression = { ...choiceOf([[]], NOWHERE), written: "EOF" };

function hasEof(rule: Rule): boolean {
  let found = false;
  walk(rule, (item) => {
    found ||= item.type === "choice" && item.written === "EOF";
  });
  return found;
}

/** Ends the start and the entry points in `EOF` again. One that a body uses gets a new rule above it for that. */
export function restoreEnds(document: Document): { document: Document; warnings: Warning[] } {
  const { ends, keep } = document;
  if (!ends?.size) return { document, warnings: [] };
  const used = new Set<string>();
  for (const rule of document.rules) walk(rule, (item) => item.type === "nonterminal" && used.add(item.text));
  const byName = new Map(document.rules.map((rule) => [rule.name, rule]));
  const names = new FreshNames((name) => byName.has(name));
  // A rule that is as it was read still has its definitions.
  const isRemade = (rule: Rule) => !rule.definitions && !rule.implied && !hasEof(rule);
  const close = (each: Alternative): Alternative => ({ ...each, items: [...each.items, EOF] });
  const rules = document.rules.flatMap((rule, at): Rule[] => {
    const isEntry = (at === 0 || keep.includes(rule.name)) && ends.get(rule.name.replace(/'+$/, "")) === "last";
    if (!isEntry || !isRemade(rule)) return [rule];
    if (!used.has(rule.name)) return [{ ...rule, alternatives: rule.alternatives.map(close) }];
    const alternatives = [close(alternative([leaf("nonterminal", rule.name, NOWHERE)], NOWHERE))];
    return [
      { name: names.named(`${rule.name}_eof`), alternatives, comments: [], blankBefore: false, ...NOWHERE },
      rule,
    ];
  });
  const bare = rules.filter((rule) => ends.get(rule.name) === "inside" && isRemade(rule));
  const lost = `the EOF of ${listOf(
    bare.map(({ name }) => name),
    8,
  )}`;
  // Without its name, a start that has no EOF would lose to an entry point that has one.
  const isOutdone = ends.get(rules[0].name.replace(/'+$/, "")) !== "last" && !hasEof(rules[0]);
  const hasRival = rules.some(({ name }) => ends.get(name) === "last" && !used.has(name));
  return {
    document: {
      ...document,
      rules,
      symbols: undefined,
      declaresStart: document.declaresStart || (isOutdone && hasRival),
    },
    warnings: bare.slice(0, 1).map((span) => ({ message: `the result is without ${lost}`, span, lost })),
  };
}
