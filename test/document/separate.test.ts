import fc from "fast-check";
import { expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, operatorTexts, plain, textOf } from "../support/grammars";
import { words } from "../support/oracle";

const separated = (grammar, most) => words(grammar, most).map((word) => word.replaceAll(" ", " _ "));
const afterSeparator = (text, from) => plain(read(print(read(text, { from }), { to: "w3c", separator: "_" })));

test("a separator stands between terminals and nowhere else", () => {
  check(
    fc.property(grammars(), (grammar) => {
      expect(words(afterSeparator(textOf(grammar), "arrow"), 7)).toEqual(separated(grammar, 4).sort());
    }),
    120,
  );
});

test("also among operators", () => {
  check(
    fc.property(operatorTexts(["root", "other"]), (text) => {
      expect(words(afterSeparator(text, "gbnf"), 5)).toEqual(separated(plain(read(text, { from: "gbnf" })), 3).sort());
    }),
    120,
  );
});

test("an option holds its own separator", async () => {
  const { out } = await gramnorm("fmt --to gbnf --separator _", 'go ::= "a"? "b" "c"*\n');
  expect(out).toBe('root ::= ("a" "_")? "b" ("_" "c")*\n');
});

test("words joins terminals with it, and counts lengths in them", async () => {
  expect((await gramnorm("words --separator , --length 2", "S -> go S | stop\n")).out).toBe("go,stop\n");
});

test("parse reads text with it", async () => {
  const { out } = await gramnorm("parse --separator , - go,stop gostop go,stop,", "S -> go S | stop\n");
  expect(out).toBe("yes\tgo,stop\nno\tgostop\nno\tgo,stop,\n");
});

test("parse --file takes each file whole, and says where one goes wrong", async () => {
  inFolder({ "g.abnf": "log = 1*(DIGIT LF)\n", good: "1\n2\n", crlf: "1\n2\r\n", open: "1" });
  const { out, err, exit } = await gramnorm("parse g.abnf --file good crlf open");
  expect([out, exit]).toEqual(["yes\tgood\nno\tcrlf\nno\topen\n", 1]);
  expect(err).toMatch(/^crlf:2:2: unexpected '\\r'/);
});
