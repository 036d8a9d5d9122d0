/** What only a target objects to. `lint --for` finds these; here they are explained. */

import type { Check } from "../check";

const only = (targets: string, code: string, summary: string, why: string, example: string): Check => ({
  code,
  targets,
  summary,
  why,
  example,
  run: () => [],
});

export const TARGET_CHECKS: readonly Check[] = [
  only(
    "llama.cpp, antlr or rfc",
    "illegal-name",
    "the target does not allow a name",
    "llama.cpp and ABNF take letters, digits and hyphens. ANTLR takes no hyphen, and keeps some words for itself.",
    'root ::= my_rule\nmy_rule ::= "x"',
  ),
  only("llama.cpp", "no-root", "the start is not called root", "llama.cpp starts at the rule root.", 'top ::= "x"'),
  only(
    "llama.cpp",
    "bad-escape",
    "llama.cpp does not know an escape",
    "It knows \\x, \\u, \\U, \\t, \\r, \\n, and a backslash before a backslash, a double quote or a square bracket.",
    "root ::= [a\\-z]",
  ),
  only(
    "llama.cpp",
    "line-break",
    "a rule does not end where llama.cpp ends it",
    "A line end closes a rule, unless it comes after | or ::=, or inside parentheses.",
    'root ::= "x"\n  | "y"',
  ),
  only(
    "llama.cpp",
    "count-limit",
    "a count is past llama.cpp's limit",
    "It refuses a count that, times the rules inside what it repeats, comes to 2,000. Some versions take an upper bound past 2,000 for no bound, and say nothing.",
    'root ::= "x"{0,5000}',
  ),
  only("rfc", "missing-definition", "a rule has =/ but no =", "=/ adds to a rule that = defines.", 'verb =/ "put"'),
  only(
    "rfc",
    "list-operator",
    "a list is written with #",
    "HTTP defines this, and RFC 5234 does not.",
    "all = 1#ALPHA",
  ),
  only(
    "rfc",
    "non-ascii",
    "a character is outside ASCII",
    "RFC 5234 allows only visible ASCII and the space in strings, descriptions and comments.",
    'unit = "µ" / %x6D',
  ),
  only(
    "llama.cpp or rfc",
    "foreign-syntax",
    "a mark belongs to another dialect",
    "gramnorm reads it, and the target does not: | or single quotes in ABNF, or in GBNF a lookahead hint, [^], a no-break space or a byte-order mark.",
    'sign = %x2B | "-"',
  ),
];
