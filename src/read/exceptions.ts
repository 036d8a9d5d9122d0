import {
  type Alternative,
  classLeaf,
  type Except,
  type Expression,
  leaf,
  type Rule,
  type Warning,
  walk,
} from "../document/document";
import { type CharSet, charSet, setOfCharacters, subtract } from "../grammar/charset";
import { FreshNames } from "../grammar/names";
import { lazy, pushAll } from "../support/collections";
import { isOneCharacter } from "../support/escapes";

/** A set of characters defined through more rules than this is treated like any other exception. */
const DEEPEST = 1000;

/** Settles what each `A - B` stands for: a class where both sides are sets of characters, else an external symbol. */
export function settleExceptions(rules: readonly Rule[], warnings: Warning[]): Except[] {
  const byName = lazy(() => new Map(rules.map((rule) => [rule.name, rule])));
  const known = new Map<string, CharSet | undefined>();

  function ofAlternatives(alternatives: readonly Alternative[], depth: number): CharSet | undefined {
    const ranges: CharSet[number][] = [];
    for (const { items } of alternatives) {
      const set = items.length === 1 && depth < DEEPEST ? setOf(items[0], depth + 1) : undefined;
      if (!set) return undefined;
      pushAll(ranges, set);
    }
    return charSet(ranges);
  }

  function setOf(expression: Expression, depth: number): CharSet | undefined {
    switch (expression.type) {
      case "class":
        return expression.set;
      case "literal":
        return isOneCharacter(expression.text) ? setOfCharacters(expression.text) : undefined;
      case "choice":
        return ofAlternatives(expression.alternatives, depth);
      case "except": {
        const [item, taken] = [setOf(expression.item, depth + 1), setOf(expression.taken, depth + 1)];
        return item && taken && subtract(item, taken);
      }
      case "nonterminal":
        if (!known.has(expression.text)) {
          known.set(expression.text, undefined);
          known.set(expression.text, ofAlternatives(byName().get(expression.text)?.alternatives ?? [], depth));
        }
        return known.get(expression.text);
      default:
        return undefined;
    }
  }

  const names = new FreshNames((name) => byName().has(name));
  const values: Except[] = [];
  for (const rule of rules) {
    walk(rule, (expression) => {
      if (expression.type !== "except") return;
      const set = setOf(expression, 0);
      const value = set ? classLeaf(set, expression) : leaf("external", names.named(`${rule.name}_except`), expression);
      expression.value = value;
      values.push(expression);
      const [item, taken] = [expression.item, expression.taken].map((side) =>
        side.type === "literal" ? side.text : undefined,
      );
      if (set && item && taken && item < taken) {
        const help = 'a range is written "a" … "z" in EBNF, and [a-z] in the W3C\'s notation';
        warnings.push({
          message: "this is an exception that takes nothing away, and not a range",
          span: expression,
          help,
        });
      }
      if (set) return;
      warnings.push({
        message: `this exception is not between sets of characters, so it stands as the external symbol ${value.text}`,
        span: expression,
        help: "write out what is left as rules of its own to have it normalized",
      });
    });
  }
  return values;
}
