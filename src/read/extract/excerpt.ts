import { reserveMemory } from "../../support/memory";
import type { Span } from "../../support/source";
import type { Token } from "../../syntax/token";

/** An offset for each, in an array that is copied as it grows. */
const BYTES_PER_CHARACTER = 24;

/** The part of a file that is a grammar, as a text of its own. */
export interface Excerpt {
  readonly text: string;
  /** What it was taken out of, for `analyze`. */
  readonly kind?: string;
  /** The notation that such an excerpt is in. */
  readonly notation?: string;
  /** The start and the terminals that the rest of the file declares. */
  readonly start?: Token;
  readonly tokens?: readonly string[];
  /** For each of its characters, the offset in the file. Absent where they are the same. */
  readonly origin?: readonly number[];
}

/** A text with all but some of its lines blanked, so that every offset stays as it is. */
export function onlyLines(lines: readonly string[], kept: (line: string, at: number) => string | undefined): string {
  return lines.map((line, at) => (kept(line, at) ?? "").padStart(line.length)).join("\n");
}

/** Replaces each match, and keeps track of where in the file each character came from. */
export function rewritten(excerpt: Excerpt, search: RegExp, replace: (found: RegExpExecArray) => string): Excerpt {
  const { text, origin } = excerpt;
  const [parts, offsets]: [string[], number[]] = [[], []];
  let done = 0;
  const put = (part: string, from: number, to: number) => {
    parts.push(part);
    for (let at = 0; at < part.length; at++) {
      const place = Math.min(from + at, Math.max(from, to - 1));
      offsets.push(origin?.[place] ?? place);
    }
  };
  for (const found of text.matchAll(search)) {
    if (parts.length === 0) reserveMemory(BYTES_PER_CHARACTER * text.length);
    put(text.slice(done, found.index), done, found.index);
    done = found.index + found[0].length;
    put(replace(found), found.index, done);
  }
  if (parts.length === 0) return excerpt;
  put(text.slice(done), done, text.length);
  return { ...excerpt, text: parts.join(""), origin: offsets };
}

/** A span of an excerpt as one of the file. */
export function inFile({ origin }: Excerpt, { start, end }: Span): Span {
  if (!origin) return { start, end };
  const at = (offset: number) => origin[Math.min(offset, origin.length - 1)] ?? 0;
  return { start: at(start), end: end > start ? at(end - 1) + 1 : at(start) };
}
