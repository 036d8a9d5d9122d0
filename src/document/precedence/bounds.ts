/**
 * What precedence forbids, said of trees. In `x + y`, the parser ended each body on the right edge of x when it saw the
 * `+`, and went on at each operator on the left edge of y. So an operand bans some forms from each of its edges.
 */

import { groupBy, reach } from "../../support/collections";
import { keyOf, type Leaf, type Rule } from "../document";
import { keyOfTerminal } from "./declared";
import { type Form, type Forms, formOf, isUseOf } from "./forms";
import type { Action, Judge } from "./judge";

/** A use of the rule in one of its own forms. An edge that it shares with the form has no bans of its own. */
export interface Operand {
  readonly at: number;
  readonly left?: readonly Form[];
  readonly right?: readonly Form[];
}

export type Bounds = ReadonlyMap<Form, readonly Operand[]>;

function operandsOf(rule: Rule, form: Form, left: (at: number) => Form[], right: (at: number) => Form[]): Operand[] {
  const end = form.items.length - 1;
  return form.items.flatMap((item, at) =>
    end > 0 && isUseOf(rule, item)
      ? { at, left: at > 0 ? left(at) : undefined, right: at < end ? right(at) : undefined }
      : [],
  );
}

/** As ANTLR rewrites left recursion: a last operand takes in the operators of the alternatives above it. */
export function boundsByOrder(rule: Rule, judge: Judge): Bounds | undefined {
  const forms = rule.alternatives.map((each) => formOf(rule, rule, each));
  if (!forms.some(({ opensLeft }) => opensLeft) || !forms.some(({ opensRight }) => opensRight)) return undefined;
  const shifts = (ended: number, next: number) =>
    next < ended || (next === ended && !!judge.markOf(forms[ended].written));
  const bounds = forms.map((form, own): [Form, Operand[]] => {
    const mark = judge.markOf(form.written);
    if (mark && form.opensLeft && form.opensRight) judge.used.add(mark);
    const left = (at: number) =>
      forms.filter((each, next) => at === form.items.length - 1 && each.opensLeft && !shifts(own, next));
    const right = (at: number) => forms.filter((each, ended) => at === 0 && each.opensRight && shifts(ended, own));
    return [form, operandsOf(rule, form, left, right)];
  });
  return new Map(bounds);
}

/** As Yacc settles conflicts. Gives nothing if the declarations settle none in this rule. */
export function boundsByLevel(rule: Rule, all: Forms, judge: Judge): Bounds | undefined {
  const forms = all.of(rule);
  const [heads, tails] = [forms.filter(({ opensLeft }) => opensLeft), forms.filter(({ opensRight }) => opensRight)];
  if (!tails.some(({ written, last }) => judge.levelOf(written, last))) return undefined;
  const after = (form: Form, at: number) => all.first(form.items.slice(at + 1));
  const operators = new Map(heads.map((form) => [form, after(form, 0)]));
  const isOperator = new Set([...operators.values()].flat().map(keyOfTerminal));
  const opening = ({ items }: Form, at = items.length - 1) =>
    items
      .slice(0, at + 1)
      .map(keyOf)
      .join("");
  const byBody = groupBy(tails, (form) => opening(form));
  const inexpressible = (message: string, { written }: Form) =>
    judge.warn(`layers cannot express ${message}`, written, { isLost: true, topic: `${written.start}` });

  // Where one form is the opening of another, as with the dangling else, the longer one competes with ending it.
  const extensions = new Map(tails.map((form) => [form, new Set<string>()]));
  let isSettled = false;
  for (const form of forms)
    for (let at = 1; at < form.items.length - 1; at++) {
      if (!isUseOf(rule, form.items[at])) continue;
      const tokens = after(form, at);
      if (tokens.some((each) => isOperator.has(keyOfTerminal(each)) && judge.rankOf(each)))
        inexpressible(
          `all that the levels do to ${judge.quote(form.written)}, where an operator also ends an operand`,
          form,
        );
      for (const short of byBody.get(opening(form, at)) ?? [])
        for (const token of tokens)
          if ((judge.action(short.written, short.last, token) ?? "shift") === "shift")
            extensions.get(short)?.add(keyOfTerminal(token));
          else inexpressible(`that the levels keep Yacc from reading on into ${judge.quote(form.written)}`, form);
    }

  const open: [Form, Leaf][] = [];
  /** What the parser does at the end of a form on any of some tokens, if it is the same for all. */
  function action(ended: Form, tokens: readonly Leaf[], next: Form): Action | undefined {
    const actions = new Set(
      tokens.map((token) => {
        const key = keyOfTerminal(token);
        if (!isOperator.has(key) && !extensions.get(ended)?.has(key)) return "reduce";
        const settled = judge.action(ended.written, ended.last, token);
        if (settled) isSettled = true;
        else open.push([ended, token]);
        return settled ?? "shift";
      }),
    );
    if (actions.size < 2) return [...actions][0];
    inexpressible(`the levels in ${judge.quote(next.written)}, which goes on with tokens of several levels`, next);
    return undefined;
  }

  const bounds = forms.map((form): [Form, Operand[]] => {
    const left = (at: number) => {
      const ended = at === form.items.length - 1 ? form : byBody.get(opening(form, at))?.[0];
      return heads.filter((next) => ended && (action(ended, operators.get(next) ?? [], next) ?? "shift") !== "shift");
    };
    const right = (at: number) => {
      const tokens = after(form, at);
      return tails.filter((ended) => (action(ended, tokens, form) ?? "reduce") !== "reduce");
    };
    return [form, operandsOf(rule, form, left, right)];
  });
  if (!isSettled) return undefined;
  for (const [{ written }, token] of open.slice(0, 1))
    judge.warn(
      `no level settles ${judge.quote(written)} before ${token.written ?? token.text}, so the layers read on, as Yacc does`,
      written,
      {
        help: "give both a level with %left, %right or %nonassoc",
      },
    );
  return new Map(bounds);
}

/** Warns of `a: - b` with `b: a | b + b`, where the conflict is between two rules that lead to each other. */
export function warnOfIndirect(rule: Rule, all: Forms, judge: Judge, layered: ReadonlySet<unknown>): void {
  for (const written of rule.alternatives) {
    const { items } = written;
    const operand = all.ruleOf(items.at(-1));
    if (!operand || operand === rule || items.length < 2 || layered.has(written)) continue;
    const last = items.findLast((item): item is Leaf => item.type === "literal" || item.type === "external");
    if (!judge.levelOf(written, last)) continue;
    const edges = (side: 0 | -1) => (each: Rule) =>
      each.alternatives.flatMap((one) => all.ruleOf(one.items.at(side)) ?? []);
    if (!reach([operand], edges(-1)).has(rule)) continue;
    const isOperator = (each: Rule) =>
      each.alternatives.some(
        (one) =>
          isUseOf(each, one.items[0]) &&
          all.first(one.items.slice(1)).some((token) => judge.rankOf(token)) &&
          reach([each], edges(-1)).has(rule),
      );
    if ([...reach([operand], edges(0))].some(isOperator))
      judge.warn(
        `layers cannot express the level of ${judge.quote(written)}, whose last operand is not ${rule.name} itself`,
        written,
        {
          isLost: true,
          topic: rule.name,
        },
      );
  }
}
