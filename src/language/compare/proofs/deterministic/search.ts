/** Looks for an argument. It may guess freely, since what it finds is checked. */

import { append, must } from "../../../../support/collections";
import { KEPT, type Work } from "../../../work";
import { type Claim, implies, type Lemma } from "./argument";
import { type Derivatives, SEPARATOR, type Union, unionOf } from "./derivatives";
import { Trials } from "./trials";

/** How many splits of one claim are tried, and how far from its start it is cut. */
const [TRIES, FURTHEST] = [3, 4];

/** The left is cut at `at`, and its two parts are to lie in `heads` and `tails`. */
interface Cut {
  readonly at: number;
  readonly heads: Union;
  readonly tails: Union;
}

export class Search {
  private readonly trials: Trials;
  /** Those that are argued or being argued, in order and by their left. */
  private readonly lemmas: Lemma[] = [];
  private readonly byLeft = new Map<string, Lemma[]>();
  /** The greatest depth at which each claim has failed in this round. */
  private readonly failed = new Map<string, number>();
  private ranOut = false;

  constructor(
    private readonly derivatives: Derivatives,
    private readonly work: Work,
  ) {
    this.trials = new Trials(derivatives, work);
  }

  /** Takes a round for each of the depths to which steps may nest. */
  argue(left: string, right: Union, depths: readonly number[]): Claim | undefined {
    for (const depth of depths) {
      this.failed.clear();
      this.ranOut = false;
      const claim = this.prove(left, right, depth);
      if (claim || !this.ranOut) return claim;
    }
    return undefined;
  }

  /** `isJoin` marks a claim that balancing made, and would only make again. */
  private prove(left: string, given: Union, depth: number, isJoin = false): Claim | undefined {
    if (given.includes(left)) return { left, right: [left] };
    const known = this.byLeft.get(left) ?? [];
    this.work.spend(3 * KEPT + (1 + known.length) * given.length * 2);
    const lemma = known.find((each) => implies(each, left, given));
    if (lemma) return { left, right: lemma.right, lemma };
    const key = [Number(isJoin), left, ...given].join(SEPARATOR);
    this.work.spend(key.length);
    if ((this.failed.get(key) ?? -1) >= depth) return undefined;
    if (!this.trials.passes(left, given)) return undefined;
    this.ranOut ||= depth === 0;
    if (depth === 0) return undefined;
    const right = this.narrowed(left, given);
    let tries = 0;
    for (const cut of this.cuts(left, right, isJoin)) {
      const claim = this.tentatively(() => this.split(left, right, cut, depth - 1));
      if (claim) return claim;
      if (++tries === TRIES) break;
    }
    const claim =
      this.tentatively(() => this.branch(left, right, depth - 1)) ??
      (right.length < given.length ? this.tentatively(() => this.branch(left, given, depth - 1)) : undefined);
    if (!claim) this.failed.set(key, depth);
    return claim;
  }

  /** The lemmas of a failed attempt may rest on one that was never argued, so all are withdrawn. */
  private tentatively(attempt: () => Claim | undefined): Claim | undefined {
    const count = this.lemmas.length;
    const claim = attempt();
    if (!claim) for (const { left } of this.lemmas.splice(count)) must(this.byLeft.get(left)).pop();
    return claim;
  }

  /** Without the forms that no test needs, long ones first. */
  private narrowed(left: string, right: Union): Union {
    let kept = right;
    for (const form of right.toSorted((a, b) => b.length - a.length)) {
      const others = kept.filter((each) => each !== form);
      if (others.length > 0 && this.trials.passes(left, others)) kept = others;
    }
    return kept;
  }

  private branch(left: string, right: Union, depth: number): Claim | undefined {
    const { derivatives } = this;
    if (derivatives.hasEmpty(left) && !right.some((form) => derivatives.hasEmpty(form))) return undefined;
    const lemma: Lemma = { left, right, cases: [] };
    this.lemmas.push(lemma);
    append(this.byLeft, left, lemma);
    for (const [letter, forms] of derivatives.moves(left)) {
      const rest = derivatives.after(right, letter);
      for (const form of forms) {
        const claim = this.prove(form, rest, depth);
        if (!claim) return undefined;
        lemma.cases.push({ letter, claim });
      }
    }
    return { left, right, lemma };
  }

  private split(left: string, right: Union, { at, heads, tails }: Cut, depth: number): Claim | undefined {
    const head = this.prove(left.slice(0, at), heads, depth);
    const tail = head && this.prove(left.slice(at), tails, depth);
    if (!head || !tail) return undefined;
    const joins: Claim[] = [];
    for (const form of head.right.flatMap((first) => tail.right.map((second) => first + second))) {
      if (right.includes(form)) continue;
      const join = this.prove(form, right, depth, true);
      if (!join) return undefined;
      joins.push(join);
    }
    return { left, right, split: { head, tail, joins } };
  }

  /** The ways to split a claim that pass the tests, the most promising first. */
  private *cuts(left: string, right: Union, isJoin: boolean): Generator<Cut> {
    const { trials, work } = this;
    const parts = (at: number) => {
      work.spend(KEPT + right.length * left.length);
      return [left.slice(0, at), left.slice(at)];
    };
    // An end that both sides have is cancelled.
    for (let at = 1; at < left.length; at++) {
      const [head, tail] = parts(at);
      const heads = right.filter((form) => form.endsWith(tail)).map((form) => form.slice(0, -tail.length));
      if (heads.length > 0 && trials.passes(head, heads)) yield { at, heads: unionOf(heads), tails: [tail] };
    }
    for (let at = left.length - 1; at > 0; at--) {
      const [head, tail] = parts(at);
      const tails = right.filter((form) => form.startsWith(head)).map((form) => form.slice(at));
      if (tails.length > 0 && trials.passes(tail, tails)) yield { at, heads: [head], tails };
    }
    for (let at = 1; at < left.length && at <= FURTHEST; at++) {
      const [head, tail] = parts(at);
      // Both sides are cut, and the parts match.
      for (const form of right)
        for (let place = 1; place < form.length && place <= FURTHEST; place++) {
          const [heads, tails] = [[form.slice(0, place)], [form.slice(place)]];
          if (heads[0] !== head && tails[0] !== tail && trials.passes(head, heads) && trials.passes(tail, tails))
            yield { at, heads, tails };
        }
      if (isJoin) continue;
      // Balancing: the tail is traded for what is left of the right after a word of the head. The ends then agree.
      for (const word of trials.words(head).slice(0, 3)) {
        const tails = trials.after(right, word)?.filter((form) => trials.passes(head + form, right)) ?? [];
        if (tails.length === 0 || tails.includes(tail) || !trials.passes(tail, tails)) continue;
        yield { at, heads: [head], tails };
        break;
      }
    }
  }
}
