import { structuredPatch } from "diff";
import { visible, visibleCode } from "../support/escapes";
import type { Palette } from "./palette";
import { lines } from "./table";

/** The search for a shortest diff is quadratic in its length. Past this, every line is shown as replaced. */
const MOST_EDITS = 2000;

function replacement(before: string, after: string) {
  const side = (text: string, mark: string) =>
    text
      .replace(/\n$/, "")
      .split("\n")
      .map((line) => mark + line);
  const [removed, added] = [side(before, "-"), side(after, "+")];
  const unended = before.endsWith("\n") ? [] : ["\\ No newline at end of file"];
  return {
    oldStart: 1,
    oldLines: removed.length,
    newStart: 1,
    newLines: added.length,
    lines: [...removed, ...unended, ...added],
  };
}

/** A unified diff of two texts. */
export function textDiff(name: string, before: string, after: string, palette: Palette): string {
  if (before === after) return "";
  const patch = structuredPatch(name, name, before, after, "", "", { context: 3, maxEditLength: MOST_EDITS });
  const paint = (line: string) => {
    const safe = visibleCode(line);
    return line[0] === "-" ? palette.bad(safe) : line[0] === "+" ? palette.good(safe) : safe;
  };
  const hunks = (patch?.hunks ?? [replacement(before, after)]).flatMap((hunk) => [
    palette.accent(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    ...hunk.lines.map(paint),
  ]);
  return lines([palette.bold(`--- ${visible(name)}`), palette.bold(`+++ ${visible(name)}`), ...hunks]);
}
