/** What keeps a grammar from being LL(1). */

import { Alphabet } from "../../analysis/alphabet";
import { leftRecursive } from "../../analysis/corners";
import { nullable } from "../../analysis/derivable";
import { type Cells, Prediction } from "../../analysis/predict";
import type { Document } from "../../document/document";
import { lower } from "../../document/lower";
import type { Grammar, Production } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { WordText } from "../../language/text";
import { Work } from "../../language/work";
import { notationNamed } from "../../notations/table";
import { Spelling } from "../../print/spelling";
import { groupBy, must } from "../../support/collections";
import type { Limits } from "../../support/limits";
import { figure, listOf, shorten } from "../../support/wording";
import type { Objection } from "../target";

const MOST_SHOWN = 4;

export const alphabetOf = (grammar: Grammar, { notation }: Document) =>
  new Alphabet([grammar], notationNamed(notation).chars);

export function conflictsOf(grammar: Grammar, alphabet: Alphabet, limits: Limits): Cells[] {
  const work = new Work("finding FIRST and FOLLOW", limits);
  return new Prediction(grammar, alphabet, nullable(grammar), (steps) => work.spend(steps)).conflicts();
}

/** `userRule` gives, for a rule that a rewrite added, the user's rule that it was a part of. */
export function objections(written: Document, limits: Limits, userRule = (name: string) => name): Objection[] {
  const { grammar, document } = lower(written, limits);
  const rules = new Map(document.rules.map((rule) => [rule.name, rule]));
  const ruleFor = ({ name }: Sym) => must(rules.get(name));
  const holder = (head: Sym) => ruleFor(head).parent ?? head.name;
  const [alphabet, spelling] = [alphabetOf(grammar, written), new Spelling(grammar)];
  const text = new WordText(alphabet);
  const say = (symbol: Sym) =>
    grammar.rules.has(symbol) && holder(symbol) !== symbol.name ? "…" : spelling.symbol(symbol);
  const shown = ({ body }: Production) => shorten(body.map(say).join(" "), 80) || "ε";

  const groups = leftRecursive(grammar, nullable(grammar)).map(({ members }) => members);
  const recursion = groups.map((members): Objection => {
    const own = members.filter((member) => holder(member) === member.name);
    const names = [...new Set(members.map((member) => userRule(holder(member))))];
    const what = own.length === 0 ? "it repeats something that can be empty" : "it is left-recursive";
    const message = `${names[0]} is not LL(1): ${what}${names.length > 1 ? `, with ${listOf(names.slice(1))}` : ""}`;
    return { code: "left-recursion", message, span: ruleFor(own[0] ?? members[0]), rules: names };
  });
  // Left recursion is the cause of its own rules' conflicts.
  const recursive = new Set(groups.flat());
  const conflicts = conflictsOf(grammar, alphabet, limits).filter(
    ({ productions }) => !recursive.has(productions[0].head),
  );
  const clashes = [...groupBy(conflicts, ({ productions }) => productions[0]).values()].map(
    ([{ productions, letters, end }]): Objection => {
      const [{ head, source }, name] = [productions[0], userRule(holder(productions[0].head))];
      const place = holder(head) !== head.name ? ` of an operator in ${holder(head)}` : ` of ${head.name}`;
      const terminals = listOf([...text.choices(letters), ...(end ? ["the end of the word"] : [])]);
      const count = productions.length === 2 ? "two" : figure(productions.length);
      const notes = productions.slice(0, MOST_SHOWN).map((each, at) => {
        const isEmpty = each.body.every((symbol) => nullable(grammar).has(symbol));
        const when = isEmpty ? ", which is chosen on what follows" : "";
        return { message: `${at === 0 ? "the first" : "another"} is ${shown(each)}${when}` };
      });
      const message = `${name} is not LL(1): ${count} alternatives${place === ` of ${name}` ? "" : place} clash on ${terminals}`;
      return { code: "ll1-conflict", message, span: source.end > 0 ? source : ruleFor(head), rules: [name], notes };
    },
  );
  return [...recursion, ...clashes].sort((a, b) => a.span.start - b.span.start);
}
