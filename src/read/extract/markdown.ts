/** The grammar in a Markdown file: the code blocks that hold rules, or failing those, the lines of rules. */

import { sum } from "../../support/collections";
import { reserveMemory } from "../../support/memory";
import { lineCount } from "../../support/source";
import { type Block, blocksOf, GRAMMAR, grammarBlocks, isListing, isWeak } from "./blocks";
import type { Excerpt } from "./excerpt";
import { onlyLines, rewritten } from "./excerpt";
import { asListing, ruleLines } from "./running-text";

/** The most that the parser takes for a line, which is an item of a list. */
const BYTES_PER_LINE = 1200;

/** The backslash that a formatter of prose leaves in `item\*` and `my\_name`. */
const NEEDLESS_ESCAPE = /(?<=\w\w|[)>]|\w\])\\(?=\*(?:[ ;)]|$))|(?<=[A-Za-z])\\(?=_[A-Za-z])|(?<= ')\\(?=\*' )/gm;

export function fromMarkdown(text: string): Excerpt {
  reserveMemory(BYTES_PER_LINE * lineCount(text));
  const lines = text.split("\n");
  const blocks = blocksOf(text);
  const linesOf = (some: readonly Block[]) =>
    new Map(some.flatMap(({ first, lines }) => lines.map((line, at) => [first + at, line] as const)));
  const signed = grammarBlocks(blocks);
  const kept = signed.length > 0 ? signed : blocks.filter(isListing);
  const fenced = new Set(
    linesOf(blocks.filter(({ first }) => /^[\s>]*(?:```|~~~)/.test(lines[first - 1] ?? ""))).keys(),
  );
  const loose = ruleLines(lines, fenced);
  const isGlossary = isWeak(loose.sign ?? "") && kept.some(({ language }) => GRAMMAR.test(language));
  if (!isGlossary && loose.count > sum(kept, ({ heads }) => heads.length))
    return { ...loose.excerpt, kind: "Markdown" };
  const listed = kept.length === 0 && asListing(lines);
  if (listed) return { text: listed, kind: "Markdown" };
  const inBlocks = linesOf(kept);
  // The parser may have made spaces of a tab, so a line is cut from the file's own text.
  const own = (line: string, at: number) =>
    inBlocks.has(at)
      ? line.replace(/^(?:[ \t]*>)+/, (marks) => (inBlocks.get(at)?.trimStart().startsWith(">") ? marks : ""))
      : undefined;
  const code = { text: onlyLines(lines, own).replace(/```(?=[ \t]*$)|^```(?=.*```[ \t]*$)/gm, "   ") };
  return { ...rewritten(code, NEEDLESS_ESCAPE, () => ""), kind: "Markdown" };
}
