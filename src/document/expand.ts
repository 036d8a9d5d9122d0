import { cardinality, characters, classText, setOfCharacters } from "../grammar/charset";
import { FreshNames, terminalName } from "../grammar/names";
import { cached, lazy, must, pushAll } from "../support/collections";
import { Refusal } from "../support/diagnostic";
import { LimitPassed, type Limits, limit } from "../support/limits";
import { checkMemory } from "../support/memory";
import type { Span } from "../support/source";
import { figure, shorten } from "../support/wording";
import {
  type Alternative,
  alternative,
  alternativesOf,
  choiceOf,
  classLeaf,
  type Document,
  type Expression,
  isLeaf,
  isPattern,
  type Leaf,
  leaf,
  type Repeat,
  type Rule,
  walk,
} from "./document";

/** What a target can say for itself. Whatever it cannot is rewritten. */
export interface Support {
  /** Groups, and the repetitions that this accepts. */
  readonly repeats?: (min: number, max: number) => boolean;
  /** Whether what a repetition repeats must be a rule of its own. */
  readonly needsRule?: (repeat: Repeat) => boolean;
  readonly exceptions?: boolean;
  readonly classes?: boolean;
  /** Whether a pattern is printed as it was written. */
  readonly patterns?: boolean;
  readonly caseless?: boolean;
  /** What to print for a symbol that the target cannot spell as one. */
  readonly respell?: (symbol: Leaf) => Expression | undefined;
}

export const LARGEST_CLASS = 1024;

function namesIn({ rules, tokens }: Document): Set<string> {
  const names = new Set(tokens);
  for (const rule of rules) {
    names.add(rule.name);
    walk(rule, (expression) => isLeaf(expression) && names.add(expression.text));
  }
  return names;
}

/** A caseless literal as a class for each letter, with the text between them. */
export function eitherCase(literal: Leaf): Expression {
  const parts = (literal.text.match(/[A-Za-z]|[^A-Za-z]+/g) ?? []).map((part) =>
    /[A-Za-z]/.test(part)
      ? classLeaf(setOfCharacters(part.toLowerCase() + part.toUpperCase()), literal)
      : leaf("literal", part, literal),
  );
  return choiceOf([parts], literal);
}

/**
 * Rewrites the operators that a target lacks as helper rules named after their parent:
 * `x?` is A_opt → x | ε, `x*` is A_list → x A_list | ε, and `x{0,n}` is a chain of n options, so its size is linear.
 */
export function expand(document: Document, support: Support, limits: Limits): Document {
  const taken = lazy(() => namesIn(document));
  const names = new FreshNames((name) => taken().has(name));
  const rules: Rule[] = [];
  const classRules = new Map<string, Rule>();
  let parent = document.rules[0];
  let added = 0;

  const isKept = (item: Expression) =>
    isLeaf(item)
      ? !support.respell?.(item) &&
        (item.set ? support.classes && item.set.length > 0 : !item.caseless || support.caseless)
      : support.patterns && isPattern(item);
  const respelled = (item: Expression) => (isLeaf(item) && support.respell?.(item)) || item;
  const helperRule = (name: string, alternatives: Alternative[], { start, end }: Span): Rule => {
    return { name, alternatives, comments: [], blankBefore: false, start, end, parent: parent.name };
  };
  const grow = (amount: number, span: Span, helpers = 0) => {
    added += amount;
    if (added > limit(limits, "maxSize")) throw new LimitPassed(limits, "maxSize", "the size of the grammar", span);
    checkMemory({ size: added, rules: rules.length + helpers }, span);
  };

  function helper(suffix: string, span: Span, make: (self: Leaf) => Alternative[]): Leaf {
    const self = leaf("nonterminal", names.named(`${parent.name}_${suffix}`), span);
    const alternatives: Alternative[] = [];
    rules.push(helperRule(self.text, alternatives, span));
    pushAll(alternatives, make(self));
    return self;
  }

  function membersOf({ set = [], start, end }: Leaf): Alternative[] {
    const span = { start, end };
    if (cardinality(set) > LARGEST_CLASS) {
      const message = `this notation has no character classes, and ${shorten(classText(set))} holds more than ${figure(LARGEST_CLASS)} characters`;
      throw new Refusal({ message, span, help: "choose a notation that has them, such as --to bnf" });
    }
    grow(2 * cardinality(set), span);
    return [...characters(set)].map((char) => alternative([leaf("literal", char, span)], span));
  }

  function fromClass(item: Leaf): Leaf {
    const set = must(item.set);
    if (cardinality(set) === 1) return leaf("literal", String.fromCodePoint(set[0][0]), item);
    const rule = cached(classRules, classText(set), (name) =>
      helperRule(names.named(terminalName({ name, set })), membersOf(item), item),
    );
    return leaf("nonterminal", rule.name, item);
  }

  /** One expression for any number. */
  function single(item: Expression, asSymbol: boolean): Expression {
    if (!asSymbol && isKept(item)) return item;
    const choice = alternatives(alternativesOf(item));
    const [only] = choice.length === 1 && choice[0].items.length === 1 ? choice[0].items : [];
    if (only && (isLeaf(only) || !asSymbol)) return only;
    // Brackets round no alternative at all would read as the empty word.
    return asSymbol || choice.length === 0
      ? helper("group", item, () => choice)
      : { type: "choice", alternatives: choice, start: item.start, end: item.end };
  }

  function fromRepeat(repeat: Repeat): Expression[] {
    const { item, min, max } = repeat;
    const none = alternative([], repeat);
    const bodies = () => alternatives(alternativesOf(item));
    if (max === 0) return [];
    if (min === 0 && max === 1) return [helper("opt", repeat, () => [...bodies(), none])];
    const loop = (each: () => Alternative[]) =>
      helper("list", repeat, (self) => [...each().map((body) => alternative([...body.items, self], body)), none]);
    if (min === 0 && max === Infinity) return [loop(bodies)];

    grow(max === Infinity ? min : min + 4 * (max - min), repeat, max === Infinity ? 1 : max - min);
    const symbol = single(item, true);
    const items = new Array<Expression>(min).fill(symbol);
    if (max === Infinity) {
      const rest = support.repeats?.(0, max)
        ? { ...repeat, item: symbol, min: 0 }
        : loop(() => [alternative([symbol], item)]);
      return [...items, rest];
    }
    let tail = items;
    for (let count = min; count < max; count++) {
      const next: Expression[] = [symbol];
      tail.push(helper("opt", repeat, () => [alternative(next, item), none]));
      tail = next;
    }
    return items;
  }

  function keptRepeat(repeat: Repeat): Repeat {
    const kept = { ...repeat, item: single(repeat.item, false) };
    return support.needsRule?.(kept)
      ? { ...kept, item: helper("group", kept.item, () => [...alternativesOf(kept.item)]) }
      : kept;
  }

  function fromItem(written: Expression): readonly Expression[] {
    if (isKept(written)) return [written];
    const item = respelled(written);
    switch (item.type) {
      case "choice":
        if (item.alternatives.length === 1) return item.alternatives[0].items.flatMap(fromItem);
        return [single(item, !support.repeats)];
      case "repeat":
        return support.repeats?.(item.min, item.max) ? [keptRepeat(item)] : fromRepeat(item);
      case "except":
        if (!support.exceptions) return fromItem(must(item.value));
        return [{ ...item, item: single(item.item, false), taken: single(item.taken, false) }];
      default:
        return item.set ? [fromClass(item)] : fromItem(eitherCase(item));
    }
  }

  /** An alternative that is one choice needs no helper: its own alternatives take its place. */
  function alternatives(written: readonly Alternative[]): Alternative[] {
    return written.flatMap((each) => {
      if (each.items.every(isKept)) return each;
      const [only] = each.items.length === 1 ? each.items.map(respelled) : [];
      let parts: readonly Alternative[];
      if (only?.type === "choice" && !isKept(only)) parts = alternatives(only.alternatives);
      else if (only?.type === "class" && !isKept(only)) parts = membersOf(only);
      else {
        const items = each.items.flatMap(fromItem);
        if (items.length !== 1 || items[0].type !== "choice" || isKept(items[0])) return { ...each, items };
        parts = items[0].alternatives;
      }
      return parts.map((part, at) => (at === 0 && each.comments ? { ...part, comments: each.comments } : part));
    });
  }

  if (document.symbols?.every(isKept)) return document;
  for (parent of document.rules) {
    const at = rules.push(parent) - 1;
    if (parent.alternatives.every(({ items }) => items.every(isKept))) continue;
    rules[at] = { ...parent, alternatives: alternatives(parent.alternatives) };
  }
  return { ...document, symbols: undefined, rules: [...rules, ...classRules.values()] };
}
