/** The rows for how far the alternatives on either side of a bar reach. */

import { partsNothing } from "../../notations/plain/bars";
import { lastOperator } from "../../notations/plain/narrow";
import { isGlued, opensLine } from "../../notations/plain/pieces";
import { depthStep, isSymbol } from "../../syntax/token";
import { endsBody, isByHand } from "./slips";
import type { Oddity, View } from "./view";

const WHOLE = "this bar is read as parting whole alternatives, but could part only";

/** `term { + | - term }`. The same operand before the bracket leaves little doubt, and so does a loop after a name. */
export function* operatorBars(view: View): Generator<Oddity> {
  const { tokens, conventions } = view;
  if (!isByHand(view) || conventions?.choices !== "wide") return;
  for (let at = 1; at < tokens.length; at++) {
    const last = lastOperator(tokens, at);
    if (last === undefined) continue;
    const beside = (from: number, step: number) => from + (tokens[from + step].type === "comma" ? 2 : 1) * step;
    const [before, operand] = [beside(at, -1), beside(last, 1)];
    if (!view.rules.has(tokens[operand].text)) continue;
    // In `atom ( "*" | "|" regex )*` the star needs no operand.
    const isRepeated =
      tokens[last].text !== "|" && [at, operand + 2].some((side) => tokens[side]?.count?.[1] === Infinity);
    const weight = Number(
      tokens[before].text === tokens[operand].text || (isRepeated && view.rules.has(tokens[before].text)),
    );
    yield {
      span: tokens[last - 1],
      weight,
      message: `${WHOLE} the two symbols beside it`,
      fix: { choices: "operators" },
    };
  }
}

/** `x a|b y` among bars that stand apart. */
export function* tightBars(view: View): Generator<Oddity> {
  const { tokens, conventions, text } = view;
  if (!isByHand(view) || conventions?.symbols === "compact") return;
  const bars = tokens.flatMap(({ type, start }, at) => (type === "bar" && text[start] === "|" ? at : []));
  const tight = bars.filter((at) => isGlued(tokens[at - 1], tokens[at]) && isGlued(tokens[at], tokens[at + 1]));
  const isApart = (at: number) =>
    isSymbol(tokens[at]) && !endsBody(tokens, at) && isSymbol(tokens[at + 1]) && tokens[at].end < tokens[at + 1].start;
  const isInRow = (at: number) =>
    [tokens[at - 1], tokens[at + 1]].every((side) => isSymbol(side) && !/^[()[\]{}]$/.test(side.text)) &&
    (isApart(at - 2) || isApart(at + 1));
  // `term MUL|DIV term` shows it even where all bars touch.
  const isBetween = (at: number) =>
    isApart(at - 2) &&
    isApart(at + 1) &&
    tokens[at - 2].text === tokens[at + 2].text &&
    ![at - 1, at + 1].some((side) => view.rules.has(tokens[side].text));
  for (const at of tight.filter((at) => isInRow(at) && (tight.length * 2 < bars.length || isBetween(at))))
    yield { span: tokens[at], weight: 0, message: `${WHOLE} the two symbols beside it`, fix: { choices: "narrow" } };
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
      const message = `${WHOLE} its line from the one above`;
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
  if (!conventions || conventions.choices === "wide") return;
  const bound = tokens.filter(({ type, start, end }) => type === "open" && start === end);
  const message = "this choice is read as one part of its alternative, as if it had brackets";
  for (const { start } of bound)
    yield { span: { start, end: start + 1 }, weight: 0.5 / bound.length, message, fix: { choices: "wide" } };
}

/** `A → A` or `A → B | B`, in the grammar of a language that has other marks between its operands but no bar. */
export function* uselessBars(view: View): Generator<Oddity> {
  const { tokens, conventions, rules, unknown, text } = view;
  const hasKin = ["&", "&&", "^", "*", ";"].some((mark) => unknown.has(mark));
  if (!isByHand(view) || conventions?.["bare-bars"] !== "doubled" || !hasKin || unknown.has("|")) return;
  if (rules.size < 6 || view.scan.textbook) return;
  const signs = tokens.flatMap(({ type }, at) => (type === "sign" ? at : []));
  for (const [index, sign] of signs.entries()) {
    const body = tokens
      .slice(sign + 1, (signs[index + 1] ?? tokens.length + 1) - 1)
      .filter(({ type }) => type !== "end");
    for (const [at, span] of body.entries()) {
      if (span.type !== "bar" || !partsNothing(body, at, tokens[sign - 1].text)) continue;
      if (opensLine(text, body[at - 1], body[at + 1])) continue;
      const message = "this bar gives an alternative that adds nothing, and could be a terminal";
      yield { span, weight: 1, message, fix: { "bare-bars": "mid-line" } };
    }
  }
}
