/** What the library's functions take. The package ships this file's types, so it imports only others that it ships. */
import type { FormName } from "../report/shapes";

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

/** Here and below, each option is the flag of the same name. */
export interface PassOptions {
  readonly dropEmpty?: boolean;
  readonly maxSize?: number;
  /** Rules whose bodies are to be put where they are used. */
  readonly inline?: readonly string[];
  /** Puts operators back. */
  readonly fold?: boolean;
  /** The tool or standard to rewrite for. */
  readonly for?: string;
}

export interface PrintOptions {
  readonly to?: string;
  readonly separator?: string;
}

export interface WordOptions {
  /** Whether a word is plain text, and not terminals with spaces between. By default the notations decide. */
  readonly chars?: boolean;
  /** The text that stands between terminals. */
  readonly separator?: string;
  /** The budget, in steps. */
  readonly maxWork?: number;
}

export interface CompareOptions extends WordOptions {
  readonly maxLength?: number;
  readonly seed?: number;
  /** A form that the second grammar must be in. */
  readonly form?: FormName;
  /** Adds `steps`, the proof. */
  readonly trace?: boolean;
}

export interface ParseOptions extends WordOptions {
  /** Adds `count`, the number of parse trees. */
  readonly count?: boolean;
  /** Adds `derivation`. */
  readonly tree?: boolean;
}

export interface WordsOptions extends WordOptions {
  readonly maxLength?: number;
  readonly length?: number;
  /** Gives `counts` in place of `words`. */
  readonly count?: boolean;
  /** How many words of one `length` to draw. */
  readonly sample?: number;
  readonly seed?: number;
}

export interface LintOptions {
  readonly for?: string;
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly maxWork?: number;
}

export interface AnalyzeOptions extends WordOptions {
  /** Adds `table`, the LL(1) table. */
  readonly table?: boolean;
}
