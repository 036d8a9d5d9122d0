/** The alternatives of a rule as operators, with those that stand behind a unit rule or a group brought out. */

import { nullable } from "../../analysis/derivable";
import { cached, lazy, pushAll, reach } from "../../support/collections";
import type { Limits } from "../../support/limits";
import type { Alternative, Document, Expression, Leaf, Rule } from "../document";
import { isLeaf } from "../document";
import { lower } from "../lower";
import { keyOfTerminal } from "./declared";
import type { Judge } from "./judge";

export interface Form {
  readonly written: Alternative;
  /** The rule that it is written in. */
  readonly home: Rule;
  readonly items: readonly Expression[];
  /** Whether it begins, and whether it ends, with an operand. */
  readonly opensLeft: boolean;
  readonly opensRight: boolean;
  /** The terminal that gives it its level. */
  readonly last: Leaf | undefined;
}

export const isUseOf = ({ name }: Rule, item: Expression | undefined) =>
  item?.type === "nonterminal" && item.text === name;
const isTerminal = (item: Expression): item is Leaf => isLeaf(item) && item.type !== "nonterminal";

export function formOf(rule: Rule, home: Rule, written: Alternative, items = written.items, last?: Leaf): Form {
  const opens = (item: Expression | undefined) => items.length > 1 && isUseOf(rule, item);
  return { written, home, items, opensLeft: opens(items[0]), opensRight: opens(items.at(-1)), last };
}

export class Forms {
  private readonly rules: Map<string, Rule>;
  private readonly empties: () => Set<string>;
  private readonly firsts = new Map<Expression, Leaf[]>();

  constructor(
    document: Document,
    private readonly judge: Judge,
    limits: Limits,
  ) {
    this.rules = new Map(document.rules.map((rule) => [rule.name, rule]));
    this.empties = lazy(() => {
      const { grammar } = lower(document, limits);
      const found = nullable(grammar);
      return new Set([...grammar.rules.keys()].filter((each) => found.has(each)).map(({ name }) => name));
    });
  }

  ruleOf(item: Expression | undefined): Rule | undefined {
    return item?.type === "nonterminal" ? this.rules.get(item.text) : undefined;
  }

  /** The terminals that a run of items can begin with. */
  first(items: readonly Expression[]): Leaf[] {
    const inner = (item: Expression): readonly Expression[] =>
      item.type === "repeat" || item.type === "except"
        ? [item.item]
        : this.choices(item).flatMap((each) => this.opening(each.items));
    const found = this.opening(items).flatMap((item) =>
      cached(this.firsts, item, () => [...reach([item], inner)].filter(isTerminal)),
    );
    return [...new Map(found.map((each) => [keyOfTerminal(each), each])).values()];
  }

  /** `e: sum | n` with `sum: e + e` has the forms `e + e` and `n`. */
  of(rule: Rule): Form[] {
    const unit = ({ items }: Alternative) => (items.length === 1 ? this.ruleOf(items[0]) : undefined);
    const units = (each: Rule) => each.alternatives.flatMap((one) => unit(one) ?? []);
    const isOpen = ({ items }: Alternative) =>
      items.length > 1 && (isUseOf(rule, items[0]) || isUseOf(rule, items.at(-1)));
    const hides = (each: Rule) => [...reach([each], units)].some(({ alternatives }) => alternatives.some(isOpen));
    const homes = new Set([rule]);
    const forms: Form[] = [];
    for (const home of homes)
      for (const written of home.alternatives) {
        const inner = unit(written);
        // A rule with operators of its own gets layers of its own.
        if (inner && inner !== rule && !isRecursive(inner) && hides(inner)) homes.add(inner);
        else pushAll(forms, this.split(rule, home, written));
      }
    return forms;
  }

  /** `e (+ | *) e` is two forms if its operators differ in level, and else one. */
  private split(rule: Rule, home: Rule, written: Alternative): Form[] {
    const { items } = written;
    const whole = formOf(rule, home, written, items, items.findLast(isTerminal));
    const at = whole.opensLeft ? 1 : 0;
    const slot = items[at];
    if (!(whole.opensLeft || whole.opensRight) || isUseOf(rule, slot)) return [whole];
    const isSeen = slot.type === "choice" || this.judge.declared.from === "operator";
    const inner = (item: Expression) =>
      this.choices(item).flatMap((each) => (each.items.length === 1 ? each.items : []));
    const bodies = [...reach([slot], inner)].flatMap((item) =>
      isTerminal(item) ? [[item]] : this.choices(item).flatMap((each) => (each.items.length === 1 ? [] : [each.items])),
    );
    const isPlain = [...reach([slot], inner)].every((item) => isLeaf(item) || item.type === "choice");
    if (!isPlain || bodies.length === 0 || !bodies.every((body) => body.length > 0 && body.every(isTerminal)))
      return [whole];
    const parts = bodies.map((body) => {
      const all = items.toSpliced(at, 1, ...body);
      return formOf(rule, home, written, all, isSeen ? all.findLast(isTerminal) : whole.last);
    });
    const levels = parts.map(({ items, last }) =>
      [
        whole.opensLeft && this.judge.rankOf(items[at] as Leaf)?.height,
        whole.opensRight && this.judge.levelOf(written, last)?.height,
      ].join(),
    );
    return new Set(levels).size > 1 ? parts : [{ ...whole, last: parts[0].last }];
  }

  private choices(item: Expression): readonly Alternative[] {
    return item.type === "choice" ? item.alternatives : (this.ruleOf(item)?.alternatives ?? []);
  }

  /** The items up to the first that cannot be empty. */
  private opening(items: readonly Expression[]): readonly Expression[] {
    const end = items.findIndex((item) => !this.mayBeEmpty(item));
    return end < 0 ? items : items.slice(0, end + 1);
  }

  private mayBeEmpty(item: Expression): boolean {
    if (item.type === "repeat") return item.min === 0 || this.mayBeEmpty(item.item);
    if (item.type === "choice")
      return item.alternatives.some(({ items }) => items.every((each) => this.mayBeEmpty(each)));
    return item.type === "nonterminal" && this.empties().has(item.text);
  }
}

function isRecursive(rule: Rule): boolean {
  const forms = rule.alternatives.map((each) => formOf(rule, rule, each));
  return forms.some(({ opensLeft }) => opensLeft) && forms.some(({ opensRight }) => opensRight);
}
