import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { GramnormError, print, read } from "../../src";
import { gramnorm, inFolder, ROOT } from "../support/cli";
import { check, listed } from "../support/grammars";

const SNIPPETS = [
  ..."\"'`\\|;,.:=<>()[]{}*+?-/#%@!$^ \t\n\rε∅…é😀\x1b\u202e",
  ...[
    "::=",
    "->",
    "::",
    "/*",
    "*/",
    "(*",
    "*)",
    "//",
    "--",
    "%%",
    "{%",
    "%}",
    "%x",
    "#x",
    "...",
    "{2,1}",
    "3*",
    "\\u",
    '""',
    "null",
    "root",
    "S",
  ],
];

/** Each edit takes out some characters at a place, and puts in a snippet or a piece of the same text. */
function mutations(text) {
  const place = fc.nat(text.length);
  const piece = fc.tuple(place, fc.nat(30)).map(([from, length]) => text.slice(from, from + length));
  const edit = fc.tuple(
    place,
    fc.constantFrom(0, 0, 1, 1, 3, 25),
    fc.oneof(fc.constantFrom(...SNIPPETS), fc.constant(""), piece),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text));
}

/** The productions up to the names of nonterminals and external symbols, which a printer may have to change. */
function shape(grammar) {
  const places = new Map();
  const place = (name) => places.get(name) ?? places.set(name, places.size).get(name);
  const spell = ({ kind, name }) =>
    kind === "nonterminal" || kind === "external" ? kind[0] + place(kind + name) : [...name];
  return grammar
    .productions()
    .map(({ head, body }) => [{ kind: "nonterminal", name: head }, ...body].flatMap(spell).join(" "));
}

const externals = (grammar) => [
  ...new Set(
    grammar.productions().flatMap(({ body }) => body.flatMap(({ kind, name }) => (kind === "external" ? name : []))),
  ),
];

/** A grammar as GBNF, with a private character for each external symbol, in the order of their first uses. */
function anonymous(grammar) {
  const [productions, outside] = [grammar.productions(), externals(grammar)];
  const inner = productions.flatMap(({ head, body }) => [
    head,
    ...body.flatMap(({ kind, name }) => (kind === "nonterminal" ? name : [])),
  ]);
  const names = [...new Set([grammar.start, ...inner])];
  const character = (point) => `"\\U${point.toString(16).padStart(8, "0")}"`;
  const rule = (name) => (name === grammar.start ? "root" : `r${names.indexOf(name)}`);
  const spellers = {
    nonterminal: rule,
    class: (name) => name,
    external: (name) => character(0xf0000 + outside.indexOf(name)),
    literal: (name) => [...name].map((char) => character(char.codePointAt(0))).join(" "),
  };
  const spell = ({ body }) => body.map(({ kind, name }) => spellers[kind](name)).join(" ") || '""';
  const bodies = (name) =>
    productions
      .filter(({ head }) => head === name)
      .map(spell)
      .join(" | ") || rule(name);
  return `# gramnorm-notation gbnf\n${names.map((name) => `${rule(name)} ::= ${bodies(name)}\n`).join("")}`;
}

function attempt(text) {
  try {
    const grammar = read(text);
    return { grammar, printed: print(grammar) };
  } catch (error) {
    expect(error).toBeInstanceOf(GramnormError);
    for (const { line, column } of error.problems) expect([line > 0, column > 0], error.message).toEqual([true, true]);
    return {};
  }
}

const SEEDS = ["grammars", "test/notations/tools", "test/read/seeds"].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).map((name) => join(folder, name)),
);

test.each(SEEDS)("a mutation of %s round-trips, or is a located error", (name) => {
  inFolder();
  return check(
    fc.asyncProperty(mutations(readFileSync(join(ROOT, name), "utf8")), async (text) => {
      const { grammar, printed } = attempt(text);
      if (!grammar) return;
      if (String(shape(read(printed))) !== String(shape(grammar))) {
        // A printer may have to spell a symbol as several, which keeps the words but not the productions.
        const again = read(printed);
        const isRenamed = String(externals(again)) !== String(externals(grammar));
        const [before, after] = isRenamed ? [grammar, again].map(anonymous) : [text, printed];
        writeFileSync("printed", after);
        const { out } = await gramnorm("equiv - printed --max-work 1000000", before);
        expect(out, printed).toMatch(/^(?:proved equal|no difference)/);
      }
      expect(print(read(printed))).toBe(printed);
      expect(printed).not.toMatch(/[^\P{Cc}\n\t]|\u202e/u);
    }),
    100,
  );
});

test("a control character that stands for the empty word is printed as ε", () => {
  expect(print(read("sum -> n sum | \x1b\n"))).toBe("sum -> n sum | ε\n");
});

test.each([
  ["Jison's lexer", "%lex\n%%\n\x1b return 'NUM'\n/lex\n%%\nsum : NUM ;\n", "\\x1B return"],
  ["a call of a nearley macro that is not defined", 'row -> cells["\u202e"] {% id %}\n', "\\u202E"],
])("a character that cannot be seen is escaped in %s", (_, text, escaped) => {
  expect(print(read(text))).toContain(escaped);
});

test("a terminal that only opens like a weight is kept whole", () => {
  expect(listed(read("S -> a [0.5]# | b\n"))).toEqual(["S -> 'a' '[0.5]#'", "S -> 'b'"]);
});

test("Gramatron's start may have spaces round it", () => {
  expect(read(`{"ITEM": ["'x'"], "LIST": ["LIST ITEM", "ITEM"], "Start": ["LIST "]}`).start).toBe("LIST");
});

test("a second start with no rule is an error at the directive", () => {
  const text = "%token A\n%start <t> main other\n%%\nmain: A { () }\n";
  expect(() => read(text, { name: "g.mly" })).toThrow(/^g.mly:2:\d+: %start names other, which has no rule/);
});

test("a number in brackets is a weight only among real ones", () => {
  expect(listed(read("top -> (1) | low\nlow -> [0.5]x\n"))).toContain("top -> '(1)'");
});

test("a tidy file keeps the marks of the comment that names its notation", () => {
  const text = '/* gramnorm-notation bnf */\n<top> ::= "x" <top> | "y"\n';
  expect(print(read(text))).toBe(text);
});

test("what follows the rules does not make a file Jison's", () => {
  expect(print(read("%token A\n%%\nlist : A list | ;\n%%\n%ebnf\n"))).toContain("%empty");
});

test("Jison's output is refused where a terminal would need an escape", () => {
  expect(() => print(read("%ebnf\n%%\nsum : '\u202e(' ;\n"))).toThrow(/:3:7: Jison has no escapes/);
});

test("a body may open with = after a name in brackets and ::", () => {
  expect(listed(read("<two words>:: =x\n"))).toEqual(["two words -> '=x'"]);
  expect(listed(read("<two words>:: = x\n"))).toEqual(["two words -> '=' 'x'"]);
});
