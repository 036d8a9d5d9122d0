/** Rows for what reads well enough as it stands, but is more often an author's slip. */

import { NAMES_OPTION } from "../../notations/plain/bars";
import type { Token } from "../../syntax/token";
import { isSymbol } from "../../syntax/token";
import type { Oddity, View } from "./view";

/** A longer file is seldom written by hand. */
const MOST_TOKENS = 10_000;

export const isByHand = ({ conventions, tokens }: View) =>
  conventions?.patterns === "yes" && tokens.length < MOST_TOKENS;
export const endsBody = (tokens: readonly Token[], at: number) =>
  at + 1 === tokens.length || tokens[at + 1].type === "end" || tokens[at + 2]?.type === "sign";

/** A bar with nothing on one side, in a file that has a mark for the empty word or operators for options. */
export function* danglingBars(view: View): Generator<Oddity> {
  const { tokens, conventions, scan } = view;
  if (!isByHand(view) || !view.hasEmpty() || conventions?.lines !== "continue") return;
  const hasRemark = ({ end }: Token) => scan.tokens.find(({ start }) => start >= end)?.type === "comment";
  const opensMany = (at: number) =>
    tokens[at - 1].type === "sign" && (view.rules.get(tokens[at - 2].text)?.alternatives ?? 0) > 3;
  const bars = tokens.filter(({ type }, at) => type === "bar" && (endsBody(tokens, at) || opensMany(at)));
  const others = tokens.filter(({ type, count }) => type === "empty" || count?.[0] === 0).length;
  if (bars.length > 3 || others < 3 * bars.length) return;
  const headOf = (bar: Token) =>
    tokens[tokens.findLastIndex(({ type, start }) => type === "sign" && start < bar.start) - 1];
  for (const span of bars.filter((bar) => !hasRemark(bar) && !NAMES_OPTION.test(headOf(bar).text))) {
    const message = "nothing stands on one side of this bar, so it is read as an empty alternative";
    yield { span, weight: 0.5, message, fix: { "edge-bar": "idle" } };
  }
}

/** `[.]*`, which repeats a point. */
export function* repeatedPoints(view: View): Generator<Oddity> {
  for (const span of isByHand(view) && /\[\.\][*+]/.test(view.text) ? view.tokens : []) {
    if (span.written !== "[.]" || !"*+".includes(view.text[span.end] ?? " ")) continue;
    yield {
      span,
      weight: 0,
      message: "[.] is read as a point, but could mean any character",
      help: "write '.' or /./",
    };
  }
}

/** Round brackets that group nothing, in a file that has no other way to write an option. */
export function* idleGroups(view: View): Generator<Oddity> {
  const { tokens, conventions } = view;
  if (!isByHand(view) || !conventions?.operators.includes("(") || view.hasEmpty()) return;
  if (tokens.some(({ count }) => count?.[0] === 0 && count[1] === 1)) return;
  const open: { at: number; isIdle: boolean }[] = [];
  const idle: Token[] = [];
  tokens.forEach(({ type, text, written }, at) => {
    if (type === "open")
      open.push({ at, isIdle: text === "(" && !written && !/^(?:prefix|minus)$/.test(tokens[at - 1].type) });
    else if ((type === "bar" || type === "minus") && open.length > 0) open[open.length - 1].isIdle = false;
    const group = type === "close" ? open.pop() : undefined;
    const isInRow = group && open.length === 0 && isSymbol(tokens[group.at - 1]);
    if (isInRow && group.isIdle && tokens[at + 1]?.type !== "postfix") idle.push(tokens[group.at]);
  });
  const message = "these brackets are read as a group, which changes nothing; they could mean an option";
  for (const span of idle.length > 1 ? idle : []) yield { span, weight: 0, message, help: "write ( )? for an option" };
}

/** In the W3C's notation a backslash escapes nothing, but few mean `'\n'` as two characters. */
export function* rawEscapes(view: View): Generator<Oddity> {
  if (view.conventions?.escapes !== "none" || view.strings.has("\\b")) return;
  for (const span of view.stringsLike(
    (text) => /^(?:\\[nrt])+$/.test(text) || (text === "\\\\" && !view.strings.has("\\")),
  )) {
    const message = "this backslash is read as itself, but could be an escape";
    yield { span, weight: 0, message, fix: { escapes: "alone" } };
  }
}

/** `*?` or `+?` after an operand and before more of the pattern. Escapes and classes are taken out first. */
const LAZY = /[^(][*+]\?(?!.?$)/;

/** A lexer ends a lazy repetition at the first place that it can, which no rule says. */
export function* lazyPatterns({ tokens, conventions, text }: View): Generator<Oddity> {
  for (const span of conventions && /[*+]\?/.test(text) ? tokens : []) {
    if (span.type !== "open" || !LAZY.test(span.written?.replace(/\\.|\[[^\]]*\]/g, "x") ?? "")) continue;
    const message = "this pattern has a lazy repetition, which is read as an ordinary one and so may match more";
    yield { span, weight: 0, message, help: 'say what it stops at, as [^"]* does' };
  }
}
