import { choiceOf, type Document, type Expression, type Leaf, leaf, someExpression } from "../../document/document";
import { classText } from "../../grammar/charset";
import { namesLike } from "../../print/names";
import { BASIC_REPEATS, type Style, suffixed } from "../../print/style";
import { codePoint, hex, UNPRINTABLE } from "../../support/escapes";
import { LETTERS, pattern } from "../../syntax/scanner";

const NAME = pattern`[${LETTERS}]+(?:[-.][${LETTERS}]+)*`;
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

/** Whether the file spells something as the W3C does not: `` `x` ``, `'a' - 'z'`, `/x+/`, `'\n'`. */
function isSpelledOtherwise(item: Expression): boolean {
  const written = "written" in item ? item.written : undefined;
  if (item.type === "literal" && written?.includes("\\") && written.slice(1, -1) !== item.text) return true;
  return written !== undefined && !(item.type === "literal" ? /^["'#]/ : /^\[/).test(written);
}

export function w3cStyle(target: Document): Style {
  return {
    support: { classes: true, exceptions: true, repeats: BASIC_REPEATS, respell },
    keepsSpelling: target.notation === "w3c" && (!!target.habits || !someExpression(target, isSpelledOtherwise)),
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
