/** Decides, for one file, what its quotes, backslashes and comment marks mean. */

import type { Warning } from "../../document/document";
import type { Span } from "../../support/source";
import { shellWord } from "../../support/wording";
import type { ReadOptions } from "../../syntax/notation";
import { blockPattern, LETTERS, literally, pattern, stringPattern } from "../../syntax/scanner";
import { CLOSERS } from "../../syntax/token";
import { SIGN } from "../../syntax/words";
import { isGlued, type Lexicon, type Piece } from "./pieces";

const LINE_MARKS = ["#", "//", ";", "--"];
const BLOCK_MARKS = ["/*", "(*"];

const anyString = (escapes: boolean) =>
  pattern`${stringPattern('"', escapes)}|(?<![\w'])${stringPattern("'", escapes)}`;
const every = (expression: RegExp) => new RegExp(expression, "gm");

/** Whether backslashes are escapes: they are, unless that leaves more quotes unclosed. */
function usesEscapes(text: string): boolean {
  if (!/\\["']/.test(text)) return true;
  const lines = text
    .replace(/(?<=^|\s)(?:\/\*|\(\*)\s[\s\S]*?(?:\*[/)]|$(?![\s\S]))/gm, "")
    .split("\n")
    .filter((line) => line.length < 10_000 && /\\["']/.test(line));
  const unclosed = (escapes: boolean) => {
    const sound = every(pattern`${anyString(escapes)}|\[[^\][]*\]|(?:^|\s)(?:#|\/\/|;|--|\/\*|\(\*).*`);
    return lines.filter((line) => /["\\]|(?<!\w)'/.test(line.replace(sound, ""))).length;
  };
  return unclosed(true) <= unclosed(false);
}

const WORDY = pattern`^[\s#/;*-]*(?=[^\d\s])[${LETTERS}]{2}`;

/** Whether the text after a comment mark can hardly be the rest of a body. */
export function readsAsComment(rest: string): boolean {
  return WORDY.test(rest) && /^[\s#/;*-]/.test(rest) && !/\||<\w[^<>]*>/.test(rest);
}

function commentDoubt(mark: string, isComment: boolean, span: Span): Warning {
  return {
    message: isComment
      ? `this ${mark} is read as the start of a comment, but what follows could be part of the body`
      : `this ${mark} is read as a terminal, but could be the start of a comment`,
    span: { start: span.start, end: span.start + mark.length },
    help: `settle it with --comments ${shellWord(mark)} or --tokens=${shellWord(mark)}`,
  };
}

function isBlockComment(text: string, mark: string, escapes: boolean, warnings: Warning[]): boolean {
  if (!text.includes(mark)) return false;
  const block = blockPattern(mark, CLOSERS.get(mark) ?? "");
  const all = [
    ...text.matchAll(every(pattern`${anyString(escapes)}|(?:^|[ \t])(?:#|\/\/).*|^;.*|\[\S{0,80}?\]|${block}`)),
  ];
  const blocks = all.filter(([written]) => written.startsWith(mark));
  const opensLine = ({ index }: RegExpExecArray) => /(?:^|\n)\s*$/.test(text.slice(Math.max(0, index - 80), index));
  const isClosed = ([written]: RegExpExecArray) => written.endsWith(CLOSERS.get(mark) ?? "");
  const verdict = blocks.some((each) => opensLine(each) || (isClosed(each) && readsAsComment(each[0].slice(1))));
  const doubtful = blocks.find(
    (each) => isClosed(each) && !opensLine(each) && (!verdict || /^\S+\s*<\w/.test(each[0])),
  );
  if (doubtful) warnings.push(commentDoubt(mark, verdict, { start: doubtful.index, end: 0 }));
  return verdict;
}

/** A quote mark is a terminal where every pair of them encloses a name, as in `<string> ::= " <chars> "`. */
function opensStrings(text: string, mark: string, escapes: boolean, warnings: Warning[]): boolean {
  let first: RegExpExecArray | undefined;
  for (const found of text.matchAll(every(anyString(escapes)))) {
    if (found[0][0] !== mark) continue;
    const name = /<\w[^<>]*>/.exec(found[0])?.[0];
    if (!name || !new RegExp(`^\\s*${literally(name)}\\s*::=`, "m").test(text)) return true;
    first ??= found;
    if (found.index > first.index + 20_000) break;
  }
  if (!first) return true;
  const span = { start: first.index, end: first.index + 1 };
  const message = `every pair of ${mark} encloses a rule's name, so ${mark} is read as a terminal`;
  warnings.push({
    message,
    span,
    help: `settle it with --tokens ${shellWord(mark)}, or write \\x3C for a < in a string`,
  });
  return false;
}

/** The conventions that the raw text shows. Trailing comments are settled later, from its pieces. */
export function surveyText(text: string, isBnf: boolean, options: ReadOptions, warnings: Warning[]): Lexicon {
  const isFree = (mark: string) => !options.tokens?.includes(mark);
  const escapes = usesEscapes(text);
  const quotes = [...`"'`]
    .filter((mark) => isFree(mark) && (!isBnf || opensStrings(text, mark, escapes, warnings)))
    .join("");
  const hasSign = every(pattern`^[^\S\n]*<[^<>\n]*>\s*(?:${SIGN})`).test(text);
  const ownSign = isBnf && !hasSign ? /^[^\S\n]*<[^<>\n]*>\s*([=:])/m.exec(text)?.[1] : undefined;
  if (options.comments !== undefined) {
    const asked = (mark: string) => options.comments?.includes(mark);
    const lineComments = LINE_MARKS.filter(asked);
    return {
      escapes,
      quotes,
      ownSign,
      lineComments,
      trailingComments: lineComments,
      blockComments: BLOCK_MARKS.filter(asked),
    };
  }
  const opensLines = (mark: string) => {
    if (mark === "#" || mark === "//")
      return (
        every(pattern`^[^\S\n]*${literally(mark)}`).test(text) &&
        (isFree(mark) || every(pattern`^${literally(mark)}`).test(text))
      );
    const opening = pattern`${mark}(?!>).*\S`;
    return pattern`^\s*${opening}`.test(text) || every(pattern`^${opening}`).test(text);
  };
  const blockComments = BLOCK_MARKS.filter((mark) => isFree(mark) && isBlockComment(text, mark, escapes, warnings));
  return { escapes, quotes, ownSign, lineComments: LINE_MARKS.filter(opensLines), trailingComments: [], blockComments };
}

/** The comment mark that begins at a piece, if any. */
export function markAt(text: string, line: readonly Piece[], at: number): string | undefined {
  const piece = line[at];
  if (
    piece.type !== "mark" ||
    !"#/;-".includes(piece.text) ||
    /^#x[\dA-F]/i.test(text.slice(piece.start, piece.start + 3))
  )
    return undefined;
  if (piece.text !== ";" && isGlued(line[at - 1], piece) && !["string", "angled"].includes(line[at - 1].type))
    return undefined;
  return LINE_MARKS.find((mark) => text.startsWith(mark, piece.start));
}

/** The marks that begin a comment after a body. `quoted` tells that bare punctuation is unlikely to be a terminal. */
export function surveyTrailing(
  text: string,
  lines: readonly (readonly Piece[])[],
  file: { lineComments: readonly string[]; quoted: boolean; isBnf: boolean },
  options: ReadOptions,
  warnings: Warning[],
): string[] {
  const uses = new Map(LINE_MARKS.map((mark) => [mark, [] as (Span & { rest: string })[]]));
  for (const line of lines) {
    const seen: string[] = [];
    for (let at = 0; at < line.length; at++) {
      const mark = markAt(text, line, at);
      if (!mark || seen.includes(mark)) continue;
      seen.push(mark);
      const [start, end] = [line[at].start, line[line.length - 1].end];
      const rest = text.slice(start + mark.length, end);
      const endsRule =
        mark === ";" &&
        (line[at + 2]?.type === "sign" ||
          (at + 1 < line.length && markAt(text, line, at + 1) !== ";" && /^\s*(?:#|\/[/*])/.test(rest)));
      if (rest.trim() && !endsRule) uses.get(mark)?.push({ start, end, rest });
      if (readsAsComment(rest) && (mark === "#" || mark === "//")) break;
    }
  }
  return LINE_MARKS.filter((mark) => {
    const all = uses.get(mark) ?? [];
    if (all.length === 0 || options.tokens?.includes(mark)) return false;
    const opens = file.lineComments.includes(mark);
    const isUsual = mark === "#" || mark === "//";
    const unclear = all.filter(({ rest }) => !readsAsComment(rest));
    const isSentence = ({ rest }: { rest: string }) => /\w[,:]? \w/.test(rest);
    if (file.quoted && (isUsual || file.isBnf)) {
      const verdict = opens || all.some(({ rest }) => WORDY.test(rest));
      const doubtful = unclear.find(({ rest }) => !verdict || (!opens && /^\s*[<"'|]/.test(rest)));
      if (doubtful) warnings.push(commentDoubt(mark, verdict, doubtful));
      return verdict;
    }
    const verdict = isUsual ? 2 * unclear.length <= all.length : opens && unclear.length === 0;
    const doubtful = verdict
      ? (unclear[0] ?? (opens || all.some(isSentence) ? undefined : all[0]))
      : all.find(
          (use) =>
            (isUsual && (opens || WORDY.test(use.rest))) ||
            (readsAsComment(use.rest) && (opens || /(?:[a-z]{2,} ){3}/.test(use.rest))),
        );
    if (doubtful) warnings.push(commentDoubt(mark, verdict, doubtful));
    return verdict;
  });
}
