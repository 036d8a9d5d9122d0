/** One page of railroad diagrams that needs no other file. */

import * as draw from "@prantlf/railroad-diagrams";
import {
  type Alternative,
  type Comment,
  type Document,
  type Expression,
  type Rule,
  walk,
} from "../../document/document";
import { references } from "../../document/references";
import { classText } from "../../grammar/charset";
import { FreshNames } from "../../grammar/names";
import { asciiName } from "../../print/names";
import { append } from "../../support/collections";
import { Refusal, within } from "../../support/diagnostic";
import { quote, visible } from "../../support/escapes";
import { type Limits, tokenBudget } from "../../support/limits";
import { joinText, reserveMemory } from "../../support/memory";
import { figure } from "../../support/wording";
import type { Printed } from "../../syntax/notation";

/** In pixels. A wider sequence goes on in a new row. */
const WIDEST = 820;
const MOST_SYMBOLS = 20_000;
/** A symbol takes about 600 bytes of the page. Against --max-size it counts as this many tokens. */
const TOKENS_PER_SYMBOL = 3;
/** While its rule is being drawn. */
const BYTES_PER_SYMBOL = 8000;

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; color: #1c2330; }
h1, h2 { overflow-wrap: anywhere; }
h2 { font: bold 1.1rem monospace; margin: 2rem 0 0; }
section:target h2 { background: #fff1b8; }
p { margin: 0.2rem 0; color: #566073; white-space: pre-wrap; }
nav a, p a { font-family: monospace; margin-right: 0.6rem; }
div { overflow-x: auto; }
svg path { stroke: #1c2330; stroke-width: 2; fill: none; }
svg rect { stroke: #1c2330; stroke-width: 2; fill: #eceff4; }
svg .terminal rect { fill: #dff5e1; }
svg rect.group-box { stroke: #8992a3; stroke-dasharray: 6 4; fill: none; }
svg text { font: 14px monospace; text-anchor: middle; white-space: pre; }
svg text.comment { font: italic 11px monospace; }
svg a text { fill: #0b50b8; text-decoration: underline; }
`;

const escaped = (text: string) => visible(text).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

function symbolsIn(rule: Rule): number {
  let count = rule.alternatives.length;
  walk(rule, (item) => (count += item.type === "choice" ? item.alternatives.length : 1));
  return count;
}

function checkSize(rules: readonly Rule[], limits: Limits): void {
  const spend = tokenBudget(limits);
  for (const rule of rules) {
    const count = symbolsIn(rule);
    if (count > MOST_SYMBOLS) {
      const message = `${rule.name} has more than ${figure(MOST_SYMBOLS)} symbols, which is too many to draw`;
      throw new Refusal({ message, span: rule, help: "draw the grammar as written, with gramnorm fmt --to html" });
    }
    spend(TOKENS_PER_SYMBOL * count, rule);
  }
}

function diagramOf(rule: Rule, anchors: ReadonlyMap<string, string>): string {
  function sequence({ items }: Alternative): draw.Part {
    const rows: draw.Part[][] = [[]];
    let width = 0;
    for (const part of items.map(expression)) {
      width += part.width + 20;
      if (width > WIDEST && rows[rows.length - 1].length > 0) {
        rows.push([]);
        width = part.width;
      }
      rows[rows.length - 1].push(part);
    }
    const lines = rows.map((row) => (row.length > 0 ? new draw.Sequence(...row) : new draw.Skip()));
    return lines.length > 1 ? new draw.Stack(...lines) : lines[0];
  }

  function choice(alternatives: readonly Alternative[]): draw.Part {
    if (alternatives.length === 0) return new draw.Comment("derives nothing");
    return alternatives.length === 1 ? sequence(alternatives[0]) : new draw.Choice(0, ...alternatives.map(sequence));
  }

  function expression(item: Expression): draw.Part {
    switch (item.type) {
      case "choice":
        return choice(item.alternatives);
      case "except":
        return new draw.Sequence(expression(item.item), new draw.Group(expression(item.taken), "which is not"));
      case "repeat": {
        const { min, max } = item;
        const count = max === Infinity ? `${min} or more` : min === max ? `${min}` : `${min} to ${max}`;
        const label = min > 1 || max < Infinity ? new draw.Comment(`${count} times`) : undefined;
        const part = max > 1 ? new draw.OneOrMore(expression(item.item), label) : expression(item.item);
        return max === 0 ? new draw.Skip() : min === 0 ? new draw.Optional(part) : part;
      }
      case "nonterminal":
        return new draw.NonTerminal(visible(item.text), { href: `#${anchors.get(item.text)}` });
      case "external":
        return new draw.NonTerminal(visible(item.text));
      default:
        return new draw.Terminal(
          item.set ? classText(item.set) : quote(item.text) + (item.caseless ? " (any case)" : ""),
        );
    }
  }

  reserveMemory(BYTES_PER_SYMBOL * symbolsIn(rule));
  return new draw.Diagram(choice(rule.alternatives))
    .toString()
    .replaceAll(" xlink:href=", " href=")
    .replaceAll("\n", "");
}

export function printHtml({ rules, source, header }: Document, limits: Limits = {}): Printed {
  within(source, () => checkSize(rules, limits));
  const fresh = new FreshNames(() => false);
  const anchors = new Map(rules.map(({ name }) => [name, fresh.named(asciiName(name, "-"))]));
  const link = (name: string) => `<a href="#${anchors.get(name)}">${escaped(name)}</a>`;
  const remarks = (comments: readonly Comment[]) => {
    const lines = comments.flatMap(({ text }) => text.trim().split("\n"));
    return lines.length > 0
      ? [`<p>${lines.map((line) => escaped(line.replaceAll("\t", " ").trim())).join("\n")}</p>`]
      : [];
  };
  const users = new Map<string, string[]>();
  for (const { rule, uses } of references(rules))
    for (const used of new Set(uses)) append(users, used.rule.name, link(rule.name));
  const sections = rules.flatMap((rule) => [
    `<section id="${anchors.get(rule.name)}">`,
    `<h2>${escaped(rule.name)}</h2>`,
    ...remarks([...rule.comments, ...rule.alternatives.flatMap((each) => each.comments ?? [])]),
    `<div>${diagramOf(rule, anchors)}</div>`,
    ...(users.has(rule.name) ? [`<p>Used by ${users.get(rule.name)?.join(" ")}</p>`] : []),
    "</section>",
  ]);
  const title = escaped(source.name.replace(/.*[/\\]/, ""));
  const page = [
    "<!doctype html>",
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    `<h1>${title}</h1>`,
    ...remarks(header),
    `<nav><details${rules.length > 60 ? "" : " open"}><summary>Rules</summary>${rules.map(({ name }) => link(name)).join("\n")}</details></nav>`,
    ...sections,
    "</html>",
  ];
  return { text: joinText([...page, ""], "\n"), warnings: [], lost: "its rules to a page of diagrams" };
}
