import { type Body, type Grammar, type Production, productions, ruleOf } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { sum } from "../support/collections";
import { Heap } from "../support/heap";
import { ruleComponents } from "./components";
import { isMadeOf, nonEmpty, occurrences, productive } from "./derivable";

/** Lengths stop growing here, so that they stay finite numbers. */
const LONGEST = 2 ** 50;

/** How long the shortest word of each symbol is: infinite for one that derives none. */
export class Shortest {
  /** For each productive nonterminal, the first step to a shortest word. Following these always ends. */
  readonly first = new Map<Sym, Production>();
  private readonly lengths: Float64Array;

  /** Knuth's generalisation of Dijkstra's algorithm. */
  constructor(grammar: Grammar, widthOf: (terminal: Sym) => number = () => 1) {
    this.lengths = Float64Array.from(grammar.symbols.all, (each) => (isNonterminal(each) ? Infinity : widthOf(each)));
    const all = productions(grammar);
    const usesOf = occurrences(grammar, all);
    const missing = all.map(({ body }) => sum(body, (symbol) => Number(isNonterminal(symbol))));
    const ready = new Heap<Production>();
    const offered = new Float64Array(this.lengths.length).fill(Infinity);
    const offer = (production: Production) => {
      const length = this.ofBody(production.body);
      if (length >= offered[production.head.id]) return;
      offered[production.head.id] = length;
      ready.add(length, production);
    };
    for (const [index, production] of all.entries()) if (missing[index] === 0) offer(production);
    for (const [length, production] of ready.drain()) {
      if (this.first.has(production.head)) continue;
      this.first.set(production.head, production);
      this.lengths[production.head.id] = Math.min(length, LONGEST);
      for (const index of usesOf(production.head)) if (--missing[index] === 0) offer(all[index]);
    }
  }

  of(symbol: Sym): number {
    return this.lengths[symbol.id];
  }

  ofBody(body: Body): number {
    let length = 0;
    for (const symbol of body) length += this.lengths[symbol.id];
    return length;
  }

  /** The terminals of a shortest word of a productive symbol. */
  *word(symbol: Sym): Generator<Sym> {
    for (const pending = [symbol]; pending.length > 0; ) {
      const [next] = pending.splice(-1);
      if (!isNonterminal(next)) yield next;
      else if (this.of(next) > 0) for (const part of this.first.get(next)?.body.toReversed() ?? []) pending.push(part);
    }
  }
}

/** The nonterminals that derive infinitely many words: those that lead to an A ⇒+ x A y in which x y is not empty. */
export function unbounded(grammar: Grammar): Set<Sym> {
  const [alive, solid] = [productive(grammar), nonEmpty(grammar)];
  const bodiesOf = (head: Sym) => ruleOf(grammar, head).flatMap((each) => (isMadeOf(alive, each) ? [each.body] : []));
  const isSolid = (symbol: Sym) => !isNonterminal(symbol) || solid.has(symbol);
  const found = new Set<Sym>();
  for (const { members } of ruleComponents(grammar, (head) => bodiesOf(head).flat().filter(isNonterminal))) {
    const inside = new Set(members);
    const grows = (body: Body) =>
      body.some((symbol) => found.has(symbol)) ||
      (body.some((symbol) => inside.has(symbol)) && body.filter(isSolid).length > 1);
    if (members.some((head) => bodiesOf(head).some(grows))) for (const head of members) found.add(head);
  }
  return found;
}
