// Marks and words that could mean two things, where the rest of the file shows which.

import { describe, expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm } from "../support/cli";
import { fence, outcome, sameAs } from "../support/readings";

const { raw } = String;
const lines = (...all) => all.join("\n");
const rulesOf = (text, options) => outcome(text, options)[0];

describe("descriptions", () => {
  test.each([
    [
      'go = "x" up | "y"\nup = growth in the leading blanks',
      'go = "x", up | "y" ; up = ? growth in the leading blanks ? ;',
    ],
    ['go ::= "(" any character* ")"', 'go = "(", { ? any character ? }, ")" ;'],
    ['<go> ::= "x" <up> "y" "z"\n<up> ::= Whole Numbers', 'go = "x", up, "y", "z" ; up = ? Whole Numbers ? ;'],
    ['go ::= up except "if"\nup ::= "x" | "y"', 'go = ? up except "if" ? ; up = "x" | "y" ;'],
    ["go -> x up\nup -> The end of a file.", 'go = "x", up ; up = ? The end of a file. ? ;'],
    ['go ::= "x" up\nup ::= ...', 'go = "x", up ; up = ? unwritten up ? ;'],
    ['go ::= "x" up\nup ::= ??', 'go = "x", up ; up = ? unwritten up ? ;'],
    ['go ::= "if" | "do" | ...', 'go = "if" | "do" | ? other go ? ;'],
  ])("%j", (text, plain) => sameAs()(text, plain, "cannot be read as rules"));

  test.each([
    ["go -> the cat sat on a mat\ngo -> go and go", "'the' 'cat' 'sat' 'on' 'a' 'mat'"],
    ['go ::= "x" ellipsis\nellipsis ::= ...', "'...'"],
    ["go -> try x except y\ngo -> z", "'except'"],
    ['<go> ::= pick <up> group by <up> order by <up> ";"\n<up> ::= "x" | "y" | "*"', "up <order> <by> up"],
  ])("%j has none", (text, part) => expect(rulesOf(text)).toContain(part));

  test.each(['go ::= "x" up "y"\nup ::= ...', 'go = up "x" | "z"\nup = growth in the leading blanks | "y"'])(
    "%j reads back after a pass has moved it",
    async (stdin) => {
      const { out } = await gramnorm("-q --passes cnf", stdin);
      expect(rulesOf(out)).toMatch(/<(?:unwritten up|growth in the leading blanks)>/);
    },
  );
});

describe("notes", () => {
  const bodies = ["go -> up go", "go -> x", "up -> y up", "up -> dn", "dn -> z"];
  test.each([
    ['go ::= "x" go | "y" (for now)', "go -> x go | y"],
    ['go ::= "x" go | "y"   (discarded)', "go -> x go | y"],
    ['go ::= "x" up\n  (moved into the next rule)\nup ::= "y"', "go -> x up\nup -> y"],
    ['go ::= "x" go | "y" 注：说明', "go -> x go | y"],
    [lines(...bodies.map((body) => `${body} {x, y, z}`)), lines(...bodies)],
    [lines(...bodies.map((body) => `${body}   [ num ]`)), lines(...bodies)],
    [lines(...bodies.map((body) => `${body}  => <Node>`)), lines(...bodies)],
  ])("%j", (text, plain) => sameAs()(text, plain, "read as a note"));

  test("brackets that end most rules stay where they name a rule", () => {
    const text = lines(...[..."abcde"].map((name, at) => `${name}${name} = "x" { "," ${"bcdea"[at].repeat(2)} }`));
    expect(outcome(text)).toEqual([expect.stringContaining("','"), ""]);
  });

  test("a derivation under the rules adds nothing to them", () =>
    sameAs()("go -> x go | up\nup -> y\nup -> z\n\ngo => x go", "go -> x go | up\nup -> y | z", "skipped 1 line"));
});

describe("the empty word", () => {
  const lists = (mark) => `go = up go | ${mark}\nup = "x" up | ${mark}\ndn = go dn | ${mark}`;
  test.each(["None", "<<empty>>", "0", "%empty%", "RULE_EMPTY", '" "', '"λ"'])("%s ends the lists", (mark) =>
    expect(rulesOf(lists(mark))).toBe(rulesOf(lists("ε"))),
  );

  test.each([
    [
      'go ::= up (none | up) (none | "x" up)\nup ::= "y" up | none',
      'go ::= up (ε | up) (ε | "x" up)\nup ::= "y" up | ε',
    ],
    ["S -> a X | _\nX -> S b", "S -> a X | ε\nX -> S b"],
    ["S -> 'a' S 'a' | 'a' | 'b' | 'c' | 'EPSILON'", "S -> a S a | a | b | c | ε"],
    ["<go> ::= x <go> | <空>", "go -> x go | ε"],
    ["go > aa go\ngo > bb cc dd ff gg\ngo > E", "go -> aa go | bb cc dd ff gg | ε"],
    ['go = "x"? up [ "y" ] [ up ]\nup = "z" up |', 'go ::= "x"? up "y"? up?\nup ::= "z" up | ε'],
    ['go\n  = | "x" up?\n\nup\n  = | "y" up?', 'go ::= "x" up?\nup ::= "y" up?'],
  ])("%j", (text, plain) => expect(rulesOf(text)).toBe(rulesOf(plain)));

  test("a space is one in a rule for blanks", () =>
    expect(rulesOf(`${lists('" "')}\nblank = " " | "-"`)).toContain("blank -> ' '"));

  test("lambda among many alternatives is a name, in a file with operators", () => {
    const text = 'go ::= "a" | "b" | "c" go? | "(" go* ")" | lambda';
    expect(outcome(text)).toEqual([expect.stringContaining("<lambda>"), expect.stringContaining("lambda has no rule")]);
  });
});

describe("bars and lists", () => {
  const others = "\nand -> and & one\nand -> one\none -> ( or )\none -> aa\naa -> bb\nbb -> cc\ncc -> x";
  test.each([
    [`or -> or | and\nor -> and${others}`, `or -> or '|' and | and${others}`, "read as a terminal"],
    [`or -> and | and\nor -> and${others}`, `or -> and '|' and | and${others}`, "read as a terminal"],
    ["go ::= ('+', '-') go | 'x'", "go ::= ('+' | '-') go | 'x'", "list of alternatives"],
    ["go ::= 'x' ['<', '<=', '>', '>='] 'x'", "go ::= 'x' ('<' | '<=' | '>' | '>=') 'x'", "list of alternatives"],
    ["op ::= '+' '-' '*' '/'", "op ::= '+' | '-' | '*' | '/'", "list of alternatives"],
    ['go = open, "x" ;\nopen = "/", "*" ;', "go -> open x\nopen -> '/' '*'"],
    [
      "S -> S | A\nA -> a & B\nB -> C\nC -> D\nD -> E\nE -> x",
      "S -> S\nS -> A\nA -> a & B\nB -> C\nC -> D\nD -> E\nE -> x",
    ],
  ])("%j", sameAs());
});

describe("names and terminals", () => {
  test.each([
    [
      '<go> ::= { <term> "+" <term }\n<term> ::= "x"',
      '<go> ::= { <term> "+" <term> }\n<term> ::= "x"',
      "read as <term>",
    ],
    ["<go> ::= <term> + term\n<term> ::= x", "go -> term + term\nterm -> x", "read as <term>"],
    ["Bits -> Bit | BitBits\nBit -> 0 | 1", "Bits -> Bit | Bit Bits\nBit -> 0 | 1", "read as Bit Bits"],
    ["Go -> FT'\nT' -> x F\nF -> y", "Go -> F T'\nT' -> x F\nF -> y", "read as F T'"],
    ["go -> for\nfor -> FOR x\nFOR -> for", "go -> for\nfor -> FOR x\nFOR -> 'for'", "as a keyword"],
    ["go -> f ( x ) | f () | case x : | default:", "go -> f ( x ) | f ( ) | case x : | default :"],
    ["go -> x := y | x : y | x = y", "go -> x ':=' y | x ':' y | x '=' y"],
    ['String ::= "Chars"\nChars ::= "x"+', `String ::= '"' Chars '"'\nChars ::= "x"+`, "between two quote marks"],
    [`str = " (ch | esc)* "\nch = 'x'\nesc = 'y'`, `str = '"' (ch | esc)* '"'\nch = 'x'\nesc = 'y'`, "two quote marks"],
    ["S:AB\nA:a\nB:bB\nB:b", "S -> A B\nA -> a\nB -> b B | b"],
  ])("%j", sameAs());

  test("a name of two names stays whole unless it makes a list", () =>
    expect(rulesOf("Stmt -> ExprStmt | go\nExpr -> x Stmt")).not.toContain("Expr Stmt"));

  test("an operator that would do nothing is text, in a file with other bare marks", () => {
    const rules = rulesOf('go ::= "if" ( go go ) up* | up++\nup ::= "x" = "y" : "z" "+" "-"');
    expect(rules).toContain("'if' '(' go go ')'");
    expect(rules).toContain("up '++'");
  });

  test("a stray terminator is none of the body, in a file that quotes that mark", () => {
    const text = lines('go ::= up "." "x"', 'up ::= "y" dn.', 'dn ::= "z" aa', 'aa ::= "w"');
    sameAs()(text, text.replace("dn.", "dn"), "ending the rule");
  });
});

describe("patterns", () => {
  test.each([
    [raw`go ::= "x" /\p{Graph}\p{Blank}/`, raw`go ::= "x" [!-~] [ \t]`],
    [raw`go ::= "x" /[[:upper:]_]/`, 'go ::= "x" [A-Z_]'],
    [raw`go ::= "x" /a\R/`, raw`go ::= "x" /a(?:\r\n|[\n-\r\x85\u2028\u2029])/`],
    ["go ::= 'x' '[[:lower:]]+'", 'go ::= "x" [a-z]+', "regular expression"],
    ['go ::= "[" [^]]* "]"', raw`go ::= "[" [^\]]* "]"`],
    ['go ::= "x" ["]', raw`go ::= "x" [\"]`],
    ["go ::= 'a' | . . . | 'z'", "go ::= [a-z]"],
    [raw`NUM -> \d+\.\d*|-?\d+(e\d)?`, raw`NUM -> /\d+\.\d*|-?\d+(e\d)?/`],
  ])("%j", sameAs());

  test("an unknown POSIX class is an external symbol", () =>
    expect(outcome('go ::= "x" /[[:number:]]/')[1]).toContain("cannot be read as rules"));
});

describe("heads", () => {
  const rest = '\nup ::= "x" | dn\ndn ::= "y" | aa\naa ::= "(" go ")"';
  test.each([
    [`go(p) ::= up { "+" go(q) }${rest}`, `go ::= up { "+" go }${rest}`, "parameters"],
    [`go[Yield] ::= up | "+" go[?Yield]${rest}`, `go ::= up | "+" go${rest}`, "parameters"],
    [`go ::= up loop${rest}\nloop  while up`, `go ::= up loop${rest}\nloop ::= while up`, "has no sign"],
    ["S A eof\nA id A\nA ( A )\nA", "S -> A eof\nA -> id A | ( A ) | ε", "no rule has a sign"],
  ])("%j", sameAs());

  test("a template keeps its parameters", () =>
    expect(outcome(`go ::= list(up)${rest}\nlist(x) ::= x list(x)`)[1]).toContain("skipped 1 line"));

  test("a token that reaches nothing is not the start of a large grammar", () => {
    const chain = [..."abcdefgh"].map((name, at) => `${name}${name} ::= "x" ${"bcdefghi"[at].repeat(2)}`);
    const grammar = read(lines('sign ::= "+"', ...chain, 'ii ::= "y"', 'one ::= "z" bb'));
    expect(grammar.start).toBe("aa");
    expect(grammar.warnings[0].message).toContain("sign, reaches no other");
  });

  test("but it is in a text that the first release printed", () => {
    const chain = [..."abcdefgh"].map((name, at) => `${name}${name} -> x ${"bcdefghi"[at].repeat(2)}`);
    expect(read(lines("op -> y", ...chain, "ii -> y", "on -> z bb", "")).start).toBe("op");
  });

  test("a title before the first rule's return shows a new draft", () => {
    const last = "go ::= up | up go\nup ::= dn | dn up\ndn ::= 'x'";
    sameAs()(`go ::= up '+' up\nup ::= dn '*' dn\ndn ::= 'x'\n\n# recursive\n${last}`, last, "several versions");
  });
});

describe("operators", () => {
  const up = '\nup ::= "x"';
  test.each([
    [`go ::= up | go * up${up} "*" dn*\ndn ::= "y"`, `go ::= up | go "*" up${up} "*" dn*\ndn ::= "y"`, "a bare *"],
    ["go -> up ( , up x ) *\nup -> y", "go ::= up (',' up 'x')*\nup ::= 'y'"],
    ["<go> ::= <an up>? x =? <an up>? ,?\n<an up> ::= y", "<go> ::= <an up>? 'x' '='? <an up>? ','?\n<an up> ::= 'y'"],
    [`go ::= "[" up,* "]"${up}`, `go ::= "[" (up ("," up)*)? "]"${up}`, "list with commas"],
    [`go ::= up ("==" | "!=" go)*${up}`, `go ::= up (("==" | "!=") go)*${up}`, "as if it had brackets"],
    ['go = up, { "+" | "-", up } ;\nup = "x" ;', `go ::= up (("+" | "-") up)*${up}`, "as if it had brackets"],
    [
      `go ::= ["a"]? ["b" | "c"] [up]? [up]* [ up ] ?${up}`,
      `go ::= "a"? ("b" | "c") up? up* (up?)?${up}`,
      "as a group",
    ],
    ['go ::= "x" (.-("a" | "b"))', raw`go ::= "x" ([^\n] - ("a" | "b"))`],
    [raw`blank ::= "\s" | "x"`, raw`blank ::= /\s/ | "x"`, "regular expression"],
    ["go -> E\nE -> x | E1 op E2 | ( E' )\nop -> +", "go -> E\nE -> x | E op E | ( E )\nop -> +", "with an index"],
  ])("%j", sameAs());

  test("Menhir's calls are operators in a file that names its comma", () =>
    expect(rulesOf("go ::= LPAREN separated_list(COMMA, up) RPAREN\nup ::= ID loption(go) SEMI?")).not.toMatch(
      /list\b.*'\('|loption/,
    ));
});

describe("lines", () => {
  test.each([
    ["go ->\tone\n\ttwo\n\tsix\n\tten", "go -> one | two | six | ten"],
    ['go = "x" /\nup /\ndn /\n"y"\nup = #"a+"', 'go ::= "x" | up | dn | "y"\nup ::= /a+/', "dn has no rule"],
    ["%%\ngo: 'x' up ;\nup 'y' | 'z' ;", "go -> x up\nup -> y | z", "up follows the end of a rule"],
    [
      "// at noon\n// at one\n// go := at up\n// up := dn\n// dn := aa\n// aa := x",
      "go -> at up\nup -> dn\ndn -> aa\naa -> x",
      "skipped 2 lines",
    ],
  ])("%j", sameAs());

  test("a choice on a line of its own is one part of an alternative that a sign opens", () => {
    const text = lines(
      "go : IF go THEN",
      "     go",
      "   | (NL go END)",
      "   : DO go THEN",
      "     go | (NL go END)",
      "   : NUM",
    );
    expect(rulesOf(text)).toBe(rulesOf("go : IF go THEN (go | NL go END) | DO go THEN (go | NL go END) | NUM"));
  });
});

describe("in Markdown", () => {
  const plain = "go -> x up\nup -> y dn\ndn -> z";
  test.each([
    [`# Rules\n${plain.replace(/^/gm, "#### ")}\n`, plain],
    [fence("go\n    x up\nup\n    y dn\n    y\ndn\n    z"), plain.replace("y dn", "y dn | y")],
    [
      "---\nlayout: page\ntitle: Go\n---\n\ngo : __IF__ up\n\nup : __DO__ dn\n\ndn : __END__\n",
      "go -> 'IF' up\nup -> 'DO' dn\ndn -> 'END'",
    ],
    [
      lines(
        "go = aa | bb;",
        "aa = 'a', bb;",
        "bb = 'b', cc;",
        "cc = 'c', up;",
        "up -> 'u', dn;",
        "dn -> 'd' | go;",
        "",
      ),
      "go -> aa | bb\naa -> a bb\nbb -> b cc\ncc -> c up\nup -> u dn\ndn -> d | go",
    ],
  ])("%j", sameAs({ name: "a.md" }));
});

test.each([
  [raw`str ::= '"' ([^"] | '\"')* '"'`, raw`str ::= '"' ([^"] | '\\"')* '"'`],
  [raw`str = '\"', up, '\"' ; up = "x" ;`, `str ::= '"' up '"'\nup ::= "x"`],
  [raw`<go> ::= "x" \"<up>\"${"\n"}<up> ::= "y"`, `go ::= "x" '"' up '"'\nup ::= "y"`],
])("an escaped quote mark in %j", sameAs());

describe("what stands round the rules", () => {
  const plain = "go -> x up\nup -> y dn\ndn -> z aa\naa -> w";
  const colons = plain.replaceAll("->", ":");
  test.each([
    [`input:xyzw\n${colons}`, plain, "skipped 1 line"],
    [`source: https://example.org/go\n${colons}`, plain, "skipped 1 line"],
    [`"""\nNotes: a -> b\n"""\n${plain}`, plain],
    [`"""\n${plain}\n"""\n`, plain],
    [`${plain} bb\nbb -> v`.replace(/$/gm, " @"), `${plain} bb\nbb -> v`],
    ['go = "x" up .\n   | "y" .\nup = "z" .', "go -> x up | y\nup -> z"],
    ['go ::= "x" up ;\nup ::= "y" dn ;\ndn ::= "z" aa ;\n  [new] aa ::= "w" ;', plain, "labels before"],
  ])("%j", sameAs());

  test.each([
    [`/* Each line is\n * name : one | two\n */\n${colons}\n`, plain],
    ["go\n    - x up\n\nup\n    - y dn\n    - y\n\ndn\n    - z\n", "go -> x up\nup -> y dn | y\ndn -> z"],
  ])("in Markdown, %j", sameAs({ name: "a.md" }));

  test("a semicolon before a rule's name opens no comment", () =>
    expect(rulesOf('; rules\ngo -> "for" up; up; up then the rest\nup -> "x"')).toContain("up ';' up ';' up"));

  test("Python's notation is refused as PEG", () =>
    expect(() => read("args: ','.arg+ | names\nnames: ','.NAME_1 | ','.arg+\narg: NAME")).toThrow("PEG"));

  test("an ANTLR lexer in its parser's file is not missed", () => {
    const text = "lexer grammar L;\nA : 'a' ;\nparser grammar P;\noptions { tokenVocab=L; }\ngo : A ;\n";
    expect(outcome(text, { name: "P.g4" })[1]).not.toContain("beside");
  });
});

test.each([
  [raw`go ::= { "x" } [\t!-\]#x80]`, raw`go ::= { "x" } [\t!-\]\x80]`],
  [raw`go = "x" | [\pL_]`, raw`go = "x" | /[\p{L}_]/`],
  ['go ::= "x" r"a[^"]*"', 'go ::= "x" /a[^"]*/'],
  [
    'go ::= "if" ( expr ) expr | "(" go ")"\nexpr ::= "x"',
    'go ::= "if" "(" expr ")" expr | "(" go ")"\nexpr ::= "x"',
    "as terminals",
  ],
  ["go -> '(' go ')' | x ((+ | -) x) | a b c", "go ::= '(' go ')' | 'x' (('+' | '-') 'x') | 'a' 'b' 'c'"],
  [
    'go ::= "(" separated_list(up, COMMA) ")"\nup ::= "x"',
    'go ::= "(" (up (COMMA up)*)? ")"\nup ::= "x"',
    "as an operator",
  ],
])("%j", sameAs());

describe("what only looks like a habit", () => {
  const commands = ["get", "put", "ls", "cd", "bye"];
  test.each([
    [
      '<go> ::= <aa>\n  <bb>\n  <cc>\n  <dd>\n<aa> ::= "a"\n<bb> ::= "b"\n<cc> ::= "c"\n<dd> ::= "d"',
      "go -> aa bb cc dd;",
    ],
    ["value -> list | tuple | None\nlist -> [ value ] | None\ntuple -> ( value , value ) | None", "value -> 'None'"],
    ['go = list of parts, end of file ;\nlist of parts = "x", { "x" } ;', "<end of file>"],
    [
      lines(`go = ${commands.join(" | ")}`, ...commands.map((name) => `${name} = "${name}" [ FILE ]`)),
      "get_opt -> <FILE>",
    ],
    [
      lines("go -> aa | bb | cc | dd | ee", ...[..."abcde"].map((name) => `${name}${name} -> case ${name}1 => go`)),
      "'=>' go",
    ],
    [
      "aa -> aa + bb | bb\nbb -> bb * cc | cc\ncc -> ( aa ) | num\n\n# more\naa -> aa - bb\nbb -> bb / cc\ncc -> id",
      "cc -> 'num'",
    ],
    ['go = ( "/", "*" ), { "a" }, ( "*", "/" ) ;', "'/' '*'"],
    ['copy ::= ">" "+" "<" "-"', "'>' '+' '<' '-'"],
    ["Block -> H | para\nH -> H1 text | H2 text", "H -> 'H1' 'text'"],
    ['go ::= pick except pick | pick\npick ::= "pick" ID "from" ID', "pick <except> pick"],
    ['go ::= up ("*" | "|" go)*\nup ::= [a-z]', "-> '|' go"],
    [raw`space ::= "\s" | "\S"`, raw`space -> '\s'`],
    ["Name -> First | FirstName\nFirst -> x", "'FirstName'"],
    ["go -> x coalesce\ncoalesce -> ??", "'??'"],
  ])("%j", (text, part) => expect(rulesOf(text)).toContain(part));

  test("None is never the empty word in silence", () =>
    expect(outcome("go -> x go | up | None\nup -> y up | None")[1]).toContain("None is read as the empty word"));
});

test("the empty word on a line of its own shows that lines are alternatives", () =>
  expect(rulesOf("go := 'x' up\n      ε\nup := 'y'\n      'z' go")).toBe(rulesOf("go -> x up | ε\nup -> y | z go")));

test.each([
  ['go = [ "on | "off" ] up { "," up } "x" .\nup = "y" .', true],
  ['go = [ "on" | "off" up { "," up } "x" .\nup = "y" .', false],
])("the error for %j names a lost quote mark: %s", async (text, isNamed) => {
  const { err, exit } = await gramnorm("fmt", text);
  expect([exit, err.includes('odd number of "')]).toEqual([2, isNamed]);
});
