/** Earley's algorithm, a column at a time. Empty words are stepped over, as Aycock and Horspool do. */
import type { Letter } from "../../analysis/alphabet";
import type { Network, Nonterminal, Prefix } from "../network";
import { KEPT, type Work } from "../work";
import type { Lookahead } from "./lookahead";

/** A nonterminal that is looked for from one position on. */
export interface Call {
  readonly head: Nonterminal;
  readonly column: Column;
  /** The items that go on when it is found, each with the prefix that it then has. */
  waiting: { readonly item: Item; readonly prefix: Prefix }[];
  /** Where it was last found to end. */
  found: Found | undefined;
  /** The fewest letters that must come after it; see `list.ts`. */
  after: number;
}

/** A nonterminal that derives some letters, at least one. The items are its whole bodies. */
export interface Found {
  readonly call: Call;
  readonly column: Column;
  readonly items: Item[];
}

/** One way to reach an item: from a shorter one, over a `child`, or else over a letter or the empty word. */
export interface Link {
  readonly before: Item | undefined;
  readonly child: Found | undefined;
  /** The next way, in a chart that keeps them all. The first never leads in a circle. */
  other: Link | undefined;
}

/** A prefix that derives the letters from its call's position up to here. */
export interface Item extends Link {
  readonly prefix: Prefix;
  readonly call: Call;
}

export interface Column {
  readonly position: number;
}

export function scanned(before: Item, prefix: Prefix): Item {
  return { before, child: undefined, other: undefined, prefix, call: before.call };
}

export class Chart {
  private readonly calls: (Call | undefined)[];

  constructor(readonly network: Network) {
    this.calls = new Array(network.nodes.length).fill(undefined);
  }

  /** The item that a word begins with. Its call is found where the word can end. */
  begin(): Item {
    return this.open(this.network.start, { position: 0 });
  }

  /** The items that a letter takes some items to. */
  scan(items: readonly Item[], letter: Letter): Item[] {
    const next: Item[] = [];
    for (const terminal of this.network.terminalsOf.get(letter) ?? []) {
      for (const item of items) {
        const prefix = item.prefix.scans?.get(terminal);
        if (prefix) next.push(scanned(item, prefix));
      }
    }
    return next;
  }

  /** All the items that follow from those that reached a position, but for any that `next` rules out. */
  close(seeds: readonly Item[], position: number, work: Work, next?: Lookahead, keepsAll = false): Item[] {
    const column = position === 0 ? seeds[0].call.column : { position };
    if (position === 0) this.calls[this.network.start.id] = seeds[0].call;
    const items = next ? seeds.filter(({ prefix }) => next.followed.has(prefix)) : [...seeds];
    const known = new Map<number, Item>();
    const width = this.network.nodes.length;
    const advance = (before: Item, prefix: Prefix, child: Found | undefined) => {
      if (next && !next.followed.has(prefix)) return;
      const { call } = before;
      const key = (position - call.column.position) * width + prefix.id;
      const item = known.get(key);
      if (!item) known.set(key, items[items.push({ before, child, other: undefined, prefix, call }) - 1]);
      else if (keepsAll) item.other = { before, child, other: item.other };
    };

    for (const item of items) {
      const { prefix, call } = item;
      let steps = KEPT + (prefix.calls?.size ?? 0);
      if (prefix.ends && call.column !== column) {
        if (call.found?.column === column) call.found.items.push(item);
        else {
          call.found = { call, column, items: [item] };
          for (const waiting of call.waiting) advance(waiting.item, waiting.prefix, call.found);
          steps += call.waiting.length * (keepsAll ? KEPT : 2);
        }
      }
      for (const longer of prefix.calls?.values() ?? []) {
        const head = longer.last as Nonterminal;
        if (head.shortest === 0) advance(item, longer, undefined);
        if (next && !next.begun.has(head)) continue;
        let callee = this.calls[head.id];
        if (callee?.column !== column) callee = items[items.push(this.open(head, column)) - 1].call;
        // Most calls have one caller, and a push onto an empty list takes room for seventeen.
        if (callee.waiting.length === 0) callee.waiting = [{ item, prefix: longer }];
        else callee.waiting.push({ item, prefix: longer });
        steps += KEPT / 2;
      }
      work.spend(steps);
    }
    return items;
  }

  private open(head: Nonterminal, column: Column): Item {
    const call: Call = { head, column, waiting: [], found: undefined, after: Infinity };
    this.calls[head.id] = call;
    return { before: undefined, child: undefined, other: undefined, prefix: this.network.root(head), call };
  }
}
