import { describe, expect, test } from "vitest";
import { read } from "../../src";
import { listed } from "../support/grammars";

const outcome = (text, options) => {
  const grammar = read(text, options);
  return {
    rules: listed(grammar).join("; "),
    warnings: grammar.warnings.map(({ message, help }) => `${message} ${help}`).join("\n"),
  };
};

describe("reads with no warning", () => {
  test.each([
    ["a body over lines", "go:: left\n  right |\n  up\n  | down", "go -> 'left' 'right'; go -> 'up'; go -> 'down'"],
    ["a last bar", "go:: up |\nto:: x go", "go -> 'up'; go ->; to -> 'x' go", { start: "go" }],
    ["rules on one line", "S -> aT T -> b", "S -> 'a' T; T -> 'b'"],
    ["rules separated by commas", "S->aT, T->b", "S -> 'a' T; T -> 'b'"],
    ["a head defined twice", "go -> up\ngo --> down\ngo => up", "go -> 'up'; go -> 'down'"],
    ["an arrow for a bar", "go -> up\n   -> down", "go -> 'up'; go -> 'down'"],
    ["a sign on the next line", "<go>\n  ::= up", "go -> 'up'"],
    ["another file's sign", "set:: x := y -> z", "set -> 'x' ':=' 'y' '->' 'z'"],
    ["empty words", "go -> ϵ\ngo -> %empty x\ngo -> EPS\ngo -> 'eps' \"\"", "go ->; go -> 'x'; go -> 'eps'"],
    ["a rule called eps", "go:: eps\neps:: x", "go -> eps; eps -> 'x'"],
    ["no productions", "go:: x no\nno:: ∅", "go -> 'x' no"],
    [
      "heads glued to punctuation",
      "sum -> (sum)|sum+sum|x[0]",
      "sum -> '(' sum ')'; sum -> sum '+' sum; sum -> 'x[0]'",
    ],
    ["a hyphenated keyword", "if -> x if end-if", "if -> 'x' if 'end-if'"],
    ["compact digits", "S -> 0S1 | S1'\nS1' -> 2", "S -> '0' S '1'; S -> S1'; S1' -> '2'"],
    ["a token in a compact file", "E -> E+id | eps", "E -> E '+' 'id'; E ->", { tokens: ["id"] }],
    ["angle brackets as terminals", "T -> x<T> | y", "T -> 'x' '<' T '>'; T -> 'y'"],
    ["a keyword named like its rule", "<if> ::= if <if> | x", "if -> 'if' if; if -> 'x'"],
    ["bare bars", "<op> ::= <b>\n | |=\n | ||\n<b> ::= |", "op -> b; op -> '|='; op -> '||'; b -> '|'"],
    ["bars glued to operators", "<op> ::= <|=|>", "op -> '<'; op -> '='; op -> '>'"],
    ["a bare quote", "<q> ::= ' | \"", "q -> '''; q -> '\"'"],
    ["a raw backslash", '<s> ::= "\\" | "n"', "s -> '\\'; s -> 'n'"],
    ["escapes", '<s> ::= "\\"" "\\x41"', "s -> '\"' 'A'"],
    ["braces with a suffix", "<b> ::= ( {<b>}? )", "b -> '(' b_opt ')'; b_opt -> b; b_opt ->"],
    ["a class and a range", '<d> ::= [a-c] | "0" ... "9" | "_"', "d -> [a-c]; d -> [0-9]; d -> '_'"],
    ["a count", '<d> ::= "x"{1,2}', "d -> 'x' d_opt; d_opt -> 'x'; d_opt ->"],
    ["a bare name among strings", 's ::= "a" [t]\nt ::= "b"', "s -> 'a' s_opt; s_opt -> t; s_opt ->; t -> 'b'"],
    [
      "comments of every kind",
      '/* a\n b */\n; c\n<s> ::= "a" ; why not\n-- d\n | "b" // so be it',
      "s -> 'a'; s -> 'b'",
    ],
    [
      "comment marks as terminals",
      "<e> ::= <e> // <e> | -- <e> | # | x ; y",
      "e -> e '//' e; e -> '--' e; e -> '#'; e -> 'x' ';' 'y'",
    ],
    ["declared tokens", '%token id\n%start s\n<t> ::= "t"\n<s> ::= <id> <t>', "s -> <id> t; t -> 't'"],
    ["names in either normal form", "<caf\u00e9> ::= x <cafe\u0301>", "café -> 'x' café"],
    ["typographic primes", "E → a E’\nE’ → ‘b c’", "E -> 'a' E'; E' -> 'b c'"],
    ["a named notation", "# gramnorm-notation arrow\nS -> aS | b", "S -> 'aS'; S -> 'b'"],
    [
      "JSON",
      '{"<a>": [["<b>", "x"], []], "<start>": ["<a>!<b c>"], "<b>": []}',
      "start -> a '!<b c>'; a -> b 'x'; a ->",
    ],
    ["undefined names as empty", "<s> ::= a | <t>", "s -> 'a'; s -> t", { undefined: "empty" }],
    ["undefined capitals as tokens", "S -> a B", "S -> 'a' 'B'", { undefined: "token" }],
  ])("%s", (_, text, rules, options) => {
    expect(outcome(text, options)).toEqual({ rules, warnings: "" });
  });
});

describe("names the doubt", () => {
  test.each([
    ["E -> E+id | x", "E -> E '+' 'i' 'd'; E -> 'x'", "--tokens id"],
    ["S -> aS | e", "S -> 'a' S; S -> 'e'", "--epsilon 'e'"],
    ["S -> aSB", "S -> 'a' S B", "derives nothing"],
    ["S -> aB", "S -> 'aB'", "--from compact"],
    ["R1:: R2 | x\nR2:: R21", "R1 -> R2; R1 -> 'x'; R2 -> R21", "derives nothing"],
    ["<s> ::= <t>", "s -> <t>", "external symbol"],
    ["go -> λ x", "go -> 'λ' 'x'", "whole alternative"],
    ["<s> ::= [ <s> ] x", "s -> '[' s ']' 'x'", "--operators '[]'"],
    ["go -> x # note", "go -> 'x'", "--comments '#'"],
    ["# Title\ngo -> x # y", "go -> 'x' '#' 'y'", "--comments '#'"],
    ["<a> ::= x <b> ;\n<b> ::= y ;", "a -> 'x' b; b -> 'y'", "--tokens ';'"],
    ['<s> ::= " <s> " | x', "s -> '\"' s '\"'; s -> 'x'", "--tokens"],
    ["<op> ::= + | | | -", "op -> '+'; op -> '|'; op -> '-'", "--operators '|'"],
    ["go -> x\n\nThat is all.\n", "go -> 'x'", "skipped 1 line"],
    ['* a title, with many bare words\n<s> ::= "x"?', "s -> s_opt; s_opt -> 'x'; s_opt ->", "skipped 1 line"],
    ["go -> x\ny go", "go -> 'x' 'y' go", "part of the rule above"],
    ["go -> x\nto = y", "go -> 'x'", "skipped 1 line"],
    ["T -> ( T ) -> T\nT -> x", "T -> '(' T ')' '->' T; T -> 'x'", "this -> is read as a terminal"],
    ["go -> x [0.5] | y [0.5]", "go -> 'x'; go -> 'y'", "probabilities"],
    ["1. go -> x", "go -> 'x'", "rule numbers"],
    ["d -> 0\nn -> d | n d", "n -> d; n -> n d; d -> '0'", "--start n"],
    ["S' -> S\nS -> x", "S -> 'x'; S' -> S", `--start "S'"`, { start: "S" }],
  ])("%j", (text, rules, warning, options) => {
    expect(outcome(text, options)).toEqual({ rules, warnings: expect.stringContaining(warning) });
  });
});

describe("refuses, with every place", () => {
  test.each([
    ["a:: 'x\nb:: y\nc:: \"z", ["1:5 this quote", "3:5 this quote"]],
    ['<a> ::= ( "x"\n<b> ::= "y" ]', ["1:9 this ( is never", "2:13 this ] closes"]],
    ["S -> aSB\naB -> ab", ["2:1 this rule has several"]],
    ["go -> x\nx y -> z", ["2:1 this rule has several"]],
    ["go -> x\n/* open", ["2:1 this comment"]],
    ["%start og\ngo -> x", ["1:8 %start names og"]],
    ['{"<a>": [[1]], "<b>": 2}', ["1:11 a symbol", "1:23 a rule"]],
    ['{"<a>": [["x"]', ["1:15 this is not valid JSON"]],
    [Buffer.concat([Buffer.from("go → ε\nto → "), Buffer.of(0xe9)]), ["2:6 this is not valid utf-8"]],
    ["", ["1:1 there are no rules"]],
    ["<s> ::= <t>", ["1:9 t has no rule"], { undefined: "error" }],
  ])("%j", (text, expected, options) => {
    let problems = [];
    try {
      read(text, options);
    } catch (error) {
      problems = error.problems;
    }
    expect(problems.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual(
      expected.map((start) => expect.stringContaining(start)),
    );
    expect(problems.every(({ help }) => help)).toBe(true);
  });
});

test("the way a file is stored makes no difference", () => {
  const text = '# mots\n<mot> ::= "été" <mot>\n  | ""\n';
  const utf16 = (each) => Buffer.from(each, "utf16le");
  for (const stored of [
    Buffer.from(`\ufeff${text}`),
    utf16(`\ufeff${text}`),
    utf16(text),
    utf16(`\ufeff${text}`).swap16(),
    Buffer.from(text, "latin1"),
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
    text.replaceAll("\n", " \t\n\n").replaceAll(" ", "\u00a0"),
  ]) {
    expect(listed(read(stored))).toEqual(["mot -> 'été' mot", "mot ->"]);
  }
});
