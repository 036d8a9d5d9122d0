/** Rows for a file that holds more than one version of its rules. */

import { isArrow } from "../../syntax/heads";
import { countOf } from "../../syntax/lexemes";
import type { Oddity, View } from "./view";

/** A grammar that begins again with its first rule and defines most rules anew, as one before and after a rewrite does. */
export function* secondVersion({ tokens, conventions, resumed }: View): Generator<Oddity> {
  const [from] = resumed;
  if (!conventions || resumed.length < 3 || tokens[from].text !== tokens[0].text) return;
  // Productions in no order come back to each head many times.
  if (resumed.length > 2 * new Set(resumed.map((at) => tokens[at].text)).size) return;
  const before = new Set(tokens.slice(0, from).flatMap(({ type }, at) => (type === "sign" ? tokens[at - 1].text : [])));
  const again = new Set(resumed.map((at) => tokens[at].text).filter((name) => before.has(name)));
  if (again.size < 3 || again.size * 2 < before.size) return;
  const message = `${again.size} rules are defined again from here on, and are joined with those above, but this could be a second grammar`;
  yield {
    span: tokens[from],
    weight: 0,
    message,
    help: "keep one grammar to a file, or each rule's alternatives together",
  };
}

/** Whether a file has bars between the alternatives of nearly every rule, and is no exercise with names such as `A`. */
function gathersAlternatives({ tokens, resumed, rules, conventions }: View): boolean {
  const [signs, bars] = ["sign", "bar"].map((kind) => countOf(tokens, ({ type }) => type === kind));
  const isExercise = isArrow(conventions?.sign ?? "") && [...rules.keys()].every(({ length }) => length < 3);
  return rules.size > 5 && bars >= 2 * resumed.length && signs - rules.size <= 2 * resumed.length && !isExercise;
}

/** A rule that is defined again with some of its alternatives word for word, or in a file that defines its others once. */
export function* revisedRules(view: View): Generator<Oddity> {
  const { tokens, conventions, resumed, text } = view;
  if (!conventions || resumed.length === 0 || resumed.length > 200) return;
  const isUnusual = gathersAlternatives(view);
  const alternativesAt = (head: number) => {
    let end = head + 2;
    while (end < tokens.length && tokens[end].type !== "end" && tokens[end + 1]?.type !== "sign") end++;
    const body = end > head + 2 ? text.slice(tokens[head + 2].start, tokens[end - 1].end) : "";
    return body.replace(/\s+/g, " ").split(" | ");
  };
  for (const at of resumed) {
    const span = tokens[at];
    const first = tokens.findIndex((each, index) => each.text === span.text && tokens[index + 1]?.type === "sign");
    const [earlier, later] = [first, at].map(alternativesAt);
    const shared = later.filter((each) => earlier.slice(0, 100).includes(each)).length;
    const isRevised = shared > 0 && earlier.length + later.length <= 100;
    if (shared === Math.max(earlier.length, later.length) || !(isRevised || isUnusual)) continue;
    const message = `${span.text} is defined again and joined with the rule above, but this could be a new version of it`;
    yield { span, weight: 0, message, help: "keep one definition of each rule", topic: "revised" };
  }
}
