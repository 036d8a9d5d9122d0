/** Where a piece of OCaml, JavaScript or Go ends. Each function is given where it opens, and gives -1 if it never closes. */
import { blockEnd } from "../../syntax/lexemes";
import { blockPattern, pattern, stringPattern } from "../../syntax/scanner";

/** A string over lines, a quoted string such as `{id|…|id}`, a character, or a mark that nests. `x'` is a name. */
const OCAML_MARKS =
  /"[^"\\]*(?:\\[\s\S][^"\\]*)*"|\{([a-z_]*)\|[\s\S]*?(?:\|\1\}|$)|(?<![\w'])'(?:\\.[^'\n]{0,3}|[^'\\\n])'|\(\*|\*\)|%\}|[{}[\]]/g;

/** The opener is one of `{`, `%{`, `[` and `(*`. */
export function ocamlEnd(text: string, from: number): number {
  const opener = /^(?:%\{|\(\*|.)/.exec(text.slice(from, from + 2))?.[0] ?? "";
  const closer = opener === "%{" ? "%}" : opener === "{" ? "}" : "]";
  let [depth, comments] = opener === "(*" ? [0, 1] : [1, 0];
  OCAML_MARKS.lastIndex = from + opener.length;
  for (let found = OCAML_MARKS.exec(text); found; found = OCAML_MARKS.exec(text)) {
    const [mark] = found;
    if (mark === "(*") comments++;
    else if (comments > 0) comments -= mark === "*)" ? 1 : 0;
    else if (mark === opener) depth++;
    else if (mark === closer) depth--;
    if (depth === 0 && comments === 0) return OCAML_MARKS.lastIndex;
  }
  return -1;
}

const LIKE_C = pattern`${stringPattern('"', true)}|${stringPattern("'", true)}|${blockPattern("/*", "*/")}|\/\/.*`;
/** A slash opens a pattern, as in `x = /[/}]/`, only where no value stands before it. */
const JS_PATTERN = /\/(?<=(?:[(,=:[!&|?{;>]|\breturn)\s{0,40}\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//;
const JS_MARKS = new RegExp(pattern`${LIKE_C}|${JS_PATTERN}|[{}\x60]`, "g");
const TEMPLATE_MARKS = /\\[\s\S]|\$\{|`/g;

export function scriptEnd(text: string, from: number): number {
  const open = ["{"];
  let at = from + 1;
  while (open.length > 0) {
    const isInTemplate = open.at(-1) === "`";
    const marks = isInTemplate ? TEMPLATE_MARKS : JS_MARKS;
    marks.lastIndex = at;
    const mark = marks.exec(text)?.[0];
    if (mark === undefined) return -1;
    at = marks.lastIndex;
    if (mark === (isInTemplate ? "`" : "}")) open.pop();
    else if (mark === "{" || mark === "${" || mark === "`") open.push(mark);
  }
  return at;
}

const GO_MARKS = new RegExp(pattern`${LIKE_C}|\x60[^\x60]*\x60|[{}]`, "g");
export const goEnd = (text: string, from: number) => blockEnd(text, from, GO_MARKS, "{", "}");

/** For code that runs to the first match of a closer, whatever it holds. */
export const upTo = (closer: RegExp) => (text: string, from: number) => {
  const found = closer.exec(text.slice(from));
  return found ? from + found.index + found[0].length : -1;
};
