import { Refusal } from "../../support/diagnostic";
import { figure } from "../../support/wording";

/** A pivot below this is taken for nothing: the weights round a cycle add up to 1, but for rounding. */
const LEAST_PIVOT = 1e-13;
const MOST_STEPS = 30_000_000;

/** For each unknown, the coefficient of each unknown in its equation. */
export type Rows = readonly Map<number, number>[];

export type Solver = (constants: Float64Array) => Float64Array;

/**
 * Prepares x = A x + b for any b, by sparse elimination. The rows are used up. No coefficient is negative, so there is
 * no need to swap rows, and a pivot that is not positive means that the sum is endless: that gives no solver.
 */
export function linearSolver(rows: Rows): Solver | undefined {
  const columns = rows.map(() => new Set<number>());
  rows.forEach((row, at) => {
    for (const other of row.keys()) columns[other].add(at);
  });
  // Helpers, which few rules use, go first and fill in next to nothing.
  const order = [...rows.keys()].sort((a, b) => rows[a].size * columns[a].size - rows[b].size * columns[b].size);
  const pivots = new Float64Array(rows.length);
  const factors = rows.map((): [number, number][] => []);
  let work = 0;
  for (const at of order) {
    const row = rows[at];
    pivots[at] = 1 - (row.get(at) ?? 0);
    if (!(pivots[at] > LEAST_PIVOT)) return undefined;
    row.delete(at);
    columns[at].delete(at);
    for (const other of row.keys()) columns[other].delete(at);
    work += row.size * columns[at].size;
    if (work > MOST_STEPS)
      throw new Refusal({
        message: `solving for the weights of ${figure(rows.length)} rules that all depend on each other would pass the limit of ${figure(MOST_STEPS)} steps`,
      });
    for (const user of columns[at]) {
      const factor = (rows[user].get(at) ?? 0) / pivots[at];
      rows[user].delete(at);
      factors[at].push([user, factor]);
      for (const [other, amount] of row) {
        const known = rows[user].get(other);
        if (known === undefined) columns[other].add(user);
        rows[user].set(other, (known ?? 0) + factor * amount);
      }
    }
  }
  return (constants) => {
    const values = constants.slice();
    for (const at of order) for (const [user, factor] of factors[at]) values[user] += factor * values[at];
    for (const at of order.toReversed()) {
      for (const [other, amount] of rows[at]) values[at] += amount * values[other];
      values[at] /= pivots[at];
    }
    return values;
  };
}

export function addTo<Key>(row: Map<Key, number>, key: Key, amount: number): void {
  row.set(key, (row.get(key) ?? 0) + amount);
}
