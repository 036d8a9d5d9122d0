/** Takes the empty word out of a part of a rule, and so mends a repetition of what can be empty. */

import { nullable } from "../../analysis/derivable";
import {
  choiceOf,
  classLeaf,
  type Document,
  type Expression,
  isLeaf,
  leaf,
  type Repeat,
  type Rule,
  walk,
} from "../../document/document";
import { withBasics, withBodies } from "../../document/fold";
import { anyOf, type Items, itemsOf, keyOfAll, repeatOf, widthOfBodies } from "../../document/fold/parts";
import { lower } from "../../document/lower";
import { reached, references } from "../../document/references";
import { FreshNames } from "../../grammar/names";
import { cached, groupBy, must } from "../../support/collections";
import type { Limits } from "../../support/limits";
import type { TargetContext } from "../target";

/** A rule that is wider, or lies deeper in other such rules, gets a helper instead of being copied. */
const WIDEST_COPIED = 60;
const DEEPEST_COPIED = 3;

export const BASIC_COUNTS = withBasics((min, max) => min === 1 && max === Infinity);

export const bodiesOfRule = ({ alternatives }: Rule): Items[] => alternatives.map(({ items }) => items);
export const distinctBodies = (bodies: readonly Items[]) => [...groupBy(bodies, keyOfAll).values()].map(([one]) => one);

export function freshNames({ rules, tokens }: Document): FreshNames {
  const names = new Set(tokens);
  for (const rule of rules) {
    names.add(rule.name);
    walk(rule, (item) => isLeaf(item) && names.add(item.text));
  }
  return new FreshNames((name) => names.has(name));
}

/** Removes the rules that `mayGo` picks, unless an entry point or a rule that stays leads to them. */
export function withoutUnused(document: Document, mayGo: (rule: Rule) => boolean): Document {
  const isRoot = (rule: Rule, id: number) => id === 0 || !mayGo(rule) || document.keep.includes(rule.name);
  const nodes = references(document.rules);
  const used = reached(nodes.filter(({ rule, id }) => isRoot(rule, id)));
  return { ...document, symbols: undefined, rules: nodes.flatMap((node) => (used.has(node) ? node.rule : [])) };
}

/** Knows what can be empty in a document, and writes it without the empty word. */
export class Emptiness {
  private readonly empties: Set<string>;
  private readonly rules: Map<string, Rule>;
  private readonly names: FreshNames;
  private readonly helpers = new Map<string, string>();

  constructor(
    private readonly document: Document,
    limits: Limits,
  ) {
    this.rules = new Map(document.rules.map((rule) => [rule.name, rule]));
    const all = [...nullable(lower(document, limits).grammar).keys()];
    this.empties = new Set(all.flatMap(({ name }) => (this.rules.has(name) ? name : [])));
    this.names = freshNames(document);
  }

  readonly canBeEmpty = (item: Expression): boolean => {
    if (item.type === "choice") return item.alternatives.some(({ items }) => items.every(this.canBeEmpty));
    if (item.type === "repeat") return item.min === 0 || this.canBeEmpty(item.item);
    if (item.type === "except") return item.value !== undefined && this.canBeEmpty(item.value);
    return item.type === "nonterminal" && this.empties.has(item.text);
  };

  /**
   * Alternatives with the words of a sequence, but for the empty one: `a? b?` gives `a b? | b`.
   * With `isLooped` they need only have those words when repeated, and it gives `a | b`.
   */
  solid(items: Items, isLooped = false, open: readonly string[] = []): Items[] {
    if (!items.every(this.canBeEmpty)) return [items];
    return distinctBodies(
      items.flatMap((item, at) => {
        const heads = this.solidItem(item, isLooped, open);
        if (isLooped || at === items.length - 1 || heads.length === 0) return heads;
        return [[...anyOf(heads), ...items.slice(at + 1)]];
      }),
    );
  }

  /** The document with these rules, and with each helper that `solid` named after the rule that it comes from. */
  finish(rules: readonly Rule[]): Document {
    const made = new Map<string, Rule>();
    for (const [name, helper] of this.helpers) {
      const rule = must(this.rules.get(name));
      const bodies = distinctBodies(bodiesOfRule(rule).flatMap((items) => this.solid(items, false, [name])));
      const { start, end } = rule;
      const alternatives = bodies.map((items) => ({ items, start, end }));
      made.set(name, { name: helper, alternatives, comments: [], blankBefore: false, start, end });
    }
    const all = rules.flatMap((rule) => (made.has(rule.name) ? [rule, must(made.get(rule.name))] : rule));
    return withoutUnused({ ...this.document, rules: all }, ({ name }) => !this.rules.has(name));
  }

  private solidItem(item: Expression, isLooped: boolean, open: readonly string[]): Items[] {
    if (item.type === "choice") return item.alternatives.flatMap(({ items }) => this.solid(items, isLooped, open));
    if (item.type === "except") return this.solidItem(must(item.value), isLooped, open);
    if (item.type === "repeat") {
      const once = item.max === 0 ? [] : this.solid(itemsOf(item.item), isLooped || item.max === Infinity, open);
      return isLooped || item.max === 1 || once.length === 0
        ? once
        : [repeatOf(anyOf(once), 1, item.max, BASIC_COUNTS)];
    }
    const bodies = bodiesOfRule(must(this.rules.get(item.text)));
    if (!open.includes(item.text) && open.length < DEEPEST_COPIED && widthOfBodies(bodies) <= WIDEST_COPIED)
      return bodies.flatMap((items) => this.solid(items, isLooped, [...open, item.text]));
    const helper = cached(this.helpers, item.text, (name) => this.names.named(`${name}_nonempty`));
    return [[leaf("nonterminal", helper, item)]];
  }
}

type IsLoop = (repeat: Repeat) => boolean;
const isEndless: IsLoop = ({ max }) => max === Infinity;

/** The repetitions of what can be empty, among those that `isLoop` picks. */
export function emptyLoops(document: Document, emptiness: Emptiness, isLoop = isEndless) {
  const found: { rule: Rule; repeat: Repeat }[] = [];
  for (const rule of document.rules)
    walk(rule, (item) => {
      if (item.type === "repeat" && isLoop(item) && emptiness.canBeEmpty(item.item)) found.push({ rule, repeat: item });
    });
  return found;
}

/** A helper copies its rule as it was, so its own loops need one more round. */
const ROUNDS = 4;

/** `(a? b?)+` becomes `(a | b)*`. A rule that goes out of use by that is removed, and every other keeps its words. */
export function mendEmptyLoops(input: Document, context: TargetContext, isLoop = isEndless): Document {
  let document = input;
  for (let round = 0; round < ROUNDS; round++) {
    const emptiness = new Emptiness(document, context);
    const faulty = new Set(emptyLoops(document, emptiness, isLoop).map(({ rule }) => rule));
    if (faulty.size === 0) break;
    const mended = (item: Expression): Items => {
      if (item.type !== "choice" && item.type !== "repeat") return [item];
      const isFaulty = item.type === "repeat" && isLoop(item) && emptiness.canBeEmpty(item.item);
      const old = item.type === "choice" ? item.alternatives.map(({ items }) => items) : [itemsOf(item.item)];
      const bodies = old.map((items) => items.flatMap(mended));
      if (!isFaulty && bodies.every((items, at) => keyOfAll(items) === keyOfAll(old[at]))) return [item];
      if (item.type === "choice") return bodies.length > 0 ? anyOf(bodies) : [classLeaf([], item)];
      const parts = isFaulty ? emptiness.solid(bodies[0], item.max === Infinity) : bodies;
      const inner = parts.length > 0 ? anyOf(parts) : [];
      if (inner.length === 0) return [];
      return [{ ...item, min: isFaulty ? 0 : item.min, item: inner.length > 1 ? choiceOf([inner], item) : inner[0] }];
    };
    for (const { name } of faulty) context.because(name, "it repeats something that can be empty");
    const mend = (rule: Rule) =>
      withBodies(rule, distinctBodies(bodiesOfRule(rule).map((body) => body.flatMap(mended))));
    document = emptiness.finish(document.rules.map((rule) => (faulty.has(rule) ? mend(rule) : rule)));
  }
  return document === input ? input : withoutOrphans(input, document);
}

/** Removes the rules that the entry points led to before a rewrite, and that nothing uses after it. */
function withoutOrphans(before: Document, after: Document): Document {
  const nodes = references(before.rules);
  const used = reached(nodes.filter(({ id, rule }) => id === 0 || before.keep.includes(rule.name)));
  const spare = new Set(nodes.flatMap((node) => (used.has(node) ? [] : node.rule.name)));
  return withoutUnused(after, ({ name }) => !spare.has(name));
}
