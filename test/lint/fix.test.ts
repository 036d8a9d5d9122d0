import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read } from "../../src";
import { TARGET_CHECKS } from "../../src/lint/checks/targets";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, operatorTexts, plain, textOf } from "../support/grammars";
import { words } from "../support/oracle";

describe("--for", () => {
  const codes = (out) => out.match(/(?<=^\S+:\d+:\d+: )[\w-]+/gm);

  test.each(TARGET_CHECKS.map(({ code, targets, example }) => [code, targets, example]))(
    "%s is explained, found and silenced",
    async (code, _, example) => {
      const [flags, mark] = example.includes("::=")
        ? ["--for llama.cpp --from gbnf", "#"]
        : ["--for rfc --from abnf", ";"];
      expect((await gramnorm(`lint --explain ${code}`)).out).toContain("on with --for");
      expect(codes((await gramnorm(`lint ${flags}`, example)).out)).toEqual([code]);
      const [run] = JSON.parse((await gramnorm(`lint ${flags} --format sarif`, example)).out).runs;
      expect(run.tool.driver.rules[run.results[0].ruleIndex].id).toBe(code);
      expect((await gramnorm(`lint ${flags} --ignore ${code}`, example)).exit).toBe(0);
      const silenced = example.replace(/^(?=\w)/gm, `${mark} gramnorm-ignore ${code}\n`);
      expect((await gramnorm(`lint ${flags}`, silenced)).exit).toBe(0);
    },
  );

  test("comes from the config, and doubles no finding", async () => {
    inFolder({
      "gramnorm.json": '{ "for": "llama.cpp", "select": ["default", "left-recursion"] }',
      "g.gbnf": 'root ::= root "a" | nope | ("b"?){0,3} a_b\na_b ::= "c"\n',
    });
    const expected = ["left-recursion", "undefined-symbol", "nullable-repetition", "illegal-name"];
    expect(codes((await gramnorm("lint g.gbnf")).out)).toEqual(expected);
  });
});

describe("--fix", () => {
  const SLIP = '<top> ::= "p" <mising>\n<missing> ::= "m"\n';
  const ACTIONS = "%%\ns : 'a' { one(); } | 'a' { two(); } ;\n";
  const QUIET = "# gramnorm-ignore\nS -> a | a\n";

  test.each([
    ["g.ebnf", "", 'a  =  "x"|"y"  | "x" ;  (* c *)\r\n', 'a  =  "x"|"y" ;  (* c *)\r\n', 0],
    ["g.gbnf", "", 'root ::=  ("a"|"b"|"a")   "c"\n', 'root ::=  ("a"|"b")   "c"\n', 0],
    ["g.y", "", "%%\ns : 'a'\n  | 'a'\n  | 'b'\n  ;\n", "%%\ns : 'a'\n  | 'b'\n  ;\n", 0],
    ["g.gbnf", "", 'root ::=  x*\nx ::= "a" | ""\n', 'root ::=  x*\nx ::= "a"\n', 0],
    ["g.gbnf", "", 'root ::= ("a"?){2,5}\n', 'root ::= "a"{0,5}\n', 0],
    ["g.gbnf", "--for llama.cpp", 'root ::= root "a" | "b" | "b"\n', 'root ::= "b" "a"*\n', 0],
    ["g.bnf", "", "S -> a\nT -> b\n", "S -> a\nT -> b\n", 1],
    ["g.bnf", "--unsafe-fixes", "S -> a\nT -> b\n", "S -> a\n", 0],
    ["g.bnf", "--unsafe-fixes", `${SLIP}<spare> ::= "s"\n`, `${SLIP}<spare> ::= "s"\n`, 1],
    ["g.abnf", "", 'a = "x"\nb = "y"\na =/ "x" / b\n', 'a = "x"\nb = "y"\na =/ b\n', 0],
    ["g.y", "", ACTIONS, ACTIONS, 1],
    ["g.bnf", "", QUIET, QUIET, 0],
  ])("%s %s %j", async (file, flags, text, mended, exit) => {
    inFolder({ [file]: text });
    const shown = await gramnorm(`lint --fix --diff ${flags} ${file}`);
    expect([shown.out.includes("@@"), shown.exit, readFileSync(file, "utf8")]).toEqual([text !== mended, exit, text]);
    expect((await gramnorm(`lint --fix ${flags} ${file}`)).exit).toBe(exit);
    expect(readFileSync(file, "utf8")).toBe(mended);
  });

  test.each(["--fix", "--diff", "--unsafe-fixes", "--fix --diff --format json"])("refuses %s alone", async (flags) => {
    expect((await gramnorm(`lint ${flags}`, "S -> a")).exit).toBe(2);
  });

  test.each(["", "--for llama.cpp --unsafe-fixes"])("%s keeps the words, and settles", async (flags) => {
    inFolder();
    await check(
      fc.asyncProperty(fc.oneof(grammars().map(textOf), operatorTexts()), async (text) => {
        const fixed = async () => {
          expect((await gramnorm(`lint --fix ${flags} g`)).exit).toBeLessThan(2);
          return readFileSync("g", "utf8");
        };
        writeFileSync("g", text);
        const once = await fixed();
        expect(words(plain(read(once)), 4)).toEqual(words(plain(read(text)), 4));
        expect(await fixed()).toBe(once);
      }),
      30,
    );
  });
});
