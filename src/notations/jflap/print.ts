import type { Alternative, Document, Leaf, Rule, Warning } from "../../document/document";
import { expand } from "../../document/expand";
import { droppedComments, withPlaceholders } from "../../print/productions";
import { rename } from "../../print/rename";
import { Refusal } from "../../support/diagnostic";
import { codePoint, quote, visible } from "../../support/escapes";
import type { Limits } from "../../support/limits";
import type { Span } from "../../support/source";
import { figure, shorten } from "../../support/wording";
import type { Pieces, Printed } from "../../syntax/notation";
import { isVariable } from "./scan";

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const OPENING = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>', "<structure>", "\t<type>grammar</type>"];
const ENTITIES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
]);
/** What XML 1.0 cannot hold even as a reference, such as U+0001. */
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const reference = (char: string) => `&#${codePoint(char)};`;
const escaped = (text: string) =>
  visible(
    text.replace(/[&<>]/g, (mark) => ENTITIES.get(mark) ?? mark),
    reference,
  );

/** A name keeps its letter if it is one. The others take their initial if it is free, and the start S before that. */
function lettersFor({ rules }: Document): Map<string, string> {
  const letters = new Map(rules.flatMap(({ name }) => (isVariable(name) ? [[name, name]] : [])));
  const free = new Set(LETTERS.filter((letter) => !letters.has(letter)));
  const give = (rule: Rule, wishes: readonly string[]) => {
    const letter = letters.has(rule.name) ? undefined : wishes.find((each) => free.delete(each));
    if (letter) letters.set(rule.name, letter);
  };
  give(rules[0], ["S"]);
  for (const rule of rules) give(rule, [rule.name[0].toUpperCase()]);
  for (const rule of rules) {
    give(rule, LETTERS);
    if (letters.has(rule.name)) continue;
    const message = `no letter is left for ${rule.name}: JFLAP has 26 variables, and this grammar needs ${figure(rules.length)}`;
    throw new Refusal({ message, span: rule, help: "make the grammar smaller, or print it in another notation" });
  }
  return letters;
}

function checkTerminal({ type, text }: Leaf, span: Span): void {
  const why =
    type === "external"
      ? "it has no external symbols"
      : /\p{Lu}/u.test(text)
        ? "it takes each capital letter for a variable"
        : NOT_IN_XML.test(text) && "XML cannot hold that character";
  if (!why) return;
  const message = `${quote(shorten(text, 40))} cannot be written for JFLAP: ${why}`;
  throw new Refusal({ message, span, help: "use a small letter, a digit or a mark in its place" });
}

export function jflapPieces(written: Document, limits: Limits): Pieces {
  const flat = expand(written, {}, limits);
  const warnings: Warning[] = [];
  const inCharacters = (each: Alternative): Alternative => ({
    ...each,
    items: (each.items as readonly Leaf[]).flatMap((item) => {
      if (item.type === "nonterminal") return item;
      // A symbol that has been through a pass has no place of its own.
      const span = item.end > 0 ? item : each;
      checkTerminal(item, span);
      const chars = [...item.text];
      if (chars.length > 1 && warnings.length === 0) {
        const message = `JFLAP's terminals are characters, so ${quote(shorten(item.text, 40))} becomes several`;
        warnings.push({ message, span, lost: "where each terminal ends" });
      }
      return chars.map((text) => ({ ...item, text }));
    }),
  });
  const rules = flat.rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(inCharacters) }));
  const letters = lettersFor(flat);
  const document = rename(withPlaceholders({ ...flat, rules }), { legalName: (name) => letters.get(name) ?? name });
  const rule = ({ name, alternatives }: Rule) =>
    alternatives
      .map(({ items }) => {
        const body = escaped((items as readonly Leaf[]).map(({ text }) => text).join(""));
        return `<production>\n\t<left>${name}</left>\n\t${body ? `<right>${body}</right>` : "<right/>"}\n</production>`;
      })
      .join("\n");
  warnings.push(...droppedComments(document, "JFLAP"));
  return { document, warnings, sign: "", rule, name: (name) => name, start: () => undefined };
}

export function printJflap(written: Document, limits: Limits): Printed {
  const { document, warnings, rule } = jflapPieces(written, limits);
  const { notation, preamble, postamble } = written;
  const [before, after] = notation === "jflap" && postamble ? [preamble, postamble] : [OPENING, ["</structure>"]];
  const productions = document.rules.map((each) => rule(each).replace(/^(?=.)/gm, "\t")).filter(Boolean);
  return { text: `${[...before, ...productions, ...after].join("\n")}\n`, warnings };
}
