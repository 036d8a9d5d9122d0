import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { print, read, runPasses } from "../../src";
import { PASSES } from "../../src/passes/table";
import { gramnorm } from "../support/cli";
import { check, grammars, listed, plain, textOf } from "../support/grammars";
import { FORMS, languages, words } from "../support/oracle";

const LENGTH = 5;
const NAMES = PASSES.map(({ name }) => name);
const withoutEmpty = (set) => [...set].filter(Boolean).sort();

function expectSameWords(before, after) {
  const [old, now] = [languages(before, LENGTH), languages(after, LENGTH)];
  expect([...now.get(after.start)].sort()).toEqual([...old.get(before.start)].sort());
  for (const [name, set] of now)
    if (old.has(name)) expect(withoutEmpty(set), name).toEqual(withoutEmpty(old.get(name)));
}

describe.each(NAMES)("%s", (pass) => {
  // Each property sees the same seeded grammars, so a pass runs once on each.
  const results = new Map();
  const resultOf = (text) => results.get(text) ?? results.set(text, runPasses(read(text), [pass])).get(text);
  const forEach = (assertion, runs = 150) =>
    check(
      fc.property(grammars(), (grammar) => assertion(resultOf(textOf(grammar)), grammar)),
      runs,
    );

  test("keeps the words of the start and of every name that survives", () => {
    forEach((result, grammar) => expectSameWords(grammar, plain(result)));
  });

  test("gives its form", () => {
    forEach((result) => void expect(FORMS[pass](plain(result)), print(result)).toBe(true));
  });

  test("changes nothing on a second run", () => {
    forEach((result) => void expect(listed(runPasses(read(print(result)), [pass]))).toEqual(listed(result)), 60);
  });

  test("prints a result that reads back", () => {
    forEach((result) => {
      for (const to of ["arrow", "colon", "bnf", "json"])
        expect(listed(read(print(result, { to })))).toEqual(listed(result));
    }, 25);
  });

  test("leaves no name that has lost all its productions", () => {
    forEach((result, grammar) => {
      const bare = [...plain(result).rules].filter(([name, bodies]) => bodies.length === 0 && name !== result.start);
      expect(bare.filter(([name]) => grammar.rules.get(name)?.length !== 0)).toEqual([]);
    });
  });

  test("traces exactly the changes that it makes", () =>
    check(
      fc.asyncProperty(grammars(), async (grammar) => {
        const { out, err } = await gramnorm(`-q -p ${pass} --trace-format json`, textOf(grammar));
        const key = (head, body) => [head, ...body.map(({ name }) => name)].join(" ");
        const keys = (text) =>
          read(text)
            .productions()
            .map(({ head, body }) => key(head, body));
        const replayed = new Set(keys(textOf(grammar)));
        for (const { kind, production } of JSON.parse(err).files[0].steps.flatMap(({ changes }) => changes)) {
          replayed[kind === "added" ? "add" : "delete"](key(production.head, production.body));
        }
        expect([...replayed].sort()).toEqual(keys(out).sort());
        expect(out).toBe((await gramnorm(`-q -p ${pass}`, textOf(grammar))).out);
      }),
      20,
    ));
});

test("any sequence of passes keeps the words, and ends in the form of the last", () => {
  const sequences = fc.array(fc.constantFrom(...NAMES), { minLength: 2, maxLength: 4 });
  check(
    fc.property(grammars({ rules: 3, length: 3 }), sequences, (grammar, passes) => {
      const result = plain(runPasses(read(textOf(grammar)), passes));
      expect(words(result, 4)).toEqual(words(grammar, 4));
      expect(FORMS[passes.at(-1)](result)).toBe(true);
    }),
    400,
  );
});

test("dropEmpty removes the empty word and no other, whatever the pass", () => {
  check(
    fc.property(grammars(), fc.constantFrom(...NAMES), (grammar, pass) => {
      const result = plain(runPasses(read(textOf(grammar)), [pass], { dropEmpty: true }));
      expect(words(result, 4)).toEqual(withoutEmpty(words(grammar, 4)));
    }),
  );
});

describe("forms hold under --drop-empty", () => {
  const expectForm = (grammar, passes) => {
    const result = runPasses(read(textOf(grammar)), passes, { dropEmpty: true });
    expect(words(plain(result), 4)).toEqual(withoutEmpty(words(grammar, 4)));
    expect(FORMS[passes.at(-1)](plain(result)), print(result)).toBe(true);
  };

  test.each(NAMES)("after %s", (pass) => {
    check(fc.property(grammars(), (grammar) => expectForm(grammar, [pass])));
  });

  test("after any list of passes", () => {
    const lists = fc.array(fc.constantFrom(...NAMES), { minLength: 2, maxLength: 4 });
    check(fc.property(grammars({ rules: 3, length: 3 }), lists, expectForm), 400);
  });
});
