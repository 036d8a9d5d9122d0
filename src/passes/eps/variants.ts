import type { Body } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";

type IsOptional = (symbol: Sym) => boolean;

/**
 * The number of distinct bodies left by dropping any of the optional symbols, counted without listing them.
 * An optional symbol doubles the count, less the variants that its last occurrence in the same run already gave.
 */
export function countVariants(body: Body, isOptional: IsOptional, cap: number): number {
  const before = new Map<Sym, number>();
  let count = 1;
  for (const symbol of body) {
    if (count > cap) break;
    if (isOptional(symbol)) {
      const repeated = before.get(symbol) ?? 0;
      before.set(symbol, count);
      count = 2 * count - repeated;
    } else if (before.size > 0) before.clear();
  }
  return count;
}

/** Those bodies, each once, the longest first. A symbol is kept only at its first chance, which rules out repeats. */
export function variants(body: Body, isOptional: IsOptional): Body[] {
  if (!body.some(isOptional)) return [body];
  let drafts: { kept: Sym[]; skipped: Sym[] }[] = [{ kept: [], skipped: [] }];
  for (const symbol of body) {
    const next: typeof drafts = [];
    for (const draft of drafts) {
      if (draft.skipped.includes(symbol)) next.push(draft);
      else if (isOptional(symbol)) {
        next.push({ kept: [...draft.kept, symbol], skipped: [] }, draft);
        draft.skipped.push(symbol);
      } else {
        draft.kept.push(symbol);
        draft.skipped.length = 0;
        next.push(draft);
      }
    }
    drafts = next;
  }
  return drafts.map(({ kept }) => kept).sort((a, b) => b.length - a.length);
}

/** The sum, over the ways to leave symbols out of a body so that a variant is left, of the product of their weights. */
export function variantWeight(body: Body, variant: Body, emptyWeight: (symbol: Sym) => number): number {
  const gone = body.length - variant.length;
  // By the number of symbols left out so far.
  const ways = new Float64Array(gone + 1);
  ways[0] = 1;
  body.forEach((symbol, at) => {
    for (let out = Math.min(gone, at + 1); out >= Math.max(0, at - variant.length); out--)
      ways[out] = (symbol === variant[at - out] ? ways[out] : 0) + (out > 0 ? ways[out - 1] * emptyWeight(symbol) : 0);
  });
  return ways[gone];
}
