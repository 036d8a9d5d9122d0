import type { Document } from "../document/document";
import type { Counts } from "../document/fold/parts";
import type { Diagnostic } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import type { Span } from "../support/source";

/** Something in a grammar that a target would refuse or get wrong. */
export interface Objection extends Diagnostic {
  /** As `lint` prints it, and as a comment silences it. */
  readonly code: string;
  readonly span: Span;
  /** The user's rules that it is about. */
  readonly rules: readonly string[];
}

export interface TargetContext extends Limits {
  /** The repetitions that the output can write. Absent if it has no operators. */
  readonly counts?: Counts;
  /** Whether the result is an edit of the file, in which all but the changed rules stays as it is. */
  readonly isEdit?: boolean;
  /** Tells a trace why a rule changes. */
  because(rule: string, reason: string): void;
  /** Whether an objection is to be mended. `lint --fix` leaves those that are silenced. */
  isWanted?(code: string, rules: readonly string[]): boolean;
}

export interface Mended {
  /** A rule that needed no mend is the very object that was given. One that needs only printing again is a copy. */
  readonly document: Document;
  /** What has no mend. */
  readonly left: readonly Objection[];
}

/** A tool or a standard that a grammar is meant for. */
export interface Target {
  readonly name: string;
  /** What the rewrite is for, to follow "to". */
  readonly summary: string;
  /** The notation that it takes, if it is particular. */
  readonly notation?: string;
  objections(document: Document, limits: Limits): Objection[];
  /** The least rewrite that it takes. */
  mend(document: Document, context: TargetContext): Mended;
}
