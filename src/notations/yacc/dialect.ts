/** Tells Yacc's relatives apart. Bison's own files have no dialect. */

import { withoutBlocks } from "../../syntax/heads";

export type Dialect = "menhir" | "jison" | "goyacc";

/** `%lex` on a line of its own, or `%ebnf`. */
const JISON = /^[ \t]*%(?:lex[ \t]*(?:$|\/[*/])|ebnf\b)/m;
/** `$1 -> $2` after a body, or `$$ = new Node()` with no declaration of types. */
const JISON_ACTION = /^[ \t]*[:|][^{}\n/"]*\s-> *[$[\w]/m;
/** `package main`, which in Java would end in a semicolon. */
export const GO_PACKAGE = /^(?:%\{)?[ \t]*(package \w+)[ \t]*(?:\/\/.*|%\})?$/m;
/** `%start <t> main`, `%inline`, `let main :=`, `open Ast`, or a comment such as `(* note *)` that opens a line. */
const OCAML =
  /^[ \t]*(?:%start\s*<|%(?:inline|public|parameter)\b|let \w+(?:\(.*\))?\s*(?::=|==)|(?:%\{\s*)?open [A-Z][\w.]*[ \t]*(?:;;|%\}|$)|\(\*+\s)/m;
/** What no file for OCaml has: `%union`, `#include` or an assignment to `$$`. */
const NOT_OCAML = /^[ \t]*(?:%(?:union|define)\b|#[ \t]*(?:include|define)\b)|\$\$\s*=/m;
/** An action that is a value, such as `{ $1 }` or `{ () }`, and no statement. */
const VALUE_ACTION = /\{\s*(?:\$\d+|\(\)|\[\]|[A-Z]\w*\s*\([^;{}]*\))\s*\}/;

export function dialectOf(whole: string, extension: string): Dialect | undefined {
  if (extension === ".mly") return "menhir";
  const text = withoutBlocks(whole, "/*");
  if (extension === ".jison" || JISON.test(text.split(/^%%/m, 1)[0])) return "jison";
  if (GO_PACKAGE.test(text) && !/^#[ \t]*include\b/m.test(text)) return "goyacc";
  if (NOT_OCAML.test(text)) return undefined;
  if (extension[1] !== "y" && (OCAML.test(text) || (/^%type\s*</m.test(text) && VALUE_ACTION.test(text))))
    return "menhir";
  return extension[1] !== "y" && JISON_ACTION.test(text) ? "jison" : undefined;
}
