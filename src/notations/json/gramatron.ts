/** Gramatron's JSON: `{"LIST": ["'x' LIST", "'x'"], "Start": ["LIST"]}`. */

import type { Node } from "jsonc-parser";
import { classLeaf, type Leaf } from "../../document/document";
import { spellOut } from "../../grammar/names";
import { pushAll } from "../../support/collections";
import type { Scan } from "../../syntax/notation";
import { errorToken, type Token, token } from "../../syntax/token";
import { type Member, spanOf } from "./tree";

export const START_KEY = "Start";
const SHAPE = `a body is one string of names and quoted terminals, such as "'(' LIST ')'"`;
/** `NAME`, `'text'`, `"text"`, or a quote that is never closed. `'''` is the quote itself. */
const WORD = /[^\s"']+|'''(?!\S)|'[^']*'|"[^"]*"|["']/g;
/** The only escape. */
const NEWLINE = "'\\n'";

const wordsOf = ({ type, value }: Node): string[] => (type === "string" && String(value).match(WORD)) || [];
const isQuoted = (word: string) => word.length > 1 && `'"`.includes(word[0]);

/** Whether the bodies are mostly keys and quoted terminals, rather than text with `<names>` in it. */
export function isGramatron(rules: readonly Member[]): boolean {
  const keys = new Set<string>(rules.map(([key]) => key.value));
  if ([...keys].some((key) => /^<.*>$/.test(key))) return false;
  const nodes = rules.flatMap(([, bodies]) => bodies.children ?? []);
  if (nodes.filter(({ type }) => type === "string").length * 2 <= nodes.length) return false;
  const bodies = nodes.map(wordsOf);
  const words = bodies.flat();
  const isKnown = (word: string) => keys.has(word) || isQuoted(word);
  const joinsKeys = bodies.some(
    (body) => body.length > 1 && body.every(isKnown) && body.some((word) => keys.has(word)),
  );
  const anglesKey = (word: string) => word.match(/<[^<>]+>/g)?.some((name) => keys.has(name.slice(1, -1)));
  if (!joinsKeys && words.some(anglesKey)) return false;
  return words.some((word) => word[0] === "'" && isQuoted(word))
    ? words.filter(isKnown).length * 2 >= words.length
    : joinsKeys && words.every(isKnown);
}

function bodyTokens(body: Node): Token[] {
  const span = spanOf(body);
  if (body.type !== "string") return [errorToken("this body is not a string", SHAPE, span)];
  const symbols = wordsOf(body).map((word) => {
    if (isQuoted(word)) return token("literal", word === NEWLINE ? "\n" : word.slice(1, -1), span);
    return `'"`.includes(word)
      ? errorToken("a quote in this body is never closed", SHAPE, span)
      : token("name", word.normalize(), span);
  });
  return symbols.length > 0 ? symbols : [token("empty", "", span)];
}

/** The member that names the start, unless the grammar uses it as a rule. */
function startMember(rules: readonly Member[]): Member | undefined {
  const member = rules.find(([key]) => key.value === START_KEY);
  const [only, more] = member?.[1].type === "array" ? (member[1].children ?? []) : [];
  const name = only && !more ? wordsOf(only).join(" ") : undefined;
  const namesRule = rules.some(([key]) => key.value === name);
  const isUsed = () => rules.some(([, bodies]) => bodies.children?.some((body) => wordsOf(body).includes(START_KEY)));
  return namesRule && !isUsed() ? member : undefined;
}

export function scanGramatron(members: readonly Member[]): Scan {
  const named = startMember(members);
  const tokens: Token[] = [];
  for (const [key, bodies] of members.filter((member) => member !== named)) {
    if (key.value === "") tokens.push(errorToken("a rule needs a name", SHAPE, spanOf(key)));
    tokens.push(token("name", key.value.normalize(), spanOf(key)), token("sign", ":", spanOf(key)));
    if (bodies.type !== "array") tokens.push(errorToken("a rule is a list of bodies", SHAPE, spanOf(bodies)));
    else if (bodies.children?.length === 0) tokens.push({ ...classLeaf([], spanOf(bodies)) });
    else {
      bodies.children?.forEach((body, at) => {
        if (at > 0) tokens.push(token("bar", ",", spanOf(body)));
        pushAll(tokens, bodyTokens(body));
      });
    }
    tokens.push(token("end", "", spanOf(bodies)));
  }
  const start = named?.[1].children?.[0];
  return { tokens, dialect: "gramatron", start: start && { ...spanOf(start), text: wordsOf(start)[0] } };
}

export const gramatronName = (name: string) => (/^[^\s"']+$/.test(name) ? name : spellOut(name));

export function gramatronBody(items: readonly Leaf[]): string {
  const spell = ({ type, text }: Leaf) => {
    if (type !== "literal") return text;
    if (text === "\n") return NEWLINE;
    return text !== "'" && (text.includes("'") || text === "\\n") ? `"${text}"` : `'${text}'`;
  };
  return items.map(spell).join(" ") || "''";
}
