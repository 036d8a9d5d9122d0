/** Turns token rules into rules over characters. */

import { classLeaf } from "../../document/document";
import type { CharSet, ClassSyntax } from "../../grammar/charset";
import {
  ANY_CHARACTER,
  charSet,
  complement,
  parseClass,
  propertySet,
  setOfCharacters,
  withBothCases,
} from "../../grammar/charset";
import { FreshNames } from "../../grammar/names";
import { append, pushAll } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { codePoint, ESCAPE, isOneCharacter } from "../../support/escapes";
import { NOWHERE } from "../../support/source";
import { pattern } from "../../syntax/scanner";
import { type Token, token } from "../../syntax/token";
import { group } from "./bodies";
import { characterOf, isMark, type Piece } from "./lex";
import { boundLoops, RELUCTANT } from "./loops";
import { DEFAULT_MODE, misplaced, type WrittenRule } from "./outline";
import { splitCommands } from "./vocabulary";

/** ANTLR takes a script's name without `Script=`. */
const property = (sequence: string) => propertySet(sequence) ?? propertySet(sequence.replace("{", "{Script="));

const SETS: ClassSyntax = {
  escape: pattern`\\[pP]\{[^}]*\}|${ESCAPE}`,
  meaning: (sequence) => (/^\\p\{/i.test(sequence) ? property(sequence) : characterOf(sequence)),
};

function bodyOf(rule: WrittenRule): Token[] {
  const { pieces } = splitCommands(rule);
  const tokens: Token[] = [];
  let at = 0;
  function refuse(message: string, span: Piece = pieces[at] ?? rule.head): never {
    throw new Refusal({ message, span }, rule.source);
  }

  /** One character, a range or a set. */
  function members(): CharSet {
    const piece = pieces[at];
    const point = (each?: Piece) =>
      each?.type === "literal" && isOneCharacter(each.text)
        ? codePoint(each.text)
        : refuse("one character, a range or a set should come here", each);
    let set: CharSet;
    if (piece?.type === "set") {
      const unknown = "this set has a range that runs backwards, or an escape or a property that is not known";
      set = parseClass(piece.text.replace(/^\[\^/, "[\\^"), SETS) ?? refuse(unknown);
    } else {
      if (isMark(pieces[at + 1], "..")) at += 2;
      set = [[point(piece), point(pieces[at])]];
      if (set[0][0] > set[0][1]) refuse("this range runs backwards", piece);
    }
    return rule.isCaseless ? withBothCases(set) : set;
  }

  function negated(): CharSet {
    if (pieces[++at]?.type !== "open") return complement(members());
    const sets: CharSet[] = [];
    do {
      at++;
      sets.push(members());
    } while (pieces[++at]?.type === "bar");
    return pieces[at]?.type === "close" ? complement(charSet(sets.flat())) : refuse("a ) should come here");
  }

  for (; at < pieces.length; at++) {
    const piece = pieces[at];
    if (piece.type === "code") at += isMark(pieces[at + 1], "?") ? 1 : 0;
    else if (piece.type === "options") continue;
    else if (piece.type === "name" && /^\+?=$/.test(pieces[at + 1]?.text) && pieces[at + 1].type !== "literal") at++;
    else if (isMark(piece, "~")) tokens.push(classLeaf(negated(), piece));
    else if (isMark(piece, ".")) tokens.push(classLeaf(ANY_CHARACTER, piece));
    else if (piece.type === "set" || isMark(pieces[at + 1], "..")) tokens.push(classLeaf(members(), piece));
    else if (isMark(piece, "EOF")) tokens.push(token("empty", "", piece));
    else if (isMark(piece, "?") && tokens.at(-1)?.type === "postfix") tokens[tokens.length - 1].mark = RELUCTANT;
    else if (piece.type === "literal" && rule.isCaseless && /[a-z]/i.test(piece.text))
      tokens.push(
        piece.text.length > 1
          ? { ...piece, caseless: true }
          : classLeaf(withBothCases(setOfCharacters(piece.text)), piece),
      );
    else if (/^(?:name|literal|bar|open|close|postfix)$/.test(piece.type)) tokens.push({ ...(piece as Token) });
    else throw new Refusal(misplaced(piece), rule.source);
  }
  return tokens;
}

const named = (name: string) => token("name", name, NOWHERE);
const SIGN = token("sign", ":", NOWHERE);

/**
 * A rule with `type(X)` is one more spelling of X. One with `more` opens whichever token comes next, in the mode that
 * it leads to. A token that gains text in either way keeps its own body apart, for the rules that use it.
 */
export function lexerFrom(rules: readonly WrittenRule[], checked: (rule: WrittenRule, tokens: Token[]) => Token[]) {
  const bodies = new Map(rules.map((rule) => [rule.head.text, checked(rule, [rule.head, SIGN, ...bodyOf(rule)])]));
  const fresh = new FreshNames((name) => bodies.has(name));
  const made = rules.flatMap((rule) => {
    const { commands, isHidden } = splitCommands(rule);
    const next =
      commands.get("pushMode") ?? commands.get("mode") ?? (commands.has("popMode") ? DEFAULT_MODE : undefined);
    const [name, isMore] = [rule.head.text, commands.has("more")];
    const type = isHidden ? name : (commands.get("type") ?? name);
    return rule.isFragment ? [] : { name, mode: rule.mode, next, isMore, isHidden, type };
  });
  const leads = new Map<string, string>();
  for (const { isMore, next, mode } of made)
    if (isMore && !leads.has(next ?? mode)) leads.set(next ?? mode, fresh.named(`${next ?? mode}_more`));
  const own = new Map<string, string>();
  for (const { name, mode, type, isMore } of made)
    for (const each of isMore ? [] : [...(leads.has(mode) ? [name] : []), ...(type !== name ? [type] : [])])
      if (bodies.has(each) && !own.has(each)) own.set(each, fresh.named(`${each}_text`));

  const joined = new Map<string, Token[][]>();
  for (const [mode, lead] of leads)
    if (mode === DEFAULT_MODE || made.some(({ isMore, next }) => !isMore && next === mode)) append(joined, lead, []);
  for (const { name, mode, next, type, isMore } of made) {
    const body = [leads.get(mode) ?? [], own.get(name) ?? name].flat().map(named);
    if (isMore) append(joined, leads.get(next ?? mode) ?? name, body);
    else if (type !== name || own.has(name)) append(joined, type, body);
  }

  const tokens: Token[] = [];
  const renamed = (each: Token) => (each.type === "name" ? { ...each, text: own.get(each.text) ?? each.text } : each);
  for (const [name, [head, sign, ...body]] of bodies) {
    const [bounded, helpers] = boundLoops(
      body,
      (other) => bodies.get(other)?.slice(2),
      () => fresh.numbered(`${name}_loop`),
    );
    pushAll(tokens, [head, sign, ...bounded, ...helpers].map(renamed));
  }
  for (const [name, each] of joined) pushAll(tokens, [named(name), SIGN, ...group(each, NOWHERE)]);
  return { tokens, skipped: made.flatMap(({ name, isHidden }) => (isHidden ? name : [])) };
}
