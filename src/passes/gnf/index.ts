import { isGreibach, isInForm } from "../../analysis/forms";
import { type Grammar, ruleOf, size } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { cached, least, must, reach, sum } from "../../support/collections";
import { ifAffordable, limit } from "../../support/limits";
import { eps } from "../eps";
import { leftFactor } from "../left-factor";
import { leftRecursion } from "../left-recursion";
import { merge } from "../merge";
import { runPasses } from "../run";
import { byLeftCorners, retained } from "../shared/left-corner";
import type { Context, Form, Pass, Step } from "../shared/pass";
import { Rewrite, tooLarge } from "../shared/rewrite";
import { unitCycles } from "../shared/unit-cycles";
import { termAfterFirst } from "../term";
import { unitBeforeUseless } from "../unit";
import { useless } from "../useless";
import { type Estimate, opener, substitute, substitutedSize } from "./substitute";

/** Up to this size, the textbook's result is taken even if another is smaller. */
const READABLE = 400;
/** A route is tried out only while its grammar is within this size. */
const TRIAL = 1_000_000;

function cornerFinder(grammar: Grammar): (goal: Sym) => Set<Sym> {
  const openers = new Map<Sym, Sym[]>();
  return (goal) =>
    reach([goal], (head) => cached(openers, head, () => [...new Set(ruleOf(grammar, head).flatMap(opener))]));
}

/** Needs: no cycle, and no empty body but the start's. Guarantees: only a helper's body opens with a nonterminal. */
const allCorners: Step = {
  name: "left-corner",
  summary: "begin each rule with the terminals that its words begin with",
  reasons: { removed: "rewritten from its left corner up" },
  run(grammar, context) {
    const rewrite = new Rewrite(grammar, context);
    const goals = retained(grammar, () => true);
    const cornersOf = cornerFinder(grammar);
    for (const head of grammar.rules.keys()) {
      if (!goals.has(head)) rewrite.remove(head);
      else
        byLeftCorners(
          rewrite,
          head,
          new Map([...cornersOf(head)].map((each) => [each, ruleOf(grammar, each)])),
          context.observer,
        );
    }
    return rewrite.finish();
  },
};

/** About the least size that `allCorners` and `substitute` would give. It stops counting past `most`. */
function cornerSize(grammar: Grammar, most: number): Estimate {
  const cornersOf = cornerFinder(grammar);
  const goals = new Map<Sym, Sym[]>();
  let work = 0;
  for (const goal of retained(grammar, () => true)) {
    work += must(goals.set(goal, [...cornersOf(goal)]).get(goal)).length;
    if (2 * work > most) return { size: Infinity, largest: must(least(goals, ([, corners]) => -corners.length))[0] };
  }
  const overCorners = (amountOf: (head: Sym) => number) => {
    const amounts = new Map<Sym, number>();
    return new Map(
      [...goals].map(([goal, corners]) => [goal, sum(corners, (corner) => cached(amounts, corner, amountOf))]),
    );
  };
  const bodies = overCorners(
    (head) => ruleOf(grammar, head).filter((production) => opener(production).length === 0).length,
  );
  const sizes = overCorners((head) =>
    sum(
      ruleOf(grammar, head),
      ({ body }) => (2 + body.length) * (body.length > 1 && isNonterminal(body[0]) ? (bodies.get(body[1]) ?? 1) : 1),
    ),
  );
  return { size: sum(sizes.values(), Number), largest: must(least(sizes, ([, amount]) => -amount))[0] };
}

/** The passes that leave the least for `substitute` to write. Only the textbook's route can be exponential. */
function route(grammar: Grammar, context: Context): readonly Pass[] {
  const most = Math.max(size(grammar), limit(context, "maxSize"));
  const trial = (passes: readonly Pass[]) =>
    ifAffordable(() => runPasses(grammar, passes, { maxSize: Math.min(most, TRIAL) }));
  const tidy = [eps, unitBeforeUseless, useless];
  const textbook = [leftRecursion, ...tidy];
  const written = trial(textbook);
  const options = written ? [{ passes: textbook, ...substitutedSize(written) }] : [];
  if (options.length > 0 && options[0].size <= Math.min(most, Math.max(READABLE, size(grammar)))) return textbook;

  for (const before of [[unitCycles], [leftFactor, eps, unitCycles]]) {
    const prepared = trial(before);
    if (!prepared) continue;
    const passes = [...before, allCorners, ...tidy];
    const guess = cornerSize(prepared, most);
    const tried = guess.size < TRIAL ? trial(passes) : undefined;
    options.push({ passes, ...(tried ? substitutedSize(tried) : guess) });
  }
  const best = least(options, (option) => option.size);
  if (best && best.size > most) throw tooLarge(grammar, context, best.largest);
  return best?.passes ?? [unitCycles, allCorners, ...tidy];
}

/** Greibach normal form: A → a B C …, and S → ε with S in no body. No useless symbols. */
export const gnf: Form = {
  name: "gnf",
  summary: "Greibach normal form: a terminal, then nonterminals",
  dropsEmpty: true,
  *steps(input, context) {
    if (isInForm(input, isGreibach)) {
      if (context.dropEmpty) yield eps;
      yield useless;
      return;
    }
    yield eps;
    for (const pass of [...route(yield useless, context), substitute, useless, termAfterFirst, merge]) yield pass;
  },
};
