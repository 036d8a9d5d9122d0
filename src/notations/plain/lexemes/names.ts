/** Names in brackets. */

import { literalToken } from "../../../syntax/lexemes";
import { LETTERS, pattern } from "../../../syntax/scanner";
import { token } from "../../../syntax/token";
import { nameOf } from "../../../syntax/words";
import type { Lexeme } from "../cursor";
import { matchAt, spanOf } from "../cursor";

const ANGLED = /<([^<>\n|"]{1,2000})>|[⟨〈‹＜]([^⟩〉›＞\n]{1,200})[⟩〉›＞]/y;
const OPENS_NAME = pattern`^\s*[${LETTERS}]`;

export const angled: Lexeme = ({ text, at, line, angled, isHead }) => {
  const found = matchAt(ANGLED, text, at);
  const inner = found?.[1] ?? found?.[2] ?? "";
  if (!found || !OPENS_NAME.test(inner)) return undefined;
  const [name, before] = [nameOf(inner), line.at(-1)];
  const isPadded = text[at] === "<" && /^\s/.test(inner) && (line.length > 0 || !angled) && !(angled && isHead(name));
  const isGeneric = !angled && before?.type === "word" && before.end === at && isHead(name);
  return isPadded || isGeneric ? undefined : token("name", name, spanOf(found));
};

export const bracketed: Lexeme = ({ text, at, bracket }) => {
  const found = text[at] === bracket && matchAt(/.([A-Za-z][\w '-]{0,200})[\]}]/y, text, at);
  return found ? token("name", nameOf(found[1]), spanOf(found)) : undefined;
};

/** `<;>`, in a file that puts its terminals in angle brackets too. */
export const angledMark: Lexeme = ({ text, at, angled }) => {
  const found = matchAt(/(?<!\S)<([!-/:-@[-^{-~]{1,3})>(?!\S)/y, text, at);
  return found && (angled ? /\s<[;(+]>\s/ : /\s<[;(]>\s/).test(text.slice(Math.max(0, at - 5000), at + 5000))
    ? literalToken(found[1], found[0], spanOf(found))
    : undefined;
};

/** A rule's name in backticks: a head, or a use of one in a file that has other marks for its strings. */
export const tickedName: Lexeme = ({ text, at, isHead }) => {
  const found = matchAt(/`([A-Za-z][\w-]{0,80})`/y, text, at);
  const near = found && isHead(found[1]) ? text.slice(Math.max(0, at - 2000), at + 2000) : "";
  const isName = /^`[\w-]+` *(?:::?=|->|→|=)/m.test(near) || (/"\w+"|'\w+'/.test(near) && !/`\W{1,3}` /.test(near));
  return found && isName ? token("word", found[1], spanOf(found)) : undefined;
};
