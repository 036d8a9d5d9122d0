/** Finds the blocks of code that a sketch for a parser generator has among its symbols. */

import { lazy } from "../../../support/collections";
import type { Span } from "../../../support/source";
import { blockEnd } from "../../../syntax/lexemes";
import { nextFinder } from "../cursor";

const LONGEST = 5000;
const BRACES = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[{}]/g;
/** An action that sets or uses a value of Yacc's: `$$ = …`, `$1.push(…);`. */
const ACTION = /\$\$ ?=[^=]|\$\d[^\n]{0,200};/;
/** How Grammar-Kit's attributes open: `{pin=1}`, `{ extends(".*expr")=expr }`. */
const ATTRIBUTES =
  /^\{\s*(?:pin|extends|implements|mixin|methods|recover(?:While|Until)|elementType\w*|stubClass|parser(?:Util)?Class|psi[A-Z]\w+|tokens|generate|rightAssociative)(?:\("[^"\n]*"\))?\s*=/;

/** How an action of gocc's ends or what it uses: `<< $0, nil >>`, `<< ast.New($1) >>`. */
const ANGLED_ACTION = /<<[^<>]{0,500}(?:\$T?\d|, nil\b)[^<>]{0,500}>>/;

/** Gives the block that a `{` or a `<<` opens, if it is code. Each stretch of the text is searched once. */
export function codeFinder(text: string): (start: number) => Span | undefined {
  const mayHold = /\$\$ ?=|\{\s*(?:pin|extends|mixin|parserClass) ?[=(]/.test(text);
  const hasAngled = lazy(() => ANGLED_ACTION.test(text));
  const closer = nextFinder(/>>/g);
  let searched = 0;
  return (start) => {
    if (text[start] === "<") {
      const end = hasAngled() ? closer(text, start) + 2 : Infinity;
      return end <= Math.min(text.length, start + LONGEST) ? { start, end } : undefined;
    }
    if (!mayHold || start < searched) return undefined;
    const near = text.slice(start, start + LONGEST);
    const length = blockEnd(near, 0, BRACES, "{", "}");
    const block = near.slice(0, Math.max(0, length));
    searched = start + (length < 0 ? near.length : length);
    return ATTRIBUTES.test(block) || ACTION.test(block) ? { start, end: start + length } : undefined;
  };
}
