import { distinct, type Grammar, type Production } from "../grammar/grammar";
import { type Sym, SymbolTable } from "../grammar/symbols";
import { must } from "../support/collections";
import { within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import { watchMemory } from "../support/memory";
import type { Document, Expression, Leaf } from "./document";
import { expand } from "./expand";

const KINDS = ["nonterminal", "literal", "external"] as const;

/** A plain grammar, with the document that has a rule for each of its nonterminals. */
export interface Lowered {
  readonly grammar: Grammar;
  readonly document: Document;
}

/** Turns a document into a plain grammar. Each production's `source` is the alternative that it stands for. */
export function lower(written: Document, limits: Limits = {}): Lowered {
  const document = within(written.source, () => expand(written, { classes: true }, limits));
  const symbols = new SymbolTable();
  const heads = document.rules.map(({ name }) => symbols.intern("nonterminal", name));
  const symbolOf = (item: Expression) => {
    const { type, text, set } = item as Leaf;
    return set ? symbols.characterClass(set) : symbols.intern(type, text);
  };
  const rules = new Map<Sym, readonly Production[]>();
  document.rules.forEach(({ alternatives }, at) => {
    const head = heads[at];
    const rule = alternatives.map((source): Production => {
      watchMemory();
      const body = source.items.map(symbolOf);
      const { weight } = source;
      return weight === undefined ? { head, body, source } : { head, body, source, weight };
    });
    rules.set(head, distinct(rule));
  });
  const keep = document.keep.map((name) => must(symbols.find("nonterminal", name)));
  const [declared, count] = [new Set(document.tokens), symbols.all.length];
  const inputNames = {
    has: (name: string) => declared.has(name) || KINDS.some((kind) => (symbols.find(kind, name)?.id ?? count) < count),
  };
  return { grammar: { start: heads[0], keep, rules, symbols, inputNames, isWeighted: document.isWeighted }, document };
}
