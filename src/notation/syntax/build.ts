/** The token matchers and actions of the `.ne` grammars. */
import type { Span } from "../../grammar/source";
import { isSymbol, type Token, type TokenType } from "../token";

/** A rule's tree before its names are looked up. */
export type Node =
  | Token
  | (Span & { readonly type: "choice"; readonly alternatives: Branch[] })
  | (Span & { readonly type: "repeat"; item: Node; readonly min: number; readonly max: number; bracketed?: boolean })
  | (Span & { readonly type: "except"; item: Node; taken: Node });

export interface Branch extends Span {
  items: Node[];
}

/** A list that grows without being copied: its last member, and the rest. */
type List<T> = { readonly rest: List<T>; readonly last: T } | undefined;
type Branches = List<{ readonly items: List<Node>; readonly after?: Token }>;

function toArray<T>(list: List<T>): T[] {
  const values: T[] = [];
  for (let at = list; at; at = at.rest) values.push(at.last);
  return values.reverse();
}

const ofType = (type: TokenType) => ({ type });
export const symbol = { test: isSymbol };
export const [sign, bar, comma, minus, open, close, prefix, postfix, end] = (
  ["sign", "bar", "comma", "minus", "open", "close", "prefix", "postfix", "end"] as const
).map(ofType);

export function link([rest, last]: [List<Node>, Node]): List<Node> {
  return { rest, last };
}

export function branch(parts: [List<Node>] | [Branches, Token, List<Node>]): Branches {
  if (parts.length === 1) return { rest: undefined, last: { items: parts[0] } };
  return { rest: parts[0], last: { items: parts[2], after: parts[1] } };
}

/** An empty alternative is placed at the mark before it. */
export function body([opener, branches]: [Token, Branches, Token]): Branch[] {
  return toArray(branches).map((each) => {
    const items = toArray(each.items);
    const mark = each.after ?? opener;
    return { items, start: (items[0] ?? mark).start, end: (items.at(-1) ?? mark).end };
  });
}

function repeat(item: Node, operator: Token, start: number, end: number): Node {
  if (!operator.count) return item;
  const [min, max] = operator.count;
  return { type: "repeat", item, min, max, start, end, bracketed: operator.type === "open" };
}

export function bracketed(parts: [Token, Branches, Token]): Node {
  const [{ start }, , { end }] = parts;
  return repeat({ type: "choice", alternatives: body(parts), start, end }, parts[0], start, end);
}

export function prefixed([operator, item]: [Token, Node]): Node {
  return repeat(item, operator, operator.start, item.end);
}

export function suffixed([item, operator]: [Node, Token]): Node {
  return repeat(item, operator, item.start, operator.end);
}

export function except([item, , taken]: [Node, Token, Node]): Node {
  return { type: "except", item, taken, start: item.start, end: taken.end };
}
