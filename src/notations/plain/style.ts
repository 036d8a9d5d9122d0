import { type Document, type Leaf, someExpression } from "../../document/document";
import { expand } from "../../document/expand";
import type { CharSet } from "../../grammar/charset";
import { classText } from "../../grammar/charset";
import { spellOut } from "../../grammar/names";
import { BARE_NAME, bareSpelling, spellName } from "../../print/bare";
import { type Style, suffixed } from "../../print/style";
import { cached } from "../../support/collections";
import { escapeCharacter, quote, UNPRINTABLE } from "../../support/escapes";
import type { Limits } from "../../support/limits";
import { LETTERS, pattern } from "../../syntax/scanner";
import { CAPITAL, meansEmpty, nameOf, WEIGHT } from "../../syntax/words";
import { readsAsComment } from "./comments";

const ANGLED_NAME = pattern`^[${LETTERS}][^<>|"]*$`;
function legalName(name: string): string {
  if (ANGLED_NAME.test(name) && name === nameOf(name) && !(/[^ -~]/.test(name) && UNPRINTABLE.test(name))) return name;
  return name.split(/\s+/).filter(Boolean).map(spellOut).join(" ") || "name";
}

/** `%start` and `%token`, where the file had them or an external symbol would read back as something else. */
function directives(document: Document, spell: (name: string) => string): string[] {
  const tokens = new Set<string>();
  const declared = new Set(document.tokens);
  const isTextbook = document.rules.every(({ name }) => CAPITAL.test(name));
  someExpression(document, (item) => {
    if (item.type !== "external" && item.type !== "literal") return false;
    const isMisread =
      item.type === "external" && (meansEmpty({ ...item, type: "name" }) || (isTextbook && CAPITAL.test(item.text)));
    if (isMisread || declared.has(item.text)) tokens.add(item.text);
    return false;
  });
  for (const name of declared) tokens.add(name);
  const lines = document.declaresStart ? [`%start ${spell(document.rules[0].name)}`] : [];
  const names = [...tokens]
    .filter((name) => name === legalName(name))
    .map((name) => (BARE_NAME.test(name) ? name : `<${name}>`));
  for (let at = 0; at < names.length; at += 6) lines.push(`%token ${names.slice(at, at + 6).join(" ")}`);
  return lines;
}

/** colon and arrow: no operators, and quotes only where they are needed. */
export function bareStyle(target: Document, sign: string, empty: string): Style {
  return {
    support: {},
    legalName,
    comments: ["#", "//", "/*"],
    canTrail: ({ text }) => readsAsComment(text),
    sign,
    empty:
      [empty, "ε", "%empty"].find(
        (mark) => !target.rules.some(({ name }) => name === mark) && !target.tokens.includes(mark),
      ) ?? '""',
    nothing: () => "∅",
    startLine: (name) => `%start ${name}`,
    opening: (document) => directives(document, spellName),
    speller(document) {
      const bare = bareSpelling(new Set(document.rules.map(({ name }) => name)));
      // A mark that ended every rule would read back as a terminator.
      const lasts = new Set(
        document.rules.map(({ alternatives }) => (alternatives.at(-1)?.items.at(-1) as Leaf | undefined)?.text),
      );
      const [terminator] = lasts.size === 1 ? lasts : [];
      const isRisky = /[;.,]$/.test(terminator ?? "");
      const names = new Map<string, string>();
      return ({ type, text }) => {
        if (type !== "literal") return type === "external" ? `<${text}>` : cached(names, text, spellName);
        return isRisky && /[;.,]$/.test(text) ? quote(text) : bare(text);
      };
    },
  };
}

/** A class, with its first member as an escape unless `isPlain` says that it could be taken for nothing else. */
export function bnfClass(set: CharSet, isPlain: (written: string) => boolean): string {
  const members = classText(set).replace(/["'<]/g, escapeCharacter);
  return isPlain(members) ? members : members.replace(/(?<=^\[)./u, escapeCharacter);
}

/** With strings about, `[abc]` is a class unless it looks like a name or a probability. */
function isPlainClass(written: string, hasStrings: boolean, heads: ReadonlySet<string>): boolean {
  const inner = written.slice(1, -1);
  if (heads.has(inner) || /^[a-z]{2,}(?:-[a-z]{2,})+$/i.test(inner)) return false;
  return /^\^.|\\.|#x[\dA-F]|.-./i.test(inner) || (hasStrings && !/^[A-Z_]{3,}$/.test(inner) && !WEIGHT.test(written));
}

/** Operators read back only from a file that quotes a terminal, so a grammar with none gets helper rules. */
export function bnfStyle(written: Document, limits: Limits): Style {
  const repeats = (_: number, max: number) => max > 0;
  const target = expand(written, { classes: true, repeats }, limits);
  const hasStrings = someExpression(target, (item) => item.type === "literal" && !item.caseless);
  const isQuoted = hasStrings || someExpression(target, ({ type }) => type === "class");
  const opening = [...target.header, ...target.rules.flatMap(({ comments }) => comments)].filter(({ text }) =>
    text.trim(),
  );
  const opens = new Set(opening.map(({ mark }) => mark));
  return {
    support: { classes: true, repeats: isQuoted ? repeats : undefined },
    legalName,
    comments: ["#", "//", "/*", "(*", ...(hasStrings ? [";", "--"].filter((mark) => opens.has(mark)) : [])],
    canTrail: ({ text }, mark) => readsAsComment(text) || (hasStrings && opens.has(mark) && text.trim() !== ""),
    sign: " ::=",
    empty: '""',
    nothing: () => "∅",
    startLine: (name) => `%start ${name}`,
    opening: (document) => directives(document, (name) => `<${name}>`),
    repeat: suffixed({ brackets: true }),
    speller(document) {
      const heads = new Set(document.rules.map(({ name }) => name));
      const known = new Map<string, string>();
      const literal = (text: string) => quote(text, text.includes('"') && !text.includes("'") ? "'" : '"');
      return ({ type, text, set }) => {
        if (set) return bnfClass(set, (members) => isPlainClass(members, hasStrings, heads));
        return type === "literal" ? cached(known, text, literal) : `<${text}>`;
      };
    },
  };
}
