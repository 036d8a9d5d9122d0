import { occurrences } from "../analysis/derivable";
import { cached, must, sum } from "../grammar/collections";
import {
  type BodyKey,
  bodyKey,
  entries,
  type Grammar,
  type Production,
  productions,
  ruleOf,
  size,
} from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";

/** A smaller saving is not worth the names that it costs. */
const LEAST_SAVING = 100;
/** A rule with fewer bodies left than this is not searched for a block. */
const LEAST_BODIES = 6;
/** The search looks at each production about this many times at most. */
const EFFORT = 30;

/** Bodies that all of some rules have. */
export interface Block {
  readonly bodies: readonly Production[];
  readonly owners: readonly Sym[];
}

/** A body, and the rules that have it and have not yet given it to a block. */
interface Copies {
  readonly production: Production;
  readonly owners: Set<Sym>;
}

const weight = (bodies: readonly Copies[]) => sum(bodies, ({ production }) => 1 + production.body.length);

/**
 * Finds, in a grammar in Chomsky normal form, blocks that are smaller as one rule than as copies. It is greedy: a
 * block starts as the bodies of a large rule, and takes in each similar rule for which dropping the bodies that it
 * lacks still pays. Each use of an owner costs one more production.
 */
export function commonBodies(grammar: Grammar): Block[] {
  const all = productions(grammar);
  const usesOf = occurrences(grammar, all);
  const fixed = new Set(entries(grammar));
  const copies = new Map<BodyKey, Copies>();
  const rules = new Map<Sym, Copies[]>();
  for (const [head, rule] of grammar.rules) {
    if (fixed.has(head) || rule.length < LEAST_BODIES) continue;
    const own = rule.map((production) =>
      cached(copies, bodyKey(production.body), () => ({ production, owners: new Set<Sym>() })),
    );
    for (const { owners } of own) owners.add(head);
    rules.set(head, own);
  }
  const parts = new Int32Array(grammar.symbols.all.length).fill(1);
  let effort = EFFORT * size(grammar);

  function cost(owner: Sym): number {
    effort -= usesOf(owner).length;
    return sum(usesOf(owner), (index) => {
      const [left, right] = all[index].body;
      return 3 * parts[(left === owner ? right : left).id];
    });
  }

  function grow(seed: Sym): Block | undefined {
    let core = must(rules.get(seed)).filter(({ owners }) => owners.size > 1 && owners.has(seed));
    const overlaps = new Map<Sym, number>();
    for (const { owners } of core.length < LEAST_BODIES ? [] : core) {
      effort -= owners.size;
      for (const owner of owners) overlaps.set(owner, (overlaps.get(owner) ?? 0) + 1);
    }
    const owners: Sym[] = [];
    let costs = 0;
    for (const [owner, overlap] of [...overlaps].sort((a, b) => b[1] - a[1])) {
      if (overlap < LEAST_BODIES || 2 * overlap < core.length) break;
      effort -= core.length;
      const narrower = core.filter((each) => each.owners.has(owner));
      const extra = narrower.length === ruleOf(grammar, owner).length ? 0 : cost(owner);
      if ((owners.length + 1) * weight(narrower) - extra <= owners.length * weight(core)) continue;
      [core, costs] = [narrower, costs + extra];
      owners.push(owner);
    }
    if ((owners.length - 1) * weight(core) - costs < LEAST_SAVING) return undefined;
    for (const owner of owners) {
      parts[owner.id]++;
      for (const each of core) each.owners.delete(owner);
    }
    return { bodies: core.map(({ production }) => production), owners };
  }

  const seeds = [...rules].sort((a, b) => b[1].length - a[1].length);
  return seeds.flatMap(([seed]) => (effort > 0 && grow(seed)) || []);
}
