/** The code blocks of a Markdown file, and which of them hold its grammar. */

import type MarkdownIt from "markdown-it";
import { lazy } from "../../support/collections";
import type { Head } from "../../syntax/heads";
import { codeOf, headsIn, usualSign } from "../../syntax/heads";

const parser = lazy(
  (): MarkdownIt => new (require("markdown-it") as typeof MarkdownIt)("commonmark").disable(["inline", "text_join"]),
);

/** What a fence is called when it holds a grammar, and when it may. */
export const GRAMMAR = /bnf|grammar|^(?:cfg|peg|yacc|bison|antlr\d?|g4|lark|nearley|ne|w3c|syntax|math|latex|tex)$/;
const NEUTRAL = /^(?:|te?xt|plain(?:text)?|none|nohighlight|markdown|md)$/;

/** Arrows in these join boxes. */
const DIAGRAM = /^(?:mermaid|dot|graphviz|plantuml|puml)$/;

export interface Block {
  readonly language: string;
  /** The text of the heading above it. */
  readonly heading: string;
  /** The number of its first line, from 0, and its lines without the margin of a list or a quotation. */
  readonly first: number;
  readonly lines: readonly string[];
  readonly code: string;
  readonly heads: readonly Head[];
}

/** To Markdown this is a span of code, but its author means a block. */
const ONE_LINE_FENCE = /^``` ?[^`\n]{1,2000}```$/;

export function blocksOf(text: string): Block[] {
  let heading = "";
  return parser()
    .parse(text, {})
    .flatMap(({ type, map, info, content }, at, all) => {
      if (type === "heading_open") heading = all[at + 1].content;
      if (type === "inline" && map && ONE_LINE_FENCE.test(content)) {
        const code = codeOf(content.slice(3, -3).trim());
        return { language: "", heading, first: map[0], lines: [content], code, heads: headsIn(code) };
      }
      if ((type !== "fence" && type !== "code_block") || !map) return [];
      const [language, code] = [/^[\s{.]*([\w-]*)/.exec(info)?.[1].toLowerCase() ?? "", codeOf(content)];
      const heads = DIAGRAM.test(language) ? [] : headsIn(code);
      // Some authors borrow HTML's colours for names in angle brackets.
      const isBorrowed = /^(?:html|xml)$/.test(language) && heads.length > 0 && heads.every(({ angled }) => angled);
      return {
        language: isBorrowed ? "" : language,
        heading,
        first: map[0] + Number(type === "fence"),
        lines: content.replace(/\n$/, "").split("\n"),
        code,
        heads,
      };
    });
}

export const wordsOf = (code: string) => new Set(code.match(/[\p{L}_][\p{L}\d_-]*/gu));
export const isWeak = (sign: string) => sign.length === 1 && sign < "~";

/** Whether most of a block is rules, of which some have alternatives or use a rule. Examples such as `x = 1` do not. */
function holdsRules(
  { code, heads, language }: Block,
  sign: string,
  names: ReadonlySet<string>,
  used: ReadonlySet<string>,
): boolean {
  const own = heads.filter((head) => head.sign === sign || (GRAMMAR.test(language) && head.sign !== ":"));
  if (GRAMMAR.test(language) || own.length === 0) return own.length > 0;
  if (NEUTRAL.test(language) && own.some(({ angled, name }) => angled || (sign === "::=" && used.has(name))))
    return true;
  const margin = own.reduce((least, { indent }) => Math.min(least, indent), Infinity);
  const lines = code
    .split("\n")
    .filter((line) => line.search(/[^\s|;.]/) >= 0 && line.search(/\S/) <= margin && !/^\s*(?:\||%[a-z]+ )/.test(line));
  const bodies = own.map((head, at) => code.slice(head.end, own[at + 1]?.start));
  const isLinked = own.some(
    ({ name }, at) => used.has(name) || [...wordsOf(bodies[at])].some((word) => word !== name && names.has(word)),
  );
  const hasBars = bodies.some((body) => /[^|]\|[^|]/.test(body));
  if (isWeak(sign) || sign === ":=")
    return own.length >= 0.7 * lines.length && (isLinked || hasBars) && (hasBars || !/\w\(|\w\.\w|= *\d/.test(code));
  return (
    own.length >= 0.4 * lines.length &&
    (isLinked || hasBars || sign === "::=" || (NEUTRAL.test(language) && names.size === own.length))
  );
}

/** A block that is linked to no other is grammar too if it is laid out as those that are, and shares their tokens. */
function withKin(found: readonly Block[], blocks: readonly Block[], sign: string): Block[] {
  const layoutOf = ({ language, code, heads: [head] }: Block) =>
    head?.sign === sign && code.slice(0, head.start).trim() === ""
      ? [language, code.slice(head.start, head.end).includes("\n"), /;\s*$/.test(code)].join()
      : undefined;
  const layouts = new Set(found.map(layoutOf));
  const known = wordsOf(found.map(({ code }) => code).join(" "));
  const isKin = (block: Block) => {
    const body = block.code.slice(block.heads[0]?.end);
    const words = [...wordsOf(body)];
    const shared = words.filter((word) => word.length > 2 && known.has(word));
    const isLike = layoutOf(block) !== undefined && layouts.has(layoutOf(block)) && !/\w\(|\w\.\w|\b\d/.test(body);
    return isLike && shared.length * 2 >= words.length && shared.some((word) => /^[A-Z_]+$/.test(word));
  };
  const kept = new Set(found);
  return blocks.filter((block) => kept.has(block) || isKin(block));
}

/** The names that some blocks define, and the words of their bodies. */
function namesIn(blocks: readonly Block[]): { defined: Set<string>; used: Set<string> } {
  const bodies = blocks.flatMap(({ code, heads }) =>
    heads.map((head, at) => code.slice(head.end, heads[at + 1]?.start)),
  );
  return {
    defined: new Set(blocks.flatMap(({ heads }) => heads.map(({ name }) => name))),
    used: wordsOf(bodies.join(" ")),
  };
}

/** A heading over rules that only show how the others are written. */
const ABOUT_NOTATION = /\b(?:notations?|conventions?|legend|how to read|examples?)\b/i;

/** Leaves out the blocks under such a heading, if the rest are more and need none of their rules. */
function withoutSamples(found: readonly Block[]): readonly Block[] {
  const [samples, rest] = [true, false].map((is) => found.filter(({ heading }) => ABOUT_NOTATION.test(heading) === is));
  const [own, others] = [samples, rest].map(namesIn);
  const isNeeded = [...own.defined].some((name) => others.used.has(name) && !others.defined.has(name));
  const buildsOn = [...own.used].some((name) => others.defined.has(name) && !own.defined.has(name));
  return isNeeded || (buildsOn && own.defined.size > 2) || others.defined.size <= own.defined.size ? found : rest;
}

/**
 * Adds each block of definitions that is linked to the grammar, whatever its sign or its language: the grammar lacks
 * most of its names, or it is written alike and is made of the grammar's names.
 */
function withLinked(found: readonly Block[], blocks: readonly Block[], own: string): Block[] {
  const [{ defined, used }, kept] = [namesIn(found), new Set(found)];
  const isLinked = (block: Block) => {
    const { heads, code, language, heading } = block;
    const isDefinitions = heads.length > 0 && heads.length >= 0.7 * (code.match(/^\S/gm)?.length ?? Infinity);
    if (!isDefinitions || ABOUT_NOTATION.test(heading) || heads.some(({ name }) => defined.has(name))) return false;
    const inner = namesIn([block]).used;
    const isOwnSign = heads.every(({ sign }) => sign === own);
    if (isOwnSign && /\s[|{[]\s/.test(code) && inner.size > 0 && [...inner].every((word) => defined.has(word)))
      return true;
    const wanted = heads.filter(({ name }) => name.length > 1 && used.has(name));
    const needed = heads.filter(({ name }) => name.length > 1 && (used.has(name) || inner.has(name)));
    return (
      (GRAMMAR.test(language) || NEUTRAL.test(language)) &&
      !heads.some(({ sign }) => sign === ":" || sign === ">") &&
      (heads.every(({ sign }) => !isWeak(sign)) && wanted.length > 0 ? needed : wanted).length * 2 > heads.length
    );
  };
  return blocks.filter((block) => kept.has(block) || isLinked(block));
}

export function grammarBlocks(blocks: readonly Block[]): Block[] {
  const tagged = blocks.filter(({ language, heads }) => GRAMMAR.test(language) && heads.length > 0);
  const heads = (tagged.length > 0 ? tagged : blocks).flatMap((block) => block.heads);
  // Samples of code may outvote a short grammar.
  const signs = new Set([heads, heads.filter(({ sign }) => !isWeak(sign))].flatMap((some) => usualSign(some) ?? []));
  return [...signs].map((sign) => blocksWith(sign, blocks, tagged)).find(({ length }) => length > 0) ?? [];
}

/** A name at the margin, with an indented line under it. */
const LISTED = /^([\w'-]+)[ \t]*\n[ \t]+[^\s:=→-]/gm;

/** Whether a block has rules with no sign, each a name over its alternatives, of which most use another. */
export function isListing({ language, code, heads }: Pick<Block, "language" | "code" | "heads">): boolean {
  const names = [...code.matchAll(LISTED)].map(([, name]) => name);
  const used = wordsOf(code.replace(/^\S.*/gm, ""));
  const isLinked = names.filter((name) => used.has(name)).length * 3 >= names.length * 2;
  return (GRAMMAR.test(language) || NEUTRAL.test(language)) && names.length > 2 + 3 * heads.length && isLinked;
}

function blocksWith(sign: string, blocks: readonly Block[], tagged: readonly Block[]): Block[] {
  const among = (candidates: readonly Block[], known: readonly Block[]) => {
    const own = known.filter(({ heads }) => heads.some((head) => head.sign === sign));
    const names = new Set(own.flatMap(({ heads }) => heads.flatMap((head) => (head.sign === sign ? head.name : []))));
    const used = wordsOf(
      own.flatMap(({ code, heads }) => heads.map((head, at) => code.slice(head.end, heads[at + 1]?.start))).join(" "),
    );
    return candidates.filter((block) => holdsRules(block, sign, names, used));
  };
  const likely = blocks.filter(({ language }) => GRAMMAR.test(language) || NEUTRAL.test(language) || !isWeak(sign));
  const found = among(likely, tagged.length > 0 && isWeak(sign) ? tagged : likely);
  // A program may be assignments too, but seldom ends them as a grammar that is tagged as one does.
  const isEnded = ({ code }: Block) => /[;.]\s*$/.test(code);
  const isProgram = (block: Block) =>
    sign === "=" && tagged.length > 0 && tagged.every(isEnded) && !tagged.includes(block) && !/[;.|]/.test(block.code);
  if (found.length > 0)
    return withLinked(withoutSamples(withKin(found, likely, sign)), blocks, sign).filter((block) => !isProgram(block));
  // Some authors borrow another language's name for its colours. In that language's own code, no head uses another.
  const borrowed = among(blocks, blocks).filter(({ code }) => /\s\|\s|""\s*\|/.test(code));
  const { defined, used } = namesIn(borrowed);
  return sign !== ":" || [...defined].some((name) => used.has(name)) ? borrowed : [];
}
