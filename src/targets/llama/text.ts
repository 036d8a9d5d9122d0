/** What llama.cpp refuses in the text of a GBNF file, though our reader takes it. */

import { type Document, isLeaf, type Leaf, type Rule, walk } from "../../document/document";
import { placesOf } from "../../document/edit";
import type { Objection } from "../target";

/** The escapes that llama.cpp knows: `\x41`, `\u00e9`, `\U0001F600`, `\t`, `\r`, `\n`, `\\`, `\"`, `\[` and `\]`. */
const KNOWN_ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[trn\\"[\]])/g;
/** An escape that can mean only one thing, such as `\-`, `\f` or `\u{41}`. What `\d` is to mean is for a person to say. */
const PLAIN_ESCAPE = /\\(?:[^A-Za-z1-9]|[fv]|u\{[\da-fA-F]{1,6}\})/g;
/** A comment, a string, a class, a sign, a line end, or any other character that is no space. */
const PIECE = /#.*|"(?:[^"\\\n]|\\.)*"|\[(?:[^\]\\\n]|\\.)*\]|::=|\n|\S/g;

const unknownIn = ({ written = "" }: Leaf) => written.replace(KNOWN_ESCAPE, "");
export const hasBadEscape = (item: Leaf) => unknownIn(item).includes("\\");
export const hasPlainMeaning = (item: Leaf) =>
  item.type !== "external" && !unknownIn(item).replace(PLAIN_ESCAPE, "").includes("\\");

/** The first piece of a definition that comes after llama.cpp's end of it, or the last piece if it would read on. */
function breakIn(text: string, isLast: boolean): { at: number; message: string; help: string } | undefined {
  let [depth, last, isEnded] = [0, { piece: "", at: 0 }, false];
  const goesOn = () => last.piece === "|" || last.piece === "::=";
  for (const { 0: piece, index: at } of text.matchAll(PIECE)) {
    if (piece === "\n") isEnded ||= depth === 0 && !goesOn();
    if (piece === "\n" || piece[0] === "#") continue;
    const help = piece === "|" ? "put the bar at the end of the line above" : "join the lines, or use parentheses";
    if (isEnded) return { at, message: "llama.cpp ends the rule before this line", help };
    depth += Number(piece === "(") - Number(piece === ")");
    last = { piece, at };
  }
  const message = `after this ${last.piece}, llama.cpp reads on into the next rule`;
  return goesOn() && !isLast ? { at: last.at, message, help: 'write "" for the empty word' } : undefined;
}

function escapesIn(rule: Rule): Objection[] {
  const found: Objection[] = [];
  walk(rule, (span) => {
    if (!isLeaf(span) || !hasBadEscape(span)) return;
    const message = `llama.cpp does not know the escape ${/\\.?/u.exec(unknownIn(span))?.[0]}`;
    const help = "write the characters out, with two backslashes for one";
    found.push({ code: "bad-escape", message, span, rules: [rule.name], help });
  });
  return found;
}

export function* textObjections(document: Document): Generator<Objection> {
  const [start] = document.rules;
  if (start.name !== "root") {
    const message = `llama.cpp starts at root, and the start here is ${start.name}`;
    yield { code: "no-root", message, span: start, rules: [start.name], help: "call it root" };
  }
  for (const rule of document.rules) {
    const [message, rules] = [
      `${rule.name} is no name to llama.cpp, which takes letters, digits and hyphens`,
      [rule.name],
    ];
    if (!rule.implied && /[^A-Za-z\d-]/.test(rule.name))
      yield { code: "illegal-name", message, span: rule, rules, help: "write - in place of the other marks" };
    yield* escapesIn(rule);
  }
  const places = placesOf(document);
  for (const place of places) {
    const rules = [place.rule.name];
    const found = breakIn(document.source.text.slice(place.start, place.end), place === places.at(-1));
    if (found) {
      const { at, message, help } = found;
      yield { code: "line-break", message, span: { start: place.start + at, end: place.start + at + 1 }, rules, help };
    }
    for (const span of place.fixtures.filter(({ start }) => document.source.text.startsWith("(=", start)))
      yield { code: "foreign-syntax", message: "llama.cpp has no lookahead hints", span, rules, help: "take it out" };
  }
}
