// Rules that are written unlike the others, and are known by the grammar's need of them.

import { describe, expect, test } from "vitest";
import { fence, outcome, sameAs } from "../support/readings";

const TOP = 'top = head item tail rest\nhead = "h"\ntail = "t" | "u"\nrest = "r"\n';
const inMarkdown = sameAs({ name: "g.md" });

describe("lines", () => {
  test.each([
    [`${TOP}\nitem "[" head "]"`, `${TOP}item = "[" head "]"`, "has no sign"],
    [`${TOP}[inline] item = "i"`, `${TOP}item = "i"`, "labels before"],
    [`${TOP}R12. item = "i"`, `${TOP}item = "i"`, "labels before"],
    [`${TOP}\nitem is any "word"`, TOP, "skipped 1 line"],
    [`${TOP}\nitem ["t"]\nhead ["u"]`, TOP, "skipped 2 lines"],
    ["top -> AA BB | CC\n\nAA = 'a'\nBB = 'bb\nCC = 'c'", "top -> AA <BB> | CC\nAA -> a\nCC -> c", "skipped 1 line"],
    [`${TOP}\nother "[" head "]"`, TOP, "skipped 1 line"],
    ['top = $id "=" $id\n$id: "a" | "b"\nend = top', 'top = $id "=" $id\n$id = "a" | "b"\nend = top'],
  ])("%j", sameAs());

  test("a row of capitalized names is no sentence", () => {
    expect(outcome("Top = Name | Word\nSet = Make Name Equal Word End")[0]).toContain("Set -> ");
  });
});

describe("in Markdown", () => {
  test.each([
    [
      fence(TOP, "ebnf") + fence('item → letter "!"\nletter → "a" | "b"\nunused → item'),
      `${TOP}item = letter "!"\nletter = "a" | "b"\nunused = item`,
    ],
    [`${fence(`${TOP}item = "i"`, "ebnf")}${fence("many = { top }", "enf")}`, `${TOP}item = "i"\nmany = { top }`],
    [`${fence(`${TOP}item = "i"`, "ebnf")}${fence("total = top", "js")}`, `${TOP}item = "i"`],
    [`# Tokens\n\nitem: "i" { "j" }\n\n# Rules\n\n${TOP}`, `item = "i" { "j" }\n${TOP}`, "the start is top"],
    ['1. top ::= "a" rest\n2. | "b"\n3. rest ::= "c"', 'top ::= "a" rest | "b"\nrest ::= "c"', "rule numbers"],
    ['- top → "a" rest\n  - | "b"\n- rest → "c"', 'top → "a" rest | "b"\nrest → "c"'],
    ['<span class = "r">top</span> → "a" <span class = "r">top</span> | "b"', 'top → "a" top | "b"'],
    ['| Name | Rule |\n| - | - |\n| `<top>` | "a" `<up>` \\| "b" |\n| `<up>` | "c" |', 'top → "a" up | "b"\nup → "c"'],
    ["top -> **let** up **;** | **<epsilon>**\nup -> **id**", "top -> let up ; | ε\nup -> id"],
    [
      'top → "a" rest\n\n\u200b\trest → "b" last\n\nlast → "c" top | "d"',
      'top → "a" rest\nrest → "b" last\nlast → "c" top | "d"',
    ],
    [
      'top ::= "a" [\n    rest\n]\n\nrest ::= "{"\n    top\n"}"',
      'top ::= "a" [ rest ]\nrest ::= "{" top "}"',
      "rule above",
    ],
  ])("%j", inMarkdown);

  test("parameters in a sample of code are no rules", () => {
    const code = fence("parse(\n  text: Source,\n  first: Place,\n  last: Place,\n  mode: Fast | Slow\n)", "ts");
    expect(() => outcome(code, { name: "g.md" })).toThrow("no rules");
  });
});
