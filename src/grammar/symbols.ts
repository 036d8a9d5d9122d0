import { watchMemory } from "../support/memory";
import { type CharSet, cardinality, classText } from "./charset";

/**
 * Every kind but the first is a terminal: a *literal* is fixed text, an *external* symbol is a token defined
 * elsewhere, and a *class* is any one character of a set. Each kind is a name space of its own.
 */
export type SymbolKind = "nonterminal" | "literal" | "external" | "class";

/** Interned: within one table, equal symbols are the same object, and ids count up from 0. */
export interface Sym {
  readonly id: number;
  readonly kind: SymbolKind;
  /** A literal's text, a class's canonical spelling, or else the name. */
  readonly name: string;
  readonly set: CharSet | undefined;
}

/** Only ever grows, so the grammars that passes derive from one input share it. */
export class SymbolTable {
  readonly all: Sym[] = [];
  private readonly byName: Record<SymbolKind, Map<string, Sym>> = {
    nonterminal: new Map(),
    literal: new Map(),
    external: new Map(),
    class: new Map(),
  };

  intern(kind: SymbolKind, name: string, set?: CharSet): Sym {
    let symbol = this.byName[kind].get(name);
    if (!symbol) {
      watchMemory();
      symbol = { id: this.all.length, kind, name, set };
      this.byName[kind].set(name, symbol);
      this.all.push(symbol);
    }
    return symbol;
  }

  /** A class of one character is that character's literal. */
  characterClass(set: CharSet): Sym {
    if (cardinality(set) === 1) return this.intern("literal", String.fromCodePoint(set[0][0]));
    return this.intern("class", classText(set), set);
  }

  find(kind: SymbolKind, name: string): Sym | undefined {
    return this.byName[kind].get(name);
  }
}

export function isNonterminal(symbol: Sym): boolean {
  return symbol.kind === "nonterminal";
}
