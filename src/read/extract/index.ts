/** Takes the grammar out of a file that holds more than that. */

import { NOTATIONS } from "../../notations/table";
import { matchCount } from "../../support/collections";
import { reserveMemory } from "../../support/memory";
import { lineCount } from "../../support/source";
import { headsIn, withoutBlocks } from "../../syntax/heads";
import type { Excerpt } from "./excerpt";
import { rewritten } from "./excerpt";
import { fromLatex, holdsLatex, LONE_SYMBOL } from "./latex";
import { fromMarkdown } from "./markdown";
import { ENTITIES } from "./markup";
import { fromRfc } from "./rfc";
import { fromTuple } from "./tuple";

const FENCE = /^ {0,3}(?:```+|~~~+)[\w {}.-]*\n[\s\S]*?^ {0,3}(?:```|~~~)[`~ ]*$/m;
/** A file with one of these extensions is a grammar and nothing else. */
const isDocument = (extension: string) => !NOTATIONS.some(({ extensions }) => extensions.includes(extension));

export function extract(text: string, name: string, from: string | undefined): Excerpt {
  // Each step from here on may cut the text into lines.
  if (text.length > 1e6) reserveMemory(40 * lineCount(text));
  const extension = /\.\w+$/.exec(name)?.[0].toLowerCase() ?? "";
  const hasFences =
    (text.includes("```") || text.includes("\n~~~")) &&
    FENCE.test(withoutBlocks(text, "/*", "(*")) &&
    !/^(?:%%|@?\{%)/m.test(text.replace(new RegExp(FENCE, "gm"), ""));
  // The blocks of reStructuredText are indented, as Markdown's may be.
  const isMarkdown = /^\.(?:md|markdown|mdx|rst)$/.test(extension);
  if (holdsLatex(isMarkdown ? text.replace(LONE_SYMBOL, "") : text))
    return fromLatex(isMarkdown ? mathOf(text) : { text });
  if (isMarkdown) return unescaped(fromMarkdown(text));
  const fenced = hasFences && fromMarkdown(text);
  // In plain text, a line of tildes may only underline a heading.
  if (fenced && (fenced.text.trim() !== "" || text.includes("```"))) return unescaped(fenced);
  if (hasEscapedHeads(text)) return unescaped({ text, kind: "escaped text" });
  const isShort = text.length < 100_000;
  if (isShort && /^\s*#/.test(text) && isBehind(text, "#"))
    return {
      text: text.replace(/^#|(?<=['>\w])#(?= \w+ *::=)/gm, (_, at) => (at > 0 && text[at - 1] !== "\n" ? "\n" : " ")),
      kind: "lines that begin with #",
    };
  if (isShort && /^\s*\/\//.test(text) && isBehind(text, "//"))
    return { text: text.replace(/^\/\//gm, "  "), kind: "lines that begin with //" };
  if (isShort && /^> /m.test(text) && matchCount(text, QUOTED_RULE) > Math.max(2, headsIn(text).length / 2))
    return { text: text.replace(/^>(?= |$)/gm, " "), kind: "lines that begin with >" };
  if (isShort && isOneComment(text))
    return { text: text.replace(COMMENT_FRAME, (marks) => marks.replace(/\S/g, " ")), kind: "a comment" };
  const docstring = isShort && text.startsWith('"""') && /^"""\n[\s\S]*?^"""$/my.exec(text)?.[0];
  if (docstring) return { text: withoutDocstring(text, docstring), kind: "Python's quotes" };
  // A Chinese keyboard gives marks of double width.
  if (/^[ \t]*＜[^＞\n]+＞\s*[:：]/m.test(text))
    return { text: text.replace(/[！-～]/g, (mark) => mark.normalize("NFKC")) };
  const tuple = from === undefined && fromTuple(text);
  if (tuple) return tuple;
  const mayBeRfc =
    isDocument(extension) &&
    (from ?? "abnf") === "abnf" &&
    /^ +[A-Za-z][\w-]* +=/m.test(text) &&
    !/^[A-Za-z][\w-]* *=/m.test(text) &&
    matchCount(text, /^\S{1,80} {0,80}(?:::=|->|→)/gm) < matchCount(text, /^ +[A-Za-z][\w-]* +=/gm);
  return (mayBeRfc && fromRfc(text)) || { text };
}

/** Three quote marks round the opening of a file hold its rules if nothing follows, and else a remark. */
function withoutDocstring(text: string, docstring: string): string {
  const rest = text.slice(docstring.length);
  return docstring.replace(headsIn(rest).length > 0 ? /[^\n]/g : /^"""$/gm, (part) => " ".repeat(part.length)) + rest;
}

/** `> name ::=`, as in a mail or a literate program. */
const QUOTED_RULE = /^> {1,8}\S{1,80} {0,80}(?:::?=|->|→)/gm;

/** `&lt;name&gt; ::=` or `\<name\> ->`, as copied from the source of a page. */
const hasEscapedHeads = (text: string) =>
  (text.includes("&lt;") || text.includes("\\<")) &&
  /^[ \t]*(?:&lt;|\\<)[\p{L}][\p{L}\d _-]{0,80}(?:&gt;|\\?>)[ \t]*(?::|=|-+(?:>|&gt;)|→)/mu.test(text);

function unescaped(excerpt: Excerpt): Excerpt {
  if (!hasEscapedHeads(excerpt.text)) return excerpt;
  return rewritten(excerpt, /&(\w+|#124);|\\([<>])/g, ([all, name, mark]) => mark ?? ENTITIES.get(name) ?? all);
}

/** Whether a mark opens every rule, rather than a comment. */
function isBehind(text: string, mark: string): boolean {
  const lines = text.split("\n").filter((line) => line.trim() !== "" && !/^\s*\|/.test(line));
  if (!lines.every((line) => line.startsWith(mark))) return false;
  const heads = headsIn(text.replace(new RegExp(`^${mark}`, "gm"), ""));
  return heads.length >= Math.max(2, 0.9 * lines.length) || heads.filter(({ sign }) => sign.length > 1).length > 3;
}

/** The opening, the closing and the margin of a block comment, such as `/**` and the ` *` before each line. */
const COMMENT_FRAME = /(?<![\s\S])\s*?\/\*+|\*\/(?=\s*(?![\s\S]))|^[ \t]{0,8}\*(?=\s)/gm;

/** Whether a text is one block comment that holds rules, as a grammar cut from the top of a parser's source is. */
function isOneComment(text: string): boolean {
  const whole = text.trim();
  const isClosedLast = whole.startsWith("/*") && whole.indexOf("*/") === whole.length - 2;
  return isClosedLast && headsIn(text.replace(COMMENT_FRAME, "")).length > 1;
}

/** In Markdown, LaTeX stands between dollar signs or in a fence. */
function mathOf(text: string): Excerpt {
  const math = /\$\$[\s\S]*?\$\$|\$(?:[^$\n]|\n(?![ \t]*\n))+\$|(?<=^```(?:math|latex|tex)\n)[\s\S]*?(?=^```)/gm;
  let [kept, done] = ["", 0];
  for (const { 0: part, index } of text.matchAll(math)) {
    const isRule = holdsLatex(part) || /^\$\s*(?:\\mid|\|)/.test(part);
    kept += text.slice(done, index).replace(/[^\n]/g, " ") + (isRule ? part : part.replace(/[^\n]/g, " "));
    done = index + part.length;
  }
  return { text: kept.trim() === "" ? text : kept };
}
