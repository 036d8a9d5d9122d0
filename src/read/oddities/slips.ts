/** Rows for what reads well enough as it stands, but is more often an author's slip. */

import type { Token } from "../../syntax/token";
import { isSymbol } from "../../syntax/token";
import type { Oddity, View } from "./view";

/** A longer file is seldom written by hand. */
const MOST_TOKENS = 10_000;

const isByHand = ({ conventions, tokens }: View) => conventions?.patterns === "yes" && tokens.length < MOST_TOKENS;
const endsBody = (tokens: readonly Token[], at: number) =>
  at + 1 === tokens.length || tokens[at + 1].type === "end" || tokens[at + 2]?.type === "sign";

/** A bar with nothing after it, in a file that has a mark for the empty word or operators for options. */
export function* danglingBars(view: View): Generator<Oddity> {
  const { tokens, conventions, scan } = view;
  if (!isByHand(view) || !view.hasEmpty()) return;
  const hasRemark = ({ end }: Token) => scan.tokens.find(({ start }) => start >= end)?.type === "comment";
  const bars = tokens.filter(({ type }, at) => type === "bar" && endsBody(tokens, at));
  const others = tokens.filter(({ type, count }) => type === "empty" || count?.[0] === 0).length;
  if (bars.length === 0 || bars.length > 3 || others < 3 * bars.length || conventions?.lines !== "continue") return;
  for (const span of bars.filter((bar) => !hasRemark(bar))) {
    const message = "nothing follows this bar, so it is read as an empty alternative";
    yield { span, weight: 0, message, help: "write ε if that is meant, or take the bar out" };
  }
}

const isOperatorText = (each: Token | undefined) =>
  (each?.type === "literal" || each?.type === "word") && /^[-+*/%<>=!&|^]{1,3}$/.test(each.text);

/** `x a|b y` among bars that stand apart, and `( + | - term )`: a choice of one symbol that lacks its brackets. */
export function* narrowChoices(view: View): Generator<Oddity> {
  const { tokens, conventions, text } = view;
  if (!isByHand(view) || conventions?.symbols === "compact") return;
  const bars = tokens.flatMap(({ type, start }, at) => (type === "bar" && text[start] === "|" ? at : []));
  const isTight = (at: number) => tokens[at - 1].end === tokens[at].start && tokens[at].end === tokens[at + 1]?.start;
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
    yield { span: tokens[at], weight: 0, message, help: "put ( ) round the choice that is meant" };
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
