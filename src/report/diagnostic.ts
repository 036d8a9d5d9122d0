import type { Diagnostic } from "../support/diagnostic";
import { visible } from "../support/escapes";
import type { Source, Span } from "../support/source";
import { shorten } from "../support/wording";
import type { Palette } from "./palette";
import { lines, widthOf } from "./table";

/** How much of a long line is shown on each side of the place. */
const CONTEXT = 70;
const LONGEST_MESSAGE = 600;

export function placeOf(source: Source | undefined, span: Span | undefined): string {
  if (!source) return "gramnorm";
  if (!span) return visible(source.name);
  const { line, column } = source.position(span.start);
  return `${visible(source.name)}:${line}:${column}`;
}

function excerpt(source: Source, span: Span, paint: (text: string) => string, palette: Palette): string[] {
  const number = source.line(span.start);
  const line = source.lineSpan(number);
  const [from, to] = [Math.max(line.start, span.start - CONTEXT), Math.min(line.end, span.start + CONTEXT)];
  const show = (start: number, end: number) => visible(source.text.slice(start, end).replaceAll("\t", "  "));
  const before = (from > line.start ? "…" : "") + show(from, span.start);
  const carets = "^".repeat(Math.max(1, widthOf(show(span.start, Math.min(span.end, to)))));
  return [
    `${palette.dim(`  ${number} |`)} ${before}${show(span.start, to)}${to < line.end ? "…" : ""}`.trimEnd(),
    `${palette.dim(`  ${" ".repeat(String(number).length)} |`)} ${" ".repeat(widthOf(before))}${paint(carets)}`,
  ];
}

/** `label` is `error`, `warning` or a lint check's code. */
export function diagnosticText(
  label: string,
  diagnostic: Diagnostic,
  source: Source | undefined,
  palette: Palette,
): string {
  const { message, span, notes = [], help } = diagnostic;
  const paint = label === "error" ? palette.bad : palette.warning;
  const safe = (text: string) => visible(shorten(text, LONGEST_MESSAGE));
  return lines([
    `${palette.bold(`${placeOf(source, span)}:`)} ${paint(`${label}:`)} ${safe(message)}`,
    ...(source && span ? excerpt(source, span, paint, palette) : []),
    ...notes.map(
      (note) =>
        `  ${palette.accent("note:")} ${safe(note.message)}${note.span && source ? ` (${placeOf(source, note.span)})` : ""}`,
    ),
    ...(help ? [`  ${palette.accent("help:")} ${safe(help)}`] : []),
  ]);
}
