/** Settles which terminal each string, pattern and name in a rule is, and how terminals are spelled in characters. */

import { classLeaf } from "../../document/document";
import type { Span } from "../../support/source";
import type { Scan } from "../../syntax/notation";
import { patternTokens } from "../../syntax/patterns";
import { type Token, token } from "../../syntax/token";
import { decoded, isTerminal } from "./lex";
import { bodiesOf, type Module } from "./modules";
import { fail } from "./statements";

/** The tokens of a rule with these bodies. */
export function ruleTokens(name: string, bodies: readonly (readonly Token[])[], span: Span): Token[] {
  const parts = bodies.flatMap((body, at) => [at > 0 ? token("bar", "|", span) : token("sign", ":", span), ...body]);
  return [token("name", name, span), ...parts];
}

function opened(each: Token): Token[] {
  if (each.type !== "external") return [{ ...each }];
  const { text } = each;
  const cut = text.lastIndexOf("/");
  const tokens = patternTokens(decoded(text.slice(1, cut)), text.slice(cut + 1), text, each);
  return tokens ?? fail("this pattern is not valid", each, "write it as for Python's re module");
}

/** A pattern that is one class of characters, as that class. */
function asClass(each: Token): Token | undefined {
  const tokens = each.type === "external" ? opened(each) : [];
  const [, only] = tokens.length === 3 ? tokens : [];
  const point = only?.type === "literal" ? only.text.codePointAt(0) : undefined;
  const set = point === undefined ? only?.set : [[point, point] as const];
  return set && { ...classLeaf(set, each), written: each.written };
}

const keyOf = ({ type, text, caseless, set }: Token) => `${type} ${caseless === true} ${set ?? text}`;

/**
 * Changes the symbols of `rules` in place. A pattern is one token, and so is a caseless string in a file with a lexer:
 * each is an external symbol named as it is written, so that no pass cuts it up and nothing is skipped inside it.
 */
export function settleTerminals({ entries, said }: Module, rules: readonly Token[]): Pick<Scan, "lexer" | "declared"> {
  const named = [...entries].flatMap(([name, entry]) =>
    isTerminal(name) && bodiesOf(entry).length > 0 ? { name, bodies: bodiesOf(entry), span: entry.span } : [],
  );
  const ignored = said.flatMap(({ meaning }) => (meaning.kind === "ignore" ? [meaning.body] : []));
  for (const each of [...named.flatMap(({ bodies }) => bodies), ...ignored].flat())
    if (each.type === "name" && !entries.has(each.text))
      fail(`the terminal ${each.text} is not defined`, each, "define it, or %import it");

  // As in Lark, a terminal that is one string or pattern is also what that stands for in a rule.
  const simple = named.flatMap(({ name, bodies: [[only, more], other] }) =>
    only && only.type !== "name" && !more && !other ? { name, only } : [],
  );
  const nameFor = new Map(simple.map(({ name, only }) => [keyOf(only), name]));
  const strings = new Map<string, string>();
  const anonymous = new Map<string, Token>();
  const classes = new Map<string, Token | undefined>();
  for (const each of rules) {
    if (each.written === undefined) continue;
    const name = nameFor.get(keyOf(each));
    if (each.type === "literal" && !each.caseless) {
      if (name) strings.set(name, each.text);
    } else if (name) Object.assign(each, { type: "external", text: name, set: undefined, caseless: false });
    else if (each.type === "external" || (each.caseless && named.length + ignored.length > 0)) {
      if (!classes.has(each.written)) classes.set(each.written, asClass(each));
      const { set } = classes.get(each.written) ?? {};
      if (!set && !anonymous.has(each.written)) anonymous.set(each.written, { ...each });
      Object.assign(each, set ? { type: "class", text: "", set } : { type: "external", text: each.written });
      each.caseless = false;
    }
  }
  for (const each of rules) {
    const text = each.type === "name" ? strings.get(each.text) : undefined;
    if (text !== undefined) Object.assign(each, { type: "literal", text, written: each.text });
  }

  const used = new Set(rules.flatMap(({ type, text }) => (type === "name" || type === "external" ? text : [])));
  const declared = [...entries].flatMap(([name, entry]) =>
    bodiesOf(entry).length === 0 || (isTerminal(name) && used.has(name)) ? name : [],
  );
  if (named.length + ignored.length + anonymous.size === 0) return { declared };
  const lexer = () => {
    const isName = (body: readonly Token[]) => body.length === 1 && body[0].type === "name";
    const skipped = ignored.map((body, at) => (isName(body) ? body[0].text : `IGNORED-${at + 1}`));
    const all = [
      ...named,
      ...[...anonymous].map(([name, each]) => ({ name, bodies: [[each]], span: each })),
      ...ignored.flatMap((body, at) => (isName(body) ? [] : { name: skipped[at], bodies: [body], span: body[0] })),
    ];
    const spelled = (bodies: readonly (readonly Token[])[]) => bodies.map((body) => body.flatMap(opened));
    const known = new Set(all.map(({ name }) => name));
    return {
      skipped: skipped.filter((name) => known.has(name)),
      tokens: all.flatMap(({ name, bodies, span }) => ruleTokens(name, spelled(bodies), span)),
    };
  };
  return { declared, lexer };
}
