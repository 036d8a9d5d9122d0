/** Earley's algorithm with no forest. Nothing points to a call that can no longer end, so its memory is freed. */
import type { Letter } from "../../analysis/alphabet";
import type { Network, Nonterminal } from "../network";
import type { Work } from "../work";
import { type Call, type Item, settle, standIn } from "./calls";
import { type Lookahead, lookaheads } from "./lookahead";

/** The budget of steps holds for each stretch of so many letters, so that linear work is never refused. */
const STRETCH = 100_000;
/** What an item costs, in steps. */
const ITEM = 4;

export interface Rejection {
  /** How many letters are the beginning of some word. */
  readonly position: number;
  /** What could come after those. */
  readonly letters: readonly Letter[];
  readonly couldEnd: boolean;
}

export class Recognizer {
  private readonly lookahead: ReturnType<typeof lookaheads>;
  /** Counts the columns of all words, so that the tables need no clearing. */
  private column = 0;
  private callCount = 0;
  /** By node: the last column with an item of a prefix, or a call of a nonterminal; and the first call of that. */
  private readonly seenAt: Float64Array;
  private readonly calls: (Call | undefined)[];
  private opened: Nonterminal[] = [];

  constructor(private readonly network: Network) {
    this.lookahead = lookaheads(network);
    this.seenAt = new Float64Array(network.nodes.length);
    this.calls = new Array(network.nodes.length).fill(undefined);
  }

  /** Nothing, if the grammar derives the word. `letterAt` is asked for each position in turn, until it gives none. */
  rejection(letterAt: (position: number) => Letter | undefined, work: Work): Rejection | undefined {
    const { start } = this.network;
    const top: Call = { id: this.callCount++, waiting: [], foundAt: 0, twin: undefined };
    let seeds: Item[] = [{ call: top, prefix: this.network.root(start) }];
    for (let position = 0; ; position++) {
      if (position % STRETCH === 0) work.renew();
      const letter = letterAt(position);
      const items = this.close(seeds, work, this.lookahead(letter, work));
      if (!letter && top.foundAt === this.column) return undefined;
      const next = letter ? this.scan(items, letter, top) : [];
      if (next.length === 0) {
        const terminals = new Set(this.close(seeds, work).flatMap(({ prefix }) => [...(prefix.scans?.keys() ?? [])]));
        const letters = [...new Set([...terminals].flatMap((terminal) => terminal.letters))];
        return { position, letters: letters.sort((a, b) => a.id - b.id), couldEnd: top.foundAt === this.column };
      }
      seeds = next;
    }
  }

  /** All the items that follow from those that reached a position, but for any that `next` rules out. */
  private close(seeds: readonly Item[], work: Work, next?: Lookahead): Item[] {
    const { seenAt, calls, network } = this;
    const column = ++this.column;
    const items: Item[] = [];
    let others: Set<number> | undefined;
    const add = (item: Item) => {
      const { call, prefix } = item;
      if (next && !next.followed.has(prefix)) return;
      if (seenAt[prefix.id] !== column) {
        seenAt[prefix.id] = column;
        calls[prefix.id] = call;
      } else {
        if (calls[prefix.id] === call) return;
        others ??= new Set();
        if (others.size === others.add(call.id * calls.length + prefix.id).size) return;
      }
      items.push(item);
    };

    this.opened = [];
    for (const seed of seeds) add(seed);
    for (const { call, prefix } of items) {
      let steps = ITEM;
      if (prefix.ends && call.foundAt !== column) {
        call.foundAt = column;
        for (const item of call.waiting) add(item);
        steps += 2 * call.waiting.length;
      }
      if (prefix.calls) {
        for (const longer of prefix.calls.values()) {
          const head = longer.last as Nonterminal;
          if (head.shortest === 0) add({ call, prefix: longer });
          if (next && !next.begun.has(head)) continue;
          if (seenAt[head.id] !== column) {
            seenAt[head.id] = column;
            const callee: Call = { id: this.callCount++, waiting: [], foundAt: column, twin: calls[head.id] };
            calls[head.id] = callee;
            this.opened.push(head);
            items.push({ call: callee, prefix: network.root(head) });
          }
          calls[head.id]?.waiting.push({ call, prefix: longer });
          steps += ITEM;
        }
        steps += prefix.calls.size;
      }
      work.spend(steps);
    }
    return items;
  }

  /** Ends a column, and gives the items that a letter takes its items to. */
  private scan(items: readonly Item[], letter: Letter, top: Call): Item[] {
    const opened = this.opened.map(({ id }) => this.calls[id] as Call);
    settle(opened, top);
    for (const { id } of this.opened) this.calls[id] = standIn(this.calls[id] as Call);
    const next: Item[] = [];
    for (const terminal of this.network.terminalsOf.get(letter) ?? []) {
      for (const item of items) {
        const prefix = item.prefix.scans?.get(terminal);
        if (prefix) next.push({ call: standIn(item.call), prefix });
      }
    }
    return next;
  }
}
