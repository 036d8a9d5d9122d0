import type { Document, Warning } from "../document/document";
import type { Limits } from "../support/limits";
import type { Span } from "../support/source";
import type { Token } from "./token";

export const UNDEFINED_POLICIES = ["token", "empty", "error"] as const;

/** How to read a file. Each field is a flag of the same name. */
export interface ReadOptions extends Limits {
  readonly from?: string;
  readonly start?: string;
  readonly keep?: readonly string[];
  readonly tokens?: readonly string[];
  readonly epsilon?: string;
  readonly operators?: string;
  readonly comments?: string;
  readonly undefined?: (typeof UNDEFINED_POLICIES)[number];
  readonly encoding?: string;
}

/** What a notation makes of a text. */
export interface Scan {
  readonly tokens: readonly Token[];
  /** Where one lexer serves several notations, the one that the text is in. */
  readonly notation?: string;
  readonly dialect?: string;
  readonly preamble?: readonly string[];
  readonly warnings?: readonly Warning[];
  /** The conventions chosen for this file, in words. */
  readonly conventions?: Readonly<Record<string, string>>;
  readonly start?: Span & { readonly text: string };
  /** Further entry points that the file names. */
  readonly keep?: readonly string[];
  /** The start to use if a rule has this name and nothing says otherwise. */
  readonly usualStart?: string;
  /** Tokens that the file declares, and further names that it takes as known. */
  readonly declared?: readonly string[];
  readonly isKnown?: (name: string) => boolean;
  /** Rules that need no definition, as tokens. */
  readonly builtin?: readonly Token[];
  /** Whether names are the same in either case. */
  readonly caseBlind?: boolean;
  /** Whether the file puts its terminals in quotes, so that a bare word without a rule may be a mistake. */
  readonly quoted?: boolean;
  /** Set if every head is a capital, to how they are written: a capital without a rule is then a nonterminal. */
  readonly textbook?: "bare" | "angled";
  /** Symbols that mean the empty word when they are a whole alternative. */
  readonly meansEmpty?: (symbol: Token) => boolean;
}

export interface Printed {
  readonly text: string;
  readonly warnings: readonly Warning[];
  /** What a file would lose if this were written over it, though nothing is amiss in printing it. */
  readonly lost?: string;
  /** Writes a comment, in a notation that has them. */
  readonly comment?: (text: string) => string;
}

/** The opening of a text, for telling notations apart. */
export interface Sample {
  readonly text: string;
  /** Its first lines, few enough to lex on trial. */
  readonly opening: string;
  /** Its first lines with comments removed and each string as `""`. */
  readonly code: string;
  /** The sign that most rules use, and whether their heads are in angle brackets. */
  readonly sign: string | undefined;
  readonly angled: boolean;
  readonly extension: string;
}

export interface Notation {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Whether its grammars describe characters rather than tokens. */
  readonly chars?: boolean;
  /** Asked in the order of the table: the first to say yes reads the file. */
  detect(sample: Sample): boolean;
  /** Why another notation would fit a text that this one says yes to just as well, if one would. */
  doubt?(sample: Sample): Warning | undefined;
  scan(text: string, options: ReadOptions): Scan;
  /** How to print it, or the notation that it prints as. */
  readonly print: string | ((document: Document, limits: Limits) => Printed);
  /** A last change to the printed text, which leaves its meaning alone. */
  readonly finish?: (text: string) => string;
}
