import { productive } from "../../analysis/derivable";
import type { Alternative, Document, Expression } from "../../document/document";
import { lower } from "../../document/lower";
import { mapRule } from "../../document/map";
import type { Limits } from "../../support/limits";

/** Takes out the helpers that derive nothing, with their uses. One stands for the other words of a rule that is always empty. */
export function withoutBarrenHelpers(
  document: Document,
  isHelper: (name: string) => boolean,
  limits: Limits,
): Document {
  const barren = new Set(document.rules.map(({ name }) => name).filter(isHelper));
  if (barren.size > 0) for (const { name } of productive(lower(document, limits).grammar).keys()) barren.delete(name);
  if (barren.size === 0) return document;
  const isDropped = ({ items }: Alternative) => items.some(isBarren);
  function isBarren(item: Expression): boolean {
    if (item.type === "choice") return item.alternatives.every(isDropped);
    if (item.type === "repeat") return item.min > 0 && isBarren(item.item);
    return item.type === "nonterminal" && barren.has(item.text);
  }
  const item = (each: Expression, written: Expression) =>
    written.type === "repeat" && isBarren(written.item) ? [] : [each];
  const rules = document.rules.flatMap((rule) => (barren.has(rule.name) ? [] : mapRule(rule, { item, isDropped })));
  return { ...document, rules, symbols: undefined };
}
