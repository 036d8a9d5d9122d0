import type { Alternative, Rule } from "../../document/document";
import { type Document, type Leaf, type Warning, walk } from "../../document/document";
import { expand } from "../../document/expand";
import { spellOut } from "../../grammar/names";
import { droppedComments, withPlaceholders } from "../../print/productions";
import { rename } from "../../print/rename";
import { spellWeight } from "../../print/weights";
import { cached, pushAll } from "../../support/collections";
import { jsonText } from "../../support/escapes";
import type { Limits } from "../../support/limits";
import type { Pieces, Printed } from "../../syntax/notation";
import { gramatronBody, gramatronName, START_KEY } from "./gramatron";
import { nautilusBody, nautilusName } from "./nautilus";
import { keptOptions } from "./options";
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

function joined(flat: Document): Document {
  const rules = flat.rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(withLiteralsJoined) }));
  return { ...flat, symbols: undefined, rules };
}

function member(key: string, bodies: readonly string[]): string {
  const line = `${key}: [${bodies.join(", ")}]`;
  return line.length + 2 <= WIDTH || bodies.length === 0 ? line : `${key}: [\n  ${bodies.join(",\n  ")}\n]`;
}

function withProb(each: Alternative, others = "{}"): string {
  return `{"prob": ${spellWeight(each, "option")}${others === "{}" ? "" : ", "}${others.slice(1)}`;
}

const COMMON = { sign: ":", joiner: ",", start: () => undefined };
const dialectOf = ({ notation, dialect }: Document) => (notation === "json" ? dialect : undefined);

function gramatronPieces(flat: Document): Pieces {
  const rule = ({ name, alternatives }: Rule) =>
    member(
      jsonText(name),
      alternatives.map(({ items }) => jsonText(gramatronBody(items as readonly Leaf[]))),
    );
  const document = rename(flat, { legalName: gramatronName });
  return { ...COMMON, document, warnings: [], rule, name: (name) => jsonText(name) };
}

function nautilusPieces(flat: Document): Pieces {
  const rule = ({ name, alternatives }: Rule) =>
    alternatives
      .map((each) => `[${jsonText(name)}, ${jsonText(nautilusBody(each.items as readonly Leaf[], each))}]`)
      .join(",\n");
  const document = rename(withPlaceholders(joined(flat)), { legalName: nautilusName });
  return { ...COMMON, document, warnings: [], rule, name: (name) => jsonText(name) };
}

export function jsonPieces(written: Document, limits: Limits): Pieces {
  const flat = expand(written, {}, limits);
  const dialect = dialectOf(written);
  if (dialect === "gramatron") return gramatronPieces(flat);
  return dialect === "nautilus"
    ? nautilusPieces(flat)
    : angledPieces(flat, dialect !== undefined || flat.isWeighted === true);
}

function angledPieces(flat: Document, asStrings: boolean): Pieces {
  const isOwn = flat.notation === "json";
  const plain = asStrings ? joined(flat) : flat;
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
  const { kept, warnings: lostOptions } = asStrings ? keptOptions(plain) : { kept: [], warnings: [] };
  const options = new Map(kept.map((each, at) => [document.rules[at].name, each]));

  const warnings: Warning[] = [...lookalikes.values()].slice(0, 1).map((span) => ({
    message: `the literal ${span.text} will read back from JSON as an external symbol`,
    span,
    lost: "which symbols are literals",
  }));
  const isJoined = (rule: Rule, at: number) =>
    rule.alternatives.some((each, index) => each !== flat.rules[at].alternatives[index]);
  if (flat.isWeighted && !dialectOf(flat) && plain.rules.some(isJoined))
    warnings.push({
      message: "a body with a weight is one string, so literals side by side are joined",
      lost: "where literals part",
    });
  pushAll(warnings, [...lostOptions, ...droppedComments(document, "JSON")]);

  const strings = new Map<string, string>();
  const string = (text: string) => cached(strings, text, jsonText);
  const name = (text: string) => string(`<${text}>`);
  const spell = ({ type, text }: Leaf) => (type === "literal" ? text : `<${text}>`);
  const body = ({ items }: Alternative) => {
    const symbols = (items as readonly Leaf[]).map(spell);
    return asStrings ? jsonText(symbols.join("")) : `[${symbols.map(string).join(", ")}]`;
  };
  const rule = (each: Rule) => {
    const own = options.get(each.name);
    const expansion = (alternative: Alternative, at: number) => {
      const all = flat.isWeighted ? withProb(alternative, own?.[at]) : own?.[at];
      return all ? `[${body(alternative)}, ${all}]` : body(alternative);
    };
    return member(name(each.name), each.alternatives.map(expansion));
  };
  return { ...COMMON, document, warnings, rule, name };
}

export function printJson(written: Document, limits: Limits): Printed {
  const { document, warnings, rule, name } = jsonPieces(written, limits);
  const dialect = dialectOf(written);
  const members = document.rules.map((each) => rule(each));
  if (dialect === "gramatron" && written.declaresStart)
    members.push(member(name(START_KEY), [name(document.rules[0].name)]));
  const [open, close] = dialect === "nautilus" ? "[]" : "{}";
  return { text: `${open}\n  ${members.join(",\n").replaceAll("\n", "\n  ")}\n${close}\n`, warnings };
}
