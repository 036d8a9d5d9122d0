/** The reading under `--precedence`. */

import type { Document, Warning } from "../document/document";
import { layered } from "../document/precedence";
import type { Precedence } from "../document/precedence/declared";
import type { Limits } from "../support/limits";
import type { Span } from "../support/source";
import { type Excerpt, inFile } from "./extract/excerpt";

export function withLayers(
  document: Document,
  warnings: readonly Warning[],
  { levels, marks, from }: Precedence,
  excerpt: Excerpt,
  limits: Limits,
) {
  const placed = <T extends Span>(each: T): T => ({ ...each, ...inFile(excerpt, each) });
  const declared = {
    from,
    levels: levels.map((each) => ({ ...each, symbols: each.symbols.map(placed) })),
    marks: marks.map((each) => ({
      ...placed(each),
      anchor: each.anchor < 0 ? each.anchor : inFile(excerpt, { start: each.anchor, end: each.anchor + 1 }).start,
    })),
  };
  const result = layered(document, declared, limits);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
