/** Extraction guesses what is grammar. A rule that it passed over shows when the rest needs its name. */

import type { Warning } from "../../document/document";
import { listOf } from "../../support/wording";
import { type Head, headsIn } from "../../syntax/heads";
import { headsOf } from "../../syntax/lexemes";
import type { Token } from "../../syntax/token";

/** Emphasis, code spans, list marks and table cells, which may stand round a head. */
const MARKUP = /[*`]|^[ \t]*[>#|]+/gm;

export function leftOutWarnings(whole: string, tokens: readonly Token[], sign: string | undefined): Warning[] {
  const defined = headsOf(tokens);
  const wanted = new Set(tokens.flatMap(({ type, text }) => (type === "literal" || type === "comment" ? [] : text)));
  const hasBody = ({ sign, end }: Head) => sign !== ":" && /^.{0,300}?(?: \| |' ?, )/.test(whole.slice(end, end + 400));
  const lost = headsIn(whole.replace(MARKUP, (marks) => " ".repeat(marks.length))).filter(
    (head) =>
      (head.sign === sign || head.sign === "::=" || hasBody(head)) && wanted.has(head.name) && !defined.has(head.name),
  );
  if (lost.length === 0) return [];
  const names = listOf([...new Set(lost.map(({ name }) => name))], 8);
  return [
    {
      message: `what looks like a rule for ${names} is not taken as part of the grammar, which uses that name`,
      span: { start: lost[0].start + lost[0].indent, end: lost[0].end },
      help: "put all rules in code blocks that are marked ebnf",
      isDoubt: true,
    },
  ];
}
