import type { Source, Span } from "./source";

/** Says where, what, and what to do. */
export interface Diagnostic {
  readonly message: string;
  readonly span?: Span;
  readonly help?: string;
  /** Evidence, each piece with its own place if it has one. */
  readonly notes?: readonly { readonly message: string; readonly span?: Span }[];
}

/** Bad input, bad usage or a limit. Any other exception is a bug. */
export class Refusal extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(
    problems: Diagnostic | readonly Diagnostic[],
    readonly source?: Source,
  ) {
    const diagnostics = "message" in problems ? [problems] : problems;
    super(diagnostics[0].message);
    this.diagnostics = diagnostics;
  }
}

/** Runs work on a source, so that a refusal from deep inside it can show the file and line. */
export function within<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal && !error.source ? new Refusal(error.diagnostics, source) : error;
  }
}
