/** Turns a rule's direct recursion at either end into loops. */

import type { Expression } from "../document";
import { foldBodies } from "./groups";
import { anyOf, bodiesOf, type Counts, type Items, isGroup, repeatOf, widthOf } from "./parts";
import { foldRuns } from "./runs";

/** An operand no wider than this is written twice, as in `n ("+" n)*`. */
const WIDEST_COPIED = 24;

type End = 0 | -1;

/** Brings the rule's own name out of the groups and options at one end of a sequence. */
function opened(items: Items, end: End, isSelf: (item?: Expression) => boolean): Items[] {
  const item = items.at(end);
  const isOption = item?.type === "repeat" && item.min === 0 && item.max === 1;
  if (!item || !(isOption || isGroup(item))) return [items];
  const inner = bodiesOf([isOption ? item.item : item]).flatMap((body) => opened(body, end, isSelf));
  const recursive = inner.filter((body) => isSelf(body.at(end)));
  if (recursive.length === 0) return [items];
  const others = inner.filter((body) => !isSelf(body.at(end)));
  const join = (body: Items) => (end === 0 ? [...body, ...items.slice(1)] : [...items.slice(0, -1), ...body]);
  return [...recursive.map(join), ...others.map(join), ...(isOption ? opened(join([]), end, isSelf) : [])];
}

/**
 * A → A x | y A | z is `y* z x*`. An alternative with A at both ends stands between two of those. Any other A stays,
 * so nesting is no loop.
 */
export function foldLoops(
  name: string,
  written: readonly Items[],
  counts: Counts,
  ends: readonly End[] = [0, -1],
): readonly Items[] {
  const isSelf = (item?: Expression) => item?.type === "nonterminal" && item.text === name;
  const bodies = ends.reduce((all, end) => all.flatMap((body) => opened(body, end, isSelf)), written);
  const kinds: [Items[], Items[], Items[], Items[]] = [[], [], [], []];
  const [bases, suffixes, prefixes, infixes] = kinds;
  for (const body of bodies) {
    const [isLeft, isRight] = [ends.includes(0) && isSelf(body[0]), ends.includes(-1) && isSelf(body.at(-1))];
    if (body.length > 1 || !isSelf(body[0]))
      kinds[Number(isLeft) + 2 * Number(isRight)].push(body.slice(Number(isLeft), isRight ? -1 : undefined));
  }
  if (bases.length === 0 || bases.length === bodies.length) return written;
  const any = (all: readonly Items[]) =>
    anyOf(
      foldBodies(
        all.map((body) => foldRuns(body, counts)),
        counts,
        1,
      ),
    );
  const loop = (all: readonly Items[]) => (all.length > 0 ? repeatOf(any(all), 0, Infinity, counts) : []);
  const around = (after: readonly Items[]) => foldRuns([...loop(prefixes), ...any(bases), ...loop(after)], counts);
  const operand = around(suffixes);
  if (infixes.length === 0) return bodiesOf(operand);
  if (widthOf(operand) <= WIDEST_COPIED)
    return [foldRuns([...operand, ...loop([[...any(infixes), ...operand]])], counts)];
  const self = bodies.flat().filter(isSelf).slice(0, 1);
  return [around([...infixes.map((body) => [...body, ...self]), ...suffixes])];
}
