import type { Component } from "../../analysis/components";
import { corners, cycles, leftRecursive } from "../../analysis/corners";
import { type Members, nonEmpty, nullable } from "../../analysis/derivable";
import { emptyWeights } from "../../analysis/weights/totals";
import { type Body, derived, type Grammar, type Production, ruleOf, weighed } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { cached, must } from "../../support/collections";
import type { Context, Step } from "../shared/pass";
import { Rewrite } from "../shared/rewrite";

function survey(grammar: Grammar, empties: Members) {
  const groups = leftRecursive(grammar, empties);
  const groupOf = new Map<Sym, Component<Sym>>(
    groups.flatMap((group) => group.members.map((member) => [member, group])),
  );
  const cyclic = new Set(cycles(grammar, empties).flatMap(({ members }) => members));
  const hides = (head: Sym) =>
    ruleOf(grammar, head).some(({ body }) =>
      corners(body, empties).some((symbol, at) => at > 0 && groupOf.get(symbol) === groupOf.get(head)),
    );
  return {
    groupOf,
    tangled: groups.filter(({ members }) => members.some((member) => cyclic.has(member) || hides(member))),
  };
}

/** Whether some left recursion is a cycle, or stands behind a nullable prefix. */
export function isTangled(grammar: Grammar): boolean {
  return survey(grammar, nullable(grammar)).tangled.length > 0;
}

/** A body, and the weight of what was left out of it. */
interface Case {
  readonly body: Body;
  readonly share: number;
}

function expose(grammar: Grammar, context: Context): Grammar {
  const { observer } = context;
  const empties = nullable(grammar);
  const { groupOf, tangled } = survey(grammar, empties);
  observer?.found("nullable", ["the nonterminals that derive the empty word"], empties);
  const solid = nonEmpty(grammar);
  const rewrite = new Rewrite(grammar, context);
  const versions = new Map<Sym, Sym>();
  const emptyWeight = (body: Body) =>
    grammar.isWeighted ? body.reduce((product, { id }) => product * emptyWeights(grammar)[id], 1) : 1;

  /** The symbol that derives a symbol's non-empty words, if it has any. */
  const filled = (symbol: Sym): Sym[] => {
    if (!empties.has(symbol)) return [symbol];
    return solid.has(symbol) ? [cached(versions, symbol, () => rewrite.helper(symbol, "nonempty"))] : [];
  };

  /** Bodies for the non-empty words of a body, none with a member of the head's group behind a nullable symbol. */
  function cases(head: Sym, body: Body, mayRecur: boolean): Case[] {
    const isOwn = (symbol: Sym) => mayRecur && groupOf.has(head) && groupOf.get(symbol) === groupOf.get(head);
    const leading = corners(body, empties);
    const firstOfNullableEnd = body.findLastIndex((symbol) => !empties.has(symbol)) + 1;
    const lastToSplit = firstOfNullableEnd === 0 ? body.length - 1 : leading.findLastIndex(isOwn);
    const bodies: Case[] = [];
    let skipped = 1;
    let size = 0;
    leading.slice(0, lastToSplit + 2).forEach((symbol, at) => {
      const rest = body.slice(at + 1);
      // A member with a nullable rest is split again, so that any cycle left is one of unit productions.
      const rests =
        at <= lastToSplit && isOwn(symbol) && at + 1 >= firstOfNullableEnd
          ? [{ body: [], share: emptyWeight(rest) }, ...cases(head, rest, false)]
          : [{ body: rest, share: 1 }];
      for (const first of at <= lastToSplit ? filled(symbol) : [symbol]) {
        for (const each of rests) {
          bodies.push({ body: [first, ...each.body], share: skipped * each.share });
          size += 2 + each.body.length;
        }
      }
      skipped *= emptyWeight([symbol]);
      rewrite.afford(head, size);
    });
    return bodies;
  }

  const exposed = (head: Sym, name: Sym): Production[] =>
    ruleOf(grammar, head).flatMap((from) =>
      cases(head, from.body, true).map(({ body, share }) => {
        const made = weighed(derived(from, body, name), (weight) => weight * share);
        observer?.because(made, ["a way for ", from, " to begin"]);
        return made;
      }),
    );

  for (const { members } of tangled) {
    observer?.note(["Left-recursive by way of nullable symbols: ", members]);
    for (const member of members) {
      const empty = empties.get(member)?.production;
      rewrite.set(
        member,
        empty
          ? [
              ...filled(member).map((symbol) => weighed(derived(empty, [symbol]), () => 1)),
              weighed(derived(empty, []), () => emptyWeight([member])),
            ]
          : exposed(member, member),
      );
    }
  }
  for (const [symbol] of versions) rewrite.set(must(versions.get(symbol)), exposed(symbol, must(versions.get(symbol))));
  return rewrite.finish();
}

/**
 * Replaces A → N A x, for a nullable N, by A → N_nonempty A x | A x. A nullable member of the recursion becomes
 * A → A_nonempty | ε. Guarantees: all left recursion is by first symbols, and every cycle is one of unit productions.
 */
export const hiddenRecursion: Step = {
  name: "hidden",
  summary: "bring out left recursion that nullable symbols hide",
  reasons: {
    added: "the empty word is kept apart from the others",
    removed: "hides left recursion behind nullable symbols",
  },
  run: expose,
};
