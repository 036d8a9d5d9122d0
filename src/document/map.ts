import { type Alternative, choiceOf, type Expression, isLeaf, type Rule } from "./document";

interface Change {
  /** What takes the place of an expression. It is given that with its parts changed already, and as it was. */
  readonly item?: (item: Expression, written: Expression) => readonly Expression[];
  readonly isDropped?: (alternative: Alternative) => boolean;
}

const isSameList = <T>(a: readonly T[], b: readonly T[]) =>
  a.length === b.length && a.every((each, at) => each === b[at]);

/** Changes a rule from the inside out. Each part that does not change, or the whole, is the very object that was given. */
export function mapRule(rule: Rule, { item: change = (item) => [item], isDropped }: Change): Rule {
  function inChoice(all: readonly Alternative[]): readonly Alternative[] {
    const made = all.flatMap((each) => {
      if (isDropped?.(each)) return [];
      const items = each.items.flatMap(inItem);
      return isSameList(items, each.items) ? each : { ...each, items };
    });
    return isSameList(made, all) ? all : made;
  }
  function inItem(item: Expression): readonly Expression[] {
    if (isLeaf(item) || item.type === "except") return change(item, item);
    if (item.type === "choice") {
      const alternatives = inChoice(item.alternatives);
      return change(alternatives === item.alternatives ? item : { ...item, alternatives, written: undefined }, item);
    }
    const inner = inItem(item.item);
    if (inner.length === 0) return [];
    const operand = inner.length === 1 ? inner[0] : choiceOf([inner], item.item);
    return change(operand === item.item ? item : { ...item, item: operand }, item);
  }
  const alternatives = inChoice(rule.alternatives);
  return alternatives === rule.alternatives ? rule : { ...rule, alternatives };
}
