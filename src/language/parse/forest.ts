/** Reading the shared forest of a parse: how many trees it holds, and one of them. */

import { type Production, ruleOf } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { must } from "../../support/collections";
import { watchMemory } from "../../support/memory";
import { type Count, type Counts, INFINITE, plus, times } from "../counts";
import type { Network } from "../network";
import { KEPT, type Work } from "../work";
import type { Found, Item, Link } from "./chart";
import type { Accepted } from "./parser";

type Shared = Found | Item;

function* links(item: Item): Generator<Link> {
  for (let link: Link | undefined = item; link; link = link.other) yield link;
}

function* partsOf(shared: Shared): Generator<Shared> {
  if ("items" in shared) return yield* shared.items;
  for (const { before, child } of links(shared)) {
    if (before) yield before;
    if (child) yield child;
  }
}

/** Needs a parse that kept every tree. `counts` tells in how many ways a symbol is empty. */
export function countTrees({ top }: Accepted, counts: Counts): Count {
  if (!top) return counts.of(counts.network.start, 0);
  const known = new Map<Shared, Count>([[top, INFINITE]]);
  const total = (shared: Shared) => {
    let count = 0n;
    if ("items" in shared) {
      for (const item of shared.items)
        count = plus(count, times(must(known.get(item)), BigInt(item.prefix.ends?.length ?? 0)));
      return count;
    }
    const { last } = shared.prefix;
    for (const { before, child } of links(shared)) {
      const own = child ? must(known.get(child)) : last?.kind === "nonterminal" ? counts.of(last, 0) : 1n;
      count = plus(count, before ? times(must(known.get(before)), own) : own);
    }
    return count;
  };
  // A node is infinite while its parts are counted: if one of them leads back to it, that is the truth.
  for (const path = [{ shared: top as Shared, parts: partsOf(top) }]; path.length > 0; ) {
    const { shared, parts } = path[path.length - 1];
    watchMemory(4, "counting the trees");
    const part = parts.next();
    if (part.done) {
      known.set(shared, total(shared));
      path.pop();
    } else if (!known.has(part.value)) {
      known.set(part.value, INFINITE);
      path.push({ shared: part.value, parts: partsOf(part.value) });
    }
  }
  return must(known.get(top));
}

/** A node of a parse tree, with the places of the word that it covers. A leaf has no production. */
export interface TreeNode {
  readonly symbol: Sym;
  readonly production: Production | undefined;
  readonly depth: number;
  readonly from: number;
  readonly to: number;
  /** Set where a second tree parts from the first. */
  readonly isFork?: boolean;
}

/**
 * One parse tree, as its nodes in preorder. Its productions in that order are a leftmost derivation.
 * With `isOther`, a second tree: it takes another way at the first place that has one.
 */
export function treeOf({ top }: Accepted, network: Network, work: Work, isOther = false): TreeNode[] {
  const nodes: TreeNode[] = [];
  const pending = [{ symbol: network.grammar.start, found: top, depth: 0 }];
  let from = 0;
  let mayFork = isOther;
  const take = <T>(first: T, other: () => T | undefined): T => {
    const taken = mayFork ? other() : undefined;
    mayFork &&= taken === undefined;
    return taken ?? first;
  };
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { symbol, found, depth } = next;
    work.spend(4 * KEPT);
    if (symbol.kind !== "nonterminal") {
      const to = from + network.placesOf(symbol).length;
      nodes.push({ symbol, production: undefined, depth, from, to });
      from = to;
      continue;
    }
    const couldFork = mayFork;
    let item = found && take(found.items[0], () => found.items[1]);
    const ends = item?.prefix.ends;
    const usual = must(ends ? ends[0] : network.shortest.first.get(symbol));
    const isOtherEmpty = (each: Production) => each !== usual && network.shortest.ofBody(each.body) === 0;
    const production = take(usual, () => (ends ? ends[1] : ruleOf(network.grammar, symbol).find(isOtherEmpty)));
    for (const part of production.body.toReversed()) {
      const way: Link | undefined = item && take<Link>(item, () => item?.other);
      pending.push({ symbol: part, found: way?.child, depth: depth + 1 });
      item = way?.before;
      if (part.kind !== "nonterminal")
        for (let left = network.placesOf(part).length; left > 1; left--) item = item?.before;
    }
    nodes.push({ symbol, production, depth, from, to: found?.column.position ?? from, isFork: couldFork !== mayFork });
  }
  return nodes;
}
