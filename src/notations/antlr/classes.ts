/** A parser rule cannot hold a class, and a character can be only one token. So classes are cut into disjoint tokens. */

import { choiceOf, type Document, type Expression, isLeaf, type Leaf, leaf, partsOf } from "../../document/document";
import { eitherCase } from "../../document/expand";
import { type CharSet, cardinality, charSet, classText, contains, type Range } from "../../grammar/charset";
import { FreshNames, terminalName } from "../../grammar/names";
import { append, cached, pushAll } from "../../support/collections";
import { codePoint, hex, isOneCharacter, visible } from "../../support/escapes";

export function escapeOne(char: string): string {
  const [letter, point] = ["nrt"["\n\r\t".indexOf(char)], codePoint(char)];
  return letter ? `\\${letter}` : point > 0xffff ? `\\u{${hex(point, 5)}}` : `\\u${hex(point, 4)}`;
}

/** Text of the file, with each character that a terminal would obey as the escape that means the same. */
export const carried = (text: string) => visible(text, (char) => ("\n\t".includes(char) ? char : escapeOne(char)));

function setText(set: CharSet): string {
  const member = (char: string) =>
    /[\\\]]/.test(char) ? `\\${char}` : /[!-~]/.test(char) && !"^-".includes(char) ? char : escapeOne(char);
  const text = classText(set, member).replace(/^(\[\^?)-|-(?=\]$)/g, "$1\\-");
  return text.replace(/^\[\^/, "~[");
}

function leavesOf({ rules, symbols }: Document): readonly Leaf[] {
  const found: Leaf[] = [];
  const pending: Expression[] = symbols
    ? [...symbols]
    : rules.flatMap(({ alternatives }) => alternatives.flatMap(({ items }) => items));
  for (const item of pending) {
    if (item.type === "except") pushAll(pending, item.value ? [item.value] : []);
    else if (!isLeaf(item)) pushAll(pending, partsOf(item));
    else if (item.caseless) pending.push(eitherCase(item));
    else found.push(item);
  }
  return found;
}

/** The coarsest sets such that each of the given ones is a union of some. */
function atomsOf(sets: readonly CharSet[]): CharSet[] {
  const cuts = [...new Set(sets.flat().flatMap(([first, last]) => [first, last + 1]))].sort((a, b) => a - b);
  const atoms = new Map<string, Range[]>();
  cuts.slice(1).forEach((end, at) => {
    const owners = sets.flatMap((set, place) => (contains(set, cuts[at]) ? place : [])).join();
    if (owners) append(atoms, owners, [cuts[at], end - 1]);
  });
  return [...atoms.values()].map(charSet);
}

export function classTokens(document: Document) {
  const leaves = leavesOf(document);
  const classes = [...new Map(leaves.flatMap(({ set }) => (set?.length ? [[String(set), set]] : []))).values()];
  const isInClass = (text: string) => classes.some((set) => contains(set, codePoint(text)));
  const literals = [...new Set(leaves.flatMap(({ type, text }) => (type === "literal" ? text : [])))];
  // The lexer would take 'if' for one token even where a class should have its letters.
  const splits = literals.some((text) => !isOneCharacter(text) && isInClass(text));
  const characters = new Set(splits ? literals.flatMap((text) => [...text]) : literals.filter(isOneCharacter));
  const singles = [...characters].filter(isInClass).map((char): CharSet => [[codePoint(char), codePoint(char)]]);
  const taken = new Set(leaves.flatMap(({ type, text }) => (type === "external" ? text.toLowerCase() : [])));
  const names = new FreshNames((name) => taken.has(name.toLowerCase()));
  const atoms = atomsOf([...classes, ...singles]).map((set) => ({
    set,
    name: cardinality(set) > 1 ? names.named(terminalName({ name: classText(set), set })) : undefined,
  }));
  const known = new Map<Leaf, Expression | undefined>();

  function respell(symbol: Leaf): Expression | undefined {
    const { type, text, set, caseless } = symbol;
    if (type === "literal" && splits && !caseless && !isOneCharacter(text))
      return choiceOf([[...text].map((char) => leaf("literal", char, symbol))], symbol);
    const parts = set ? atoms.filter((atom) => contains(set, atom.set[0][0])) : [];
    const bodies = parts.map(({ name, set: [[first]] }) => [
      name ? leaf("external", name, symbol) : leaf("literal", String.fromCodePoint(first), symbol),
    ]);
    return bodies.length > 0 ? choiceOf(bodies, symbol) : undefined;
  }
  const body = (set: CharSet) => (cardinality(set) > 0x10ffff ? "." : setText(set));
  return {
    respell: classes.length > 0 ? (symbol: Leaf) => cached(known, symbol, respell) : undefined,
    rules: new Map(atoms.flatMap(({ name, set }) => (name ? [[name, `${name} : ${body(set)} ;`]] : []))),
  };
}
