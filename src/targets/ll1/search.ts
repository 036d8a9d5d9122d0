/** Looks for an LL(1) form of a plain grammar. No method finds one for all that have one, so this has a budget. */

import type { Alphabet } from "../../analysis/alphabet";
import { reachable } from "../../analysis/derivable";
import { derived, entries, type Grammar, type Production, size } from "../../grammar/grammar";
import { FreshNames } from "../../grammar/names";
import type { Sym } from "../../grammar/symbols";
import { leftFactor } from "../../passes/left-factor";
import { leftRecursion } from "../../passes/left-recursion";
import { runPasses } from "../../passes/run";
import { pushAll } from "../../support/collections";
import type { Limits } from "../../support/limits";
import { conflictsOf } from "./conflicts";
import { Edges } from "./edges";
import { type Branch, decided } from "./substitute";

const MOST_ROUNDS = 8;
/** Substitution may make the grammar this many times as large, and a little more. */
const MOST_GROWTH = 3;
const SLACK = 300;

/** The end of a helper's name, as in `Stmt_rest_2`. A helper of that is `Stmt_rest_3`. */
const OUR_SUFFIX = /_rest(?:_\d+)?$/;

type Helper = (parent: Sym, suffix: string) => Sym;

/**
 * A → A x A | y A | z is ambiguous. With B → y B | z, the rule A → A x B | B has the same words, and its recursion
 * is on the left alone.
 */
function withOperands(grammar: Grammar, helper: Helper): Grammar {
  const rules = new Map<Sym, readonly Production[]>();
  for (const [head, rule] of grammar.rules) {
    const isLeft = ({ body }: Production) => body[0] === head;
    const isRight = ({ body }: Production) => body.length > 1 && body.at(-1) === head;
    const others = rule.filter((each) => !isLeft(each));
    rules.set(head, rule);
    if (others.length === 0 || !rule.some(isLeft) || !rule.some(isRight)) continue;
    const isSimple = others.length === 1 && !isRight(others[0]) && others[0].body.length <= 1;
    const operand = isSimple ? others[0].body : [helper(head, "operand")];
    const ended = (each: Production) => (isRight(each) ? [...each.body.slice(0, -1), ...operand] : each.body);
    rules.set(head, [...rule.filter(isLeft).map((each) => derived(each, ended(each))), derived(others[0], operand)]);
    if (!isSimple)
      rules.set(
        operand[0],
        others.map((each) => derived(each, ended(each), operand[0])),
      );
  }
  return { ...grammar, rules };
}

/** Makes rules of a list of choices. A choice with one branch needs none. */
function rulesOf(from: Production, choices: readonly Branch[][], helper: Helper): [Sym, Production[]][] {
  const heads = choices.map(({ length }, at) =>
    at === 0 ? from.head : length === 1 ? undefined : helper(from.head, "rest"),
  );
  const bodyOf = (branch: Branch): Sym[] => {
    const [body, seen] = [[...branch.prefix], new Set<number>()];
    for (let { next } = branch; next !== undefined; next = choices[next][0].next) {
      // Choices of one branch that lead round derive nothing, but must still have a name.
      if (seen.size === seen.add(next).size) heads[next] ??= helper(from.head, "rest");
      const head = heads[next];
      if (head) return [...body, head];
      pushAll(body, choices[next][0].prefix);
    }
    return body;
  };
  for (const branch of choices.flat()) bodyOf(branch);
  return heads.flatMap((head, at) =>
    head ? [[head, choices[at].map((each) => derived(from, bodyOf(each), head))]] : [],
  );
}

/** Gives the first result with the fewest conflicts, so substitution that gains nothing is not shown. */
export function nearestLl1(input: Grammar, alphabetOf: (grammar: Grammar) => Alphabet, limits: Limits): Grammar {
  const { symbols, inputNames } = input;
  let grammar = input;
  const helperIn = (): Helper => {
    const taken = new Set([...grammar.rules.keys()].map(({ name }) => name));
    const names = new FreshNames((name) => inputNames.has(name) || taken.has(name));
    return ({ name }, suffix) =>
      symbols.intern("nonterminal", names.named(`${name.replace(OUR_SUFFIX, "")}_${suffix}`));
  };
  const used = reachable(input, entries(input));
  const roots = [...entries(input), ...[...input.rules.keys()].filter((head) => !used.has(head))];
  const pruned = (made: Grammar): Grammar => {
    const kept = reachable(made, roots);
    return { ...made, rules: new Map([...made.rules].filter(([head]) => kept.has(head))) };
  };
  const count = (made: Grammar) => conflictsOf(made, alphabetOf(made), limits).length;

  grammar = pruned(runPasses(withOperands(input, helperIn()), [leftRecursion, leftFactor], limits));
  const largest = SLACK + MOST_GROWTH * size(grammar);
  let best = { grammar, count: count(grammar) };
  for (let round = 0; round < MOST_ROUNDS && best.count > 0; round++) {
    const [edges, helper] = [new Edges(grammar, alphabetOf(grammar)), helperIn()];
    let isChanged = false;
    const rules = [...grammar.rules].flatMap(([head, rule]): [Sym, readonly Production[]][] => {
      const choices = decided(grammar, edges, head, true) ?? decided(grammar, edges, head, false);
      isChanged ||= choices !== undefined;
      return choices ? rulesOf(rule[0], choices, helper) : [[head, rule]];
    });
    grammar = pruned({ ...grammar, rules: new Map(rules) });
    if (!isChanged || size(grammar) > largest) break;
    const left = count(grammar);
    // Where conflicts stay anyway, fewer of them are not worth a grammar of twice the size.
    if (left === 0 || (left < best.count && size(grammar) <= 2 * size(best.grammar))) best = { grammar, count: left };
  }
  return best.grammar;
}
