import { occurrences } from "../../analysis/derivable";
import {
  type BodyKey,
  bodyKey,
  entries,
  type Grammar,
  type Production,
  productions,
  ruleOf,
  size,
} from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { cached, must } from "../../support/collections";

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
  owners: Sym[];
  mark: number;
}

const weight = (bodies: readonly Copies[]) =>
  bodies.reduce((total, { production }) => total + 1 + production.body.length, 0);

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
      cached(copies, bodyKey(production.body), () => ({ production, owners: [], mark: 0 })),
    );
    for (const { owners } of own) owners.push(head);
    rules.set(head, own);
  }
  const parts = new Int32Array(grammar.symbols.all.length).fill(1);
  let effort = EFFORT * size(grammar);

  /** All zero between uses. */
  const overlaps = new Int32Array(parts.length);
  let marks = 0;
  function mark(bodies: readonly Copies[]): void {
    marks++;
    for (let at = 0; at < bodies.length; at++) bodies[at].mark = marks;
  }

  function cost(owner: Sym): number {
    const uses = usesOf(owner);
    effort -= uses.length;
    let total = 0;
    for (let at = 0; at < uses.length; at++) {
      const { body } = all[uses[at]];
      total += 3 * parts[body[body[0] === owner ? 1 : 0].id];
    }
    return total;
  }

  function grow(seed: Sym): Block | undefined {
    let core = must(rules.get(seed)).filter(({ owners }) => owners.length > 1);
    if (core.length < LEAST_BODIES) return undefined;
    const others: Sym[] = [];
    for (const { owners } of core) {
      effort -= owners.length;
      for (let at = 0; at < owners.length; at++) if (overlaps[owners[at].id]++ === 0) others.push(owners[at]);
    }
    const ranked = others
      .map((owner) => ({ owner, overlap: overlaps[owner.id] }))
      .sort((a, b) => b.overlap - a.overlap);
    for (const { id } of others) overlaps[id] = 0;
    const owners: Sym[] = [];
    let costs = 0;
    for (const { owner, overlap } of ranked) {
      if (overlap < LEAST_BODIES || 2 * overlap < core.length) break;
      effort -= core.length;
      mark(must(rules.get(owner)));
      const narrower = core.filter((each) => each.mark === marks);
      const extra = narrower.length === ruleOf(grammar, owner).length ? 0 : cost(owner);
      if ((owners.length + 1) * weight(narrower) - extra <= owners.length * weight(core)) continue;
      [core, costs] = [narrower, costs + extra];
      owners.push(owner);
    }
    if ((owners.length - 1) * weight(core) - costs < LEAST_SAVING) return undefined;
    mark(core);
    for (const owner of owners) {
      parts[owner.id]++;
      rules.set(
        owner,
        must(rules.get(owner)).filter((each) => each.mark !== marks),
      );
      overlaps[owner.id] = 1;
    }
    for (const each of core) each.owners = each.owners.filter(({ id }) => overlaps[id] === 0);
    for (const { id } of owners) overlaps[id] = 0;
    return { bodies: core.map(({ production }) => production), owners };
  }

  const seeds = [...rules].sort((a, b) => b[1].length - a[1].length);
  return seeds.flatMap(([seed]) => (effort > 0 && grow(seed)) || []);
}
