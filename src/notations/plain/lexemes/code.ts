/** Finds the blocks of code that a sketch for a parser generator has among its symbols. */

import type { Span } from "../../../support/source";
import { blockEnd } from "../../../syntax/lexemes";

const LONGEST = 5000;
const BRACES = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[{}]/g;
/** An action that sets or uses a value of Yacc's: `$$ = …`, `$1.push(…);`. */
const ACTION = /\$\$ ?=[^=]|\$\d[^\n]{0,200};/;
/** How Grammar-Kit's attributes open: `{pin=1}`, `{ extends(".*expr")=expr }`. */
const ATTRIBUTES =
  /^\{\s*(?:pin|extends|implements|mixin|methods|recover(?:While|Until)|elementType\w*|stubClass|parser(?:Util)?Class|psi[A-Z]\w+|tokens|generate|rightAssociative)(?:\("[^"\n]*"\))?\s*=/;

/** Gives the block that a `{` opens, if it is code. Each stretch of the text is searched once. */
export function codeFinder(text: string): (start: number) => Span | undefined {
  const mayHold = /\$\$ ?=|\{\s*(?:pin|extends|mixin|parserClass) ?[=(]/.test(text);
  let searched = 0;
  return (start) => {
    if (!mayHold || start < searched) return undefined;
    const near = text.slice(start, start + LONGEST);
    const length = blockEnd(near, 0, BRACES, "{", "}");
    const block = near.slice(0, Math.max(0, length));
    searched = start + (length < 0 ? near.length : length);
    return ATTRIBUTES.test(block) || ACTION.test(block) ? { start, end: start + length } : undefined;
  };
}
