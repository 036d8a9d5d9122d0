/** The BNF of the SQL standard: bare terminals, `{ }` to group, `[ ]` for an option, `...` for one or more. */

import { pushAll } from "../../support/collections";
import type { Span } from "../../support/source";
import { as, operators, SPACE } from "../../syntax/lexemes";
import type { Notation, Sample, Scan } from "../../syntax/notation";
import { LETTERS, pattern, scanner } from "../../syntax/scanner";
import { commentToken, errorToken, operatorToken, type Token, token } from "../../syntax/token";
import { nameOf } from "../../syntax/words";
import { skippedText } from "../plain/layout";
import { ANGLED } from "../plain/pieces";

const HEAD = pattern`^(\s*)(${ANGLED})\s*::=`;

const lexBody = scanner<Token>([
  SPACE,
  [/!!.*/, (text, span) => commentToken(text, "!!", span)],
  [/--[ \t].*/, (text, span) => commentToken(text, "--", span)],
  [/\.\.\.omitted\.\.\./, (_, span) => ({ ...token("comment", " omitted", span), mark: "!!" })],
  [/\.\.\.|…|\[\.\.\.\]/, (text, span) => ({ ...operatorToken("+", span), text })],
  [pattern`(?!<\s)${ANGLED}`, (text, span) => token("name", nameOf(text.slice(1, -1)), span)],
  [/'[^\s'<]+'|"[^\s"<]+"/, (text, span) => token("literal", text.slice(1, -1), span)],
  [/\{/, (text, span) => token("open", text, span)],
  operators(/[[\]}]/),
  [/::=/, (_, span) => errorToken("this ::= is inside a body", "begin each rule on a line of its own", span)],
  as(pattern`[${LETTERS}]+(?:[-.][${LETTERS}]+)*|\|\||[<>!^]=|<>|[-=]>|::|\?\?[()]|\.\.|[^|]`, "word"),
  as(/\|/, "bar"),
]);

/** A body of marks alone is one terminal, and one of remarks alone is defined elsewhere. */
function bodyOf(text: string, head: Token, lines: readonly Span[]): Token[] {
  const tokens = lines.flatMap(({ start, end }) => lexBody(text.slice(start, end), start));
  const symbols = tokens.filter(({ type }) => type !== "comment");
  const remarks = tokens.filter(({ type }) => type === "comment");
  if (symbols.length === 0) {
    const isElsewhere = remarks.some(({ mark }) => mark === "!!");
    return isElsewhere
      ? [{ ...token("external", `${head.text} elsewhere`, remarks[0]), prose: true }, ...remarks]
      : remarks;
  }
  const span = { start: symbols[0].start, end: symbols[symbols.length - 1].end };
  const whole = text.slice(span.start, span.end);
  if (/^[!-/:-@[-`{-~]{1,4}$/.test(whole) && !/^(["']).+\1$/.test(whole))
    return [token("literal", whole, span), ...remarks];
  for (const each of symbols) each.bare = each.type === "word";
  return tokens;
}

function scan(text: string): Scan {
  const tokens: Token[] = [];
  const prose: Span[] = [];
  let rule: { head: Token; sign: Token; indent: number; lines: Span[] } | undefined;
  let isAwaited = false;
  const finish = () => {
    if (rule) pushAll(tokens, [rule.head, rule.sign, ...bodyOf(text, rule.head, rule.lines)]);
    rule = undefined;
  };
  for (const { 0: line, index: start } of text.matchAll(/^.*\S/gm)) {
    const [end, head] = [start + line.length, HEAD.exec(line)];
    const indent = line.length - line.trimStart().length;
    if (head) {
      finish();
      const [from, to] = [start + indent, start + head[0].length];
      const name = token("name", nameOf(head[2].slice(1, -1)), { start: from, end: from + head[2].length });
      rule = {
        head: name,
        sign: token("sign", "::=", { start: to - 3, end: to }),
        indent,
        lines: [{ start: to, end }],
      };
    } else if (/^\s*(?:--[ \t]|#|\/\/)/.test(line) && !(rule && indent > 0)) {
      const mark = line.trimStart().slice(0, line.trimStart()[0] === "#" ? 1 : 2);
      finish();
      tokens.push(commentToken(line.slice(indent), mark, { start: start + indent, end }));
    } else if (rule && (indent > rule.indent || line[indent] === "|" || (isAwaited && text[start - 2] !== "\n")))
      rule.lines.push({ start, end });
    else {
      finish();
      prose.push({ start, end });
    }
    isAwaited = /(?:::=|[^=\s]\s*\|)$/.test(line.slice(-200));
  }
  finish();
  const conventions = { terminals: "bare", "{ }": "a group", "[ ]": "an option", "...": "one or more" };
  return { tokens, warnings: skippedText(prose), conventions };
}

/** `...` after a name or a bracket, or a `!!` remark, in a file that does not quote its terminals. */
function detect({ sign, angled, code }: Sample): boolean {
  if (sign !== "::=" || !angled) return false;
  const marks =
    code.match(/[>\]}](?:\.\.\.|…)(?![<.])|[\]}] \.\.\.(?!\.)|> \.\.\. *(?:[\]}]|$)|::=\s+!! +\w/gm)?.length ?? 0;
  return marks > (code.match(/::=.*""/g)?.length ?? 0);
}

export const sql: Notation = { name: "sql", extensions: [], detect, scan, print: "bnf" };
