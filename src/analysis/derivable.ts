import { entries, type Grammar, type Production, perGrammar, ruleOf } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { append, reach } from "../support/collections";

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
  for (const { body } of all) for (let at = 0; at < body.length; at++) ends[body[at].id + 1]++;
  for (let id = 1; id < ends.length; id++) ends[id] += ends[id - 1];
  const next = ends.slice();
  const indexes = new Int32Array(ends[ends.length - 1]);
  all.forEach(({ body }, index) => {
    for (let at = 0; at < body.length; at++) indexes[next[body[at].id]++] = index;
  });
  return (symbol) => indexes.subarray(ends[symbol.id], ends[symbol.id + 1]);
}

/**
 * The least set that holds a head once one of its bodies is made of members, and of terminals if those count.
 * A production waits on one symbol at a time and is dropped once its head has joined, so most are never looked at.
 */
function saturate(grammar: Grammar, withTerminals: boolean): Members {
  const members = new Map<Sym, Witness>();
  const [JOINED, SPREAD] = [1, 2];
  const states = new Uint8Array(grammar.symbols.all.length);
  const waiting: { production: Production; at: number }[][] = new Array(states.length);
  const advance = (production: Production, from: number, round: number) => {
    const { head, body } = production;
    let at = from;
    while (at < body.length && (isNonterminal(body[at]) ? states[body[at].id] === SPREAD : withTerminals)) at++;
    if (at === body.length) {
      states[head.id] = JOINED;
      members.set(head, { round, production });
    } else if (isNonterminal(body[at])) {
      waiting[body[at].id] ??= [];
      waiting[body[at].id].push({ production, at });
    }
  };
  const isBase = ({ body }: Production) => (withTerminals ? !body.some(isNonterminal) : body.length === 0);
  const others: (readonly Production[])[] = [];
  for (const rule of grammar.rules.values()) {
    const base = rule.find(isBase);
    if (base) advance(base, 0, 1);
    else others.push(rule);
  }
  if (members.size === 0) return members;
  for (const rule of others)
    for (let at = 0; at < rule.length && states[rule[at].head.id] === 0; at++) advance(rule[at], 0, 1);
  for (const [member, { round }] of members) {
    states[member.id] = SPREAD;
    for (const { production, at } of waiting[member.id] ?? [])
      if (states[production.head.id] === 0) advance(production, at, round + 1);
  }
  return members;
}

/** The nonterminals that derive the empty word. */
export const nullable = perGrammar((grammar) => saturate(grammar, false));

/** The nonterminals that derive some word. */
export const productive = perGrammar((grammar) => saturate(grammar, true));

export function isMadeOf(members: { has(symbol: Sym): boolean }, { body }: Production): boolean {
  return body.every((symbol) => !isNonterminal(symbol) || members.has(symbol));
}

/** The nonterminals that derive some word other than the empty one. */
export function nonEmpty(grammar: Grammar): ReadonlySet<Sym> {
  const [alive, empties] = [productive(grammar), nullable(grammar)];
  const found = new Set([...alive.keys()].filter((head) => !empties.has(head)));
  const users = new Map<Sym, Sym[]>();
  const seeds = [...empties.keys()].filter((head) =>
    ruleOf(grammar, head).some((production) => {
      if (!isMadeOf(alive, production)) return false;
      for (const symbol of production.body) append(users, symbol, head);
      return production.body.some((symbol) => !empties.has(symbol));
    }),
  );
  for (const head of reach(seeds, (symbol) => users.get(symbol) ?? [])) found.add(head);
  return found;
}

/** The nonterminals that appear in some derivation from the roots. */
export function reachable(grammar: Grammar, roots: readonly Sym[]): Members {
  const members = new Map<Sym, Witness>(roots.map((root) => [root, { round: 0 }]));
  const seen = new Uint8Array(grammar.symbols.all.length);
  for (const { id } of roots) seen[id] = 1;
  for (const [member, { round }] of members) {
    const rule = ruleOf(grammar, member);
    for (let index = 0; index < rule.length; index++) {
      const { body } = rule[index];
      for (let at = 0; at < body.length; at++) {
        const symbol = body[at];
        if (seen[symbol.id] === 1) continue;
        if (isNonterminal(symbol)) members.set(symbol, { round: round + 1, production: rule[index] });
        seen[symbol.id] = 1;
      }
    }
  }
  return members;
}

/** The nonterminals that appear in the derivation of some word. */
export const useful = perGrammar((grammar): Members => {
  const alive = productive(grammar);
  const sound = [...grammar.rules].map(([head, rule]) => [head, rule.filter((each) => isMadeOf(alive, each))] as const);
  const roots = entries(grammar).filter((entry) => alive.has(entry));
  return reachable({ ...grammar, rules: new Map(sound) }, roots);
});
