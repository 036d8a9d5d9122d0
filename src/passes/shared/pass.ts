import type { Members } from "../../analysis/derivable";
import type { Grammar, Production } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import type { Limits } from "../../support/limits";

/** Words with symbols and productions among them, left for a report to spell. */
export type Phrase = readonly (string | Sym | Production | readonly Sym[])[];

/** What a step tells of its work. Steps call it as `observer?.…`, so that it costs nothing when absent. */
export interface Observer {
  found(name: string, meaning: Phrase, members: Members): void;
  note(text: Phrase): void;
  /** Why a production is being added or removed. */
  because(production: Production, reason: Phrase): void;
}

export interface PassOptions extends Limits {
  readonly dropEmpty?: boolean;
}

export interface Context extends PassOptions {
  /** The step that runs, as a refusal should name it. */
  readonly label: string;
  readonly observer?: Observer;
}

/** One pure function from grammar to grammar, and one section of a trace. */
export interface Step {
  readonly name: string;
  readonly summary: string;
  /** Whether it removes the empty word itself under `dropEmpty`. */
  readonly dropsEmpty?: boolean;
  /** The reason for a change that the step gives no reason of its own for. */
  readonly reasons: { readonly added?: string; readonly removed?: string };
  run(grammar: Grammar, context: Context): Grammar;
}

/** A pass made of other passes. It is sent the grammar after each one that it yields, and may choose the next by it. */
export interface Form {
  readonly name: string;
  readonly summary: string;
  readonly dropsEmpty?: boolean;
  steps(grammar: Grammar, context: Context): Generator<Pass, void, Grammar>;
}

export type Pass = Step | Form;
