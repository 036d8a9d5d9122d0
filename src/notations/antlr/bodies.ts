/** Turns the body of a parser rule into tokens, and notes what else it holds. */

import { classLeaf, type Fixture } from "../../document/document";
import { pushAll } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import type { Span } from "../../support/source";
import { operatorToken, type Token, token } from "../../syntax/token";
import { isMark, isTokenName, type Piece } from "./lex";
import { misplaced, type WrittenRule } from "./outline";
import type { Vocabulary } from "./vocabulary";

export const ASSOCIATIVITY = "the associativity";
export const PREDICATES = "the predicates";
/** The predicate that never holds, which is how a rule with no productions is written. */
export const NEVER = "{false}?";

/** Alternatives in a group. With `written`, it prints as that in its own notation. */
export function group(bodies: readonly (readonly Token[])[], span: Span, written?: string): Token[] {
  const parted = bodies.flatMap((body, at) => (at > 0 ? [token("bar", "|", span), ...body] : body));
  const inner = bodies.length > 0 ? parted : [classLeaf([], span)];
  return [{ ...operatorToken("(", span), written }, ...inner, operatorToken(")", span)];
}

const isTerminal = (piece: Piece): piece is Token =>
  piece.type === "literal" || (piece.type === "name" && isTokenName(piece.text));

export function parserRule(rule: WrittenRule, vocabulary: Vocabulary, fixtures: Fixture[]): Token[] {
  const { head, body, source } = rule;
  const tokens = [head];
  pushAll(fixtures, rule.fixtures);
  let at = 0;
  const upTo = (last: number): Span => {
    const { start } = body[at];
    at = last;
    return { start, end: body[last].end };
  };
  const fix = (what: string, last = at) => fixtures.push({ ...upTo(last), what });

  /** `.` or `~`, as the choice of all the terminals but these. */
  function others(taken: readonly Token[], written: string, span: Span): void {
    const key = ({ type, text }: Token) => `${type} ${text}`;
    const keys = new Set(taken.map((each) => key(vocabulary.terminal(each))));
    const left = vocabulary.all(span).flatMap((each) => (keys.has(key(each)) ? [] : [[each]]));
    pushAll(tokens, group(left, span, written));
  }

  function negation(): void {
    const isGroup = body[at + 1].type === "open";
    const last = isGroup ? body.findIndex(({ type }, place) => place > at && type === "close") : at + 1;
    const inner = isGroup ? body.slice(at + 2, last) : [body[last]];
    const odd = inner.find((each, place) => (place % 2 === 0 ? !isTerminal(each) : each.type !== "bar"));
    if (odd || last < 0 || inner.length % 2 === 0)
      throw new Refusal({ message: "~ takes a token, or a choice of tokens", span: odd ?? body[at] }, source);
    const taken = inner.filter(isTerminal);
    const list = taken.map(({ written, text }) => written ?? text).join(" | ");
    others(taken, isGroup ? `~(${list})` : `~${list}`, upTo(last));
  }

  for (; at < body.length; at++) {
    const [piece, next] = [body[at], body[at + 1]];
    if (piece.type === "name" && (isMark(next, "=") || isMark(next, "+="))) fix("the labels", at + 1);
    else if (isMark(piece, "#") && next.type === "name") fix("the labels", at + 1);
    else if (piece.type === "code" && isMark(next, "?")) {
      if (`${piece.text}?` === NEVER) tokens.push(classLeaf([], upTo(at + 1)));
      else fix(PREDICATES, at + 1);
    } else if (piece.type === "code") fix("the actions");
    else if (piece.type === "arguments" && body[at - 1].type === "name" && !isTerminal(body[at - 1]))
      fix("the arguments");
    else if (piece.type === "options" && /\bassoc\b/.test(piece.text))
      fixtures.push({ ...upTo(at), what: ASSOCIATIVITY, opens: next?.start });
    else if (piece.type === "options") fix("the options");
    else if (isMark(piece, "?") && body[at - 1].type === "postfix" && tokens.at(-1) === body[at - 1])
      fix("the non-greedy marks");
    else if (isMark(piece, "EOF")) tokens.push(...group([[]], piece, "EOF"));
    else if (isMark(piece, ".")) others([], ".", piece);
    else if (isMark(piece, "~")) negation();
    else if (/^(?:name|literal|sign|bar|open|close|postfix|end)$/.test(piece.type))
      tokens.push(vocabulary.terminal(piece as Token));
    else {
      const help = "sets of characters, ranges and commands belong in token rules, whose names begin with a capital";
      throw new Refusal(misplaced(piece, help), source);
    }
  }
  return tokens;
}
