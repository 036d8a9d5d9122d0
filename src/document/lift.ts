import type { Body, Grammar, Production } from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";
import { isSameWeight } from "../grammar/weight";
import { pushAll } from "../support/collections";
import { watchMemory } from "../support/memory";
import { NOWHERE, type Span } from "../support/source";
import { type Alternative, type Comment, type Document, externalsOf, type Leaf, type Rule } from "./document";

/** Comments that a blank line sets apart from their rule are headings, which outlive it. */
function headings({ comments }: Rule): Comment[] {
  return comments.slice(0, comments.findLastIndex((comment) => comment.blankAfter) + 1);
}

/** A weight that is still that of its source keeps its spelling. */
function withWeight(
  { items, start, end, comments }: Alternative,
  weight: number,
  source: Partial<Alternative>,
): Alternative {
  const written = source.written && isSameWeight(source.weight, weight) ? source.written : undefined;
  return { items, start, end, comments, weight, written };
}

/** Turns a grammar back into a document, with the comments and spacing of the one that it was lowered from. */
export function lift(grammar: Grammar, original: Document): Document {
  const written = new Map<string, Rule>();
  const hasExternals = grammar.symbols.all.some(({ kind }) => kind === "external");
  const prose = new Set((hasExternals ? externalsOf(original) : []).flatMap((item) => (item.prose ? item.text : [])));
  const survives = ({ name }: Rule) => {
    const head = grammar.symbols.find("nonterminal", name);
    return head !== undefined && grammar.rules.has(head);
  };
  let carried: Comment[] = [];
  let gap = false;
  for (const rule of original.rules) {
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
  // Passes copy one body into many rules, and it needs to be spelled only once.
  const shared = new Map<Body, Alternative>();
  const alternativeOf = ({ body, source }: Production, comments?: readonly Comment[]): Alternative => {
    watchMemory();
    return { items: body.map(leafOf), start: source.start, end: source.end, comments };
  };
  const spelled = (production: Production) => {
    let made = shared.get(production.body);
    if (!made) {
      made = alternativeOf(production);
      shared.set(production.body, made);
    }
    return made;
  };
  const rules: Rule[] = [];
  for (const [{ name }, productions] of grammar.rules) {
    const rule = written.get(name);
    const remarks = new Map<Span, readonly Comment[]>();
    rule?.alternatives.forEach((each) => {
      if (each.comments) remarks.set(each, each.comments);
    });
    const alternatives = productions.map(
      remarks.size === 0 && !grammar.isWeighted
        ? spelled
        : (production) => {
            const { source, weight } = production;
            const comments = remarks.get(source);
            const made = comments ? alternativeOf(production, comments) : spelled(production);
            remarks.delete(source);
            return weight === undefined ? made : withWeight(made, weight, source);
          },
    );
    const orphans = remarks.size > 0 ? [...remarks.values()].flat().map((each) => ({ ...each, ownLine: true })) : [];
    const { start, end } = rule ?? productions[0]?.source ?? NOWHERE;
    const comments = (rule?.comments ?? []).concat(orphans);
    rules.push({ name, alternatives, comments, blankBefore: rule?.blankBefore ?? false, start, end });
  }
  return { ...original, rules, symbols: leaves.filter(Boolean), footer: [...carried, ...original.footer] };
}
