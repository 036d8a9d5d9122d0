import { codePoint, hex } from "../support/escapes";
import type { Sym } from "./symbols";

const MARKS = "+-*/()[]{}<>=,.;:!?&|^~%$#@\\'\"`_ \n\r\t";
const MARK_NAMES = (
  "plus minus star slash lparen rparen lbracket rbracket lbrace rbrace lt gt eq comma dot semicolon colon bang " +
  "question amp bar caret tilde percent dollar hash at backslash quote dquote backtick underscore space lf cr tab"
).split(" ");

/** Text as a part of a name: `+=` is `plus_eq`. */
export function spellOut(text: string): string {
  const parts = text.match(/\w*[A-Za-z\d]\w*|[\u0080-\uffff]+|[\s\S]/g) ?? [];
  const spell = (part: string) => {
    if (/[A-Za-z\d]/.test(part) || /^[\p{L}\p{N}]+$/u.test(part)) return part;
    return (part.length === 1 && MARK_NAMES[MARKS.indexOf(part)]) || `u${hex(codePoint(part), 4)}`;
  };
  return parts.slice(0, 6).map(spell).join("_");
}

/** The name for a nonterminal that stands for one terminal: `T_plus`. */
export function terminalName(terminal: Pick<Sym, "name" | "set">): string {
  if (!terminal.set) return `T_${spellOut(terminal.name)}`;
  return `T_${/^\[[\w-]{1,12}\]$/.test(terminal.name) ? terminal.name.slice(1, -1).replaceAll("-", "_") : "class"}`;
}

/** The one place that new names come from. None equals a taken name or an earlier fresh one. */
export class FreshNames {
  private readonly given = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(private readonly isTaken: (name: string) => boolean) {}

  /** `expr_tail`, then `expr_tail_2`. */
  named(wanted: string): string {
    return this.claim(wanted) ? wanted : this.numbered(wanted, 2);
  }

  /** `expr_1`, then `expr_2`. */
  numbered(stem: string, first = 1): string {
    for (let n = this.counters.get(stem) ?? first; ; n++) {
      if (this.claim(`${stem}_${n}`)) {
        this.counters.set(stem, n + 1);
        return `${stem}_${n}`;
      }
    }
  }

  /** `S'`, then `S''`. */
  primed(stem: string): string {
    let name = `${stem}'`;
    while (!this.claim(name)) name += "'";
    return name;
  }

  private claim(name: string): boolean {
    if (this.given.has(name) || this.isTaken(name)) return false;
    this.given.add(name);
    return true;
  }
}
