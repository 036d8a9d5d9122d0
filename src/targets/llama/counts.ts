/** The counts that llama.cpp refuses or gets wrong, and their mend. */

import { type Document, type Expression, isLeaf, leaf, type Repeat, type Rule, walk } from "../../document/document";
import { anyOf, bodiesOf, type Items } from "../../document/fold/parts";
import { mapRule } from "../../document/map";
import { isTooMany, MOST_REPEATS, timesOf } from "../../notations/gbnf/limits";
import { lazy } from "../../support/collections";
import { figure } from "../../support/wording";
import { freshNames } from "../shared/non-empty";
import type { Objection } from "../target";
import type { Definition } from "./pieces";

const BLOCK = 1000;

const isTooHigh = ({ min, max }: Pick<Repeat, "min" | "max">) => (max === Infinity ? min : max) > MOST_REPEATS;

/** The bounds of an operator, with `Infinity` for none. */
function boundsOf(text: string): Pick<Repeat, "min" | "max"> | undefined {
  if (text[0] !== "{")
    return "*+?".includes(text) ? { min: Number(text === "+"), max: text === "?" ? 1 : Infinity } : undefined;
  const [min, max = min] = text.slice(1, -1).split(",");
  return { min: Number(min), max: max.trim() === "" ? Infinity : Number(max) };
}

function faultOf(bounds: Pick<Repeat, "min" | "max">, inside: number): string | undefined {
  const { min, max } = bounds;
  const most = figure(MOST_REPEATS);
  if (min <= MOST_REPEATS && max > MOST_REPEATS + 1 && max < Infinity)
    return `llama.cpp counts only to ${most}, and refuses the bound ${figure(max)} or takes it for none`;
  if (isTooHigh(bounds)) return `llama.cpp refuses a count past ${most}`;
  return inside * timesOf(bounds) > MOST_REPEATS
    ? `llama.cpp refuses this count, which times the rules inside it is past ${most}`
    : undefined;
}

/**
 * Counts rules as llama.cpp does while it parses: one for a group, one for each optional copy, and one for a name where
 * the file first has it. A group weighs the rules made inside it, and each operator multiplies the weight before it.
 */
export function* countObjections(definitions: readonly Definition[]): Generator<Objection> {
  const names = new Set<string>();
  let helpers = 0;
  for (const { rule, pieces } of definitions) {
    const groups: { start: number; before: number }[] = [];
    let operand = { start: 0, weight: 1 };
    for (const { text, start, end } of pieces) {
      const bounds = boundsOf(text);
      const group = text === ")" ? groups.pop() : undefined;
      if (bounds) {
        const message = faultOf(bounds, operand.weight);
        const help = isTooHigh(bounds)
          ? "count in blocks, as --for llama.cpp does"
          : "give the inner part a rule of its own, as --for llama.cpp does";
        if (message)
          yield { code: "count-limit", message, span: { start: operand.start, end }, rules: [rule.name], help };
        operand.weight = message ? 1 : operand.weight * timesOf(bounds);
        if (!message) helpers += bounds.max === Infinity ? 1 : bounds.max - bounds.min;
      } else if (text[0] === "(") groups.push({ start, before: names.size + helpers++ });
      else if (group) operand = { start: group.start, weight: names.size + helpers - group.before };
      else if (text !== "\n") operand = { start, weight: 1 };
      if (/^[\w-]/.test(text)) names.add(text);
    }
  }
}

/** Whether llama.cpp could refuse a count as we print it, in whatever order the rules come. */
const isRisky = (item: Expression): item is Repeat => item.type === "repeat" && (isTooHigh(item) || isTooMany(item));

export function rulesWithRiskyCounts({ rules }: Document): Set<string> {
  const found = new Set<string>();
  for (const rule of rules) walk(rule, (item) => isRisky(item) && found.add(rule.name));
  return found;
}

/**
 * The inner part of nested counts becomes a rule. A high count is made of blocks, with one way to each length:
 * `x{0,2500}` is `b? x{0,999} | b{2} x{0,500}`, where b is `x{1000}`.
 */
export function mendCounts(document: Document, faulty: ReadonlySet<string>): Document {
  const names = lazy(() => freshNames(document));
  const rules = document.rules.flatMap((rule) => {
    const helpers: Rule[] = [];
    const mend = (repeat: Repeat): Items => {
      const { min, max, start, end } = repeat;
      const helper = (suffix: string, body: Items) => {
        const name = names().named(`${rule.name}-${suffix}`);
        const alternatives = bodiesOf(body).map((items) => ({ items, start, end }));
        helpers.push({ name, alternatives, comments: [], blankBefore: false, start, end });
        return leaf("nonterminal", name, repeat);
      };
      const times = (item: Expression, min: number, max: number): Items => {
        if (max === 0 || (min === 1 && max === 1)) return max === 0 ? [] : [item];
        const made: Repeat = { type: "repeat", item, min, max, start, end };
        return isTooHigh(made) ? mend(made) : [made];
      };
      const item = isLeaf(repeat.item) ? repeat.item : helper("item", [repeat.item]);
      if (!isTooHigh(repeat)) return [{ ...repeat, item }];
      const block = lazy(() => helper(`${BLOCK}`, times(item, BLOCK, BLOCK)));
      const blocks = (count: number) => Math.floor(count / BLOCK);
      const whole = (count: number) => times(block(), blocks(count), blocks(count));
      const least =
        min > MOST_REPEATS ? [...whole(min), ...times(item, min % BLOCK, min % BLOCK)] : times(item, min, min);
      const more = max - min;
      if (more <= MOST_REPEATS || more === Infinity) return [...least, ...times(item, 0, more)];
      const fewer = [...times(block(), 0, blocks(more) - 1), ...times(item, 0, BLOCK - 1)];
      return [...least, ...anyOf([fewer, [...whole(more), ...times(item, 0, more % BLOCK)]])];
    };
    const item = (each: Expression) => (isRisky(each) ? mend(each) : [each]);
    return faulty.has(rule.name) ? [mapRule(rule, { item }), ...helpers] : rule;
  });
  return { ...document, rules, symbols: undefined };
}
