import { type Alternative, type Document, type Expression, externalsOf, isLeaf, type Leaf } from "../document/document";
import { cached } from "../support/collections";
import type { Style } from "./style";

/**
 * Gives each nonterminal and external symbol a name that the target allows and that no other has.
 * Names that are legal already stay as they are.
 */
export function rename(
  document: Document,
  style: Pick<
    Style,
    "legalName" | "caseBlind" | "prose" | "startName" | "marksExternals" | "keepsSpelling" | "legalToken"
  >,
): Document {
  const names = { nonterminal: new Map<string, string>(), external: new Map<string, string>() };
  const isProse = ({ prose, text }: Leaf) =>
    prose && (style.prose?.(text) || (style.keepsSpelling && document.spellings?.has(text)));
  const externals = externalsOf(document).filter((item) => !isProse(item));
  let isChanged = externals.some(({ prose }) => prose);
  for (const { name } of document.rules) names.nonterminal.set(name, "");
  for (const { text } of externals) names.external.set(text, "");
  const legal = (name: string, table: unknown) =>
    (table === names.external && style.legalToken?.(style.legalName(name), name)) || style.legalName(name);
  const taken = new Set<string>();
  const claim = (name: string, table: unknown) => {
    const space = style.marksExternals && table === names.external ? "%" : " ";
    return taken.size < taken.add(space + (style.caseBlind ? name.toLowerCase() : name)).size;
  };
  if (style.startName && !document.keepsStart && claim(style.startName, names.nonterminal))
    names.nonterminal.set(document.rules[0].name, style.startName);
  const tables = [names.external, names.nonterminal];
  for (const table of tables) {
    for (const [name, given] of table)
      if (!given && (document.fixedNames?.has(name) || legal(name, table) === name) && claim(name, table))
        table.set(name, name);
  }
  const counters = new Map<string, { next: number }>();
  for (const table of tables) {
    for (const [name, given] of table) {
      isChanged ||= given !== name;
      if (given) continue;
      const stem = legal(name, table);
      let candidate = stem;
      while (!claim(candidate, table))
        candidate = legal(`${stem}_${cached(counters, stem, () => ({ next: 2 })).next++}`, table);
      table.set(name, candidate);
    }
  }
  if (!isChanged) return document;

  const renamed = new Map<Alternative, Alternative>();
  const inAlternative = (each: Alternative): Alternative =>
    cached(renamed, each, () => ({ ...each, items: each.items.map(inExpression) }));
  const inExpression = (item: Expression): Expression => {
    if (isLeaf(item)) {
      const text =
        item.type === "nonterminal" || (item.type === "external" && !isProse(item))
          ? names[item.type].get(item.text)
          : undefined;
      return text === undefined ? item : { ...item, text, prose: false };
    }
    if (item.type === "choice") return { ...item, alternatives: item.alternatives.map(inAlternative) };
    return item.type === "repeat"
      ? { ...item, item: inExpression(item.item) }
      : { ...item, item: inExpression(item.item), taken: inExpression(item.taken) };
  };
  return {
    ...document,
    symbols: undefined,
    tokens: document.tokens.map((name) => names.external.get(name) ?? name),
    keep: document.keep.map((name) => names.nonterminal.get(name) ?? name),
    rules: document.rules.map((rule) => ({
      ...rule,
      name: names.nonterminal.get(rule.name) ?? rule.name,
      alternatives: rule.alternatives.map(inAlternative),
    })),
  };
}
