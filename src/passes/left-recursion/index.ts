import { loops } from "../../analysis/corners";
import { derived, type Grammar, type Production, ruleOf, sizeOf, weighed } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { groupBy } from "../../support/collections";
import { byLeftCorners, retained } from "../shared/left-corner";
import type { Context, Form, Step } from "../shared/pass";
import { Rewrite } from "../shared/rewrite";
import { unitCycles } from "../shared/unit-cycles";
import { hiddenRecursion, isTangled } from "./hidden-recursion";

/** A smaller saving is not worth one more name. */
const LEAST_SAVING = 12;

/**
 * Each goal gets a copy of its group's bodies. So the bodies of a rule that open with the same member, or with none,
 * are first put behind one helper, where that is smaller.
 */
function bundled(
  rewrite: Rewrite,
  rule: readonly Production[],
  inside: ReadonlySet<Sym>,
  goals: number,
  context: Context,
): Production[] {
  const cornerOf = ({ body }: Production) => (inside.has(body[0]) ? body.slice(0, 1) : []);
  const groups = groupBy(rule, (production) =>
    production.body.length === cornerOf(production).length ? production : cornerOf(production)[0],
  );
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    const corner = cornerOf(first);
    const size = sizeOf(group) - corner.length * group.length;
    if (goals * (size + group.length) - (size + 3 * goals) < LEAST_SAVING) return group;
    const helper = rewrite.helper(first.head, corner.length > 0 ? `from_${corner[0].name}` : "base");
    const rests = group.map((from) => derived(from, from.body.slice(corner.length), helper));
    for (const [at, rest] of rests.entries())
      context.observer?.because(rest, [helper, " gathers bodies such as ", group[at]]);
    rewrite.setDistinct(helper, rests);
    return weighed(derived(first, [...corner, helper]), () => 1);
  });
}

function removeRecursion(grammar: Grammar, context: Context): Grammar {
  const groups = loops(grammar, (body) => body.slice(0, 1)).map(({ members }) => new Set(members));
  if (groups.length === 0) return grammar;
  const groupOf = new Map(groups.flatMap((group) => [...group].map((member) => [member, group])));
  const needed = retained(grammar, (head, first) => groupOf.has(head) && groupOf.get(head) === groupOf.get(first));
  const rewrite = new Rewrite(grammar, context);
  for (const group of groups) {
    const members = [...group];
    context.observer?.note([
      group.size > 1 ? "Left-recursive through each other: " : "Directly left-recursive: ",
      members,
    ]);
    const used = members.filter((member) => needed.has(member));
    const goals = used.length > 0 ? used : members.slice(0, 1);
    const ruleFor = (member: Sym) =>
      group.size > 1
        ? bundled(rewrite, ruleOf(grammar, member), group, goals.length, context)
        : ruleOf(grammar, member);
    const rules = new Map(members.map((member) => [member, ruleFor(member)]));
    for (const member of members) rewrite.remove(member);
    rewrite.afford(goals[0], goals.length * Math.max(0, sizeOf([...rules.values()].flat()) - 3 * group.size));
    for (const goal of goals) byLeftCorners(rewrite, goal, rules, context.observer);
  }
  return rewrite.finish();
}

/** Needs: all left recursion is by first symbols, and there is no cycle. Members that only open each other's bodies go. */
const recursion: Step = {
  name: "left-corner",
  summary: "turn left recursion into right recursion",
  reasons: { removed: "in a left-recursive rule" },
  run: removeRecursion,
};

/**
 * Replaces A → A x | y by A → y A_tail and A_tail → x A_tail | ε, and a larger group by its selective left-corner
 * transform (Moore 2000). Guarantees: no A ⇒+ A x. Other rules stay as written.
 */
export const leftRecursion: Form = {
  name: "left-recursion",
  summary: "remove left recursion, whether direct, indirect or hidden",
  *steps(grammar) {
    if (isTangled(grammar) && isTangled(yield unitCycles)) {
      yield hiddenRecursion;
      yield unitCycles;
    }
    yield recursion;
  },
};
