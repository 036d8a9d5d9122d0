/** What RFCs do beyond RFC 5234. */

import type { Fixture } from "../../document/document";
import { pushAll } from "../../support/collections";
import type { Limits } from "../../support/limits";
import { LimitPassed } from "../../support/limits";
import type { Count, Token } from "../../syntax/token";
import { depthStep, isSymbol, operatorToken, token } from "../../syntax/token";

/** A rule that stands a second time word for word, as in an appendix, is one rule. `copies` is given each such place. */
export function withoutRepeats(tokens: readonly Token[], copies: Fixture[]): Token[] {
  const starts = [...tokens.keys()].filter((at) => tokens[at + 1]?.type === "sign");
  const seen = new Set<string>();
  const rules = starts.map((from, index) => tokens.slice(from, starts[index + 1]));
  const spell = ({ type, text, written }: Token) =>
    type === "comment" ? [] : type === "name" ? text.toLowerCase() : (written ?? text);
  const isNew = (rule: Token[]) => seen.size < seen.add(rule.flatMap(spell).join(" ")).size;
  const setAside = (rule: Token[]) => {
    const { end } = rule.findLast(({ type }) => type !== "comment") ?? rule[0];
    const comments = rule.filter(({ type }) => type === "comment");
    const what = comments.some(({ start }) => start < end) ? "the comments in the second copy" : undefined;
    copies.push({ start: rule[0].start, end, what, copyOf: rule[0].text.toLowerCase() });
    return comments;
  };
  return [...tokens.slice(0, starts[0]), ...rules.flatMap((rule) => (isNew(rule) ? rule : setAside(rule)))];
}

/** Where the operand that begins at a place ends. */
function operandEnd(tokens: readonly Token[], from: number): number | undefined {
  for (let at = from, depth = 0; at < tokens.length && tokens[at + 1]?.type !== "sign"; at++) {
    depth += depthStep(tokens[at]);
    if (depth === 0) return isSymbol(tokens[at]) || at > from ? at + 1 : undefined;
  }
  return undefined;
}

/** HTTP's `1#x` is `x *( OWS "," OWS x )`, as RFC 9110 has a sender write it. OWS is the file's own, if it has one. */
export function expandLists(tokens: readonly Token[], limits: Limits, depth = 0): Token[] {
  const isList = ({ type, text }: Token) => type === "prefix" && text.includes("#");
  if (!tokens.some(isList)) return [...tokens];
  const hasSpace = tokens.some(
    ({ type, text }, at) => type === "name" && /^ows$/i.test(text) && tokens[at + 1]?.type === "sign",
  );
  const made: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const list = tokens[at];
    const end = isList(list) ? operandEnd(tokens, at + 1) : undefined;
    if (end === undefined || !list.count || list.count[0] > list.count[1]) {
      made.push(list);
      continue;
    }
    // Each level of nesting doubles the text.
    if (depth > 8) throw new LimitPassed(limits, "maxSize", "the size of the grammar", list);
    const [[min, max], item] = [list.count, expandLists(tokens.slice(at + 1, end), limits, depth + 1)];
    const whole = { start: list.start, end: tokens[end - 1].end };
    const times = (count: Count): Token => ({ ...token("prefix", "*", list), count });
    const space = () => (hasSpace ? [token("name", "OWS", list)] : [times([0, Infinity]), token("name", "WSP", list)]);
    const more = [
      times([Math.max(0, min - 1), max - 1]),
      operatorToken("(", list),
      ...space(),
      token("literal", ",", list),
      ...space(),
    ];
    const [open, close] = min === 0 ? "[]" : "()";
    if (max > 0)
      pushAll(made, [
        operatorToken(open, list),
        ...item,
        ...more,
        ...item.flatMap((each) => (each.type === "comment" ? [] : { ...each })),
        operatorToken(")", whole),
        operatorToken(close, whole),
      ]);
    at = end - 1;
  }
  return made;
}
