/** The checks that hold a grammar in a form. */
import { isChomsky, isGreibach, misfits } from "../../analysis/forms";
import { type Grammar, isUnit, type Production, productions } from "../../grammar/grammar";
import { groupBy } from "../../support/collections";
import type { Check } from "../check";

function formCheck(
  about: Pick<Check, "code" | "summary" | "why" | "example">,
  offenders: (grammar: Grammar) => Production[],
  fault: string,
  pass: string,
): Check {
  return {
    ...about,
    optional: true,
    *run(subject) {
      const spanOf = ({ head, source }: Production) => (subject.isHelper(head) ? subject.rule(head) : source);
      const own = offenders(subject.grammar).filter(({ head }) => !subject.rule(head).implied);
      for (const [production] of groupBy(own, (each) => spanOf(each).start).values()) {
        const { head } = production;
        const text = subject.isHelper(head)
          ? subject.place(head)
          : `${head.name} -> ${subject.alternative(production)}`;
        const message = `${text} ${subject.isHelper(head) ? "stands for a production that " : ""}${fault}`;
        yield { message, span: spanOf(production), rules: [subject.owner(head)], help: `run -p ${pass}` };
      }
    },
  };
}

export const emptyProduction = formCheck(
  {
    code: "empty-production",
    summary: "an alternative is empty",
    why: "Some algorithms need a grammar without them. A start that is in no body may have one.",
    example: "Call -> f Args\nArgs -> x | ε",
  },
  (grammar) => misfits(grammar, () => true),
  "is empty",
  "eps",
);

export const unitProduction = formCheck(
  {
    code: "unit-production",
    summary: "an alternative is one nonterminal",
    why: "Some algorithms need a grammar without them.",
    example: "Value -> Name | 0\nName -> x",
  },
  (grammar) => productions(grammar).filter(isUnit),
  "is a single nonterminal",
  "unit",
);

export const notCnf = formCheck(
  {
    code: "not-cnf",
    summary: "an alternative is not in Chomsky normal form",
    why: "The CYK algorithm needs each body to be two nonterminals or one terminal. A start that is in no body may be empty.",
    example: "Pair -> ( Pair ) | x",
  },
  (grammar) => misfits(grammar, isChomsky),
  "is neither two nonterminals nor one terminal",
  "cnf",
);

export const notGnf = formCheck(
  {
    code: "not-gnf",
    summary: "an alternative is not in Greibach normal form",
    why: "In this form each body is a terminal followed by nonterminals. A start that is in no body may be empty.",
    example: "Pair -> ( Pair ) | x",
  },
  (grammar) => misfits(grammar, isGreibach),
  "is not a terminal followed by nonterminals",
  "gnf",
);
