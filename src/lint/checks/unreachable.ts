import { unusedRoots } from "../../document/references";
import { must, reach } from "../../support/collections";
import { listOf, shellWord } from "../../support/wording";
import type { Check } from "../check";

export const doubtfulStart: Check = {
  code: "doubtful-start",
  summary: "another rule looks more like the start than the first",
  why: "With nothing to say otherwise the first rule is the start, and simplifying drops all that it does not reach.",
  example: "Sign -> + | -\nNumber -> Digit | Number Digit\nDigit -> 0 | 1",
  run: ({ reading }) =>
    reading.warnings
      .filter(({ check }) => check === "doubtful-start")
      .map(({ message, span, notes = [], help }) => {
        const likelier = must(reading.document.rules.find((rule) => rule === notes[0].span)).name;
        const rules = [reading.document.rules[0].name, likelier];
        return { message, span: must(span), notes, help, rules, causes: [`unused ${likelier}`] };
      }),
};

export const unreachable: Check = {
  code: "unreachable",
  summary: "no derivation from the start uses a rule",
  why: "The rule is left over, or the rule that should use it does not. Rules that only it leads to are named with it.",
  example: "Value -> x\nSpare -> y",
  *run(subject) {
    const taken = new Set(subject.used());
    const start = subject.grammar.start.name;
    for (const root of unusedRoots(subject.references(), subject.used())) {
      const group = reach([root], ({ uses }) => uses.filter((node) => !taken.has(node)));
      for (const node of group) taken.add(node);
      const [name, ...affected] = [...group].filter(({ rule }) => !rule.implied).map(({ rule }) => rule.name);
      yield {
        message: `${name} cannot be reached from the start, ${start}`,
        span: root.rule,
        rules: [name],
        affected,
        notes: affected.length > 0 ? [{ message: `nor can ${listOf(affected, 20)}, which it leads to` }] : [],
        help: `use it, remove it with -p useless, or make it an entry point with --keep ${shellWord(name)}`,
        causes: [`unused ${name}`],
      };
    }
  },
};
