/** The checks for alternatives between which a top-down parser cannot choose. */
import { Prediction } from "../../analysis/predict";
import type { Production } from "../../grammar/grammar";
import { WordText } from "../../language/text";
import { groupBy } from "../../support/collections";
import { figure, listOf } from "../../support/wording";
import type { Check } from "../check";
import type { Subject } from "../subject";

const MOST_SHOWN = 4;

function clash(subject: Subject, rivals: readonly Production[]) {
  const notes = rivals.slice(0, MOST_SHOWN).map((each, at) => ({
    message: `${at === 0 ? "the first" : "another"} is ${subject.alternative(each)}`,
    span: each.source,
  }));
  const count = rivals.length === 2 ? "two" : figure(rivals.length);
  const { head, source } = rivals[1];
  return {
    which: `${count} alternatives of ${subject.place(head)}`,
    span: source,
    rules: [subject.owner(head)],
    notes,
  };
}

export const commonPrefix: Check = {
  code: "common-prefix",
  optional: true,
  summary: "two alternatives of a rule begin with the same symbol",
  why: "A top-down parser must look past the prefix to choose, or read it twice.",
  example: "Stmt -> if c then x | if c then x else x",
  *run(subject) {
    for (const rule of subject.grammar.rules.values()) {
      for (const rivals of groupBy(rule, ({ body }) => body[0]).values()) {
        if (rivals.length < 2) continue;
        const { body } = rivals[0];
        const end = body.findIndex((symbol, at) => at >= 12 || rivals.some((other) => other.body[at] !== symbol));
        const prefix = (end < 0 ? body : body.slice(0, end)).map(subject.say).join(" ");
        const { which, ...finding } = clash(subject, rivals);
        yield { ...finding, message: `${which} begin with ${prefix}`, help: "run -p left-factor" };
      }
    }
  },
};

export const ll1Conflict: Check = {
  code: "ll1-conflict",
  optional: true,
  summary: "the next terminal does not choose between two alternatives",
  why: "An LL(1) parser has two entries in one cell of its table. An alternative that can be empty is chosen on the terminals that follow its rule.",
  example: "Line -> Sign -\nSign -> - | ε",
  *run(subject) {
    const [work, text] = [subject.work("finding FIRST and FOLLOW"), new WordText(subject.alphabet())];
    const prediction = new Prediction(subject.grammar, subject.alphabet(), subject.empties(), (steps) =>
      work.spend(steps),
    );
    for (const conflicts of groupBy(prediction.conflicts(), ({ productions }) => productions[0]).values()) {
      const [{ productions, letters, end }] = conflicts;
      const terminals = listOf([...text.choices(letters), ...(end ? ["the end of the word"] : [])]);
      const { which, notes, ...finding } = clash(subject, productions);
      const canVanish = productions.some(({ body }) => body.every((symbol) => subject.empties().has(symbol)));
      const more =
        conflicts.length > 1 ? [{ message: "the first has further conflicts; gramnorm analyze lists all" }] : [];
      const help = canVanish
        ? "keep what can follow the rule apart from what can begin it, and let only one alternative be empty"
        : "try -p left-recursion,left-factor";
      yield { ...finding, message: `${which} clash on ${terminals}`, notes: [...notes, ...more], help };
    }
  },
};
