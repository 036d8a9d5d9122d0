import { type Document, type Leaf, type Warning, walk } from "../../document/document";
import { expand } from "../../document/expand";
import { spellOut } from "../../grammar/names";
import { rename } from "../../print/rename";
import { cached } from "../../support/collections";
import { jsonText } from "../../support/escapes";
import type { Limits } from "../../support/limits";
import type { Printed } from "../../syntax/notation";
import { angledName } from "./scan";

const WIDTH = 100;

export function printJson(written: Document, limits: Limits): Printed {
  const plain = expand(written, {}, limits);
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
  const { rules, header, footer } = rename(plain, { legalName });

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
  const entries = rules.map(({ name, alternatives }) => {
    const bodies = alternatives.map(({ items }) => {
      const symbols = (items as readonly Leaf[]).map(({ type, text }) =>
        string(type === "literal" ? text : `<${text}>`),
      );
      return `[${symbols.join(", ")}]`;
    });
    const key = `  ${string(`<${name}>`)}: `;
    const line = `${key}[${bodies.join(", ")}]`;
    return line.length <= WIDTH || bodies.length === 0 ? line : `${key}[\n    ${bodies.join(",\n    ")}\n  ]`;
  });
  return { text: `{\n${entries.join(",\n")}\n}\n`, warnings };
}
