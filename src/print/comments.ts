import type { Comment } from "../document/document";
import { escapeCharacter, visibleCode } from "../support/escapes";
import { CLOSERS } from "../syntax/token";
import type { Style } from "./style";

export function markOf(comment: Comment, style: Style): string {
  return style.comments.includes(comment.mark) ? comment.mark : style.comments[0];
}

/** A comment in the target's marks: its own if the target has them. */
export function commentLines(comment: Comment, style: Style): string[] {
  const mark = markOf(comment, style);
  const closer = CLOSERS.get(mark);
  if (mark === comment.mark && !closer && !/[^\t -~]/.test(comment.text) && !style.asciiComments)
    return [mark + comment.text];
  const text = style.asciiComments ? comment.text.replace(/[^\0-~]/gu, escapeCharacter) : comment.text;
  const lines = text.split("\n").map((line) => (/[^\t -~]/.test(line) ? visibleCode(line) : line));
  const isOwn = mark === comment.mark;
  if (closer) {
    const inner = lines.join("\n");
    const safe = isOwn
      ? inner
      : ` ${inner
          .trim()
          .replaceAll(closer, [...closer].join(" "))
          .replaceAll(mark, [...mark].join(" "))} `;
    return [mark + safe + closer];
  }
  if (isOwn) return [mark + lines[0]];
  const texts = lines
    .map((line) => line.trimEnd())
    .filter((line, at) => line || lines.length === 1 || (at > 0 && at < lines.length - 1));
  return texts.map((line) => mark + (/^[^\s]/.test(line) ? ` ${line}` : line));
}

/** Comments on lines of their own, with the blank lines that followed them. */
export function commentBlock(comments: readonly Comment[], style: Style, indent = ""): string[] {
  const lines: string[] = [];
  for (const comment of comments) {
    for (const line of commentLines(comment, style)) lines.push(indent + line);
    if (comment.blankAfter) lines.push("");
  }
  return lines;
}
