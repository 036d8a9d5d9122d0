/** Lint's findings for programs: JSON, GitHub's workflow commands, and SARIF 2.1.0. */
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import type { Coded } from "../lint/run";
import { EXPLAINED } from "../lint/table";
import type { Diagnostic } from "../support/diagnostic";
import { visible } from "../support/escapes";
import type { Source, Span } from "../support/source";
import { placeOf } from "./diagnostic";
import { jsonDocument } from "./json";
import type { FileRemark, LintReport } from "./shapes";
import { lines } from "./table";

/** A finding, or the reason that a file could not be linted. */
export interface Placed<T> {
  readonly what: T;
  readonly file: string;
  readonly source?: Source;
}

export interface Outcome {
  readonly files: string[];
  readonly findings: Placed<Coded>[];
  /** Warnings about how the files were read. They do not change the exit code. */
  readonly doubts: Placed<Diagnostic>[];
  readonly errors: Placed<Diagnostic>[];
}

function region(source: Source | undefined, span: Span | undefined) {
  if (!source || !span) return undefined;
  const [{ line, column }, end] = [source.position(span.start), source.position(span.end)];
  return { line, column, endLine: end.line, endColumn: end.column };
}

export function remarkJson({
  what: { message, span, notes = [], help },
  file,
  source,
}: Placed<Diagnostic>): FileRemark {
  return {
    file,
    ...region(source, span),
    message,
    notes: notes.map((note) => ({ message: note.message, ...region(source, note.span) })),
    help,
  };
}

export function lintReport({ files, findings, doubts, errors }: Outcome): LintReport {
  return {
    version: 1,
    files,
    findings: findings.map((each) => {
      const { code, rules, affected = [] } = each.what;
      return { code, ...remarkJson(each), rules: [...new Set([...rules, ...affected])] };
    }),
    errors: errors.map(remarkJson),
    doubts: doubts.map(remarkJson),
  };
}

function fullText({ what: { message, notes = [], help }, source }: Placed<Diagnostic>): string {
  const evidence = notes.map((note) => `note: ${note.message}${note.span ? ` (${placeOf(source, note.span)})` : ""}`);
  return [message, ...evidence, ...(help ? [`help: ${help}`] : [])].map((line) => visible(line)).join("\n");
}

function annotation(placed: Placed<Diagnostic>, title: string, level = "error"): string {
  const { line, column, endLine, endColumn } = region(placed.source, placed.what.span) ?? {};
  // GitHub takes columns only for an annotation on one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file: placed.file, line, endLine, ...columns, title }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${visible(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`,
  );
  return `::${level} ${properties.join(",")}::${fullText(placed).replace(/[%\n]/g, encodeURIComponent)}`;
}

function asGithub({ findings, doubts, errors }: Outcome): string {
  return lines([
    ...findings.map((each) => annotation(each, `gramnorm ${each.what.code}`)),
    ...doubts.map((each) => annotation(each, "gramnorm reading", "warning")),
    ...errors.map((each) => annotation(each, "gramnorm")),
  ]);
}

/** In SARIF a brace is written twice, and `[text](target)` is a link unless its brackets are escaped. */
function sarifMessage(text: string) {
  return { text: (text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text).replace(/[{}]/g, "$&$&") };
}

function sarifLocation({ file, source }: Placed<Diagnostic>, span: Span | undefined) {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(sep).map(encodeURIComponent).join("/");
  const at = region(source, span);
  const place = at && { startLine: at.line, startColumn: at.column, endLine: at.endLine, endColumn: at.endColumn };
  return { physicalLocation: { artifactLocation: { uri }, region: place } };
}

const READING = { id: "reading", shortDescription: { text: "the file may not be read as its author meant" } };

function asSarif({ findings, doubts, errors }: Outcome): string {
  const common = (placed: Placed<Diagnostic>) => ({
    level: "error",
    message: sarifMessage(fullText(placed)),
    locations: [sarifLocation(placed, placed.what.span)],
  });
  const rules = EXPLAINED.map(({ code, summary, why }) => ({
    id: code,
    shortDescription: sarifMessage(summary),
    fullDescription: sarifMessage(why),
    help: sarifMessage(why),
  }));
  const results = findings.map((each) => ({
    ruleId: each.what.code,
    ruleIndex: rules.findIndex(({ id }) => id === each.what.code),
    ...common(each),
    relatedLocations: (each.what.notes ?? []).flatMap(({ message, span }, id) =>
      span ? { id, ...sarifLocation(each, span), message: sarifMessage(message) } : [],
    ),
  }));
  const run = {
    tool: { driver: { name: "gramnorm", version, rules: [...rules, READING] } },
    invocations: [{ executionSuccessful: errors.length === 0, toolExecutionNotifications: errors.map(common) }],
    columnKind: "unicodeCodePoints",
    results: [
      ...results,
      ...doubts.map((each) => ({ ruleId: READING.id, ruleIndex: rules.length, ...common(each), level: "warning" })),
    ],
  };
  return jsonDocument({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}

export const FORMATS = new Map([
  ["json", (outcome: Outcome) => jsonDocument(lintReport(outcome))],
  ["github", asGithub],
  ["sarif", asSarif],
]);
