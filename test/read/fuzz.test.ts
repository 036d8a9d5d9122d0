import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { GramnormError, print, read } from "../../src";
import { gramnorm, inFolder, ROOT } from "../support/cli";
import { check } from "../support/grammars";

const SNIPPETS = [
  ..."\"'`\\|;,.:=<>()[]{}*+?-/#%@!$^ \t\n\rε∅…é😀\x1b\u202e",
  ...[
    "::=",
    "->",
    "::",
    "/*",
    "*/",
    "(*",
    "*)",
    "//",
    "--",
    "%%",
    "{%",
    "%}",
    "%x",
    "#x",
    "...",
    "{2,1}",
    "3*",
    "\\u",
    '""',
    "null",
    "root",
    "S",
  ],
];

/** Each edit takes out some characters at a place, and puts in a snippet or a piece of the same text. */
function mutations(text) {
  const place = fc.nat(text.length);
  const piece = fc.tuple(place, fc.nat(30)).map(([from, length]) => text.slice(from, from + length));
  const edit = fc.tuple(
    place,
    fc.constantFrom(0, 0, 1, 1, 3, 25),
    fc.oneof(fc.constantFrom(...SNIPPETS), fc.constant(""), piece),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text));
}

/** The productions up to the names of nonterminals and external symbols, which a printer may have to change. */
function shape(grammar) {
  const places = new Map();
  const place = (name) => places.get(name) ?? places.set(name, places.size).get(name);
  const spell = ({ kind, name }) =>
    kind === "nonterminal" || kind === "external" ? kind[0] + place(kind + name) : [...name];
  return grammar
    .productions()
    .map(({ head, body }) => [{ kind: "nonterminal", name: head }, ...body].flatMap(spell).join(" "));
}

function attempt(text) {
  try {
    const grammar = read(text);
    return { grammar, printed: print(grammar) };
  } catch (error) {
    expect(error).toBeInstanceOf(GramnormError);
    for (const { line, column } of error.problems) expect([line > 0, column > 0], error.message).toEqual([true, true]);
    return {};
  }
}

const SEEDS = ["grammars", "test/notations/tools", "test/read/seeds"].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).map((name) => join(folder, name)),
);

test.each(SEEDS)("a mutation of %s round-trips, or is a located error", (name) => {
  inFolder();
  return check(
    fc.asyncProperty(mutations(readFileSync(join(ROOT, name), "utf8")), async (text) => {
      const { grammar, printed } = attempt(text);
      if (!grammar) return;
      if (String(shape(read(printed))) !== String(shape(grammar))) {
        // A printer may have to spell a symbol as several, which keeps the words but not the productions.
        writeFileSync("printed", printed);
        const { out } = await gramnorm("equiv - printed --max-work 1000000", text);
        expect(out, printed).toMatch(/^(?:proved equal|no difference)/);
      }
      expect(print(read(printed))).toBe(printed);
      expect(printed).not.toMatch(/[^\P{Cc}\n\t]|\u202e/u);
    }),
    100,
  );
});
