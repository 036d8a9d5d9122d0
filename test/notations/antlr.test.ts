import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { print, read } from "../../src";
import { lower } from "../../src/document/lower";
import { read as readDocument } from "../../src/read/read";
import { gramnorm, inFolder } from "../support/cli";
import { check } from "../support/grammars";

const raw = String.raw;
const productions = (text, options = {}) =>
  read(text, options)
    .productions()
    .map(({ head, body }) => [head, "->", ...body.map(({ kind, name }) => (kind === "literal" ? `'${name}'` : name))])
    .map((words) => words.join(" "))
    .join("; ");

test.each([
  [
    "what is not grammar",
    `options { a = b; } @parser::members { "}" /* } */ } s [int[] n] returns [int v] @init { } :
       <assoc=right> x=A y+=t[1] { f(); } # One | {p()}? 'b' # Two ; catch [E e] { } finally { } t : ;`,
    "s -> A t; s -> 'b'; t ->",
  ],
  ["a sign in a group", "s : A (: t[1]) (options { greedy = true; } : B) ; t[int n] : ;", "s -> A t B; t ->"],
  ["a token and its literal", "s : P '+' M ; P : '+' ; M : '-' ;", "s -> '+' '+' M"],
  ["other tokens", "s : ~(A | 'b') ; A : 'a' ; B : 'b' ; C : F ; fragment F : 'f' ; W : ' ' -> skip ;", "s -> C"],
  ["any token", "tokens { T } s : . ; A : 'a' -> type(T) ; B : 'b' -> more ; C : 'c' ;", "s -> T; s -> C"],
  ["escapes", raw`s : '\'\u0041\u{1F600}\\' ;`, "s -> ''A😀\\'"],
  ["the one unused rule with EOF", "a : 'x' ; b : 'y' EOF ;", "b -> 'y'; a -> 'x'"],
  ["a predicate that never holds", "s : {false}? | 'x' ;", "s -> 'x'"],
])("reads %s", (_, text, expected) => expect(productions(`grammar G; ${text}`)).toBe(expected));

test.each([
  ["s : 'a' t : 'b' ;", "2:1: error: the rule s is never ended"],
  ["s : [a-z] ;", "2:5: error: [a-z] means nothing here"],
  ["s : A -> ^(A) ;", "2:10: error: ^ means nothing here"],
  ["s : ~t ;", "2:6: error: ~ takes a token"],
  ["s : { ;", "2:5: error: this { is never closed"],
  ["s : A ;\ns : B ;", "3:1: error: s is defined already"],
  ["s : A ;\nA : ('a' ;", "3:5: error: this ( is never closed"],
])("refuses %j", async (text, message) => {
  const { err, exit } = await gramnorm("fmt", `grammar G;\n${text}`);
  expect([exit, err]).toEqual([2, expect.stringContaining(message)]);
});

const FILE = `// Top.
grammar G;
options { language = Java; }

// First.
s : 'a' ~('a' | B)* .? EOF | 'a' B EOF ;
t : B C EOF ;

// Tokens.
B : 'b'   ; // as it was
C : [c-d]+ -> channel(0) ;
`;

test("fmt keeps the header, the token rules, EOF and sets", async () => {
  expect(await gramnorm("fmt", FILE)).toEqual({ out: FILE, err: "", exit: 0 });
  expect(await gramnorm("lint", FILE)).toMatchObject({ out: expect.not.stringContaining("unreachable") });
});

test("after a pass, the start and the entry points end in EOF", async () => {
  const { out } = await gramnorm("-p left-factor", FILE);
  expect(out).toMatch(/^s +: 'a' s_\w+ EOF ;[\s\S]*^t +: B C EOF ;\n\n\/\/ Tokens.\nB : 'b' {3};/m);
  const recursive = await gramnorm("-p left-factor", "grammar G;\ns : 'a' s EOF | 'b' EOF ;");
  expect(recursive.out).toMatch(/^s_eof +: s EOF ;/m);
});

test("an edit leaves other rules alone, and does not drop an action or an inner EOF", async () => {
  const text = "grammar G;\ns : t {go();} EOF ;\nA : 'a' ;\nt : A 'x' | A 'y' ;\n";
  const inner = "grammar G;\ns : t t ;\nt : 'a' EOF | 'a' ';' ;\n";
  inFolder({ "G.g4": text, "H.g4": text.replace("'x'", "'x' {}"), "I.g4": inner });
  expect((await gramnorm("-p left-factor -w G.g4")).exit).toBe(0);
  expect(readFileSync("G.g4", "utf8")).toMatch(
    /^grammar G;\ns : t \{go\(\);\} EOF ;\nA : 'a' ;\nt : A (\w+) ;\n\1 : 'x' \| 'y' ;\n$/,
  );
  expect((await gramnorm("-p left-factor -w H.g4")).err).toContain("would lose the actions of t");
  expect((await gramnorm("-p left-factor -w I.g4")).err).toContain("would lose the EOF of t");
});

test("an edit in place gives the grammar that is printed", () => {
  inFolder();
  const body = fc.array(fc.constantFrom("'a'", "A", "B", "t", "'c'?", "(B | t)*", "~A"), { maxLength: 3 });
  const rule = fc
    .array(body, { minLength: 1, maxLength: 3 })
    .map((all) => all.map((each) => each.join(" ")).join(" | "));
  return check(
    fc.asyncProperty(rule, rule, async (s, t) => {
      const tail = "A : 'x' | 'y' ;\nB : [b]  ;\n";
      const text = `grammar G;\ns : (${s}) EOF ;\nt : ${t} | 'a' 'c' ;\n${tail}`;
      writeFileSync("G.g4", text);
      expect((await gramnorm("-p left-factor -w G.g4")).exit, text).toBe(0);
      const words = async (file, input) =>
        (await gramnorm(`words --max-length 3 ${file}`, input)).out.split("\n").sort();
      expect(await words("G.g4", "")).toEqual(await words("-", text));
      expect(readFileSync("G.g4", "utf8")).toMatch(/^grammar G;\ns +:[^;]*EOF[\s\S]*B : \[b\] {2};\n$/);
    }),
    40,
  );
});

test("imports and tokenVocab come from the file's folder, circles and all", async () => {
  inFolder({
    "P.g4": "parser grammar P; options { tokenVocab = L; } import Q; s : t '+' ; u : ~N ;",
    "Q.g4": "parser grammar Q; import P; t : PLUS u ; u : N ;",
    "L.g4": "lexer grammar L; PLUS : '+' ; N : [0-9] ; M : 'm' ;",
    "Bad.g4": "grammar Bad; import R; s : r ;",
    "R.g4": "parser grammar R;\nr : ( ;",
  });
  expect((await gramnorm("words P.g4")).out).toMatch(/^\+ \+ \+\n\+ <?M>? \+\n$/);
  expect((await gramnorm("fmt P.g4")).out).not.toMatch(/^t /m);
  expect((await gramnorm("fmt Bad.g4")).err).toContain("R.g4:2:5: error");
  expect((await gramnorm("fmt", "grammar G; import No; s : X ;")).err).toContain("No.g4 is not beside this file");
});

test("a lexer grammar is any run of its tokens, and prints as it is", async () => {
  const text = "lexer grammar L;\nA : 'a' ;\nW : ' ' -> skip ;\n";
  expect((await gramnorm("words --max-length 1", text)).out).toMatch(/^.*\n<?A>?\n$/);
  expect((await gramnorm("fmt", text)).out).toBe(text);
});

const texts = [""];
for (const text of texts) if (text.length < 5) texts.push(...[..."abA"].map((char) => text + char));

test.each([
  ["T : 'a' .*? 'ab' ;", /^a(?:(?!ab).)*ab$/],
  ["T : .*? 'aa' ;", /^(?:(?!aa).)*aa$/],
  ["T : 'a' .+? E ; fragment E : 'b' | 'A' ;", /^a.a*[bA]$/],
  ["T : 'a' ('ba' | .)*? 'a' ;", /^a(?:ba|[^a])*a$/],
  [raw`T : ~('a' | [b-c]) 'a'..'b' [\p{Lu}]? ;`, /^A[ab]A?$/],
  ["options { caseInsensitive = true; } T : 'ab' [a] ;", /^aba$/i],
  ["T : 'a' ; U : 'b' -> type(T) ; V : T T -> type(T) ;", /^(?:a|b|aa)$/],
  ["O : 'a' -> more, pushMode(M) ; mode M; T : 'A' -> popMode ; I : 'b' -> more ;", /^ab*A$/],
])("the token rules %s", async (rules, pattern) => {
  const { document } = readDocument(`lexer grammar L; ${rules}`, "L.g4");
  const all = document.lexer().rules;
  const start = all.find(({ name }) => name === "T");
  const spelled = { ...document, lexer: undefined, rules: [start, ...all.filter((rule) => rule !== start)] };
  const found = lower(spelled).grammar;
  expect(texts.filter((text) => accepts(found, text))).toEqual(texts.filter((text) => pattern.test(text)));
});

/** By expanding the leftmost nonterminal, each form once. */
function accepts({ start, rules }, text) {
  const forms = new Map([["", [0, [start]]]]);
  const add = (at, form) => form.length < 12 && forms.set(String([at, ...form.map(({ id }) => id)]), [at, form]);
  for (const [at, [first, ...rest]] of forms.values()) {
    const point = text.codePointAt(at);
    if (!first && at === text.length) return true;
    for (const { body } of rules.get(first) ?? []) add(at, [...body, ...rest]);
    if (first?.kind === "literal" && text.startsWith(first.name, at)) add(at + first.name.length, rest);
    if (first?.set?.some(([low, high]) => low <= point && point <= high)) add(at + 1, rest);
  }
  return false;
}

test("--to antlr gives legal names, disjoint tokens and the output file's name", async () => {
  inFolder();
  await gramnorm("fmt --to antlr -o Out.g4", '<Grammar> ::= [a-d] [c-f] "a" <eof token> <EOF> <no>\n<no> ::= ∅');
  const text = readFileSync("Out.g4", "utf8");
  expect(text).toMatch(/^grammar Out;\n\ntokens \{ Eof_token, EOF_TOKEN \}\n/);
  expect(text).toContain("grammar_rule : ('a' | 'b' | T_cd) (T_cd | T_ef) 'a' Eof_token EOF_TOKEN no ;");
  expect(text).toMatch(/: \{false\}\? ;\n\nT_cd : \[cd\] ;\nT_ef : \[ef\] ;\n$/);
  expect(print(read('root ::= "if" | [a-z]'), { to: "antlr" })).toContain("'i' 'f'");
});

test.each([
  ["S -> S a | b", false],
  ["S -> A a | b\nA -> S c", true],
  ['root ::= ("a"?)* "b"', true],
])("tells whether ANTLR will refuse %j", async (text, isRefused) => {
  expect((await gramnorm("fmt --to antlr", text)).err.includes("ANTLR will refuse")).toBe(isRefused);
});
