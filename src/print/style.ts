import type { Alternative, Comment, Document, Leaf, Repeat, Rule, Warning } from "../document/document";
import type { Support } from "../document/expand";
import type { Limits } from "../support/limits";

/** The words of an operand, in each of the ways that an operator may need it. */
export interface Operand {
  /** As it would stand in brackets. */
  bare(): string[];
  /** In parentheses, unless it is one symbol. */
  tight(): string[];
}

/** What sets one notation's output apart. The layout is shared. */
export interface Style {
  readonly support: Support;
  /** Refuses a document that still holds what the notation cannot say. */
  readonly check?: (document: Document) => void;
  /** The nearest name that the notation allows; a legal name is its own. */
  legalName(name: string): string;
  /** A further change to the legal name of an external symbol. */
  readonly legalToken?: (name: string, original: string) => string;
  /** Whether names that differ only in case are the same. */
  readonly caseBlind?: boolean;
  /** Whether a piece of prose can be spelled as it is, and so needs no name. */
  readonly prose?: (text: string) => boolean;
  /** Whether an external symbol has a mark, and so may share its name with a rule. */
  readonly marksExternals?: boolean;
  /** Whether the rules that the notation supplies are left out. */
  readonly hasBuiltins?: boolean;
  /** Whether literals and classes are printed as the file spelled them. */
  readonly keepsSpelling?: boolean;
  /** The line that names the start. Without one, a comment does where that is needed. */
  readonly startLine?: (name: string) => string;
  /** What the notation's own tool would trip over in a document as it is printed. */
  readonly warnings?: (document: Document) => Warning[];
  /** Whether a rule that does not fit its line gives its head again for each alternative. */
  readonly repeatsHead?: boolean;
  /** The name that the start must have. */
  readonly startName?: string;
  /** The comment marks that it has, the usual one first. */
  readonly comments: readonly string[];
  /** Whether other characters in comments are written as escapes. */
  readonly asciiComments?: boolean;
  /** Whether a comment would read back as one from the end of a line. */
  canTrail?(comment: Comment, mark: string): boolean;
  /** With the space before it, if it takes one. */
  readonly sign: string;
  readonly bar?: string;
  /** What follows each symbol of a body but the last. */
  readonly comma?: string;
  /** What ends every alternative, for a tool that wants an action there. */
  readonly action?: string;
  readonly terminator?: string;
  /** Whether a line end ends the rule, unless it follows a bar or stands in parentheses. */
  readonly lineBound?: boolean;
  /** Whether a line may break only before a bar. */
  readonly keepsBodiesWhole?: boolean;
  /** A rule's head, where that is more than its name, and what follows one of its alternatives. */
  readonly head?: (rule: Rule) => string;
  readonly afterBody?: (rule: Rule, alternative: Alternative) => string | undefined;
  /** How weights must be written, whatever the file did. */
  readonly weightForm?: "[]";
  readonly empty: string;
  /** The body of a rule with no productions. */
  nothing(head: string): string;
  /** Lines that go before the rules. */
  opening?(document: Document): string[];
  /** Lines that go after them. */
  closing?(document: Document): readonly string[];
  repeat?(repeat: Repeat, operand: Operand): string[];
  /** Spells symbols, for a document whose names are legal. */
  speller(document: Document): (symbol: Leaf) => string;
}

export type StyleFor = (document: Document, limits: Limits) => Style;

export const BASIC_REPEATS = (min: number, max: number) => (min === 0 && max === 1) || (min <= 1 && max === Infinity);

export function around(opener: string, words: string[], closer: string): string[] {
  if (!opener && !closer) return words;
  return words.map((word, at) => (at === 0 ? opener : "") + word + (at === words.length - 1 ? closer : ""));
}

/** Repetition as `x?`, `x*`, `x+` and `x{2,5}`, or with `brackets` as `[ x ]` and `{ x }` where it was written so. */
export function suffixed({ brackets = false, lead = "" }): NonNullable<Style["repeat"]> {
  return ({ min, max, bracketed }, operand) => {
    if (brackets && bracketed && min === 0)
      return max === 1 ? around("[ ", operand.bare(), " ]") : around("{ ", operand.bare(), " }");
    const counts = min === max ? `{${min}}` : `{${min},${max === Infinity ? "" : max}}`;
    return around("", operand.tight(), lead + (BASIC_REPEATS(min, max) ? (max === 1 ? "?" : "*+"[min]) : counts));
  };
}
