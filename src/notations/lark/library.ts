/** Our own definitions of the terminals that Lark supplies. None looks around or is lazy, so each is exactly its words. */
export const LIBRARY: ReadonlyMap<string, string> = new Map([
  [
    "common",
    String.raw`
DIGIT: /[0-9]/
HEXDIGIT: /[0-9A-Fa-f]/
INT: /[0-9]+/
SIGNED_INT: /[-+]?[0-9]+/
DECIMAL: /[0-9]+\.[0-9]*|\.[0-9]+/
_EXP: /[Ee][-+]?[0-9]+/
FLOAT: DECIMAL _EXP | DECIMAL | INT _EXP
SIGNED_FLOAT: /[-+]/? FLOAT
NUMBER: FLOAT | INT
SIGNED_NUMBER: /[-+]/? NUMBER
_STRING_INNER: /.*/
_STRING_ESC_INNER: /([^\\\n]|\\.)*/
ESCAPED_STRING: /"([^"\\\n]|\\.)*"/
LCASE_LETTER: /[a-z]/
UCASE_LETTER: /[A-Z]/
LETTER: /[A-Za-z]/
WORD: /[A-Za-z]+/
CNAME: /[A-Za-z_][0-9A-Za-z_]*/
WS_INLINE: /[\t ]+/
WS: /[\t\n\f\r ]+/
CR: "\r"
LF: "\n"
NEWLINE: /(\r?\n)+/
SH_COMMENT: /#.*/
CPP_COMMENT: /\/\/.*/
C_COMMENT: /\/\*([^*]|\*+[^*\/])*\*+\//
SQL_COMMENT: /--.*/
`,
  ],
  [
    "unicode",
    String.raw`
WS_INLINE: /[\t \xA0]+/
WS: /[\t\n\f\r \xA0]+/
`,
  ],
]);

/** Whole grammars that come with Lark. We have no copy, so a terminal from one of them is only a name. */
export const UNSUPPLIED = new Set(["python", "lark"]);
