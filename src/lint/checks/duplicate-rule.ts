import { must } from "../../support/collections";
import { NOWHERE } from "../../support/source";
import type { Check } from "../check";
export const duplicateRule: Check = {
  code: "duplicate-rule",
  summary: "a name is defined twice, in GBNF or ABNF",
  why: "llama.cpp keeps only the last definition. ABNF allows one =, and its names ignore case, so Key and key are one rule.",
  example: 'root ::= unit\nunit ::= "cm"\nunit ::= "mm"',
  run: ({ reading }) =>
    reading.warnings
      .filter(({ check }) => check === "duplicate-rule")
      .map(({ message, span = NOWHERE, notes, help }) => {
        const rule = reading.document.rules.find(({ definitions }) =>
          definitions?.some(({ start }) => start === span.start),
        );
        return { message, span, notes, help, rules: [must(rule).name] };
      }),
};
