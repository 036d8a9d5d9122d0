/** Finds where comments begin and end in a hand-written file. */

import { marksOf } from "../../syntax/conventions";
import { blockEnd } from "../../syntax/lexemes";
import { LETTERS, pattern } from "../../syntax/scanner";
import type { Token } from "../../syntax/token";
import { CLOSERS, commentToken, token } from "../../syntax/token";
import type { Cursor, Lexicon } from "./cursor";
import { matchAt, nextFinder } from "./cursor";
import { HASH_PATTERN } from "./lexemes/asides";
import { isMark } from "./pieces";

const WORDY = pattern`^[\s#/;*!<>=(-]*(?=[^\d\s])[${LETTERS}]{2}`;

/** Whether the text after a comment mark can hardly be the rest of a body. */
export function readsAsComment(rest: string): boolean {
  return WORDY.test(rest) && /^[\s#/;*-]/.test(rest) && !/\||<\w[^<>]*>/.test(rest);
}

/** ISO's comments nest. One whose inner marks do not pair up ends at its first closer. */
function blockComment(text: string, at: number, mark: string): Token {
  const first = text.indexOf(CLOSERS.get(mark) ?? "", at + 2);
  const near = first >= 0 && mark === "(*" ? text.slice(at, first + 10_000) : "";
  const nested = near.includes("(*", 2) ? blockEnd(near, 0, /\(\*|\*\)/g, "(*", "*)") : -1;
  // On a later line, the `*)` of `([0-9]*)?` only seems to pair up.
  const isInRule =
    nested > 0 && near.slice(first - at, nested).includes("\n") && /^[^\s*]\*\)[^\n]/.test(near.slice(nested - 3));
  const end = first < 0 ? text.length : nested < 0 || isInRule ? first + 2 : at + nested;
  return commentToken(text.slice(at, end), mark, { start: at, end });
}

/** After a body, `# note` is a comment, but `term // factor` is not. */
function isTrailing(mark: string, rest: string, place: Cursor): boolean {
  if (/^\S{0,20}[\u3400-\u9fff]{4}/.test(rest) || (mark === "//" && rest.startsWith("// "))) return true;
  if (
    !readsAsComment(mark === "//" ? ` ${rest}` : rest) &&
    !/^(?:\s|(?!.*#)[a-z]{3,} [a-z]{2,} )(?:.*? [a-z]{2,}){3}[^|]*$/.test(rest.slice(0, 80))
  )
    return false;
  const words = rest.trim().split(/\s+/, 6);
  if (words.length < 4 && place.isHead(words[0])) return false;
  if (words.length === 1 && mark.length === 1 && !/^\s*[#;]/m.test(place.text.slice(0, 5000)))
    place.note("short comment", { start: place.at, end: place.at + mark.length }, mark);
  return true;
}

/** What follows a mark that is something else: `#x41`, `-->`, a `;` that ends its line, `%start`. */
const NO_COMMENT = new Map(Object.entries({ "#": /^x[\dA-F]+(?![g-z])/, "--": /^-?>/, ";": /^\s*$/, "%": /^[a-z%]/ }));

/** A function that gives the comment that begins at a place, if one does. */
export function commentFinder({ comments, trailing, angles }: Lexicon): (place: Cursor) => Token | undefined {
  const [always, marks] = [marksOf(trailing), [...marksOf(comments), ...marksOf(trailing)]];
  const lineEnd = nextFinder(/$/gm);
  return (place) => {
    const { text, at, line } = place;
    const mark = marks.find((each) => text.startsWith(each, at));
    if (!mark || (angles === "groups" && matchAt(HASH_PATTERN, text, at))) return undefined;
    if (CLOSERS.has(mark)) return /^\(\*[)"']/.test(text.slice(at, at + 3)) ? undefined : blockComment(text, at, mark);
    const rest = text.slice(at + mark.length, lineEnd(text, at));
    const isOther = NO_COMMENT.get(mark)?.test(rest);
    const before = line.at(-1);
    const isApart =
      !before ||
      before.end < at ||
      (mark === ";" && !place.isHead(/[\w-]+/.exec(rest.slice(0, 80))?.[0] ?? "")) ||
      (before.type !== "word" && before.type !== "mark") ||
      before.text === ";" ||
      (mark === "//" && isMark(before, always.includes(mark) ? ")]}*+?" : ")]}"));
    const isInAddress =
      mark === "//" && /\w:$/.test(text.slice(Math.max(0, at - 2), at)) && line.length > 2 && !always.includes(mark);
    if (
      isOther ||
      isInAddress ||
      !isApart ||
      (before && !always.includes(mark) && !isTrailing(mark, rest.slice(0, 2000), place))
    )
      return undefined;
    // The number of an action, as in `id #1 ";"`, takes no more of its line.
    const action = mark === "#" && before && /^\d{1,4}(?= +(?:["<|;]|#\d))/.exec(rest.slice(0, 80))?.[0];
    if (action) return { ...token("comment", ` #${action} `, { start: at, end: at + 1 + action.length }), mark: "/*" };
    return commentToken(mark + rest, mark, { start: at, end: at + mark.length + rest.length });
  };
}
