/** What llama.cpp refuses outside the rules of a file. Printing the grammar mends it, and an edit of the rules does not. */

import type { Document } from "../../document/document";
import { placesOf } from "../../document/edit";
import type { Span } from "../../support/source";
import type { Objection } from "../target";
import { piecesIn } from "./pieces";
import { spaceFault } from "./text";

const PRINT = "print the grammar afresh, with --for llama.cpp -o and another file";

const foreign = (message: string, span: Span, help = PRINT): Objection => ({
  code: "foreign-syntax",
  message,
  span,
  rules: [],
  help,
});

export function fileObjections(document: Document): Objection[] {
  const { source, notation, encoding, rules } = document;
  const isForLlama = source.name.endsWith(".gbnf");
  if (notation !== "gbnf") return isForLlama ? [foreign(`this is no GBNF, and is read as ${notation}`, rules[0])] : [];
  const places = placesOf(document);
  const gaps = [...places, { start: source.text.length }].map(({ start: end }, at) =>
    piecesIn(document, { start: places[at - 1]?.end ?? 0, end }),
  );
  const stray = gaps.flat().find(({ text }) => text.trim() !== "");
  // A document that only holds a grammar is not what llama.cpp is given.
  if (stray) return isForLlama ? [foreign("llama.cpp takes only rules and comments", stray)] : [];
  const found = gaps.flat().flatMap((span): Objection[] => {
    const fault = spaceFault(span.text);
    return fault ? [{ ...fault, span, rules: [] }] : [];
  });
  for (const [at, { start }] of places.entries()) {
    if (at === 0 || gaps[at].some(({ text }) => text === "\n")) continue;
    const [message, help] = ["llama.cpp takes one rule to a line", "begin a new line here"];
    found.push({ code: "line-break", message, span: { start, end: start + 1 }, rules: [], help });
  }
  if (encoding === undefined) return found;
  const help = "save it as UTF-8 with no byte-order mark";
  return [foreign(`llama.cpp reads plain UTF-8, and this file is ${encoding}`, { start: 0, end: 1 }, help), ...found];
}
