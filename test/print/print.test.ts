import fc from "fast-check";
import { expect, test } from "vitest";
import { print, read, runPasses } from "../../src";
import { check, listed } from "../support/grammars";

const AWKWARD = [
  ...`| || |= ' " '' \\ \\n # // -- ; . , /* */ (* *) :: ::= -> → = : < > <= <a a> ( ) [ ] { } * + ? ... … [0.5] (1) [a-z] {2}`.split(
    " ",
  ),
  ...`ε λ ∅ eps Epsilon lambda %empty %start S A B aSb (S) S' a' id x 0 9 x; #x41 “ ’ é e\u0301 日本 😀 constructor null error root`.split(
    " ",
  ),
  " ",
  "a b",
  "\n",
  "\u001b[2J",
  "\u202e",
];
const HEADS = ["S", "A", "S'", "eps", "empty", "a", "x", "two words", "a-b", "é", "__proto__", "9"];

const awkwardGrammars = fc.uniqueArray(fc.constantFrom(...HEADS), { minLength: 1, maxLength: 3 }).chain((heads) => {
  const literal = fc.array(fc.constantFrom(...AWKWARD), { minLength: 1, maxLength: 2 }).map((parts) => parts.join(""));
  const symbol = fc.oneof(
    { weight: 4, arbitrary: fc.oneof(fc.constantFrom(...AWKWARD), literal).filter((text) => !/^<.+>$/s.test(text)) },
    { weight: 1, arbitrary: fc.constantFrom(...heads, "B", "epsilon", "a token").map((name) => `<${name}>`) },
  );
  const rule = fc.array(fc.array(symbol, { maxLength: 4 }), { maxLength: 3 });
  return fc
    .tuple(...heads.map((head) => rule.map((bodies) => `"<${head}>": ${JSON.stringify(bodies)}`)))
    .map((rules) => `{${rules}}`);
});

test.each(["arrow", "colon", "bnf", "json"])(
  "awkward symbols read back from %s, and a second fmt changes nothing",
  (to) => {
    check(
      fc.property(awkwardGrammars, (text) => {
        const printed = print(read(text), { to });
        expect(listed(read(printed)), printed).toEqual(listed(read(text)));
        expect(print(read(printed))).toBe(printed);
        expect(printed).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
      }),
      300,
    );
  },
);

/** Productions with each name as the place where it first appears, and for `w3c` each literal as its characters. */
function upToNames(grammar, to) {
  const places = new Map();
  const place = (name) => places.get(name) ?? places.set(name, places.size).get(name);
  const spell = ({ kind, name }) => (kind !== "literal" ? place(kind + name) : to === "w3c" ? [...name] : name);
  const all = grammar.productions().map(({ head, body }) => [{ kind: "nonterminal", name: head }, ...body]);
  const isPlaceholder = ([head, ...body]) =>
    to === "yacc" && body.length === 1 && body[0].name === head.name && body[0].kind === head.kind;
  return [...new Set(all.filter((each) => !isPlaceholder(each)).map((each) => JSON.stringify(each.flatMap(spell))))];
}

test.each(["ebnf", "w3c", "abnf", "gbnf", "yacc", "nearley", "lark", "antlr"])(
  "awkward symbols read back from %s under legal names",
  (to) => {
    check(
      fc.property(awkwardGrammars, (text) => {
        const grammar = read(text);
        fc.pre(
          to !== "gbnf" || grammar.productions().every(({ body }) => body.every(({ kind }) => kind !== "external")),
        );
        const printed = print(grammar, { to });
        expect(upToNames(read(printed), to), printed).toEqual(upToNames(grammar, to));
        expect(print(read(printed))).toBe(printed);
        expect(printed).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
      }),
      150,
    );
  },
);

test.each([
  ["arrow", { "<go>": [["[0.5];"], []] }],
  ["bnf", { "<go>": [["'|"], ["<go>", '"|']] }],
])("%s reads back %j", (to, rules) => {
  const grammar = read(JSON.stringify(rules));
  expect(listed(read(print(grammar, { to })))).toEqual(listed(grammar));
});

test("signs line up within a paragraph, and long rules wrap", () => {
  const long = Array.from({ length: 4 }, (_, at) => `a_rather_long_keyword_${at} tail`);
  expect(print(read(`go -> x tail\ntail -> ${long.join("|")}\n\nz->y`))).toBe(
    `go   -> x tail\ntail -> ${long.join("\n      | ")}\n\nz -> y\n`,
  );
});

test("fmt keeps operators where the target has them, and lowers them elsewhere", () => {
  const text = '<list> ::= [ "x" { "," "x" } ] ("a" | "b")+\n';
  expect(print(read(text))).toBe(text);
  expect(print(read('<a> ::= "x"? "y"*'), { to: "colon" })).toBe(
    "a::      a_opt a_list\na_opt::  x | eps\na_list:: y a_list | eps\n",
  );
});

const COMMENTED = `# About the file

# About go
go -> up opt # going up
    # going down
    | down

# A heading

# About lost
lost -> x
opt  -> y | ε # may be empty

# The end
`;

test("fmt leaves comments where they are", () => {
  expect(print(read(COMMENTED))).toBe(COMMENTED);
});

test("comments follow their rules through passes, and a heading outlives its rule", () => {
  expect(print(runPasses(read(COMMENTED)))).toBe(`# About the file

# About go
go -> up opt # going up
    | up
    # going down
    | down

# A heading

# may be empty
opt -> y

# The end
`);
});

test("JSON output keeps the start first and keys apart from terminals", () => {
  expect(Object.keys(JSON.parse(print(read("go -> start '<to>' to\nstart -> x\nto -> y"), { to: "json" })))).toEqual([
    "<go>",
    "<start_2>",
    "<to_2>",
  ]);
});
