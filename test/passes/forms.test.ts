import fc from "fast-check";
import { expect, test } from "vitest";
import { print, read, runPasses } from "../../src";
import { gramnorm } from "../support/cli";
import { check, plain, textOf } from "../support/grammars";
import { FORMS, languages, size, words } from "../support/oracle";

const after = (passes, text) => print(runPasses(read(text), passes.split(","))).replace(/ +/g, " ");
const range = (count) => Array.from({ length: count }, (_, at) => at);
const stepsOf = async (pass, text) =>
  JSON.parse((await gramnorm(`-q -p ${pass} --trace-format json`, text)).err).files[0].steps;

test.each([
  ["term", "L -> + M | m\nM -> m m", "L -> T_plus M | m\nM -> T_m T_m\nT_plus -> +\nT_m -> m\n"],
  ["bin", "L -> x y z | w y z", "L -> x L_1 | w L_1\nL_1 -> y z\n"],
  ["merge", "L -> M N\nM -> m M | x\nN -> m N | x", "L -> M M\nM -> m M | x\n"],
  ["cnf", "L -> x L y | z", "L -> T_x L_1 | z\nL_1 -> L T_y\nT_x -> x\nT_y -> y\n"],
  ["left-recursion", "L -> L x | y", "L -> y L_tail\nL_tail -> x L_tail | ε\n"],
  ["left-factor", "L -> x y z | x y | x w", "L -> x L_rest\nL_rest -> y L_rest_2 | w\nL_rest_2 -> z | ε\n"],
  ["gnf", "L -> M M\nM -> m | x L", "L -> m M | x L M\nM -> m | x L\n"],
])("%s on %j gives the textbook's result", (pass, text, expected) => {
  expect(after(pass, text)).toBe(expected);
});

test("cnf shares long lists between rules, and every name keeps its words", async () => {
  const list = (prefix, count) => range(count).map((at) => [`${prefix}${at}`]);
  const lists = ["Ka", "Kb", "Kc"];
  const users = range(12).map((at) => `User${at}`);
  const any = fc.constantFrom(...users, ...lists, "x");
  const rule = fc.tuple(fc.subarray(lists, { minLength: 1 }), fc.array(fc.tuple(any, any), { maxLength: 1 }));
  let shared = 0;
  await check(
    fc.asyncProperty(fc.array(rule, { minLength: 12, maxLength: 12 }), async (picks) => {
      const rules = new Map([
        ["Top", users.map((name, at) => [`t${at}`, name])],
        ...picks.map(([units, pairs], at) => [users[at], [...units.map((name) => [name]), ...pairs, [`u${at}`]]]),
        ...lists.map((name) => [name, list(name.toLowerCase(), 30)]),
      ]);
      const grammar = { start: "Top", rules };
      const result = plain(runPasses(read(textOf(grammar)), ["cnf"]));
      const [old, now] = [languages(grammar, 2), languages(result, 2)];
      for (const [name, set] of now) if (old.has(name)) expect([...set].sort()).toEqual([...old.get(name)].sort());
      expect(FORMS.cnf(result)).toBe(true);
      const steps = await stepsOf("cnf", textOf(grammar));
      if (steps.some(({ step, changes }) => step === "share" && changes.length > 0)) shared++;
    }),
    6,
  );
  expect(shared).toBeGreaterThan(0);
});

/** Every rule opens with every other, which makes substitution exponential. */
function dense(count) {
  const names = range(count).map((at) => `Rule${at}`);
  const bodies = (at) => [...names.map((name, other) => [name, "abc"[(at + other) % 3], names[at]]), ["ab"[at % 2]]];
  return { start: names[0], rules: new Map(names.map((name, at) => [name, bodies(at)])) };
}

test.each(["left-recursion", "gnf"])("%s is polynomial where every rule opens with every other", (pass) => {
  const small = plain(runPasses(read(textOf(dense(4))), [pass]));
  expect(words(small, 5)).toEqual(words(dense(4), 5));
  expect(FORMS[pass](small)).toBe(true);
  expect(size(plain(runPasses(read(textOf(dense(12))), [pass])))).toBeLessThan(12 ** 5);
});

test("gnf is polynomial on a chain that doubles at each substitution", () => {
  const chain = (count) => {
    const rule = (at) => (at === count ? [["a"], ["b"]] : ["a", "b"].map((last) => [`Rule${at + 1}`, last]));
    return { start: "Rule0", rules: new Map(range(count + 1).map((at) => [`Rule${at}`, rule(at)])) };
  };
  expect(words(plain(runPasses(read(textOf(chain(7))), ["gnf"])), 8)).toHaveLength(256);
  expect(size(plain(runPasses(read(textOf(chain(60))), ["gnf"])))).toBeLessThan(1000);
});

test("left-recursion bundles the bodies that each goal would copy", () => {
  const many = range(12).map((at) => [`x${at}`, "y"]);
  const rules = new Map([
    ["Top", [["One", "Two"], ...many]],
    ["One", [["Two", "Top"], ...many]],
    ["Two", [["Top", "One"], ["z"]]],
  ]);
  const result = runPasses(read(textOf({ rules })), ["left-recursion"]);
  expect(print(result)).toContain("Top_base");
  expect(words(plain(result), 4)).toEqual(words({ start: "Top", rules }, 4));
});

test("gnf refuses a result past --max-size, and names the pass and a rule", async () => {
  const { out, err, exit } = await gramnorm("-p gnf --max-size 2000", textOf(dense(12)));
  expect({ out, exit }).toEqual({ out: "", exit: 2 });
  expect(err).toMatch(/gnf.*--max-size[\s\S]*Rule\d+/);
});
