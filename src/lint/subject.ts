import { Alphabet } from "../analysis/alphabet";
import { nullable } from "../analysis/derivable";
import type { Comment, Rule } from "../document/document";
import { commentsOf } from "../document/document";
import type { Lowered } from "../document/lower";
import { reached, references } from "../document/references";
import type { Grammar, Production } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import type { Work } from "../language/work";
import { notationNamed } from "../notations/table";
import { Spelling } from "../print/spelling";
import type { Reading } from "../read/read";
import { cached, lazy, must } from "../support/collections";
import type { Span } from "../support/source";
import { shorten } from "../support/wording";

/** The codes that a comment silences: `all` if it names none. */
export function silencedBy({ text }: Comment): string[] {
  return [...text.matchAll(/\bgramnorm-ignore\b:?((?:[ \t,]+[a-z][a-z\d-]*)*)/g)].flatMap(
    ([, codes]) => codes.match(/[a-z\d-]+/g) ?? "all",
  );
}

/** A grammar under lint: what the checks ask about it, each computed once, and how to speak of it as it was written. */
export class Subject {
  readonly grammar: Grammar;
  readonly empties = () => nullable(this.grammar);
  readonly alphabet = lazy(() => new Alphabet([this.grammar], notationNamed(this.reading.document.notation).chars));
  readonly references = lazy(() => references(this.reading.document.rules));
  /** The written rules that the entry points lead to. */
  readonly used = lazy(() => {
    const keep = new Set(this.reading.document.keep);
    return reached(this.references().filter(({ id, rule }) => id === 0 || keep.has(rule.name)));
  });
  private readonly rules: () => Map<string, Rule>;
  private readonly spelling = lazy(() => new Spelling(this.grammar));
  private readonly silenced = new Map<string, string[]>();

  /** `work` gives a budget, and `tell` takes remarks that are not findings. */
  constructor(
    readonly reading: Reading,
    lowered: Lowered,
    readonly work: (doing: string) => Work,
    readonly tell: (remark: string) => void,
  ) {
    this.grammar = lowered.grammar;
    this.rules = lazy(() => new Map(lowered.document.rules.map((rule) => [rule.name, rule])));
  }

  rule({ name }: Pick<Sym, "name">): Rule {
    return must(this.rules().get(name));
  }

  symbol(name: string): Sym {
    return must(this.grammar.symbols.find("nonterminal", name));
  }

  isHelper(symbol: Sym): boolean {
    return isNonterminal(symbol) && this.rule(symbol).parent !== undefined;
  }

  /** The user's rule that a nonterminal is, or is a part of. */
  owner(symbol: Sym): string {
    return this.rule(symbol).parent ?? symbol.name;
  }

  /** The names of those nonterminals that the user wrote a rule for. */
  written(symbols: Iterable<Sym>): string[] {
    return [...symbols].filter((each) => !this.isHelper(each) && !this.rule(each).implied).map(({ name }) => name);
  }

  isSilenced(code: string, name: string): boolean {
    const codes = cached(this.silenced, name, () =>
      commentsOf(this.rule({ name: this.rule({ name }).layerOf ?? name })).flatMap(silencedBy),
    );
    return codes.includes(code) || codes.includes("all");
  }

  text({ start, end }: Span): string {
    return shorten(this.reading.document.source.text.slice(start, Math.min(end, start + 400)).replace(/\s+/g, " "), 80);
  }

  /** A helper is spoken of by the text that it stands for. */
  readonly say = (symbol: Sym): string =>
    this.isHelper(symbol) ? this.text(this.rule(symbol)) : this.spelling().symbol(symbol);

  readonly alternative = ({ head, body, source }: Production): string => {
    if (body.length === 0) return "ε";
    return this.isHelper(head) && body.at(-1) === head ? `one more ${this.text(source)}` : this.text(source);
  };

  /** Where a choice between the productions of a head is made. */
  place(head: Sym): string {
    return this.isHelper(head) ? `${this.say(head)} in ${this.owner(head)}` : head.name;
  }
}
