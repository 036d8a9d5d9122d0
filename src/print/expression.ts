import { type Alternative, type Expression, isLeaf, isPattern, type Leaf } from "../document/document";
import { must, pushAll } from "../support/collections";
import { around, type Style } from "./style";

/** Spells an alternative as words, between which a line may break. */
export function wordsOf(
  style: Pick<Style, "empty" | "support" | "repeat" | "comma" | "bar">,
  spell: (symbol: Leaf) => string,
): (alternative: Alternative) => string[] {
  function sequence({ items }: Alternative): string[] {
    if (items.length === 0) return [style.empty];
    if (!style.comma && items.every(isLeaf)) return items.map(spell);
    const words: string[] = [];
    for (const item of items) {
      if (style.comma && words.length > 0) words[words.length - 1] += style.comma;
      if (isLeaf(item)) words.push(spell(item));
      else
        pushAll(
          words,
          (item.type === "choice" && !(style.support.patterns && item.written)) ||
            (item.type === "except" && items.length > 1 && !style.comma)
            ? tight(item)
            : bare(item),
        );
    }
    return words;
  }

  function bare(item: Expression): string[] {
    if (isLeaf(item)) return [spell(item)];
    if (item.type === "choice" && item.written && style.support.patterns) return [item.written];
    if (item.type === "choice") {
      return item.alternatives.flatMap((each, at) => around(at > 0 ? `${style.bar ?? "|"} ` : "", sequence(each), ""));
    }
    if (item.type === "except") {
      const side = (part: Expression) => (part.type === "repeat" ? bare(part) : tight(part));
      return [...side(item.item), ...around("- ", side(item.taken), "")];
    }
    return must(style.repeat)(item, { bare: () => bare(item.item), tight: () => tight(item.item) });
  }

  function tight(item: Expression): string[] {
    const isWhole =
      isLeaf(item) || (style.support.patterns && isPattern(item) && /^(?:\/|r["'#]|\?)/.test(item.written));
    return isWhole ? bare(item) : around("(", bare(item), ")");
  }

  return sequence;
}
