/** The row for a file that holds more than one version of its rules. */

import { groupBy } from "../../support/collections";
import { plural } from "../../support/wording";
import { isArrow } from "../../syntax/heads";
import { countOf, headsOf } from "../../syntax/lexemes";
import { depthStep, type Token } from "../../syntax/token";
import type { Oddity, View } from "./view";

/** More heads than this come again only in a file that a program wrote. */
const MOST_RESUMED = 1000;

/** Whether a file is an exercise with names such as `A`, whose productions often stand in no order. */
const isExercise = ({ rules, conventions }: View) =>
  isArrow(conventions?.sign ?? "") && [...rules.keys()].every(({ length }) => length < 3);

/** The alternatives that stand together from a head on, each with single spaces. */
function alternativesAt({ tokens }: View, head: number): string[] {
  const alternatives = [""];
  for (let at = head + 2, depth = 0; at < tokens.length && alternatives.length < 100; at++) {
    const { type, text } = tokens[at];
    const isHead = tokens[at + 1]?.type === "sign";
    if (isHead && text !== tokens[head].text) break;
    depth += depthStep(tokens[at]);
    if (type === "sign" || (type === "bar" && depth === 0)) alternatives.push("");
    else if (!isHead && type !== "end") alternatives[alternatives.length - 1] += ` ${text}`;
  }
  return alternatives;
}

/** A head that comes again, and how much the version there has in common with its first. */
interface Return {
  readonly at: number;
  readonly likeness: "none" | "some" | "all";
}

function returnsOf(view: View): Return[] {
  const { tokens, resumed } = view;
  const firsts = new Map<string, number>();
  for (let at = tokens.length - 2; at >= 0; at--) if (tokens[at + 1].type === "sign") firsts.set(tokens[at].text, at);
  return resumed.map((at) => {
    const [earlier, later] = [firsts.get(tokens[at].text) ?? at, at].map((head) => alternativesAt(view, head));
    const shared = later.filter((each) => earlier.includes(each)).length;
    return { at, likeness: shared === Math.max(earlier.length, later.length) ? "all" : shared > 0 ? "some" : "none" };
  });
}

/** Whether a file has bars between the alternatives of nearly every rule. */
function gathersAlternatives({ tokens, resumed, rules }: View): boolean {
  const [signs, bars] = ["sign", "bar"].map((kind) => countOf(tokens, ({ type }) => type === kind));
  return rules.size > 5 && bars >= 2 * resumed.length && signs - rules.size <= 2 * resumed.length;
}

/** The names that are new from a place on, if the rules there need none of those before it and are at least as many. */
function newNames({ tokens, rules }: View, from: number): string[] | undefined {
  const rest = tokens.slice(from);
  const [earlier, later] = [headsOf(tokens.slice(0, from)), headsOf(rest)];
  const needsEarlier = ({ type, text, bare }: Token) =>
    type !== "literal" && !bare && rules.has(text) && !later.has(text);
  return later.size >= earlier.size && !rest.some(needsEarlier)
    ? [...later].filter((name) => !earlier.has(name))
    : undefined;
}

/** Whether a line of text or a comment stands between a head and the rule above it. */
function followsTitle({ tokens, text }: View, head: number): boolean {
  return /\n.*[\p{L}=*-]{3}.*\n/u.test(text.slice(tokens[head - 1].end, tokens[head].start));
}

/**
 * How well the file shows that it begins again with a new draft. Mostly the first rule comes again, and others with it.
 * Lines that only add alternatives neither repeat the old ones nor make a whole grammar of mostly new rules.
 */
function newDraft(view: View, returns: readonly Return[]): "sure" | "likely" | undefined {
  const { tokens, rules } = view;
  const again = groupBy(returns, ({ at }) => tokens[at].text);
  // Productions in no order come back to each head many times.
  if (again.size < 2 || returns.length > 3 * again.size) return undefined;
  const repeating = [...again.values()].filter((own) => own.some(({ likeness }) => likeness !== "none")).length;
  if (!again.has(tokens[0].text))
    return repeating > 2 && repeating >= 0.6 * again.size && !isExercise(view) ? "sure" : undefined;
  const [from, second] = [returns[0].at, again.get(tokens[0].text)?.[0].at ?? 0];
  const before = countOf(tokens.slice(0, from), ({ type }) => type === "sign");
  const isWhole = (at: number) => {
    const added = newNames(view, at);
    return added !== undefined && (repeating > 0 || added.length > again.size);
  };
  const isNew =
    (repeating > 1 && repeating * 2 >= again.size) ||
    (before > 2 && gathersAlternatives(view) && [from, second].some(isWhole));
  if (isNew && !isExercise(view) && rules.size > 3) return "sure";
  const isLikely = again.size > 2 && again.size * 2 >= before && returns.length <= 2 * again.size;
  if (repeating > 0 && (isLikely || gathersAlternatives(view)) && !isExercise(view) && followsTitle(view, second))
    return "sure";
  return isLikely ? "likely" : undefined;
}

export function* versions(view: View): Generator<Oddity> {
  const { tokens, conventions, resumed } = view;
  if (!conventions || resumed.length === 0 || resumed.length > MOST_RESUMED) return;
  const count = plural(new Set(resumed.map((at) => tokens[at].text)).size, "rule");
  const say = (total: number, message: string, repeats: "join" | "last") =>
    resumed.map((at) => ({ span: tokens[at], weight: total / resumed.length, message, fix: { repeats } }));
  if (conventions.repeats !== "join") {
    const message = `the file looks to hold several versions of ${count}, and only the ${conventions.repeats} of each is read`;
    return yield* say(0.5, message, "join");
  }
  const returns = returnsOf(view);
  const changed = returns.filter(({ likeness }) => likeness !== "all");
  const draft = changed.length > 0 && newDraft(view, returns);
  if (draft) {
    const message = `${count} are defined again from here on, and are joined with those above, but this could be a second grammar`;
    return yield* say(draft === "sure" ? 1 : 0, message, "last");
  }
  const isUnusual = gathersAlternatives(view) && !isExercise(view);
  for (const { at } of changed.filter(({ likeness }) => isUnusual || likeness === "some")) {
    const message = `${tokens[at].text} is defined again and joined with the rule above, but this could be a new version of it`;
    yield { span: tokens[at], weight: 0, message, fix: { repeats: "last" }, topic: "revised" };
  }
}
