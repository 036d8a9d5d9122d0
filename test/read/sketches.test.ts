// Grammars as they stand in a project's notes: unfinished, with slips, or half in some tool's notation.

import { describe, expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm } from "../support/cli";
import { fence, outcome, sameAs } from "../support/readings";

const { raw } = String;
const lines = (...all) => all.join("\n");
const STATEMENTS = "stmt -> if_stmt | do_stmt | go_stmt | end_stmt\nif_stmt -> if x\ndo_stmt -> do x\ngo_stmt -> go x";

describe("signs and heads", () => {
  test.each([
    ["<go> - x <up>\n<up> - y\n<up> - eps", "go -> x up\nup -> y | ε"],
    ["go: -> x up\nup -> y | dn\ndn -> z", "go -> x up\nup -> y | dn\ndn -> z"],
    ["go ::= x up\nup: := y | dn\ndn ::= z", "go -> x up\nup -> y | dn\ndn -> z"],
    ['go\n  = "x" up\n\nup\n  | "y" dn\n\ndn\n  = "z"', "go -> x up\nup -> y dn\ndn -> z"],
    ['> go ::= "x" up\n> up ::= "y" dn\n> dn ::= "z"', "go -> x up\nup -> y dn\ndn -> z"],
    ['go ::= "x" up {pin=1}\nprivate up ::= "y"', "go -> x up\nup -> y", "labels before"],
    ['go: | "x" up\n    | "y"\nup: "z"', "go -> x up | y\nup -> z"],
    ['go: one of\n"x" "y"\n"z"', "go -> x | y | z", "part of the rule above"],
    ["`go`->`up`'x'`go`\n`go`->'y'\n`up`->'z'", "go -> up x go | y\nup -> z"],
    ["F = the smallest part of a sum\nE -> E + F | F\nF -> id", "E -> E + F | F\nF -> id", "skipped 1 line"],
    [
      "go\n\tup $\nup\n\t; go\n\t( dn\n\tx\ndn\n\t| yy\n\t| zz\nyy\n\ty\nzz\n\tz",
      "go -> up $\nup -> ';' go | '(' dn | x\ndn -> yy | zz\nyy -> y\nzz -> z",
    ],
    ['go ::= "x" go | "y"\n\nIn Lisp that is\n(* 2 x)', "go -> x go | y", "skipped 2 lines"],
    [
      "go ::= ID up SEMI ;\nup ::= NUM\nup ::= ε ;\nup ::= ID\nup ::= go",
      "go ::= ID up SEMI\nup ::= NUM | ε | ID | go",
    ],
    ["# words\nID : [a-z]+ ;\nOP : '+' | \"!=\"", 'ID ::= [a-z]+\nOP ::= "+" | "!="'],
    ['Those marked with ~ are new.\ngo = "x" up\nup = "y"', "go -> x up\nup -> y", "skipped 1 line"],
    ["{go} := x {up}\n{up} := y | {go}", "go -> x up\nup -> y | go"],
    ["// go: up x\n// up: y\n// up: z up", "go -> up x\nup -> y | z up"],
    ["go = 'x' go~\ngo~ = 'y' go | \\L", "<go> ::= 'x' <go~>\n<go~> ::= 'y' <go> | ''"],
    ["go -> go x\ngo | x", "go -> go x | x"],
    ['go ::= "x" go | "y"\nFIRST(go) = "x"', "go -> x go | y", "skipped 1 line"],
    ["<go> ::=\n  tok::A |\n  tok::B |\n  tok::C |\n  tok::D", "go -> tok::A | tok::B | tok::C | tok::D"],
    ['go = "x" up .\nup = "y" dn .\ndn = "z" ;', "go -> x up\nup -> y dn\ndn -> z"],
    ['go = $ | "x" go   // as in a ~ b', "go -> ε | x go"],
    [
      `My: First Language\n${[..."abcdefghijk"].map((name) => `<a> : ${name}${name} <a> | z`).join("\n")}`,
      [..."abcdefghijk"].map((name) => `a -> ${name}${name} a | z`).join("\n"),
      "skipped 1 line",
    ],
    ["%%\ngo: <empty> | go 'x' ;", "go -> ε | go x"],
  ])("%j", sameAs());

  test("a comment between blank lines does not make a head of the rule above", () => {
    expect(outcome("go\n  : 'x'? 'y'\n\n  /* or */\n  | 'z'\n  ;")[0]).toBe(outcome("go ::= 'x'? 'y' | 'z'")[0]);
  });

  test("a fence on one line is a block", () => {
    const text = `${fence("<go> ::= <up> x")}\n\`\`\` <up> ::= y \`\`\`\n`;
    sameAs({ name: "a.md" })(text, "go -> up x\nup -> y");
  });

  test.each([
    [
      'small letter = "a" | "b" ;\n\nlong word =\n  small letter, small letter ;\n\ntext = long word, "." ;',
      "small letter",
    ],
    [fence('<rem> = ";" <x>') + fence('<go> = <up> | "x"\n<up> = "y"'), "rem"],
    [`go ::= "x" up\n\nup ::= "y"\n${fence("A --> B\nB --> C\nC --> A", "mermaid")}`, "up"],
  ])("Markdown %j has the rule %s", (text, name) => {
    expect(outcome(text, { name: "a.md" })[0]).toContain(`${name} ->`);
  });

  test.each([
    "- `go := 'x' up`,\n- `up := [1-9]*`.",
    "go ::= 'x' up\n   /* one line\n      And then there is another one of them here */\n\nup ::= [1-9]*",
    fence("go ::= 'x' up\nup ::= [1-9]\\*"),
  ])("Markdown %j keeps both rules", (text) => sameAs({ name: "a.md" })(text, "go ::= 'x' up\nup ::= [1-9]*"));

  test("a few rules in a long page keep their sign", () => {
    const text = `${"Some words.\n\n".repeat(40)}${fence("<go> ::= <go> x\n<go> ::= <up>\n<up> ::= <go> y\n<up> ::= z")}`;
    expect(outcome(text.replaceAll(/[<>]/g, ""), { name: "a.md" })).toEqual(outcome("go -> go x | up\nup -> go y | z"));
  });

  test("a block that borrows another language's colours holds rules if its heads are in angle brackets", () => {
    const text = fence('<go> := <up>* "x"', "html") + fence('<up> := "y" | "z"', "html");
    sameAs({ name: "a.md" })(text, 'go ::= up* "x"\nup ::= "y" | "z"');
  });

  test("bold inside quotes is only markup", () => {
    const text = "go ::= '<b>;</b>' up\n\nup ::= '<b>,</b>' | '<b>.</b>'";
    sameAs({ name: "a.md" })(text, "go ::= ';' up\nup ::= ',' | '.'");
  });

  test("indented sample code does not make an RFC of a grammar", () => {
    const text = lines("go ::= 'x' up", "up ::= 'y'", "", "Here is one small program", "    r = r * n;");
    expect(outcome(text, { name: "a.txt" })[0]).toContain(outcome("go -> x up\nup -> y")[0]);
  });
});

describe("symbols", () => {
  test.each([
    [STATEMENTS, STATEMENTS.replace("end_stmt", "<end_stmt>"), "end_stmt has no rule"],
    ['go ::= if "(" go ")" [ else go ] | "."', 'go ::= "if" "(" go ")" ("else" go)? | "."'],
    ['go ::= up | e\nup ::= "x" "+"', "go -> up | ε\nup -> x +", "e is read as the empty word"],
    ["go = 'a..z' | '0..9' ;", "go ::= [a-z] | [0-9]", "class of characters"],
    ['go ::= "a..z,A..Z"', "go ::= [a-zA-Z]", "class of characters"],
    ['go ::= "x" | 0x20 | 0x30-0x39 | "y"', 'go ::= "x" | " " | [0-9] | "y"', "code of a character"],
    ['go = "x", ? Unicode U+0041 ? ;', "go -> 'x' 'A'"],
    [raw`go ::= "x" [\xA]`, raw`go ::= "x" "\n"`],
    [raw`go -> \# go | \<= | x`, "go -> '#' go | '<=' | x"],
    [raw`go = ";\n", "\"", "\", "\", "x" ;`, raw`go ::= ";\n" '"' "\\" "\\" "x"`],
    ['<go> ::= “0” | “1" | “2”', "go -> 0 | 1 | 2"],
    ['go = "call", `up` ;\nup = "x" ;', "go -> call up\nup -> x"],
    ['go ::= "x" « not too many of them »', "go -> x"],
    ['go ::= "x" ¬"y" "z"', 'go ::= "x" [^y] "z"'],
    ['go ::= "_" | a | b | ... | e | up?\nup ::= "0"', 'go ::= "_" | "a" | [b-e] | up?\nup ::= "0"'],
    ["go -> +, -, <=", "go -> '+' | '-' | '<='", "list of alternatives"],
    ["if -> KEYWORD:if x", "if -> 'KEYWORD:if' x"],
    ["go -> up x\nup -> [(]", "go -> up x\nup -> '('"],
    [raw`go -> \b(if|do)\b`, "go ::= /if|do/"],
    ["go -> x go     // <\n  | y     // >", "go -> x go | y"],
    ["go -> 'x' go   => \"more\"\n   -> 'y'", "go -> x go | y", "a note"],
    ["go -> if #save then one #jump end | do #aa #bb", "go -> if then one end | do", "read as actions"],
    [
      `<字符> ::= '<甲>' | '<乙>'\n<甲> ::= "a"\n<乙> ::= "b"`,
      `字符 -> "'" 甲 "'" | "'" 乙 "'"\n甲 -> a\n乙 -> b`,
      "quote mark",
    ],
    ['go = quote [^quote]+\nquote = "q"', 'go ::= quote [^q]+\nquote ::= "q"'],
    ['go = "x", up ;\nup = /null/ ;', 'go ::= "x" up\nup ::= /null|null/'],
    ["go -> 'x' go | %epsilon", "go -> x go | ε"],
    [raw`go = 'x' go | '\L'`, "go -> x go | ε"],
    [`go = "x" !(up | "y") up\nup = "z"`, `go = "x", ? !(up | "y") ?, up ;\nup = "z" ;`, "cannot be read as rules"],
    ["<go> ::= </> | x <go>", "go -> ε | x go"],
    ['<go> ::= "x" RE("[0-9]+")', 'go ::= "x" [0-9]+'],
    ['go ::= "x" up\nup ::= " +"', 'go ::= "x" up\nup ::= " "+', "regular expression"],
    [raw`go = "\\u", "x" ;`, raw`go -> '\\u' 'x'`],
    ["go = [a-z][a-z_']*[?]?", `go ::= [a-z] [a-z_#x27]* "?"?`],
    ["go ::= `if' up [`else'] up\nup ::= `x'", 'go ::= "if" up "else"? up\nup ::= "x"'],
    ["go -> x <;> y <=>\n", "go -> x ';' y '='"],
    ["go -> x <+> y\n", "go -> x '<+>' y"],
    ["go := '( up ) | x\nup := ( y )", `go -> "'" ( up ) | x\nup -> ( y )`, "is read as a terminal"],
    ['go = "x", up ;\nup = ? a small letter ;', 'go = "x", up ;\nup = ? a small letter ? ;', "cannot be read as rules"],
    [`go = "x" !":" up\nup = "y" | "z"`, `go = "x", ? !":" ?, up ;\nup = "y" | "z" ;`, "cannot be read as rules"],
    ["go -> { <, <=, != }", "go -> '<' | '<=' | '!='", "a set"],
    ["go -> x go | £\nup -> y up | £", "go -> x go | ε\nup -> y up | ε"],
    ["go -> x y #load the cell into the register", "go -> x y"],
    ["go ::= 'x' up\nup ::= /* ひらがな */", 'go = "x", up ;\nup = ? ひらがな ? ;', "cannot be read as rules"],
    ["go = 'A' | '...' | 'F' ;", "go ::= [A-F]"],
    ['go = "x", ?r"[0-9]+"? ;', 'go ::= "x" [0-9]+'],
    ['go: "x" [:alpha:]', 'go ::= "x" [a-zA-Z]'],
    [raw`go ::= "x" [^"\]*`, raw`go ::= "x" [^"\\]*`],
    [raw`go ::= '\' ( 'n' | '\\' | '\'' )`, raw`go ::= "\\" ( "n" | "\\" | "'" )`],
    [raw`go ::= "\/" | "\b" | "\n" | "\t"`, raw`go ::= "\\/" | "\\b" | "\\n" | "\\t"`],
    ['go = { "0", "1" } ;', "go -> 0 | 1", "a set"],
    ['<str> ::= "<ch>" | ""\n<ch> ::= x', `str -> '"' ch '"' | ε\nch -> x`, "between two quote marks"],
    ['go ::= "/*" ... "*/"', 'go = "/*", ? any text ?, "*/" ;', "any text"],
    ['go\n  = (* any letter *)\n  | "x" ;', 'go = ? any letter ? | "x" ;', "any letter"],
    [raw`\text{go} \to \text{go ${"``"};"} \mid \text{${"``"}x''}`, "go -> go ';' | x"],
  ])("%j", sameAs());

  test("a word that is named as the rules are is printed as it was written", async () => {
    expect((await gramnorm(["fmt", "-q"], STATEMENTS.replaceAll("->", ":="))).out).toContain("| end_stmt");
  });

  test("a token that is named as the rules are stays a terminal", () => {
    expect(outcome(STATEMENTS.replaceAll("_stmt", "_literal"))[1]).toBe("");
  });

  test("null beside true is a value, and elsewhere the empty word", () => {
    const text = "go -> up go | null\nup -> x up | dn dn | null\ndn -> true | false | null";
    expect(outcome(text)[0]).toBe(outcome(text.replace(/null\n/g, "ε\n"), { tokens: ["null"] })[0]);
  });
});

test.each([raw`/\p{InGreek}+/`, raw`/a\h+/`])("the pattern %s of another dialect is an external symbol", (pattern) => {
  expect(outcome(`go ::= "x" ${pattern}`)).toEqual([
    `go -> 'x' <${pattern}>`,
    expect.stringContaining("cannot be read as rules"),
  ]);
});

test("an escape is printed as a code in the W3C's own form, which has no escapes", () => {
  const text = print(read(raw`go ::= 'x'+ '\0' '\t'`), { to: "w3c" });
  expect(text).toContain("#x0 #x9");
});

test("rules with no sign are printed with a space before their arrow", () => {
  expect(print(read("go\n\tup x\n\ty\nup\n\tz\n\tdn\ndn\n\tw\n"))).toContain("go -> up x | y");
});

describe("operators", () => {
  test.each([
    ['go ::= 1*up *2( "x" | "y" )\nup ::= "z"', 'go ::= up+ ("x" | "y"){0,2}\nup ::= "z"'],
    ["go := up ? | dn +\nup := a dn ?\ndn := b", 'go ::= up? | dn+\nup ::= "a" dn?\ndn ::= "b"'],
    [
      "go ::= class [extends id] { {up} }\nup ::= id {, id} ;",
      'go ::= "class" ("extends" "id")? "{" up* "}"\nup ::= "id" ("," "id")* ";"',
      "read as terminals",
    ],
    ['go:\n  up opt "x"\n  "y"\nup:\n  "z"\n  "w"', 'go ::= up? "x" | "y"\nup ::= "z" | "w"'],
    ['go ::= "a"? "b"? "c"? up\nup ::= "x" | "y" |', 'go ::= "a"? "b"? "c"? up\nup ::= "x" | "y"', "a slip"],
    [
      'go ::= "a"? "b"? "c"? up\nup ::= | "x" | "y" | "z"',
      'go ::= "a"? "b"? "c"? up\nup ::= "x" | "y" | "z"',
      "a slip",
    ],
    ['go ::= "a" "," | "x" (, "y")*', 'go ::= "a" "," | "x" ("," "y")*', "a bare ,"],
    ['go ::= {"a" "b"}* {"c"}? {"d"|"e"}', 'go ::= ("a" "b")* "c"? ("d" | "e")', "read as a group"],
    ["go = 'a' + up + 'b'\nup = 'c' + go + 'd' | 'e'", "go -> a up b\nup -> c go d | e", "joining two"],
    [
      "go ::= IF, up, END | ( AA | BB ), up, go\nup ::= NUM, go, ID",
      "go ::= IF up END | (AA | BB) up go\nup ::= NUM go ID",
      "parting two symbols",
    ],
    ["go = up (** up)*\nup = X (Y | Z*)", "go = up ('**' up)*\nup = X (Y | Z*)", "X, Y and Z"],
    [
      "go ::=\n  aa?\n  bb*\n  cc?\n  'x'\naa ::= 'a' | 'b'\nbb ::= 'b'\ncc ::= 'c'",
      "go ::= aa? bb* cc? 'x'\naa ::= 'a' | 'b'\nbb ::= 'b'\ncc ::= 'c'",
      "same alternative",
    ],
    ["go -> LPAREN (x go)* RPAREN | (y z) , w", "go ::= 'LPAREN' ('x' go)* 'RPAREN' | ('y' 'z') ',' 'w'"],
    ["go -> x up | y\nup -> | x up | ε", "go -> x up | y\nup -> '|' x up | ε", "read as a terminal"],
    [
      `go ::= "x" ("y" | any char except "z")*`,
      `go = "x", {"y" | ? any char except "z" ?} ;`,
      "cannot be read as rules",
    ],
    [
      "<go> ::=\n  a |\n  b |\n  c |\n  d |\n  <up>\n<up> ::=\n  e\n  f\n  g\n  h\n  i\n  j",
      "go -> a | b | c | d | up\nup -> e f g h i j",
    ],
    ['go = "a" | "b" | (* ... *) | "z" ;', 'go ::= "a" | [b-z]'],
    ['go ::= "#" /* any letter */* "x"', 'go = "#", { ? any letter ? }, "x" ;', "cannot be read as rules"],
    ['go ::= "#" ( /* any letter */ )* "x"', 'go = "#", { ? any letter ? }, "x" ;', "cannot be read as rules"],
    ['go ::= "a"? "b"? "c"? up_opt\nup_opt ::= "x" |', 'go ::= "a"? "b"? "c"? up_opt\nup_opt ::= "x" | ""'],
    ["GO:\nAA UP\nBB\n\nUP:\nCC\nDD", "GO: AA UP | BB\nUP: CC | DD", "no rules"],
    ["go -> x y  [# added last]", "go -> x y", "a note"],
    ["go -> a #aa($$,$1) b #bb($1) | c #cc #dd", "go -> a b | c", "read as actions"],
    ["go =\n  up\n  <'x'>\nup =\n  #'y'\n  'z'+", "go ::= up 'x'\nup ::= 'y' 'z'+"],
    ["@ go -> x up\n@ up -> y", "go -> x up\nup -> y", "marks before"],
    ['go ::= "if" "x" { go* }', 'go ::= "if" "x" "{" go* "}"', "read as terminals"],
    ["go ::= up ((&& | ||) up)*\nup ::= x", 'go ::= up (("&&" | "||") up)*\nup ::= "x"'],
    [
      'go ::= up "?" (zero or one of them)\n  | up (TODO)\nup ::= "x" "," ";" "!"',
      'go ::= up "?" | up\nup ::= "x" "," ";" "!"',
      "a note",
    ],
    ["go: { $$ = []; }\n  | go 'x'? { $1.push($2);\n }\n  ;", "go ::= '' | go 'x'?", "holding code"],
    ["go ::= X up?                Done\nup ::= Y*                Done", "go ::= X up?\nup ::= Y*", "a note"],
  ])("%j", sameAs());
});

describe("what reads as it stands, with a warning", () => {
  const six = "go ::= aa | bb\naa ::= cc | x\nbb ::= dd | y\ncc ::= ee | z\ndd ::= z\nee ::= z\n";
  test.each([
    [`${six}aa ::= w`, "aa is defined again"],
    ["Go -> Up x\nUp -> my own way of saying so", "a description"],
    ["<go> ::= [ <up> ... ] x\n  <up>\n  ...\n  y\n<up> ::= <go>... z", "one or more"],
    ['go -> "a|b|..|z"', "looks like a pattern"],
    ['go ::= "x" | "Digit 0 through 9"', "a description"],
    ['go = "f" "(" up, ")" "a" "b" "c" "d" "e" "g"\nup = "," "x"', "parting two symbols"],
    ['go = "x" up | "λ" ;\nup = "y" go | "λ" ;\ndn = "z" dn | "λ" ;', "empty word"],
    ["go ::= 'x' 'a[[:alpha:]]'", "looks like a pattern"],
    ['go ::= "x" [.]*', "could mean any character"],
    ['go ::= up "?" (zero or one of them)\nup ::= x', "a remark"],
    ["Go -> Up x\nup -> ( Up ) | y", "nothing uses the rule up"],
    ['go ::= "a" | "b" | "var" "x"|"y" "z"', "only the two symbols"],
    ['go ::= "y" { "+" | "-" up }\nup ::= "x"', "only the two symbols"],
    ["<go> ::= <up> x\n<up> ::= # INCLUDE NAME\n<dn> ::= <go> | y", "up has no body"],
    ["<go> ::= <fn>\n<fn> ::= <up> NAME ( ) { <dn> }\n<up> ::= VOID\n<dn> ::= GOTO NAME ;", "could be terminals"],
    [raw`go ::= #x20 | '\\' 'n'`, "could be an escape"],
    [`${STATEMENTS} | stmt_of_mine`.replace("end_stmt", "if_stmt"), "stmt_of_mine has no rule"],
    ["go : up MUL|DIV up\nup : INT|FLOAT", "only the two symbols"],
    [`go ::= "x" /'.*?'/`, "lazy repetition"],
    ['go ::= "f" ( ":" up ) "(" up* ")"\nup ::= "x" ( "=" "y" )', "could mean an option"],
    [raw`go ::= #x20 | '\n'`, "could be an escape"],
    ["go -> up + | x\nup -> y", "could be an operator"],
  ])("%j", (text, warning) => expect(outcome(text)[1]).toContain(warning));

  test.each([`${six}aa ::= cc | x`, "go -> go go + | go go - | x", 'go ::= "x" go |'])("but not %j", (text) =>
    expect(outcome(text)[1]).toBe(""),
  );
});

describe("the start", () => {
  const chain = Array.from({ length: 12 }, (_, at) => `r${at} ::= "x" ${at < 11 ? `r${at + 1}` : ""}`);
  test.each([
    [lines('block ::= "{" program "}"', 'program ::= "x" | block'), "program"],
    [lines('PROGRAM ::= "program"', "program ::= PROGRAM r0", ...chain), "program"],
    [lines('range ::= start ".." start', 'start ::= "x"'), "range"],
  ])("%j", (text, start) => expect(read(text).start).toBe(start));
});

describe("bars that bind tightly", () => {
  test.each([
    [
      'go ::= up { "+" | "-" | "mod" up }\nup ::= "x"',
      'go ::= up { ("+" | "-" | "mod") up }\nup ::= "x"',
      "as if it had",
    ],
    ["go : a\n   : b c\n     d\n     | (e f)", "go : a | b c (d | (e f))", "as if it had brackets"],
    [
      "go : AA\n   : BB CC\n     (DD EE|FF?)\n     | (GG HH|II|JJ)\n   : KK|LL",
      "go : AA | BB CC ((DD (EE | FF?)) | (GG (HH | II | JJ))) | KK | LL",
      "as if it had brackets",
    ],
  ])("%j", sameAs());

  test("the flag of the warning gives that reading", () => {
    const text = 'go ::= "a" | "b" | "var" "x"|"y" "z"';
    expect(read(text).warnings[0].help).toContain("choices=narrow");
    expect(outcome(text, { conventions: ["choices=narrow"] })).toEqual(
      outcome('go ::= "a" | "b" | "var" ("x" | "y") "z"'),
    );
    expect(outcome(text, { conventions: ["choices=wide"] })).toEqual(outcome('go ::= "a" | "b" | "var" "x" | "y" "z"'));
  });
});

describe("marks in bodies", () => {
  test.each([
    ['(* A line such as\n%% note: x\nis a remark. *)\ngo = "x" | "y" ;', 'go = "x" | "y" ;'],
    ['go = "x" | up ;\nup = "y" ;\ngo += "z" ;\nup |= "w" ;', 'go = "x" | up | "z" ;\nup = "y" | "w" ;'],
    [
      "go = <'('> up / dn | up\nup = #'u'\ndn = 'd'",
      "go ::= '(' up | dn | up\nup ::= 'u'\ndn ::= 'd'",
      "read as a bar",
    ],
    [
      "Go : class id { Up* }\nUp : if ( Go ) Up\n   : int id , id ;",
      "Go ::= 'class' 'id' '{' Up* '}'\nUp ::= 'if' '(' Go ')' Up | 'int' 'id' ',' 'id' ';'",
    ],
    [raw`escape ::= '\n' | '\t' | '\\'`, raw`<escape> ::= '\\n' | '\\t' | '\\\\'`, "list of escapes"],
    [raw`description ::= '\n' | '\t' | '\r'`, "description ::= #xA | #x9 | #xD"],
    ["go : 'x' go | {- empty -}", "go ::= 'x' go | ''"],
    [raw`go ::= "[ \t]" 'x'`, "go ::= [#x20#x9] 'x'", "regular expression"],
    [raw`go: 'x' SIGN?\d+\.\d+`, "go: 'x' SIGN? [0-9]+ '.' [0-9]+"],
    [
      "go -> up go | 0\nup -> x dn up | 0\ndn -> y dn | 0",
      "go -> up go | ε\nup -> x dn up | ε\ndn -> y dn | ε",
      "0 is read as",
    ],
    [
      "go -> 1 up go | 0\nup -> 1 dn up | 0\ndn -> 1 dn | 0",
      "go -> '1' up go | '0'\nup -> '1' dn up | '0'\ndn -> '1' dn | '0'",
    ],
    [raw`go: MINUS?\d+ 'x'`, "go: MINUS? [0-9]+ 'x'"],
    ["go -> ( f ( go )) | [[ x ]]", "go -> '(' f '(' go ')' ')' | '[[' x ']]'", "[] are read as terminals"],
    ["go\n  ::= 'if' up\n      INDENT\n      up\nup\n  ::= 'x' | 'y'", "go ::= 'if' up INDENT up\nup ::= 'x' | 'y'"],
    [
      'go = "f" "(" up, up ")" "a" "b" "c" "d" "e" "g"\nup = "," "x"',
      'go ::= "f" "(" up "," up ")" "a" "b" "c" "d" "e" "g"\nup ::= "," "x"',
      "a bare ,",
    ],
    ["GO = if ( UP ) GO\nGO = do UP?\nUP = x ( y z )?", 'GO = "if" "(" UP ")" GO | "do" UP?\nUP = "x" ("y" "z")?'],
    [raw`go = " " | "\n" | "\t" | "\r" | "\b" ;`, raw`go ::= ' ' | '\n' | '\t' | '\r' | '\\b'`],
    ["<go>=::<up>x\n<up>=::y", "go -> up x\nup -> y"],
    [
      `Go : Up ";" << $0, nil >> ;\nUp : "x" << ast.New($0, true) >> | "y" ;`,
      'Go : Up ";" ;\nUp : "x" | "y" ;',
      "holding code",
    ],
    [`go : '"' {.} '"' ;`, `go ::= '"' /./* '"'`],
    [
      "Created: 2020\n\ngo: up x\nup: y | dn\ndn: z\nat: go\nby: at\non: by",
      "go: up x\nup: y | dn\ndn: z\nat: go\nby: at\non: by",
      "skipped 1 line",
    ],
    ['go:\n  | up { "or" go }\nup:\n  | "x"\n  | "y"', 'go: up { "or" go }\nup: "x" | "y"'],
    [`go = "<" { (* any letter *) | "-" } ">" ;`, `go = "<" { ? any letter ? | "-" } ">" ;`, "external symbol"],
    [`go = "#" { (* any letter *) } ;`, `go = "#" { ? any letter ? } ;`, "external symbol"],
    [`go = "#" { (* the items *)\n  "x" | "y" } ;`, `go = "#" { "x" | "y" } ;`],
    ['go = "0b" [01_]+ ;', "go ::= '0b' /[01_]/+"],
    ["go ::= ‘end’ [‘;’] [‘...’]", "go ::= 'end' ';'? '...'?"],
    [lines('go ::= "x" str', raw`str ::= \"[^\"]*\"`), `go ::= "x" str\nstr ::= '"' [^"]* '"'`],
    ["go ::= 'else' go | _EPSILON_", "go ::= 'else' go | ''"],
    ["go -> up x | \nup -> empty | y dn\ndn -> z | empty", "go -> up x | ε\nup -> ε | y dn\ndn -> z | ε"],
    ["go ::= 'use' <AA|BB> ';' '.' ','", "go ::= 'use' (AA | BB) ';' '.' ','"],
    ["comment ::= '--[' ... ']'", "comment ::= '--[' ? any text ? ']'", "external symbol"],
    ["go ::= ~[up | dn] 'z'*\nup ::= 'u'\ndn ::= 'd'", "go ::= ~(up | dn) 'z'*\nup ::= 'u'\ndn ::= 'd'"],
    ["go := 'x' go`\ngo` := 'y' go` | 'z'", "<go> ::= 'x' <go`>\n<go`> ::= 'y' <go`> | 'z'"],
    ["go -> :go :if up :do :end | :not go\nup -> x", "go -> ':go' ':if' up ':do' ':end' | ':not' go\nup -> x"],
    ['go = "(" *(up ",") ?up ")" +up\nup = "x"', 'go = "(" (up ",")* up? ")" up+\nup = "x"'],
  ])("%j", sameAs());
});
