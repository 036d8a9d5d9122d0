import { ruleComponents } from "../../analysis/components";
import { productive } from "../../analysis/derivable";
import { improper, totalWeights } from "../../analysis/weights/totals";
import { entries, type Grammar, ruleOf, weightOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { weightText } from "../../grammar/weight";
import { reach, sum } from "../../support/collections";
import type { Check } from "../check";

const LEAST_LOSS = 1e-6;

const sumOf = (grammar: Grammar, head: Sym) => sum(ruleOf(grammar, head), weightOf);

export const weightSum: Check = {
  code: "weight-sum",
  needsWeights: true,
  summary: "with --weights, the weights of a rule do not add up to 1",
  why: "The weights are then no probabilities, and NLTK refuses the grammar. A sum within 0.01 of 1 passes, as it does there.",
  example: "S -> 'a' S [0.5] | 'b' [0.3]",
  *run(subject) {
    const { grammar } = subject;
    for (const head of grammar.isWeighted ? improper(grammar) : []) {
      yield {
        message: `the weights of ${subject.place(head)} add up to ${weightText(sumOf(grammar, head))}, not 1`,
        span: subject.rule(head),
        rules: [subject.owner(head)],
        help: "change the weights, or leave one out so that it takes what is left",
      };
    }
  },
};

export const lostWeight: Check = {
  code: "lost-weight",
  needsWeights: true,
  summary: "with --weights, some weight goes to derivations that never end",
  why: "The rules add up to 1 but the words do not, and a generator that follows the weights may never stop.",
  example: "S -> S S [0.6] | 'a' [0.4]",
  *run(subject) {
    const { grammar } = subject;
    if (!grammar.isWeighted) return;
    const uses = (head: Sym) =>
      ruleOf(grammar, head).flatMap((each) => (weightOf(each) > 0 ? each.body.filter(isNonterminal) : []));
    const groups = ruleComponents(grammar, uses);
    // Each group is weighed alone and with exact sums, so that it is blamed for neither another's loss nor rounding.
    const rules = groups.flatMap(({ members }) => {
      const inside = new Set(members);
      return members.map((head) => {
        const whole = sumOf(grammar, head) || 1;
        const rule = ruleOf(grammar, head).map((each) => ({
          ...each,
          body: each.body.filter((symbol) => inside.has(symbol)),
          weight: weightOf(each) / whole,
        }));
        return [head, rule] as const;
      });
    });
    const kept = totalWeights({ ...grammar, rules: new Map(rules) });
    const [used, alive, faulty] = [reach(entries(grammar), uses), productive(grammar), new Set(improper(grammar))];
    for (const { members, cyclic } of groups) {
      const head = members.find((each) => alive.has(each) && kept[each.id] < 1 - LEAST_LOSS);
      if (!head || !cyclic || !used.has(head) || members.some((each) => faulty.has(each))) continue;
      const [lost, left] = [1 - kept[head.id], kept[head.id]].map((share) => weightText(Number(share.toPrecision(6))));
      yield {
        message: `${subject.place(head)} loses ${lost} of its weight to derivations that never end, and keeps ${left}`,
        span: subject.rule(head),
        rules: [...new Set(members.map((each) => subject.owner(each)))],
        help: "give more weight to the alternatives that end the recursion",
      };
    }
  },
};
