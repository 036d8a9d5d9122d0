/** The pieces that every convention reads alike. Most of a large file is these, and they need no lexeme. */

import type { Token } from "../../syntax/token";
import type { Lexicon } from "./cursor";

/** With a blank after it: `noun_2`. With one on each side: `<noun>`, `"noun"`, `'noun'`, `->`, `::=`, `|`. */
const PLAIN = /(?:[A-Za-z]\w*|(?<![^ \n])(?:<\w+>|"\w+"|'\w+'|->|::=|\|))(?=[ \n])/y;
/** Whether an ASCII character may begin one. */
const OPENS = new Uint8Array(128).fill(1, 65, 91).fill(1, 97, 123);
for (const mark of `<"'|:-`) OPENS[mark.charCodeAt(0)] = 1;

type Meaning = Pick<Token, "type" | "text" | "written">;

function meaningOf(written: string, { quotes, sign, angles }: Lexicon): Meaning | null {
  const [first] = written;
  if (first === "<") return angles === "options" ? null : { type: "name", text: written.slice(1, -1), written };
  if (first === "|") return { type: "bar", text: first, written };
  if (first === "-" || first === ":") return written === sign ? { type: "sign", text: sign, written } : null;
  if (first !== '"' && first !== "'") return { type: "word", text: written, written };
  return quotes.includes(first) ? { type: "literal", text: written.slice(1, -1), written } : null;
}

/** Gives the plain piece at a place. Equal pieces share one string, which later lookups tell from others at a glance. */
export function plainPieces(text: string, lexicon: Lexicon): (start: number, code: number) => Token | undefined {
  const known = new Map<string, Meaning | null>();
  return (start, code) => {
    PLAIN.lastIndex = start;
    if (code > 127 || !OPENS[code] || !PLAIN.test(text)) return undefined;
    const end = PLAIN.lastIndex;
    const written = text.slice(start, end);
    let meaning = known.get(written);
    if (meaning === undefined) {
      meaning = meaningOf(written, lexicon);
      known.set(written, meaning);
    }
    if (!meaning) return undefined;
    const { type } = meaning;
    return type === "literal"
      ? { type, text: meaning.text, start, end, written: meaning.written, caseless: false }
      : { type, text: meaning.text, start, end, bare: false };
  };
}
