import { ruleComponents } from "../../analysis/components";
import { productive, reachable, useful } from "../../analysis/derivable";
import { entries, type Grammar, isUnit, perGrammar, ruleOf } from "../../grammar/grammar";
import { isNonterminal, type Sym } from "../../grammar/symbols";
import { append, groupBy, must } from "../../support/collections";
import { listOf } from "../../support/wording";
import type { Check, Finding } from "../check";
import type { Subject } from "../subject";

type Group = readonly Sym[];

/** Some rules of a grammar, with only those symbols of their bodies that pass a test. */
function narrowed(grammar: Grammar, heads: Group, keeps: (symbol: Sym, head: Sym) => boolean): Grammar {
  const rule = (head: Sym) =>
    ruleOf(grammar, head).map((each) => ({ ...each, body: each.body.filter((symbol) => keeps(symbol, head)) }));
  return { ...grammar, rules: new Map(heads.map((head) => [head, rule(head)])) };
}

const usesOf = (grammar: Grammar, head: Sym) => ruleOf(grammar, head).flatMap(({ body }) => body.filter(isNonterminal));

function groupsOf(grammar: Grammar): Map<Sym, Group> {
  const groups = ruleComponents(grammar, (head) => usesOf(grammar, head));
  return new Map(groups.flatMap(({ members }) => members.map((member): [Sym, Group] => [member, members])));
}

/** The groups of rules that would derive nothing even if every rule outside them derived something. */
function baseless(barren: Grammar): Group[] {
  const outer = groupsOf(barren);
  const alone = narrowed(barren, [...barren.rules.keys()], (symbol, head) => outer.get(symbol) === outer.get(head));
  const mended = productive(alone);
  const stuck = narrowed(
    alone,
    [...alone.rules.keys()].filter((head) => !mended.has(head)),
    (symbol) => !mended.has(symbol),
  );
  const inner = groupsOf(stuck);
  const isClosed = (group: Group) => group.every((head) => usesOf(stuck, head).every((s) => inner.get(s) === group));
  return [...new Set(inner.values())].filter(isClosed);
}

/** For each nonterminal that derives nothing, or is used only beside one that does not, the group that is to blame. */
function blame(grammar: Grammar): { blamed: Map<Sym, Group>; isBarren(symbol: Sym): boolean } {
  const alive = productive(grammar);
  const isBarren = (symbol: Sym) => isNonterminal(symbol) && !alive.has(symbol);
  const blamed = new Map<Sym, Group>();
  if (alive.size === grammar.rules.size) return { blamed, isBarren };
  const barren = narrowed(grammar, [...grammar.rules.keys()].filter(isBarren), isBarren);
  const users = new Map<Sym, Sym[]>();
  for (const head of barren.rules.keys()) for (const symbol of usesOf(barren, head)) append(users, symbol, head);
  for (const group of baseless(barren)) for (const member of group) blamed.set(member, group);
  for (const [symbol, group] of blamed)
    for (const user of users.get(symbol) ?? []) if (!blamed.has(user)) blamed.set(user, group);

  const needed = useful(grammar);
  for (const [symbol, { production }] of reachable(grammar, entries(grammar))) {
    if (!production || needed.has(symbol) || isBarren(symbol)) continue;
    blamed.set(symbol, must(blamed.get(production.body.find(isBarren) ?? production.head)));
  }
  return { blamed, isBarren };
}

/** Both checks ask. */
const blameOnce = perGrammar(blame);

function* findings(subject: Subject, ofStart: boolean): Generator<Finding> {
  const { grammar } = subject;
  const { blamed, isBarren } = blameOnce(grammar);
  for (const [group, symbols] of groupBy(blamed.keys(), (symbol) => must(blamed.get(symbol)))) {
    if (ofStart && blamed.get(grammar.start) !== group) continue;
    const [first = group[0]] = group.filter((member) => !subject.isHelper(member));
    const names = subject.written(group);
    const others = symbols.slice(group.length);
    const [dragged, stranded] = [others.filter(isBarren), others.filter((each) => !isBarren(each))].map((list) =>
      subject.written(list),
    );
    if (subject.rule(first).parent !== undefined && dragged.length === 0) continue;
    const fault =
      ruleOf(grammar, first).length === 0
        ? `${subject.say(first)} has no alternatives`
        : names.length > 1
          ? `${listOf(names)} have no base case: each of their alternatives needs one of them again`
          : `${first.name} has no base case: each of its alternatives needs ${first.name} again`;
    yield {
      message: ofStart
        ? `the start, ${grammar.start.name}, derives no word, since ${fault}`
        : `${fault}, so ${names.length > 1 ? "they derive" : "it derives"} no word`,
      span: subject.rule(first),
      rules: [...new Set([...group.map((member) => subject.owner(member)), ...(ofStart ? [grammar.start.name] : [])])],
      affected: [...dragged, ...stranded],
      notes: [
        ...(dragged.length > 0 ? [{ message: `so no word comes from ${listOf(dragged, 20, "or")} either` }] : []),
        ...(stranded.length > 0 && !ofStart
          ? [{ message: `only alternatives that derive no word lead to ${listOf(stranded, 20)}` }]
          : []),
      ],
      help: `add an alternative that ends the derivation${ofStart ? "" : ", or remove what is useless with -p useless"}`,
      causes: [`barren ${first.name}`],
      effects: group.flatMap((member) => ruleOf(grammar, member).filter(isUnit)),
    };
  }
}

export const emptyLanguage: Check = {
  code: "empty-language",
  summary: "the start derives no word",
  why: "The grammar accepts nothing at all. The finding stands at the rule that lacks a base case.",
  example: "List -> Item , List\nItem -> x",
  run: (subject) => findings(subject, true),
};

export const unproductive: Check = {
  code: "unproductive",
  summary: "a rule derives no word",
  why: "No derivation from the rule ever ends, so each alternative that uses it is dead. The finding stands at the rule that lacks a base case, and names the rules that fail with it.",
  example: "Value -> x | Group\nGroup -> ( Group )",
  run: (subject) => findings(subject, false),
};
