import { expect, test } from "vitest";
import { gramnorm, inFolder } from "../support/cli";

const UNUSED = "Top -> x\nOld -> y\n";

test("a finding has its place, the line, a caret and help", async () => {
  expect(await gramnorm("lint", UNUSED)).toEqual({
    out: `<stdin>:2:1: unreachable: Old cannot be reached from the start, Top
  2 | Old -> y
    | ^^^
  help: use it, remove it with -p useless, or make it an entry point with --keep Old
`,
    err: "",
    exit: 1,
  });
});

test("lint goes on past a file that it cannot read, and exits 2", async () => {
  inFolder({ "bad.cfg": "Top -> 'x y\nB -> 'c'", "old.cfg": UNUSED });
  const { out, err, exit } = await gramnorm("lint gone.cfg bad.cfg old.cfg");
  expect(out).toContain("old.cfg:2:1: unreachable");
  expect(err).toMatch(/gone\.cfg[\s\S]*bad\.cfg:1:8/);
  expect(exit).toBe(2);
});

test("a directory is searched for grammars, as git would", async () => {
  inFolder({
    ".git/HEAD": "",
    ".gitignore": "build/\n*.old.cfg\n",
    "src/.gitignore": "!kept.old.cfg\n/local.bnf\n",
    "src/a.bnf": UNUSED,
    "src/local.bnf": UNUSED,
    "src/deep/local.bnf": UNUSED,
    "src/kept.old.cfg": UNUSED,
    "src/lost.old.cfg": UNUSED,
    "src/build/b.bnf": UNUSED,
    "src/node_modules/c.bnf": UNUSED,
    "src/package.json": '{ "name": "x" }',
    "src/setup.cfg": "[metadata]\nname = x\n",
    "src/tags.json": '{ "<start>": [["x"]] }',
  });
  const files = async (path) => JSON.parse((await gramnorm(`lint --format json ${path}`)).out).files;
  expect(await files("src")).toEqual(["src/a.bnf", "src/deep/local.bnf", "src/kept.old.cfg", "src/tags.json"]);
  expect(await files("src/build")).toEqual(["src/build/b.bnf"]);
});

test("GitHub's commands and SARIF escape what they must", async () => {
  inFolder({ "a,b: c%.cfg": "Top -> '{%}' | '{%}'" });
  const run = async (format) => (await gramnorm(["lint", "--format", format, "a,b: c%.cfg"])).out;
  expect(await run("github")).toMatch(
    /^::error file=a%2Cb%3A c%25\.cfg,line=1,endLine=1,col=16,endColumn=21,title=[^:]*::Top has the alternative '\{%25\}' already%0A.*\n$/,
  );
  const [{ tool, results }] = JSON.parse(await run("sarif")).runs;
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe("duplicate-alternative");
  expect(results[0].message.text).toContain("'{{%}}'");
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "a%2Cb%3A%20c%25.cfg" },
    region: { startLine: 1, startColumn: 16, endLine: 1, endColumn: 21 },
  });
});

test("a mistyped code is refused in a flag, and warned of in a comment", async () => {
  const { exit, err } = await gramnorm("lint --select unreachabel", UNUSED);
  expect(exit).toBe(2);
  expect(err).toContain("did you mean unreachable");
  expect((await gramnorm("lint", "Top -> x\n# gramnorm-ignore unreachabel\nOld -> y")).err).toContain("did you mean");
});

test("the nearest config serves every command, by glob, and flags win", async () => {
  inFolder({
    "gramnorm.json": '{ "start": "Nowhere" }',
    "sub/gramnorm.json": '{ "start": "Old", "overrides": [{ "files": "*.bnf", "ignore": ["unreachable"] }] }',
    "sub/a.cfg": UNUSED,
    "sub/deep/b.bnf": UNUSED,
  });
  expect((await gramnorm("sub/a.cfg")).out).toBe("Old -> y\n");
  expect((await gramnorm("words sub/a.cfg")).out).toBe("y\n");
  expect((await gramnorm("words sub/a.cfg --start Top")).out).toBe("x\n");
  expect((await gramnorm("words sub/a.cfg --no-config")).out).toBe("x\n");
  expect((await gramnorm("words", UNUSED)).out).toBe("x\n");
  expect((await gramnorm("lint sub/a.cfg")).exit).toBe(1);
  expect((await gramnorm("lint sub/deep/b.bnf")).exit).toBe(0);
  expect((await gramnorm("lint sub/deep/b.bnf --select unreachable")).exit).toBe(1);
});

test.each([
  ['{ "strat": "Top" }', /gramnorm\.json:1:3: error: .*strat[\s\S]*did you mean start/],
  ['{ "select": ["cycel"] }', /gramnorm\.json:1:14: error: .*cycel/],
  ['{ "tokens": 3 }', /1:13: error: this must be a list/],
  ['{ "overrides": [{ "start": "Top" }] }', /1:17: error: an override needs 'files'/],
  ['{ "start": }', /1:12: error: this is not valid JSON/],
  ["[]", /1:1: error: this must be an object/],
])("the config %s is refused", async (config, message) => {
  inFolder({ "gramnorm.json": config, "a.cfg": UNUSED });
  const { out, err, exit } = await gramnorm("fmt a.cfg");
  expect({ out, exit }).toEqual({ out: "", exit: 2 });
  expect(err).toMatch(message);
});

test("a directory search takes a document only if the config names it", async () => {
  const config = '{ "overrides": [{ "files": ["docs/syntax.md"] }, { "files": ["docs/**"], "tokens": ["x"] }] }';
  inFolder({
    "gramnorm.json": config,
    "docs/syntax.md": `\`\`\`bnf\n${UNUSED}\`\`\`\n`,
    "docs/notes.md": UNUSED,
    "a.txt": UNUSED,
  });
  expect(JSON.parse((await gramnorm("lint --format json .")).out).files).toEqual(["docs/syntax.md"]);
});
