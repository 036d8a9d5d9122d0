/** How two documents differ, alternative by alternative and with their operators, for a trace or a diff. */

import {
  type Alternative,
  bodyOf,
  type Document,
  isLeaf,
  type Leaf,
  nameOfLeaf,
  type Rule,
} from "../document/document";
import { lower } from "../document/lower";
import { classText } from "../grammar/charset";
import { spellName } from "../print/bare";
import { wordsOf } from "../print/expression";
import { suffixed } from "../print/style";
import { groupBy } from "../support/collections";
import { quote, visible } from "../support/escapes";
import type { Revision } from "../targets/reshape";
import type { Palette } from "./palette";
import { countsOf } from "./stats";
import { lines } from "./table";
import type { TraceStep } from "./trace";

/** Among operators every literal is quoted. */
function spell(symbol: Leaf): string {
  const name = nameOfLeaf(symbol);
  if (symbol.type === "literal") return quote(name) + (symbol.caseless && /[a-z]/i.test(name) ? "i" : "");
  return symbol.set ? classText(symbol.set) : visible(symbol.type === "external" ? `<${name}>` : spellName(name));
}

const words = wordsOf({ empty: "ε", support: { patterns: true }, repeat: suffixed({}) }, spell);
const textOf = (each: Alternative) => visible(words(each).join(" "));

interface Change {
  readonly kind: "added" | "removed";
  readonly rule: Rule;
  readonly alternative: Alternative;
}

/** One list for each rule that differs. */
export function changesOf(before: Document, after: Document): Change[][] {
  const [old, made] = [before, after].map(({ rules }) => new Map(rules.map((rule) => [rule.name, rule])));
  const only = (kind: Change["kind"], rule?: Rule, other?: Rule): Change[] => {
    const left = groupBy(other?.alternatives ?? [], bodyOf);
    return rule
      ? rule.alternatives.flatMap((alternative) =>
          left.get(bodyOf(alternative))?.pop() ? [] : { kind, rule, alternative },
        )
      : [];
  };
  return [...new Set([...old.keys(), ...made.keys()])]
    .filter((name) => old.get(name) !== made.get(name))
    .map((name) => [...only("removed", old.get(name), made.get(name)), ...only("added", made.get(name), old.get(name))])
    .filter(({ length }) => length > 0);
}

const lineOf = ({ rule, alternative }: Change) => `${visible(spellName(rule.name))} -> ${textOf(alternative)}`;

export function revisionDiff(changes: readonly Change[][], names: readonly [string, string], palette: Palette): string {
  if (changes.length === 0) return "";
  const line = (each: Change) =>
    each.kind === "added" ? palette.good(`+ ${lineOf(each)}`) : palette.bad(`- ${lineOf(each)}`);
  const heading = lines([`--- ${names[0]}`, `+++ ${names[1]}`].map((text) => palette.bold(visible(text))));
  return heading + changes.map((group) => lines(group.map(line))).join("\n");
}

export function revisionStep({ name, summary, before, after, reasons }: Revision): TraceStep {
  const left = new Set(after.rules.map((rule) => rule.name));
  const changes = changesOf(before, after)
    .flat()
    .map((change) => {
      const { kind, rule, alternative } = change;
      const body = alternative.items.map((item) =>
        isLeaf(item)
          ? { kind: item.type, name: nameOfLeaf(item) }
          : { kind: "expression", name: textOf({ ...alternative, items: [item] }) },
      );
      const usual = !left.has(rule.name)
        ? "its text now stands where it was used"
        : kind === "added"
          ? "the same words"
          : "rewritten";
      return {
        kind,
        production: { head: rule.name, body, text: lineOf(change), line: before.source.line(alternative.start) },
        reason: visible([...new Set(reasons.get(rule.name))].join("; ")) || usual,
      };
    });
  const text = after.rules.map((rule) => ({
    head: visible(spellName(rule.name)),
    bodies: rule.alternatives.map(textOf),
  }));
  return {
    pass: name,
    step: name,
    summary,
    sets: [],
    notes: [],
    changes,
    grammar: { start: text[0].head, ...countsOf(lower(after).grammar), text },
  };
}
