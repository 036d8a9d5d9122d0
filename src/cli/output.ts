/** Where the grammar that `normalize` or `fmt` prints goes, and when writing over a file is refused. */

import { parse } from "node:path";
import { type Command, Option } from "commander";
import type { Document, Warning } from "../document/document";
import { NOTATIONS } from "../notations/table";
import { checkHoldsWeights } from "../print/weights";
import { encode } from "../read/encoding";
import type { Edited } from "../read/in-place";
import type { Reading } from "../read/read";
import { changesStyle, write } from "../read/reprint";
import { announce } from "../support/activity";
import { Refusal } from "../support/diagnostic";
import { visible } from "../support/escapes";
import { listOf } from "../support/wording";
import type { Printed } from "../syntax/notation";
import { isSameFile, writeFile } from "./files";
import { type CommonOptions, notationOption, separatorOption } from "./options";
import type { Session } from "./session";

export interface OutputOptions extends CommonOptions {
  readonly to?: string;
  readonly separator?: string;
  readonly output?: string;
  readonly write?: boolean;
  readonly check?: boolean;
  readonly diff?: boolean;
}

export function addOutputOptions(command: Command, changes: string): Command {
  const targets = [...NOTATIONS.map(({ name }) => name), "html"];
  return command
    .optionsGroup("Output:")
    .addOption(notationOption("--to <notation>", "the notation to print, if not the input's", targets))
    .addOption(separatorOption())
    .option("-o, --output <file>", "write to a file")
    .addOption(new Option("-w, --write", "write over each input file").conflicts(["output", "check", "diff"]))
    .addOption(new Option("--check", `print nothing, and exit 1 if ${changes} would change`).conflicts("output"))
    .option("--diff", `print the changes to ${changes} in place of the grammar`);
}

export function checkDestination(files: readonly string[], { output, write, diff }: OutputOptions): void {
  if (output !== undefined && files.length > 1) {
    throw new Refusal({ message: "-o takes one input file", help: "use --write to rewrite several" });
  }
  if (write && (files.length === 0 || files.includes("-"))) {
    throw new Refusal({ message: "--write needs a file, not standard input", help: "use -o FILE" });
  }
  if (diff && output !== undefined && isSameFile(files[0] ?? "", output)) {
    throw new Refusal({ message: "the diff would replace the grammar", help: "give -o another file" });
  }
}

export function isOwnNotation({ document }: Reading, { to, separator }: OutputOptions): boolean {
  return separator === undefined && (to === undefined || (to === document.notation && !changesStyle(document, to)));
}

/** Whether what is printed describes characters, so that the tokens must be spelled. */
export function printsText({ to, separator }: OutputOptions): boolean {
  return separator !== undefined || NOTATIONS.some(({ name, chars }) => name === to && chars);
}

export function overwrites(file: string, { write, output }: OutputOptions): boolean {
  return write === true || (output !== undefined && isSameFile(file, output));
}

export async function render(document: Document, options: OutputOptions): Promise<Printed> {
  announce("printing");
  const title = options.output && options.output !== "-" ? parse(options.output).name : undefined;
  if (options.to !== "html") return write({ ...document, title }, options.to, options);
  checkHoldsWeights(document, "html");
  return (await import("../notations/html/print")).printHtml(document, options);
}

export async function emit(session: Session, text: string, { output }: OutputOptions): Promise<void> {
  if (output === undefined || output === "-" || output === "/dev/stdout") session.out(text);
  else await writeFile(output, text);
}

/** An exception that is no set of characters survives only where it is printed as written. */
export function lostExceptions({ document }: Reading): Warning[] {
  const span = document.exceptions.find(({ value }) => value?.type === "external");
  return span ? [{ message: "", span, lost: "what the exceptions say" }] : [];
}

/** Writes edits over a file, in its own encoding. */
export async function writeEdits(
  session: Session,
  file: string,
  { document, storage }: Reading,
  { edits, text, deleted, warnings }: Edited,
): Promise<void> {
  const { source } = document;
  session.warn(warnings, source);
  const bytes = encode(edits, storage);
  if (!bytes) {
    const message = `not written, since ${storage.encoding} cannot hold every character of the result`;
    throw new Refusal({ message, help: "write the result to another file with -o, which uses UTF-8" }, source);
  }
  if (text !== source.text) await writeFile(file, bytes);
  if (deleted.length > 0) session.say(`${visible(source.name)}: deleted ${visible(listOf(deleted, Infinity))}`);
}

export function refuseLosses({ document }: Reading, warnings: readonly Warning[]): void {
  const losses = warnings.filter(({ lost }) => lost);
  if (losses.length === 0) return;
  const message = `not written, since the file would lose ${listOf([...new Set(losses.map(({ lost }) => lost ?? ""))])}`;
  const help = losses[0].check ? losses[0].help : "write the result to another file with -o";
  throw new Refusal({ message, span: losses[0].span, help }, document.source);
}

/** Whether a file holds more than printing its grammar would give back. */
export function holdsMore({ document, isExcerpt, warnings }: Reading): boolean {
  return isExcerpt || document.lexer !== undefined || warnings.some(({ lost }) => lost);
}

/** Prints a result, or writes it as the whole of a file. `losses` are any that the reading and the printing do not tell of. */
export async function deliver(
  session: Session,
  { file, reading, several }: { file: string; reading: Reading; several: boolean },
  { text, warnings, comment, lost }: Printed,
  losses: readonly Warning[],
  options: OutputOptions,
): Promise<void> {
  const { source } = reading.document;
  session.warn(warnings, source);
  if (!overwrites(file, options))
    return emit(session, several && comment ? `${comment(`==> ${visible(file)} <==`)}\n${text}\n` : text, options);
  const around = reading.isExcerpt ? "the text round the grammar" : undefined;
  refuseLosses(reading, [...reading.warnings, ...warnings, ...losses, { message: "", lost: lost ?? around }]);
  if (text === source.text) return;
  (await import("../read/refusals")).checkDoubtsStay(reading, text);
  return writeEdits(session, file, reading, {
    edits: [{ start: 0, end: source.text.length, text }],
    text,
    deleted: [],
    warnings: [],
  });
}
