import { type BodyKey, bodyKey, type Grammar, isUnit, type Production, ruleOf, weightOf } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { cached, groupBy, must, reach } from "../../support/collections";
import { type Component, ruleComponents } from "../components";
import { addTo, linearSolver, type Solver } from "./linear";
import { endlessSum, weighty } from "./totals";

/**
 * Gives, for a nonterminal, the weight with which it derives each body by any chain of the productions that `isLink`
 * picks among the units, and then one other. The chains round a cycle are summed by a linear system.
 */
export function unitWeights(
  grammar: Grammar,
  isLink: (production: Production) => boolean = isUnit,
): (head: Sym) => Map<BodyKey, number> {
  const alive = weighty(grammar);
  const links = new Map<Sym, Production[]>();
  // A chain that leads to no word weighs nothing, however long it may be.
  const linksOf = (head: Sym) =>
    cached(links, head, () =>
      ruleOf(grammar, head).filter((each) => isLink(each) && weightOf(each) > 0 && alive.has(each.body[0])),
    );
  const targets = (head: Sym) => linksOf(head).map(({ body }) => body[0]);
  const groups = ruleComponents(grammar, targets);
  const ranks = new Map(groups.flatMap(({ members }, rank) => members.map((member) => [member, rank])));
  const solvers = new Map<Component<Sym>, Solver>();

  function solverOf({ members }: Component<Sym>): Solver {
    const rows = new Map(members.map((member) => [member, new Map<number, number>()]));
    members.forEach((member, at) => {
      for (const link of linksOf(member)) {
        const row = rows.get(link.body[0]);
        if (row) addTo(row, at, weightOf(link));
      }
    });
    const solver = linearSolver([...rows.values()]);
    if (!solver) throw endlessSum(grammar, members[0], "each word");
    return solver;
  }

  return (head) => {
    const flows = new Map([[head, 1]]);
    const weights = new Map<BodyKey, number>();
    for (const rank of [...groupBy(reach([head], targets), (each) => must(ranks.get(each))).keys()].sort(
      (a, b) => b - a,
    )) {
      const { members, cyclic } = groups[rank];
      const inflows = members.map((member) => flows.get(member) ?? 0);
      const amounts = cyclic ? cached(solvers, groups[rank], solverOf)(Float64Array.from(inflows)) : inflows;
      members.forEach((member, at) => {
        for (const each of ruleOf(grammar, member)) {
          if (isLink(each)) addTo(flows, each.body[0], amounts[at] * weightOf(each));
          else addTo(weights, bodyKey(each.body), amounts[at] * weightOf(each));
        }
      });
    }
    return weights;
  };
}
