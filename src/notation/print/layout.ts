import { pushAll } from "../../grammar/collections";
import { UNPRINTABLE } from "../../grammar/escapes";
import { type Alternative, type Comment, type Document, type Leaf, leaf, type Rule } from "../document";
import { commentBlock, commentLines, markOf } from "./comments";
import { wordsOf } from "./expression";
import { around, type Style } from "./style";

const WIDTH = 100;
/** Longer heads take no part in lining up the signs. */
const LONGEST_ALIGNED = 24;
/** Up to this many alternatives that do not fit on one line get a line each; more, if short, fill their lines. */
const FEW = 8;

/** Fills lines with words. Lines after the first begin with `indent`. */
function fill(lines: string[], opening: string, words: readonly string[], indent: string): void {
  let line = opening;
  words.forEach((word, at) => {
    if (at > 0 && line.length + 1 + word.length > WIDTH) {
      lines.push(line);
      line = indent + word;
    } else line += (at > 0 ? " " : "") + word;
  });
  lines.push(line);
}

/** The width to pad each head to: that of the longest in its paragraph. */
function alignment(rules: readonly Rule[], heads: readonly string[]): number[] {
  const widths: number[] = [];
  let widest = 0;
  rules.forEach((_, at) => {
    if (heads[at].length <= LONGEST_ALIGNED) widest = Math.max(widest, heads[at].length);
    if (at + 1 < rules.length && !rules[at + 1].blankBefore) return;
    while (widths.length <= at) widths.push(widest);
    widest = 0;
  });
  return widths;
}

export function layOut(document: Document, style: Style): string {
  const spell = style.speller(document);
  const asWritten = (symbol: Leaf) =>
    symbol.written && !UNPRINTABLE.test(symbol.written) ? symbol.written : spell(symbol);
  const words = wordsOf(style, style.keepsSpelling ? asWritten : spell);
  const bar = style.bar ?? "|";
  const lines = commentBlock(document.header, style);
  const opening = style.opening?.(document) ?? [];
  if (opening.length > 0) pushAll(lines, [...opening, ""]);

  /** At most one comment follows an alternative. Any others go above it. */
  function remarksOf({ comments = [] }: Alternative): { above: Comment[]; after: string } {
    const last = comments.at(-1);
    const [text, more] = last && !last.ownLine ? commentLines(last, style) : [];
    const trails =
      last && text && !more && !text.includes("\n") && (style.canTrail?.(last, markOf(last, style)) ?? true);
    return trails ? { above: comments.slice(0, -1), after: ` ${text}` } : { above: [...comments], after: "" };
  }

  function addRule({ alternatives }: Rule, head: string, lead: string): void {
    const bodies = alternatives.length > 0 ? alternatives.map(words) : [[style.nothing(head)]];
    bodies.push(around("", bodies.pop() ?? [], style.terminator ?? ""));
    const remarks = alternatives.some(({ comments }) => comments) ? alternatives.map(remarksOf) : undefined;
    const texts = bodies.map((body) => (body[0][0] === " " ? body.join(" ").trimStart() : body.join(" ")));
    pushAll(lines, commentBlock(remarks?.[0].above ?? [], style));
    const isPlain = !remarks?.some(
      ({ above, after }, at) => (at > 0 && above.length > 0) || (after && at < remarks.length - 1),
    );
    const after = remarks?.at(-1)?.after ?? "";
    const whole =
      texts.length <= WIDTH
        ? lead +
          texts
            .flatMap((text, at) => (at > 0 ? [bar, text] : text))
            .filter(Boolean)
            .join(" ")
        : undefined;
    if (isPlain && whole !== undefined && whole.length <= WIDTH) {
      lines.push(whole + after);
      return;
    }
    const margin = " ".repeat(lead.length > LONGEST_ALIGNED + 8 ? 6 : Math.max(lead.length, 3));
    const barred = style.lineBound ? margin : `${margin.slice(2)}${bar} `;
    const joint = style.lineBound ? ` ${bar}` : "";
    if (isPlain && texts.length > FEW && texts.every((text) => text.length <= 24)) {
      const parts = texts.map((text, at) =>
        style.lineBound ? text + (at < texts.length - 1 ? joint : "") : (at > 0 ? `${bar} ` : "") + text,
      );
      fill(lines, lead, parts, style.lineBound ? margin : margin.slice(2));
      lines[lines.length - 1] += after;
      return;
    }
    bodies.forEach((body, at) => {
      if (at > 0 && remarks) pushAll(lines, commentBlock(remarks[at].above, style, margin.slice(2)));
      const start = at === 0 ? lead : barred;
      if (style.lineBound || start.length + texts[at].length <= WIDTH) lines.push((start + texts[at]).trimEnd());
      else fill(lines, start, body, `${margin}  `);
      lines[lines.length - 1] += (at < bodies.length - 1 ? joint : "") + (remarks?.[at].after ?? "");
    });
  }

  const heads = document.rules.map((rule) => spell(leaf("nonterminal", rule.name, rule)));
  const widths = alignment(document.rules, heads);
  document.rules.forEach((rule, at) => {
    if (rule.blankBefore && lines.length > 0 && lines.at(-1) !== "") lines.push("");
    pushAll(lines, commentBlock(rule.comments, style));
    const lead = style.sign.startsWith(" ")
      ? heads[at].padEnd(widths[at]) + style.sign
      : (heads[at] + style.sign).padEnd(widths[at] + style.sign.length);
    addRule(rule, heads[at], `${lead} `);
  });
  if (document.footer.length > 0) pushAll(lines, ["", ...commentBlock(document.footer, style)]);
  while (lines.at(-1) === "") lines.pop();
  return `${lines.join("\n")}\n`;
}
