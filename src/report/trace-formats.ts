import type { StepRecord } from "../passes/shared/record";
import { announce } from "../support/activity";
import { visible } from "../support/escapes";
import { mapped } from "../support/mapped";
import type { Source } from "../support/source";
import { figure, plural } from "../support/wording";
import type { Revision } from "../targets/reshape";
import { JsonWriter } from "./json-writer";
import type { Palette } from "./palette";
import { revisionStep } from "./revision";
import { columnWidth, pad, table } from "./table";
import { type TraceStep, traceStep } from "./trace";

const WIDTH = 100;
/** How deep in a JSON trace the list of files lies. */
const IN_FILES = 2;

function title({ pass, step, summary }: TraceStep, number: number): string {
  return `Step ${number}: ${step}${pass === step ? "" : ` (in ${pass})`}, to ${summary}`;
}

function afterwards({ step, grammar }: TraceStep): string {
  return `After ${step}: ${plural(grammar.rules, "rule")}, ${plural(grammar.productions, "production")}, size ${figure(grammar.size)}`;
}

function isEmpty(items: Iterable<unknown>): boolean {
  return items[Symbol.iterator]().next().done === true;
}

/** A rule on one line, if it fits. */
function ruleLine(lead: string, bodies: Iterable<string>): string | undefined {
  let text: string | undefined;
  for (const body of bodies) {
    text = text === undefined ? body : `${text} | ${body}`;
    if (text.length > WIDTH) return undefined;
  }
  const line = lead + (text || "∅");
  return line.length <= WIDTH ? line : undefined;
}

function* grammarLines({ grammar }: TraceStep): Generator<string> {
  const width = columnWidth(mapped(grammar.text, ({ head }) => head));
  for (const { head, bodies } of grammar.text) {
    let lead = `${pad(head, width)} -> `;
    const line = ruleLine(lead, bodies);
    if (line !== undefined) yield line;
    else
      for (const body of bodies) {
        yield lead + body;
        lead = `${" ".repeat(width + 2)}| `;
      }
  }
}

function memberRows(
  { members }: TraceStep["sets"] extends Iterable<infer Each> ? Each : never,
  code = (text: string) => text,
): string[][] {
  return members.map(({ symbol, round, by }, at) => [
    round === members[at - 1]?.round ? "" : round === 0 ? "at first" : `round ${round}`,
    code(symbol),
    by ? `by ${code(by.text)}` : "",
  ]);
}

/** The lines of a step. */
function* asText(step: TraceStep, number: number, palette: Palette): Generator<string> {
  yield* [palette.bold(title(step, number)), ""];
  for (const set of step.sets) {
    yield `  ${palette.accent(set.name)}: ${set.meaning}`;
    yield* set.members.length > 0 ? table(memberRows(set), "    ") : ["    none"];
    yield "";
  }
  if (step.notes.length > 0) yield* [...step.notes.map((note) => `  ${note}`), ""];
  if (isEmpty(step.changes)) return yield* ["  Nothing changes.", ""];
  const width = columnWidth(mapped(step.changes, ({ production }) => production.text));
  for (const { kind, production, reason } of step.changes) {
    const text = pad(production.text, width);
    yield `  ${kind === "added" ? palette.good(`+ ${text}`) : palette.bad(`- ${text}`)}  ${palette.dim("#")} ${reason} ${palette.dim(`(line ${production.line})`)}`;
  }
  yield* ["", `  ${palette.accent(afterwards(step))}`];
  for (const line of grammarLines(step)) yield `    ${line}`;
  yield "";
}

function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence;
}

function* grid(header: readonly string[], rows: Iterable<readonly string[]>): Generator<string> {
  const row = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  yield* [row(header), row(header.map(() => "---"))];
  yield* mapped(rows, row);
  yield "";
}

function* asMarkdown(step: TraceStep, number: number): Generator<string> {
  yield* [`## ${title(step, number)}`, ""];
  for (const set of step.sets) {
    yield* [`**${set.name}**: ${set.meaning}`, ""];
    yield* set.members.length > 0 ? grid(["When", "Member", "Why"], memberRows(set, inlineCode)) : ["None.", ""];
  }
  for (const note of step.notes) yield* [note, ""];
  if (isEmpty(step.changes)) return yield* ["Nothing changes.", ""];
  yield* grid(
    ["Change", "Production", "Reason", "Line"],
    mapped(step.changes, ({ kind, production, reason }) => [
      kind,
      inlineCode(production.text),
      reason,
      String(production.line),
    ]),
  );
  let fence = "```";
  for (const line of grammarLines(step)) fence = fenceFor(line, fence.length);
  yield* [`${afterwards(step)}.`, "", fence];
  yield* grammarLines(step);
  yield* [fence, ""];
}

export interface TraceSink {
  write(text: string): void;
  /** Is called after each step of text, and at the end. */
  flush(): void;
}

/** Writes the trace of a run as it is made, a line at a time. */
export class Tracer {
  /** How many steps have been traced, in all files. */
  steps = 0;
  private readonly json: JsonWriter | undefined;

  constructor(
    private readonly format: string,
    private readonly palette: Palette,
    private readonly sink: TraceSink,
  ) {
    this.json = format === "json" ? new JsonWriter((text) => sink.write(text)) : undefined;
    this.json?.open("{}");
    this.json?.add(1, "version");
    this.json?.open("[]", "files");
  }

  /** Begins the trace of a file, and gives the listener for its steps. */
  follow(source: Source): (record: StepRecord | Revision) => void {
    const { json, format, palette } = this;
    const name = visible(source.name);
    const isMarkdown = format === "markdown";
    let number = 0;
    if (json) {
      json.closeTo(IN_FILES);
      json.open("{}");
      json.add(source.name, "file");
      json.open("[]", "steps");
    } else this.lines([isMarkdown ? `# Trace of ${inlineCode(name)}` : palette.bold(`Trace of ${name}`), ""]);
    return (record) => {
      const step =
        "after" in record ? revisionStep(record) : traceStep(record, source, isMarkdown ? inlineCode : undefined);
      announce(`writing the trace of ${step.step}`);
      this.steps++;
      if (json) json.add(step);
      else this.lines(isMarkdown ? asMarkdown(step, ++number) : asText(step, ++number, palette));
    };
  }

  finish(): void {
    this.json?.closeTo(0);
    this.sink.flush();
  }

  private lines(lines: Iterable<string>): void {
    try {
      for (const line of lines) this.sink.write(`${line}\n`);
    } finally {
      this.sink.flush();
    }
  }
}
