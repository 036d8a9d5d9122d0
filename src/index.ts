/** The library. */

export { print, read, runPasses } from "./library/grammars";
export { analyze, compare, lint, parse, words } from "./library/reports";
export { type Grammar, GramnormError, type Problem, type ReadOptions } from "./library/types";
export type { AnalyzeReport, CompareReport, CountsReport, LintReport, ParseReport, WordsReport } from "./report/shapes";
