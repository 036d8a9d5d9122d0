import type { CharSet } from "../grammar/charset";
import type { SymbolKind } from "../grammar/symbols";
import type { Diagnostic } from "../support/diagnostic";
import type { Source, Span } from "../support/source";

/** One symbol. A class with no members matches nothing, which is how `∅` is held. */
export interface Leaf extends Span {
  readonly type: SymbolKind;
  readonly text: string;
  readonly set?: CharSet;
  /** A literal that was written without quotes. */
  readonly bare?: boolean;
  /** A literal that matches in either case. */
  readonly caseless?: boolean;
  /** An external symbol that is a description rather than a name. */
  readonly prose?: boolean;
  /** How the file spells a literal or a class. */
  readonly written?: string;
}

export interface Choice extends Span {
  readonly type: "choice";
  readonly alternatives: readonly Alternative[];
}

export interface Repeat extends Span {
  readonly type: "repeat";
  readonly item: Expression;
  readonly min: number;
  /** `Infinity` for no bound. */
  readonly max: number;
  /** Written `[x]` or `{x}` rather than with a suffix. */
  readonly bracketed?: boolean;
}

/** `item - taken`. */
export interface Except extends Span {
  readonly type: "except";
  readonly item: Expression;
  readonly taken: Expression;
}

export type Expression = Leaf | Choice | Repeat | Except;

export interface Comment extends Span {
  /** How it opens: `#`, `//`, `(*` and so on. */
  readonly mark: string;
  /** What is between the marks. */
  readonly text: string;
  readonly ownLine: boolean;
  readonly blankAfter: boolean;
}

export interface Alternative extends Span {
  readonly items: readonly Expression[];
  /** Those on lines of their own come before the alternative, the others after it. */
  readonly comments?: readonly Comment[];
}

/** A head with all its alternatives, wherever they were written. The span is that of the first head. */
export interface Rule extends Span {
  readonly name: string;
  readonly alternatives: readonly Alternative[];
  readonly comments: readonly Comment[];
  readonly blankBefore: boolean;
  /** For a helper that stands for an operator, the user's rule that holds the operator. */
  readonly parent?: string;
  /** Supplied by the notation, or standing for an undefined name, rather than written in the file. */
  readonly implied?: "builtin" | "undefined";
}

/** A grammar as a person wrote it, whatever the notation. */
export interface Document {
  readonly source: Source;
  readonly notation: string;
  /** A style within the notation, and lines before the rules, which printing in the same notation keeps. */
  readonly dialect?: string;
  readonly preamble: readonly string[];
  /** The start first. */
  readonly rules: readonly Rule[];
  /** Where the rules have no operators: each symbol in them, once. It saves a walk over a large result. */
  readonly symbols?: readonly Leaf[];
  readonly keep: readonly string[];
  readonly header: readonly Comment[];
  readonly footer: readonly Comment[];
  /** Whether the file names its start, and the tokens that it declares. */
  readonly declaresStart: boolean;
  readonly tokens: readonly string[];
  /** What each exception stands for in a plain grammar. */
  readonly exceptions: ReadonlyMap<Except, Leaf>;
}

export interface Warning extends Diagnostic {
  /** What the file holds and the output will not. Writing over the file is then refused. */
  readonly lost?: string;
  /** Whether it matters only to a command that prints the grammar. */
  readonly ifPrinted?: boolean;
  /** The lint check that says the same. */
  readonly check?: string;
}

export function isLeaf(expression: Expression): expression is Leaf {
  return "text" in expression;
}

export function partsOf(expression: Expression): readonly Expression[] {
  if (expression.type === "choice") return expression.alternatives.flatMap(({ items }) => items);
  if (expression.type === "repeat") return [expression.item];
  return expression.type === "except" ? [expression.item, expression.taken] : [];
}

/** Visits every expression of a rule in the order written, an operator before its parts. */
export function walk(rule: Rule, visit: (expression: Expression) => void): void {
  const enter = (expression: Expression) => {
    visit(expression);
    if (!isLeaf(expression)) partsOf(expression).forEach(enter);
  };
  for (const { items } of rule.alternatives) items.forEach(enter);
}

export function someExpression(document: Document, test: (expression: Expression) => boolean): boolean {
  const holds = (expression: Expression): boolean =>
    test(expression) || (!isLeaf(expression) && partsOf(expression).some(holds));
  if (document.symbols) return document.symbols.some(test);
  return document.rules.some((rule) => rule.alternatives.some(({ items }) => items.some(holds)));
}

export function externalsOf(document: Document): Leaf[] {
  const found: Leaf[] = [];
  const visit = (item: Expression) => item.type === "external" && found.push(item);
  if (document.symbols) document.symbols.forEach(visit);
  else for (const rule of document.rules) walk(rule, visit);
  return found;
}

export function leaf(type: SymbolKind, text: string, { start, end }: Span): Leaf {
  return { type, text, start, end };
}

export function classLeaf(set: CharSet, { start, end }: Span): Leaf {
  return { type: "class", text: "", start, end, set };
}

export function alternative(items: readonly Expression[], { start, end }: Span): Alternative {
  return { items, start, end };
}

export function choiceOf(bodies: readonly (readonly Expression[])[], span: Span): Choice {
  return {
    type: "choice",
    alternatives: bodies.map((items) => alternative(items, span)),
    start: span.start,
    end: span.end,
  };
}

/** The alternatives that an expression amounts to. */
export function alternativesOf(expression: Expression): readonly Alternative[] {
  return expression.type === "choice" ? expression.alternatives : [alternative([expression], expression)];
}
