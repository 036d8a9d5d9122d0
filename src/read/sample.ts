import type { Span } from "../support/source";
import { codeOf, headsIn, signAfterLabels, usualSign } from "../syntax/heads";
import type { Sample } from "../syntax/notation";

const SAMPLE = 30_000;

/** The comments that settle a file's notation and its start. */
const PRAGMA = /^\W{0,12}gramnorm-(notation|start)[ \t]+(.*?)[ \t]*(?:\*[/)]|-->)?$/dgm;

/** One counts only before the first rule, where a long header may come first. */
export function pragmaOf(text: string, key: "notation" | "start"): (Span & { readonly text: string }) | undefined {
  const found = text.includes("gramnorm-")
    ? [...text.slice(0, SAMPLE).matchAll(PRAGMA)].find(([, name]) => name === key)
    : undefined;
  const [start, end] = found?.indices?.[2] ?? [0, 0];
  return found && (start < 200 || headsIn(codeOf(text.slice(0, start))).every(({ sign }) => sign.length === 1))
    ? { text: found[2], start, end }
    : undefined;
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
