import { cached, groupBy, sum } from "../support/collections";
import { watchMemory } from "../support/memory";
import type { Span } from "../support/source";
import { isNonterminal, type Sym, type SymbolTable } from "./symbols";

export type Body = readonly Sym[];

/** A head with one body. A *rule* is a head with all its productions; a *word* is a sequence of terminals. */
export interface Production {
  readonly head: Sym;
  readonly body: Body;
  /** The alternative of the input that this production came from. */
  readonly source: Span;
  /** Every production of a weighted grammar has one. A word weighs the sum, over its trees, of their products. */
  readonly weight?: number;
}

/** A plain context-free grammar. Never changed once built. */
export interface Grammar {
  readonly start: Sym;
  /** Further entry points, which no pass may discard. */
  readonly keep: readonly Sym[];
  /** In printing order, the start first. Every nonterminal in use is a key; no rule holds a body twice. */
  readonly rules: ReadonlyMap<Sym, readonly Production[]>;
  readonly symbols: SymbolTable;
  readonly isWeighted?: boolean;
  /** Every name and literal of the input, for fresh names to avoid. */
  readonly inputNames: { has(name: string): boolean };
}

export function ruleOf(grammar: Grammar, head: Sym): readonly Production[] {
  return grammar.rules.get(head) ?? [];
}

export function productions(grammar: Grammar): Production[] {
  const all: Production[] = [];
  for (const rule of grammar.rules.values()) for (let at = 0; at < rule.length; at++) all.push(rule[at]);
  return all;
}

export function entries(grammar: Grammar): Sym[] {
  return [...new Set([grammar.start, ...grammar.keep])];
}

/** A production that descends from another. */
export function derived(from: Production, body: Body, head = from.head): Production {
  if (head === from.head && body === from.body) return from;
  watchMemory(1 + (body.length >> 3));
  const { source, weight } = from;
  return weight === undefined ? { head, body, source } : { head, body, source, weight };
}

/** The production with another weight, if it has one at all. Nothing is computed for one that has none. */
export function weighed(production: Production, change: (weight: number) => number): Production {
  if (production.weight === undefined) return production;
  const weight = change(production.weight);
  return weight === production.weight ? production : { ...production, weight };
}

export const weightOf = ({ weight = 1 }: Production) => weight;

/** The sum of 1 + the body's length. */
export function sizeOf(rule: readonly Production[]): number {
  let total = rule.length;
  for (let at = 0; at < rule.length; at++) total += rule[at].body.length;
  return total;
}

/** Remembers what a function gives for each grammar, which is safe since grammars never change. */
export function perGrammar<T>(compute: (grammar: Grammar) => T): (grammar: Grammar) => T {
  const known = new WeakMap<Grammar, T>();
  return (grammar) => cached(known, grammar, compute);
}

export const size = perGrammar((grammar) => sum(grammar.rules.values(), sizeOf));

export function isUnit({ body }: Production): boolean {
  return body.length === 1 && isNonterminal(body[0]);
}

export function isInBody(grammar: Grammar, symbol: Sym): boolean {
  for (const rule of grammar.rules.values()) if (rule.some(({ body }) => body.includes(symbol))) return true;
  return false;
}

export type BodyKey = number | string;

/** Equal for equal bodies over one symbol table. Short bodies, the common case, need no string. */
export function bodyKey(body: readonly { readonly id: number }[]): BodyKey {
  if (body.length === 1) return body[0].id;
  if (body.length === 2 && body[0].id < 2 ** 15 && body[1].id < 2 ** 15) return ~((body[0].id << 15) | body[1].id);
  if (body.length === 3 && (body[0].id | body[1].id | body[2].id) < 2 ** 17)
    return (body[0].id + 1) * 2 ** 34 + body[1].id * 2 ** 17 + body[2].id;
  return body.map((symbol) => symbol.id).join();
}

/** Whether a cheap hash tells all bodies apart, as it nearly always does where they differ. */
function differByHash(rule: readonly Production[]): boolean {
  const seen = new Set<number>();
  for (let index = 0; index < rule.length; index++) {
    const { body } = rule[index];
    let hash = body.length;
    for (let at = 0; at < body.length; at++) hash = (Math.imul(hash, 0x2c9277b5) + body[at].id) & 0x3fffffff;
    if (seen.add(hash).size === index) return false;
  }
  return true;
}

/** Keeps the first production for each body, with the weights of them all. */
export function distinct(rule: readonly Production[]): readonly Production[] {
  if (rule.length < 2 || differByHash(rule)) return rule;
  if (rule[0].weight !== undefined)
    return [...groupBy(rule, ({ body }) => bodyKey(body)).values()].map((all) =>
      weighed(all[0], () => sum(all, weightOf)),
    );
  const seen = new Set<BodyKey>();
  return rule.filter(({ body }) => seen.size < seen.add(bodyKey(body)).size);
}
