import {
  type Alternative,
  type Comment,
  type Document,
  type Leaf,
  leaf,
  nameOfLeaf,
  type Rule,
} from "../document/document";
import { cached, pushAll, sum } from "../support/collections";
import { UNPRINTABLE } from "../support/escapes";
import { joinText } from "../support/memory";
import { NOWHERE } from "../support/source";
import { commentBlock, commentLines, markOf } from "./comments";
import { wordsOf } from "./expression";
import { around, type Style } from "./style";
import { spellWeight } from "./weights";

const WIDTH = 100;
/** Longer heads take no part in lining up the signs. */
const LONGEST_ALIGNED = 24;
/** Up to this many alternatives that do not fit on one line get a line each; more, if short, fill their lines. */
const FEW = 8;

/** Words on as few lines as the width allows, from a column on. Lines after the first begin with `indent`. */
function fill(column: number, words: readonly string[], indent: string, text = words.join(" ")): string {
  let filled = "";
  let from = 0;
  for (let at = 1, start = words[0].length + 1, room = WIDTH - column; at < words.length; at++) {
    if (start + words[at].length - from > room) {
      filled += `${text.slice(from, start - 1)}\n${indent}`;
      from = start;
      room = WIDTH - indent.length;
    }
    start += words[at].length + 1;
  }
  return filled + text.slice(from);
}

/** An empty alternative that has no mark takes no space of its own. */
function onOneLine(texts: readonly string[], bar: string): string {
  if (!texts.includes("")) return texts.join(` ${bar} `);
  return texts
    .flatMap((text, at) => (at > 0 ? [bar, text] : text))
    .filter(Boolean)
    .join(" ");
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

/** Lays out the rules of a document, one at a time. */
export function ruleLayout(document: Document, style: Style) {
  const [own, { spellings: verbatim }] = [style.speller(document), document];
  const spell =
    verbatim && style.keepsSpelling
      ? (symbol: Leaf) => (symbol.type !== "nonterminal" && verbatim.get(nameOfLeaf(symbol))) || own(symbol)
      : own;
  const asWritten = (symbol: Leaf) =>
    symbol.written && !UNPRINTABLE.test(symbol.written) ? symbol.written : spell(symbol);
  const spellings = new Map<Leaf, string>();
  // Where the document lists its symbols, each is one object that all its uses share.
  const once = (symbol: Leaf) => spellings.get(symbol) ?? cached(spellings, symbol, spell);
  const symbols = wordsOf(style, document.symbols ? once : style.keepsSpelling ? asWritten : spell);
  const { action } = style;
  const opened = (each: Alternative) => (each.opening ? [each.opening, ...symbols(each)] : symbols(each));
  const unweighted = action ? (each: Alternative) => [...opened(each).filter(Boolean), action] : opened;
  const form = document.isWeighted && (style.weightForm ?? document.weightForm?.replace("option", "[]") ?? "[]");
  // A weight stays on the line of the last symbol.
  const weighted = (each: Alternative) => {
    const all = unweighted(each);
    return all.with(-1, `${all[all.length - 1]} ${spellWeight(each, form === "()" ? form : "[]")}`.trimStart());
  };
  const words = form && form !== "before" ? weighted : unweighted;
  const spelled = new Map<Alternative, string>();
  const joined = (each: Alternative) => joinText(words(each), " ");
  const textOf = (each: Alternative) => spelled.get(each) ?? cached(spelled, each, joined);
  /** Passes copy one body into many rules, most of which break it at the same places. */
  const filled = new Map<Alternative, { column: number; indent: number; text: string }>();
  function wrapped(each: Alternative, column: number, indent: string): string {
    const known = filled.get(each);
    if (known?.column === column && known.indent === indent.length) return known.text;
    const text = fill(column, words(each), indent, textOf(each));
    filled.set(each, { column, indent: indent.length, text });
    return text;
  }
  const bar = style.bar ?? "|";

  /** At most one comment follows an alternative. Any others go above it. */
  function remarksOf({ comments = [] }: Alternative): { above: Comment[]; after: string } {
    const last = comments.at(-1);
    const [text, more] = last && !last.ownLine ? commentLines(last, style) : [];
    const trails =
      last && text && !more && !text.includes("\n") && (style.canTrail?.(last, markOf(last, style)) ?? true);
    return trails ? { above: comments.slice(0, -1), after: ` ${text}` } : { above: [...comments], after: "" };
  }

  function addRule(rule: Rule, head: string, lead: string, lines: string[]): void {
    const { alternatives } = rule;
    const ending = style.terminator ?? "";
    const last = Math.max(0, alternatives.length - 1);
    const texts = alternatives.length > 0 ? alternatives.map(textOf) : [style.nothing(head)];
    for (const [at, each] of style.afterBody ? alternatives.entries() : [])
      texts[at] = [texts[at], style.afterBody?.(rule, each)].filter(Boolean).join(" ");
    texts[last] = texts[last] ? texts[last] + ending : ending.trimStart();
    const remarks = alternatives.some(({ comments }) => comments) ? alternatives.map(remarksOf) : undefined;
    if (remarks) pushAll(lines, commentBlock(remarks[0].above, style));
    const isPlain = !remarks?.some(
      ({ above, after }, at) => (at > 0 && above.length > 0) || (after && at < remarks.length - 1),
    );
    const after = remarks?.at(-1)?.after ?? "";
    const mayFit = texts.length <= WIDTH && sum(texts, ({ length }) => length) <= WIDTH;
    const whole = mayFit ? lead + onOneLine(texts, bar) : undefined;
    if (form === "before" && alternatives.length > 0) {
      alternatives.forEach((each, at) => {
        const line = `${spellWeight(each, form)} ${head}${style.sign} ${textOf(each)}${ending}`.trimEnd();
        pushAll(lines, [
          ...commentBlock(at > 0 ? (remarks?.[at].above ?? []) : [], style),
          line + (remarks?.[at].after ?? ""),
        ]);
      });
      return;
    }
    if (isPlain && whole !== undefined && whole.length <= WIDTH) {
      lines.push((whole + after).trimEnd());
      return;
    }
    if (style.repeatsHead && !remarks && !texts.includes("")) {
      lines.push(lead + joinText(texts, `\n${lead}`));
      return;
    }
    if (style.repeatsHead) {
      for (const [at, text] of texts.entries())
        pushAll(lines, [...commentBlock(at > 0 ? (remarks?.[at].above ?? []) : [], style), (lead + text).trimEnd()]);
      return;
    }
    const margin = " ".repeat(lead.length > LONGEST_ALIGNED + 8 ? 6 : Math.max(lead.length, 3));
    const barred = style.lineBound ? margin : `${margin.slice(2)}${bar} `;
    const indent = `${margin}  `;
    const joint = style.lineBound ? ` ${bar}` : "";
    if (isPlain && texts.length > FEW && texts.every((text) => text.length <= 24)) {
      const parts = texts.map((text, at) =>
        style.lineBound ? text + (at < texts.length - 1 ? joint : "") : (at > 0 ? `${bar} ` : "") + text,
      );
      lines.push(lead + fill(lead.length, parts, style.lineBound ? margin : margin.slice(2)) + after);
      return;
    }
    const mayWrap = !style.lineBound && !style.keepsBodiesWhole && !document.isWeighted && alternatives.length > 0;
    for (let at = 0, column = lead.length; mayWrap && at <= last; at++, column = barred.length) {
      if (column + texts[at].length <= WIDTH) continue;
      const end = at === last ? ending : "";
      texts[at] =
        end || style.afterBody
          ? fill(column, around("", words(alternatives[at]), end), indent, texts[at])
          : wrapped(alternatives[at], column, indent);
    }
    if (!remarks && !texts.includes("")) {
      lines.push(lead + joinText(texts, `${joint}\n${barred}`));
      return;
    }
    texts.forEach((text, at) => {
      if (at > 0 && remarks) pushAll(lines, commentBlock(remarks[at].above, style, margin.slice(2)));
      lines.push(
        ((at === 0 ? lead : barred) + text).trimEnd() + (at < last ? joint : "") + (remarks?.[at].after ?? ""),
      );
    });
  }

  const spellName = (name: string) => spell(leaf("nonterminal", name, NOWHERE));
  const headOf = style.head ?? (({ name }: Rule) => spellName(name));
  const widths = alignment(document.rules, document.rules.map(headOf));
  function ruleLines(rule: Rule, width: number, lines: string[] = []): string[] {
    const head = headOf(rule);
    pushAll(lines, commentBlock(rule.comments, style));
    const lead = style.sign.startsWith(" ")
      ? head.padEnd(width) + style.sign
      : (head + style.sign).padEnd(width + style.sign.length);
    addRule(rule, head, `${lead} `, lines);
    return lines;
  }
  return { ruleLines, spellName, widths };
}

export function layOut(document: Document, style: Style): string {
  const { ruleLines, widths } = ruleLayout(document, style);
  const lines = commentBlock(document.header, style);
  const opening = style.opening?.(document) ?? [];
  if (opening.length > 0) pushAll(lines, [...opening, ""]);
  document.rules.forEach((rule, at) => {
    if (rule.blankBefore && lines.length > 0 && lines.at(-1) !== "") lines.push("");
    ruleLines(rule, widths[at], lines);
  });
  const closing = style.closing?.(document) ?? [];
  if (closing.length > 0) pushAll(lines, ["", ...closing]);
  if (document.footer.length > 0) pushAll(lines, ["", ...commentBlock(document.footer, style)]);
  while (lines.at(-1) === "") lines.pop();
  lines.push("");
  return joinText(lines, "\n");
}
