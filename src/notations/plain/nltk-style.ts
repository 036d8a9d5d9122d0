/** What NLTK's `CFG.fromstring` loads: every terminal quoted, no escapes, a rule to a line, nothing for the empty word. */

import type { Document, Leaf } from "../../document/document";
import { namesLike } from "../../print/names";
import type { Style } from "../../print/style";
import { cached } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { quote, UNPRINTABLE } from "../../support/escapes";
import { LETTERS, pattern } from "../../syntax/scanner";

const NAME = pattern`^[${LETTERS}][${LETTERS}/^<>-]*$`;

export function nltkStyle({ habits, isWeighted }: Document): Style {
  const literal = (symbol: Leaf) => {
    const { text } = symbol;
    const written = habits?.isNltk ? habits.literals.get(text) : undefined;
    const mark = [written?.[0] ?? habits?.quote ?? "'", "'", '"'].find(
      (each) => /["']/.test(each) && !text.includes(each),
    );
    if (written && !UNPRINTABLE.test(written)) return written;
    if (mark && !UNPRINTABLE.test(text)) return mark + text + mark;
    const message = `NLTK has no way to write the literal ${quote(text)}`;
    throw new Refusal({
      message,
      span: symbol.end > 0 ? symbol : undefined,
      help: "choose another notation with --to",
    });
  };
  return {
    support: {},
    legalName: namesLike(NAME, "_", (name) => /^[εϵ]$/.test(name)),
    comments: ["#"],
    canTrail: () => false,
    sign: " ->",
    repeatsHead: true,
    empty: "",
    weightForm: "[]",
    nothing: (head) => (isWeighted ? `${head} [1.0]` : head),
    startLine: (name) => `%start ${name}`,
    opening: ({ declaresStart, rules }) => (declaresStart ? [`%start ${rules[0].name}`] : []),
    speller() {
      const known = new Map<string, string>();
      return (symbol) => (symbol.type === "literal" ? cached(known, symbol.text, () => literal(symbol)) : symbol.text);
    },
  };
}
