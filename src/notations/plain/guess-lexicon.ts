import type { Pins } from "../../syntax/conventions";
import { listed } from "../../syntax/conventions";
import { isArrow } from "../../syntax/heads";
import type { Sample } from "../../syntax/notation";
import { blockPattern, pattern, stringPattern } from "../../syntax/scanner";
import { CLOSERS } from "../../syntax/token";
import type { Lexicon } from "./cursor";

/** Whether backslashes leave fewer quotes unclosed as escapes (1) or as characters (-1). */
function escapeVote(text: string): number {
  if (!/\\["']/.test(text)) return 0;
  const lines = text
    .replace(/(?<=^|\s)(?:\/\*|\(\*)\s[\s\S]*?(?:\*[/)]|$(?![\s\S]))/gm, "")
    .split("\n")
    .filter((line) => line.length < 10_000 && /\\["']/.test(line));
  const unclosed = (escapes: boolean) => {
    const strings = pattern`${stringPattern('"', escapes)}|(?<![\w'])${stringPattern("'", escapes)}`;
    const sound = new RegExp(pattern`${strings}|\[[^\][]*\]|(?:^|\s)(?:#|\/\/|;|--|\/\*|\(\*).*`, "g");
    return lines.filter((line) => /["\\]|(?<!\w)'/.test(line.replace(sound, ""))).length;
  };
  return Math.sign(unclosed(false) - unclosed(true));
}

/** A block mark is one if it opens a line, or is closed and holds words, outside strings. */
function usesBlocks(text: string, mark: string): boolean {
  if (!text.includes(mark)) return false;
  const block = new RegExp(
    pattern`"[^"\n]*"|'[^'\n]{0,9}'|\[\S{0,80}?\]|^[ \t]*(?:#|\/\/|;).*|(${blockPattern(mark, CLOSERS.get(mark) ?? "")})`,
    "gm",
  );
  const isComment = ({ 1: whole, index }: RegExpExecArray) =>
    whole &&
    // `(* 2 x)` and `(** power)` close as groups do.
    !(/^\(\*\*? [\w ]{2,80}\)/.test(whole) && !/^.*\*\)$/.test(whole)) &&
    (/(?:^|\n)\s*$/.test(text.slice(Math.max(0, index - 80), index)) ||
      (whole.endsWith(CLOSERS.get(mark) ?? "") &&
        /^\S+\s.*[\p{L}]|^..\p{L}{2}|^.. \.{3} ..$/su.test(whole.slice(0, 200)) &&
        !/^..\s*[|)<]/.test(whole)));
  for (const found of text.matchAll(block)) if (isComment(found)) return true;
  return false;
}

/** `...` after a name or a bracket, or a `!!` remark, in a file that does not quote its terminals. */
export function looksLikeSql({ sign, angled, code }: Sample): boolean {
  if (sign !== "::=" || !angled || !/\.\.\.|…|!!/.test(code)) return false;
  const marks =
    code.match(/[>\]}](?:\.\.\.|…)(?![<.])|[\]}] \.\.\.(?!\.)|> \.\.\. *(?:[\]}]|$)|::=\s+!! +\w/gm)?.length ?? 0;
  return marks > (code.match(/::=.*""/g)?.length ?? 0);
}

/** Whether the lines are productions with no sign: most first words are used in some other line too. */
function isTable(code: string): boolean {
  const rows = code.split("\n").flatMap((line) => (/^\S/.test(line) ? [line.trim().split(/\s+/)] : []));
  const [firsts, others] = [new Set(rows.map(([first]) => first)), new Set(rows.flatMap((row) => row.slice(1)))];
  const isName = (word: string) => /^[\w'<>-]+$/.test(word);
  return (
    rows.length > 2 &&
    (rows.length > firsts.size || (code.match(/^\S+(?: {2}|\t).*\S \|/gm)?.length ?? 0) * 2 > rows.length) &&
    [...firsts].every(isName) &&
    // The productions of one name stand together, as lines of tags or words do not.
    rows.filter(([first], at) => first !== rows[at - 1]?.[0]).length * 2 <= rows.length + firsts.size &&
    [...firsts].filter((first, at) => at === 0 || others.has(first)).length >= 0.7 * firsts.size
  );
}

/** The conventions that decide where a piece ends. `isFree` tells that a mark is not a declared terminal. */
export function guessLexicon(text: string, sample: Sample, pins: Pins, isFree: (mark: string) => boolean): Lexicon {
  const { opening, code, heads, angled } = sample;
  const listings = sample.heads.length > 20 ? 0 : (code.match(/^[\w'<>-]+[ \t]*\n[ \t]+[^\s:=→-]/gm)?.length ?? 0);
  const sign =
    pins.sign ??
    (listings > 2 + 3 * heads.length
      ? "indent"
      : heads.length * 10 < (code.match(/\S.*/g)?.length ?? 0) && isTable(code)
        ? "space"
        : (sample.sign ?? "->"));
  const isIso = !angled && (sign === "=" || sign === ":");
  const hasCodes = /(?<![\w"'])#x[\dA-Fa-f]/.test(code) && !/\s\{.*\}|\[ [^\]:]*\]/.test(code);
  const isW3c = !angled && sign === "::=" && (hasCodes || /^[ \t]*\[\d+[a-z]?\][ \t]*\w|^@terminals/m.test(code));
  const vote = pins.escapes ? 0 : escapeVote(text);
  const opens = (mark: string) =>
    text.includes(mark) &&
    new RegExp(
      `^${mark === "--" ? "[ \\t]*--[ \\t]|^" : ""}${mark}(?!${mark === "%" ? "[%a-z]" : "-?>"}).*\\S|^\\s*${mark}\\s(?<![^]{80})`,
      "m",
    ).test(opening);
  const comments = [
    ...["#", "//"].filter((mark) => isFree(mark) || opening.startsWith(mark) || opening.includes(`\n${mark}`)),
    ...[";", "--", "%"].filter((mark) => opens(mark) && (sign !== "indent" || `\n${opening}`.includes(`\n${mark}`))),
    ...["/*", "(*"].filter((mark) => isFree(mark) && usesBlocks(text, mark)),
  ];
  const isQuoted =
    (code.match(/""/g)?.length ?? 0) > 0 &&
    !/(?:^|\s)[-+=<>,;:][\s|].*\w/m.test(
      code.replace(/::=|:=|^.*?[=:]/gm, "").replace(/[,;](?=\s*(?:""|$))|""\s*[,-]/gm, ""),
    );
  const hasPrimes = heads.some(({ name }) => /['’]$/.test(name)) || !/[\s=(|]['‘][^'’\s]+['’]/.test(opening);
  // A string that opens `<…>`, or one after a `#` that follows the sign.
  const hides =
    !isArrow(sign) && (/[=:][ \t]+#""/.test(code) || (!angled && /[\s=(|]<#?""(?: [\w" -]{1,80})?>/.test(code)));
  return {
    sign,
    angles: hides ? "groups" : "names",
    primes: hasPrimes ? "yes" : "no",
    classes: isW3c ? "w3c" : isQuoted && !isIso ? "tight" : "obvious",
    patterns: "yes",
    prose: "likely",
    quotes: [...`"'${isIso || /[\s|]`[^`\s]+`[\s|]/.test(code) ? "`" : ""}`].filter(isFree).join("") || "none",
    escapes: vote > 0 ? "all" : isW3c ? "none" : vote < 0 || isIso ? "alone" : "all",
    comments: listed(comments),
    trailing: "none",
  };
}
