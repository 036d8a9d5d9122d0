import { type Document, someExpression } from "../../document/document";
import { classText } from "../../grammar/charset";
import { asciiName } from "../../print/names";
import { around, type Style } from "../../print/style";
import { escapeCharacter, quote, UNPRINTABLE } from "../../support/escapes";
import { NOTHING } from "../../syntax/lexemes";
import { LETTERS, pattern } from "../../syntax/scanner";
import { nameOf } from "../../syntax/words";
import { SPECIAL } from "./lexemes/prose";
import { ONLY_ESCAPES } from "./lexemes/strings";
import { asDifference } from "./symbols";

const NAME = pattern`(?!\d)[${LETTERS}]+(?:-[${LETTERS}]+)*`;
const WORDS = pattern`^${NAME}(?: ${NAME})*$`;

const special = (text: string) => `? ${text.replaceAll("?", escapeCharacter)} ?`;

function literal(text: string): string {
  const isPlain = !UNPRINTABLE.test(text) && !ONLY_ESCAPES.test(text) && !(text.includes('"') && text.includes("'"));
  return isPlain ? (text.includes('"') ? `'${text}'` : `"${text}"`) : special(quote(text, '"'));
}

/** ISO 14977, unless the file was in Wirth's style. What ISO cannot spell goes inside `? ?`. */
export function ebnfStyle(target: Document): Style {
  const isOwn = target.notation === "ebnf";
  const isWirth = target.dialect === "wirth";
  const heads = new Set(target.rules.map(({ name }) => name));
  const isSequence = ({ items }: { items: readonly unknown[] }) => items.length > 1;
  const hasCommas =
    target.rules.some(({ alternatives }) => alternatives.some(isSequence)) ||
    someExpression(target, (item) => item.type === "choice" && item.alternatives.some(isSequence));
  const readsBack = (name: string) => {
    if (!WORDS.test(name) || name !== nameOf(name) || UNPRINTABLE.test(name) || /(?:^| )[εϵ]/.test(name)) return false;
    if (!name.includes(" ")) return isWirth || (isOwn ? !asDifference(name, heads) : !name.includes("-"));
    return !isWirth && (heads.has(name) || (hasCommas && !name.split(" ").every((word) => heads.has(word))));
  };
  return {
    support: {
      classes: true,
      exceptions: true,
      repeats: (min, max) =>
        min === 0 ? max === 1 || max === Infinity : min === max || (isOwn && min === 1 && max === Infinity),
    },
    legalName: (name) => (readsBack(name) ? name : asciiName(name, "_")),
    prose: (text) => !text.includes("?") && !SPECIAL.test(text) && !UNPRINTABLE.test(text),
    comments: isWirth ? ["/*", "//", "(*"] : ["(*"],
    sign: " =",
    comma: isWirth ? undefined : ",",
    terminator: isWirth ? " ." : " ;",
    empty: isWirth ? '""' : "",
    nothing: () => special(NOTHING),
    repeat({ min, max }, operand) {
      if (min === max) return around(`${min} * `, operand.tight(), "");
      if (max === 1) return around("[ ", operand.bare(), " ]");
      return min === 1 && isWirth
        ? around("", operand.tight(), "+")
        : around("{ ", operand.bare(), min === 0 ? " }" : " }-");
    },
    speller:
      () =>
      ({ type, text, set, prose, written }) => {
        if (!set) return type === "literal" ? literal(text) : prose ? special(text) : text;
        const ends = set[0].map((point) => literal(String.fromCodePoint(point)));
        return isOwn && !/^[[?/]/.test(written ?? "") && set.length === 1 && !ends.some((end) => end[0] === "?")
          ? ends.join(" … ")
          : special(classText(set));
      },
  };
}
