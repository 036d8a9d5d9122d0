/** Regular expressions as terminals: what is regular in them becomes classes and operators. */

import type { AST } from "@eslint-community/regexpp";
import { classLeaf } from "../document/document";
import {
  ANY_CHARACTER,
  type CharSet,
  charSet,
  complement,
  propertySet,
  setOfCharacters,
  shorthand,
  withBothCases,
} from "../grammar/charset";
import { lazy } from "../support/collections";
import { reserveMemory } from "../support/memory";
import type { Span } from "../support/source";
import { proseToken } from "./lexemes";
import { operatorToken, type Token, token } from "./token";

const library = lazy((): typeof import("@eslint-community/regexpp") => require("@eslint-community/regexpp"));

/** The parser recurses, so a pattern with more brackets than this is not given to it. */
const MOST_GROUPS = 500;
/** The most that the parser's tree and the tokens take. */
const BYTES_PER_CHARACTER = 400;

/** Thrown for what no grammar of single characters can say. */
class Irregular extends Error {}

/** The members of POSIX's classes, which Java has as `\p{Graph}` and so on. */
export const POSIX: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alpha: "a-zA-Z",
    digit: "0-9",
    alnum: "a-zA-Z0-9",
    upper: "A-Z",
    lower: "a-z",
    space: "\\s",
    blank: " \\t",
    xdigit: "0-9a-fA-F",
    graph: "!-~",
    print: " -~",
    punct: "!-\\/:-@\\[-`{-~",
  }),
);

/** A class with the classes in it, or an escape: `[[:alpha:]_]`, `\p{Blank}`, `\R`. */
const CLASS_OR_ESCAPE = /\[(?:\[:[a-z]+:\]|\\[\s\S]|[^\]\\]){1,2000}\]|\\p\{\w+\}|\\[\s\S]/g;

/** Writes out the named classes that JavaScript lacks, and `\R` for a line end. */
function withNamedClasses(source: string): string {
  const members = (part: string) =>
    part.replace(
      /\[:([a-z]+):\]|\\p\{(Graph|Print|Blank|Alnum|Punct|XDigit|Digit|Space)\}/g,
      (all, posix, java) => POSIX.get(posix ?? java.toLowerCase()) ?? all,
    );
  return source
    .replace(/\\\\|\\([pP])([LMNPSZ])/g, (all, p, name) => (p ? `\\${p}{${name}}` : all))
    .replace(CLASS_OR_ESCAPE, (part) => {
      if (part === "\\R") return "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])";
      return part[0] === "[" || members(part) === part ? members(part) : `[${members(part)}]`;
    });
}

/** What Python and POSIX spell in other ways than JavaScript does. */
function inJavaScript(source: string): string {
  return source.replace(/\\[xp]\{[\da-fA-F]{2,6}\}|\\U[\da-fA-F]{8}|\\[\s\S]|\(\?P<|\{,(?=\d+\})/g, (part) => {
    if (/^\\(?:x\{|U.)/.test(part)) return `\\u{${part.replace(/[\\xU{}]/g, "")}}`;
    // With the flag for Unicode, only a mark that has a meaning may be escaped.
    if (/^\\[^\w^$\\.*+?()[\]{}|/]$/.test(part)) return `\\u{${part.charCodeAt(1).toString(16)}}`;
    return { "(?P<": "(?<", "{,": "{0,", "\\A": "^", "\\Z": "$", "\\z": "$" }[part] ?? part;
  });
}

function parse(source: string): AST.Pattern | undefined {
  reserveMemory(BYTES_PER_CHARACTER * source.length);
  const parser = new (library().RegExpParser)();
  const attempts = [
    [inJavaScript(source), true],
    [source, false],
  ] as const;
  for (const [text, unicode] of attempts) {
    try {
      return parser.parsePattern(text, 0, text.length, { unicode });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

function setOf(node: AST.Node, flags: string): CharSet {
  const cased = (set: CharSet) => (flags.includes("i") ? withBothCases(set) : set);
  // JavaScript takes another dialect's `\p{InGreek}` or `\h` for the letter itself.
  if (node.type === "Character" && /^\\[a-z]$/i.test(node.raw) && node.value === node.raw.charCodeAt(1))
    throw new Irregular();
  if (node.type === "Character") return cased([[node.value, node.value]]);
  if (node.type === "CharacterClassRange") return cased([[node.min.value, node.max.value]]);
  if (node.type === "CharacterClass") {
    const set = charSet(node.elements.flatMap((each) => setOf(each, flags)));
    return node.negate ? complement(set) : set;
  }
  if (node.type !== "CharacterSet") throw new Irregular();
  if (node.kind === "any") return flags.includes("s") ? ANY_CHARACTER : complement(setOfCharacters("\n"));
  const set = node.kind === "property" ? propertySet(node.raw) : shorthand(node.raw);
  if (!set) throw new Irregular();
  return set;
}

function tokensOf(pattern: AST.Pattern, flags: string, span: Span): Token[] {
  const tokens: Token[] = [];
  function group(alternatives: readonly AST.Alternative[], isWhole: boolean): void {
    tokens.push(operatorToken("(", span));
    alternatives.forEach(({ elements }, index) => {
      if (index > 0) tokens.push(token("bar", "|", span));
      elements.forEach((each, at) => {
        const edge = at === 0 ? "start" : at === elements.length - 1 ? "end" : undefined;
        const isIdle = isWhole && each.type === "Assertion" && (each.kind === edge || (edge && each.raw === "\\b"));
        if (!isIdle) element(each);
      });
    });
    tokens.push(operatorToken(")", span));
  }
  function element(node: AST.Element): void {
    if (node.type === "Quantifier") {
      element(node.element);
      tokens.push({ ...token("postfix", "", span), count: [node.min, node.max] });
    } else if (node.type === "CapturingGroup" || (node.type === "Group" && !node.modifiers)) {
      group(node.alternatives, false);
    } else {
      const set = setOf(node, flags);
      const isOne = set.length === 1 && set[0][0] === set[0][1];
      tokens.push(
        isOne ? { ...token("literal", String.fromCodePoint(set[0][0]), span), bare: true } : classLeaf(set, span),
      );
    }
  }
  group(pattern.alternatives, true);
  return tokens;
}

/**
 * A pattern as a group that remembers how it was `written`, or nothing if it is not valid. One with look-around or a
 * back-reference is an external symbol. Anchors at its ends say nothing in a grammar, and are left out.
 */
export function patternTokens(source: string, flags: string, written: string, span: Span): Token[] | undefined {
  const [, inline = "", rest] = /^(?:\(\?([imsux]+)\))?([\s\S]*)$/.exec(source) ?? [];
  const all = flags + inline;
  const bare = all.includes("x") ? rest.replace(/(\\[\s\S]|\[(?:\\.|[^\]\\])*\])|\s+|#.*/g, "$1") : rest;
  const opaque = () => [{ ...proseToken(written, span), written }];
  if (bare.split("(").length > MOST_GROUPS || /\(\?P=|\(\?>|[*+?]\+/.test(bare.replace(/\\.|\[[^\]]*\]/g, "x")))
    return opaque();
  const plain = withNamedClasses(bare);
  if (/\[\[:[a-z]+:\]/.test(plain)) return opaque();
  const pattern = parse(plain);
  try {
    const tokens = pattern && tokensOf(pattern, all, span);
    if (tokens) tokens[0].written = written;
    return tokens;
  } catch (error) {
    if (error instanceof Irregular) return opaque();
    throw error;
  }
}
