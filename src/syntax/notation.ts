import type { Document, Fixture, Lexer, Rule, Warning, WrittenWeight } from "../document/document";
import type { Support } from "../document/expand";
import type { Precedence } from "../document/precedence/declared";
import type { Limits } from "../support/limits";
import type { Source, Span } from "../support/source";
import type { Conventions, Pins } from "./conventions";
import type { Head } from "./heads";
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
  readonly precedence?: boolean;
  readonly weights?: boolean;
  /** Each as `NAME=VALUE`. */
  readonly conventions?: readonly string[];
  /** Gives a file that the grammar imports, by its path from the grammar's folder, or nothing if there is none. */
  readonly imports?: (path: string) => Uint8Array | string | undefined;
}

export type SlipKind =
  | "skipped text"
  | "skipped rule"
  | "quoted range"
  | "code"
  | "hex code"
  | "idle bar"
  | "set"
  | "list"
  | "grouping braces"
  | "name in a string"
  | "suffix at an end"
  | "repeated bar"
  | "brackets of a language"
  | "decimal point"
  | "prefix"
  | "comma list"
  | "number"
  | "weight"
  | "directive"
  | "open quote"
  | "string over lines"
  | "short comment"
  | "sign in a body"
  | "rule in mid-line"
  | "flush line"
  | "line with no bar"
  | "lines under a sign"
  | "idle first bar"
  | "empty first alternative"
  | "bar as a terminal"
  | "two bars"
  | "group with a suffix"
  | "suffix in a textbook"
  | "group with a bar"
  | "braces with a bar"
  | "list in brackets"
  | "bare brackets"
  | "name with a suffix"
  | "idle group"
  | "operator among bare terminals"
  | "rule repeats itself"
  | "suffix between names"
  | "unbalanced bracket"
  | "bare range"
  | "dots as a suffix"
  | "empty among symbols"
  | "one symbol or several"
  | "word in letters"
  | "quoted pattern"
  | "brackets as text"
  | "action"
  | "precedence"
  | "note"
  | "label"
  | "field"
  | "call"
  | "plus as a joint"
  | "indexed name"
  | "ranges in brackets"
  | "mended name"
  | "keyword"
  | "stray end"
  | "parameters"
  | "lost sign"
  | "list of escapes"
  | "mixed quotes"
  | "tight brackets"
  | "minus in recursion"
  | "foreign mark";

export interface Slip {
  readonly kind: SlipKind;
  readonly span: Span;
  /** The mark or word that it is about. */
  readonly mark?: string;
}

/** What a notation makes of a text. */
export interface Scan {
  readonly tokens: readonly Token[];
  /** Where one lexer serves several notations, the one that the text is in. */
  readonly notation?: string;
  readonly dialect?: string;
  readonly preamble?: readonly string[];
  readonly postamble?: readonly string[];
  /** The token rules, written as the rules are. A name that has none of them stays an external symbol. */
  readonly lexer?: () => Omit<Lexer, "rules"> & { readonly tokens: readonly Token[] };
  readonly warnings?: readonly Warning[];
  /** What the reader saw that may be odd. The table of oddities says how odd. */
  readonly slips?: readonly Slip[];
  /** For a hand-written file: every convention, and those of them that the user set. */
  readonly chosen?: Conventions;
  readonly pinned?: Pins;
  /** The conventions of a notation that has a specification, in words. */
  readonly conventions?: Readonly<Record<string, string>>;
  readonly start?: Span & { readonly text: string };
  /** Further entry points that the file names. */
  readonly keep?: readonly string[];
  readonly ends?: Document["ends"];
  /** The start to use if a rule has this name and nothing says otherwise. */
  readonly usualStart?: string;
  /** Tokens that the file declares, and further names that it takes as known. */
  readonly declared?: readonly string[];
  readonly isKnown?: (name: string) => boolean;
  /** Rules that need no definition, as tokens. */
  readonly builtin?: readonly Token[];
  /** What a second definition of a name does, where it does not simply add alternatives. */
  readonly redefinition?: "replaces" | "is an error";
  readonly precedence?: Precedence;
  /** Only under `--weights`. */
  readonly weights?: readonly WrittenWeight[];
  readonly fixtures?: readonly Fixture[];
  readonly spellings?: ReadonlyMap<string, string>;
  /** Whether names are the same in either case. */
  readonly caseBlind?: boolean;
  /** Whether the file puts its terminals in quotes, so that a bare word without a rule may be a mistake. */
  readonly quoted?: boolean;
  /** Set if every head is a capital, to how they are written: a capital without a rule is then a nonterminal. */
  readonly textbook?: "bare" | "angled";
}

export interface Printed {
  readonly text: string;
  readonly warnings: readonly Warning[];
  /** What a file would lose if this were written over it, though nothing is amiss in printing it. */
  readonly lost?: string;
  /** The document as it was printed, with legal names. */
  readonly document?: Document;
  /** Writes a comment, in a notation that has them. */
  readonly comment?: (text: string) => string;
}

/** A document that is ready to be printed a rule at a time, for an edit. */
export interface Pieces {
  /** With legal names, and with helpers for what the notation cannot say. */
  readonly document: Document;
  readonly warnings: readonly Warning[];
  /** With the space before it, if it takes one. */
  readonly sign: string;
  /** What stands between two rules, if a line end is not enough. */
  readonly joiner?: string;
  /** `width` is that to pad its name to. Without it, the names of a paragraph line up. */
  rule(rule: Rule, width?: number): string;
  name(name: string): string;
  /** The lines that name the start, if the notation has a way to. */
  start(name: string): string[] | undefined;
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
  readonly heads: readonly Head[];
  readonly extension: string;
  /** Opens a file that the grammar imports, by its path from the grammar's folder. */
  readonly open?: (path: string) => Source | undefined;
}

export interface Notation {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Whether its grammars describe characters rather than tokens. */
  readonly chars?: boolean;
  /**
   * How much a text's looks speak for the notation, in the units of the table of oddities, or nothing if it cannot be
   * in it. With `Infinity`, no other reading is tried.
   */
  claim?(sample: Sample): number | undefined;
  /** `pins` are the conventions that a search is trying, which only the hand-written reader has. */
  scan(text: string, options: ReadOptions, sample: Sample, pins?: Pins): Scan;
  /** Whether its own tool takes the first rule for the start where none is named, whatever the others are. */
  readonly startsAtTop?: boolean;
  /** Whether naming it with `--to` gives its usual form, whatever the dialect of the input. */
  readonly hasOneForm?: boolean;
  /** Tells of what a file holds that only its own dialect can print. */
  readonly leftBehind?: (document: Document) => readonly Warning[];
  /** How to print it, or the notation that it prints as. */
  readonly print: string | ((document: Document, limits: Limits) => Printed);
  readonly pieces?: (document: Document, limits: Limits) => Pieces;
  /** The operators that it would print a document with. One without this has none. */
  readonly support?: (document: Document, limits: Limits) => Support;
  /** The name that its own tool takes for the start. */
  readonly startName?: string;
  /** A last change to the printed text, which leaves its meaning alone. */
  readonly finish?: (text: string) => string;
}
