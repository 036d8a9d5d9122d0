import {
  type BodyKey,
  bodyKey,
  type Grammar,
  type Production,
  productions,
  ruleOf,
  weightOf,
} from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";
import { weightKey } from "../grammar/weight";
import { cached, groupBy, least, must, sum } from "../support/collections";
import { occurrences } from "./derivable";

/**
 * The coarsest partition of the nonterminals in which the members of a block have the same bodies, once each symbol
 * is replaced by its block. Weights must agree too. Those in `apart` are blocks of their own.
 *
 * All start in one block. When a block splits, its largest part keeps its number, and only the rules that use a
 * renumbered symbol are looked at again. `spend` is told how many productions each look takes.
 */
export function alikeBlocks(
  grammar: Grammar,
  apart: readonly Sym[],
  spend?: (productions: number) => void,
): Set<Sym>[] {
  const all = productions(grammar);
  const usesOf = occurrences(grammar, all);
  const count = grammar.symbols.all.length;
  const blocks: { readonly id: number; members: Set<Sym> }[] = [];
  // A terminal stands for itself, and a nonterminal for its block.
  const standing: { readonly id: number }[] = [...grammar.symbols.all];
  const blockOf = (head: Sym) => blocks[standing[head.id].id - count];
  const [stand, pair] = [({ id }: Sym) => standing[id], [standing[0], standing[0]]];
  const keyOf = ({ body }: Production) => {
    if (body.length !== 2) return body.length === 1 ? standing[body[0].id].id : bodyKey(body.map(stand));
    pair[0] = standing[body[0].id];
    pair[1] = standing[body[1].id];
    return bodyKey(pair);
  };
  const numbers = new Map<BodyKey, number>();
  const nextNumber = () => numbers.size;
  const numberOf = (production: Production) => cached(numbers, keyOf(production), nextNumber);
  /** Equal for rules with the same set of bodies: their numbers in order, as the bytes of a string. */
  const signature = (head: Sym): number | string => {
    const rule = ruleOf(grammar, head);
    spend?.(rule.length);
    if (grammar.isWeighted) {
      const bodies = [...groupBy(rule, numberOf)].sort(([a], [b]) => a - b);
      return bodies.map(([number, same]) => `${number}:${weightKey(sum(same, weightOf))}`).join();
    }
    if (rule.length === 1) return numberOf(rule[0]);
    const sorted = new Int32Array(rule.map(numberOf)).sort();
    let length = 0;
    for (let at = 0; at < sorted.length; at++)
      if (at === 0 || sorted[at] !== sorted[at - 1]) sorted[length++] = sorted[at];
    return length === 1 ? sorted[0] : Buffer.from(sorted.buffer).toString("latin1", 0, 4 * length);
  };
  const addBlock = (members: Set<Sym>) => {
    const block = { id: count + blocks.length, members };
    blocks.push(block);
    for (const member of members) standing[member.id] = block;
  };
  const pinned = new Set(apart);
  addBlock(new Set([...grammar.rules.keys()].filter((head) => !pinned.has(head))));
  for (const head of pinned) addBlock(new Set([head]));

  for (let stale = new Set(blocks[0].members); stale.size > 0; ) {
    const splits = [...groupBy(stale, blockOf)].map(([block, heads]) => ({
      block,
      parts: [...groupBy(heads, signature).values()],
    }));
    const firstNew = blocks.length;
    for (const { block, parts } of splits) {
      for (const part of parts) for (const head of part) block.members.delete(head);
      const sets = [block.members, ...parts.map((part) => new Set(part))];
      block.members = must(least(sets, (set) => -set.size));
      for (const set of sets) if (set !== block.members && set.size > 0) addBlock(set);
    }
    stale = new Set();
    for (const { members } of blocks.slice(firstNew)) {
      for (const moved of members) {
        const uses = usesOf(moved);
        for (let at = 0, last: Sym | undefined; at < uses.length; at++) {
          const { head } = all[uses[at]];
          if (head !== last && blockOf(head).members.size > 1) stale.add(head);
          last = head;
        }
      }
    }
  }
  return blocks.map(({ members }) => members);
}
