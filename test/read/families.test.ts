// The styles of well-known manuals and courses, each in a few rules of our own.

import { describe, expect, test } from "vitest";
import { print, read } from "../../src";
import { fence, outcome, sameAs } from "../support/readings";

const lines = (...all) => all.join("\n");
const rulesOf = (text, options) => outcome(text, options)[0];
const sameRules = (options) => (_, text, plain) => expect(rulesOf(text, options)).toBe(rulesOf(plain));

describe("the rules are right", () => {
  test.each([
    [
      "bounds of an array",
      "<ids> ::= id { , id } | <kind>\n<kind> ::= int | array [ <ids> ] of <kind>",
      "ids ::= 'id' (',' 'id')* | kind\nkind ::= 'int' | 'array' '[' ids ']' 'of' kind",
    ],
    [
      "an index beside a loop",
      "<expr> ::= <up> { + <up> }\n<up> ::= id | id [ <expr> ]",
      "expr ::= up ('+' up)*\nup ::= 'id' | 'id' '[' expr ']'",
    ],
    [
      "nil as a value",
      "exp -> place | nil | exp + exp\nplace -> id",
      "exp -> place | 'nil' | exp + exp\nplace -> 'id'",
    ],
    ["a legend for λ", "<go> ::= cmd ; <go> | λ\n\nλ = nothing", "go -> cmd ';' go | ε"],
    ["a sample program", 'go -> "a" "=" go | "b"\n\nExample:\nx = 1 + 2\ny = x * 3', "go -> a '=' go | b"],
    ["id in a compact grammar", "E->E+T|T\nT->(E)|id|num", "E -> E + T | T\nT -> ( E ) | id | num"],
    [
      "a bar among lines",
      "or:\n    xor\n    or | xor\n\nxor:\n    name\n    xor ^ name",
      "or -> xor | or '|' xor\nxor -> name | xor ^ name",
    ],
    [
      "double square brackets",
      "go ::= [[part;]]+\npart ::= new [from] { [[go,]]* }",
      "go ::= (part ';')+\npart ::= 'new' 'from'? '{' (go ',')* '}'",
    ],
    [
      "angle brackets for options",
      "Go ::= if Up Go <else Go> | back <Up> ;\nUp ::= x | Up < Up",
      "Go ::= 'if' Up Go ('else' Go)? | 'back' Up? ';'\nUp ::= 'x' | Up '<' Up",
    ],
    [
      "(one of)",
      "Go:\n  Kind x\n  Kind Go\n\nKind:\n  (one of)\n  aa bb\n  cc + -",
      "Go -> Kind x | Kind Go\nKind -> aa | bb | cc | + | -",
    ],
    [
      "a lone semicolon",
      "Go:\n  x ;\n  x ( ) Up\n  ;\n\nUp:\n  y\n  y Go",
      "Go -> x ';' | x ( ) Up | ';'\nUp -> y | y Go",
    ],
    ["padded angle brackets", "Go:\n  x Up\n  y\n\nUp:\n  < Go , Go >", "Go -> x Up | y\nUp -> '<' Go ',' Go '>'"],
    ["an accent as a prime", "GO -> x GO´\nGO´ -> + x GO´ | ε", "GO -> x <GO´>\n<GO´> -> + x <GO´> | ε"],
    ["quotes that an accent closes", "go ::= {up [`;´]}\nup ::= `(´ go `)´", "go ::= (up ';'?)*\nup ::= '(' go ')'"],
    [
      "numbered actions",
      '<go> ::= "x" #1 ";" | "y" <up>;\n<up> ::= "+" #2 <up> | î ;',
      "go -> x ';' | y up\nup -> + up | ε",
    ],
    [
      "one colon and two",
      "Go :\n    Digit x\n    Go Digit\n\nDigit :: one of\n    0 1",
      "Go -> Digit x | Go Digit\nDigit -> 0 | 1",
    ],
    ["a Chinese comment", "<go> ::= x <go> | y   //[+|-]只作用于第一个", "go -> x go | y"],
    [
      "a keyword that opens its rule",
      "go -> while | x\nwhile -> while ( x ) go",
      "go -> while | x\nwhile -> 'while' ( x ) go",
    ],
    [
      "an address",
      "url -> kind://host\nkind -> ftp | file\nhost -> a.b",
      "url -> kind '://' host\nkind -> ftp | file\nhost -> a.b",
    ],
    [
      "a colour",
      "go -> red | hex\nhex -> # bit bit bit\nbit -> 0 | 1",
      "go -> red | hex\nhex -> '#' bit bit bit\nbit -> 0 | 1",
    ],
    ["registers", "go -> mov r , r\nr -> r0 | r1 | r2", "go -> 'mov' r , r\nr -> 'r0' | 'r1' | 'r2'"],
    ["a question", "<go> ::= who took the <it>?\n<it> ::= cat | dog", "go -> who took the it '?'\nit -> cat | dog"],
    ["a sum of like operands", '<go> ::= <bit> + <bit>\n<bit> ::= "0" | "1"', "go -> bit + bit\nbit -> 0 | 1"],
    ["empty as an adjective", "go -> how box\nhow -> big | empty | red", "go -> how box\nhow -> big | 'empty' | red"],
    ["void in a compact grammar", "S->voidS|id", "S -> v o i d S | i d"],
    ["# on a line of its own", "S->AA\nA->aA\nA->b\nA->#", "S -> A A\nA -> a A | b | ε"],
    [
      "options side by side",
      "<go> ::= [<up>] [<dn>] ;\n<up> ::= x <up> | ε\n<dn> ::= y ( <go> ) | z",
      "go ::= up? dn? ';'\nup ::= 'x' up | ε\ndn ::= 'y' '(' go ')' | 'z'",
    ],
    ["a plus that joins strings", "go ::= '[' + up + ']' | up+\nup ::= 'x'", "go ::= '[' up ']' | up+\nup ::= 'x'"],
    [
      "Lark's aliases",
      'start: A "+" start -> add\n  | A -> one\nup: A -> two\ndn: A -> six\naa: A -> ten\nA: "a"\n%ignore " "',
      "start -> <A> + start | <A>\nup -> <A>\ndn -> <A>\naa -> <A>",
    ],
    ["the euro", "go -> 5 coin\ncoin -> $ | € | £", "go -> 5 coin\ncoin -> '$' | '€' | '£'"],
    ["a type in quotes", 'string_type = "char*" | char ;\nchar = "a" ;', "string_type -> 'char*' | char\nchar -> a"],
  ])("with %s", sameRules());

  test.each([
    [
      "a list under a sign",
      '- **go** → up "+" up\n- **up** →\n  - "x"\n  - "(" go ")"\n',
      "go -> up + up\nup -> x | ( go )",
    ],
    [
      "a row that goes on",
      lines("| Name | Rule |", "|---|---|", "| go | → up `+` up |", "| up | → `x` |", "| | \\| `(` go `)` |", ""),
      "go -> up + up\nup -> x | ( go )",
    ],
    ["a derivation", `${fence("S -> a S b | ε")}So:${fence("S -> a S b -> a a S b b -> a a b b")}`, "S -> a S b | ε"],
    [
      "a program",
      `${fence('go = name "=" size ;', "ebnf")}Such as:${fence('name = "Bob"\nsize = 42')}`,
      'go = name, "=", size ;',
    ],
  ])("in Markdown, with %s", sameRules({ name: "a.md" }));
});

test.each([
  ["go -> how box\nhow -> full | empty", "empty is read as the empty word"],
  ["go -> def | class | lambda | return", "lambda is read as the empty word, but could be a terminal"],
  ["set -> ∅ | set + set | x", "∅ is read as no alternative at all"],
  ["S -> Pro 'll go | Pro 'd go\nPro -> I | you", "each of its apostrophes could open a word"],
  ['go ::= "a" | "[abc]" | "[^a]" | "[0-9]"', "read as a regular expression"],
])("%j is not read in silence", (text, warning) => expect(outcome(text)[1]).toContain(warning));

test("a compact grammar that is named so keeps a symbol for each letter", () =>
  sameAs({ from: "compact" })("E->E+E|id", "E -> E + E | i d", "one for each letter"));

test("the class of all letters and marks reads back from ISO's notation", () => {
  const grammar = read(String.raw`go ::= "x" /[\p{L}\p{M}]/`);
  expect(rulesOf(print(grammar, { to: "ebnf" }))).toBe(rulesOf(print(grammar, { to: "w3c" })));
});
