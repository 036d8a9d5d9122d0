/** Turns precedence into layers of rules, which have the words and the trees of the parser that the file describes. */

import { FreshNames, spellOut } from "../../grammar/names";
import { must, reach } from "../../support/collections";
import type { Limits } from "../../support/limits";
import type { Alternative, Document, Expression, Rule, Warning } from "../document";
import { externalsOf, isLeaf, leaf, partsOf } from "../document";
import { reached, references } from "../references";
import { boundsByLevel, boundsByOrder, warnOfIndirect } from "./bounds";
import type { Precedence } from "./declared";
import { Forms, isUseOf } from "./forms";
import { Judge } from "./judge";
import { type Layer, layersOf, type Use } from "./layers";

/** `e_star` for the layer whose first operator is `*`, and `e_primary` for one with none. */
function nameFor(rule: Rule, { own }: Layer): string {
  const form = own.find(({ form }) => form.opensLeft || form.opensRight)?.form;
  const parts = reach<Expression>(form?.items.filter((each) => !isUseOf(rule, each)).slice(0, 1) ?? [], partsOf);
  const operator = [...parts].find(isLeaf)?.text;
  return `${rule.name}_${operator ? spellOut(operator).toLowerCase() : form ? "apply" : "primary"}`;
}

/** The rules that take the place of a rule, and of those that its forms were brought out of. */
function rulesOf(rule: Rule, layers: readonly Layer[], fresh: FreshNames): Map<Rule, Rule[]> {
  const names = new Map(layers.map((each, at) => [each, at === 0 ? rule.name : fresh.named(nameFor(rule, each))]));
  const said = new Set<Alternative>();
  function body({ form: { written, items }, operands }: Use): Alternative {
    const named = items.map((item, at) => {
      const layer = operands.get(at);
      return layer ? leaf("nonterminal", must(names.get(layer)), item) : item;
    });
    return { ...written, items: named, comments: said.size < said.add(written).size ? written.comments : undefined };
  }
  const { start, end } = rule;
  const made = layers.map((layer, at): Rule => {
    const below = layer.below ? [{ items: [leaf("nonterminal", must(names.get(layer.below)), rule)], start, end }] : [];
    const own = {
      ...rule,
      implied: undefined,
      name: must(names.get(layer)),
      alternatives: [...layer.own.map(body), ...below],
    };
    return at === 0 ? own : { ...own, comments: [], definitions: undefined, layerOf: rule.name };
  });
  const result = new Map([[rule, made]]);
  const { uses } = layers[0];
  for (const home of new Set(uses.map(({ form }) => form.home))) {
    const layered = (written: Alternative) => {
      const own = uses.filter(({ form }) => form.written === written);
      return own.length > 0 ? own.map(body) : written;
    };
    if (home !== rule) result.set(home, [{ ...home, alternatives: home.alternatives.flatMap(layered) }]);
  }
  return result;
}

/** Leaves out the rules that the layers have taken in, and that nothing needs any more. */
function withoutAbsorbed({ rules: before, keep }: Document, rules: Rule[]): Rule[] {
  const [old, nodes] = [references(before), references(rules)];
  const isEntry = ({ id, rule }: (typeof old)[number]) => id === 0 || keep.includes(rule.name);
  const wasUsed = new Set([...reached(old.filter(isEntry))].map(({ rule }) => rule.name));
  const needed = reached(nodes.filter((node) => isEntry(node) || !wasUsed.has(node.rule.layerOf ?? node.rule.name)));
  return nodes.flatMap((node) => (needed.has(node) ? node.rule : []));
}

/**
 * A rule that precedence does not change stays the very object that was read. `written` is the document as it stands in
 * the file, where a mark that the layers express is no longer something to lose.
 */
export function layered(
  document: Document,
  declared: Precedence,
  limits: Limits,
): { document: Document; written: Document; warnings: Warning[] } {
  const judge = new Judge(document, declared);
  const forms = new Forms(document, judge, limits);
  const taken = new Set([
    ...document.rules.map(({ name }) => name),
    ...externalsOf(document).map(({ text }) => text),
    ...document.tokens,
  ]);
  const fresh = new FreshNames((name) => taken.has(name));
  const replaced = new Map<Rule, Rule[]>();
  const done = new Set<Alternative>();
  for (const rule of declared.from === "order" || declared.levels.length > 0 ? document.rules : []) {
    const bounds = declared.from === "order" ? boundsByOrder(rule, judge) : boundsByLevel(rule, forms, judge);
    if (!bounds) continue;
    for (const { written, opensRight } of bounds.keys()) if (opensRight) done.add(written);
    for (const [old, made] of rulesOf(rule, layersOf(rule, bounds, limits), fresh))
      if (old === rule || !replaced.has(old)) replaced.set(old, made);
  }
  if (declared.levels.length > 0) for (const rule of document.rules) warnOfIndirect(rule, forms, judge, done);
  const spent = new Set(declared.marks.flatMap((mark) => (judge.used.has(mark) ? mark.start : [])));
  const fixtures = document.fixtures.map((each) => (spent.has(each.start) ? { ...each, what: undefined } : each));
  const written = { ...document, fixtures };
  const rules = document.rules.flatMap((rule) => replaced.get(rule) ?? rule);
  return {
    document: replaced.size > 0 ? { ...written, rules: withoutAbsorbed(document, rules) } : written,
    written,
    warnings: judge.warnings(),
  };
}
