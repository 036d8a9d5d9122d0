import fc from "fast-check";
import { expect, test } from "vitest";
import { gramnorm } from "../support/cli";
import { check, grammars, textOf } from "../support/grammars";
import { FORMS, follows, leftCorners, lengthOf, nullable, words } from "../support/oracle";

const analysis = async (text) => JSON.parse((await gramnorm("analyze --format json", text)).out);
const names = (terminals) => terminals.map(({ kind, name }) => (kind === "end" ? "$" : name)).sort();

test("the sets, the conflicts, the forms and the shortest word are those of brute force", () =>
  check(
    fc.asyncProperty(grammars({ terminals: ["a", "b", "c"] }), async (grammar) => {
      const found = await analysis(textOf(grammar));
      const [empty, after] = [nullable(grammar), follows(grammar)];
      const firstOf = (body) => {
        const rules = new Map(grammar.rules).set("Body", [body]);
        return [...leftCorners({ rules }, "Body")].filter((symbol) => !rules.has(symbol)).sort();
      };
      const clashes = [];
      for (const { name, nullable, first, follow } of found.nonterminals) {
        expect([nullable, names(first), names(follow)]).toEqual([
          empty.has(name),
          firstOf([name]),
          [...after.get(name)].sort(),
        ]);
        const predicted = grammar.rules
          .get(name)
          .flatMap((body) => [
            ...new Set([...firstOf(body), ...(body.every((s) => empty.has(s)) ? after.get(name) : [])]),
          ]);
        clashes.push(
          ...new Set(predicted.filter((each, at) => predicted.indexOf(each) < at).map((each) => name + each)),
        );
      }
      expect(
        found.conflicts.flatMap(({ head, terminals }) => names(terminals).map((each) => head + each)).sort(),
      ).toEqual(clashes.sort());
      const { noEmpty, noUnits, noUseless, noLeftRecursion, leftFactored } = found.forms;
      expect([noEmpty, noUnits, noUseless, noLeftRecursion, leftFactored]).toEqual(
        ["eps", "unit", "useless", "left-recursion", "left-factor"].map((form) => FORMS[form](grammar)),
      );
      expect(Math.min(found.shortestLength ?? 6, 6)).toBe(Math.min(6, ...words(grammar, 5).map(lengthOf)));
      if (found.shortestLength <= 5) expect(words(grammar, 5)).toContain(found.shortestWord);
    }),
  ));

test.each([
  ["L -> L x", "empty"],
  ["L -> L | M\nM -> x | M N\nN -> ε", "finite"],
  ["L -> x | Dead L y\nDead -> Dead", "finite"],
  ["L -> x L | ε", "infinite"],
])("the language of %j is %s", async (text, language) => {
  expect((await analysis(text)).language).toBe(language);
});

test("a shortest word that is too long to show is told by its length", async () => {
  const rules = Array.from({ length: 40 }, (_, at) => `Rule${at} -> Rule${at + 1} Rule${at + 1}\n`).join("");
  expect((await gramnorm("analyze", `${rules}Rule40 -> x`)).out).toContain("of length 1,099,511,627,776");
});

test("the graph marks useless and left-recursive rules, and quotes names", async () => {
  expect((await gramnorm("analyze --format dot", "<a> ::= <a> <b\\c> | 'x'\n<b\\c> ::= <b\\c> 'y'")).out).toBe(
    String.raw`digraph grammar {
  node [shape=box];
  "a" [label="a\nleft-recursive", peripheries=2, color=red];
  "b\\c" [label="b\\c\nuseless\nleft-recursive", style=dashed, fontcolor=gray40, color=red];
  "a" -> "a";
  "a" -> "b\\c";
  "b\\c" -> "b\\c";
}
`,
  );
});
