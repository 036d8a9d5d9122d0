import type { Letter, Word } from "../../analysis/alphabet";
import { unbounded } from "../../analysis/lengths";
import type { Production } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { append, cached, groupBy, lazy, must } from "../../support/collections";
import { Heap } from "../../support/heap";
import type { Random } from "../generate/random";
import type { Network } from "../network";
import type { Work } from "../work";

/** A place in a body. */
interface Use {
  readonly production: Production;
  readonly at: number;
}

/** A symbol to derive, and by how many letters its word may be longer than its shortest. */
type Goal = readonly [symbol: Sym, room: number];

/** Makes words of a grammar that use a chosen production, to try on another grammar. */
export class Probes {
  private readonly rules: Map<Sym, Production[]>;
  private readonly uses = new Map<Sym, Use[]>();
  /** For each nonterminal, the use that puts the fewest letters around it, and how many those are. */
  private readonly contexts = new Map<Sym, { use?: Use; length: number }>();
  private readonly growing: () => Set<Sym>;
  private readonly growers = new Map<Sym, Production[]>();

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {
    const { shortest, grammar } = network;
    this.rules = groupBy(network.productions, ({ head }) => head);
    this.growing = lazy(() => unbounded(grammar));
    const nearest = new Heap<[Sym, Use?]>();
    nearest.add(0, [grammar.start]);
    for (const [length, [head, use]] of nearest.drain()) {
      if (this.contexts.has(head)) continue;
      this.contexts.set(head, { use, length });
      for (const production of this.rules.get(head) ?? []) {
        const whole = length + shortest.ofBody(production.body);
        production.body.forEach((symbol, at) => {
          if (!isNonterminal(symbol)) return;
          append(this.uses, symbol, { production, at });
          if (!this.contexts.has(symbol)) nearest.add(whole - shortest.of(symbol), [symbol, { production, at }]);
        });
      }
    }
  }

  /** The length of the shortest word that uses a production. */
  lengthWith({ head, body }: Production): number {
    return must(this.contexts.get(head)).length + this.network.shortest.ofBody(body);
  }

  /**
   * A word that uses a production. The first `detours` steps up to the start are taken at random, and the symbols on
   * the way grow by about `room` letters in all. With neither, the word is a shortest one.
   */
  wordWith(production: Production, detours: number, room: number, work: Work): Word {
    const [left, right]: Sym[][] = [[], [...production.body]];
    for (let head = production.head, step = 0; ; step++) {
      const use = step < detours ? this.random.pick(this.uses.get(head) ?? []) : this.contexts.get(head)?.use;
      if (!use) break;
      const { body } = use.production;
      for (let at = use.at - 1; at >= 0; at--) left.push(body[at]);
      for (let at = use.at + 1; at < body.length; at++) right.push(body[at]);
      work.spend(2 * body.length);
      head = use.production.head;
    }
    return this.derive([...left.reverse(), ...right], room, work);
  }

  /** A word of some symbols. */
  derive(symbols: readonly Sym[], room: number, work: Work): Word {
    const { network, random } = this;
    const word: Letter[] = [];
    const pending: Goal[] = [];
    this.share(symbols, room, pending);
    for (let goal = pending.pop(); goal; goal = pending.pop()) {
      const [symbol, spare] = goal;
      work.spend(8);
      if (!isNonterminal(symbol)) for (const { letters } of network.placesOf(symbol)) word.push(random.pick(letters));
      else if (spare > 0) {
        const { body } = this.choose(symbol, spare);
        const extra = network.shortest.ofBody(body) - network.shortest.of(symbol);
        // A step that adds nothing has a small price too, or a cycle would never end.
        this.share(body, spare - Math.max(extra, 1 / 16), pending);
      } else if (network.shortest.of(symbol) > 0) this.share(must(network.shortest.first.get(symbol)).body, 0, pending);
    }
    return word;
  }

  /** The more room there is, the likelier a body that can use it. */
  private choose(head: Sym, room: number): Production {
    const rule = must(this.rules.get(head));
    const growers = cached(this.growers, head, () =>
      rule.filter(({ body }) => body.some((s) => this.growing().has(s))),
    );
    const mustGrow = growers.length > 0 && this.random.fraction() > 4 / room ** 2;
    return this.random.pick(mustGrow ? growers : rule);
  }

  private share(symbols: readonly Sym[], room: number, pending: Goal[]): void {
    const weightOf = (symbol: Sym) => (this.growing().has(symbol) ? 1 : 1e-3) * (1e-3 + this.random.fraction() ** 2);
    const weights = symbols.map((symbol) => (room > 0 && isNonterminal(symbol) ? weightOf(symbol) : 0));
    const total = weights.reduce((a, b) => a + b, 0);
    for (let at = symbols.length - 1; at >= 0; at--) pending.push([symbols[at], total && (room * weights[at]) / total]);
  }
}
