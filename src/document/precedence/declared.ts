/** What a file says about precedence, as data. */

import type { Span } from "../../support/source";
import type { Leaf } from "../document";

/** A token, or a name that only stands for a level. Without a `type` it means both the literal and the name. */
export interface Ranked extends Span {
  readonly text: string;
  readonly type?: "literal" | "name";
}

/** `precedence` gives a level and no associativity. */
export type Associativity = "left" | "right" | "nonassoc" | "precedence";

export interface Level {
  readonly associativity: Associativity;
  readonly symbols: readonly Ranked[];
}

/** A `%prec`, or with no symbol an `<assoc=right>`. It belongs to the first alternative that ends after `anchor`. */
export interface Mark extends Span {
  readonly symbol?: Ranked;
  readonly anchor: number;
}

export interface Precedence {
  /** The weakest first. */
  readonly levels: readonly Level[];
  readonly marks: readonly Mark[];
  /**
   * Where a body with no mark gets its level: from its last terminal; from that, with a rule of operators such as
   * `op: + | -` put in its place; from nowhere; or from its place in its rule, the strongest first.
   */
  readonly from: "terminal" | "operator" | "mark" | "order";
}

export const keyOfTerminal = ({ type, text }: Pick<Leaf | Ranked, "type" | "text">) =>
  `${type === "literal" ? "'" : " "}${text}`;

export function associativityOf(directive: string): Associativity {
  return (["left", "right", "precedence"] as const).find((each) => directive.endsWith(each)) ?? "nonassoc";
}
