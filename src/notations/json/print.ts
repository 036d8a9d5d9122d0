import type { Alternative, Rule } from "../../document/document";
import { type Document, type Leaf, type Warning, walk } from "../../document/document";
import { expand } from "../../document/expand";
import { spellOut } from "../../grammar/names";
import { rename } from "../../print/rename";
import { cached } from "../../support/collections";
import { jsonText } from "../../support/escapes";
import type { Limits } from "../../support/limits";
import type { Pieces, Printed } from "../../syntax/notation";
import { angledName } from "./scan";

const WIDTH = 100;

/** In a body that is one string, literals side by side are one. */
function withLiteralsJoined(each: Alternative): Alternative {
  const items: Leaf[] = [];
  for (const item of each.items as readonly Leaf[]) {
    const last = items.at(-1);
    if (last?.type === "literal" && item.type === "literal")
      items[items.length - 1] = { ...last, text: last.text + item.text };
    else items.push(item);
  }
  return items.length === each.items.length ? each : { ...each, items };
}

export function jsonPieces(written: Document, limits: Limits): Pieces {
  const isOwn = written.notation === "json";
  const asStrings = isOwn && written.dialect === "strings";
  const flat = expand(written, {}, limits);
  const plain = asStrings
    ? {
        ...flat,
        symbols: undefined,
        rules: flat.rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(withLiteralsJoined) })),
      }
    : flat;
  const lookalikes = new Map<string, Leaf>();
  for (const rule of plain.rules) {
    walk(
      rule,
      (item) => item.type === "literal" && item.text[0] === "<" && lookalikes.set(angledName(item.text) ?? "", item),
    );
  }
  lookalikes.delete("");
  const isReserved = (name: string) =>
    lookalikes.has(name) ||
    (name === "start" && plain.rules[0].name !== name && plain.rules.some((rule) => rule.name === name));
  const legalName = (name: string) => {
    const legal = angledName(`<${name}>`) ? name : spellOut(name);
    return isReserved(legal) ? `${legal}_2` : legal;
  };
  // A fuzzer begins at <start>, so a fresh start takes that name.
  const startName = isOwn && /^start'+$/.test(plain.rules[0].name) ? "start" : undefined;
  const document = rename(plain, { legalName, startName });
  const { rules, header, footer } = document;

  const warnings: Warning[] = [...lookalikes.values()].slice(0, 1).map((span) => ({
    message: `the literal ${span.text} will read back from JSON as an external symbol`,
    span,
    lost: "which symbols are literals",
  }));
  const comment =
    header[0] ??
    rules.flatMap((rule) => [...rule.comments, ...rule.alternatives.flatMap((each) => each.comments ?? [])])[0] ??
    footer[0];
  if (comment) warnings.push({ message: "JSON has no comments, so they are dropped", lost: "the comments" });

  const strings = new Map<string, string>();
  const string = (text: string) => cached(strings, text, jsonText);
  const name = (text: string) => string(`<${text}>`);
  const spell = ({ type, text }: Leaf) => (type === "literal" ? text : `<${text}>`);
  const body = ({ items }: Alternative) => {
    const symbols = (items as readonly Leaf[]).map(spell);
    return asStrings ? jsonText(symbols.join("")) : `[${symbols.map(string).join(", ")}]`;
  };
  const rule = (each: Rule) => {
    const [key, bodies] = [`${name(each.name)}: `, each.alternatives.map(body)];
    const line = `${key}[${bodies.join(", ")}]`;
    return line.length + 2 <= WIDTH || bodies.length === 0 ? line : `${key}[\n  ${bodies.join(",\n  ")}\n]`;
  };
  return { document, warnings, sign: ":", joiner: ",", rule, name, start: () => undefined };
}

export function printJson(written: Document, limits: Limits): Printed {
  const { document, warnings, rule } = jsonPieces(written, limits);
  return {
    text: `{\n  ${document.rules
      .map((each) => rule(each))
      .join(",\n")
      .replaceAll("\n", "\n  ")}\n}\n`,
    warnings,
  };
}
