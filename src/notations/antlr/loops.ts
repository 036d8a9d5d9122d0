/** Keeps a non-greedy loop from running past what closes its token, as in `'<!--' .*? '-->'`. */

import { classLeaf } from "../../document/document";
import { type CharSet, charSet, complement, setOfCharacters, subtract, withBothCases } from "../../grammar/charset";
import { pushAll } from "../../support/collections";
import { isOneCharacter } from "../../support/escapes";
import { NOWHERE } from "../../support/source";
import { type Token, token } from "../../syntax/token";
import { group } from "./bodies";

/** The `mark` of a suffix that is not greedy. */
export const RELUCTANT = "?";
const LONGEST_CLOSER = 32;

type BodyOf = (name: string) => readonly Token[] | undefined;
const step = ({ type }: Token) => (type === "open" ? 1 : type === "close" ? -1 : 0);

/** Cuts at the bars that are in no group, up to the end or to a `)` that closes an earlier group. */
function branches(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const each of tokens) {
    depth += step(each);
    if (depth < 0) break;
    if (each.type === "bar" && depth === 0) parts.push([]);
    else parts[parts.length - 1].push(each);
  }
  return parts;
}

/** Where the symbol or the group that ends at `last` begins. */
function operandStart(tokens: readonly Token[], last: number): number {
  let at = last;
  for (let depth = 0; at > 0; at--) {
    depth += step(tokens[at]);
    if (depth === 0) break;
  }
  return Math.max(at, 0);
}

const isGroup = (tokens: readonly Token[]) =>
  tokens.at(-1)?.type === "close" && operandStart(tokens, tokens.length - 1) === 0;
const setOf = ({ type, text, set }: Token) =>
  type === "literal" && isOneCharacter(text) ? setOfCharacters(text) : set;

/** The texts that end the loop, each as a set for each character. Those that are not that simple are left out. */
function closers(rest: readonly Token[], bodyOf: BodyOf, depth = 0): CharSet[][] {
  const within = (tokens: readonly Token[]) =>
    depth < 4 ? branches(tokens).flatMap((each) => closers(each, bodyOf, depth + 1)) : [];
  if (rest[1]?.type === "postfix" && rest[1].count?.[0] === 0) return within(rest.slice(2));
  if (rest.length === 2 && rest[1].type === "postfix") return within(rest.slice(0, 1));
  if (isGroup(rest)) return within(rest.slice(1));
  if (rest.length === 1 && rest[0].type === "name") return within(bodyOf(rest[0].text) ?? []);
  if (rest.length === 0 || !rest.every(({ type }) => type === "literal" || type === "class")) return [];
  const spell = ({ set, text, caseless }: Token) =>
    set ? [set] : [...text].map((char) => (caseless ? withBothCases(setOfCharacters(char)) : setOfCharacters(char)));
  return [rest.flatMap(spell)];
}

/**
 * Rules for the repetitions that, with the closer after them, hold it only at the end. Rule i has just seen i of its
 * characters, as in string search. An alternative that is more than one character hides what is in it.
 */
function search(items: readonly Token[][], closer: readonly CharSet[], min: number, name: () => string): Token[] {
  const keys = closer.map(String);
  const after = (state: number, key: string) => {
    const seen = [...keys.slice(0, state), key];
    const from = seen.findIndex((_, at) => seen.slice(at).every((each, place) => each === keys[place]));
    return from < 0 ? 0 : seen.length - from;
  };
  const mayStop = (state: number) =>
    keys.slice(0, -1).reduce((now, key) => (now === keys.length ? now : after(now, key)), state) < keys.length;
  const [entry, ...states] = [closer, ...closer].map(() => token("name", name(), NOWHERE));
  const letters = [...new Map(closer.map((set) => [String(set), set])).values(), complement(charSet(closer.flat()))];
  const moves = (state: number, isForced: boolean) =>
    items.flatMap((item) => {
      const set = item.length === 1 ? setOf(item[0]) : undefined;
      if (!set || isForced) return [[...item, states[0]]];
      return letters.flatMap((letter) => {
        const [shared, next] = [subtract(set, complement(letter)), states[after(state, String(letter))]];
        return next && shared.length > 0 ? [[classLeaf(shared, NOWHERE), next]] : [];
      });
    });
  const rule = (head: Token, bodies: Token[][]) => [head, token("sign", ":", NOWHERE), ...group(bodies, NOWHERE)];
  return [
    ...rule(entry, min > 0 ? moves(0, true) : [[states[0]]]),
    ...states.flatMap((head, state) => rule(head, [...moves(state, false), ...(mayStop(state) ? [[]] : [])])),
  ];
}

/** A body with each such loop replaced by a name, and the rules for those names. Any other loop stays greedy. */
export function boundLoops(body: readonly Token[], bodyOf: BodyOf, name: () => string): [Token[], Token[]] {
  const [tokens, helpers]: Token[][] = [[], []];
  for (const [at, each] of body.entries()) {
    const [rest = []] = each.mark === RELUCTANT && each.text !== "?" && at > 0 ? branches(body.slice(at + 1)) : [];
    const endsToken = rest.length > 0 && isLast(body, at);
    const found = endsToken ? closers(rest, bodyOf) : [];
    const singles = found.filter(({ length }) => length === 1);
    const closer = singles.length > 0 ? [charSet(singles.flat(2))] : found[0];
    if (!closer?.length || closer.length > LONGEST_CLOSER) {
      tokens.push(each);
      continue;
    }
    const operand = tokens.splice(operandStart(tokens, tokens.length - 1));
    const rules = search(isGroup(operand) ? branches(operand.slice(1)) : [operand], closer, each.count?.[0] ?? 0, name);
    tokens.push({ ...rules[0] });
    pushAll(helpers, rules);
  }
  return [tokens, helpers];
}

/** Whether nothing follows any of the groups that hold a place. */
function isLast(body: readonly Token[], place: number): boolean {
  let [depth, lowest] = [0, 0];
  for (let at = place + 1; at < body.length; at++) {
    depth += step(body[at]);
    if (depth >= lowest) continue;
    lowest = depth;
    if (!/^(?:bar|close)$/.test(body[at + 1]?.type ?? "bar")) return false;
  }
  return true;
}
