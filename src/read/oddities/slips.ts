/** Rows for what reads well enough as it stands, but is more often an author's slip. */

import { NAMES_OPTION } from "../../notations/plain/bars";
import { isGlued, opensLine } from "../../notations/plain/pieces";
import type { Token } from "../../syntax/token";
import { depthStep, isSymbol } from "../../syntax/token";
import type { Oddity, View } from "./view";

/** A longer file is seldom written by hand. */
const MOST_TOKENS = 10_000;

const isByHand = ({ conventions, tokens }: View) => conventions?.patterns === "yes" && tokens.length < MOST_TOKENS;
const endsBody = (tokens: readonly Token[], at: number) =>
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

const isOperatorText = (each: Token | undefined) =>
  (each?.type === "literal" || each?.type === "word") && /^[-+*/%<>=!&|^]{1,3}$/.test(each.text);

/** `x a|b y` among bars that stand apart, and `( + | - term )`: a choice of one symbol that lacks its brackets. */
export function* tightBars(view: View): Generator<Oddity> {
  const { tokens, conventions, text } = view;
  if (!isByHand(view) || conventions?.symbols === "compact") return;
  const bars = tokens.flatMap(({ type, start }, at) => (type === "bar" && text[start] === "|" ? at : []));
  const isTight = (at: number) => isGlued(tokens[at - 1], tokens[at]) && isGlued(tokens[at], tokens[at + 1]);
  const isMostlyApart = bars.filter(isTight).length * 2 < bars.length;
  const isApart = (at: number) =>
    isSymbol(tokens[at]) && !endsBody(tokens, at) && isSymbol(tokens[at + 1]) && tokens[at].end < tokens[at + 1].start;
  for (const at of bars) {
    const isInRow =
      isMostlyApart &&
      isTight(at) &&
      [tokens[at - 1], tokens[at + 1]].every((side) => isSymbol(side) && !/^[()[\]{}]$/.test(side.text)) &&
      (isApart(at - 2) || isApart(at + 1));
    const isOfOperators =
      tokens[at - 2].type === "open" &&
      tokens[at + 3]?.type === "close" &&
      [at - 1, at + 1].every((side) => isOperatorText(tokens[side])) &&
      view.rules.has(tokens[at + 2].text);
    if (!isInRow && !isOfOperators) continue;
    const message = "this bar is read as parting whole alternatives, but could part only the two symbols beside it";
    const fix = isInRow ? ({ choices: "narrow" } as const) : undefined;
    yield { span: tokens[at], weight: 0, message, fix, help: "put ( ) round the choice that is meant" };
  }
}

/** Where a sign opens each alternative, a bar that opens a line may part only that line from the one above. */
export function* innerBars(view: View): Generator<Oddity> {
  const { tokens, text } = view;
  if (!isByHand(view) || !tokens.some(({ type, start }) => type === "bar" && text[start] === ":")) return;
  const breaks = (at: number) => opensLine(text, tokens[at - 1], tokens[at]);
  for (let at = 1, lines = 1, depth = 0; at < tokens.length; at++) {
    const span = tokens[at];
    depth += depthStep(span);
    if (span.type === "bar" && depth === 0 && lines > 1 && breaks(at) && text[span.start] === "|") {
      const message = "this bar is read as parting whole alternatives, but could part only its line from the one above";
      yield { span, weight: 1, message, fix: { choices: "narrow" } };
    }
    lines =
      span.type === "sign" || (span.type === "bar" && depth === 0)
        ? 1
        : lines + Number(breaks(at) && tokens[at - 1].type !== "sign");
  }
}

/** Bars are seldom meant to bind tightly, so that reading is never taken in silence. */
export function* boundBars({ tokens, conventions }: View): Generator<Oddity> {
  const bound = tokens.filter(
    ({ type, start, end }) => conventions?.choices === "narrow" && type === "open" && start === end,
  );
  const message = "this choice is read as one part of its alternative, as if it had brackets";
  for (const { start } of bound)
    yield { span: { start, end: start + 1 }, weight: 0.5 / bound.length, message, fix: { choices: "wide" } };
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
  for (const span of view.stringsLike((text) => /^(?:\\[nrt])+$/.test(text))) {
    const message = "this backslash is read as itself, but could be an escape";
    yield { span, weight: 0, message, fix: { escapes: "alone" } };
  }
}
