import type { Span } from "../support/source";
import { codeOf, headsIn, signAfterLabels, usualSign } from "../syntax/heads";
import type { Sample } from "../syntax/notation";

const SAMPLE = 30_000;

/** The comments that settle a file's notation and its start, within its first lines. */
export const PRAGMA = /^\W{0,8}gramnorm-(notation|start)[ \t]+(.*?)[ \t]*(?:\*[/)]|-->)?$/gm;

export function pragmaOf(text: string, key: "notation" | "start"): (Span & { readonly text: string }) | undefined {
  const found = [...text.slice(0, 600).matchAll(PRAGMA)].find(([, name]) => name === key);
  return found && { text: found[2], start: found.index, end: found.index + found[0].length };
}

export function sampleOf(whole: string, fileName = ""): Sample {
  const text = whole.slice(0, 40 * SAMPLE);
  const opening = whole.length > SAMPLE ? whole.slice(0, whole.lastIndexOf("\n", SAMPLE) + 1 || SAMPLE) : whole;
  const first = codeOf(opening);
  const isHollow = first.trim().length < 1000 && text.length > SAMPLE;
  const code = isHollow ? codeOf(text).trim().slice(0, SAMPLE) : first;
  const heads = headsIn(code);
  const sign = signAfterLabels(code, heads) ?? usualSign(heads);
  const own = heads.filter((head) => head.sign === sign);
  const angled = own.filter((head) => head.angled).length * 2 > own.length;
  return { text, opening, code, heads, sign, angled, extension: /\.\w+$/.exec(fileName)?.[0].toLowerCase() ?? "" };
}
