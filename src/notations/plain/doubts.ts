/** Warnings for readings that the file's conventions call for, but that its author may not have meant. */

import type { Warning } from "../../document/document";
import { listOf } from "../../support/wording";
import type { ReadOptions } from "../../syntax/notation";
import type { Token } from "../../syntax/token";
import { meansEmpty } from "../../syntax/words";
import { isGlued } from "./pieces";

const isBare = (each: Token | undefined, marks: RegExp) => each?.type === "word" && marks.test(each.text);
const isEdge = (each: Token | undefined) => !each || ["sign", "bar", "comment", "end"].includes(each.type);

function operatorDoubts(
  tokens: readonly Token[],
  isName: (each: Token, asText?: boolean) => boolean,
  isBnf: boolean,
): Warning[] {
  const found = new Map<string, Token>();
  const open = new Map<string, Token>();
  tokens.forEach((each, at) => {
    if (each.type === "sign") open.clear();
    if (each.type !== "word" || !"[]{}*+?".includes(each.text[0])) return;
    const before = tokens[at - 1];
    if (/^[[{]$/.test(each.text)) open.set(each.text, each);
    const pair = { "]": "[]", "}": "{}" }[each.text.slice(0, 1)];
    const opener = pair && open.get(pair[0]);
    if (pair && opener && isBnf && !found.has(pair)) found.set(pair, opener);
    const isSuffix = /^[*+?]$/.test(each.text) && isGlued(before, each) && !isGlued(each, tokens[at + 1]);
    if (
      isSuffix &&
      (isName(before) || isBare(before, /\)$/)) &&
      !found.has(each.text) &&
      (isBnf || before.text.length > 1)
    )
      found.set(each.text, each);
  });
  // An author who quotes every word, and marks that need no quotes, may well mean the bare marks as operators.
  const quotesFreely =
    tokens.some(
      (each) => each.type === "literal" && /^(?:[a-z]+|[-,.()+*!])$/.test(each.text) && !isName(each, true),
    ) && !tokens.some((each) => isBare(each, /^[a-z]\w*$/) && !isName(each));
  for (const [at, each] of quotesFreely || [..."*+?"].some((mark) => found.has(mark)) ? tokens.entries() : []) {
    if (each.type !== "word" || !(quotesFreely || /\)[*+?]$/.test(each.text))) continue;
    const suffixes = each.text.length > 1 || isGlued(tokens[at - 1], each) ? [..."*+?"] : [];
    for (const marks of ["()", "[]", "{}", ...suffixes])
      if (each.text.includes(marks.slice(-1)) && !found.has(marks)) found.set(marks, each);
  }
  if (found.size === 0) return [];
  const marks = [...found.keys()];
  return [
    {
      message: `${listOf(marks)} ${marks.join("").length > 1 ? "are read as terminals, but could be operators" : "is read as a terminal, but could be an operator"}`,
      span: [...found.values()][0],
      help: `settle it with --operators '${marks.join("")}' or --operators none`,
    },
  ];
}

/** In a file that quotes its terminals, bare punctuation is most likely an operator that we do not know. */
function strayMarks(tokens: readonly Token[], options: ReadOptions): Warning[] {
  const span = tokens.find(
    (each) =>
      isBare(each, /^[!-/:-@[-^`{-~…]+$|^\\[a-z]/i) &&
      !options.tokens?.includes(each.text) &&
      each.text !== options.epsilon,
  );
  if (!span || options.operators !== undefined) return [];
  const message = `this file quotes its terminals, but a bare ${span.text} is read as one too`;
  return [{ message, span, help: "quote it, or declare it with --tokens" }];
}

/** A mark that some courses use for the empty word, where it stands alone and nothing else is empty. */
function emptyDoubts(tokens: readonly Token[], options: ReadOptions): Warning[] {
  if (
    options.epsilon !== undefined ||
    tokens.some((each) => each.type === "empty" || isBare(each, /^(?:λ|[Ee]ps|[Ee]psilon|EPS|EPSILON|lambda)$/))
  )
    return [];
  const isAlone = (at: number) => isEdge(tokens[at - 1]) && (isEdge(tokens[at + 1]) || tokens[at + 2]?.type === "sign");
  const isCandidate = (each: Token) =>
    isBare(each, /^(?:e|&|\^|Λ|€|∈|ɛ|empty|nil|null)$/) && !options.tokens?.includes(each.text);
  const span = tokens.find(isCandidate);
  if (
    !span ||
    !tokens.every((each, at) => (each.text === span.text ? isAlone(at) : span.text !== "e" || !isBare(each, /^[df]$/)))
  )
    return [];
  const help = `settle it with --epsilon '${span.text}' or --tokens '${span.text}'`;
  return [{ message: `${span.text} is read as a terminal, but could mean the empty word`, span, help }];
}

/** Some courses part alternatives with a slash. */
function slashDoubts(tokens: readonly Token[], options: ReadOptions): Warning[] {
  const span = tokens.find((each, at) => isBare(each, /^\/$/) && !isGlued(tokens[at - 1], each));
  if (!span || options.tokens?.includes("/") || tokens.some(({ type }) => type === "bar")) return [];
  return [
    { message: "/ is read as a terminal", span, help: "write | between alternatives, or settle it with --tokens /" },
  ];
}

export function doubts(
  tokens: readonly Token[],
  file: { isBnf: boolean; isEbnf: boolean; textbook: boolean; heads: ReadonlySet<string> },
  options: ReadOptions,
): Warning[] {
  if (file.isEbnf) return strayMarks(tokens, options);
  const isName = (each: Token, asText = each.type === "word") =>
    each.type === "name" || (asText && (file.heads.has(each.text) || meansEmpty({ ...each, type: "word" }, true)));
  return [
    ...(options.operators === undefined ? operatorDoubts(tokens, isName, file.isBnf) : []),
    ...(file.textbook ? [...emptyDoubts(tokens, options), ...slashDoubts(tokens, options)] : []),
  ];
}
