import fc from "fast-check";
import { expect, test } from "vitest";
import { FORM_NAMES } from "../../src/analysis/breach";
import { analyze, compare, read } from "../../src/index";
import { csvLine } from "../../src/report/csv";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, textOf } from "../support/grammars";

const CLASS = {
  "model.cfg": "S -> a S b | a b",
  "right.cfg": "T -> a T b | a b",
  "more.cfg": "S -> a S b | ε",
  "less.cfg": "S -> a b",
  "broken.bnf": '<S> ::= "a\0',
};

test("each answer gets a line, in order, and the exit code is the worst", async () => {
  inFolder(CLASS);
  const { out, err, exit } = await gramnorm("equiv model.cfg more.cfg broken.bnf gone.cfg less.cfg right.cfg");
  expect(out.split("\n")).toEqual([
    "more.cfg: different: derives a word that the reference lacks: ε",
    expect.stringMatching(/^broken\.bnf: error: .*broken\.bnf:1:/),
    expect.stringMatching(/^gone\.cfg: error: cannot read gone\.cfg/),
    "less.cfg: different: lacks a word of the reference: a a b b",
    "right.cfg: proved equal: the grammars are the same up to renaming",
    "",
  ]);
  expect([err.match(/error:/g).length, exit]).toEqual([2, 2]);
  expect((await gramnorm("equiv model.cfg less.cfg right.cfg")).exit).toBe(1);
  expect((await gramnorm("equiv model.cfg right.cfg right.cfg")).exit).toBe(0);
  expect(await gramnorm("equiv gone.cfg right.cfg less.cfg")).toMatchObject({ out: "", exit: 2 });
});

test("the reference is read and warned about once", async () => {
  inFolder(CLASS);
  const reference = '<S> ::= "a" <S> "b" | "a" "b" | <gone>';
  const [one, three] = [
    await gramnorm("equiv - less.cfg", reference),
    await gramnorm("equiv - less.cfg more.cfg less.cfg", reference),
  ];
  expect(one.err).toContain("warning");
  expect(three).toMatchObject({ err: one.err, exit: 1 });
});

test("JSON holds each answer's own report, and the budget", async () => {
  inFolder(CLASS);
  const json = async (args) => JSON.parse((await gramnorm(`equiv --format json --trace ${args}`)).out);
  const { version: _, ...alone } = await json("model.cfg right.cfg");
  expect(alone).toMatchObject({ method: "renaming", steps: [expect.stringContaining("renaming")] });
  expect(await json("model.cfg right.cfg broken.bnf")).toMatchObject({
    reference: "model.cfg",
    maxWork: 10_000_000,
    answers: [alone, { b: "broken.bnf", result: "error", errors: [{ file: "broken.bnf", line: 1 }] }],
  });
  expect((await json("--max-work 99999 model.cfg right.cfg less.cfg")).maxWork).toBe(99_999);
});

test("a trace goes to standard error, and a wrong form is exit 1", async () => {
  inFolder(CLASS);
  expect(await gramnorm("equiv --trace --form cnf model.cfg right.cfg")).toEqual({
    out: "proved equal: the grammars are the same up to renaming\nwrong form for cnf: T -> a T b (line 1) is neither two nonterminals nor one terminal\n",
    err: "By renaming: the grammars are the same up to renaming.\n",
    exit: 1,
  });
  expect((await gramnorm("equiv --form no-units model.cfg right.cfg")).exit).toBe(0);
});

test("a form is broken just when analyze says that it does not hold", () => {
  const holds = fc.property(grammars(), (each) => {
    const grammar = read(textOf(each));
    const { forms } = analyze(grammar);
    for (const form of FORM_NAMES) {
      const key = form.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      expect(compare(grammar, grammar, { form }).form.holds, form).toBe(forms[key]);
    }
  });
  check(holds, 100);
});

test("CSV has a row for each answer, and its cells stay text", async () => {
  inFolder({ "model.cfg": "S -> n", "=1.cfg": "S -> n | - n" });
  expect((await gramnorm("equiv --format csv --form gnf model.cfg =1.cfg")).out).toMatch(
    /^file,result,form,method,witness,derivedBy,detail\n'=1\.cfg,different,wrong,,'- n,answer,".*S -> - n.*"\n$/,
  );
  expect(csvLine(["0011", "1/2", " @a", "TRUE", 'a,"b"', "a;=b", "./7.cfg"])).toBe(
    `'0011,'1/2,' @a,'TRUE,"a,""b""","a;=b",./7.cfg\n`,
  );
});

test("the LL(1) table is a grid, or blocks when it is wide", async () => {
  const tableOf = async (text) => (await gramnorm("analyze --table", text)).out.split("conflict)\n")[1];
  expect(await tableOf("S -> a L | a\nL -> b | ε")).toBe(
    "    │ a     │ b │ $\n  S │ ! a L │   │\n    │ ! a   │   │\n  L │       │ b │ ε\n",
  );
  const names = Array.from({ length: 30 }, (_, at) => `word${at}`);
  const wide = await tableOf(`Top -> Name | word0\nName -> ${names.join(" | ")}`);
  expect(wide).toContain("  Top\n    on word0\n      ! Top -> Name\n      ! Top -> word0\n");
  expect(wide.split("\n").filter(({ length }) => length > 100)).toEqual([]);
  const { table } = JSON.parse((await gramnorm("analyze --table --format json", "S -> a S | a | ε")).out);
  expect(table).toMatchObject([
    { terminals: [{ name: "a" }], productions: [{ text: "S -> a S" }, { text: "S -> a" }], conflict: true },
    { terminals: [{ kind: "end" }], productions: [{ text: "S -> ε" }], conflict: false },
  ]);
});

test("a verdict is about the start, and says so where other entry points are kept", async () => {
  inFolder({ "old.abnf": 'date = 4DIGIT\ntime = ":"\n', "new.abnf": 'date = 4DIGIT\ntime = "."\n' });
  const { err } = await gramnorm("equiv --keep time old.abnf new.abnf");
  expect(err).toMatch(/only the words of date are compared, and not those of time\n.*--start time/);
  expect((await gramnorm("equiv --start time old.abnf new.abnf")).exit).toBe(1);
});
