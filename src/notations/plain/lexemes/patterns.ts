/** Regular expressions. */

import { patternTokens } from "../../../syntax/patterns";
import type { Lexeme } from "../cursor";
import { matchAt, spanOf } from "../cursor";

import { isClass, withAllLetters } from "./classes";

/** `/…/flags`, standing apart. */
const SLASHED =
  /(?<![^\s=:>→(|,@])\/(?![\s*/|)])((?:\\.|\[(?:\\.|[^\]\\\n]){0,500}\]|[^/\\[\n]){1,2000})\/([imsuxg]{0,4})(?![^\s;.,|)\]}*+?])/y;
/** What sets a regular expression apart from a path or a division. */
const LOOKS_REGULAR = /\[.+\]|\\.|[\w)\].][*+?]|\{\d|\(\?|\w\|\w/;

export const slashed: Lexeme = ({ text, at, lexicon, line }) => {
  const found = matchAt(SLASHED, text, at);
  const isWhole = line.at(-1)?.type === "sign" && matchAt(/\/\w+\/ ?;$/my, text, at);
  const isLikely =
    found && (isWhole || LOOKS_REGULAR.test(found[1]) || (lexicon.classes === "tight" && !/\s/.test(found[1])));
  return isLikely && !/ \| /.test(found[1]) ? patternTokens(found[1], found[2], found[0], spanOf(found)) : undefined;
};

/** A string that is marked as a pattern: `r"a+"`, `r'a+'`, `r#"a+"#`, `regex("a+")`. */
const MARKED =
  /r#"(.*?)"#|r"((?:\\.|\[\^"\]|[^"\\\n])+)"|r'((?:\\.|\[\^'\]|[^'\\\n ])+)'|(?:re|RE|[Rr]egexp?|REGEXP?)\("((?:\\.|[^"\\\n])+)"\)/y;

export const markedPattern: Lexeme = ({ text, at, lexicon }) => {
  const found = lexicon.patterns === "yes" && matchAt(MARKED, text, at);
  return found ? patternTokens(found.slice(1).join(""), "", found[0], spanOf(found)) : undefined;
};

/** Classes, escapes, operators and single small letters with no space between them: `-?[0-9]+(\.\d+)?`. */
const RUN =
  /(?:\[(?:\\.|[^\]\\\n]){1,200}\]|\\p\{\w+\}|\\[^\s"']|\{\d+(?:,\d*)?\}|[a-z](?![a-z])|[\d()*+?.|^$_#@-]){2,200}(?=;?(?:\s|$))/y;

/** Whole words: `\bif\b`, `\b(int|char)\b`. */
const WORDS = /\\b(?:\w{1,80}|\([\w|]{1,500}\))\\b(?!\S)/y;

export const wordPattern: Lexeme = ({ text, at }) => {
  const found = matchAt(WORDS, text, at);
  return found ? patternTokens(found[0], "", found[0], spanOf(found)) : undefined;
};

/** The dot of `(.[0-9]+)?`. Escapes and classes are matched only to be passed over. */
const POINT = /\\.|\[(?:\\.|[^\]\\])+\]|\.(?=\[[01]-9|\\d)/g;

/** A regular expression with nothing round it. One class with a suffix needs no such treatment. */
export const barePattern: Lexeme = ({ text, at, lexicon, isHead, note }) => {
  const found = lexicon.patterns === "yes" && lexicon.classes !== "w3c" && matchAt(RUN, text, at);
  if (!found) return undefined;
  const classes = found[0].match(/\[(?:\\.|[^\]\\])+\]/g) ?? [];
  const rest = found[0].replace(/\[(?:\\.|[^\]\\])+\]/g, "C");
  const isRegular = /\\[dwsp]/.test(rest) || classes.some((each) => isClass(each, false, isHead));
  const isRow = /^(?:C(?:[*+?]|\{.*?\})?)+\.?$/.test(rest) && !classes.some((each) => /^\[\W\]$/.test(each));
  const isSimple = isRow || /C-C|#x|\.\./.test(rest) || /\|/.test(rest.replace(/\(.*\)/, ""));
  const hasNames = (rest.replace(/\\./g, "").match(/[a-z_]/g) ?? []).some(isHead);
  if (!isRegular || isSimple || hasNames) return undefined;
  const written = withAllLetters(found[0]);
  const source = written.replace(POINT, (part) => (part === "." ? "\\." : part));
  if (source !== written) note("decimal point", spanOf(found));
  return patternTokens(source, "", source, spanOf(found));
};

/** The rest of a line with no blank in it. */
const UNBROKEN = /\S{3,300}(?=[ \t]*$)/my;
/** What only a regular expression has: `\d`, `\.`, `(?:`, a negated class. */
const ONLY_REGULAR = /\\[dws.]|\(\?:|\[\^/;

/** A token's whole body, in a file that gives its tokens as regular expressions with nothing round them. */
export const wholePattern: Lexeme = ({ text, at, lexicon, line, isHead }) => {
  const mayBe = lexicon.patterns === "yes" && lexicon.classes !== "w3c" && /^[A-Z][A-Z_\d-]+$/.test(line[0].text);
  const found = mayBe && matchAt(UNBROKEN, text, at);
  if (!found || !ONLY_REGULAR.test(found[0])) return undefined;
  const outside = found[0].replace(/\[(?:\\.|[^\]\\])+\]|\\./g, " ");
  const isOther = /["'`<;]|^\/|^#|^~/.test(outside) || outside.match(/[A-Za-z_]\w+/g)?.some(isHead);
  return isOther || !/[|(]/.test(outside) ? undefined : patternTokens(found[0], "", found[0], spanOf(found));
};
