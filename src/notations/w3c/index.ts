import { choiceOf, type Document, type Expression, type Leaf, leaf } from "../../document/document";
import { classText } from "../../grammar/charset";
import { namesLike } from "../../print/names";
import { printer } from "../../print/print";
import { BASIC_REPEATS, type Style, suffixed } from "../../print/style";
import { codePoint, hex, UNPRINTABLE } from "../../support/escapes";
import { headsOf, isError, looksOptional } from "../../syntax/lexemes";
import type { Notation, Sample } from "../../syntax/notation";
import { pattern } from "../../syntax/scanner";
import { lexW3c, NAME, scanW3c } from "./scan";

const PIECES = new RegExp(`${UNPRINTABLE.source}|(?:(?!${UNPRINTABLE.source})[^"])+|"`, "gu");

const code = (char: string) => `#x${hex(codePoint(char), 1)}`;

/** A hexadecimal digit after a code would be read as a part of it. */
function classSpelling(set: NonNullable<Leaf["set"]>): string {
  const isPlain = (char: string) => /[!-~]/.test(char) && !"#^-[]:\\".includes(char);
  const written = classText(set, (char) => (isPlain(char) ? char : `${code(char)} `));
  const isRisky = / [\da-fA-F]/.test(written) || /^\[\d+[a-z]*\]$/.test(written);
  return isRisky ? classText(set, code) : written.replaceAll(" ", "");
}

/** A string has no escapes, so one with a control character or with both quotes becomes several. */
function respell(symbol: Leaf): Expression | undefined {
  const { type, text } = symbol;
  const isAwkward = type === "literal" && (UNPRINTABLE.test(text) || (text.includes('"') && text.includes("'")));
  const pieces =
    isAwkward && !symbol.caseless ? (text.match(PIECES) ?? []).map((piece) => leaf("literal", piece, symbol)) : [];
  return pieces.length > 1 ? choiceOf([pieces], symbol) : undefined;
}

function style(target: Document): Style {
  return {
    support: { classes: true, exceptions: true, repeats: BASIC_REPEATS, respell },
    keepsSpelling: target.notation === "w3c",
    legalName: namesLike(pattern`^(?![εϵ])${NAME}$`, "_"),
    comments: ["/*"],
    sign: " ::=",
    empty: '""',
    nothing: () => classSpelling([]),
    repeat: suffixed({}),
    speller:
      () =>
      ({ type, text, set }) => {
        if (type !== "literal") return set ? classSpelling(set) : text;
        return UNPRINTABLE.test(text) ? code(text) : text.includes('"') ? `'${text}'` : `"${text}"`;
      },
  };
}

/** Rule numbers and `#x20` settle it. Else it must use suffixes or classes, and nothing that the notation lacks. */
function detect({ sign, angled, opening }: Sample): boolean {
  if (sign !== "::=" || angled) return false;
  const tokens = lexW3c(opening);
  const heads = headsOf(tokens);
  const isSure = tokens.some(({ type, written }) => type !== "error" && /^(?:\[.*)?#x[\dA-F]/i.test(written ?? ""));
  const isOdd = tokens.some((each) => isError(each) || looksOptional(each, heads));
  if (isSure || /^@terminals/m.test(opening)) return true;
  if (!tokens.some(({ type }) => type === "literal" || type === "class")) return false;
  if (tokens.some(({ type }) => type === "word")) return !tokens.some((each) => looksOptional(each, heads));
  const hasEscapes = tokens.some(({ written }) => /\\[nrtsdwxu\\]/.test(written ?? ""));
  const isGlued = (at: number) => tokens[at - 1]?.end === tokens[at].start || tokens[at - 1]?.type === "close";
  const suffixes = [...tokens.keys()].filter((at) => tokens[at].type === "postfix");
  const hasRanges = tokens.some(({ type, written }) => type === "class" && /^\[\^|.-./.test(written ?? ""));
  return !isOdd && !hasEscapes && suffixes.every(isGlued) && (suffixes.length > 0 || hasRanges);
}

export const w3c: Notation = {
  name: "w3c",
  extensions: [".ebnf"],
  chars: true,
  detect,
  scan: scanW3c,
  print: printer(style),
};
