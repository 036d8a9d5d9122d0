import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { checkRefs, parseString } from "abnf";
import fc from "fast-check";
import { expect, test } from "vitest";
import { print, read } from "../../src";
import { gramnorm, inFolder, ROOT } from "../support/cli";
import { check } from "../support/grammars";

const NEARLEYC = join(ROOT, "node_modules/nearley/bin/nearleyc.js");

/** An expression in GBNF, which is also a regular expression once its quotes and spaces are gone. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('"a"', '"b"', '"ab"', '"-"', '""', "[ab]", "[-b]", "[a]"),
    fc.array(tie("expression"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join(" ")),
    fc.array(tie("expression"), { minLength: 2, maxLength: 3 }).map((parts) => `(${parts.join(" | ")})`),
    fc
      .tuple(tie("expression"), fc.constantFrom("?", "*", "+", "{2}", "{0}", "{1}", "{0,2}", "{2,}", "{1,3}"))
      .map(([item, mark]) => `(${item})${mark}`),
  ),
}));
const texts = [""];
for (const text of texts) if (text.length < 4) texts.push(...[..."-ab"].map((char) => text + char));

test.each(["gbnf", "bnf", "arrow", "json", "ebnf", "w3c", "abnf", "yacc", "nearley", "lark"])(
  "operators keep their words in %s, and a second fmt changes nothing",
  (to) =>
    check(
      fc.asyncProperty(expression, async (body) => {
        const printed = print(read(`root ::= ${body}`, { from: "gbnf" }), { to });
        const { out } = await gramnorm("words --chars --max-length 4 --format json", printed);
        const pattern = new RegExp(`^(?:${body.replace(/[" ]/g, "")})$`);
        expect(JSON.parse(out).words.sort(), printed).toEqual(texts.filter((text) => pattern.test(text)).sort());
        expect(print(read(printed))).toBe(printed);
        if (to === "abnf") expect(checkRefs(parseString(printed))).toBeNull();
      }),
      120,
    ),
);

test("nearley compiles our nearley", () => {
  const input = print(read('root ::= (null | [^"\\]-] | "\\"\\n")* .{2} [😀a]?\nnull ::= "" # nothing'), {
    to: "nearley",
  });
  const { stdout, status } = spawnSync(process.execPath, [NEARLEYC], {
    input,
    encoding: "utf8",
  });
  expect(status).toBe(0);
  expect(stdout).toContain('ParserStart: "root"');
});

test("nearley compiles our nearley past its first 64 KiB", () => {
  const name = "n".repeat(300);
  const printed = print(read(`${name} ::= ("a" | "b" ${name}){0,120}`), { to: "nearley" });
  expect(printed.length).toBeGreaterThan(65_536);
  expect(print(read(printed)) === printed).toBe(true);
  inFolder({ "big.ne": printed });
  const { stdout, status } = spawnSync(process.execPath, [NEARLEYC, "big.ne"], { encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toContain(`${name}_opt_120`);
});

test("a quoted backslash in a comment does not turn escapes off", () => {
  const printed = print(read('; a note\ntop = %x5C %x0B ; not "\\"\n'), { to: "bnf" });
  expect(
    read(printed)
      .productions()[0]
      .body.map(({ name }) => name),
  ).toEqual(["\\", "\v"]);
});

test("a comment from another notation is ASCII in ABNF", () => {
  expect(print(read("# naïve\nTop -> 1 Top | 2"), { to: "abnf" })).toBe('; na\\u00EFve\nTop = "1" Top / "2"\n');
});

test("a bounded repetition lowers in linear size", () => {
  expect(read('root ::= ("a" | "b" "c"){0,1000}').productions()).toHaveLength(2 * 1000 + 3);
});

test("a class is a set to equiv, parse and analyze", async () => {
  const { out } = await gramnorm("analyze --format json", 'root ::= [a-c] | "b" "x" | [^a-z]');
  expect(JSON.parse(out).conflicts.map(({ terminals }) => terminals)).toEqual([[{ kind: "literal", name: "b" }]]);
  expect((await gramnorm("parse - é b bx d", 'root ::= [a-c] | "b" "x" | [^a-z]')).out).toBe(
    "yes\té\nyes\tb\nyes\tbx\nno\td\n",
  );
});

test.each([
  ["json", 'root ::= [^"]', "more than 1,024 characters"],
  ["gbnf", "<a> ::= <id>", "id has no rule"],
  ["yacc", 'root ::= "\\x00"', "no way to write"],
  ["nearley", "a ::= [#x10000-#xEFFFF]", "past U+FFFF"],
])("--to %s refuses %s, and says why", async (to, text, reason) => {
  const { out, err, exit } = await gramnorm(`fmt -q --to ${to}`, text);
  expect({ out, exit }).toEqual({ out: "", exit: 2 });
  expect(err).toContain(reason);
});

test("GBNF output follows llama.cpp on names, line breaks and root", async () => {
  const long = "'a rather long literal, to fill the line'";
  const { out } = await gramnorm(
    "-p start,left-recursion --to gbnf",
    `root -> root ${long} | é_x ${long} ${long} ${long}\né_x -> y`,
  );
  const text = long.replaceAll("'", '"');
  expect(out.replace(/ +::=/g, " ::=")).toBe(
    `root ::= root-2\nroot-2 ::= e-x ${text} ${text} ${text} root-tail\nroot-tail ::= ${text} root-tail | ""\ne-x ::= "y"\n`,
  );
});

test("the page of diagrams links each name to its rule, and escapes all text", async () => {
  const { out } = await gramnorm("fmt --to html", '# <img src=x>\n<a & b> ::= "</svg><script>" <c>*\n<c> ::= "x"');
  expect(out).not.toMatch(/<script|<img|https?:/);
  const targets = [...out.matchAll(/href="#([^"]*)"/g)].map(([, id]) => id);
  expect(new Set(targets)).toEqual(new Set([...out.matchAll(/<section id="([^"]*)"/g)].map(([, id]) => id)));
  expect(out).toMatch(/<svg.*<a href="#c">/);
});
