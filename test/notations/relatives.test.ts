import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gramnorm, inFolder } from "../support/cli";

const MENHIR = `%{ open Ast (* %} *) %}
%token <int> N
%token C "," L R
%start <[> \`A ] list> main
%%
main: | L; xs = separated_list(",", item); R { f '}' {|}|} x' (* } *) }
%inline spare: N N { () }
%public twice(X): X X { () }
let item := | ~ = N; <Num> | (a, b) = twice(L); R?; { "}" } | pair(R | C { 1 }, N+)
`;
const OCAMLYACC = "%token <int> N\n%start e\n%type <int> e\n%%\ne:\n  | N { $1 }\n  | e N { $1 (* } *) }\n";
const LEX = "%lex\n%%\n\\s+ /* skip */\n\"{\" return 'N'\n/lex";
const JISON = `${LEX}\n%ebnf\n%%\ne : 'N' (',' N)* { $$ = /[}']/.test(\`}\${{ a: \`{\` }.a}\`) }\n | '\\' -> [$1]\n | N %{ } %} ;\nspare : N ;\n`;
const GO = "%{\npackage calc\n%}\n%token N\n%%\ne: { s := `\n}` } | e 'é' N { r := '}' } ;\nspare: N ;\n";

test.each([
  [
    "g.mly",
    MENHIR,
    "main -> <L> s <R>\ns -> ε | t\nt -> i | i <C> t\ni -> <N> | <L> <L> | <L> <L> <R> | <R> n | <C> n\nn -> <N> | n <N>",
    "%type <unit> main",
  ],
  ["g.mly", OCAMLYACC, "e -> <N> | e <N>", "e: N { () } | e N { () } ;"],
  ["g.jison", JISON, "e -> l | '\\\\'\nl -> <N> | l ',' <N>", LEX],
  ["g.y", GO, "e -> ε | e 'é' <N>", "package calc"],
])("%s is read, by name and by content, and printed in its dialect (%#)", async (name, text, rules, kept) => {
  inFolder({ [name]: text, "h.txt": rules });
  const words = async (args, input = "") =>
    (await gramnorm(`words --max-length 5 ${args}`, input)).out.split("\n").sort();
  const expected = await words("h.txt");
  const { out } = await gramnorm(`fmt ${name}`);
  expect(expected.length).toBeGreaterThan(3);
  expect(await words(name)).toEqual(expected);
  expect(await words("-", text)).toEqual(expected);
  expect(await words("-", out)).toEqual(expected);
  expect(out).toContain(kept);
  expect(out).not.toContain("%empty");
});

test.each([
  ["g.mly", MENHIR],
  ["g.jison", JISON],
  ["g.y", GO],
])("%s is edited in place", async (name, text) => {
  inFolder({ [name]: text });
  expect((await gramnorm(`-p useless --write ${name}`)).exit).toBe(0);
  expect(readFileSync(name, "utf8")).toBe(text.replace(/.*spare.*\n/, ""));
});

test.each([
  ["g.mly", "%token A\n%%\ns: f(A) {}\nf(X): f(list(X)) {}", "limit of 10,000 rules"],
  ["g.mly", "%token A\n%%\ns: list(A, A) {}", "3:4: error: list takes 1 argument, and has 2 here"],
  ["g.mly", "%token A\n%%\ns: other(A) {}", "3:4: error: the parameterized rule other is not in this file"],
  ["g.mly", '%token A\n%%\ns: "+" {}', '3:4: error: "+" is not the alias of any token'],
  ["g.jison", "%lex\n%%\ns: A ;", "1:1: error: this %lex is never closed"],
  ["g.gbnf", 'root ::= TagDispatch(("a", b), loop=true)\nb ::= "b"', "1:10: error: xgrammar's macro TagDispatch"],
  ["g.gbnf", 'root ::= "a" (= "b"', "1:14: error: this (= is never closed"],
  ["grammar.js", "module.exports = grammar({\n  name: 'x',\n  rules: { a: $ => 'a' }\n});", "in tree-sitter notation"],
  ["grammar.json", '{"name": "x", "rules": {"a": {"type": "STRING", "value": "a"}}}', "in tree-sitter notation"],
])("%s is refused: %s", async (name, text, message) => {
  inFolder({ [name]: text });
  const { err, exit } = await gramnorm(`fmt ${name}`);
  expect(err).toContain(message);
  expect(exit).toBe(2);
});

test("a level of precedence is not declared as a token for Menhir", async () => {
  const { out } = await gramnorm("fmt", "%token A\n%left low\n%start <unit> s\n%%\ns: A %prec low { () }\n");
  expect(out).toContain("%token A\n");
});

test("a new start has a name that Menhir takes", async () => {
  const { out } = await gramnorm("-p start", "%token A\n%start <unit> s\n%%\ns: A s { () } | { () }\n");
  expect(out).toContain("%start s_prime\n");
});

test("a rule that an unused parameterized rule needs is not deleted", async () => {
  const text = "%token A\n%start <unit> s\n%%\ns: A { () }\nf(X): X spare { () }\nspare: A { () }\n";
  inFolder({ "g.mly": text });
  expect((await gramnorm("-p useless --write g.mly")).exit).toBe(2);
  expect(readFileSync("g.mly", "utf8")).toBe(text);
});

test("xgrammar's names are kept, and its hints add no symbol", async () => {
  const { out, err } = await gramnorm("fmt", 'root ::= a.b_c ":"\na.b_c ::= "k" (= ":")\n');
  expect(out).toBe('root  ::= a.b_c ":"\na.b_c ::= "k"\n');
  expect(err).toContain("without the lookahead hints");
});

test("a dot between two rules is still any character", async () => {
  expect((await gramnorm("fmt", 'root ::= a.a\na ::= "k"\n')).out).toContain("a . a");
});

test("a colon in a word does not make a grammar with bars a PEG", async () => {
  const { err, exit } = await gramnorm("fmt", 'stmt = keyword:return expr? | expr\nexpr = "x"\n');
  expect(err).not.toContain("PEG");
  expect(exit).toBe(0);
});
