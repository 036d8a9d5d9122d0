/** Turns a grammar of tokens into one of text. */

import { FreshNames } from "../grammar/names";
import { must } from "../support/collections";
import { within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import { NOWHERE } from "../support/source";
import {
  type Alternative,
  alternative,
  choiceOf,
  type Document,
  type Expression,
  isLeaf,
  type Lexer,
  leaf,
  partsOf,
  type Rule,
  type Warning,
} from "./document";
import { reached, references } from "./references";
import { separate } from "./separate";

export const LEXER_NOTE: Warning = {
  message: "the token rules are read as grammar rules: longest match and priority are not modelled",
  isNote: true,
};

const hasSymbol = (item: Expression): boolean => isLeaf(item) || partsOf(item).some(hasSymbol);

/** The rules with each token spelled by its rule, and followed by `after`. */
function opened(
  rules: readonly Rule[],
  spelled: ReadonlyMap<string, string>,
  { isCaseless }: Lexer,
  after: readonly Expression[],
): Rule[] {
  const inAlternative = (each: Alternative, gap: readonly Expression[]) => ({
    ...each,
    items: each.items.flatMap((item) => inItem(item, gap)),
  });
  function inItem(item: Expression, gap: readonly Expression[]): Expression[] {
    if (item.type === "repeat") {
      const items = inItem(item.item, gap);
      return [{ ...item, item: items.length === 1 ? items[0] : choiceOf([items], item) }];
    }
    if (item.type === "choice") {
      const isToken = item.written !== undefined && hasSymbol(item);
      const alternatives = item.alternatives.map((each) => inAlternative(each, isToken ? [] : gap));
      return [{ ...item, alternatives, written: undefined }, ...(isToken ? gap : [])];
    }
    if (item.type === "nonterminal") return [item];
    if (item.type === "external" && spelled.has(item.text))
      return [leaf("nonterminal", must(spelled.get(item.text)), item), ...gap];
    return [item.type === "literal" && isCaseless ? { ...item, caseless: true } : item, ...gap];
  }
  return rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map((each) => inAlternative(each, after)) }));
}

function withLexer(document: Document, lexer: Lexer, skipped: readonly string[]): Document {
  const taken = new Set([...document.rules, ...lexer.rules].map(({ name }) => name));
  const names = new FreshNames((name) => taken.has(name));
  const fresh = (name: string, items: readonly Expression[]): Rule => ({
    name,
    alternatives: [alternative(items, NOWHERE)],
    comments: [],
    blankBefore: false,
    ...NOWHERE,
  });
  const use = (name: string) => leaf("nonterminal", name, NOWHERE);
  const anySkipped =
    skipped.length === 1
      ? use(skipped[0])
      : choiceOf(
          skipped.map((name) => [use(name)]),
          NOWHERE,
        );
  const gap =
    skipped.length > 0
      ? [fresh(names.named("skipped"), [{ type: "repeat", item: anySkipped, min: 0, max: Infinity, ...NOWHERE }])]
      : [];
  const after = gap.map(({ name }) => use(name));
  // A pattern with no name of its own is known by its text.
  const spelled = new Map(lexer.rules.map(({ name }) => [name, /^[/"']/.test(name) ? names.named("pattern") : name]));
  const own = opened(document.rules, spelled, lexer, after);
  const start = gap.map(() => fresh(names.primed(own[0].name), [...after, use(own[0].name)]));
  const mine = new Set(own.map(({ name }) => name));
  const nodes = references([
    ...start,
    ...own,
    ...gap,
    ...lexer.rules.flatMap((rule) => (mine.has(rule.name) ? [] : { ...rule, name: must(spelled.get(rule.name)) })),
  ]);
  const used = reached(nodes.slice(0, start.length + own.length));
  const rules = nodes.filter((node) => used.has(node)).map(({ rule }) => rule);
  const tokens = document.tokens.filter((name) => !taken.has(name));
  return { ...document, rules, tokens, lexer: undefined, preamble: [], postamble: undefined, symbols: undefined };
}

/**
 * Token rules become rules of the grammar. Between two terminals stands the separator if there is one, and else any
 * skipped tokens, which may also begin and end the text.
 */
export function asText(document: Document, separator: string | undefined, limits: Limits = {}): Document {
  const lexer = document.lexer?.();
  const spaced = separator ? within(document.source, () => separate(document, separator, limits)) : document;
  return lexer ? withLexer(spaced, lexer, separator === undefined ? lexer.skipped : []) : spaced;
}
