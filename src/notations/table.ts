import { Refusal } from "../support/diagnostic";
import { didYouMean } from "../support/wording";
import type { Notation } from "../syntax/notation";
import { abnf } from "./abnf";
import { antlr } from "./antlr";
import { gbnf } from "./gbnf";
import { jflap } from "./jflap";
import { json } from "./json";
import { lark } from "./lark";
import { nearley } from "./nearley";
import { HAND_WRITTEN } from "./plain";
import { yacc } from "./yacc";

/** Of two readings that are as good as each other, the earlier one wins. */
export const NOTATIONS: readonly Notation[] = [json, jflap, yacc, nearley, antlr, lark, abnf, gbnf, ...HAND_WRITTEN];

export function notationNamed(name: string): Notation {
  const notation = NOTATIONS.find((each) => each.name === name);
  if (notation) return notation;
  const known = NOTATIONS.map((each) => each.name);
  throw new Refusal({ message: `there is no notation called '${name}'`, help: didYouMean(name, known) });
}
