/** The counts that llama.cpp refuses or gets wrong, and their mend. */

import { type Document, type Expression, isLeaf, leaf, type Repeat, type Rule, walk } from "../../document/document";
import { anyOf, bodiesOf, type Items } from "../../document/fold/parts";
import { mapRule } from "../../document/map";
import { isTooMany, MOST_REPEATS } from "../../notations/gbnf/limits";
import { lazy } from "../../support/collections";
import { figure } from "../../support/wording";
import { freshNames } from "../shared/non-empty";
import type { Objection } from "../target";

const BLOCK = 1000;

const isTooHigh = ({ min, max }: Repeat) => (max === Infinity ? min : max) > MOST_REPEATS;

function faultOf(repeat: Repeat): string | undefined {
  const { min, max } = repeat;
  const most = figure(MOST_REPEATS);
  if (min <= MOST_REPEATS && max > MOST_REPEATS + 1 && max < Infinity)
    return `llama.cpp takes the bound ${figure(max)} for no bound at all, since it counts only to ${most}`;
  if (isTooHigh(repeat)) return `llama.cpp refuses a count past ${most}`;
  return isTooMany(repeat)
    ? `llama.cpp refuses this count, which times the rules inside it is past ${most}`
    : undefined;
}

export function countObjections({ rules }: Document): Objection[] {
  const found: Objection[] = [];
  for (const rule of rules)
    walk(rule, (span) => {
      const message = span.type === "repeat" && faultOf(span);
      const help = "give the inner part a rule of its own, as --for llama.cpp does";
      if (message) found.push({ code: "count-limit", message, span, rules: [rule.name], help });
    });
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
    const item = (each: Expression) => (each.type === "repeat" && faultOf(each) ? mend(each) : [each]);
    return faulty.has(rule.name) ? [mapRule(rule, { item }), ...helpers] : rule;
  });
  return { ...document, rules, symbols: undefined };
}
