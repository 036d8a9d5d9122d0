import { append, cached, groupBy, reach } from "../../../../support/collections";
import { KEPT, type Work } from "../../../work";

/** Deterministic, and starts in state 0. A missing move rejects. */
export type Automaton = readonly State[];

export interface State {
  readonly accepts: boolean;
  readonly moves: ReadonlyMap<number, number>;
}

/** A nondeterministic automaton, while it is built. */
export class Draft {
  private readonly states: { skips: number[]; moves: (readonly [letter: number, to: number])[] }[] = [];

  constructor(private readonly work: Work) {}

  state(): number {
    this.work.spend(2 * KEPT);
    return this.states.push({ skips: [], moves: [] }) - 1;
  }

  skip(from: number, to: number): void {
    this.work.spend(KEPT);
    this.states[from].skips.push(to);
  }

  move(from: number, letter: number, to: number): void {
    this.work.spend(KEPT);
    this.states[from].moves.push([letter, to]);
  }

  /** A new state from which the words of an automaton lead to `exit`. */
  copy(automaton: Automaton, exit: number): number {
    const own = automaton.map(() => this.state());
    automaton.forEach(({ accepts, moves }, at) => {
      if (accepts) this.skip(own[at], exit);
      for (const [letter, to] of moves) this.move(own[at], letter, own[to]);
    });
    return own[0];
  }

  /** The smallest automaton for the words from `entry` to `exit`, by way of the subset construction. */
  finish(entry: number, exit: number): Automaton {
    const { states, work } = this;
    const subsets: number[][] = [];
    const numbers = new Map<string, number>();
    const numberOf = (seeds: number[]) => {
      const closed = reach(seeds, (at) => {
        work.spend(6 + states[at].skips.length);
        return states[at].skips;
      });
      const subset = [...closed].filter((at) => at === exit || states[at].moves.length > 0).sort((a, b) => a - b);
      work.spend(3 * KEPT + 4 * subset.length);
      return cached(numbers, subset.join(), () => subsets.push(subset) - 1);
    };
    numberOf([entry]);
    const made: State[] = [];
    for (const subset of subsets) {
      const targets = new Map<number, number[]>();
      for (const at of subset) {
        work.spend(2 * states[at].moves.length);
        for (const [letter, to] of states[at].moves) append(targets, letter, to);
      }
      const moves = [...targets].sort(([a], [b]) => a - b).map(([letter, to]) => [letter, numberOf(to)] as const);
      made.push({ accepts: subset.includes(exit), moves: new Map(moves) });
    }
    return minimal(made, work);
  }
}

/** Hopcroft's algorithm. States that accept nothing are dropped first, so that a missing move has one meaning. */
function minimal(states: Automaton, work: Work): Automaton {
  const arrivals = states.map((): { letter: number; from: number }[] => []);
  states.forEach(({ moves }, from) => {
    work.spend(KEPT * (8 + moves.size));
    for (const [letter, to] of moves) arrivals[to].push({ letter, from });
  });
  const finals = [...states.keys()].filter((at) => states[at].accepts);
  const alive = reach(finals, (at) => arrivals[at].map(({ from }) => from));
  if (!alive.has(0)) return [{ accepts: false, moves: new Map() }];
  const blocks = [new Set(finals), new Set([...alive].filter((at) => !states[at].accepts))];
  const blockOf: number[] = states.map(({ accepts }) => (accepts ? 0 : 1));
  const waiting = new Set([0, 1]);
  for (const splitter of waiting) {
    waiting.delete(splitter);
    const entering = [...blocks[splitter]].flatMap((at) => arrivals[at]);
    work.spend(KEPT * (1 + entering.length));
    for (const moves of groupBy(entering, ({ letter }) => letter).values())
      for (const [old, part] of groupBy(moves, ({ from }) => blockOf[from])) {
        if (part.length === blocks[old].size) continue;
        const fresh = blocks.push(new Set(part.map(({ from }) => from))) - 1;
        for (const { from } of part) {
          blocks[old].delete(from);
          blockOf[from] = fresh;
        }
        waiting.add(waiting.has(old) || part.length <= blocks[old].size ? fresh : old);
      }
  }
  const [kept, numbers] = [[0], new Map([[blockOf[0], 0]])];
  const result: State[] = [];
  for (const at of kept) {
    const moves = new Map<number, number>();
    for (const [letter, to] of states[at].moves)
      if (alive.has(to))
        moves.set(
          letter,
          cached(numbers, blockOf[to], () => kept.push(to) - 1),
        );
    result.push({ accepts: states[at].accepts, moves });
  }
  return result;
}
