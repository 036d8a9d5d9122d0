/** The shapes of the JSON reports, which are the library's results too. The package ships this file's types, so it imports nothing. */

export interface SymbolInfo {
  /** `nonterminal`, `literal`, `external` or `class`; among lookaheads also `end`, the end of the word. */
  readonly kind: string;
  readonly name: string;
}

export interface ProductionInfo {
  readonly head: string;
  readonly body: readonly SymbolInfo[];
  readonly text: string;
  readonly line: number;
}

/** A leftmost derivation. Each production covers the terminals `from` one, counted from 0, `to` one that is excluded. */
export type Derivation = readonly (ProductionInfo & {
  readonly depth: number;
  readonly from: number;
  readonly to: number;
})[];

export interface Report {
  readonly version: 1;
}

export type FormName =
  "cnf" | "gnf" | "ll1" | "left-factored" | "no-empty" | "no-units" | "no-useless" | "no-cycles" | "no-left-recursion";

/** What a comparison found. `result` is about the languages alone; `form` is there if one was demanded. */
export type Comparison = {
  readonly a: string;
  readonly b: string;
  readonly chars: boolean;
  readonly form?: {
    readonly name: FormName;
    readonly holds: boolean;
    readonly reason?: string;
    readonly production?: ProductionInfo;
  };
  readonly steps?: readonly string[];
} & (
  | { readonly result: "proved-equal"; readonly method: string; readonly proof: string }
  | {
      readonly result: "no-difference-found";
      readonly comparedUpTo: number;
      readonly longerWords: number;
      readonly productions: { readonly covered: number; readonly total: number };
    }
  | {
      readonly result: "different";
      readonly witness: {
        readonly word: string;
        readonly terminals: readonly SymbolInfo[];
        readonly derivedBy: "a" | "b";
        readonly shortest: boolean;
        readonly weights?: { readonly a: string; readonly b: string };
        readonly derivation: Derivation;
      };
    }
);

export type CompareReport = Report & Comparison;

/** The cells of a row of the LL(1) table that hold the same productions. */
export interface TableCells {
  readonly head: string;
  readonly terminals: readonly SymbolInfo[];
  readonly productions: readonly ProductionInfo[];
}

export interface AnalyzeReport extends Report {
  readonly file: string;
  readonly notation: string;
  readonly encoding: string;
  readonly conventions: Readonly<Record<string, string>>;
  readonly chars: boolean;
  readonly start: string;
  readonly counts: Readonly<Record<"rules" | "helpers" | "productions" | "terminals" | "size", number>>;
  readonly forms: Readonly<
    Record<
      "noEmpty" | "noUnits" | "noUseless" | "noCycles" | "noLeftRecursion" | "leftFactored" | "ll1" | "cnf" | "gnf",
      boolean
    >
  >;
  readonly language: "empty" | "finite" | "infinite";
  readonly shortestLength?: number;
  readonly shortestWord?: string;
  readonly nonterminals: readonly {
    readonly name: string;
    readonly line: number;
    readonly helperOf?: string;
    readonly nullable: boolean;
    readonly useless: boolean;
    readonly leftRecursive: boolean;
    readonly first: readonly SymbolInfo[];
    readonly follow: readonly SymbolInfo[];
  }[];
  readonly conflicts: readonly TableCells[];
  readonly table?: readonly (TableCells & { readonly conflict: boolean })[];
}

export interface ParsedWord {
  readonly file?: string;
  readonly word: string;
  readonly accepted: boolean;
  /** Digits, or `infinite`. */
  readonly count?: string;
  readonly weight?: string;
  readonly derivation?: Derivation;
  /** Where a rejected word goes wrong, counted from 1. */
  readonly position?: number;
  readonly expected?: readonly string[];
}

export interface ParseReport extends Report {
  readonly file: string;
  readonly chars: boolean;
  readonly words: readonly ParsedWord[];
}

export interface WordsReport extends Report {
  readonly chars: boolean;
  readonly words: readonly string[];
}

export interface CountsReport extends Report {
  readonly chars: boolean;
  /** Each count is digits, or `infinite`. */
  readonly counts: readonly { readonly length: number; readonly count: string }[];
}

/** Lines and columns count from 1, and the end is excluded. */
export interface Remark {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

export interface FileRemark extends Remark {
  readonly file: string;
  readonly notes: readonly Remark[];
  readonly help?: string;
}

export interface LintReport extends Report {
  readonly files: readonly string[];
  readonly findings: readonly (FileRemark & { readonly code: string; readonly rules: readonly string[] })[];
  readonly errors: readonly FileRemark[];
  readonly doubts: readonly FileRemark[];
}
