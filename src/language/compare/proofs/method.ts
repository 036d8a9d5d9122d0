import type { Work } from "../../work";
import type { Form, Pair } from "./pair";

export interface Proof {
  /** The name of the method that found it. */
  readonly method: string;
  /** Follows "proved equal:". */
  readonly summary: string;
  /** The argument in full, a line each, for a teacher to follow. */
  steps(): string[];
}

/** A shortest word, of letters, that only one side derives. */
export interface Refutation {
  readonly word: Form;
  readonly side: 0 | 1;
  /** Set where the other side may have a shorter word of its own. */
  readonly isOneSided?: boolean;
}

/** A sound way to compare languages. None uses a pass, so each can check one. */
export interface Method {
  readonly name: string;
  /** Its share of the step budget. */
  readonly share: number;
  /** Gives nothing where it does not apply, and may pass the limit of its work. */
  decide(pair: Pair, work: Work): Proof | Refutation | undefined;
}
