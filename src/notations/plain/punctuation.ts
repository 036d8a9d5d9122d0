/** Tells a file that has names for its punctuation. Its bare brackets and suffixes can only be operators. */

import { type Conventions, OPERATORS } from "../../syntax/conventions";
import type { Census } from "./census";

/** `LPAREN`, `TOK_RIGHT_PAR`, `OpeningParenthesis`. */
const PARENTHESIS =
  /(?:^|_)(?:l|r|left|right|open(?:ing)?|clos(?:e|ed|ing))_?par(?:en\w*)?$|paren\w*(?:open|close|left|right)$/i;
/** `COMMA`, `T_SEMI`, `LeftBrace`. */
const OTHER_MARK = /(?:^|_)(?:comma|semi(?:_?colon)?|colon|dot)$|[lrtneg]_?(?:brace|brack(?:et)?|curly)$/i;

export const namesParenthesis = (word: string) => PARENTHESIS.test(word) || /par[ae]n|bracket|^[LR]P$/i.test(word);

/** Whether a file has a name for the semicolon, and few other bare marks, so that a bare one can only end a rule. */
export const spellsSemicolon = ({ words, marks }: Census) =>
  marks.has(";") && marks.size < 3 && [...words].some((word) => /(?:^|_)SEMI(?:_?COLON)?$/.test(word));

export function spellsPunctuation({ words, strings, marks }: Census, isIso: boolean): boolean {
  const hasComma = [...words].some((word) => /(?:^|_)COMMA$/.test(word));
  const isNotation = (mark: string) =>
    OPERATORS.includes(mark) || (isIso && mark === ";") || (hasComma && mark === ",");
  const used = [...marks.keys()];
  if (used.every((mark) => "();".includes(mark)) || !used.every(isNotation)) return false;
  const count = (name: RegExp) => [...words].filter((word) => name.test(word)).length;
  const parentheses = count(PARENTHESIS);
  // With no name for them, bare parentheses are text, and other brackets may be too.
  if (marks.has("(") && parentheses === 0 && !strings.has("(")) return false;
  return parentheses + count(OTHER_MARK) >= 2;
}

/** Whether a file has bare marks that can only be text, such as `=`, and no name for a parenthesis. */
export function leavesMarksBare({ words, marks }: Census, { terminator }: Conventions): boolean {
  const texts = [..."=:<>;"].filter((mark) => marks.has(mark) && mark !== terminator);
  return texts.length > 1 && ![...words].some(namesParenthesis);
}
