import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, compare, GramnormError, lint, parse, print, read, runPasses, words } from "../src/index";
import { TARGETS } from "../src/targets/table";
import { gramnorm, inFolder, ROOT } from "./support/cli";

const FILES = {
  "a.cfg": "Sum -> Sum + Sum | n\nLost -> n",
  "b.cfg": "Sum -> n + Rest | n\nRest -> n",
  "c.gbnf": 'root ::= item ("," item)*\nitem ::= [a-b]',
  "d.lark": 'start: WORD ("," WORD)*\nWORD: /[a-c]/\n',
};
const of = (name) => read(FILES[name], { name });

test.each([
  ["equiv --form gnf --trace a.cfg b.cfg", () => compare(of("a.cfg"), of("b.cfg"), { form: "gnf", trace: true })],
  ["equiv c.gbnf d.lark", () => compare(of("c.gbnf"), of("d.lark"))],
  [
    "parse --chars --count --tree a.cfg n+n+n n+",
    () => parse(of("a.cfg"), ["n+n+n", "n+"], { chars: true, count: true, tree: true }),
  ],
  ["words --max-length 3 c.gbnf", () => words(of("c.gbnf"), { maxLength: 3 })],
  ["words --separator _ b.cfg", () => words(of("b.cfg"), { separator: "_" })],
  ["words --count a.cfg", () => words(of("a.cfg"), { count: true })],
  ["words --sample 3 --length 5 --seed 4 c.gbnf", () => words(of("c.gbnf"), { sample: 3, length: 5, seed: 4 })],
  ["lint --select all --ignore not-gnf a.cfg", () => lint(of("a.cfg"), { select: ["all"], ignore: ["not-gnf"] })],
  ["analyze --table c.gbnf", () => analyze(of("c.gbnf"), { table: true })],
])("the library gives the report of %s", async (args, call) => {
  inFolder(FILES);
  expect(call()).toStrictEqual(JSON.parse((await gramnorm(`${args} --format json`)).out));
});

test.each([
  ["--inline item", undefined, { inline: ["item"] }],
  ["-p cnf --fold", ["cnf"], { fold: true }],
  ["--fold", undefined, { fold: true }],
  ...TARGETS.map(({ name }) => [`--for ${name}`, undefined, { for: name }]),
])("runPasses gives the grammar of %s", async (flags, passes, options) => {
  inFolder(FILES);
  expect(print(runPasses(of("c.gbnf"), passes, options))).toBe((await gramnorm(`${flags} c.gbnf`)).out);
});

test("the result of passes can be asked about", () => {
  const result = runPasses(of("b.cfg"), ["cnf"]);
  expect(analyze(result).forms.cnf).toBe(true);
  expect(lint(result, { select: ["not-cnf"] }).findings).toEqual([]);
  expect(compare(of("b.cfg"), result, { form: "cnf" })).toMatchObject({
    result: "proved-equal",
    form: { holds: true },
  });
  expect(parse(result, "n + n").words).toEqual([{ word: "n + n", accepted: true }]);
});

test.each([
  () => compare(of("a.cfg"), of("a.cfg"), { form: "constructor" }),
  () => words(of("a.cfg"), { maxLength: -1 }),
  () => words(of("a.cfg"), { sample: 1, length: 2 }),
  () => lint(of("a.cfg"), { select: ["nothing"] }),
  () => runPasses(of("a.cfg"), [], { for: "nothing" }),
  () => parse(of("a.cfg"), "n + n + n", { maxWork: 1 }),
])("bad options and limits are the library's error: %#", (call) => {
  expect(call).toThrow(GramnormError);
});

test("the shipped types hold nothing of the insides", () => {
  const folder = join(ROOT, "dist/types");
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(files.filter((name) => !/^(?:index|library.\w+|report.shapes)\.d\.ts$/.test(name))).toEqual([]);
  expect(files.filter((name) => /from "[^.]/.test(readFileSync(join(folder, name), "utf8")))).toEqual([]);
});
