/** What lies behind a `Grammar` of the library, and the border at which a refusal becomes its error. */

import type { Document } from "../document/document";
import { lift } from "../document/lift";
import type { Lowered } from "../document/lower";
import { productions as allProductions } from "../grammar/grammar";
import { weightKey } from "../grammar/weight";
import type { Reading } from "../read/read";
import { placeOf } from "../report/diagnostic";
import { type Diagnostic, Refusal } from "../support/diagnostic";
import type { Source } from "../support/source";
import { type Grammar, GramnormError, type Problem, type ReadOptions } from "./types";

export interface Inside extends Lowered {
  /** With its operators, unless passes have left flat productions. */
  readonly written?: Document;
  /** Only while it is as it was read. */
  readonly reading?: Reading;
  /** The notation that a target asks for. */
  readonly to?: string;
  /** The options that a printed text does not state. */
  readonly unstated: ReadOptions;
}

const insides = new WeakMap<Grammar, Inside>();

function toProblems(diagnostics: readonly Diagnostic[], source?: Source): Problem[] {
  return diagnostics.map(({ message, span, help }) => ({ message, ...(span && source?.position(span.start)), help }));
}

export function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { source, diagnostics, message } = error;
    throw new GramnormError(`${placeOf(source, diagnostics[0].span)}: ${message}`, toProblems(diagnostics, source));
  }
}

export function wrap(inside: Inside, warnings: readonly Diagnostic[]): Grammar {
  const { grammar, document } = inside;
  const handle: Grammar = {
    notation: document.notation,
    start: grammar.start.name,
    warnings: toProblems(warnings, document.source),
    productions: () =>
      allProductions(grammar).map(({ head, body, weight }) => ({
        head: head.name,
        body: body.map(({ kind, name }) => ({ kind, name })),
        ...(weight !== undefined && { weight: weightKey(weight) }),
      })),
  };
  insides.set(handle, inside);
  return handle;
}

export function unwrap(grammar: Grammar): Inside {
  const inside = insides.get(grammar);
  if (!inside) throw new TypeError("expected a grammar from read or runPasses");
  return inside;
}

export function documentOf({ written, grammar, document }: Inside): Document {
  return written ?? lift(grammar, document);
}
