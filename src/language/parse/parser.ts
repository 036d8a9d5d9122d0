import type { Word } from "../../analysis/alphabet";
import type { Network } from "../network";
import type { Work } from "../work";
import { Chart, type Found, type Item } from "./chart";
import { lookaheads } from "./lookahead";

/** A word that the grammar derives. `top` holds its shared forest; the empty word has none. */
export interface Accepted {
  readonly accepted: true;
  readonly top: Found | undefined;
}

/** Builds the forest of a word. To learn only whether there is one, and why not, a `Recognizer` needs far less. */
export class Parser {
  private readonly chart: Chart;
  private readonly lookahead: ReturnType<typeof lookaheads>;

  constructor(readonly network: Network) {
    this.chart = new Chart(network);
    this.lookahead = lookaheads(network);
  }

  /** With `keepsAll`, the forest holds every tree and not only one. */
  parse(word: Word, work: Work, keepsAll = false): Accepted | { readonly accepted: false } {
    const { chart } = this;
    let seeds: Item[] = [chart.begin()];
    const { call } = seeds[0];
    const endsAt = (position: number) =>
      position === 0 ? call.head.shortest === 0 : call.found?.column.position === position;
    for (let position = 0; ; position++) {
      const items = chart.close(seeds, position, work, this.lookahead(word[position], work), keepsAll);
      if (position === word.length && endsAt(position)) return { accepted: true, top: call.found };
      const next = position < word.length ? chart.scan(items, word[position]) : [];
      if (next.length === 0) return { accepted: false };
      seeds = next;
    }
  }
}
