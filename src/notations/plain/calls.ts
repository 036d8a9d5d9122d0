/** Operators as parser generators and combinators write them: `list(x)`, `separated_list(COMMA, x)`, `x,*`. */

import type { Token } from "../../syntax/token";
import { isSymbol, operatorToken, token } from "../../syntax/token";
import type { Reader } from "./pieces";
import { isGlued, isMark } from "./pieces";

/** What each stands for. `x` is its item, and `s` its separator. */
const MEANINGS = new Map(
  Object.entries({
    "x?": "opt option optional ioption loption maybe",
    "x*": "list many repeat zero_or_more",
    "x+": "nonempty_list many1 one_or_more",
    "(x(sx)*)?": "separated_list",
    "(x(sx)*)": "separated_nonempty_list",
  }).flatMap(([meaning, names]) => names.split(" ").map((name) => [name, meaning] as const)),
);

/** Writes each call whose arguments are single symbols out with operators, in place. */
export function expandCalls(body: Token[], { heads, declared, note }: Reader): void {
  for (let at = body.length - 4; at >= 0; at--) {
    const name = body[at];
    const meaning = name.type === "word" && isMark(body[at + 1], "(") ? MEANINGS.get(name.text) : undefined;
    if (!meaning || !isGlued(name, body[at + 1]) || heads.has(name.text) || declared.has(name.text)) continue;
    const length = meaning.includes("s") ? 6 : 4;
    const [first, second, close] = [body[at + 2], body[at + length - 2], body[at + length - 1]];
    // Menhir has the separator first, and others have it last.
    const [separator, item] = heads.has(first.text) && !heads.has(second?.text) ? [second, first] : [first, second];
    if (!isMark(close, ")") || !isSymbol(item) || !isSymbol(separator)) continue;
    const after = { start: close.end, end: close.end };
    const partOf = (part: string, index: number) =>
      part === "x" || part === "s"
        ? { ...(part === "x" ? item : separator) }
        : token("mark", part, index === 0 ? name : after);
    note("call", { start: name.start, end: close.end }, name.text);
    body.splice(at, length, ...[...meaning].map(partOf));
  }
}

/** Writes `item,*` and `item,+` out as lists with commas between their items, in place. */
export function expandLists(body: Token[], { heads, declared, note }: Reader): void {
  for (let at = body.length - 3; at >= 0; at--) {
    const [item, comma, count] = [body[at], body[at + 1], body[at + 2]];
    if (!isMark(comma, ",") || !isMark(count, "*+") || !isGlued(item, comma) || !isGlued(comma, count)) continue;
    if (
      !(item.type === "name" || heads.has(item.text)) ||
      declared.has(",") ||
      (isSymbol(body[at + 3] ?? comma) && isGlued(count, body[at + 3]))
    )
      continue;
    note("comma list", comma);
    const [open, close, star, option] = [..."()*?"].map((mark) => () => operatorToken(mark, count));
    const again = { ...item, start: count.end, end: count.end };
    const list = [item, open(), token("literal", ",", comma), again, close(), star()];
    body.splice(
      at,
      3,
      ...(count.text === "+"
        ? list
        : [operatorToken("(", { start: item.start, end: item.start }), ...list, close(), option()]),
    );
  }
}
