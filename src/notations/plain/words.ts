/** Splits bare text into symbols. */

import { type Token, token } from "../../syntax/token";
import { splitAtHeads } from "../../syntax/words";

export function spacedSplitter(heads: ReadonlySet<string>, whole: ReadonlySet<string>): (run: Token) => Token[] {
  return (run) => {
    const parts = whole.has(run.text) ? [run.text] : splitAtHeads(run.text, heads);
    if (parts.length === 1) return [run];
    let end = run.start;
    return parts.map((part) => {
      end += part.length;
      return token("word", part, { start: end - part.length, end });
    });
  };
}
