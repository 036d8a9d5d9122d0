import { entries, type Grammar, type Production, productions, ruleOf } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";

/** Why a nonterminal is in a set: the round in which it joined, and the production that put it there. */
export interface Witness {
  readonly round: number;
  /** Absent for a member that the set starts with. */
  readonly production?: Production;
}

/** In the order in which the members joined. */
export type Members = ReadonlyMap<Sym, Witness>;

/** For each symbol id, the indexes of the productions that hold it, once for each occurrence. */
export function occurrences(grammar: Grammar, all: readonly Production[]): (symbol: Sym) => Int32Array {
  const ends = new Int32Array(grammar.symbols.all.length + 1);
  for (const { body } of all) for (const symbol of body) ends[symbol.id + 1]++;
  for (let id = 1; id < ends.length; id++) ends[id] += ends[id - 1];
  const next = ends.slice();
  const indexes = new Int32Array(ends[ends.length - 1]);
  all.forEach(({ body }, index) => {
    for (const symbol of body) indexes[next[symbol.id]++] = index;
  });
  return (symbol) => indexes.subarray(ends[symbol.id], ends[symbol.id + 1]);
}

/** The least set that holds a production's head once `needed` of the symbols in its body are members. */
function saturate(grammar: Grammar, all: readonly Production[], needed: (production: Production) => number): Members {
  const members = new Map<Sym, Witness>();
  const missing = new Int32Array(all.length);
  all.forEach((production, index) => {
    missing[index] = needed(production);
    if (missing[index] === 0 && !members.has(production.head)) members.set(production.head, { round: 1, production });
  });
  if (members.size === 0 || members.size === grammar.rules.size) return members;
  const usesOf = occurrences(grammar, all);
  for (const [member, { round }] of members) {
    for (const index of usesOf(member)) {
      const production = all[index];
      if (--missing[index] === 0 && !members.has(production.head)) {
        members.set(production.head, { round: round + 1, production });
      }
    }
  }
  return members;
}

/** The nonterminals that derive the empty word. */
export function nullable(grammar: Grammar): Members {
  return saturate(grammar, productions(grammar), ({ body }) => body.length);
}

/** The nonterminals that derive some word, taking those in `assumed` on trust. */
export function productive(grammar: Grammar, assumed?: ReadonlySet<Sym>): Members {
  return saturate(grammar, productions(grammar), ({ head, body }) => {
    let count = 0;
    for (const symbol of body) if (isNonterminal(symbol)) count++;
    return assumed?.has(head) ? 0 : count;
  });
}

export function isMadeOf(members: { has(symbol: Sym): boolean }, { body }: Production): boolean {
  return body.every((symbol) => !isNonterminal(symbol) || members.has(symbol));
}

/** The nonterminals that derive some word other than the empty one. */
export function nonEmpty(grammar: Grammar): Members {
  const alive = productive(grammar);
  const usable = productions(grammar).filter((production) => isMadeOf(alive, production));
  return saturate(grammar, usable, ({ body }) => (body.length > 0 && !body.every(isNonterminal) ? 0 : 1));
}

/** The nonterminals that appear in some derivation from the roots. */
export function reachable(grammar: Grammar, roots: readonly Sym[]): Members {
  const members = new Map<Sym, Witness>(roots.map((root) => [root, { round: 0 }]));
  for (const [member, { round }] of members) {
    for (const production of ruleOf(grammar, member)) {
      for (const symbol of production.body) {
        if (isNonterminal(symbol) && !members.has(symbol)) members.set(symbol, { round: round + 1, production });
      }
    }
  }
  return members;
}

/** The nonterminals that appear in the derivation of some word, given those that are productive. */
export function useful(grammar: Grammar, alive: Members): Members {
  const sound = [...grammar.rules].map(([head, rule]) => [head, rule.filter((each) => isMadeOf(alive, each))] as const);
  const roots = entries(grammar).filter((entry) => alive.has(entry));
  return reachable({ ...grammar, rules: new Map(sound) }, roots);
}
