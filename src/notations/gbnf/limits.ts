/** What llama.cpp refuses, or would get wrong, in a grammar that is well formed. */

import { corners, leftRecursive } from "../../analysis/corners";
import { nullable } from "../../analysis/derivable";
import type { Document, Expression, Repeat, Warning } from "../../document/document";
import { isLeaf, partsOf } from "../../document/document";
import { lower } from "../../document/lower";
import { contains } from "../../grammar/charset";
import type { Grammar, Production } from "../../grammar/grammar";
import { productions } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import { append, reach, sum } from "../../support/collections";
import type { Span } from "../../support/source";
import { listOf } from "../../support/wording";

/** llama.cpp refuses a count once it, times the rules inside what it repeats, is more than this. */
export const MOST_REPEATS = 1999;

export const timesOf = ({ min, max }: Pick<Repeat, "min" | "max">) => Math.max(1, max === Infinity ? min : max);

/** The rules that llama.cpp makes for an expression: one for a group, one for each optional copy, and one for a new name. */
function rulesIn(item: Expression): number {
  if (item.type === "repeat") return operandRules(item.item) + (item.max === Infinity ? 1 : item.max - item.min);
  return item.type === "choice" ? 1 + sum(partsOf(item), rulesIn) : Number(item.type === "nonterminal");
}

/** A repetition of a repetition is printed in brackets, which make a rule too. */
const operandRules = (item: Expression) => rulesIn(item) + Number(item.type === "repeat");

/** Whether a repetition passes the limit only because of what is inside it. */
export function isTooMany(repeat: Repeat): boolean {
  return !isLeaf(repeat.item) && operandRules(repeat.item) * timesOf(repeat) > MOST_REPEATS;
}

/** The symbols whose words can have a whole word of letters at one end. */
function wordyAt(grammar: Grammar, end: "first" | "last"): Set<Sym> {
  const empties = nullable(grammar);
  const users = new Map<Sym, Sym[]>();
  for (const { head, body } of productions(grammar))
    for (const symbol of corners(end === "first" ? body : body.toReversed(), empties)) append(users, symbol, head);
  const words = grammar.symbols.all.filter(({ kind, name }) => kind === "literal" && /^[A-Za-z]\w+$/.test(name));
  return reach(words, (symbol) => users.get(symbol) ?? []);
}

/** A place where two words meet with nothing between them, in a grammar that never spells a space. */
function runTogether(grammar: Grammar): Production | undefined {
  if (
    grammar.symbols.all.some(({ kind, name, set }) => (set ? contains(set, 32) : kind === "literal" && /\s/.test(name)))
  )
    return undefined;
  const [ends, begins] = [wordyAt(grammar, "last"), wordyAt(grammar, "first")];
  return productions(grammar).find(({ body }) =>
    body.some((symbol, at) => ends.has(symbol) && begins.has(body[at + 1])),
  );
}

export function decoderWarnings(document: Document): Warning[] {
  const { grammar, document: flat } = lower({ ...document, keep: [] });
  const placed = (span: Span | undefined) => (span && span.end > 0 ? span : undefined);
  const parents = new Map(flat.rules.map(({ name, parent }) => [name, parent ?? name]));
  const recursive = leftRecursive(grammar, nullable(grammar)).flatMap(({ members }) => members);
  const names = [...new Set(recursive.map(({ name }) => parents.get(name) ?? name))];
  const joint = /^(?:gbnf|abnf|w3c|nearley|json)$/.test(document.notation) ? undefined : runTogether(grammar);
  const warnings: Warning[] = [];
  if (names.length > 0) {
    const message = `llama.cpp refuses left recursion, which ${listOf(names, 4)} ${names.length > 1 ? "have" : "has"}`;
    warnings.push({
      message,
      span: placed(flat.rules.find(({ name }) => name === names[0])),
      help: "remove it with --for llama.cpp",
    });
  }
  if (joint) {
    const message = "GBNF describes characters, so the words here run together with no space between them";
    warnings.push({ message, span: placed(joint.source), help: "put one between all terminals with --separator ' '" });
  }
  return warnings;
}
