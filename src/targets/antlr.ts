/** ANTLR 4, which rewrites direct left recursion itself and refuses any other. */

import { type Document, type Expression, leaf, type Rule, walk } from "../document/document";
import { withBodies } from "../document/fold";
import { style } from "../notations/antlr/style";
import { rename } from "../print/rename";
import { lazy } from "../support/collections";
import type { Limits } from "../support/limits";
import { NOWHERE } from "../support/source";
import { listOf } from "../support/wording";
import { beginsWith, directRecursion, isPlain, tangles } from "./shared/direct-recursion";
import { bodiesOfRule, Emptiness, emptyLoops, freshNames, mendEmptyLoops } from "./shared/non-empty";
import type { Mended, Objection, Target, TargetContext } from "./target";

/** An alternative that is `∅` alone is not printed, so it is no base. */
function hasNoBase(rule: Rule): boolean {
  const bodies = bodiesOfRule(rule).filter(([first, second]) => second || first?.type !== "class" || first.set?.length);
  return bodies.length > 0 && bodies.every((items) => beginsWith(items, rule.name));
}

function recursion(group: readonly Rule[], emptiness: Emptiness): Objection {
  const [rule, rules] = [group[0], group.map(({ name }) => name)];
  const common = { code: "left-recursion", rules, help: "run --for antlr, which makes the recursion direct" };
  if (group.length > 1) return { ...common, message: `${listOf(rules)} are mutually left-recursive`, span: rule };
  const span = rule.alternatives.find(({ items }) => !isPlain(rule.name, items, emptiness));
  const addsNothing = span && beginsWith(span.items, rule.name) && span.items.slice(1).every(emptiness.canBeEmpty);
  const message = addsNothing
    ? `${rule.name} is left-recursive, and what follows the recursion can be empty`
    : `${rule.name} is left-recursive inside an operator, or behind something that can be empty`;
  return { ...common, message, span: span ?? rule };
}

function misnamed(document: Document): Objection[] {
  const { legalName } = style(document);
  return document.rules
    .filter(({ name, implied }) => !implied && legalName(name) !== name)
    .map((rule) => ({
      code: "illegal-name",
      message: `${rule.name} cannot name a parser rule in ANTLR`,
      span: rule,
      rules: [rule.name],
      help: `call it ${legalName(rule.name)}`,
    }));
}

function objections(document: Document, limits: Limits): Objection[] {
  const emptiness = new Emptiness(document, limits);
  return [
    ...tangles(document, emptiness).map((group) => recursion(group, emptiness)),
    ...document.rules.filter(hasNoBase).map((rule) => ({
      code: "left-recursion",
      message: `every alternative of ${rule.name} begins with ${rule.name}, so it derives no word`,
      span: rule,
      rules: [rule.name],
      help: "add an alternative that ends the recursion",
    })),
    ...emptyLoops(document, emptiness).map(({ rule, repeat }) => ({
      code: "nullable-repetition",
      message: `${rule.name} has a loop over something that can be empty`,
      span: repeat,
      rules: [rule.name],
      help: "run --for antlr, which repeats only the part that is not empty",
    })),
    ...misnamed(document),
  ].sort((a, b) => a.span.start - b.span.start);
}

/**
 * ANTLR wants a base. A rule that matches nothing is one, and keeps both the words and what the user wrote. Such a rule
 * is written N → t N, for any terminal t, since ANTLR takes a false predicate for something that can be empty.
 */
function withBases(document: Document, isKept: (rule: Rule) => boolean, context: TargetContext): Document {
  const fresh = freshNames(document);
  const terminal = lazy(() => {
    const found: Expression[] = [];
    for (const rule of document.rules)
      walk(rule, (item) => (item.type === "literal" || item.type === "external") && found.push(item));
    return found[0] ?? leaf("external", fresh.named("NEVER"), NOWHERE);
  });
  const endless = (rule: Rule) => withBodies(rule, [[terminal(), leaf("nonterminal", rule.name, rule)]]);
  const rules = document.rules.flatMap((rule): Rule[] => {
    if (!hasNoBase(rule)) return [rule.alternatives.length > 0 || rule.implied || isKept(rule) ? rule : endless(rule)];
    context.because(rule.name, "it has no alternative that ends the recursion");
    const base = leaf("nonterminal", fresh.named(`${rule.name}_never`), rule);
    const never = { name: base.text, alternatives: [], comments: [], blankBefore: false, ...NOWHERE };
    return [withBodies(rule, [...bodiesOfRule(rule), [base]]), endless(never)];
  });
  return { ...document, rules, symbols: undefined };
}

function mend(input: Document, context: TargetContext): Mended {
  const own = new Set(input.notation === "antlr" ? input.rules : []);
  let document = withBases(directRecursion(mendEmptyLoops(input, context), context), (rule) => own.has(rule), context);
  const names = misnamed(document);
  for (const { rules, message } of names) context.because(rules[0], message);
  if (names.length > 0) document = rename(document, { ...style(document), legalToken: (_, name) => name });
  return { document, left: objections(document, context) };
}

export const antlr: Target = {
  name: "antlr",
  summary: "leave only the left recursion that ANTLR takes",
  notation: "antlr",
  objections,
  mend,
};
