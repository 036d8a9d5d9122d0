/** A file's rules as pieces, before their marks have meanings. */

import type { Token } from "../../syntax/token";

export interface Statement {
  readonly head: Token;
  readonly angled: boolean;
  readonly sign: Token;
  body: Token[];
  /** Those inside it and those that follow it, with any error in them. */
  readonly comments: Token[];
  /** The first piece of each line that goes on with the rule and has no bar to join it. */
  readonly unmarked: Token[];
}

export interface Layout {
  /** Comments before the first rule. */
  readonly opening: Token[];
  readonly statements: Statement[];
  /** Lines such as `%start S`. */
  readonly directives: Token[][];
  readonly errors: Token[];
  /** The name in a line such as `Start: Program`. */
  start?: Token;
}
