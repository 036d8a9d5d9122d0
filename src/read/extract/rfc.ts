/** The ABNF in an RFC or a draft: the indented rules among its prose. */

import { isOwnToAbnf, lexAbnf } from "../../notations/abnf/scan";
import { isError } from "../../syntax/lexemes";
import type { Token } from "../../syntax/token";
import type { Excerpt } from "./excerpt";
import { onlyLines } from "./excerpt";

const RULE = /^([ \t]+)([A-Za-z][\w-]*)[ \t]+(?:=\/?|:=)(?:\s|$)/;
/** The foot and the head of a page. */
const FURNITURE = /^\f|^\S.{0,100}\[Page \d+\]\s*$|^(?:RFC \d+|Internet-Draft) {2}.{0,100}\d{4}\s*$/;
const SENTENCE = /^ {0,6}[A-Z][a-z]*(?:,? [A-Za-z]+){3}/;

const indentOf = (line: string) => line.search(/\S/);

export function fromRfc(text: string): Excerpt | undefined {
  const lines = text.split("\n");
  const rules: { name: string; lines: number[]; tokens: Token[] }[] = [];
  for (let at = 0; at < lines.length; at++) {
    const head = RULE.exec(lines[at]);
    if (!head) continue;
    const own = [at];
    for (let next = at + 1, gap = false; next < lines.length; next++) {
      const line = lines[next];
      if (line.trim() === "" || FURNITURE.test(line)) gap = true;
      else if (
        RULE.test(line) ||
        indentOf(line) < head[1].length ||
        (indentOf(line) === head[1].length && !/^\s*[;/]/.test(line))
      )
        break;
      else if (gap && (indentOf(line) < head[0].length - 3 || lexAbnf(line).some(isError))) break;
      else own.push(next);
    }
    rules.push({
      name: head[2].toLowerCase(),
      lines: own,
      tokens: lexAbnf(own.map((each) => lines[each]).join("\n")).slice(2),
    });
    at = own[own.length - 1];
  }
  const sound = rules.filter(
    ({ tokens }) =>
      tokens.length > 0 &&
      !tokens.some((each) => isError(each) || each.type === "sign") &&
      tokens.findLast(({ type }) => type !== "comment")?.type !== "prefix",
  );
  const names = new Set(sound.map(({ name }) => name));
  const used = new Set(
    sound.flatMap(({ tokens }) => tokens.flatMap(({ type, text }) => (type === "name" ? text.toLowerCase() : []))),
  );
  const kept = sound.filter(
    ({ name, tokens }) =>
      used.has(name) || tokens.some((each) => isOwnToAbnf(each) || names.has(each.text.toLowerCase())),
  );
  const numbers = new Set(kept.flatMap((rule) => rule.lines));
  const hasProse = lines.some((line, at) => !numbers.has(at) && SENTENCE.test(line));
  if (!hasProse || kept.length * 2 < rules.length || !kept.some(({ tokens }) => tokens.some(isOwnToAbnf)))
    return undefined;
  return {
    text: onlyLines(lines, (line, at) => (numbers.has(at) ? line : undefined)),
    kind: "an RFC",
    notation: "abnf",
  };
}
