/** llama.cpp's GBNF. The rules are those of its parser, src/llama-grammar.cpp. */

import { components } from "../../analysis/components";
import { type Document, type Expression, isLeaf, nameOfLeaf, type Rule, walk } from "../../document/document";
import { withBodies } from "../../document/fold";
import { foldLoops } from "../../document/fold/loops";
import { mapRule } from "../../document/map";
import { isModelToken } from "../../notations/gbnf";
import { must } from "../../support/collections";
import type { Limits } from "../../support/limits";
import { listOf } from "../../support/wording";
import { directRecursion, openers } from "../shared/direct-recursion";
import { missingRules } from "../shared/missing";
import { BASIC_COUNTS, bodiesOfRule, Emptiness, emptyLoops, mendEmptyLoops } from "../shared/non-empty";
import { withSolidRepeats } from "../shared/solid-repeats";
import type { Objection, Target, TargetContext } from "../target";
import { withoutBarrenHelpers } from "./barren";
import { mendCounts, rulesWithRiskyCounts } from "./counts";
import { fileObjections } from "./file";
import { hasPlainMeaning, spellingFault, textObjections } from "./text";

function recursions({ rules }: Document, emptiness: Emptiness): Objection[] {
  const nodes = new Map(rules.map((rule, id) => [rule.name, { id, rule }]));
  const next = ({ rule }: { rule: Rule }) =>
    bodiesOfRule(rule).flatMap((items) => openers(items, emptiness).flatMap((name) => nodes.get(name) ?? []));
  return components(nodes.values(), rules.length, next).flatMap(({ members, cyclic }) => {
    if (!cyclic) return [];
    const group = members.toSorted((a, b) => a.id - b.id).map(({ rule }) => rule);
    const names = new Set(group.map(({ name }) => name));
    const leads = group[0].alternatives.find(({ items }) => openers(items, emptiness).some((name) => names.has(name)));
    const message = `${listOf([...names])} ${names.size > 1 ? "are" : "is"} left-recursive, which llama.cpp refuses`;
    const help = "write a loop, as --for llama.cpp does if an alternative ends the recursion";
    return { code: "left-recursion", message, span: must(leads), rules: [...names], help };
  });
}

/** What is wrong with the rules, however they are written. */
function inStructure(document: Document, limits: Limits): Objection[] {
  const emptiness = new Emptiness(document, limits);
  const loops = emptyLoops(document, emptiness).map(({ rule, repeat }) => ({
    code: "nullable-repetition",
    message: "this repeats something that can be empty, which is left recursion to llama.cpp",
    span: repeat,
    rules: [rule.name],
    help: "repeat only the part that is not empty",
  }));
  return [...recursions(document, emptiness), ...loops];
}

function undefinedNames(document: Document): Objection[] {
  const spelled = new Set(document.lexer?.().rules.map(({ name }) => name));
  const isOdd = (text: string) => document.notation === "gbnf" && text[0] === '"';
  return missingRules(document, "llama.cpp", ({ text }) => isModelToken(text) || spelled.has(text) || isOdd(text));
}

/** From another notation all is printed afresh, so names, escapes, lines and counts come out right. */
function objections(document: Document, limits: Limits): Objection[] {
  const written = document.notation === "gbnf" ? textObjections(document) : [];
  return [...undefinedNames(document), ...inStructure(document, limits), ...written, ...fileObjections(document)];
}

const isEmptyWord = (item: Expression) =>
  item.type === "repeat"
    ? item.max === 0
    : item.type === "choice" && item.alternatives.length === 1 && item.alternatives[0].items.length === 0;

/** Where the strings and classes begin that have an escape of no plain meaning. */
function unclearIn({ rules }: Document): Set<number> {
  const starts = new Set<number>();
  for (const rule of rules) walk(rule, (item) => isLeaf(item) && !hasPlainMeaning(item) && starts.add(item.start));
  return starts;
}

/** A mend of the text is to print the rule again, without the spellings that are refused. */
function reprinted(document: Document, found: readonly Objection[]): Document {
  const spellings = new Map(document.spellings);
  const touched = new Set(found.flatMap(({ rules }) => rules));
  const respelled = (rule: Rule) =>
    mapRule(rule, {
      item(item) {
        if (item.type === "repeat" && isEmptyWord(item.item)) return [];
        if (!isLeaf(item) || !spellingFault(item.written ?? "") || !hasPlainMeaning(item)) return [item];
        spellings.delete(nameOfLeaf(item));
        return [{ ...item, written: undefined }];
      },
    });
  const rules = document.rules.map((rule) => (touched.has(rule.name) ? { ...respelled(rule) } : rule));
  const renamed = found.flatMap(({ code, rules }) =>
    code === "no-root" ? [...rules, "root"] : code === "illegal-name" ? rules : [],
  );
  return { ...document, rules, spellings, dialect: undefined, renamed: new Set(renamed) };
}

function withLoops(input: Document, context: TargetContext, isWanted: (name: string) => boolean): Document {
  const document = directRecursion(input, context);
  const rules = document.rules.map((rule) => {
    const bodies = bodiesOfRule(rule);
    const isRecursive = bodies.some(([first]) => first?.type === "nonterminal" && first.text === rule.name);
    return isRecursive && isWanted(rule.name)
      ? withBodies(rule, foldLoops(rule.name, bodies, BASIC_COUNTS, [0]))
      : rule;
  });
  return { ...document, rules, symbols: undefined };
}

export const llama: Target = {
  name: "llama.cpp",
  summary: "mend what llama.cpp refuses",
  notation: "gbnf",
  objections,
  mend(input, context) {
    const { because, isWanted = () => true } = context;
    const wanted = (all: Iterable<Objection>) => [...all].filter(({ code, rules }) => isWanted(code, rules));
    const told = (all: Iterable<Objection>) => {
      const found = wanted(all);
      for (const { rules, message } of found) for (const name of rules) because(name, message);
      return found;
    };
    const isOwn = input.notation === "gbnf";
    const unclear = unclearIn(input);
    const hasNoMend = ({ code, span }: Objection) => code === "bad-escape" && unclear.has(span.start);
    const inText = isOwn ? wanted(textObjections(input)) : [];
    let document = isOwn ? reprinted(input, told(inText.filter((each) => !hasNoMend(each)))) : input;

    const asRead = new Set(input.rules);
    const known = new Set(input.rules.map(({ name }) => name));
    const faults = wanted(inStructure(input, context));
    const loops = faults.flatMap(({ code, span }) => (code === "nullable-repetition" ? span : []));
    if (loops.length > 0) document = withSolidRepeats(document, loops, context);
    if (told(faults.filter(({ code }) => code === "left-recursion")).length > 0) {
      document = withLoops(document, context, (name) => isWanted("left-recursion", [name]));
      if (!context.isWanted) document = mendEmptyLoops(document, context);
    }
    document = withoutBarrenHelpers(document, (name) => !known.has(name), context);
    // How llama.cpp counts depends on the order of the text, so its verdict holds only while no rule changes.
    const isAsRead = isOwn && document.rules.every((rule) => rule.definitions && asRead.has(rule));
    const counted = [...(isAsRead ? [] : rulesWithRiskyCounts(document))].filter((name) =>
      isWanted("count-limit", [name]),
    );
    const said = new Set(inText.flatMap(({ code, rules }) => (code === "count-limit" ? rules : [])));
    for (const name of counted) if (!said.has(name)) because(name, "llama.cpp could refuse a count in it");
    if (counted.length > 0) document = mendCounts(document, new Set(counted));
    const left = [
      ...undefinedNames(document),
      ...inStructure(document, context),
      ...inText.filter(hasNoMend),
      ...(isOwn && context.isEdit ? fileObjections(input) : []),
    ];
    return { document, left };
  },
};
