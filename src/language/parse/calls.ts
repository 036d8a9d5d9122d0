/** What a recognizer keeps of the past: for each nonterminal that is looked for, only how to go on once it is found. */
import type { Prefix } from "../network";

export interface Call {
  readonly id: number;
  /** The items that its being found gives. */
  waiting: Item[];
  /** Where it was last found to end. At first where it begins, since empty words are stepped over. */
  foundAt: number;
  /** While it is new, an earlier call that may stand for it. */
  twin: Call | undefined;
}

export interface Item {
  readonly call: Call;
  readonly prefix: Prefix;
}

/** Longer lists of waiting items are neither copied nor compared, so each call costs a bounded time. */
const FEW = 12;
const MOST_ROUNDS = 4;

export const standIn = (call: Call): Call => call.twin ?? call;

function holds(items: readonly Item[], { call, prefix }: Item): boolean {
  for (const each of items) if (each.prefix === prefix && standIn(each.call) === standIn(call)) return true;
  return false;
}

/**
 * Leo's method: an item that can only end its own call gives way to those that wait for that call. So a chain of
 * right recursion is climbed a link at a time as it grows, and not from end to end at each letter.
 */
function skipTails(callee: Call, top: Call): void {
  const isTail = ({ call, prefix }: Item) =>
    !prefix.calls && !prefix.scans && call !== top && call.waiting.length <= FEW;
  if (callee.waiting.length > FEW || !callee.waiting.some(isTail)) return;
  const waiting: Item[] = [];
  for (const item of callee.waiting) {
    if (!isTail(item)) waiting.push(item);
    else for (const above of item.call.waiting) waiting.push(above);
  }
  callee.waiting = waiting;
}

function goOnAlike({ waiting: a }: Call, { waiting: b }: Call): boolean {
  return (
    a.length <= 2 * FEW && b.length <= FEW && a.every((item) => holds(b, item)) && b.every((item) => holds(a, item))
  );
}

/** Takes every twin to be right, and drops those that then prove wrong, since calls can wait for each other. */
function confirmTwins(calls: readonly Call[]): void {
  for (let round = 0, again = true; again; round++) {
    again = false;
    for (const call of calls) {
      if (!call.twin || (round < MOST_ROUNDS && goOnAlike(call, call.twin))) continue;
      call.twin = undefined;
      again = true;
    }
  }
}

/**
 * Simplifies the calls of one position, once all their items are known. A call that goes on just as its twin does is
 * replaced by it, so a run of blanks that two rules could share in any way is no dearer than any other.
 */
export function settle(calls: readonly Call[], top: Call): void {
  for (const call of calls) skipTails(call, top);
  confirmTwins(calls);
  for (const call of calls) {
    if (call.twin) continue;
    const mayRepeat = call.waiting.length <= FEW * FEW;
    const waiting: Item[] = [];
    for (const item of call.waiting)
      if (!mayRepeat || !holds(waiting, item))
        waiting.push(item.call.twin ? { call: item.call.twin, prefix: item.prefix } : item);
    // A copy has no spare room, which would be most of what deep nesting keeps.
    call.waiting = waiting.slice();
  }
}
