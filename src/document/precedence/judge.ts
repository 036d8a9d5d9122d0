/** Settles the choice between ending a body and reading on, as Yacc does, and remembers what settled it. */

import type { Span } from "../../support/source";
import { listOf } from "../../support/wording";
import type { Alternative, Document, Leaf, Warning } from "../document";
import { type Associativity, keyOfTerminal, type Mark, type Precedence, type Ranked } from "./declared";

export type Action = "shift" | "reduce" | "error";

interface Rank {
  readonly height: number;
  readonly associativity: Associativity;
  readonly symbol: Ranked;
}

const ON_A_TIE = { left: "reduce", right: "shift", nonassoc: "error", precedence: undefined } as const;

export class Judge {
  /** The declarations and marks that have settled something. */
  readonly used = new Set<Span>();
  private readonly ranks = new Map<string, Rank>();
  private readonly marks = new Map<Alternative, Mark>();
  private readonly told = new Map<string, Warning>();

  constructor(
    private readonly document: Document,
    readonly declared: Precedence,
  ) {
    declared.levels.forEach(({ associativity, symbols }, height) => {
      for (const symbol of symbols) {
        const types = symbol.type ? [symbol.type] : (["literal", "name"] as const);
        const keys = types.map((type) => keyOfTerminal({ type, text: symbol.text }));
        if (keys.some((key) => this.ranks.has(key))) {
          this.warn(`${this.quote(symbol)} has a level already, and keeps the first`, symbol);
          this.used.add(symbol);
        } else for (const key of keys) this.ranks.set(key, { height, associativity, symbol });
      }
    });
    const all = document.rules.flatMap((rule) => (rule.implied ? [] : rule.alternatives)).sort((a, b) => a.end - b.end);
    let at = 0;
    for (const mark of declared.marks.toSorted((a, b) => a.anchor - b.anchor)) {
      while (all[at]?.end <= mark.anchor) at++;
      if (all[at] && mark.anchor >= 0) this.marks.set(all[at], mark);
    }
  }

  markOf(written: Alternative): Mark | undefined {
    return this.marks.get(written);
  }

  rankOf(symbol: Leaf | Ranked | undefined): Rank | undefined {
    return symbol && this.ranks.get(keyOfTerminal(symbol));
  }

  /** The level of a body, given its last terminal. */
  levelOf(written: Alternative, last: Leaf | undefined): Rank | undefined {
    return this.rankOf(this.markOf(written)?.symbol ?? (this.declared.from === "mark" ? undefined : last));
  }

  /** What the parser does at the end of a body when it sees a token, if the declarations say. */
  action(written: Alternative, last: Leaf | undefined, next: Leaf): Action | undefined {
    const [own, other] = [this.levelOf(written, last), this.rankOf(next)];
    if (!own || !other) return undefined;
    const action =
      own.height === other.height ? ON_A_TIE[own.associativity] : own.height > other.height ? "reduce" : "shift";
    if (action) for (const each of [own.symbol, other.symbol, this.markOf(written) ?? own.symbol]) this.used.add(each);
    return action;
  }

  quote({ start, end }: Span): string {
    return this.document.source.text.slice(start, Math.min(end, start + 60)).replace(/\s+/g, " ");
  }

  /** Once for each topic. With `isLost`, the layers say less than the declarations. */
  warn(message: string, { start, end }: Span, { help = "", isLost = false, topic = message } = {}): void {
    const lost = isLost ? "the precedence" : undefined;
    if (!this.told.has(topic)) this.told.set(topic, { message, span: { start, end }, help: help || undefined, lost });
  }

  /** All that was told, and then the declarations that settled nothing. */
  warnings(): Warning[] {
    const isIdle = (each: Span) => !this.used.has(each);
    const symbols = this.declared.levels.flatMap((each) => each.symbols).filter(isIdle);
    const help = "layers settle only conflicts between alternatives that begin or end with their own rule";
    const tell = (spans: readonly Span[], one: string, many: string) => {
      const names = [...new Set(spans.map((each) => this.quote(each)))];
      const message = (names.length > 1 ? many : one).replace("_", () => listOf(names, 8));
      if (spans.length > 0) this.warn(message, spans[0], { help, isLost: true });
    };
    tell(symbols, "the level of _ settles nothing in the layers", "the levels of _ settle nothing in the layers");
    tell(this.declared.marks.filter(isIdle), "_ settles nothing in the layers", "_ settle nothing in the layers");
    return [...this.told.values()];
  }
}
