/** For notations that hold productions and nothing else. */

import { alternative, commentsOf, type Document, leaf, type Rule, type Warning } from "../document/document";

/** Gives A → A to each rule that has no body, which a list of productions could not show otherwise. */
export function withPlaceholders(document: Document): Document {
  const filled = (rule: Rule): Rule =>
    rule.alternatives.length > 0
      ? rule
      : { ...rule, alternatives: [alternative([leaf("nonterminal", rule.name, rule)], rule)] };
  return { ...document, symbols: undefined, rules: document.rules.map(filled) };
}

export function droppedComments({ header, rules, footer }: Document, target: string): Warning[] {
  return header.length + footer.length > 0 || rules.some((rule) => commentsOf(rule).length > 0)
    ? [{ message: `${target} has no comments, so they are dropped`, lost: "the comments" }]
    : [];
}
