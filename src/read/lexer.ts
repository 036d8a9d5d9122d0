/** Reads the token rules of a notation that has them. */

import type { Lexer } from "../document/document";
import { lazy } from "../support/collections";
import { Refusal, within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import type { Source } from "../support/source";
import { assemble } from "../syntax/assemble";
import type { Scan } from "../syntax/notation";
import { settleExceptions } from "./exceptions";
import { resolve } from "./resolve";

export function lexerOf(source: Source, { lexer }: Scan, limits: Limits): (() => Lexer) | undefined {
  if (!lexer) return undefined;
  return lazy(() =>
    within(source, () => {
      const { tokens, ...rest } = lexer();
      const { definitions, errors, types } = assemble(source.text, tokens, limits);
      if (errors.length > 0) throw new Refusal(errors);
      const { rules } = resolve(definitions, [], { tokens }, { undefined: "token" });
      if (types.has("minus")) settleExceptions(rules, []);
      return { ...rest, rules };
    }),
  );
}
