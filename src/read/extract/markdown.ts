/** The grammar in a Markdown file: the code blocks that hold rules, or failing those, the lines of rules. */

import type MarkdownIt from "markdown-it";
import { groupBy, lazy, sum } from "../../support/collections";
import { reserveMemory } from "../../support/memory";
import { lineCount } from "../../support/source";
import type { Head } from "../../syntax/heads";
import { codeOf, headsIn, usualSign } from "../../syntax/heads";
import type { Excerpt } from "./excerpt";
import { onlyLines, rewritten } from "./excerpt";
import { asShown } from "./markup";

const parser = lazy(
  (): MarkdownIt => new (require("markdown-it") as typeof MarkdownIt)("commonmark").disable(["inline", "text_join"]),
);

/** What a fence is called when it holds a grammar, and when it may. */
const GRAMMAR = /bnf|grammar|^(?:cfg|peg|yacc|bison|antlr\d?|g4|lark|nearley|ne|w3c|syntax|math|latex|tex)$/;
const NEUTRAL = /^(?:|te?xt|plain(?:text)?|none|nohighlight|markdown|md)$/;

/** Arrows in these join boxes. */
const DIAGRAM = /^(?:mermaid|dot|graphviz|plantuml|puml)$/;

/** The most that the parser takes for a line, which is an item of a list. */
const BYTES_PER_LINE = 1200;

interface Block {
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

function blocksOf(text: string): Block[] {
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

const wordsOf = (code: string) => new Set(code.match(/[\p{L}_][\p{L}\d_-]*/gu));
const isWeak = (sign: string) => sign.length === 1 && sign < "~";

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

function grammarBlocks(blocks: readonly Block[]): Block[] {
  const tagged = blocks.filter(({ language, heads }) => GRAMMAR.test(language) && heads.length > 0);
  const heads = (tagged.length > 0 ? tagged : blocks).flatMap((block) => block.heads);
  // Samples of code may outvote a short grammar.
  const signs = new Set([heads, heads.filter(({ sign }) => !isWeak(sign))].flatMap((some) => usualSign(some) ?? []));
  return [...signs].map((sign) => blocksWith(sign, blocks, tagged)).find(({ length }) => length > 0) ?? [];
}

/** A name at the margin, with an indented line under it. */
const LISTED = /^([\w'-]+)[ \t]*\n[ \t]+[^\s:=→-]/gm;

/** Whether a block has rules with no sign, each a name over its alternatives, of which most use another. */
function isListing({ language, code, heads }: Pick<Block, "language" | "code" | "heads">): boolean {
  const names = [...code.matchAll(LISTED)].map(([, name]) => name);
  const used = wordsOf(code.replace(/^\S.*/gm, ""));
  const isLinked = names.filter((name) => used.has(name)).length * 3 >= names.length * 2;
  return (GRAMMAR.test(language) || NEUTRAL.test(language)) && names.length > 2 + 3 * heads.length && isLinked;
}

/** The names that have a list of alternatives under them, with a bar for each bullet, if those are a grammar. */
function asListing(lines: readonly string[]): string | undefined {
  const isItem = (line = "") => /^[ \t]+[-*] \S/.test(line);
  const code = onlyLines(lines, (line, at) =>
    isItem(line) ? line.replace(/[-*]/, "|") : /^[\w'-]+\s*$/.test(line) && isItem(lines[at + 1]) ? line : undefined,
  );
  return isListing({ language: "", code, heads: [] }) ? code : undefined;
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

/** `[label]: #place`. */
const LINK_TARGET = /^ {0,3}\[[^\]]{1,200}\]:[ \t]*(?:[#.]|\S*[/.])\S+(?: ".*")?\s*$/;

/** A rule with any sign, perhaps after a label: `[inline] term = …`, `$digit: …`. It gives the name and the body. */
const OTHER_RULE = /^(?:\[\w{1,20}\] )?\$?([\w-]{2,80})[ \t]{0,80}(?:::=|:?=|:|->|→) (.{1,500})/;

/** `#### sum -> term + sum`. */
const RULE_AS_HEADING = /^#{1,6} <?[\w-]{1,80}>?[ \t]{1,80}(?:::=|->|→) .+/;

/** A line that only closes a bracket: `]`, `)*`, `"}"`. */
const LONE_CLOSER = /^["']?[)\]}]["']?[ *+?;]*$/;

/** The signs beside the usual one with which several lines define names that the lines of either sign use. */
function linkedSigns(
  lines: readonly string[],
  heads: readonly (Head | undefined)[],
  usual: string | undefined,
): string[] {
  const rules = heads.flatMap((head, at) => (head ? { ...head, body: lines[at].slice(head.end) } : []));
  const bySign = groupBy(rules, ({ sign }) => sign);
  const usedBy = (sign = "") => wordsOf((bySign.get(sign) ?? []).map(({ body }) => body).join(" "));
  const used = usedBy(usual);
  return [...bySign].flatMap(([sign, same]) => {
    const inner = usedBy(sign);
    const isNeeded = same.filter(({ name }) => used.has(name) || inner.has(name)).length * 3 >= same.length * 2;
    return sign !== ":" && same.length > 3 && isNeeded && same.some(({ name }) => used.has(name)) ? sign : [];
  });
}

/** The lines outside fences that begin a rule, and those that go on with one. */
function ruleLines(
  lines: readonly string[],
  fenced: ReadonlySet<number>,
): { excerpt: Excerpt; count: number; sign?: string } {
  const isHeading = (line: string) => /^ {0,3}(?:#{1,6}\s|```|~~~|[-=*_]{3,}\s*$)/.test(line);
  const matter = lines[0] === "---" ? lines.slice(0, 30).indexOf("---", 1) : -1;
  const hasRuleHeadings = lines.filter((line) => RULE_AS_HEADING.test(line)).length > 2;
  const kept = (line: string, at: number) => {
    if (fenced.has(at) || at < matter || LINK_TARGET.test(line)) return undefined;
    if (hasRuleHeadings && RULE_AS_HEADING.test(line)) return line.replace(/^#+/, (marks) => " ".repeat(marks.length));
    return isHeading(line) ? undefined : line;
  };
  const shown = asShown({ text: onlyLines(lines, kept) });
  const isSentence = (line: string) => /(?:^|[\s.,;])\p{L}{2,}(?:,? \p{Ll}+){6}/u.test(line) && !/[|"'<]/.test(line);
  const all = shown.text.split("\n");
  const headOf = (line: string) => (isSentence(line) ? undefined : headsIn(line.slice(0, 500))[0]);
  const heads = all.map((line, at) =>
    headOf(
      /^\s*(?:::=|[:=→]|->)/.test(all[at + 1] ?? "") && /^\s*\S+\s*$/.test(line) ? `${line} ${all[at + 1]}` : line,
    ),
  );
  const sign = usualSign(heads.flatMap((head) => head ?? []));
  const signs = new Set([sign, ...linkedSigns(all, heads, sign)]);
  const own = heads.filter((head) => head && signs.has(head.sign));
  const isBody = (line: string, at: number) =>
    /^\s*\|/.test(line) ||
    (/^\s+\S/.test(line) &&
      !isSentence(line) &&
      (/ [:=,]$/.test(all[at - 1]?.trimEnd() ?? "") || (heads[at - 1] !== undefined && /^\s+[:=] /.test(line))));
  const words = wordsOf(
    all
      .map((line, at) =>
        heads[at] && signs.has(heads[at].sign) ? line.slice(heads[at]?.end) : isBody(line, at) ? line : "",
      )
      .join(" "),
  );
  const isUsed = ({ name, angled }: Head) => angled || name.split(" ").every((word) => words.has(word));
  const linked = own.filter((head) => head && isUsed(head)).length;
  const defined = new Set(own.map((head) => head?.name));
  const isWanted = (line: string) => {
    const [, name = "", body = ""] = OTHER_RULE.exec(line) ?? [];
    return words.has(name) && !defined.has(name) && /["'{|]/.test(body) && !/(?:[a-z]+ ){4}/.test(body);
  };
  let [isOpen, isInComment] = [false, false];
  const text = onlyLines(all, (line, at) => {
    if (isInComment && line.trim() !== "") {
      isInComment = !line.includes("*/");
      return line;
    }
    const goesOn =
      /^\s*(?:(?:\d+\. +)?\||::=|[:=→;]|->)/.test(line) ||
      LONE_CLOSER.test(line) ||
      (/^\s+\S/.test(line) && !isSentence(line)) ||
      /(?:\||::=|->|→)\s*$/.test(all[at - 1] ?? "");
    if (line.trim() !== "")
      isOpen = (heads[at] !== undefined && signs.has(heads[at].sign)) || isWanted(line) || (isOpen && goesOn);
    isInComment = (isOpen || line.startsWith("/*")) && /(?:^|\s)\/\* (?!.*\*\/)/.test(line.slice(-2000));
    return isOpen || isInComment || /^\s*\/\//.test(line) ? line : undefined;
  });
  const isGrammar =
    sign !== undefined &&
    (isWeak(sign) ? linked * 2 >= own.length && linked > 1 : linked > 0 || sign === "::=" || /\|/.test(text));
  return { excerpt: { ...shown, text }, count: isGrammar ? own.filter((head) => head?.sign === sign).length : 0, sign };
}

/** The backslash that a formatter of prose leaves in `item\*` and `my\_name`. */
const NEEDLESS_ESCAPE = /(?<=\w\w|[)>]|\w\])\\(?=\*(?:[ ;)]|$))|(?<=[A-Za-z])\\(?=_[A-Za-z])|(?<= ')\\(?=\*' )/gm;

export function fromMarkdown(text: string): Excerpt {
  reserveMemory(BYTES_PER_LINE * lineCount(text));
  const lines = text.split("\n");
  const blocks = blocksOf(text);
  const linesOf = (some: readonly Block[]) =>
    new Map(some.flatMap(({ first, lines }) => lines.map((line, at) => [first + at, line] as const)));
  const signed = grammarBlocks(blocks);
  const kept = signed.length > 0 ? signed : blocks.filter(isListing);
  const fenced = new Set(
    linesOf(blocks.filter(({ first }) => /^[\s>]*(?:```|~~~)/.test(lines[first - 1] ?? ""))).keys(),
  );
  const loose = ruleLines(lines, fenced);
  const isGlossary = isWeak(loose.sign ?? "") && kept.some(({ language }) => GRAMMAR.test(language));
  if (!isGlossary && loose.count > sum(kept, ({ heads }) => heads.length))
    return { ...loose.excerpt, kind: "Markdown" };
  const listed = kept.length === 0 && asListing(lines);
  if (listed) return { text: listed, kind: "Markdown" };
  const inBlocks = linesOf(kept);
  // The parser may have made spaces of a tab, so a line is cut from the file's own text.
  const own = (line: string, at: number) =>
    inBlocks.has(at)
      ? line.replace(/^(?:[ \t]*>)+/, (marks) => (inBlocks.get(at)?.trimStart().startsWith(">") ? marks : ""))
      : undefined;
  const code = { text: onlyLines(lines, own).replace(/```(?=[ \t]*$)|^```(?=.*```[ \t]*$)/gm, "   ") };
  return { ...rewritten(code, NEEDLESS_ESCAPE, () => ""), kind: "Markdown" };
}
