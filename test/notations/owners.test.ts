// Where a format has an owner, we read it as the owner does and print what the owner loads.
import { expect, test } from "vitest";
import { gramnorm, inFolder } from "../support/cli";

function run(args, file, text) {
  inFolder({ [file]: text });
  return gramnorm(`${args} ${file}`);
}

test.each([
  [
    "NLTK: quotes stay, and no prime or ε appears",
    "-p start",
    "g.cfg",
    "S -> 'a' S \"it's\" |\n",
    "S_prime -> S\nS       -> 'a' S \"it's\" |\n",
  ],
  ["NLTK: a backslash continues a line", "fmt", "g.cfg", "S -> 'a' | \\\n  'b' S\n", "S -> 'a' | 'b' S\n"],
  ["NLTK: as a target", "fmt --to nltk", "g.txt", "S -> a | ε\n", "S -> 'a' |\n"],
  ["llama.cpp: the last definition wins", "words", "g.gbnf", 'root ::= v\nv ::= "x"\nv ::= "y"\n', "y\n"],
  [
    "llama.cpp: an unknown escape stays as written",
    "fmt",
    "g.gbnf",
    'root ::= "\\\\S"  "\\S"\n',
    'root ::= "\\\\S" "\\S"\n',
  ],
  [
    "llama.cpp: a count inside a count gets a rule",
    "fmt --to gbnf",
    "g.abnf",
    'name = 1*64( 1*63"1" "." )',
    'root       ::= name-group{1,64}\nname-group ::= "1"{1,63} "."\n',
  ],
  [
    "Bison: a string is not a character",
    "fmt",
    "g.y",
    "%%\ns: \"+\" | '+' ;\n",
    "%start s\n\n%%\n\ns: \"+\" | '+' ;\n",
  ],
  ["Bison: #line and a long \\x", "words", "g.y", "#line 5 \"f.y\"\n%%\ns: '\\x041' ;\n", "A\n"],
  [
    "Bison: tokens are no keywords of C",
    "fmt --to yacc",
    "g.bnf",
    '<s> ::= <if> <int> "x"',
    "%token if_token int_token\n%start s\n\n%%\n\ns: if_token int_token 'x' ;\n",
  ],
  [
    "nearley: the call of a builtin macro stays",
    "fmt",
    "g.ne",
    '@builtin "postprocessors.ne"\nmain  ->  delimited["a", ","]\n',
    '@builtin "postprocessors.ne"\n\nmain -> delimited["a", ","]\n',
  ],
  [
    "JSON: strings stay strings",
    "fmt",
    "g.json",
    '{"<start>":["<d>+<d>"],"<d>":["0"]}',
    '{\n  "<start>": ["<d>+<d>"],\n  "<d>": ["0"]\n}\n',
  ],
  [
    "JSON: --to json gives lists",
    "fmt --to json",
    "g.json",
    '{"<start>":["<d>+"],"<d>":["0"]}',
    '{\n  "<start>": [["<d>", "+"]],\n  "<d>": [["0"]]\n}\n',
  ],
  [
    "W3C: a difference keeps its brackets",
    "fmt",
    "g.ebnf",
    "Note ::= ('-'  (Char - '-'))*\nChar ::= [a-z]\n",
    "Note ::= ('-' (Char - '-'))*\nChar ::= [a-z]\n",
  ],
  [
    "a rule named ε",
    "fmt --to arrow",
    "g.bnf",
    '<S> ::= "" | <ε>\n<ε> ::= "+" | "#"\n',
    "S   -> %empty | <ε>\n<ε> -> + | '#'\n",
  ],
  ["a literal like a name", "fmt", "g.bnf", '<tag> ::= "<tag>"  "x"', '<tag> ::= "<tag>" "x"\n'],
  [
    "an unused token stays declared",
    "fmt",
    "g.bnf",
    "%token NUM SPARE\n<s> ::= <NUM>\n",
    "%token NUM SPARE\n\n<s> ::= <NUM>\n",
  ],
  [
    "an unused token outlives a pass",
    "-p cnf",
    "g.y",
    "%token NUM SPARE\n%%\ns: NUM ;\n",
    "%token NUM SPARE\n%start s\n\n%%\n\ns: NUM ;\n",
  ],
])("%s", async (_, args, file, text, out) => {
  expect(await run(args, file, text)).toMatchObject({ exit: 0, out });
});

test("NLTK: no line of a long rule opens with a bar", async () => {
  const bodies = Array.from({ length: 40 }, (_, at) => `'word${at}'`);
  const lines = (await run("fmt", "g.cfg", `S -> ${bodies.join(" | ")}\n`)).out.trimEnd().split("\n");
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.flatMap((line) => line.replace(/^S -> /, "").split(" | "))).toEqual(bodies);
});

test.each([
  ["g.cfg", "S -> NP 'runs'\nNP -> Det 'dog'\n", "g.cfg:2:7: undefined-symbol"],
  ["g.gbnf", 'root ::= v\nv ::= "x"\nv ::= "y"\n', "g.gbnf:3:1: duplicate-rule"],
  ["g.abnf", 'entry = Key "=" key\nKey = 1*ALPHA\nkey = 1*DIGIT\n', "g.abnf:3:1: duplicate-rule"],
  ["g.abnf", 'a = "1"\na =/ "2"\na = "1"\n', undefined],
  ["g.y", "%%\ns: \"+\" | '+' ;\n", undefined],
])("lint of %s: %j", async (file, text, finding) => {
  expect((await run("lint", file, text)).out.match(/^g\S+ [\w-]+/gm)).toEqual(finding ? [finding] : null);
});

test.each([
  ["g.gbnf", 'root ::= "\\S"\n', "does not know an escape"],
  ["g.abnf", 'list = list "1" / "2"\n', "refuses left recursion"],
  ["g.bnf", "<cmd> ::= turn <way>\n<way> ::= left | right\n", "--separator"],
])("GBNF from %s comes with a warning: %j", async (file, text, warning) => {
  expect(await run("fmt --to gbnf", file, text)).toMatchObject({ exit: 0, err: expect.stringContaining(warning) });
});
