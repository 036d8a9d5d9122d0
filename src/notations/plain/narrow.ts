/** Brackets the choices of a file whose bars bind more tightly than its rows of symbols do. */

import { pushAll } from "../../support/collections";
import type { Token } from "../../syntax/token";
import { depthStep, operatorToken } from "../../syntax/token";
import { isEdge, isGlued, opensLine, type Reader } from "./pieces";

/** A bracket and what is in it, or one token, with any suffixes. */
type Item = Token[];

function itemsOf(body: readonly Token[]): Item[] {
  const items: Item[] = [];
  let depth = 0;
  for (const piece of body) {
    if (items.length > 0 && (depth > 0 || piece.type === "postfix")) items[items.length - 1].push(piece);
    else items.push([piece]);
    depth += depthStep(piece);
  }
  return items;
}

function bracketed(tokens: readonly Token[]): Item {
  const [{ start }, { end }] = [tokens[0], tokens[tokens.length - 1]];
  return [operatorToken("(", { start, end: start }), ...tokens, operatorToken(")", { start: end, end })];
}

/** Joins each run of items that `binds` puts bars between, unless the run is a whole alternative or several. */
function bind(items: readonly Item[], binds: (before: Item, bar: Token, after: Item) => boolean): Item[] {
  const bound: Item[] = [];
  const isBound = (at: number) =>
    items[at]?.[0].type === "bar" &&
    [at - 1, at + 1].every((side) => !isEdge(items[side]?.[0])) &&
    binds(items[at - 1], items[at][0], items[at + 1]);
  for (let at = 0, end = 1; at < items.length; at = end++) {
    while (isBound(end)) end += 2;
    const isWhole = isEdge(items[at - 1]?.[0]) && isEdge(items[end]?.[0]);
    const run = items.slice(at, end).flat();
    bound.push(end > at + 1 && !isWhole ? bracketed(run) : run);
  }
  return bound;
}

const isOperator = ({ type, text }: Token) =>
  (type === "literal" || type === "word") && /^(?:[-+*/%<>=!&|^]{1,3}|mod|div|and|or)$/.test(text);

/** Where the last operator is, if a bracket opens `( + | - term )`: operators with bars between, and then one name. */
export function lastOperator(tokens: readonly Token[], open: number): number | undefined {
  if (tokens[open].type !== "open") return undefined;
  let at = open + 1;
  while (tokens[at] && isOperator(tokens[at]) && tokens[at + 1]?.type === "bar") at += 2;
  const [last, name, close] = tokens.slice(at, at + 4).filter(({ type }) => type !== "comma");
  const isOperand = close?.type === "close" && (name.type === "name" || (name.type === "word" && !name.bare));
  return at > open + 1 && isOperand && isOperator(last) ? at : undefined;
}

function bindOperators(body: readonly Token[]): Token[] {
  const bound: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    const last = lastOperator(body, at);
    bound.push(body[at]);
    if (last === undefined) continue;
    pushAll(bound, bracketed(body.slice(at + 1, last + 1)));
    at = last;
  }
  return bound;
}

/** Brackets are followed to this depth. */
const DEEPEST = 20;

/** `a b|c d` as `a (b|c) d`. */
function bindSymbols(body: readonly Token[], depth = 0): Token[] {
  const items = itemsOf(body).map((item) => {
    const close = item.findLastIndex(({ type }) => type === "close");
    const isGroup = item[0].type === "open" && close > 0 && depth < DEEPEST;
    return isGroup ? [item[0], ...bindSymbols(item.slice(1, close), depth + 1), ...item.slice(close)] : item;
  });
  return bind(items, (before, bar, after) => isGlued(before.at(-1), bar) && isGlued(bar, after[0])).flat();
}

/** The lines `a`, `b c` and `| d` as `a (b c | d)`. A sign that opens an alternative still parts all that is round it. */
function bindLines(body: readonly Token[], text: string): Token[] {
  const lines: Item[] = [];
  for (const item of itemsOf(body)) {
    const before = lines.at(-1)?.at(-1);
    if (isEdge(before) || isEdge(item[0]) || opensLine(text, before, item[0])) lines.push(item);
    else pushAll(lines[lines.length - 1], item);
  }
  const binds = (before: Item, bar: Token, after: Item) =>
    text[bar.start] === "|" && (opensLine(text, before.at(-1), bar) || after[0].type === "open");
  return bind(lines, binds).flat();
}

export function narrowChoices(body: readonly Token[], { text, conventions }: Reader): Token[] {
  if (conventions.choices === "operators") return bindOperators(body);
  const length = body.length - Number(body.at(-1)?.type === "end");
  return bindLines(bindSymbols(bindOperators(body.slice(0, length))), text).concat(body.slice(length));
}
