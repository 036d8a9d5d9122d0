import { pushAll } from "../grammar/collections";
import type { Grammar } from "../grammar/grammar";
import { NOWHERE, type Span } from "../grammar/source";
import type { Sym } from "../grammar/symbols";
import { type Alternative, type Comment, type Document, type Leaf, type Rule, walk } from "./document";

/** Comments that a blank line sets apart from their rule are headings, which outlive it. */
function headings({ comments }: Rule): Comment[] {
  return comments.slice(0, comments.findLastIndex((comment) => comment.blankAfter) + 1);
}

/** Turns a grammar back into a document, with the comments and spacing of the one that it was lowered from. */
export function lift(grammar: Grammar, original: Document): Document {
  const written = new Map<string, Rule>();
  const prose = new Set<string>();
  const survives = ({ name }: Rule) => {
    const head = grammar.symbols.find("nonterminal", name);
    return head !== undefined && grammar.rules.has(head);
  };
  let carried: Comment[] = [];
  let gap = false;
  for (const rule of original.rules) {
    walk(rule, (item) => item.type === "external" && item.prose && prose.add(item.text));
    gap ||= rule.blankBefore;
    if (!survives(rule)) pushAll(carried, headings(rule));
    else {
      const isSame = carried.length === 0 && gap === rule.blankBefore;
      written.set(rule.name, isSame ? rule : { ...rule, blankBefore: gap, comments: [...carried, ...rule.comments] });
      [carried, gap] = [[], false];
    }
  }

  const leaves: Leaf[] = new Array(grammar.symbols.all.length);
  const leafOf = ({ id, kind, name, set }: Sym) => {
    leaves[id] ??= { type: kind, text: name, start: 0, end: 0, set, prose: kind === "external" && prose.has(name) };
    return leaves[id];
  };
  const rules: Rule[] = [];
  for (const [{ name }, productions] of grammar.rules) {
    const rule = written.get(name);
    const remarks = new Map<Span, readonly Comment[]>();
    for (const each of rule?.alternatives ?? []) if (each.comments) remarks.set(each, each.comments);
    const alternatives = productions.map(({ body, source }): Alternative => {
      const comments = remarks.size > 0 ? remarks.get(source) : undefined;
      if (comments) remarks.delete(source);
      return { items: body.map(leafOf), start: source.start, end: source.end, comments };
    });
    const orphans = [...remarks.values()].flat().map((comment) => ({ ...comment, ownLine: true }));
    const { start, end } = rule ?? productions[0]?.source ?? NOWHERE;
    const comments = [...(rule?.comments ?? []), ...orphans];
    rules.push({ name, alternatives, comments, blankBefore: rule?.blankBefore ?? false, start, end });
  }
  return { ...original, rules, footer: [...carried, ...original.footer] };
}
