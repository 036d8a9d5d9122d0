import type { CharSet } from "../grammar/charset";
import { cardinality, classText } from "../grammar/charset";
import type { SymbolKind } from "../grammar/symbols";
import { weightKey } from "../grammar/weight";
import type { Diagnostic } from "../support/diagnostic";
import { UNPRINTABLE } from "../support/escapes";
import { watchMemory } from "../support/memory";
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
  /** The pattern that it stands for, as the file spells it. */
  readonly written?: string;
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
  /** What it stands for in a plain grammar. It is set once, when the file is read. */
  value?: Leaf;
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

/** A weight in a file. `text` is the number alone, which stands in brackets, before the head, or among JSON's options. */
export interface WrittenWeight extends Span {
  readonly text: string;
  readonly form: "[]" | "()" | "before" | "option";
}

export interface Alternative extends Span {
  readonly items: readonly Expression[];
  /** In a weighted document each alternative has one, and there are no operators. */
  readonly weight?: number;
  /** How the file spells that weight, while it has not changed. */
  readonly written?: WrittenWeight;
  /** In an edit, the text of a fixture that opens it. */
  readonly opening?: string;
  /** Those on lines of their own come before the alternative, the others after it. */
  readonly comments?: readonly Comment[];
}

/** A head with all its alternatives, wherever they were written. The span is that of the first head. */
export interface Rule extends Span {
  readonly name: string;
  readonly alternatives: readonly Alternative[];
  readonly comments: readonly Comment[];
  readonly blankBefore: boolean;
  /** Each place where it is written, from its name to its last symbol or its terminator. */
  readonly definitions?: readonly Span[];
  /** Its name before a printer changed it, where an edit needs to know. */
  readonly was?: string;
  /** For a helper that stands for an operator, the user's rule that holds the operator. */
  readonly parent?: string;
  /** For a layer that precedence made, the rule that it is a layer of. */
  readonly layerOf?: string;
  /** Supplied by the notation, or standing for an undefined name, rather than written in the file. */
  readonly implied?: "builtin" | "undefined";
}

/** A part of a rule's text that is no part of the grammar, such as an action. */
export interface Fixture extends Span {
  /** What it is, if it would be lost when the rule is printed again. */
  readonly what?: string;
  /** How it outlasts printing in its own notation, if it does. With "as written", `fmt` leaves its rule alone in the file. */
  readonly kept?: "always" | "if unchanged" | "as written";
  /** Where the alternative begins that it opens, if it may stay with that while the rest of the rule changes. */
  readonly opens?: number;
  /** Whether it stands before the rule that it belongs to. */
  readonly leads?: boolean;
  /** The name, in lower case, of the rule that it repeats word for word. */
  readonly copyOf?: string;
}

/** How a hand-written file spells things, which printing in the same notation keeps. */
export interface Habits {
  /** With the space before it, if it has one. */
  readonly sign: string;
  readonly angled: boolean;
  readonly bar: string;
  readonly terminator: string;
  readonly comma: string;
  /** The mark for the empty word, if the file has an empty alternative. It may be nothing at all. */
  readonly empty: string | undefined;
  /** The usual quote mark, if terminals are quoted. */
  readonly quote: string | undefined;
  /** Whether a bare word with no rule is an external symbol. */
  readonly bareNames: boolean;
  readonly hasOperators: boolean;
  /** Whether options and repetitions are more often `[ x ]` and `{ x }` than suffixes. */
  readonly brackets: boolean;
  readonly hasSuffixes: boolean;
  readonly comments: readonly string[];
  /** The first spelling of each literal and class, and of each external symbol that is not spelled as a rule's name. */
  readonly literals: ReadonlyMap<string, string>;
  readonly classes: ReadonlyMap<string, string>;
  readonly externals: ReadonlyMap<string, string>;
  /** Whether the reading drew a warning. If not, printing must not make one. */
  readonly isDoubted: boolean;
  /** Whether NLTK would load the file. */
  readonly isNltk: boolean;
}

/** How the tokens of a grammar are spelled, in a notation that has rules for that. Passes leave these alone. */
export interface Lexer {
  /** Over characters. An external symbol of the grammar is spelled by the rule of its name. */
  readonly rules: readonly Rule[];
  /** The rules whose text may stand between tokens. */
  readonly skipped: readonly string[];
  /** Whether the literals of the grammar match in either case. */
  readonly isCaseless?: boolean;
}

/** A grammar as a person wrote it, whatever the notation. */
export interface Document {
  readonly source: Source;
  readonly notation: string;
  /** How the file is stored, in words, unless that is UTF-8 with no byte-order mark. */
  readonly encoding?: string;
  /** A style within the notation, and lines before the rules, which printing in the same notation keeps. */
  readonly dialect?: string;
  readonly preamble: readonly string[];
  /** Lines that go after the rules in the same notation, such as token rules. */
  readonly postamble?: readonly string[];
  /** Read only when text is needed, so that what it cannot say troubles no other run. */
  readonly lexer?: () => Lexer;
  /** The name of the file that it is printed to, without its folder and extension. */
  readonly title?: string;
  readonly isWeighted?: boolean;
  readonly weightForm?: WrittenWeight["form"];
  readonly habits?: Habits;
  /** The start first. */
  readonly rules: readonly Rule[];
  /** Where the rules have no operators: each symbol in them, once. It saves a walk over a large result. */
  readonly symbols?: readonly Leaf[];
  readonly keep: readonly string[];
  /** The rules that hold a mark for the end of the input, which passes drop, and whether it ends them. */
  readonly ends?: ReadonlyMap<string, "last" | "inside">;
  readonly header: readonly Comment[];
  readonly footer: readonly Comment[];
  /** Whether the file names its start, and the tokens that it declares. */
  readonly declaresStart: boolean;
  readonly tokens: readonly string[];
  /** The tokens that a flag or the config declares. */
  readonly givenTokens?: readonly string[];
  readonly exceptions: readonly Except[];
  readonly fixtures: readonly Fixture[];
  /** Where the file names its start. */
  readonly startSpan?: Span;
  /** Symbols that print in their own notation only as they were written, by their names. */
  readonly spellings?: ReadonlyMap<string, string>;
  /** For an edit: the names that a printer must leave alone, those that it must mend, and whether the start is among the first. */
  readonly fixedNames?: ReadonlySet<string>;
  readonly renamed?: ReadonlySet<string>;
  readonly keepsStart?: boolean;
}

export interface Warning extends Diagnostic {
  /** What the file holds and the output will not. Writing over the file is then refused. */
  readonly lost?: string;
  /** Whether it matters only to a command that prints the grammar. */
  readonly ifPrinted?: boolean;
  /** Whether it says that the file may mean something else than was read. */
  readonly isDoubt?: boolean;
  /** Every place that it is about, where there are several. */
  readonly spans?: readonly Span[];
  /** Whether it only tells what was done, and leaves nothing to mend. */
  readonly isNote?: boolean;
  /** The lint check that says the same. */
  readonly check?: string;
  /** The target of `--for` that mends this or reports it, and so makes the warning needless. */
  readonly target?: string;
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
  watchMemory();
  return { type, text, start, end };
}

export function classLeaf(set: CharSet, { start, end }: Span): Leaf {
  return { type: "class", text: "", start, end, set };
}

export function alternative(items: readonly Expression[], { start, end }: Span): Alternative {
  watchMemory();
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

/** Equal for expressions that are written alike, but for spacing and the spelling of their symbols. */
export function keyOf(item: Expression): string {
  if (isLeaf(item)) {
    const isBlind = item.caseless && /[a-z]/i.test(item.text);
    const text = item.set?.join() ?? (isBlind ? item.text.toLowerCase() : item.text);
    return `${isBlind ? "i" : item.type[0]}${text.length}:${text}`;
  }
  if (item.type === "repeat") return `{${item.min},${item.max} ${keyOf(item.item)}}`;
  if (item.type === "except") return `[${keyOf(item.item)} ${keyOf(item.taken)}]`;
  const keys = item.alternatives.map(bodyOf);
  return keys.length === 1 ? keys[0] : `(${keys.join("|")})`;
}

export const bodyOf = ({ items }: Alternative) => items.map(keyOf).join("");

/** Whether two documents have the same rules in the same order. */
export function isSameDocument(a: Document, b: Document): boolean {
  const weighted = (each: Alternative) =>
    bodyOf(each) + (each.weight === undefined ? "" : ` ${weightKey(each.weight)}`);
  const keyOfRule = ({ name, alternatives }: Rule) => `${name} ${alternatives.map(weighted).join("|")}`;
  return a.rules.length === b.rules.length && a.rules.every((rule, at) => keyOfRule(rule) === keyOfRule(b.rules[at]));
}

export function isPattern(item: Expression): item is Choice & { readonly written: string } {
  return item.type === "choice" && item.written !== undefined && !UNPRINTABLE.test(item.written);
}

export function commentsOf({ comments, alternatives }: Rule): Comment[] {
  return [...comments, ...alternatives.flatMap((each) => each.comments ?? [])];
}

/** The name of the symbol that a leaf is lowered to. */
export function nameOfLeaf({ set, text }: Leaf): string {
  return !set ? text : cardinality(set) === 1 ? String.fromCodePoint(set[0][0]) : classText(set);
}
