import { choiceOf, classLeaf, type Document, type Expression, type Leaf } from "../../document/document";
import { eitherCase } from "../../document/expand";
import { cardinality } from "../../grammar/charset";
import { namesLike } from "../../print/names";
import { printer } from "../../print/print";
import { around, type Style } from "../../print/style";
import { codePoint, hex } from "../../support/escapes";
import { countOf, NOTHING } from "../../syntax/lexemes";
import type { Notation, Sample } from "../../syntax/notation";
import { CORE, isOwnToAbnf, isTerminator, lexAbnf, scanAbnf } from "./scan";

/** The letter that a class holds in both cases, if that is all that it holds. */
function letterOf({ set = [] }: Leaf): string | undefined {
  const isPair = set.length === 2 && cardinality(set) === 2 && set[1][0] - set[0][0] === 32;
  return isPair ? /[a-z]/.exec(String.fromCodePoint(set[1][0]))?.[0] : undefined;
}

/** A class is a choice of its ranges. */
function respell(symbol: Leaf): Expression | undefined {
  const { set = [] } = symbol;
  if (symbol.caseless && /[^ !#-~]/.test(symbol.text)) return eitherCase(symbol);
  if (set.length < 2 || letterOf(symbol)) return undefined;
  return choiceOf(
    set.map((range) => [classLeaf([range], symbol)]),
    symbol,
  );
}

function literal({ text, caseless }: Leaf): string {
  if (/[^ !#-~]/.test(text)) return `%x${[...text].map((char) => hex(codePoint(char), 2)).join(".")}`;
  return caseless || !/[A-Za-z]/.test(text) ? `"${text}"` : `%s"${text}"`;
}

function style(target: Document): Style {
  const isOwn = target.notation === "abnf";
  return {
    support: { classes: true, caseless: true, repeats: () => true, respell },
    keepsSpelling: isOwn,
    legalName: namesLike(/^[A-Za-z][A-Za-z\d-]*$/, "-"),
    caseBlind: true,
    hasBuiltins: true,
    prose: (text) => /^[ -=?-~]+$/.test(text),
    comments: [";"],
    asciiComments: !isOwn,
    sign: " =",
    bar: "/",
    empty: '""',
    nothing: () => `<${NOTHING}>`,
    repeat({ min, max }, operand) {
      if (min === 0 && max === 1) return around("[ ", operand.bare(), " ]");
      return around(min === max ? `${min}` : `${min || ""}*${max === Infinity ? "" : max}`, operand.tight(), "");
    },
    speller: () => (symbol) => {
      const { type, text, set, prose } = symbol;
      if (type === "literal") return literal(symbol);
      if (type === "external") return prose || !isOwn || CORE.has(text.toUpperCase()) ? `<${text}>` : text;
      if (!set) return text;
      return set.length > 1
        ? `"${letterOf(symbol)}"`
        : `%x${[...new Set(set[0])].map((point) => hex(point, 2)).join("-")}`;
    },
  };
}

/** ABNF and EBNF share their sign. A text with no mark of either is taken for ABNF, but only just. */
function claim({ sign, angled, opening, code, extension }: Sample): number | undefined {
  if (angled || !(sign === "=" || sign === ":=" || (sign === "::=" && extension === ".abnf"))) return undefined;
  // A # before a string opens one of Instaparse's patterns.
  if (extension !== ".abnf" && /[\s=<]#""/.test(code)) return undefined;
  const tokens = lexAbnf(opening);
  const hasComments = tokens.some(({ type, text }) => type === "comment" && !isTerminator(text) && text[0] !== ";");
  const isCount = (at: number) => tokens[at].end === tokens[at + 1]?.start && tokens[at - 1]?.end !== tokens[at].start;
  const isSure =
    extension === ".abnf" || tokens.some((each, at) => isOwnToAbnf(each) && (each.type !== "prefix" || isCount(at)));
  const marks = countOf(tokens, ({ type, written }, at) => (type === "prefix" && isCount(at)) || written?.[0] === "%");
  if (sign !== "=")
    return isSure && tokens.some(({ type, written }) => type === "prefix" || written?.[0] === "%") ? 1 : undefined;
  return extension === ".ebnf" && !isSure
    ? undefined
    : marks + (extension === ".abnf" ? 4 : isSure || hasComments ? 0.75 : 0.25);
}

export const abnf: Notation = {
  name: "abnf",
  extensions: [".abnf"],
  chars: true,
  claim,
  scan: scanAbnf,
  ...printer(style),
};
