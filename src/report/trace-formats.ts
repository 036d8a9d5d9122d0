import type { StepRecord } from "../passes/shared/record";
import { visible } from "../support/escapes";
import type { Source } from "../support/source";
import { figure, plural } from "../support/wording";
import type { Revision } from "../targets/reshape";
import { jsonReport } from "./json";
import type { Palette } from "./palette";
import { revisionStep } from "./revision";
import { columnWidth, lines, pad, table } from "./table";
import { type TraceStep, traceStep } from "./trace";

const WIDTH = 100;

function title({ pass, step, summary }: TraceStep, number: number): string {
  return `Step ${number}: ${step}${pass === step ? "" : ` (in ${pass})`}, to ${summary}`;
}

function afterwards({ step, grammar }: TraceStep): string {
  return `After ${step}: ${plural(grammar.rules, "rule")}, ${plural(grammar.productions, "production")}, size ${figure(grammar.size)}`;
}

function grammarLines({ grammar }: TraceStep): string[] {
  const width = columnWidth(grammar.text.map(({ head }) => head));
  return grammar.text.flatMap(({ head, bodies }) => {
    const lead = `${pad(head, width)} -> `;
    const line = lead + (bodies.join(" | ") || "∅");
    return line.length <= WIDTH
      ? line
      : bodies.map((body, at) => (at === 0 ? lead : `${" ".repeat(width + 2)}| `) + body);
  });
}

function memberRows({ members }: TraceStep["sets"][number], code = (text: string) => text): string[][] {
  return members.map(({ symbol, round, by }, at) => [
    round === members[at - 1]?.round ? "" : round === 0 ? "at first" : `round ${round}`,
    code(symbol),
    by ? `by ${code(by.text)}` : "",
  ]);
}

function asText(step: TraceStep, number: number, palette: Palette): string {
  const width = columnWidth(step.changes.map(({ production }) => production.text));
  const changes = step.changes.map(({ kind, production, reason }) => {
    const text = pad(production.text, width);
    return `  ${kind === "added" ? palette.good(`+ ${text}`) : palette.bad(`- ${text}`)}  ${palette.dim("#")} ${reason} ${palette.dim(`(line ${production.line})`)}`;
  });
  const paragraphs = [
    [palette.bold(title(step, number))],
    ...step.sets.map((set) => [
      `  ${palette.accent(set.name)}: ${set.meaning}`,
      ...(set.members.length > 0 ? table(memberRows(set), "    ") : ["    none"]),
    ]),
    step.notes.map((note) => `  ${note}`),
    changes.length > 0 ? changes : ["  Nothing changes."],
    changes.length > 0
      ? [`  ${palette.accent(afterwards(step))}`, ...grammarLines(step).map((line) => `    ${line}`)]
      : [],
  ];
  return paragraphs
    .filter(({ length }) => length > 0)
    .map((paragraph) => `${lines(paragraph)}\n`)
    .join("");
}

function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence;
}

function asMarkdown(step: TraceStep, number: number): string {
  const row = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  const grid = (header: string[], rows: string[][]) => [row(header), row(header.map(() => "---")), ...rows.map(row)];
  const changes = step.changes.map(({ kind, production, reason }) => [
    kind,
    inlineCode(production.text),
    reason,
    String(production.line),
  ]);
  const grammar = grammarLines(step);
  const fence = fenceFor(grammar.join("\n"), 3);
  const paragraphs = [
    [`## ${title(step, number)}`],
    ...step.sets.flatMap((set) => [
      [`**${set.name}**: ${set.meaning}`],
      set.members.length > 0 ? grid(["When", "Member", "Why"], memberRows(set, inlineCode)) : ["None."],
    ]),
    ...step.notes.map((note) => [note]),
    ...(changes.length > 0
      ? [
          grid(["Change", "Production", "Reason", "Line"], changes),
          [`${afterwards(step)}.`],
          [fence, ...grammar, fence],
        ]
      : [["Nothing changes."]]),
  ];
  return paragraphs.map((paragraph) => `${lines(paragraph)}\n`).join("");
}

/** Writes the trace of a run: text and Markdown step by step, JSON as one object at the end. */
export class Tracer {
  private readonly files: { file: string; steps: TraceStep[] }[] = [];

  constructor(
    private readonly format: string,
    private readonly palette: Palette,
    private readonly write: (text: string) => void,
  ) {}

  /** Begins the trace of a file, and gives the listener for its steps. */
  follow(source: Source): (record: StepRecord | Revision) => void {
    const steps: TraceStep[] = [];
    const name = visible(source.name);
    let number = 0;
    this.files.push({ file: source.name, steps });
    if (this.format === "markdown") this.write(`# Trace of ${inlineCode(name)}\n\n`);
    else if (this.format === "text") this.write(`${this.palette.bold(`Trace of ${name}`)}\n\n`);
    return (record) => {
      const step =
        "after" in record
          ? revisionStep(record)
          : traceStep(record, source, this.format === "markdown" ? inlineCode : undefined);
      if (this.format === "json") steps.push(step);
      else this.write(this.format === "markdown" ? asMarkdown(step, ++number) : asText(step, ++number, this.palette));
    };
  }

  finish(): void {
    if (this.format === "json") this.write(jsonReport({ files: this.files }));
  }
}
