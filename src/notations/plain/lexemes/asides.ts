/** The lexemes that stand for something other than their text: the empty word, and rarer marks. */

import { proseToken } from "../../../syntax/lexemes";
import { patternTokens } from "../../../syntax/patterns";
import { operatorToken, token } from "../../../syntax/token";
import { nameOf } from "../../../syntax/words";
import type { Lexeme } from "../cursor";
import { matchAt, spanOf } from "../cursor";
import { isMark } from "../pieces";

/** `*empty*`, `(nothing)`, `[epsilon]` or `{- empty -}` at the end of an alternative. */
const MARKED_EMPTY = /(?:\*\w+\*|%\w+%|<<\w+>>|\(\w+\)|\[\w+\]|\{(?:\w+|- ?\w+ ?-)\})(?=[ \t]*(?:$|[|;]))/my;

export const markedEmpty: Lexeme = ({ text, at, line, isHead }) => {
  const opens = (line.at(-1)?.type ?? "bar") === "bar" || (line.length === 2 && line[1].type === "sign");
  const found = opens && matchAt(MARKED_EMPTY, text, at);
  const word = found ? found[0].replace(/\W/g, "") : "";
  return found && /^(?:empty|nothing|epsilon)$/i.test(word) && !isHead(word)
    ? token("empty", found[0], spanOf(found))
    : undefined;
};

/** A suffix as print has it, or in brackets: `item∗`, `item^+`, `( a b )(?)`. */
const OTHER_SUFFIX = /(?:[∗⋆＊✱⁺＋]|\([*+?]\)|\^[*+?])(?![^\s|)\]};,])/y;

export const otherSuffix: Lexeme = ({ text, at, line, isHead }) => {
  const before = line.at(-1);
  const found = before?.end === at && matchAt(OTHER_SUFFIX, text, at);
  // `count(*)` is text.
  if (!found || !(isMark(before, ")]}") || before.type === "name" || isHead(before.text) || text[at] > "~"))
    return undefined;
  return token("mark", found[0][1] ?? ("⁺＋".includes(found[0]) ? "+" : "*"), spanOf(found));
};

/** Other ways to set a symbol off: `«if»`, `**if**`, and backticks that apostrophes close. `« a few words »` is a remark. */
const SET_OFF = /«([^«»\n]{1,200})»|(?<!\S)\*\*(\w+)\*\*(?!\S)|``?([^`'´\s]{1,40})(?:''?|´| \u0301)(?![^\s)\]}])/y;

export const setOff: Lexeme = ({ text, at, lexicon, isHead }) => {
  const found = !lexicon.quotes.includes(text[at]) && matchAt(SET_OFF, text, at);
  if (!found) return undefined;
  if (/^ \S+ \S+ .* $/.test(found[1] ?? "")) return { ...token("comment", found[1], spanOf(found)), mark: "/*" };
  const inner = nameOf(found[1] ?? found[2] ?? found[3]);
  return token(isHead(inner) && !found[3] ? "name" : "literal", inner, spanOf(found));
};

/** `#'[a-z]+'` or `#"[a-z]+"`, where a symbol may begin. */
export const HASH_PATTERN = /(?<=[\s=:<([{|])#(?:'((?:\\.|[^'\\\n])+)'|"((?:\\.|[^"\\\n])+)")/y;

export const hashPattern: Lexeme = ({ text, at, lexicon }) => {
  const found = lexicon.angles === "groups" && matchAt(HASH_PATTERN, text, at);
  if (!found) return undefined;
  const source = (found[1] ?? found[2]).replace(/\\([\s\S])/g, (all, char) => (`"'`.includes(char) ? char : all));
  return patternTokens(source, "", found[0], spanOf(found)) ?? proseToken(found[0], spanOf(found));
};

/** Instaparse hides what is in `< >` from its trees, which to the language is a group. `<name>` is left a name. */
export const hiding: Lexeme = ({ text, at, lexicon }) =>
  lexicon.angles === "groups" && !matchAt(/<[\w-]+>/y, text, at)
    ? token("mark", text[at] === "<" ? "(" : ")", { start: at, end: at + 1 })
    : undefined;

/** A name for a kind of token, such as `KEYWORD` or `ADD_OP`. */
export const TOKEN_KIND =
  /^(?:[A-Z]+_)*(?:KEYWORD|KW|RESERVED|OP|OPERATOR|SYMBOL|PUNCT[A-Z]*|DELIM[A-Z]*|SEPARATOR|TOKEN)$/;

/** `KEYWORD(if)`, `OPERATOR(+)` or `KEYWORD: IF` is one token. It takes the place of the word before the mark. */
export const qualifiedToken: Lexeme = ({ text, at, line, angled, isHead }) => {
  const kind = line.at(-1);
  if (kind?.type !== "word" || at - kind.end > Number(text[at] === ":") || !TOKEN_KIND.test(kind.text))
    return undefined;
  const apart = line.length > 1 && !isHead(kind.text) && matchAt(/: (\w{1,40})/y, text, at);
  if (apart && !isHead(apart[1])) {
    line.pop();
    return token("name", `${kind.text}:${apart[1]}`, { start: kind.start, end: spanOf(apart).end });
  }
  const found = matchAt(/\(([\w-]{1,40}|[-+*/%=!&^~:;,.]{1,3})\)(?![*+?])/y, text, at);
  if (!found || isHead(kind.text) || (!angled && isHead(found[1]))) return undefined;
  line.pop();
  return token("name", kind.text + found[0], { start: kind.start, end: spanOf(found).end });
};

/** Each end of `\" text \"` is a quote mark. In a list of escapes, `\"` is not. */
const QUOTE_PAIR =
  /(?<=[\s>])\\(["'])(?:(?=[ <][^|\\"'\n]{1,200}[ >]\\\1(?!\S))|(?<=[\s>]\\\1[ <][^|\\"'\n]{1,200}[ >]\\\1)(?!\S))/y;

export const escapedQuote: Lexeme = ({ text, at }) => {
  const found = matchAt(QUOTE_PAIR, text, at);
  return found ? token("literal", found[1], spanOf(found)) : undefined;
};

/** A head that has lost one of its angle brackets, or has a stray point after them: `<expr ::=`, `<expr>. ::=`. */
const BROKEN_HEAD = /<([A-Za-z][\w-]{0,80})(?:>[.,])?(?=[ \t]+(?:::?=|->|→))/y;

export const brokenHead: Lexeme = ({ text, at, note }) => {
  const found = matchAt(BROKEN_HEAD, text, at) ?? matchAt(/([A-Za-z][\w-]{0,80})>(?=[ \t]*::?=)/y, text, at);
  if (found) note("mended name", spanOf(found), `<${found[1]}>`);
  return found ? token("name", found[1], spanOf(found)) : undefined;
};

/** A use of a rule that has lost its closing bracket: `<expr }`. */
export const brokenName: Lexeme = ({ text, at, angled, isHead, note }) => {
  const found = angled && matchAt(/<([A-Za-z][\w-]{2,80})(?=[\s\]})|?]|$)/y, text, at);
  if (!found || !isHead(found[1])) return undefined;
  note("mended name", spanOf(found), `<${found[1]}>`);
  return token("name", found[1], spanOf(found));
};

/** `<<EOF>>`, as Flex has it, or `<<any words>>`. A rule's name between such marks is left to stand between `<` and `>`. */
export const doublyAngled: Lexeme = ({ text, at, isHead }) => {
  const found = matchAt(/<<([A-Z]{2,20}|[A-Za-z]+ [^<>\n]{1,200})>>/y, text, at);
  if (!found || isHead(found[1])) return undefined;
  return found[1].includes(" ") ? proseToken(found[1], spanOf(found)) : token("name", found[1], spanOf(found));
};

/** The opening of `<else Stmt>`, where angle brackets mark an option. An operator `<` stands apart from what follows it. */
export const openOption: Lexeme = ({ text, at, lexicon }) => {
  const found = lexicon.angles === "options" && matchAt(/<[A-Za-z][^<>\n]{0,200}>/y, text, at);
  return found ? { ...operatorToken("[", { start: at, end: at + 1 }), closer: spanOf(found).end - 1 } : undefined;
};

export const closeOption: Lexeme = ({ at, lexicon, line }) =>
  lexicon.angles === "options" && line.slice(-200).some(({ closer }) => closer === at)
    ? operatorToken("]", { start: at, end: at + 1 })
    : undefined;
