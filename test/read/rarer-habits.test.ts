import { describe, expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm } from "../support/cli";
import { fence, outcome, sameAs } from "../support/readings";

const { raw } = String;
describe("signs and heads", () => {
  test.each([
    ["go ===> x go | y", "go -> x go | y"],
    ["go <= x go | up\nup <= y", "go -> x go | up\nup -> y"],
    ["go :- x go | y", "go -> x go | y"],
    ["<go> :: = x <up>\n<up> : := y", "go -> x up\nup -> y"],
    ["eq:: = x | y", "eq -> '=' x | y"],
    ["(6.4) go: x up\n(6.4.1) up: y | z", "go -> x up\nup -> y | z", "rule numbers"],
    ["<go> ::= <up> <dn>\n<up ::= x\ndn> ::= y", "go -> up dn\nup -> x\ndn -> y", "this is read as <up>"],
    ["<go> ::= <up>\n<up> ::= <up> ::= x", "go -> up\nup -> x", "this is read as <up>"],
  ])("%j", sameAs());
});

describe("characters", () => {
  test.each([
    ["go = ['a'-'z' 'A'-'Z' '_'] \"x\" ;", 'go ::= [a-zA-Z_] "x"'],
    ['go = ["0".."9"] ;', "go ::= [0-9]", "could be an option"],
    ['go = ["1" … "9"] "x" .', 'go ::= [1-9]? "x"'],
    ["<go> ::= [0..9]", "go ::= [0-9]"],
    ['go ::= [a-z, A-Z] [a-f|0-9] "x"', 'go ::= [a-zA-Z] [a-f0-9] "x"'],
    ['go ::= [a-z ,] "x"', 'go ::= [a-z#x20#x2C] "x"'],
    ['go ::= (0-9, A-F) "x"', 'go ::= [0-9A-F] "x"'],
    ["<go> ::= a - z | 0 - 9", "go ::= [a-z] | [0-9]", "characters in between"],
    ['go ::= "0"..="9" | "x"', 'go ::= [0-9] | "x"'],
    ['go = U+0020 | U+0041..U+005A | "x" ;', 'go ::= " " | [A-Z] | "x"'],
    [raw`go ::= "x" \r\n | \t`, raw`go ::= "x" "\r\n" | "\t"`],
    ["go ::= '[a-z]' go | '[0-9]+'", "go ::= [a-z] go | [0-9]+"],
    ["go ::= 'a-z' | 'A-Z'", "go ::= [a-z] | [A-Z]", "class of characters"],
    ['go ::= "x" up\nup ::= "[^"]*"', `go ::= "x" up\nup ::= '"' [^"]* '"'`],
    ['go ::= "0b" [01][01_]*', 'go ::= "0b" [0-1] [0-1_]*'],
    ['<go> ::= "a", "b", ..., "z"', 'go ::= "a" | [b-z]'],
    ["go -> [+-*/] | [<>=]", "go ::= [-+*/] | [<=>]"],
    [`go ::= "'" . "'"`, raw`go ::= "'" [^\n] "'"`],
    ['go ::= "x" str\nstr ::= ".*"', raw`go ::= "x" str${"\n"}str ::= '"' [^\n]* '"'`],
    ['go ::= [:digit:]+ "x"', 'go ::= [0-9]+ "x"'],
    [`go ::= "<" (!">" .)* ">"`, `go ::= "<" [^>]* ">"`],
    [raw`go ::= "\\" . | "x"`, raw`go ::= "\\" [^\n] | "x"`],
  ])("%j", sameAs());
});

describe("marks in a body", () => {
  test.each([
    ["go -> x up_opt upopt\nup -> y", 'go ::= "x" up? up?\nup ::= "y"'],
    ["<go> ::= x <up>opt\n<up> ::= y", 'go ::= "x" up?\nup ::= "y"'],
    ["go -> x up^*\nup -> y", 'go ::= "x" up*\nup ::= "y"', undefined],
    ["exp -> exp1 + exp2 | n", "exp -> exp + exp | n", "with an index"],
    ['go ::= "int" [] | "x" go?', 'go ::= "int" "[" "]" | "x" go?', "group nothing"],
    ['go ::= left:go "=" value=NUM | "x" "+" "-"', 'go ::= go "=" NUM | "x" "+" "-"', "as its label"],
    ['go = up + ("+" | up)*\nup = "y"', 'go ::= up ("+" | up)*\nup ::= "y"', "joining two symbols"],
    ['go ::= "f" "(" go [, go] ")" | "x"', 'go ::= "f" "(" go ("," go)? ")" | "x"', "a bare ,"],
    ['go ::= #id | #num | "(" go ")" "+" "-"', 'go ::= "#id" | "#num" | "(" go ")" "+" "-"'],
    ['go ::= "x" "+" "-" option(go) list(NUM)', 'go ::= "x" "+" "-" go? NUM*', "read as an operator"],
    ['go ::= "x" separated_list(COMMA, go)', 'go ::= "x" (go (COMMA go)*)?', "read as an operator"],
    ['go ::= "x"   -- first\n | "y" go "z"', 'go ::= "x" | "y" go "z"'],
    ['go ::= "x" <<EOF>>', 'go ::= "x" EOF'],
    ["<go> ::= ID | <go>.ID", "go -> ID | go . ID"],
    ["go -> ID | ID [ exp ]\nexp -> ( go )", "go -> 'ID' | 'ID' '[' exp ']'\nexp -> ( go )", "could be operators"],
    ["go ::= ``if'' go | ``x''", "go -> if go | x"],
    [`go ::= 'x' | "y' go`, "go -> x | y go", "another quote mark"],
    ['<go> ::= "x" <go>\n | ε   ; (rien)', "go -> x go | ε"],
    ["go : MINUS go %prec NEG | NUM", "go : MINUS go | NUM", "precedence is dropped"],
    ["go : KEYWORD: IF go | NUM", "go : KEYWORD:IF go | NUM"],
    ["go = NUM, { COMMA go },\n  , END", "go = NUM, { COMMA, go }, END ;"],
  ])("%j", sameAs());

  test.each([
    [raw`go → "\"" <any char except "\"">* "\"" ;`, "cannot be read as rules"],
    [`go = "x" [ anything other than '"' ]`, "cannot be read as rules"],
    ['go ::= "x" ? ".*" ?', "cannot be read as rules"],
    ['go ::= "x" "long_name"\nlong_name ::= "y"', "not as the rule of that name"],
    ['go = "x", [ "y" ], [ "z" ]+ ;', "is read as one or more"],
    ["go -> up | x\nup -> y\ngo -> up | x | z", "a new version"],
    ["aa -> x\nbb -> y\ncc -> z", "reaches 1 of 3 rules"],
  ])("%j draws a warning", (text, warning) => {
    expect(outcome(text)[1]).toContain(warning);
  });

  test("a few statements keep their semicolons", () => {
    const others = [..."bcdefg"]
      .map((name, at) => `${name}${name} ::= '${name}' ${"cdefgb"[at].repeat(2)}?`)
      .join("\n");
    expect(outcome(`go ::= 'let' bb;\n${others}`)[0]).toContain("go -> 'let' bb ';'");
  });

  test("a few labels in running text are no grammar", () => {
    const prose = "Some words are said here about nothing.\n\n".repeat(8);
    expect(() => read(`Author: Ann | Bob\n\n${prose}File: notes\n`)).toThrow("there are no rules here");
  });
});

describe("Markdown", () => {
  const grammar = fence('go = up "x" .\nup = "y" | dn .\ndn = "z" .');
  const plain = 'go ::= up "x"\nup ::= "y" | dn\ndn ::= "z"';
  test.each([
    [`## Notation\n${fence('rule = name "=" up .\nup = name | rule .')}## Rules\n${grammar}`, plain],
    [`${grammar}\n${[..."abcde"].map((name) => `[${name}${name}]: #${name}${name}`).join("\n")}`, plain],
    [`${fence("<go> ::= plus <go> | x")}${fence("plus = '+'")}`, "go -> plus go | x\nplus -> '+'"],
    [
      `${fence("> one\n> two")}${fence("a > b\nc > d\ne > f\n".repeat(5))}${fence("go --> x go | y")}`,
      "go -> x go | y",
    ],
    [fence(raw`go ::= "x" my\_up\*${"\n"}my\_up ::= "y"`), 'go ::= "x" my_up*\nmy_up ::= "y"'],
    [`| Name | | Is |\n|-|-|-|\n| go | ::= | up "x" |\n| up | ::= | "y" \\| dn |\n| dn | ::= | "z" |`, plain],
    ['- `go`: `up "x"`\n- `up`: `"y" | dn`\n- `dn`: `"z" `', plain],
    ['<pre>\ngo ::= <a href="#up">up</a> "x"\n<a name="up">up</a> ::= "y" | dn\ndn ::= "z"\n</pre>', plain],
    [
      "> _go_ :\\\n> &nbsp;&nbsp; `x` _up_<sup>?</sup>\n>\n> _up_ :\\\n> &nbsp;&nbsp; `y` | _go_",
      'go ::= "x" up?\nup ::= "y" | go',
    ],
    [raw`$go \to \begin{cases}${"\n"} x~go \\${"\n"} y${"\n"}\end{cases}$`, "go -> x go | y"],
    [raw`$$${"\n"}&\text{go} ::= x \space \text{go} \mid y${"\n"}$$`, "go -> x go | y"],
  ])("%j", sameAs({ name: "g.md" }));
});

test("--to w3c prints backticks and quoted ranges in the W3C's own form", async () => {
  const { out } = await gramnorm("fmt --to w3c", "go ::= `x` go* 'A' - 'Z' | 'y'");
  expect(out).toBe('go ::= "x" go* [A-Z] | "y"\n');
});

describe("names, lists and boxes", () => {
  test.each([
    ["go -> id up*\nup* -> , go | ;", "go -> id <up*>\n<up*> -> ',' go | ';'"],
    ["go = op:add kw:if\nop:add = +\nkw:if = if", "go -> <op:add> <kw:if>\n<op:add> -> '+'\n<kw:if> -> 'if'"],
    ['go : "b" [01]+ ;', 'go ::= "b" [0-1]+'],
    ['go = [a-Z] "_" | [a-Z]([a-Z0-9]+)', 'go ::= [a-zA-Z] "_" | [a-zA-Z] [a-zA-Z0-9]+'],
    ["go ::= 'A' | 'B' | '...' | 'Z'", "go ::= 'A' | [B-Z]"],
    ['go ::= "0" | ... | " 9"', "go ::= [0-9]"],
    ["go ::= '0' | ['1'-'9'] 'x'", "go ::= '0' | [1-9] 'x'", "could be an option"],
    ['<go> ::= "{" <up> ... "}"\n<up> ::= "x"', 'go ::= "{" up+ "}"\nup ::= "x"', "one or more"],
    ["go ::= <<any digit>> 'x'", "go = ? any digit ?, 'x';", "cannot be read as rules"],
    ["go : KEYWORD : IF go\n   | KEYWORD : END", "go : KEYWORD:IF go | KEYWORD:END"],
    ["go : AA go |\n   : BB", "go : AA go | BB"],
    ["go : AA optB\noptB : NONE | BB", "go : AA optB\noptB : ε | BB"],
    ["go:\n  up up\n  AA\nup:\n  /* empty */\n  BB\n  CC", "go : up up | AA\nup : ε | BB | CC"],
    ["go\n  | up x\n  | y\nup\n  | dn\n  | z\ndn\n  | w\n  | v", "go -> up x | y\nup -> dn | z\ndn -> w | v"],
    ['go ::= up "x"\n|**********|\n|  Words   |\n|**********|\nup ::= "y"', 'go ::= up "x"\nup ::= "y"'],
    ["go : up | AA\n%%%%%%%%\nup : BB", "go : up | AA\nup : BB"],
    ['go : -- lambda\n   | "a" "=" go', 'go : ε | "a" "=" go'],
    ["go : IF ( go ) up\n   | END\nup : go | ELSE", "go : IF '(' go ')' up | END\nup : go | ELSE"],
    ["<go> -> (<up> x*)* <up>*\n<up> -> y", 'go ::= (up "x"*)* up*\nup ::= "y"'],
    ['/*\ngo ::= up "x"\nup ::= "y"\n*/\n', 'go ::= up "x"\nup ::= "y"'],
    ['/**\n * go ::= up* "x"\n *    | "z"\n * up ::= "y"\n */', 'go ::= up* "x" | "z"\nup ::= "y"'],
    ['go ::= "x" (\n  | "a"\n  | "b"\n) "y"+', 'go ::= "x" ("a" | "b") "y"+'],
    [
      "go = '0'-'9' | up - '1' - '3' ;\nup = '1' | '2' | '3' ;",
      "go ::= [0-9] | (up - '1') - '3'\nup ::= '1' | '2' | '3'",
    ],
    ['go ::= "x" go 丨 "y"', 'go ::= "x" go | "y"'],
    ['go ::= "/*" .* "*/" | "//" .*', 'go ::= "/*" [#x0-#x10FFFF]* "*/" | "//" [^#xA]*'],
    ['go <- up, "x" | "y"\nup <- {"z"}, go', 'go ::= up "x" | "y"\nup ::= "z"* go', "PEG's sign"],
    ['go := __empty__ | "x" go', 'go ::= "" | "x" go'],
    [raw`go := if \(go\) go | \{go\} | x`, "go -> if '(' go ')' go | '{' go '}' | x"],
    ["NP -> NN , NN | NN\nNN -> 'dog'", "NP -> NN ',' NN | NN\nNN -> 'dog'", "a bare , is read as one too"],
  ])("%j", sameAs());

  test.each([
    ['> go $\\rightarrow$ up* "x" ;\n>\n> up $\\rightarrow$ "y" | $\\epsilon$ ;', 'go ::= up* "x"\nup ::= "y" | ""'],
    [
      "go\n    : up*\n    ;\n\nup\n    : 'x' dn\n    ;\n\ndn\n    : 'y'\n    ;\n",
      "go ::= up*\nup ::= 'x' dn\ndn ::= 'y'",
    ],
    ["go ::= up <u>|</u> go | <u>end</u>\n\nup ::= **(** go **)**", 'go ::= up "|" go | "end"\nup ::= "(" go ")"'],
    [
      raw`$$ [\text{go}] \to \{[\text{up}]^*\} \\ [\text{up}] \to \text{exit [go]} $$`,
      'go ::= "{" up* "}"\nup ::= "exit" go',
    ],
  ])("in Markdown, %j", sameAs({ name: "g.md" }));
});

test("dots after a comma go on with a list, and are no range", () => {
  expect(outcome('go ::= "[" go "," ... "]" | "x"')[0]).toBe("go -> '[' go ',' '...' ']'; go -> 'x'");
});

test("Programm is a usual name for a start", () => {
  expect(read('<Programm> ::= <a>\n<a> ::= "x"\n<b> ::= <Programm> <c>\n<c> ::= "y"').start).toBe("Programm");
});
