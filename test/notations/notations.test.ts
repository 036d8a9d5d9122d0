import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { listed } from "../support/grammars";

const { raw } = String;

test.each([
  [
    "ebnf",
    "long name = 2 * 'x', other name | ;\nother name = ? any text ? ;",
    "long name -> 'x' 'x' other name|long name ->|other name -> <any text>",
  ],
  [
    "ebnf",
    "(* a (* nested *) note *)\na = (/ 'x' /), {'y'}- ;",
    "a -> a_opt 'y' a_list|a_opt -> 'x'|a_opt ->|a_list -> 'y' a_list|a_list ->",
  ],
  ["ebnf", raw`a = "\", b-c ; b = "p" | "q" ; c = "q" ;`, raw`a -> '\' 'p'|b -> 'p'|b -> 'q'|c -> 'q'`],
  ["ebnf", raw`a = "\"", "\n" ;`, "a -> '\"' '\n'"],
  ["ebnf", 'a = b c .\nb = "a" … "f" .\nc = `\\` .', raw`a -> b c|b -> [a-f]|c -> '\'`],
  ["ebnf", "a = 'x', b\nb = 'y' ;", "a -> 'x' b|b -> 'y'"],
  ["ebnf", "a ::= 'x', b ;\nb ::= 'y' ;", "a -> 'x' b|b -> 'y'"],
  [
    "w3c",
    "[1] a ::= '\\' b /* note */ [ wfc: Rule ]\n@terminals\n[2a] b ::= [^#x0-#x60] - [c-#x10FFFF] | #x41",
    raw`a -> '\' b|b -> [ab]|b -> 'A'`,
  ],
  ["w3c", "a ::= b? - 'xy'\nb ::= [0-9]", "a -> <a_except>|b -> [0-9]"],
  [
    "sql",
    "Title\n\n<a> ::=\n\t{ X | Y } ( <bar> )...\n\nSome prose.\n<bar> ::= |\n<c> ::= !! See the text.",
    "a -> a_group '(' bar ')' a_list|a_group -> 'X'|a_group -> 'Y'|a_list -> ')' a_list|a_list ->|bar -> '|'|c -> <c elsewhere>",
  ],
  [
    "abnf",
    '   A = %d13.10 %s"Hi" b 0<a> ; note\r\n   B = %x30-39\r\n   a =/ "1a" / <some text>',
    "A -> '\r\n' 'Hi' B|A -> '1' [Aa]|A -> <some text>|B -> [0-9]",
  ],
  ["abnf", "a = 2crlf", "a -> CRLF CRLF|CRLF -> CR LF|CR -> '\r'|LF -> '\n'"],
  ["gbnf", 'b ::= [\\]\\x41] "\\u00e9"\nroot ::= b{2} .', raw`root -> b b [\x00-\U0010FFFF]|b -> [A\]] 'é'`],
  [
    "yacc",
    raw`%code { char c = '}'; /* } */ }
%token <std::vector<int>> NUM 300 "number" PLUS _("+")
%%
sum[all]: sum[left] "+" <int>{ f("{"); } "number" %prec PLUS
   | error '\n' | "if" ; | %empty
%token LATE;
other: LATE '\101'`,
    "sum -> sum <PLUS> <NUM>|sum -> <error> '\n'|sum -> 'if'|sum ->|other -> <LATE> 'A'",
  ],
  ["yacc", "list : list ',' ITEM | ITEM ;", "list -> list ',' <ITEM>|list -> <ITEM>"],
  ["nearley", '@builtin "whitespace.ne"\na -> _ %a "b"i [\\d] {% d => d %}', "a -> <_> <a> [Bb] [0-9]"],
  [
    "nearley",
    'pair[x, y] -> $x $y {% id %}\na -> pair["p", pair[a, "q"]] | gone["z"]',
    "a -> 'p' a 'q'|a -> <gone[\"z\"]>",
  ],
  ["nearley", 'a -> "x" a | null', "a -> 'x' a|a ->"],
  ["arrow", 'a -> "x" a | null | id', "a -> 'x' a|a -> 'null'|a -> 'id'"],
  ["ebnf", "a = b .\nb = /* any letter */ .\nc = /* empty */ .", "a -> b|b -> <any letter>|c ->"],
  ["ebnf", 'a = [0-9a-f] { "x" }+ ;', "a -> [0-9a-f] 'x' a_list|a_list -> 'x' a_list|a_list ->"],
  [
    "abnf",
    'a = "1" b\n\nDoe   Standards Track   [Page 4]\n\f\nRFC 9999   Title   May 2020\n\nb = %x32',
    "a -> '1' b|b -> '2'",
  ],
  ["bnf", raw`a ::= "x" [\d_]`, "a -> 'x' [0-9_]"],
  ["bnf", "<a> ::= ([a-c])?", "a -> a_opt|a_opt -> [a-c]|a_opt ->"],
  ["bnf", 'a ::= "x" [ a ]', "a -> 'x' a_opt|a_opt -> a|a_opt ->"],
])("%s: %s", (notation, text, expected) => {
  const grammar = read(text);
  expect([grammar.notation, listed(grammar).join("|")]).toEqual([notation, expected]);
});

test.each([
  '; a note\ntop  = 1*%x41-5A [ "-" tail ] ALPHA\ntail = %x0D.0A / <prose>\n',
  'Top   = { Digit } [ "." ] .\nDigit = "0" … "9" .\n',
  "top ::= [a-zA-Z_] #x20 ('a' - 'b')*\n",
  '@builtin "whitespace.ne"\n\nword -> %word _ [\\w]:+\n',
  "%token NUM UNUSED\n%start top\n\n%%\n\n/* a note */\ntop: NUM | error ;\n",
])("fmt leaves %j as it is", (text) => {
  expect(print(read(text))).toBe(text);
});

test.each([
  ["PEG", "Sum <- Num ('+' Num)*\nNum <- [0-9]+"],
  ["PEG", 'sum = left:num "+" right:sum { return left + right; } / num\nnum = [0-9]+'],
  ["PEG", 'sum = num "+" sum / num\nnum = [0-9]+'],
  ["PEG", 'sum = { num ~ ("+" ~ num)* }'],
])("%s is refused by name: %s", async (name, text) => {
  const { err, exit } = await gramnorm("fmt", text);
  expect(exit).toBe(2);
  expect(err).toContain(`in ${name} notation`);
});

test.each([
  ["abnf", "a = %x39-30", "1:5: error: this range runs backwards"],
  ["ebnf", "a = 'x', ? open ;", "1:10: error: this ? is never closed"],
  ["yacc", "%%\na: 'x' { if (1) { ;", "2:8: error: this { is never closed"],
  ["nearley", 'a -> "x" {% d', "1:10: error: this code is never closed"],
  ["gbnf", "root ::= 'x'", "1:10: error: ' means nothing here in GBNF"],
])("%s refuses %j", async (from, text, message) => {
  const { err, exit } = await gramnorm(`fmt --from ${from}`, text);
  expect(exit).toBe(2);
  expect(err).toContain(message);
});

test.each([
  ["fmt --write", "%left '+'\n%%\na: a '+' a %prec '+' | 'x' ;\n", "the precedence"],
  ["fmt --write --to bnf", "%left '+'\n%%\na: a '+' a | 'x' ;\n", "the precedence"],
  ["fmt --write", 'a -> "x" {% id %}\n', "the code"],
  ["fmt --write --to html", "a -> x\n", "its rules"],
  ["--write", "a ::= b\nb ::= 'x'+ - 'xx'\n", "what the exceptions say"],
])("%s does not write over %j", async (args, text, lost) => {
  inFolder({ "g.txt": text });
  const { err, exit } = await gramnorm(`${args} g.txt`);
  expect({ exit, file: readFileSync("g.txt", "utf8") }).toEqual({ exit: 2, file: text });
  expect(err).toContain(`would lose ${lost}`);
});

test.each([
  ['kw = "if" [ "not" ]', "could be ebnf"],
  ['stmt:\n  "if" stmt\n  "x"', "another alternative"],
  [raw`root ::= [\d]+`, "llama.cpp does not know"],
  ["S -> aSb | ^", "could mean the empty word"],
])("%j is read with a warning", async (text, warning) => {
  const { err, exit } = await gramnorm("fmt", text);
  expect(exit).toBe(0);
  expect(err).toContain(warning);
});
