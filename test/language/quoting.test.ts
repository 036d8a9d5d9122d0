import { expect, test } from "vitest";
import { gramnorm, inFolder } from "../support/cli";

const only = (word) => `root ::= ${JSON.stringify(word)}\n`;

test.each([
  [" ", "' '"],
  ["a ", "'a '"],
  [" a", "' a'"],
  ["' '", `"' '"`],
  ["ε", "'ε'"],
  ["\u00a0", "$'\\u00A0'"],
  ["a\u00adb", "$'a\\u00ADb'"],
  ["\n", "$'\\n'"],
  ["a b", "a b"],
])("equiv and analyze show %j as %s, and JSON has it bare", async (word, shown) => {
  inFolder({ "a.gbnf": only(word), "b.gbnf": only("something longer") });
  expect((await gramnorm("equiv a.gbnf b.gbnf")).out.split("\n")[1]).toBe(`  ${shown}`);
  expect(/shortest word +(.*)/.exec((await gramnorm("analyze a.gbnf")).out)?.[1]).toBe(shown);
  expect(JSON.parse((await gramnorm("equiv --format json a.gbnf b.gbnf")).out).witness.word).toBe(word);
});

test("a token named ε is not shown as the empty word", async () => {
  inFolder({ "a.gbnf": only("ε") });
  expect((await gramnorm("analyze --no-chars a.gbnf")).out).toMatch(/shortest word +"ε"\n/);
});

test("lint quotes the space that a symbol covers", async () => {
  inFolder({ "a.gbnf": 'root ::= a | b\na ::= " "\nb ::= " "\n' });
  expect((await gramnorm("lint --select ambiguity a.gbnf")).out).toContain("a[' ']");
});

test("the lines of words and parse stay bare, and the message of parse does not", async () => {
  inFolder({ "a.gbnf": only("\u00a0 ") });
  expect((await gramnorm("words a.gbnf")).out).toBe("\u00a0 \n");
  const { out, err } = await gramnorm(["parse", "a.gbnf", "\u00a0x"]);
  expect(out).toBe("no\t\u00a0x\n");
  expect(err).toContain("after '\\u00A0'; expected ' '");
});
