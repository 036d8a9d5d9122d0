import type { Production } from "../grammar/grammar";
import type { Step } from "./shared/pass";
import { byNextSymbol, cutBodies } from "./shared/trie";

function commonPrefix(group: readonly Production[], at: number): number {
  if (group.length === 1) return 0;
  const [{ body: first }] = group;
  let end = at + 1;
  while (end < first.length && group.every(({ body }) => body[end] === first[end])) end++;
  return end - at;
}

/**
 * Replaces A → x y | x z, for the longest such x, by A → x A_rest and A_rest → y | z, and likewise in A_rest.
 * Guarantees: no two bodies of a rule begin with the same symbol. May add empty productions.
 */
export const leftFactor: Step = {
  name: "left-factor",
  summary: "factor out the prefixes that bodies share",
  reasons: { removed: "begins like another body" },
  run: (grammar, context) =>
    cutBodies(grammar, context, {
      groups: (rule, at) => byNextSymbol(rule, at, (body) => body.length === at),
      prefix: commonPrefix,
      suffix: "rest",
    }),
};
