import type { Diagnostic } from "../support/diagnostic";
import type { Span } from "../support/source";
import type { Subject } from "./subject";

export interface Finding extends Diagnostic {
  readonly span: Span;
  /** The user's rules that it is about. A comment on any of them silences it. */
  readonly rules: readonly string[];
  /** Rules that are useless only because of it. */
  readonly affected?: readonly string[];
  /** What it stems from. It is dropped if earlier findings have all of these as causes or as `effects`. */
  readonly causes?: readonly unknown[];
  readonly effects?: readonly unknown[];
}

export interface Check {
  readonly code: string;
  /** Whether it runs only when selected. */
  readonly optional?: boolean;
  /** Whether it finds nothing without `--weights`. */
  readonly needsWeights?: boolean;
  /** The targets that find it, if only `--for` does. */
  readonly targets?: string;
  readonly summary: string;
  /** For `--explain`: why it matters, and a grammar that has the finding. */
  readonly why: string;
  readonly example: string;
  run(subject: Subject): Iterable<Finding>;
}
