/** Tells a text that the first release printed, which must keep its meaning whatever else it may look like. */

import type { Document } from "../document/document";
import { notationNamed } from "../notations/table";
import { Refusal } from "../support/diagnostic";
import type { Head } from "../syntax/heads";
import type { Sample, Scan } from "../syntax/notation";
import type { TokenType } from "../syntax/token";

/** What no printer writes outside a string or a comment: a tab, a bar between two names with no space. */
const UNTIDY = /\t|[\w>]\|[\w<]/;

/** A quick test that most other texts fail: each head stands once, and the signs of neighbouring rules line up. */
export function looksPrinted(text: string, { code, heads, sign }: Sample): boolean {
  const own = heads.filter((head) => head.sign === sign && head.indent === 0);
  // The padding is before a sign, but after `::`.
  const bodyColumn = ({ start, end }: Head) => end - start + code.slice(end, end + 40).search(/[^ ]|$/);
  const isAligned = (head: Head, at: number) => {
    const next = own[at + 1];
    const isLong = (each: Head) => each.name.length > 22;
    return (
      !next ||
      isLong(head) ||
      isLong(next) ||
      /\n\s*\n/.test(code.slice(head.end, next.start)) ||
      (sign === "::" ? bodyColumn(head) === bodyColumn(next) : head.end - head.start === next.end - next.start)
    );
  };
  // A bar that opens a line stands under the end of the sign, or at a margin of 4 after a long head; 4 more in brackets.
  const isBarInPlace = (head: Head, at: number) => {
    const indent = /\n( *)[|/] /.exec(code.slice(head.end, own[at + 1]?.start))?.[1].length;
    const margin = head.end - head.start > 31 ? 4 : head.end - head.start - 1;
    return indent === undefined || sign === "::" || indent === margin || indent === margin + 4;
  };
  return (
    text.endsWith("\n") &&
    own.every(isBarInPlace) &&
    !UNTIDY.test(code) &&
    [...code.matchAll(/^ +(::=|->|=) /gm)].every(([, opener]) => opener !== sign) &&
    new Set(own.map(({ name }) => name)).size === own.length &&
    own.every(isAligned)
  );
}

/** What every release reads alike where blanks stand round it: a word, a name, a simple string, a sign, a bar, a remark. */
const PLAIN = /\w+|<\w+>|'[^'"\\\s<[]+'|"[^'"\\\s<[]*"|ε|::=?|->|\||(?<=^|\n)# .*/y;

/** Whether a scan, with its names looked up, holds only such pieces in their plainest meanings, and leaves out no text. */
export function isPlainlyRead(text: string, { tokens, chosen, slips = [] }: Scan): boolean {
  if (slips.some(({ kind }) => kind === "keyword")) return false;
  if (chosen?.symbols !== "spaced" || chosen.empty !== "" || chosen.names !== "words") return false;
  let done = 0;
  for (let at = 0; at < tokens.length; at++) {
    const { type, start, end } = tokens[at];
    const isApart = start > done || at === 0 || type === "sign";
    while (done < start && text.charCodeAt(done) <= 32) done++;
    PLAIN.lastIndex = start;
    if (!isApart || done !== start || !PLAIN.test(text) || PLAIN.lastIndex !== end) return false;
    if (type === "bar" ? text[start] !== "|" : type === "external" ? text[start] !== "<" : !READ_PLAINLY.has(type))
      return false;
    if (type === "literal" && text[start] === "|") return false;
    if (
      type === "nonterminal" &&
      !text.startsWith(tokens[at].text, end - tokens[at].text.length - Number(text[start] === "<"))
    )
      return false;
    done = end;
  }
  return text.slice(done).trim() === "";
}

const READ_PLAINLY: ReadonlySet<TokenType> = new Set(["nonterminal", "literal", "name", "sign", "empty", "comment"]);

/** Whether printing a document as the first release did gives its own text again. */
export function printsAsItIs(document: Document): boolean {
  const { print, finish } = notationNamed(document.notation);
  try {
    const printed = typeof print === "string" ? "" : print({ ...document, habits: undefined }, {}).text;
    return normal(finish?.(printed) ?? printed) === normal(document.source.text);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** A start directive and the comments round it, whose order a second printing changes: `%start S`, a blank, `# note`. */
const DIRECTIVE_AND_COMMENTS = /^(?:(?:#.*)?\n)*%start .*\n(?:(?:#.*)?\n)*/;

/** A rule with the lines that go on with it. */
const RULE = /^\S.*(?:\n .*)*/gm;

/** Sets aside the file's opening, and two spellings that have changed: `<` in a string, and the brackets of an exception. */
function normal(text: string): string {
  const plain = text
    .replace(/^.*gramnorm-notation.*\n/, "")
    .replace(DIRECTIVE_AND_COMMENTS, "%start\n")
    .replaceAll("\\x3C", "<");
  if (!text.includes(" - ") || !text.includes(" ::= ") || /^</m.test(text)) return plain;
  return plain.replace(RULE, (rule) => (rule.includes(" - ") ? rule.replace(/[()\s]/g, "") : rule));
}
