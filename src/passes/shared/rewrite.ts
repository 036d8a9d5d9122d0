import { occurrences } from "../../analysis/derivable";
import {
  distinct,
  entries,
  type Grammar,
  type Production,
  productions,
  ruleOf,
  size,
  sizeOf,
} from "../../grammar/grammar";
import { FreshNames } from "../../grammar/names";
import type { Sym } from "../../grammar/symbols";
import { append, least, must } from "../../support/collections";
import type { Refusal } from "../../support/diagnostic";
import { LimitPassed, limit } from "../../support/limits";
import { fitsInMemory, OutOfMemory } from "../../support/memory";
import type { Context } from "./pass";

export function tooLarge(
  grammar: Grammar,
  context: Context,
  culprit: Sym,
  rule = ruleOf(grammar, culprit),
  isMemory = false,
): Refusal {
  const [what, note] = [
    `the size of the grammar after ${context.label}`,
    `the rule that grows most is ${culprit.name}`,
  ];
  const span = rule[0]?.source;
  return isMemory ? new OutOfMemory(what, span, note) : new LimitPassed(context, "maxSize", what, span, note);
}

/**
 * The changes that one step makes to a grammar. It holds what every step owes: no body twice in a rule, new rules
 * next to the rule they serve, the size limit, and no name left behind that has lost all its productions.
 */
export class Rewrite {
  readonly names: FreshNames;
  private readonly changed = new Map<Sym, readonly Production[] | "removed">();
  private readonly helpers = new Map<Sym | undefined, Sym[]>();
  private readonly ceiling: number;
  private size: number;
  private rules: number;
  private start: Sym;

  constructor(
    private readonly base: Grammar,
    private readonly context: Context,
  ) {
    this.start = base.start;
    this.size = size(base);
    this.rules = base.rules.size;
    this.ceiling = Math.max(this.size, limit(context, "maxSize"));
    this.names = new FreshNames((name) => {
      const symbol = base.symbols.find("nonterminal", name);
      return base.inputNames.has(name) || (symbol !== undefined && base.rules.has(symbol));
    });
  }

  rule(head: Sym): readonly Production[] {
    const rule = this.changed.get(head) ?? ruleOf(this.base, head);
    return rule === "removed" ? [] : rule;
  }

  set(head: Sym, rule: readonly Production[]): void {
    this.setDistinct(head, distinct(rule));
  }

  /** `set`, for a caller that knows the bodies to differ. */
  setDistinct(head: Sym, rule: readonly Production[]): void {
    this.size += sizeOf(rule) - sizeOf(this.rule(head));
    this.changed.set(head, rule);
    this.afford(head, 0);
  }

  remove(head: Sym): void {
    this.size -= sizeOf(this.rule(head));
    this.changed.set(head, "removed");
  }

  /** Refuses now if a rule's growing by this much, with this many helpers, would pass the size limit or the heap. */
  afford(head: Sym, growth: number, helpers = 0): void {
    const isAllowed = this.size + growth <= this.ceiling;
    if (isAllowed && fitsInMemory({ size: this.size + growth, rules: this.rules + helpers })) return;
    const growthOf = (name: Sym) =>
      sizeOf(this.rule(name)) - sizeOf(ruleOf(this.base, name)) + (name === head ? growth : 0);
    const culprit = must(least([head, ...this.changed.keys()], (name) => -growthOf(name)));
    throw tooLarge(this.base, this.context, culprit, this.base.rules.get(culprit) ?? this.rule(culprit), isAllowed);
  }

  /** A new nonterminal called `PARENT_suffix`, or `PARENT_1` and so on without a suffix. */
  helper(parent: Sym, suffix?: string): Sym {
    return this.declare(
      suffix ? this.names.named(`${parent.name}_${suffix}`) : this.names.numbered(parent.name),
      parent,
    );
  }

  /** A new nonterminal whose rule follows that of `after`, or else comes last. The name must come from `names`. */
  declare(name: string, after?: Sym): Sym {
    const symbol = this.base.symbols.intern("nonterminal", name);
    append(this.helpers, after, symbol);
    this.rules++;
    return symbol;
  }

  freshStart(): Sym {
    this.start = this.base.symbols.intern("nonterminal", this.names.primed(this.start.name));
    return this.start;
  }

  finish(): Grammar {
    if (this.changed.size === 0) return this.base;
    const rules = new Map<Sym, readonly Production[]>([[this.start, this.rule(this.start)]]);
    const emptied = new Set<Sym>();
    const pending = [...this.base.rules.keys(), ...(this.helpers.get(undefined) ?? [])].reverse();
    for (let head = pending.pop(); head; head = pending.pop()) {
      const rule = this.changed.get(head) ?? this.base.rules.get(head) ?? "removed";
      if (rule !== "removed") rules.set(head, rule);
      if (rule.length === 0 && this.base.rules.get(head)?.length !== 0) emptied.add(head);
      const helpers = this.helpers.get(head) ?? [];
      for (let i = helpers.length - 1; i >= 0; i--) pending.push(helpers[i]);
    }
    const grammar = { ...this.base, start: this.start, rules };
    return emptied.size > 0 ? this.without(grammar, emptied) : grammar;
  }

  /** Drops names that have no productions left, the productions that use them, and so on. */
  private without(grammar: Grammar, emptied: Set<Sym>): Grammar {
    const all = productions(grammar);
    const usesOf = occurrences(grammar, all);
    const left = new Map([...grammar.rules].map(([head, rule]) => [head, rule.length]));
    const dropped = new Set<Production>();
    for (const name of emptied) {
      for (const index of usesOf(name)) {
        const production = all[index];
        if (dropped.has(production)) continue;
        dropped.add(production);
        this.context.observer?.because(production, [name, " has no productions left"]);
        left.set(production.head, must(left.get(production.head)) - 1);
        if (left.get(production.head) === 0) emptied.add(production.head);
      }
    }
    const kept = new Set(entries(grammar));
    const rules = new Map<Sym, readonly Production[]>();
    for (const [head, rule] of grammar.rules) {
      if (emptied.has(head) && !kept.has(head)) continue;
      rules.set(head, left.get(head) === rule.length ? rule : rule.filter((production) => !dropped.has(production)));
    }
    return { ...grammar, rules };
  }
}
