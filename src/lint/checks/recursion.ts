/** The checks for a rule that leads back to itself without using up a terminal. */
import { corners, loners, loops } from "../../analysis/corners";
import type { Members } from "../../analysis/derivable";
import { type Body, type Production, ruleOf } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { must } from "../../support/collections";
import { listOf } from "../../support/wording";
import type { Check } from "../check";
import type { Subject } from "../subject";

const MOST_STEPS = 8;

interface Step {
  readonly production: Production;
  readonly next: Sym;
}

/** For each group that `pick` leads round, a shortest way from its first rule back to that, and what must be empty. */
function* circuits(subject: Subject, pick: (body: Body, empties: Members) => Body, isEitherSide: boolean) {
  const [{ grammar }, empties] = [subject, subject.empties()];
  for (const { members } of loops(grammar, (body) => pick(body, empties))) {
    const first = members.find((member) => !subject.isHelper(member)) ?? members[0];
    const inside = new Set(members);
    const arrivals = new Map<Sym, Step>();
    const productions: Production[] = [];
    const pending = new Set([first]);
    for (const head of pending) {
      for (const production of ruleOf(grammar, head)) {
        for (const next of pick(production.body, empties).filter((symbol) => inside.has(symbol))) {
          if (!arrivals.has(next)) arrivals.set(next, { production, next });
          productions.push(production);
          pending.add(next);
        }
      }
    }
    const steps = [must(arrivals.get(first))];
    for (let at = 0; steps[at].production.head !== first; at++)
      steps.push(must(arrivals.get(steps[at].production.head)));
    steps.reverse();

    const notes = steps.slice(0, MOST_STEPS).flatMap(({ production, next }) => {
      const { head, body, source } = production;
      const at = body.indexOf(next);
      const beside = new Set([...body.slice(0, at), ...(isEitherSide ? body.slice(at + 1) : [])].map(subject.say));
      const leads = `${subject.place(head)} ${isEitherSide ? "derives" : "can begin with"} ${subject.say(next)}`;
      if (beside.size > 0) return { message: `${leads}, since ${listOf([...beside])} can be empty`, span: source };
      return steps.length > 1 && !subject.isHelper(next) ? { message: leads, span: source } : [];
    });
    const names = [first, ...steps.map(({ next }) => next).filter((each) => each === first || !subject.isHelper(each))];
    const said = names.map(subject.say);
    const path = (said.length > 2 * MOST_STEPS ? [...said.slice(0, MOST_STEPS), "…", said[0]] : said).join(" -> ");
    const rules = [...new Set(members.map((member) => subject.owner(member)))];
    const onPath = new Set(names.map((each) => subject.owner(each)));
    const others = rules.filter((name) => !onPath.has(name));
    const more = others.length > 0 ? [{ message: `the same holds for ${listOf(others, 20)}, by way of these` }] : [];
    const finding = { span: steps[0].production.source, rules, notes: [...notes, ...more] };
    yield { name: subject.place(first), path, productions, finding };
  }
}

export const cycle: Check = {
  code: "cycle",
  summary: "a rule derives itself alone",
  why: "The derivation can go round any number of times, so words have endless trees and many parsers hang.",
  example: "Block -> Block Label | x\nLabel -> name | ε",
  *run(subject) {
    for (const { name, path, productions, finding } of circuits(subject, loners, true)) {
      const help = "take a step out of the cycle, or run -p eps,unit";
      yield { ...finding, message: `${name} derives itself alone: ${path}`, help, causes: productions };
    }
  },
};

export const leftRecursion: Check = {
  code: "left-recursion",
  optional: true,
  summary: "a rule can begin with itself",
  why: "Recursive-descent parsers, most PEG tools and llama.cpp cannot use such a rule. There is one finding for each group of rules that begin with each other.",
  example: "Sum -> Sum + n | n",
  *run(subject) {
    for (const { name, path, finding } of circuits(subject, corners, false))
      yield { ...finding, message: `${name} is left-recursive: ${path}`, help: "run -p left-recursion" };
  },
};
