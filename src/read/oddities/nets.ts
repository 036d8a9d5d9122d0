/** Rows that know no habit in particular. They catch what a habit that the reader lacks tends to leave behind. */

import { SAYS_EMPTY } from "../../notations/plain/comment-bodies";
import { lazy } from "../../support/collections";
import { shellWord } from "../../support/wording";
import { isArrow } from "../../syntax/heads";
import type { Token } from "../../syntax/token";
import { CLOSERS } from "../../syntax/token";
import { RANGE_LIST } from "../../syntax/words";
import type { Oddity, View } from "./view";

const LETTERS_ONLY = /^[A-Za-z_]*$/;

/** Made on first use, since Unicode's classes are slow to set up. */
const looks = lazy((): [RegExp, string][] => {
  /** A word with an operator on it or in it: `a?b`, `list*`, `{x}`. `c++` and `f()` are ordinary terminals. */
  const mixed =
    /[\p{L}\d][*+?]+[\p{L}\d(]|[\p{L}\d)\]}](?:[*?]|(?<!\+)\+)$|^[*+?][\p{L}(]|[[{]\p{L}.*[\]}]|\w\.{2,3}\w/u;
  /** Marks that print uses for repetition, choice or a gap, and those that cannot be seen. */
  const typeset = /[∗⋆＊✱⁺＋？⟦⟧⟮⟯⦃⦄｛｝［］∣‖\p{Cc}\p{Co}\ufffd]/u;

  return [
    [/\.{3}|[…⋯]/, "could stand for more of the same"],
    [/^0x[\da-f]{2,6}(?:$|-)/i, "could be the code of a character"],
    [/^\/\/\w/, "could be the start of a comment"],
    [typeset, "could be a mark of the notation"],
    [mixed, "could be symbols with an operator"],
  ];
});

/** A bare terminal that looks like notation. */
export function* notationAsText({ unknown, conventions }: View): Generator<Oddity> {
  for (const [mark, uses] of conventions ? unknown : []) {
    if (LETTERS_ONLY.test(mark)) continue;
    const { token: span, head } = uses[0];
    const look = span.type === "word" && looks().find(([shape]) => shape.test(mark))?.[1];
    // In a list of parameters, C and its kin have this very terminal.
    if (!look || (mark === "..." && /param|arg/i.test(head))) continue;
    const shown = mark.replace(/\p{C}/gu, (char) => `U+${char.codePointAt(0)?.toString(16).padStart(4, "0")}`);
    const help = `write what is meant with * + ? and spaces; if it is a terminal, quote it or pass --tokens=${shellWord(mark)}`;
    yield { span, weight: 0, message: `${shown} is read as a terminal, but ${look}`, mark, help, topic: look };
  }
}

/** `[a-z]`, `\d+` or `a..z`, anywhere in a string. */
const PATTERN =
  /\[[^\]]*(?:a-[fz]|A-[FZ]|[01]-9)[^\]]*\]|\[\^.+\]|\[:[a-z]+:\]|^\w+(?:\|(?:\w+|\.{2,3})){2,}$|\\[dws][*+]|^(?:a ?\.{2,3} ?z|[01] ?\.{2,3} ?9)$|^\.[*+].|.\.[*+]./i;

/** A string that looks like a range or a regular expression. */
export function* patternsAsText(view: View): Generator<Oddity> {
  if (view.conventions?.patterns !== "yes") return;
  const isPattern = (text: string) =>
    PATTERN.test(text) || (view.conventions?.ranges === "yes" && RANGE_LIST.test(text));
  for (const span of view.stringsLike(
    (text) => text.length > 2 && text.length < 200 && !LETTERS_ONLY.test(text) && isPattern(text),
  )) {
    const { text } = span;
    const message = "this string is read as its own text, but looks like a pattern";
    yield { span, weight: 0, message, mark: text, help: "write it as /…/, or declare it with --tokens" };
  }
}

/** `1{ a b }` or `2( a )`, in a file that quotes its terminals. */
export function* countsAsText({ unknown, conventions, tokens }: View): Generator<Oddity> {
  for (const [mark, uses] of conventions?.terminals === "quoted" ? unknown : []) {
    const use = /^\d+$/.test(mark) && uses.find(({ token, at }) => isOpenedAt(tokens[at + 1], token.end));
    const message = `this ${mark} is read as a terminal, but could be a count of what follows`;
    if (use) yield { span: use.token, weight: 0, message, mark, help: "write a count as ( … ){2}, or quote it" };
  }
}

const isOpenedAt = (token: Token | undefined, at: number) => token?.type === "open" && token.start === at;

/** A rule with nothing at all after its sign has most often lost its body. */
export function* hollowRules({ rules, scan, conventions, hasEmpty }: View): Generator<Oddity> {
  const { tokens } = scan;
  // After an arrow, nothing is the usual way to write the empty word.
  if (!conventions || isArrow(conventions.sign) || rules.size < 2 || !hasEmpty()) return;
  for (let at = 1; at < tokens.length; at++) {
    if (tokens[at].type !== "sign") continue;
    // A comment that says why the rule is empty settles it.
    const remarks = tokens.slice(at + 1, at + 20).findIndex(({ type }) => type !== "comment");
    const next = at + 1 + (remarks < 0 ? 19 : remarks);
    if (tokens.slice(at + 1, next).some(({ text }) => SAYS_EMPTY.test(text))) continue;
    if (next < tokens.length && tokens[next + 1]?.type !== "sign") continue;
    const span = tokens[at - 1];
    if (rules.get(span.text)?.alternatives !== 1 || /empty|eps|nothing|nil|null|lambda/i.test(span.text)) continue;
    const message = `${span.text} has no body, so it is read as the empty word`;
    yield { span, weight: 0, message, help: "write ε if that is meant", topic: "no body" };
  }
}

const QUOTED_OR_ANGLED = /"[^"]+"|'[^']+'|<([^<>]+)>/g;

/** A comment after a body that holds little but strings and the names of rules, as `'"' #text '"'` does. */
export function* swallowedSymbols({
  scan: { tokens },
  tokens: withoutComments,
  rules,
  text,
  conventions,
}: View): Generator<Oddity> {
  const hasComments = tokens.length > withoutComments.length;
  for (let at = 1; conventions && hasComments && at < tokens.length; at++) {
    const span = tokens[at];
    if (span.type !== "comment") continue;
    const { mark = "" } = span;
    if (CLOSERS.has(mark) || span.text.length > 200) continue;
    const before = tokens[at - 1];
    if (before.type === "end" || before.type === "comment" || text.slice(before.end, span.start).includes("\n"))
      continue;
    const symbols = [...span.text.matchAll(QUOTED_OR_ANGLED)].filter(([, name]) => !name || rules.has(name));
    const words = span.text.replace(QUOTED_OR_ANGLED, " ").match(/[\p{L}\d_-]+/gu) ?? [];
    const others = words.filter((word) => !rules.has(word)).length;
    // A word that touches the mark may be one symbol with it.
    const isGlued = /^\w/.test(span.text);
    const isLabel = !isGlued && symbols.length === 0 && words.length === 1;
    if (symbols.length + words.length === others || others > Number(isGlued) || isLabel) continue;
    const message = `this ${mark} is read as the start of a comment, but what follows could be part of the body`;
    yield { span, weight: 0, message, mark, help: `if it is, quote the ${mark} or pass --tokens=${shellWord(mark)}` };
  }
}

/** Where each line is an alternative, one that is indented further than the last may go on with it. */
export function* steppedLines({ tokens, conventions, text, isLineBreak }: View): Generator<Oddity> {
  if (conventions?.lines !== "alternatives" || conventions.sign === "indent") return;
  for (const span of tokens) {
    if (!isLineBreak(span)) continue;
    const from = text.lastIndexOf("\n", span.start);
    const above = text.slice(text.lastIndexOf("\n", from - 1) + 1, from);
    const [margin, own] = [/^\s*/.exec(above)?.[0] ?? "", text.slice(from + 1, span.start)];
    if (!margin || above.includes(conventions.sign) || !own.startsWith(margin)) continue;
    if (!/\t| {2}/.test(own.slice(margin.length))) continue;
    const message = "this line is indented further, yet it is read as another alternative";
    yield { span, weight: 2, message, fix: { lines: "continue" } };
  }
}

/** Where each line is an alternative, several that are one optional item each are more likely parts of a row. */
export function* optionalLines({ tokens, conventions, isLineBreak }: View): Generator<Oddity> {
  if (conventions?.lines !== "alternatives") return;
  const isOptional = (span: Token, at: number) =>
    isLineBreak(span) &&
    tokens[at + 2]?.type === "postfix" &&
    tokens[at + 2].count?.[0] === 0 &&
    tokens[at + 3]?.type === "bar";
  const lines = tokens.filter(isOptional);
  const message = "this line is optional by itself, yet it is read as another alternative";
  for (const span of lines.length > 1 ? lines : []) yield { span, weight: 3, message, fix: { lines: "continue" } };
}
