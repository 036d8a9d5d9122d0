/** The rules that a Markdown file has outside its code blocks. */

import { groupBy } from "../../support/collections";
import type { Head } from "../../syntax/heads";
import { headsIn, usualSign } from "../../syntax/heads";
import { isListing, isWeak, wordsOf } from "./blocks";
import type { Excerpt } from "./excerpt";
import { onlyLines } from "./excerpt";
import { asShown } from "./markup";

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
export function ruleLines(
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

/** The names that have a list of alternatives under them, with a bar for each bullet, if those are a grammar. */
export function asListing(lines: readonly string[]): string | undefined {
  const isItem = (line = "") => /^[ \t]+[-*] \S/.test(line);
  const code = onlyLines(lines, (line, at) =>
    isItem(line) ? line.replace(/[-*]/, "|") : /^[\w'-]+\s*$/.test(line) && isItem(lines[at + 1]) ? line : undefined,
  );
  return isListing({ language: "", code, heads: [] }) ? code : undefined;
}
