import type { Members } from "../../analysis/derivable";
import { bodyKey, type Grammar, type Production, ruleOf } from "../../grammar/grammar";
import { isSameWeight } from "../../grammar/weight";
import { watchMemory } from "../../support/memory";
import type { Observer, Phrase, Step } from "./pass";

export interface Change {
  readonly kind: "added" | "removed";
  readonly production: Production;
  readonly reason: Phrase;
}

/** All that one step found and did. */
export interface StepRecord {
  /** The pass that was asked for, of which this step may be one of several. */
  readonly pass: string;
  readonly step: Step;
  readonly sets: readonly { readonly name: string; readonly meaning: Phrase; readonly members: Members }[];
  readonly notes: readonly Phrase[];
  /** Found anew each time that they are gone through, since they can be millions. */
  readonly changes: Iterable<Change>;
  readonly result: Grammar;
}

/** Runs a step under an observer. The changes come from comparing the grammars, so none is missed or made up. */
export function record(pass: string, step: Step, before: Grammar, run: (observer: Observer) => Grammar): StepRecord {
  const sets: StepRecord["sets"][number][] = [];
  const notes: Phrase[] = [];
  const reasons = new Map<Production, Phrase>();
  const what = `the trace of ${step.name}`;
  const result = run({
    found: (name, meaning, members) => sets.push({ name, meaning, members }),
    note: (text) => notes.push(text),
    because: (production, reason) => {
      watchMemory(4, what);
      reasons.set(production, reason);
    },
  });

  const keyOf = ({ body }: Production) => {
    watchMemory(4, what);
    return bodyKey(body);
  };
  function* compare(
    kind: Change["kind"],
    rule: readonly Production[],
    other: readonly Production[],
  ): Generator<Change> {
    if (rule === other) return;
    const bodies = new Map(other.map((each) => [keyOf(each), each]));
    for (const production of rule) {
      const twin = bodies.size > 0 ? bodies.get(bodyKey(production.body)) : undefined;
      if (twin && isSameWeight(twin.weight, production.weight)) continue;
      if (twin && kind === "removed") reasons.set(production, ["its weight before"]);
      if (twin && kind === "added" && !reasons.has(production)) reasons.set(production, ["its new weight"]);
      yield { kind, production, reason: reasons.get(production) ?? [step.reasons[kind] ?? step.summary] };
    }
  }
  function* changes() {
    for (const head of new Set([result.start, ...before.rules.keys(), ...result.rules.keys()])) {
      yield* compare("removed", ruleOf(before, head), ruleOf(result, head));
      yield* compare("added", ruleOf(result, head), ruleOf(before, head));
    }
  }
  return { pass, step, sets, notes, changes: { [Symbol.iterator]: changes }, result };
}
