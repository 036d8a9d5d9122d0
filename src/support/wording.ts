import { distance } from "fastest-levenshtein";
import { least } from "./collections";

/** A whole number with thousands separated, whatever the locale. */
export function figure(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b and c`, or `a, b and 7 more`. */
export function listOf(items: readonly string[], most = 6, joiner = "and"): string {
  const shown = items.length > most ? [...items.slice(0, most), `${figure(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${joiner} ${shown.at(-1)}`;
}

export function shorten(text: string, most = 60): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

function typoDistance(a: string, b: string): number {
  const edits = distance(a, b);
  const swapped = edits === 2 && a.length === b.length && [...a].sort().join() === [...b].sort().join();
  return swapped ? 1 : edits;
}

/** The candidate that a word is most likely a slip for, ignoring case. */
export function nearest(word: string, candidates: Iterable<string>, most = 1 + (word.length >> 2)): string | undefined {
  const lower = word.toLowerCase();
  const score = (name: string) =>
    Math.abs(name.length - word.length) > most ? Infinity : typoDistance(lower, name.toLowerCase());
  const best = least(candidates, score);
  return best !== undefined && score(best) <= most ? best : undefined;
}

/** The help line for a name that is not one of the known ones. */
export function didYouMean(word: string, known: readonly string[]): string {
  const guess = nearest(word, known) ?? known.find((name) => word && (name.startsWith(word) || word.startsWith(name)));
  return guess ? `did you mean ${guess}?` : `choose from ${listOf(known, 24, "or")}`;
}

/** Words as lines of at most a width, or one empty line if there are none. */
export function wrapped(words: readonly string[], width: number): string[] {
  const rows = [""];
  for (const word of words) {
    const last = rows[rows.length - 1];
    if (last && last.length + 1 + word.length > width) rows.push(word);
    else rows[rows.length - 1] = last ? `${last} ${word}` : word;
  }
  return rows;
}

export function shellWord(text: string): string {
  if (/^[\w.,:/=-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) || !text.includes("'") ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
