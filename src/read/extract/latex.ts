/** Rules typed in LaTeX, as the plain text that they would be typeset as. */

import { matchCount } from "../../support/collections";
import type { Excerpt } from "./excerpt";
import { rewritten } from "./excerpt";

const SIGN = /\\(?:(?:long)?[rR]ightarrow|to|mapsto|[cC]oloneqq|Coloneq)(?![A-Za-z])/;
const EVERY_SIGN = new RegExp(SIGN, "g");

const SYMBOLS = new Map(
  Object.entries({
    "|": "mid vert | textbar lvert",
    ε: "epsilon varepsilon",
    λ: "lambda",
    Λ: "Lambda",
    "∅": "emptyset varnothing",
    "<": "langle lt textless",
    ">": "rangle gt textgreater",
    "...": "dots ldots cdots",
    "*": "ast star",
    "×": "times",
    "∧": "wedge land",
    "∨": "vee lor",
    "¬": "neg lnot",
    "·": "cdot",
    "⊕": "oplus",
    "<=": "le leq",
    ">=": "ge geq",
    "!=": "ne neq",
    "{": "{ lbrace",
    "}": "} rbrace",
    "[": "lbrack",
    "]": "rbrack",
    "'": "prime",
    " ": "space quad qquad enspace , ; : ! newline cr hfill",
    "": "left right big Big bigg displaystyle nonumber notag item ( ) [ ]",
  }).flatMap(([plain, names]) => names.split(" ").map((name) => [name, plain] as const)),
);

/** One symbol between dollar signs, in a line that is otherwise Markdown: `$\rightarrow$`, `$|$`. */
export const LONE_SYMBOL = /(?<!\$)\$ ?(?:\\([A-Za-z]{2,16})|(\|)) ?\$(?!\$)/g;

export const loneSymbol = ([all, name, bar]: readonly string[]) =>
  bar ?? (SIGN.test(all) ? "→" : (SYMBOLS.get(name) ?? all));

/** `\text{…}` and its kin, with no braces inside. */
const STYLED =
  /\\(?:text(?:bf|it|tt|rm|sf|sc|normal)?|math(?:bf|it|tt|rm|sf)|emph|mbox|boldsymbol|underline|bf|it|tt|operatorname)\s*\{((?:\\.|[^{}\\])*)\}/g;
/** The rows of a `cases` are alternatives. */
const CASES = /\\begin\{(cases|Bmatrix\*?)\}(?:\[l\])?([\s\S]*?)\\end\{\1\}/g;

/** The second column of such a row, as in `a + b & \text{left}`, says when it holds. */
const REMARK = /(?<=[^\s\\]\s{0,80})(?<!\\)&((?:[^\\\n]|\\[^\\\n])*)/g;

/** `&\text{sum} ::=`. */
const STYLED_HEAD = /^[ \t&$]{0,80}\\(?:text|math)[a-z]{0,2}\{[^{}\n]{1,200}\}[ \t&$]{0,80}::?=/gm;

export function holdsLatex(text: string): boolean {
  if (!text.includes("\\")) return false;
  const rule = new RegExp(
    String.raw`^[^\n"']{0,200}[\w\]}>⟩'][\s&$]*${SIGN.source}|\\langle[^\n]{1,200}\\rangle[\s&$]*::=|${STYLED_HEAD.source}`,
    "m",
  );
  return (
    rule.test(text) &&
    matchCount(text, EVERY_SIGN) + matchCount(text, /\\rangle[\s&$]*::=/g) + matchCount(text, STYLED_HEAD) >
      matchCount(text, /->|→/g) &&
    !/^\s*[\w<>-]+\s*::/m.test(text)
  );
}

export function fromLatex(whole: Excerpt): Excerpt {
  const blank = (part: string) => part.replace(/[^\n]/g, "");
  const squared = new Set([...whole.text.matchAll(/\[\\text\{(\w{1,80})\}\]/g)].map(([, name]) => name));
  const steps: [RegExp, (found: RegExpExecArray) => string][] = [
    [
      /(?<!\\)%.*|\\(?:documentclass|usepackage|section\*?|subsection\*?|label|tag|hspace|vspace)(?:\[[^\]\n]*\])?\{[^{}\n]*\}/g,
      () => "",
    ],
    [
      CASES,
      ([, , rows]) =>
        ` ${rows
          .replace(/\\\\\s*$/, "")
          .replace(REMARK, " /* $1 */ ")
          .replaceAll("\\\\", " | ")
          .replace(/\s+/g, " ")} `,
    ],
    [/\\(?:begin|end)\{\w+\*?\}(?:\{[lcr|@{} ]+\})?|(?<!\\)\$\$?/g, ([all]) => blank(all)],
    [/\\\\(?:\[\w+\])?[ \t]*\n?/g, () => "\n"],
    [/\\text\{\[([^{}[\]]+)\]\}|\[\s*\\text\{([^{}]+)\}\s*\]/g, ([, one, other]) => `<${one ?? other}>`],
    [/``((?:\\.|[^\s`\\]){1,40}?)(?:"|'')/g, ([, inner]) => `"${inner}"`],
    [/\[(\w{1,80})\]/g, ([all, name]) => (squared.has(name) ? `<${name}>` : all)],
    [/\\langle\s*([^\n]{1,200}?)\s*\\rangle/g, ([, name]) => `<${name}>`],
    [EVERY_SIGN, () => " → "],
    [/\\([A-Za-z]+)/g, ([all, name]) => SYMBOLS.get(name) ?? all],
    ...[1, 2, 3].map((): (typeof steps)[number] => [STYLED, ([, inner]) => inner]),
    [/[ \t]*\^(?:\{ *([*+?]) *\}|([*+?]))/g, ([, one, other]) => one ?? other],
    [/_\{(\w+)\}/g, ([, index]) => `_${index}`],
    [/(?<!\\)[&~]/g, () => " "],
    [/\\([^A-Za-z\n])/g, ([, mark]) => SYMBOLS.get(mark) ?? mark],
    [/^[ \t]+(?=[^\n]*→)/gm, () => ""],
  ];
  return { ...steps.reduce((excerpt, [search, replace]) => rewritten(excerpt, search, replace), whole), kind: "LaTeX" };
}
