import { ruleComponents } from "../../analysis/components";
import { unitTargets } from "../../analysis/corners";
import { type BodyKey, bodyKey, type Grammar, isUnit, type Production, ruleOf, size } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";

/** A production that is no unit, with a number that equal bodies share. */
interface Entry {
  readonly production: Production;
  readonly body: number;
}

/** Nonterminals that reach each other by unit productions, and so derive the same words. */
interface Cycle {
  readonly production?: undefined;
  readonly members: readonly Sym[];
  /** The members' productions in order, each unit production as the cycle that it leads to. */
  readonly parts: (Entry | Cycle)[];
  /** How many unit productions lead here from outside. */
  users: number;
  closure?: readonly Entry[];
  visit: number;
}

/**
 * Calls back with each wanted nonterminal and the productions it has or reaches by units, one for each body.
 * Storing every closure is quadratic on a chain, and storing none is quadratic where many rules share one chain.
 * So the wanted closures are stored, and the shared ones while they cost no more than a few times the grammar.
 */
export function unitClosures(
  grammar: Grammar,
  isWanted: (head: Sym) => boolean,
  found: (head: Sym, closure: readonly { readonly production: Production }[]) => void,
): void {
  const numbers = new Map<BodyKey, number>();
  const cycleOf: Cycle[] = new Array(grammar.symbols.all.length);
  const partsOf = (head: Sym) =>
    ruleOf(grammar, head).map((production): Entry | Cycle => {
      if (isUnit(production)) return cycleOf[production.body[0].id];
      const key = bodyKey(production.body);
      return { production, body: numbers.get(key) ?? numbers.set(key, numbers.size).size - 1 };
    });

  const cycles = ruleComponents(grammar, (head) => unitTargets(grammar, head)).map(({ members }) => {
    const cycle: Cycle = { production: undefined, members, parts: [], users: 0, closure: undefined, visit: 0 };
    for (const member of members) cycleOf[member.id] = cycle;
    for (const member of members) {
      partsOf(member).forEach((part) => {
        if (part === cycle) return;
        if (!part.production) part.users++;
        cycle.parts.push(part);
      });
    }
    return cycle;
  });

  const seen = new Int32Array(numbers.size);
  let visit = 0;
  let work = 0;
  function collect(first: readonly (Entry | Cycle)[]): Entry[] {
    const [stamp, closure] = [++visit, [] as Entry[]];
    const stack = [{ parts: first, next: 0 }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { parts, next } = top;
      if (next === 0) work += parts.length + 1;
      for (let at = next, { length } = parts; at < length; at++) {
        const part = parts[at];
        if (part.production) {
          if (seen[part.body] !== stamp) closure.push(part);
          seen[part.body] = stamp;
        } else if (part.visit !== stamp) {
          part.visit = stamp;
          stack.push({ parts, next: at + 1 }, { parts: part.closure ?? part.parts, next: 0 });
          break;
        }
      }
    }
    return closure;
  }

  let allowance = 4 * size(grammar);
  for (const cycle of cycles) {
    const wanted = cycle.members.filter(isWanted);
    if (wanted.length === 0 && (cycle.users < 2 || allowance < 0)) continue;
    work = 0;
    cycle.closure = collect(cycle.parts);
    if (wanted.length === 0) allowance -= work;
    for (const head of wanted) {
      const closure = cycle.members.length === 1 ? cycle.closure : collect(partsOf(head));
      found(head, closure);
    }
  }
}
