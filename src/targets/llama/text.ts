/** What llama.cpp refuses or gets wrong in the definitions of a GBNF file, though our reader takes it. */

import type { Document, Leaf } from "../../document/document";
import { codePoint, hex } from "../../support/escapes";
import type { Objection } from "../target";
import { countObjections } from "./counts";
import { type Definition, definitionsOf, type Piece } from "./pieces";

/** The escapes that llama.cpp knows: `\x41`, `\u00e9`, `\U0001F600`, `\t`, `\r`, `\n`, `\\`, `\"`, `\[` and `\]`. */
const KNOWN_ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[trn\\"[\]])/g;
/** An escape that can mean only one thing, such as `\-`, `\f` or `\u{41}`. What `\d` is to mean is for a person to say. */
const PLAIN_ESCAPE = /\\(?:[^A-Za-z1-9]|[fv]|u\{[\da-fA-F]{1,6}\})/g;
/** A string with one character in two halves, as JSON writes it. */
const SURROGATES = /^".*\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w/;
/** What leaves llama.cpp no symbol to repeat: the empty string, or a count of none. */
const NOTHING = /^(?:""|\{[0 \t]+(?:,[ \t]*0[0 \t]*)?\})$/;

const USUAL_CLASSES = new Map([
  ["\\d", "[0-9]"],
  ["\\w", "[0-9A-Z_a-z]"],
  ["\\s", "[ \\t\\r\\n]"],
]);

const unknownIn = (written: string) => written.replace(KNOWN_ESCAPE, "");
const isMemberless = (written: string) => written === "[]" || written === "[^]";

export const hasPlainMeaning = ({ type, written = "" }: Leaf) =>
  !unknownIn(written).includes("\\") ||
  (type !== "external" && !unknownIn(written).replace(PLAIN_ESCAPE, "").includes("\\"));

type Fault = Pick<Objection, "code" | "message" | "help">;

/** What is wrong with the spelling of a string or a class. */
export function spellingFault(written: string): Fault | undefined {
  const [unknown] = /\\.?/u.exec(unknownIn(written)) ?? [];
  if (unknown) {
    const usual = USUAL_CLASSES.get(unknown);
    const help = `write ${usual ? `${usual} for the usual class` : "the characters out"}, or two backslashes for one`;
    return { code: "bad-escape", message: `llama.cpp does not know the escape ${unknown}`, help };
  }
  if (SURROGATES.test(written.replaceAll("\\\\", " "))) {
    const message = "llama.cpp does not join a pair of surrogates, so this matches no text";
    return { code: "bad-escape", message, help: "write the character, or \\U and eight digits" };
  }
  if (!isMemberless(written)) return undefined;
  const help = written === "[]" ? 'write "" for the empty word' : "write . for any character";
  return { code: "foreign-syntax", message: `llama.cpp takes ${written} for the empty word`, help };
}

export function spaceFault(text: string): Fault | undefined {
  if (!/^[^\S\n]$/.test(text)) return undefined;
  const message = `llama.cpp does not take U+${hex(codePoint(text), 4)} for a space`;
  return { code: "foreign-syntax", message, help: "write a plain space" };
}

function faultOf({ text }: Piece, next: Piece | undefined): Fault | undefined {
  if (text === "(=")
    return { code: "foreign-syntax", message: "llama.cpp has no lookahead hints", help: "take it out" };
  if (NOTHING.test(text) && next && /^[*+?{]/.test(next.text))
    return {
      code: "nullable-repetition",
      message: `llama.cpp refuses an operator after ${text}`,
      help: "take out what is repeated",
    };
  return /^["[]/.test(text) ? spellingFault(text) : spaceFault(text);
}

/** The first piece of a definition that comes after llama.cpp's end of it, or the last piece if it would read on. */
function breakIn({ pieces }: Definition, isLast: boolean): Omit<Objection, "code" | "rules"> | undefined {
  let [depth, last, isEnded] = [0, pieces[0], false];
  const goesOn = () => last.text === "|" || last.text === "::=";
  for (const span of pieces) {
    const { text } = span;
    if (text === "\n") isEnded ||= depth === 0 && !goesOn();
    if (text.trim() === "") continue;
    const help = text === "|" ? "put the bar at the end of the line above" : "join the lines, or use parentheses";
    if (isEnded) return { span, message: "llama.cpp ends the rule before this line", help };
    depth += Number(text[0] === "(") - Number(text === ")");
    last = span;
  }
  const message = `after this ${last.text}, llama.cpp reads on into the next rule`;
  return goesOn() && !isLast ? { span: last, message, help: 'write "" for the empty word' } : undefined;
}

export function* textObjections(document: Document): Generator<Objection> {
  const [start] = document.rules;
  if (start.name !== "root") {
    const message = `llama.cpp starts at root, and the start here is ${start.name}`;
    yield { code: "no-root", message, span: start, rules: [start.name], help: "call it root" };
  }
  for (const rule of document.rules) {
    const message = `${rule.name} is no name to llama.cpp, which takes letters, digits and hyphens`;
    const help = "write - in place of the other marks";
    if (!rule.implied && /[^A-Za-z\d-]/.test(rule.name))
      yield { code: "illegal-name", message, span: rule, rules: [rule.name], help };
  }
  const definitions = definitionsOf(document);
  for (const definition of definitions) {
    const rules = [definition.rule.name];
    const pieces = definition.pieces.filter(({ text }) => text !== "\n");
    for (const [at, span] of pieces.entries()) {
      const fault = faultOf(span, pieces[at + 1]);
      if (fault) yield { ...fault, span, rules };
    }
    const broken = breakIn(definition, definition === definitions.at(-1));
    if (broken) yield { ...broken, code: "line-break", rules };
  }
  yield* countObjections(definitions);
}
