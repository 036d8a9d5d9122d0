import { choiceOf, classLeaf, type Document, type Expression, type Leaf, type Warning } from "../../document/document";
import { eitherCase } from "../../document/expand";
import { cardinality } from "../../grammar/charset";
import { namesLike } from "../../print/names";
import { printer } from "../../print/print";
import { around, type Style } from "../../print/style";
import { codePoint, hex } from "../../support/escapes";
import { countOf, isError, NOTHING } from "../../syntax/lexemes";
import type { Notation, Sample } from "../../syntax/notation";
import type { Token } from "../../syntax/token";
import { lexEbnf } from "../ebnf/scan";
import { CORE, lexAbnf, scanAbnf } from "./scan";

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

/** ABNF and EBNF share their sign. Each is charged for what it cannot read or would seldom write. */
function detect({ sign, angled, opening, extension }: Sample): boolean {
  if (sign !== "=" || angled) return false;
  const [ours, theirs] = [lexAbnf(opening), lexEbnf(opening).tokens];
  const isGlued = (at: number) => ours[at].end === ours[at + 1]?.start && !["close", "bar"].includes(ours[at + 1].type);
  const hasCounts = ours.some(({ type }, at) => type === "prefix" && isGlued(at));
  const isTerminator = (text: string) => /^\s*(?:$|\(\*|\/[/*]|[\w -]+=)/.test(text);
  const against = countOf(ours, ({ type, text }, at) => {
    if (type === "comment")
      return (
        isTerminator(text) &&
        opening.slice(ours[at - 1]?.end, ours[at].start).trim() === "" &&
        ours[at - 1]?.type !== "comment"
      );
    return type === "error" || (type === "prefix" && !isGlued(at)) || (type === "bar" && text === "|" && !hasCounts);
  });
  const remarks = countOf(ours, ({ type, text }) => type === "comment" && !isTerminator(text) && text[0] !== ";");
  const inFavour = remarks + countOf(theirs, (each) => isError(each) || (each.type === "bar" && each.text === "/"));
  return against < inFavour + (extension === ".abnf" ? 1.5 : extension === ".ebnf" ? -0.5 : 0.5);
}

function doubt({ opening, extension }: Sample): Warning | undefined {
  if (extension === ".abnf") return undefined;
  const tokens = lexAbnf(opening);
  const isSure = ({ type, text, written }: Token) =>
    ["prefix", "comment", "external"].includes(type) ||
    (type === "name"
      ? CORE.has(text)
      : type === "literal" || type === "class"
        ? written?.[0] === "%"
        : text.includes("/"));
  const span = tokens.find(({ type }) => type === "literal");
  if (!span || tokens.some(isSure)) return undefined;
  const message = "this is read as ABNF, in which strings are characters and ignore case, but it could be EBNF";
  return { message, span, help: "settle it with --from abnf or --from ebnf" };
}

export const abnf: Notation = {
  name: "abnf",
  extensions: [".abnf"],
  chars: true,
  detect,
  doubt,
  scan: scanAbnf,
  print: printer(style),
};
