import { describe, expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { listed } from "../support/grammars";

const { raw } = String;
const outcome = (text, options) => {
  const grammar = read(text, options);
  return [listed(grammar).join("; "), grammar.warnings.map(({ message }) => message).join("\n")];
};

describe("a habit that leaves no doubt", () => {
  test.each([
    ["a suffix under an arrow", 'go -> "x" ("," "x")?', "go -> 'x' go_opt; go_opt -> ',' 'x'; go_opt ->"],
    [
      "groups round tokens",
      "go : A (B|CC DD)",
      "go -> <A> go_group; go_group -> <B>; go_group -> <CC> <DD>",
      { tokens: ["A", "B"] },
    ],
    [
      "a suffix among bare terminals",
      "<go> ::= ( <go> ) | x <go>?",
      "go -> '(' go ')'; go -> 'x' go_opt; go_opt -> go; go_opt ->",
    ],
    [
      "an option round a Chinese name",
      '<句> ::= [<主语>] "x"\n<主语> ::= "y"',
      "句 -> 句_opt 'x'; 句_opt -> 主语; 句_opt ->; 主语 -> 'y'",
    ],
    ["a comment that touches a bracket", 'go ::= ("x" "y")//both\n| "z"', "go -> 'x' 'y'; go -> 'z'"],
    ["a starred empty word", "go : UP go | *empty*", "go -> <UP> go; go ->"],
    ["the empty word spelled out", "go -> up go | empty string", "go -> 'up' go; go ->"],
    ["the empty word in Spanish", "go -> up go | vacio", "go -> 'up' go; go ->"],
    [
      "a dollar in marker rules",
      "go -> x go m n | $\nm -> $\nn -> $\nk -> y k | $",
      "go -> 'x' go m n; go ->; m ->; n ->; k -> 'y' k; k ->",
    ],
    ["Instaparse", "go = <'(' up> #'[a-c]'\n<up> = 'y'", "go -> '(' up [a-c]; up -> 'y'"],
    ["other quotes and bars", "go ::= «x» ¦ **if** go ¦ `y'", "go -> 'x'; go -> 'if' go; go -> 'y'"],
    ["Word's arrow", "go \uf0e0 x go | y", "go -> 'x' go; go -> 'y'"],
    ["an arrow with a space", "go - > x go | y", "go -> 'x' go; go -> 'y'"],
    ["a full stop on a name", "go -> the_end. | x\nthe_end -> y", "go -> the_end '.'; go -> 'x'; the_end -> 'y'"],
    ["aligned symbols", 'go ::= "x"    up up\nup ::= "y"', "go -> 'x' up up; up -> 'y'"],
    ["nearley's suffixes by hand", 'go = "x":? ;', "go -> go_opt; go_opt -> 'x'; go_opt ->"],
    ["a token with a qualifier", "go : KEYWORD:if NUM | NAME", "go -> <KEYWORD:if> <NUM>; go -> <NAME>"],
    ["ranges", `go ::= 'a'..'f' | '0'-'9' | "A" | ... | "F"`, "go -> [a-f]; go -> [0-9]; go -> [A-F]"],
    ["a bare range", "<d> ::= 0 | ... | 3 | a-z", "d -> [0-3]; d -> [a-z]"],
    ["a negation", `go = ~'a' ;`, raw`go -> [^a]`],
    ["a string that opens an option", 'go ::= "x" ["[]"] ;', "go -> 'x' go_opt; go_opt -> '[]'; go_opt ->"],
    ["one of", "digit: one of 0 1 + -", "digit -> '0'; digit -> '1'; digit -> '+'; digit -> '-'"],
    ["one alternative a line", "go:\n  up go\n  left go\n  x", "go -> 'up' go; go -> 'left' go; go -> 'x'"],
    [
      "no sign at all",
      "Go\n  Up Go\n  ||\nUp\n  u\nDown\n  d Go\n",
      "Go -> Up Go; Go -> '||'; Up -> 'u'; Down -> 'd' Go",
      { start: "Go" },
    ],
    ["arrows under a colon", "Go:\n  -> ( Go )\n  -> n", "Go -> '(' Go ')'; Go -> 'n'"],
    ["terminals in angle brackets", "<go> -> <(> <go> <)> <;> | x", "go -> '(' go ')' ';'; go -> 'x'"],
    ["a hash before every rule", "# go ::= 'x' up\n# up ::= 'y'", "go -> 'x' up; up -> 'y'"],
    ["names in square brackets", "[Go] ::= x [Up]\n[Up] ::= y", "Go -> 'x' Up; Up -> 'y'"],
    ["a full stop on a keyword", "go -> BEGIN go END. | x", "go -> 'BEGIN' go 'END' '.'; go -> 'x'"],
    ["a colon in an indented body", "go:\n  arg\narg:\n  name : go", "go -> arg; arg -> 'name' ':' go"],
    ["subscripts", "S -> aT_A\nT_A -> T_A-S|b", "S -> 'a' T_A; T_A -> T_A '-' S; T_A -> 'b'"],
    ["a slash for a bar", "S -> aSb / ab", "S -> 'a' S 'b'; S -> 'a' 'b'"],
    ["a division", "E -> E / n\nE -> n", "E -> E '/' 'n'; E -> 'n'"],
    [
      "null among constants",
      "value -> true | null | [ value ] ;\nvalue -> ( value )",
      "value -> 'true'; value -> 'null'; value -> '[' value ']' ';'; value -> '(' value ')'",
      { operators: "none" },
    ],
    ["a comment for the empty word", "<go> ::= /* empty */ | x <go>", "go ->; go -> 'x' go"],
    ["a joined line", "go -> 'a' | \\\n'b' go", "go -> 'a'; go -> 'b' go"],
    ["a convention set by hand", "go -> a , go | b", "go -> 'a' go; go -> 'b'", { conventions: ["commas=yes"] }],
  ])("%s", (_, text, rules, options) => {
    expect(outcome(text, options)).toEqual([rules, ""]);
  });
});

test.each([
  ['One. Go ::= "x" Up ;\nTwo. Go ::= Up ;\nOnly. Up ::= "y" Go ;', "Go -> 'x' Up; Go -> Up; Up -> 'y' Go", "labels"],
  ["P = {\n<go> -> x <go> | y\n}", "go -> 'x' go; go -> 'y'", "skipped 2 lines"],
  ["<go> ::= x <go | y", "go -> 'x' '<go'; go -> 'y'", "<go is read as a terminal"],
  [Buffer.from("3cd3efbee43e203a3a3d2078", "hex"), "语句 -> 'x'", "GBK"],
  ["<type> ::= int | <type>*", "type -> 'int'; type -> type '*'", "could be an operator"],
  ["<go> ::= x | /* any name */", "go -> 'x'; go -> <any name>", "cannot be read as rules"],
  ['go ::= "x" [the rest](https://example.org/rest)', "go -> 'x' <the rest>", "cannot be read as rules"],
  ["go ::= 'x' /(?=a)b/", "go -> 'x' </(?=a)b/>", "cannot be read as rules"],
  [raw`go ::= 'x' /(a)\1/`, raw`go -> 'x' </(a)\1/>`, "cannot be read as rules"],
  ["Start: Up\nGo -> g\nUp -> u Go", "Up -> 'u' Go; Go -> 'g'", "skipped 1 line"],
  ["Go Up Go\nGo g\nUp u", "Go -> Up Go; Go -> 'g'; Up -> 'u'", "first word of each line"],
  ["Go -> x #aa #bb Go #cc | #dd", "Go -> 'x' Go; Go ->", "read as actions"],
  [
    'go = name ;\nname = "[a-z]+" ;',
    "go -> name; name -> [a-z] name_list; name_list -> [a-z] name_list; name_list ->",
    "regular expression",
  ],
])("%j is read with a warning", (text, rules, warning) => {
  expect(outcome(text)).toEqual([rules, expect.stringContaining(warning)]);
});

test.each([raw`/[a-c]+\d?/`, raw`/(?:ab|c){1,2}/`, raw`r"^a\.?[^ab]$"`, raw`/a[b-c]/i`, raw`[ab]+(\.[0-1])?`])(
  "the pattern %s has the words that JavaScript gives it",
  async (written) => {
    const [, source, flags] = /^(?:\/|r")?(.*?)(?:"|\/(i?))?$/.exec(written);
    const texts = [""];
    for (const text of texts) if (text.length < 3) texts.push(...[..."abcB1."].map((char) => text + char));
    const { out } = await gramnorm(["parse", "--chars", "--format", "json", "-", ...texts], `<go> ::= ${written}`);
    const accepted = JSON.parse(out).words.flatMap(({ word, accepted }) => (accepted ? word : []));
    expect(accepted).toEqual(texts.filter((text) => new RegExp(`^(?:${source})$`, flags).test(text)));
  },
);

test.each([
  'sum  → term (("+" | "-") term)* ;\nterm → NUM | /[a-z]+/ ;\n',
  "<e> := ( <e> ) | x | epsilon\n",
  "go: 'a' [ up ] { 'b' }\nup: 'c'\n",
])("fmt keeps the spelling of %j", (text) => {
  expect(print(read(text))).toBe(text);
});

describe("a habit that is read with a warning", () => {
  const rules = (count, rule) => Array.from({ length: count }, (_, at) => rule(at)).join("\n");
  test.each([
    ["a reminder", "go -> x y TODO: more", "go -> 'x' 'y'", "note"],
    ["words after a gap", 'go ::= "x"    not done yet', "go -> 'x'", "note"],
    ["a number after a rule", "go -> go + x   (1)\ngo -> x   (2)", "go -> go '+' 'x'; go -> 'x'", "note"],
    ["an action", "go -> up { $$ = $1 }", "go -> 'up'", "holding code"],
    ["status marks", rules(5, (at) => `<go> ::= "${at}" M ok`), "go -> '3'; go -> '4'", "note"],
    ["double bars", "go -> a || b || c || d || e1 || go | go", "go -> 'e1'; go -> go '|' go", "this | is"],
    ["or for a bar", "go -> up or x\nup -> y or z", "go -> up; go -> 'x'; up -> 'y'; up -> 'z'", "no rule has a bar"],
    ["a name in quotes", '<go> ::= x + y | "<letter>"', `go -> '"' <letter> '"'`, "every pair"],
    ["prose in angle brackets", `go = <any char but '"'> "x" ;`, `go -> <any char but '"'> 'x'`, "external"],
    [
      "prose over two lines",
      "<go> ::= `x` | `any one but\n   the quote ', say`",
      "<any one but the quote ', say>",
      "external",
    ],
    ["bare prose", 'go ::= "x" | any letter but x', "go -> <any letter but x>", "external"],
    ["prose in quotes", 'go = "any letter" ;', "go -> 'any letter'", "description"],
    ["a lost sign", "go  up | x\nup  on | y\non  go | z", "go -> up; go -> 'x'; up -> on", "no rule has a sign"],
    ["a lost ε", "go -> x y | ?", "go -> '?'", "empty word"],
    ["a name in the wrong case", "Go -> up x\nUp -> y", "Go -> 'up' 'x'", "nothing uses the rule Up"],
  ])("%s", (_, text, productions, warning) => {
    expect(outcome(text)).toEqual([expect.stringContaining(productions), expect.stringContaining(warning)]);
  });

  test("notes=none keeps the words", () => {
    expect(outcome('go ::= "x"    not done', { conventions: ["notes=none"] })).toEqual(["go -> 'x' 'not' 'done'", ""]);
  });

  test("a token's rule at the top is not the start", () => {
    const chain = rules(10, (at) => `r${at} -> x r${at + 1}`);
    expect(read(`blank -> y\n${chain}\nr10 -> z`).start).toBe("r0");
  });

  test("a first rule with a usual name that reaches most draws none", () => {
    expect(read("program -> up\nup -> x\nlost -> program").warnings).toEqual([]);
  });
});

test("--to w3c prints the W3C's form of a file that is near it", async () => {
  const text = "# a note\ngo ::= 'x'+ <name> | ε\n";
  expect((await gramnorm("fmt", text)).out).toContain("<name>");
  expect((await gramnorm("fmt --to w3c", text)).out).not.toMatch(/<name>|ε|^#/m);
});

describe("the start", () => {
  const BOTTOM_UP = "digit -> 0 | 1\nnumber -> digit | number digit";

  test("of a file written bottom-up is told in a note, and is no finding", async () => {
    expect(await gramnorm("lint", BOTTOM_UP)).toEqual({
      exit: 0,
      out: "",
      err: expect.stringMatching(/note: .*number[\s\S]*--start/),
    });
  });

  test.each(["arrow", "ebnf", "abnf", "w3c"])("is stated in %s where the reader would guess another", (to) => {
    const printed = print(read(BOTTOM_UP, { start: "digit" }), { to });
    expect(read(printed.replace(/ +(?=->|=|::=)/g, " "))).toMatchObject({ start: "digit", warnings: [] });
  });
});

test("lint is quiet on a token, and reports a missing rule", async () => {
  const codes = async (text) =>
    JSON.parse((await gramnorm("lint --format json", text)).out).findings.map(({ message }) => message.split(" ")[0]);
  expect(await codes('go ::= "x" NUM body')).toEqual(["body"]);
  expect(await codes("go -> IF OPEN go CLOSE ELSE body | NUM")).toEqual(["body"]);
});

test("lint shows a doubt in every format, and still exits 0", async () => {
  const run = (format) => gramnorm(`lint --format ${format}`, "S -> aS | e");
  expect(JSON.parse((await run("json")).out).doubts).toMatchObject([{ line: 1, column: 11 }]);
  expect(await run("github")).toMatchObject({ exit: 0, out: expect.stringMatching(/^::warning .*empty word/) });
  expect(JSON.parse((await run("sarif")).out).runs[0].results).toMatchObject([{ level: "warning", ruleId: "reading" }]);
});

test("a convention is checked, in a flag and in the config", async () => {
  expect(await gramnorm("--conventions comas=yes", "go -> x")).toMatchObject({
    exit: 2,
    err: expect.stringContaining("did you mean commas"),
  });
  inFolder({ "gramnorm.json": '{ "conventions": ["commas=yes"] }', "g.txt": "go -> x , y" });
  expect((await gramnorm("words g.txt")).out).toBe("x y\n");
});

describe("a rarer habit", () => {
  const UP = '\nup ::= "y"';
  test.each([
    ["the sign =:", "go =: x go | y", "go -> 'x' go; go -> 'y'"],
    ["entities", "&lt;go&gt; ::= x &lt;go&gt; | y", "go -> 'x' go; go -> 'y'"],
    ["escaped angles", raw`\<go\> ::= x \<go\> | y`, "go -> 'x' go; go -> 'y'"],
    ["a comment on a bare bracket", "<go> ::= f (<go>)//the call\n | y", "go -> 'f' '(' go ')'; go -> 'y'"],
    ["ranges in a group", 'go ::= (_A-Za-z) "x"', "[A-Z_a-z]"],
    ["a typeset star", `go ::= up∗ "x"${UP}`, "go -> go_list 'x'; go_list -> up go_list; go_list ->"],
    ["a suffix in brackets", `go ::= ("x" up)(?)${UP}`, "go_opt -> 'x' up; go_opt ->"],
    ["a starred call", "go -> count(*) | y go", "go -> 'count(*)'"],
    ["a ruled heading", "-----\nOur rules\n-----\n<go> ::= x", "go -> 'x'"],
    ["the start on a line", "go\ngo -> x go | y", "go -> 'x' go; go -> 'y'"],
    ["a colon in the first body", "go:\n  up : y\nup:\n  x | bb\nbb:\n  x cc\ncc:\n  y go", "go -> up ':' 'y'"],
    ["variable arguments", "<params> ::= x | x , ...", "params -> 'x' ',' '...'"],
    ["a label in a comment", `go ::= "x" up # up${UP}`, "go -> 'x' up"],
  ])("%s is read in silence", (_, text, rules) => {
    expect(outcome(text)).toEqual([expect.stringContaining(rules), ""]);
  });

  test.each([
    ['go ::= "A-Za-z"', "go -> [A-Za-z]", "read as a class"],
    [`go ::= "x" ?{ up }${UP}`, "go -> 'x' go_opt; go_opt -> up; go_opt ->", "what follows it"],
    ["go -> up+ , | x\nup -> y", "',' up", "list with commas"],
    ['go ::= "x" [0-9]+(.[0-9]+)?', "'.'", "read as a point"],
    ['go = 1*DIGIT "\\"" "\\n"', `'"' '\n'`, "no escapes"],
    ['go -> "a"\ngo -> "b"\ngo ->\n  "do"\n    go\n  "end"', "go -> 'do' go 'end'", "same alternative"],
    ['go -> (up? "+") | "-" | "%" aa bb cc dd\nup -> "1"', "go -> go_opt '+'", "no rules"],
  ])("%j is read with a warning", (text, rules, warning) => {
    expect(outcome(text)).toEqual([expect.stringContaining(rules), expect.stringContaining(warning)]);
  });

  test("a named notation keeps a quoted range as text", () => {
    expect(outcome('<go> ::= "a-z"', { from: "bnf" })[0]).toBe("go -> 'a-z'");
  });

  test.each([
    ['go = @:up "x" ;\nup = "y" | "z" ;', /PEG/],
    ["DT NN VB\nNN VB DT\nVB DT NN\nDT VB NN\nNN DT VB\nVB NN DT", /no rules/],
  ])("%j is refused", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("a start with a usual name is told, and nothing is asked", async () => {
    const { err } = await gramnorm("fmt", "digit -> 0 | 1\nprogram -> digit | program digit");
    expect(err).toContain("note: the start is program");
    expect(err).not.toContain("help:");
  });
});

describe("what an unknown habit leaves behind", () => {
  test.each([
    ["x aa?bb", "with an operator", "aa?bb"],
    ["x up ...", "more of the same", "..."],
    ["x ⟦ up", "mark of the notation", "⟦"],
    ["up | 0x41", "code of a character", "0x41"],
    ["up | a to z", "a range", "a"],
    ["up | 0 1 2 3 4", "list of alternatives", "0"],
    ["up | a sequence of digits", "a description", "a"],
    ["up (optional)", "a remark", "("],
    ["up ^* x", "could be an operator", "^*"],
    ["up?up", "could be an operator", "?"],
    ["(up? x)", "could be an operator", "("],
    ["up1 x up", "could mean the rule up", "up1"],
    ['up "[a-z]x"', "looks like a pattern", "[a-z]x"],
    [`"x" "z" #text up`, "part of the body", "#"],
    ['"x" 1{ up }', "could be a count", "1"],
  ])("%s draws a warning that --tokens ends", (body, warning, mark) => {
    const text = `go -> ${body}\nup -> ${/['"]/.test(body) ? '"y"' : "y"}`;
    expect(outcome(text)[1]).toContain(warning);
    expect(outcome(text, { tokens: [mark] })[1]).not.toContain(warning);
  });

  test.each([
    ["go -> x expresion\nexpression -> y", "could mean the rule expression"],
    ["<go> ::= f (<go>)//a call\n | y", "could be the start of a comment"],
    ["<go> ::= x <up>\n<up> ::=", "up has no body"],
  ])("%j draws a warning", (text, warning) => {
    expect(outcome(text)[1]).toContain(warning);
  });
});

describe("a habit of public files", () => {
  const twice = "go -> up x\nup -> dn y\ndn -> z\n";
  test.each([
    ["named punctuation", "go ::= LPAREN go RPAREN [ go ] | ε", "go_opt -> go; go_opt ->"],
    ["a list with named commas", "<go> ::= NUM { T_COMMA NUM } T_SEMI | ε", "go_list -> "],
    ["a token with its text", "<go> ::= KEYWORD(go) <go> | ADD_OP(+)", "go -> <KEYWORD(go)> go; go -> <ADD_OP(+)>"],
    ["a call that is no token", "go -> SIN(go) | x", "go -> 'SIN' '(' go ')'"],
    ["escaped quotes", raw`<go> ::= \" <go> \" | "x"`, `go -> '"' go '"'`],
    ["a misspelt epsilon", "go -> up go | EPSLION\nup -> y | ε", "go -> up go; go ->; "],
    ["an array's type", "go -> type[] x\ntype -> int", "go -> type '[' ']' 'x'"],
    ["a bar alone on its line", 'go ::= "x"+\n |\n | "y"', "go ->; go -> 'y'"],
    ["a name that only lost its brackets", '<go> ::= "a" <go> <go> <go> <go> | up\n<up> ::= "y"', "go -> up"],
    ["productions in no order", twice.repeat(4), "go -> up 'x'"],
    ["a program that reaches little", "program -> up\nup -> x\naa -> bb\nbb -> cc\ncc -> y", "program -> up"],
  ])("%s is read in silence", (_, text, rules) => {
    expect(outcome(text)).toEqual([expect.stringContaining(rules), ""]);
  });

  test.each([
    ['go ::= "x" |\n | "y" "z"?', "go -> 'x'; go -> 'y'", "are read as one"],
    ["go -> x |\n | y", "go -> 'x'; go ->; go -> 'y'", "empty alternative"],
    ["go -> up ' up , up '\nup -> + | - | y", "up ',' up", "' is read as a terminal"],
    [raw`go = 1*DIGIT "\\" %x41`, raw`'\\'`, "no escapes"],
    ['<go> ::= <up> <up> <up> <up> <up> | up "x"\n<up> ::= "y"', "go -> up 'x'", "read as the rule <up>"],
    ["go -> ID ( go ) COMMA | ID [ go ] SEMI | ε", "'ID' '[' go ']' 'SEMI'", "could be operators"],
    ["go -> up[]\nup -> y", "go -> up '[' ']'", "could mean a list"],
    ["go -> up+dn\nup -> x\ndn -> y", "go -> up '+' dn", "could be an operator"],
    [twice + twice.replace("z", "w"), "dn -> 'w'", "second grammar"],
    ["go : [Id Comma ?]* [Id | Semi] ;", "go_opt -> <Comma>", "could only group"],
    [`go ::= "x" ('0-9')+`, "[0-9]", "read as a class"],
    [`go ::= "x" ?* "x"`, "<any character>", "any character"],
    ["go -> 'x' up\n  FIRST(go) = {'x'}\nup -> 'y'", "go -> 'x' up; up", "skipped 1 line"],
    ["go -> up dn\nup -> + num | e\ndn -> - num | e", "up ->; ", "e is read as the empty word"],
    ["<block> ::= { <go> }\n<go> ::= <a>\n<a> ::= <b>\n<b> ::= x", "block -> '{' go '}'", "could be operators"],
    ["1 go -> x up\n1 go -> y\n1 up -> z", "go -> 'x' up", "numbers or marks before the rules"],
  ])("%j is read with a warning", (text, rules, warning) => {
    expect(outcome(text)).toEqual([expect.stringContaining(rules), expect.stringContaining(warning)]);
  });

  test.each([
    ["1. Some words come first here\n2. Other words = these ones\n\ngo -> x", "skipped"],
    ['go ::= "a" "b" ... "cc" "d"', "a bare ..."],
  ])("%j draws one warning", (text, warning) => {
    expect(outcome(text)[1].split("\n")).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    ["Room [x,y] -> wall(x) wall(y)\nHall [x] -> door", /attributes/],
    ["grammar G;\ngo:\n : 'x' | 'y';", /second :/],
  ])("%j is refused", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
