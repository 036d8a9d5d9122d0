/**
 * Lists words by growing prefixes, once for each length. A prefix is followed only if it begins a word that is short
 * enough, so no time goes on dead ends, ambiguity costs no duplicates, and memory does not grow with the output.
 */
import type { Letter, Word } from "../../analysis/alphabet";
import { append } from "../../support/collections";
import { Heap } from "../../support/heap";
import type { Network } from "../network";
import { type Call, Chart, type Item, scanned } from "../parse/chart";
import { KEPT, type Work } from "../work";

/** Sets, for each call that a column opened, the fewest letters that must follow it. */
function settle(items: readonly Item[], position: number): void {
  const callees = new Map<Call, { callee: Call; rest: number }[]>();
  const nearest = new Heap<Call>();
  const offer = (call: Call, after: number) => {
    if (after >= call.after) return;
    call.after = after;
    nearest.add(after, call);
  };
  if (position === 0) offer(items[0].call, 0);
  for (const { before, call: callee } of items) {
    for (const { item, prefix } of before ? [] : callee.waiting) {
      if (item.call.column.position < position) offer(callee, prefix.rest + item.call.after);
      else append(callees, item.call, { callee, rest: prefix.rest });
    }
  }
  for (const [after, call] of nearest.drain()) {
    if (after === call.after) for (const { callee, rest } of callees.get(call) ?? []) offer(callee, after + rest);
  }
}

/** A letter that can come next, the items that it leads to, and the fewest letters that must follow it. */
interface Branch {
  readonly letter: Letter;
  readonly seeds: Item[];
  rest: number;
}

/** In reverse order of their letters. */
function branches(chart: Chart, seeds: readonly Item[], position: number, work: Work): Branch[] {
  const items = chart.close(seeds, position, work);
  settle(items, position);
  const found = new Map<Letter, Branch>();
  for (const item of items) {
    for (const [{ letters }, prefix] of item.prefix.scans ?? []) {
      const [seed, rest] = [scanned(item, prefix), prefix.rest + item.call.after];
      work.spend((KEPT / 2) * letters.length);
      for (const letter of letters) {
        const branch = found.get(letter);
        if (!branch) found.set(letter, { letter, seeds: [seed], rest });
        else {
          branch.seeds.push(seed);
          branch.rest = Math.min(branch.rest, rest);
        }
      }
    }
  }
  work.spend(2 * KEPT);
  return [...found.values()].sort((a, b) => b.letter.id - a.letter.id);
}

/** The words of one length, in the order of their letters. Returns a length below which there is no longer word. */
function* wordsOfLength(chart: Chart, length: number, work: Work): Generator<Word, number> {
  const { shortest } = chart.network.start;
  if (length < shortest) return shortest;
  if (length === 0) yield [];
  const word: Letter[] = [];
  let longer = Infinity;
  for (const path = [branches(chart, [chart.begin()], 0, work)]; path.length > 0; ) {
    const branch = path[path.length - 1].pop();
    if (!branch) {
      path.pop();
      continue;
    }
    const least = path.length + branch.rest;
    word.length = path.length - 1;
    word.push(branch.letter);
    if (least > length) longer = Math.min(longer, least);
    else if (path.length < length) path.push(branches(chart, branch.seeds, path.length, work));
    else {
      longer = Math.min(longer, length + 1);
      yield [...word];
    }
  }
  return longer;
}

/** Distinct words, shortest first. Returns whether they were all the words of the language. */
export function* listWords(network: Network, least: number, most: number, work: Work): Generator<Word, boolean> {
  const chart = new Chart(network);
  let length = Math.max(least, network.start.shortest);
  while (length <= most && length < Infinity) length = yield* wordsOfLength(chart, length, work);
  return length === Infinity;
}
