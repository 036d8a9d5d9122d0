/** The checks for an empty word that can be derived in more than one way. */

import { type Expression, type Repeat, walk } from "../../document/document";
import { type Production, ruleOf } from "../../grammar/grammar";
import { groupBy, lazy } from "../../support/collections";
import type { Check } from "../check";
import type { Subject } from "../subject";

function canBeEmpty(item: Expression, subject: Subject): boolean {
  const test = (part: Expression) => canBeEmpty(part, subject);
  if (item.type === "choice") return item.alternatives.some(({ items }) => items.every(test));
  if (item.type === "repeat") return item.min === 0 || test(item.item);
  return item.type === "nonterminal" && subject.empties().has(subject.symbol(item.text));
}

export const nullableRepetition: Check = {
  code: "nullable-repetition",
  summary: "something that can be empty is repeated",
  why: "Any number of empty copies fit anywhere, so words have many trees, and a top-down parser may loop.",
  example: '<line> ::= <field>* "."\n<field> ::= "x" | ""',
  *run(subject) {
    const helpers = lazy(() => groupBy(subject.grammar.rules.keys(), (head) => subject.rule(head).end));
    for (const rule of subject.reading.document.rules) {
      const repeats: Repeat[] = [];
      walk(rule, (item) => item.type === "repeat" && item.max > Math.max(1, item.min) && repeats.push(item));
      for (const repeat of repeats.filter(({ item }) => canBeEmpty(item, subject))) {
        const own = (helpers().get(repeat.end) ?? []).filter((head) => subject.rule(head).start === repeat.start);
        yield {
          message: `${subject.text(repeat)} repeats something that can be empty`,
          span: repeat,
          rules: [rule.name],
          notes: [{ message: `${subject.text(repeat.item)} can be empty`, span: repeat.item }],
          help: "repeat only the part that is not empty, or run -p eps,unit",
          effects: own.flatMap((head) => ruleOf(subject.grammar, head)),
        };
      }
    }
  },
};

export const ambiguousEmpty: Check = {
  code: "ambiguous-empty",
  summary: "a rule can be empty in two ways",
  why: "Each word in which the rule is empty has two trees, and a parser generator reports a conflict.",
  example: "Mark -> Sign | Dot\nSign -> - | ε\nDot -> . | ε",
  *run(subject) {
    const empties = subject.empties();
    for (const [head, { production: plainest }] of empties) {
      const ways = ruleOf(subject.grammar, head).filter(({ body }) => body.every((symbol) => empties.has(symbol)));
      if (ways.length < 2) continue;
      const how = (way: Production) => {
        if (way.body.length > 0) return `${subject.alternative(way)} can be empty`;
        return way.source.end === subject.rule(head).end ? "it can be left out" : "it has an empty alternative";
      };
      yield {
        message: `${subject.place(head)} can be empty in ${ways.length === 2 ? "two" : "several"} ways`,
        span: subject.rule(head),
        rules: [subject.owner(head)],
        notes: ways.slice(0, 4).map((way) => ({ message: how(way), span: way.source })),
        help: "let only one alternative be empty, or run -p eps",
        causes: ways.filter((way) => way !== plainest),
      };
    }
  },
};
