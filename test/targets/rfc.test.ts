import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm, inFolder } from "../support/cli";
import { check, grammars, operatorTexts, plain, textOf } from "../support/grammars";
import { words } from "../support/oracle";

test.each([
  ["a = b_c\nb_c = %x61", "illegal-name", "a = b-c\nb-c = %x61"],
  ["a =/ %x61", "missing-definition", "a = %x61"],
  ["a = %x61\na = %x62", "duplicate-rule", "a = %x61 / %x62"],
  ["a = %x61\na = %x61", "duplicate-rule", "a = %x61"],
  ["a = 1#%x61", "list-operator", 'a = %x61 *(*WSP "," *WSP %x61)'],
  ['a = "µ"', "non-ascii", "a = %xB5"],
  ["a = %x61 ; é", "non-ascii", "a = %x61 ; \\u00E9"],
  ["; é\n\na = %x61", "non-ascii", "; \\u00E9\n\na = %x61"],
  ["a = %x61 | %x62", "foreign-syntax", "a = %x61 / %x62"],
  ["a = %x61\n/ %x62", "foreign-syntax", "a = %x61 / %x62"],
])("finds and mends %j", async (text, code, mended) => {
  inFolder({ "g.abnf": `${text}\n` });
  expect((await gramnorm("lint --for rfc g.abnf")).out.match(/(?<=^g\.abnf:\d+:\d+: )[\w-]+/gm)).toEqual([code]);
  const printed = (await gramnorm("--for rfc g.abnf")).out;
  expect((await gramnorm("lint --for rfc --from abnf", printed)).out).toBe("");
  expect((await gramnorm("--for rfc --write g.abnf")).exit).toBe(0);
  expect(readFileSync("g.abnf", "utf8").replace(/ +=/g, " =")).toBe(`${mended}\n`);
  expect((await gramnorm("lint --for rfc g.abnf")).out).toBe("");
});

test("an undefined name is left, and a description is no fault", async () => {
  expect((await gramnorm("--for rfc --from abnf", "a = b\n")).exit).toBe(1);
  expect((await gramnorm("lint --for rfc --from abnf", 'a = <any b> DIGIT\na =/ %s"x"\n')).exit).toBe(0);
});

test("keeps the words of another notation, in strict ABNF", async () => {
  await check(
    fc.asyncProperty(fc.oneof(grammars().map(textOf), operatorTexts()), async (text) => {
      const { out } = await gramnorm("--for rfc -q", text);
      expect(words(plain(read(out, { from: "abnf" })), 4)).toEqual(words(plain(read(text)), 4));
      expect((await gramnorm("lint --for rfc --select non-ascii --from abnf", out)).out).toBe("");
    }),
    40,
  );
});

test("a declared name and a description are another document's, and draw nothing", async () => {
  inFolder({ "g.abnf": "a = uri b\nb = <b, see RFC 3986>\n", "gramnorm.json": '{ "for": "rfc", "tokens": ["URI"] }' });
  expect(await gramnorm("lint g.abnf")).toEqual({ out: "", err: "", exit: 0 });
  expect((await gramnorm("lint --for rfc --no-config g.abnf")).out).toMatch(/undefined-symbol: uri has no rule/);
});
