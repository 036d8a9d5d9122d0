import { type Body, derived, type Grammar, type Production, weighed, weightOf } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { weightKey } from "../../grammar/weight";
import { groupBy, must, sum } from "../../support/collections";
import type { Context } from "./pass";
import { Rewrite } from "./rewrite";

/** How a pass cuts bodies. `at` is the number of symbols that are already cut off each. */
export interface Cutting {
  /** Sorts bodies into the groups that will share one helper. */
  groups(rule: readonly Production[], at: number): Iterable<readonly Production[]>;
  /** How many symbols go before a group's helper; 0 leaves its one body whole. */
  prefix(group: readonly Production[], at: number): number;
  /** For the helpers' names; without it they are numbered. */
  readonly suffix?: string;
}

/** A set of suffixes. Equal sets have the same `twin`, which alone becomes a rule. */
interface Node {
  readonly branches: {
    readonly from: Production;
    readonly symbols: Body;
    readonly rest?: Node;
    readonly share: number;
  }[];
  twin?: { readonly id: number; helper?: Sym };
}

/** Groups by the next symbol, but for the bodies that `isAlone` picks. */
export function byNextSymbol(rule: readonly Production[], at: number, isAlone: (body: Body) => boolean) {
  if (rule.length === 1) return [rule];
  return groupBy(rule, (production) => (isAlone(production.body) ? production : production.body[at])).values();
}

/** A rule's trie, each node before those below it. */
function trieOf(rule: readonly Production[], cutting: Cutting): Node[] {
  const nodes: Node[] = [{ branches: [] }];
  const pending = [{ node: nodes[0], rule, at: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, at } = next;
    // A group's weight goes to the body that opens it, so the weights of a helper add up to 1.
    const total = rule[0]?.weight === undefined ? 0 : sum(next.rule, weightOf);
    for (const group of cutting.groups(next.rule, at)) {
      const [from] = group;
      const length = cutting.prefix(group, at);
      const rest = length > 0 ? { branches: [] } : undefined;
      node.branches.push({
        from,
        rest,
        share:
          from.weight === undefined
            ? 1
            : at === 0
              ? sum(group, weightOf)
              : total > 0
                ? sum(group, weightOf) / total
                : group.length / next.rule.length,
        symbols: rest || at > 0 ? from.body.slice(at, rest && at + length) : from.body,
      });
      if (!rest) continue;
      nodes.push(rest);
      pending.push({ node: rest, rule: group, at: at + length });
    }
  }
  return nodes;
}

/** Rewrites each rule as a trie, A → x y | x z as A → x A_1, with one helper for each distinct set of suffixes. */
export function cutBodies(grammar: Grammar, context: Context, cutting: Cutting): Grammar {
  const rewrite = new Rewrite(grammar, context);
  const twins = new Map<string, NonNullable<Node["twin"]>>();
  for (const [parent, rule] of grammar.rules) {
    // Where helpers are numbered, there is one for nearly each symbol of the longest body.
    if (!cutting.suffix)
      rewrite.afford(
        parent,
        0,
        rule.reduce((most, { body }) => Math.max(most, body.length - 2), 0),
      );
    const nodes = trieOf(rule, cutting);
    if (nodes.length === 1) continue;
    for (const node of nodes.slice(1).reverse()) {
      const keys = node.branches.map(
        ({ symbols, rest, share }) =>
          `${symbols.map(({ id }) => id).join()}/${rest?.twin?.id ?? ""}${share === 1 ? "" : `/${weightKey(share)}`}`,
      );
      const key = keys.sort().join(" ");
      node.twin = twins.get(key) ?? { id: twins.size };
      twins.set(key, node.twin);
    }
    const queue = [{ head: parent, node: nodes[0] }];
    for (const { head, node } of queue) {
      const bodies = node.branches.map(({ from, symbols, rest, share }) => {
        const twin = rest && must(rest.twin);
        if (rest && twin && !twin.helper) {
          twin.helper = rewrite.helper(parent, cutting.suffix);
          queue.push({ head: twin.helper, node: rest });
        }
        const made = weighed(derived(from, twin?.helper ? [...symbols, twin.helper] : symbols, head), () => share);
        context.observer?.because(
          made,
          twin?.helper ? [twin.helper, " stands for what follows ", symbols] : ["the end of ", from],
        );
        return made;
      });
      rewrite.setDistinct(head, bodies);
    }
  }
  return rewrite.finish();
}
