import { nullable } from "../analysis/derivable";
import type { Grammar } from "../grammar/grammar";
import { compareLanguages } from "../language/compare/equivalence";
import { alphabetOf } from "../language/subjects";
import { Work } from "../language/work";
import type { PassOptions } from "../passes/shared/pass";
import { verdictText } from "../report/verdict";
import { announce } from "../support/activity";
import { Refusal } from "../support/diagnostic";
import type { Input, Session } from "./session";

/** Compares the words of a run's input and result, without leaning on any pass, and refuses a result that differs. */
export function verify(session: Session, input: Input, result: Grammar, options: PassOptions): void {
  const { grammar, source } = input;
  // Factoring may cut a literal or a class in two. Then only the texts can be compared.
  const isRecut = result.symbols.all.some(
    ({ kind, name }) => kind !== "nonterminal" && !grammar.symbols.find(kind, name),
  );
  const alphabet = isRecut
    ? alphabetOf([input, { ...input, grammar: result }], {})
    : alphabetOf([input], { chars: false });
  announce("verifying");
  const work = new Work("confirming the witness", options, session.progress);
  const comparison = { ignoresEmpty: options.dropEmpty, trustsPasses: false };
  const verdict = compareLanguages([grammar, result], alphabet, comparison, work);
  const sides = [
    { name: source.name, grammar, source },
    { name: "the result", grammar: result, source },
  ];
  const keepsEmpty = options.dropEmpty && nullable(result).has(result.start);
  if (!keepsEmpty) session.err(`verify: ${verdictText(verdict, sides, alphabet, session.errPalette)}`);
  if (!keepsEmpty && verdict.result !== "different") return;
  const change = grammar.isWeighted ? "gives a word another weight" : "has another language";
  const fault = keepsEmpty ? "still derives the empty word" : change;
  const help = "this is a bug; please report it with the grammar";
  throw new Refusal({ message: `nothing is written, since the result ${fault}`, help }, source);
}
