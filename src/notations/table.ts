import { Refusal } from "../support/diagnostic";
import { didYouMean } from "../support/wording";
import type { Notation } from "../syntax/notation";
import { abnf } from "./abnf";
import { ebnf } from "./ebnf";
import { gbnf } from "./gbnf";
import { json } from "./json";
import { nearley } from "./nearley";
import { arrow, bnf, colon, compact } from "./plain";
import { sql } from "./sql";
import { w3c } from "./w3c";
import { yacc } from "./yacc";

/** In the order in which detection asks them: the most particular first. */
export const NOTATIONS: readonly Notation[] = [
  json,
  yacc,
  nearley,
  abnf,
  ebnf,
  gbnf,
  w3c,
  sql,
  bnf,
  colon,
  arrow,
  compact,
];

/** Reads a text that looks like no notation, and so says what is wrong with it. */
export const FALLBACK = arrow;

export function notationNamed(name: string): Notation {
  const notation = NOTATIONS.find((each) => each.name === name);
  if (notation) return notation;
  const known = NOTATIONS.map((each) => each.name);
  throw new Refusal({ message: `there is no notation called '${name}'`, help: didYouMean(name, known) });
}
