import { isNonterminal } from "../grammar/symbols";
import type { Step } from "./shared/pass";
import { byNextSymbol, cutBodies } from "./shared/trie";

/** In a rule with fewer productions than this, `A → x a` stays as a textbook leaves it. */
const FEW = 12;

/**
 * Replaces A → x y z by A → x A_1 and A_1 → y z. Bodies that end alike share their helpers.
 * Guarantees: no body has more than two symbols.
 */
export const bin: Step = {
  name: "bin",
  summary: "split bodies of more than two symbols",
  reasons: { removed: "split into bodies of two symbols" },
  run: (grammar, context) =>
    cutBodies(grammar, context, {
      groups: (rule) => rule.map((production) => [production]),
      prefix: ([{ body }], at) => Number(body.length - at > 2),
    }),
};

/**
 * `bin`, but bodies that begin alike share a helper too, so a rule has few productions for `unit` to copy.
 * A body that ends in a nonterminal stays out of the helper, where it would be one more unit production.
 */
export const binByPrefix: Step = {
  ...bin,
  run: (grammar, context) =>
    cutBodies(grammar, context, {
      groups: (rule, at) =>
        byNextSymbol(
          rule,
          at,
          (body) =>
            body.length - at < 2 || (body.length - at === 2 && (rule.length < FEW || isNonterminal(body[at + 1]))),
        ),
      prefix: (group, at) => Number(group.length > 1 || group[0].body.length - at > 2),
    }),
};
