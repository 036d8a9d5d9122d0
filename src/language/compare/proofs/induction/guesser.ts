/** Guesses from short words whether one form's words are among another's. A wrong guess costs time, never soundness. */

import { append, cached, pushAll, sum } from "../../../../support/collections";
import { Random } from "../../../generate/random";
import { KEPT, type Work } from "../../../work";
import type { Entry, Form } from "../pair";

/** How many words are kept for a symbol, and tried for a form. */
const WORDS = 24;
const TRIES = 14;
const ROUNDS = 3;
/** A word is tried only if it is no more than this longer than its form's shortest. */
const SLACK = 12;

/** For each piece of a word, the symbols that derive it. The piece from i to j is at i * (length + 1) + j. */
type Chart = readonly (ReadonlySet<number> | undefined)[];

export class Guesser {
  private readonly random = new Random(1);
  private readonly words: Form[][];
  private readonly samples = new Map<string, Form[]>();
  private readonly charts = new Map<string, Chart>();
  /** The bodies cut into twos, by their first symbol, and what derives a symbol alone. */
  private readonly twos = new Map<number, [second: number, head: number][]>();
  private readonly ones = new Map<number, number[]>();

  constructor(
    entries: readonly Entry[],
    private readonly empties: ReadonlySet<number>,
    private readonly work: Work,
  ) {
    let next = entries.length;
    entries.forEach(({ bodies = [] }, head) => {
      for (const body of bodies) {
        if (body.length === 1) append(this.ones, body[0], head);
        for (let at = 1, first = body[0], isEmpty = empties.has(first); at < body.length; at++) {
          const [made, second] = [at === body.length - 1 ? head : next++, body[at]];
          append(this.twos, first, [second, made]);
          if (isEmpty) append(this.ones, second, made);
          if (empties.has(second)) append(this.ones, first, made);
          [first, isEmpty] = [made, isEmpty && empties.has(second)];
        }
      }
    });
    this.words = entries.map(({ bodies }, at) => (bodies ? [] : [[at]]));
    for (let round = 0, left = ROUNDS; left > 0 && round <= entries.length + ROUNDS; round++) {
      for (let head = entries.length - 1; head >= 0; head--) this.gather(head, entries[head].bodies ?? []);
      if (this.words.every((words, at) => words.length > 0 || entries[at].bodies?.length === 0)) left--;
    }
  }

  seemsWithin(part: Form, whole: Form): boolean {
    return this.samplesOf(part).every((word) => this.derives(whole, word));
  }

  /** The shortest word of each body, and then the shortest of some others. */
  private gather(head: number, bodies: readonly Form[]): void {
    const ready = bodies.filter((body) => body.every((symbol) => this.words[symbol].length > 0));
    const byLength = (words: Form[]) => words.sort((a, b) => a.length - b.length);
    const firsts = byLength(ready.map((body) => this.shortestOf(body)));
    const others = ready.flatMap((body) => Array.from({ length: 6 }, () => this.drawn(body)));
    const all = [...firsts, ...byLength([...this.words[head], ...others])];
    this.work.spend(KEPT * all.length + sum(this.words[head], ({ length }) => length));
    const kept = [...new Map(all.map((word) => [String(word), word])).values()].slice(
      0,
      Math.max(WORDS, firsts.length),
    );
    this.words[head] = byLength(kept);
  }

  /** Pays for a word before it is made, since it may be as long as the square of its form. */
  private spelled(form: Form, wordOf: (symbol: number) => Form): Form {
    const [parts, word] = [form.map(wordOf), [] as number[]];
    this.work.spend(sum(parts, ({ length }) => length));
    for (const part of parts) pushAll(word, part);
    return word;
  }

  private shortestOf(form: Form): Form {
    return this.spelled(form, (symbol) => this.words[symbol][0]);
  }

  private drawn(form: Form): Form {
    const varied = Math.min(1, 2.5 / form.filter((symbol) => this.words[symbol].length > 1).length);
    return this.spelled(form, (symbol) => {
      const words = this.words[symbol];
      return words[this.random.fraction() < varied ? Math.floor(this.random.fraction() ** 1.5 * words.length) : 0];
    });
  }

  private samplesOf(form: Form): Form[] {
    return cached(this.samples, String(form), () => {
      this.work.spend(KEPT * TRIES * form.length);
      if (form.some((symbol) => this.words[symbol].length === 0)) return [];
      if (form.length === 1) return this.words[form[0]];
      const shortest = this.shortestOf(form);
      const drawn = Array.from({ length: TRIES }, () => this.drawn(form)).filter(
        ({ length }) => length <= shortest.length + SLACK,
      );
      return [shortest, ...drawn.sort((a, b) => a.length - b.length)];
    });
  }

  private derives(form: Form, word: Form): boolean {
    const [chart, width] = [cached(this.charts, String(word), () => this.chartOf(word)), word.length + 1];
    let ends = [0];
    this.work.spend(KEPT + 2 * form.length * width);
    for (const symbol of form) {
      const next: number[] = [];
      for (let to = ends[0]; to < width; to++)
        if (
          ends.some((from) =>
            from === to ? this.empties.has(symbol) : from < to && chart[from * width + to]?.has(symbol),
          )
        )
          next.push(to);
      if (next.length === 0) return false;
      ends = next;
    }
    return ends.at(-1) === word.length;
  }

  /** Cocke, Younger and Kasami's table. */
  private chartOf(word: Form): Chart {
    const width = word.length + 1;
    this.work.spend(width ** 3 / 6 + width ** 2);
    const chart = new Array<Set<number> | undefined>(width * width).fill(undefined);
    for (let to = 1; to < width; to++) {
      for (let from = to - 1; from >= 0; from--) {
        let [found, steps] = [from === to - 1 ? new Set([word[from]]) : undefined, 0];
        for (let cut = from + 1; cut < to; cut++) {
          const [left, right] = [chart[from * width + cut], chart[cut * width + to]];
          if (!left || !right) continue;
          steps += left.size;
          for (const first of left)
            for (const [second, head] of this.twos.get(first) ?? [])
              if (right.has(second)) found = (found ?? new Set<number>()).add(head);
        }
        for (const symbol of found ?? []) for (const head of this.ones.get(symbol) ?? []) found?.add(head);
        chart[from * width + to] = found;
        if (found || steps > 0) this.work.spend(2 * steps + (found ? KEPT + 2 * found.size : 0));
      }
    }
    return chart;
  }
}
