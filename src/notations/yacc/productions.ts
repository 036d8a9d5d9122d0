/** Parses the rules of a file for ocamlyacc or Menhir, in the old syntax and the new. */
import type { Fixture } from "../../document/document";
import { Refusal } from "../../support/diagnostic";
import { LimitPassed, type Limits, limit } from "../../support/limits";
import type { Span } from "../../support/source";
import { type Token, token } from "../../syntax/token";
import type { Piece } from "./lex";

/** A symbol, with its arguments and its suffixes. Each argument is an anonymous rule, most often of one symbol. */
export interface Term {
  readonly symbol: Token;
  readonly args: Body[][];
  readonly suffixes: Token[];
}

export interface Body {
  /** The sign or bar before it. */
  readonly mark: Token;
  readonly terms: Term[];
}

export interface Definition extends Span {
  readonly head: Token;
  readonly parameters: readonly string[];
  readonly bodies: Body[];
  readonly fixtures: Fixture[];
}

const MODIFIER = /^(?:%inline|%public|let)$/;

/** `pieces` has no comments. */
export function definitionsOf(pieces: readonly Piece[], limits: Limits): Definition[] {
  const closers = new Map<number, number>();
  const openers: number[] = [];
  pieces.forEach(({ type }, index) => {
    if (type === "open") openers.push(index);
    else if (type === "close") closers.set(openers.pop() ?? -1, index);
  });
  let at = 0;
  let fixtures: Fixture[] = [];
  const fail = (message: string, span: Span, help?: string): never => {
    throw new Refusal({ message, span, help });
  };
  const fix = (what: string | undefined, count: number) => {
    const [{ start }, { end }] = [pieces[at], pieces[at + count - 1] ?? pieces[at]];
    fixtures.push({ start, end, what });
    at += count;
  };

  /** The places of the name and the sign, if a rule begins here. */
  function headHere(): [name: number, sign: number] | undefined {
    let name = at;
    while (MODIFIER.test(pieces[name]?.text ?? "") && name < at + 3 && pieces[name + 1]?.type !== "sign") name++;
    let sign = name + 1;
    while (pieces[sign]?.type === "label") sign++;
    sign = (closers.get(sign) ?? sign - 1) + 1;
    return pieces[name]?.type === "name" && pieces[sign]?.type === "sign" ? [name, sign] : undefined;
  }

  function term(depth: number): Term {
    const symbol = pieces[at++] as Token;
    if (depth > limit(limits, "maxDepth")) throw new LimitPassed(limits, "maxDepth", "the nesting here", symbol);
    const made: Term = { symbol, args: [], suffixes: [] };
    if (pieces[at]?.type === "open") {
      const opener = pieces[at];
      do made.args.push(bodies(pieces[at++], depth + 1));
      while (pieces[at]?.type === "separator" && pieces[at].text === ",");
      if (pieces[at++]?.type !== "close") fail("this ( is never closed", opener, "end the arguments with )");
    }
    while (pieces[at]?.type === "postfix") made.suffixes.push(pieces[at++] as Token);
    return made;
  }

  function bodies(opener: Piece, depth: number): Body[] {
    const made: Body[] = [{ mark: token("sign", ":", opener), terms: [] }];
    if (pieces[at]?.type === "bar") at++;
    while (at < pieces.length && !headHere()) {
      const piece = pieces[at];
      const { type, text } = piece;
      const next = (closers.get(at) ?? at) + 1;
      const isMark = (mark: string, each = piece) => each?.type === "separator" && each.text === mark;
      if (depth > 0 && (type === "close" || isMark(","))) break;
      if (next < pieces.length && isMark("=", pieces[next])) fix("the named references", next + 1 - at);
      else if (type === "name" || type === "literal") made[made.length - 1].terms.push(term(depth));
      else if (type === "bar") made.push({ mark: pieces[at++] as Token, terms: [] });
      else if (type === "code" || type === "tag") fix("the actions", 1);
      else if (type === "label") fix("the attributes", 1);
      else if (type === "end" || type === "empty") fix(undefined, 1);
      else if (text === "%prec") fix("the precedence", 2);
      else fail(`${text} means nothing here in a rule for ocamlyacc or Menhir`, piece);
    }
    return made;
  }

  const definitions: Definition[] = [];
  while (at < pieces.length) {
    const { start } = pieces[at];
    const [name, sign] = headHere() ?? fail("a rule should begin here", pieces[at], "a rule looks like  e: A { () }");
    const inner = pieces.slice(name + 1, sign);
    fixtures = [];
    if (name > at) fix("the modifiers", name - at);
    for (const { type, start, end } of inner)
      if (type === "label") fixtures.push({ start, end, what: "the attributes" });
    at = sign + 1;
    const parameters = inner.flatMap(({ type, text }) => (type === "name" ? text : []));
    // A head begins at its modifiers, so that they go when the rule does.
    const head = token("name", pieces[name].text, { start, end: pieces[name].end });
    definitions.push({ head, parameters, bodies: bodies(pieces[sign], 0), fixtures, start, end: pieces[at - 1].end });
    fixtures.push({ start: pieces[at - 1].start, end: pieces[at - 1].end });
  }
  return definitions;
}
