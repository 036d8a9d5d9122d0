/** The library: read a grammar, run passes on it, print it. */

import { asText } from "./document/as-text";
import type { Document } from "./document/document";
import { lift } from "./document/lift";
import { type Lowered, lower } from "./document/lower";
import { productions as allProductions } from "./grammar/grammar";
import { weightKey } from "./grammar/weight";
import { printHtml } from "./notations/html/print";
import { NOTATIONS } from "./notations/table";
import { resultWarnings, runPasses as run } from "./passes/run";
import { passNamed } from "./passes/table";
import { checkHoldsWeights, checkRewrites } from "./print/weights";
import { read as readDocument } from "./read/read";
import { write } from "./read/reprint";
import { placeOf } from "./report/diagnostic";
import { type Diagnostic, Refusal, within } from "./support/diagnostic";
import type { Source } from "./support/source";

/** An error or a warning. Lines and columns count from 1. */
export interface Problem {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  readonly help?: string;
}

/** Thrown for bad input, an unknown name or a limit. */
export class GramnormError extends Error {
  override readonly name = "GramnormError";

  constructor(
    message: string,
    readonly problems: readonly Problem[],
  ) {
    super(message);
  }
}

/** Made by `read` or `runPasses`, and never changed. */
export interface Grammar {
  /** The notation that it was read from. */
  readonly notation: string;
  readonly start: string;
  /** From the call that made it. */
  readonly warnings: readonly Problem[];
  productions(): {
    head: string;
    body: { kind: "nonterminal" | "literal" | "external" | "class"; name: string }[];
    /** Only if it was read with `weights`. */
    weight?: number;
  }[];
}

/** Each but `name` and `imports` is the flag of the same name. */
export interface ReadOptions {
  /** The file's name, for messages. */
  readonly name?: string;
  readonly from?: string;
  readonly start?: string;
  readonly keep?: readonly string[];
  readonly tokens?: readonly string[];
  readonly epsilon?: string;
  readonly operators?: string;
  readonly comments?: string;
  readonly undefined?: "token" | "empty" | "error";
  readonly encoding?: string;
  readonly precedence?: boolean;
  readonly weights?: boolean;
  readonly conventions?: readonly string[];
  /** Gives a file that an ANTLR or Lark grammar imports, by its path from the grammar's folder. */
  readonly imports?: (path: string) => string | Uint8Array | undefined;
}

/** `written` is the document as read, until a pass has run. */
const insides = new WeakMap<Grammar, Lowered & { readonly written?: Document }>();

function toProblems(diagnostics: readonly Diagnostic[], source?: Source): Problem[] {
  return diagnostics.map(({ message, span, help }) => ({ message, ...(span && source?.position(span.start)), help }));
}

function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { source, diagnostics, message } = error;
    throw new GramnormError(`${placeOf(source, diagnostics[0].span)}: ${message}`, toProblems(diagnostics, source));
  }
}

function wrap(lowered: Lowered, warnings: readonly Diagnostic[], written?: Document): Grammar {
  const { grammar, document } = lowered;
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
  insides.set(handle, { ...lowered, written });
  return handle;
}

function unwrap(grammar: Grammar) {
  const inside = insides.get(grammar);
  if (!inside) throw new TypeError("expected a grammar from read or runPasses");
  return inside;
}

/** Reads a grammar from text or from a file's bytes, detecting its notation. */
export function read(input: string | Uint8Array, options: ReadOptions = {}): Grammar {
  return guarded(() => {
    const { document, warnings } = readDocument(input, options.name ?? "<input>", options);
    return wrap(lower(document), warnings, document);
  });
}

/** Runs passes in order, by the names that `-p` takes. */
export function runPasses(
  grammar: Grammar,
  passes: readonly string[] = ["simplify"],
  options: { readonly dropEmpty?: boolean; readonly maxSize?: number } = {},
): Grammar {
  const { grammar: input, document } = unwrap(grammar);
  return guarded(() => {
    const steps = passes.map(passNamed);
    const result = within(document.source, () => run(input, steps, options));
    return wrap({ grammar: result, document }, resultWarnings(input, result));
  });
}

/** The grammar as text, in its own notation or another. */
export function print(grammar: Grammar, options: { readonly to?: string; readonly separator?: string } = {}): string {
  const { grammar: plain, document, written } = unwrap(grammar);
  const { to, separator } = options;
  return guarded(() => {
    checkRewrites({ ...options, weights: document.isWeighted });
    const tokens = written ?? lift(plain, document);
    const isText = separator !== undefined || NOTATIONS.some(({ name, chars }) => name === to && chars);
    const whole = isText ? asText(tokens, separator) : tokens;
    if (to === "html") checkHoldsWeights(whole, to);
    return (to === "html" ? printHtml(whole) : write(whole, to)).text;
  });
}
