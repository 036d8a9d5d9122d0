/**
 * Looks for lemmas that prove each other. A small claim about a shorter word is taken on trust and proved in its turn.
 * If that fails it is struck out, and what rested on it is proved again. So each claim is given up at most once.
 */

import { append, cached } from "../../../../support/collections";
import { KEPT, type Work } from "../../../work";
import type { Form } from "../pair";
import type { Cases } from "./cases";
import { type Claim, keyOf, type Reason, replaced, type Step } from "./claims";
import type { Guesser } from "./guesser";

export interface Bounds {
  /** The most symbols in a lemma. */
  readonly size: number;
  /** How often a lemma's proof may open a nonterminal or widen a piece, on any one path. */
  readonly depth: number;
  /** Whether a list may be followed under a prefix that grows. */
  readonly loops?: boolean;
}

/** A claim, with what is known of it. There is one object for each. */
interface Goal extends Claim {
  isPlausible?: boolean;
  isStruckOut?: boolean;
  isOpen?: boolean;
  /** The greatest depth at which it has failed. */
  failedAt: number;
  found?: Found;
}

interface Found {
  readonly step: Step;
  readonly lemmas: readonly Goal[];
}

/** No path of a proof is longer than this, which also keeps the search within the stack. */
const LONGEST_PATH = 200;

export class Search {
  private readonly goals = new Map<string, Goal>();
  private readonly wider = new Map<string, Form[]>();
  private bounds: Bounds = { size: 0, depth: 0 };
  private path = 0;

  /** `targets` are the nonterminals that a piece may be widened to. */
  constructor(
    private readonly cases: Cases,
    private readonly guesser: Guesser,
    private readonly targets: readonly number[],
    private readonly work: Work,
  ) {}

  /** The lemmas by their keys, the claim first. */
  prove({ part, whole }: Claim, bounds: Bounds): Map<string, Step> | undefined {
    this.bounds = bounds;
    for (const goal of this.goals.values()) Object.assign(goal, { isStruckOut: false, failedAt: -1 });
    const root = this.goal(part, whole);
    while (!root.isStruckOut) {
      const needed = new Set([root]);
      this.wider.clear();
      let failed: Goal | undefined;
      for (const lemma of needed) {
        append(this.wider, String(lemma.part), lemma.whole);
        let found: Found | undefined;
        for (let depth = 0; depth <= bounds.depth && !found; depth++) found = this.solve(lemma, depth);
        failed = found ? undefined : lemma;
        if (!found) break;
        for (const each of found.lemmas) needed.add(each);
      }
      if (!failed) return new Map([...needed].flatMap((each) => (each.found ? [[keyOf(each), each.found.step]] : [])));
      failed.isStruckOut = true;
    }
    return undefined;
  }

  private goal(part: Form, whole: Form): Goal {
    this.work.spend(KEPT + 3 * (part.length + whole.length));
    return cached(this.goals, keyOf({ part, whole }), () => ({ part, whole, failedAt: -1 }));
  }

  private plausible(part: Form, whole: Form): Goal | undefined {
    const goal = this.goal(part, whole);
    goal.isPlausible ??= this.guesser.seemsWithin(part, whole);
    return goal.isPlausible && !goal.isStruckOut ? goal : undefined;
  }

  private solve(goal: Goal, depth: number): Found | undefined {
    this.work.spend(2 + (goal.found?.lemmas.length ?? 0));
    if (goal.found?.lemmas.every(({ isStruckOut }) => !isStruckOut)) return goal.found;
    if (goal.isOpen || goal.failedAt >= depth || this.path > LONGEST_PATH) return undefined;
    goal.isOpen = true;
    this.path++;
    goal.found =
      this.bySight(goal) ??
      this.byHalves(goal, depth) ??
      this.byDeriving(goal, 0) ??
      this.byWidening(goal, depth, true) ??
      this.byCases(goal, depth) ??
      this.byWidening(goal, depth) ??
      (depth > 0 ? this.byDeriving(goal, depth) : undefined);
    this.path--;
    goal.isOpen = false;
    if (!goal.found) goal.failedAt = depth;
    return goal.found;
  }

  /** A piece with something beside it is a shorter word, for which a lemma may be used. */
  private piece(goal: Goal, beside: Form, depth: number): Found | undefined {
    const { part, whole } = goal;
    if (this.cases.isNullable(beside) || part.length + whole.length > this.bounds.size) return this.solve(goal, depth);
    const plain = this.solve(goal, 0);
    return plain && (plain.lemmas.length === 0 || (whole.length > 1 && !plain.lemmas.includes(goal)))
      ? plain
      : { step: { part, whole, by: "induction" }, lemmas: [goal] };
  }

  private made({ part, whole }: Goal, reason: Reason, ...from: readonly Found[]): Found {
    return { step: { part, whole, ...reason }, lemmas: [...new Set(from.flatMap(({ lemmas }) => lemmas))] };
  }

  private bySight(goal: Goal): Found | undefined {
    const { part, whole } = goal;
    return String(part) === String(whole) || (part.length === 0 && this.cases.isNullable(whole))
      ? this.made(goal, { by: "sight" })
      : undefined;
  }

  private byHalves(goal: Goal, depth: number): Found | undefined {
    const { part, whole } = goal;
    const isShared = (at: number) => part.at(at) === whole.at(at) && !this.cases.entries[whole.at(at) ?? 0].bodies;
    const cuts: [number, number][] = [];
    if (whole.length < 2) return undefined;
    if (isShared(0)) cuts.push([1, 1]);
    else if (isShared(-1)) cuts.push([part.length - 1, whole.length - 1]);
    else
      for (let right = 1; right < whole.length; right++)
        for (let left = 0; left <= part.length; left++) cuts.push([left, right]);
    for (const [left, right] of cuts) {
      const first = this.plausible(part.slice(0, left), whole.slice(0, right));
      const second = first && this.plausible(part.slice(left), whole.slice(right));
      const a = second && this.piece(first, second.part, depth);
      const b = a && this.piece(second, first.part, depth);
      if (b) return this.made(goal, { by: "halves", steps: [a.step, b.step] }, a, b);
    }
    return undefined;
  }

  private byDeriving(goal: Goal, depth: number): Found | undefined {
    const { part, whole } = goal;
    const left = whole.length === 1 ? depth : depth - 1;
    for (let at = 0; at < whole.length && left >= 0; at++) {
      for (const form of this.cases.derivable(whole[at])) {
        if (whole.length === 1 && form.length === 1 && (part.length !== 1 || part[0] !== form[0])) continue;
        const next = this.plausible(part, replaced(whole, at, 1, form));
        const found = next && this.solve(next, left);
        if (found) return this.made(goal, { by: "deriving", at, steps: [found.step] }, found);
      }
    }
    return undefined;
  }

  private byCases(goal: Goal, depth: number): Found | undefined {
    const { part, whole } = goal;
    for (let at = 0; at < part.length && depth > 0; at++) {
      if (!this.cases.entries[part[at]].bodies) continue;
      for (const cover of this.cases.covers(part[at])) {
        const all: Found[] = [];
        const isCovered = cover.every((form) => {
          const next = this.plausible(replaced(part, at, 1, form), whole);
          // Going to a single symbol is free, since that cannot go on for ever.
          const found =
            next &&
            (this.byLooping(goal, at, form, next, depth - 1) ??
              this.solve(next, form.length === 1 ? depth : depth - 1));
          return found && all.push(found);
        });
        if (isCovered) return this.made(goal, { by: "cases", at, steps: all.map(({ step }) => step) }, ...all);
      }
    }
    return undefined;
  }

  /** A case that holds the symbol again, with what it adds on each side taken up by what stood there. */
  private byLooping({ part }: Goal, at: number, form: Form, next: Goal, depth: number): Found | undefined {
    const [before, symbol, after] = [part.slice(0, at), part[at], part.slice(at + 1)];
    for (
      let inner = form.indexOf(symbol);
      inner >= 0 && part.length > 1 && this.bounds.loops;
      inner = form.indexOf(symbol, inner + 1)
    ) {
      if (this.cases.isNullable([symbol]) || this.cases.isNullable(replaced(form, inner, 1, []))) continue;
      const left = this.plausible([...before, ...form.slice(0, inner)], before);
      const right = left && this.plausible([...form.slice(inner + 1), ...after], after);
      const a = right && this.piece(left, [symbol], depth);
      const b = a && this.piece(right, [symbol], depth);
      if (b) return this.made(next, { by: "looping", steps: [a.step, b.step] }, a, b);
    }
    return undefined;
  }

  /** With `isPlain`, only a nonterminal of the first grammar is replaced. Proofs that begin so are easier to read. */
  private byWidening(goal: Goal, depth: number, isPlain = false): Found | undefined {
    const { part, whole } = goal;
    for (let length = Math.min(part.length, isPlain ? 2 : this.bounds.size) - 1; length > 0 && depth > 0; length--) {
      for (let at = 0; at + length <= part.length; at++) {
        const [old, beside] = [part.slice(at, at + length), replaced(part, at, length, [])];
        const isText = old.every((symbol) => !this.cases.entries[symbol].bodies);
        if (this.cases.isNullable(beside) || (isText && beside.every((symbol) => !this.cases.entries[symbol].bodies)))
          continue;
        const isThere = length === 1 && this.targets.includes(old[0]);
        if (isPlain && (isThere || isText)) continue;
        for (const form of [
          ...(this.wider.get(String(old)) ?? []),
          ...(isThere ? [] : this.targets.map((symbol) => [symbol])),
        ]) {
          // A piece that is never empty must stay so, or its neighbours could not be widened in their turn.
          if (form.length === 1 && this.cases.isNullable(form) && !this.cases.isNullable(old)) continue;
          const inner = this.plausible(old, form);
          const outer = inner && this.plausible(replaced(part, at, length, form), whole);
          const rest =
            outer && this.solve(outer, length === 1 && !isThere && !isText && form.length === 1 ? depth : depth - 1);
          const piece = rest && this.piece(inner, beside, depth - 1);
          if (piece) return this.made(goal, { by: "widening", at, steps: [piece.step, rest.step] }, piece, rest);
        }
      }
    }
    return undefined;
  }
}
