// Files that hold more than one draft of their rules.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gramnorm, inFolder } from "../support/cli";
import { check } from "../support/grammars";
import { outcome, sameAs } from "../support/readings";

const lines = (...all) => `${all.join("\n")}\n`;
const OLD = lines("sum -> atom | pair", "pair -> sum '+' sum | sum '-' sum", "atom -> 'x' | 'y'");
const NEW = lines(
  "sum -> prod ('+' prod)*",
  "prod -> sign ('*' sign)*",
  "sign -> '-' sign | '+' sign | atom",
  "atom -> 'z' | group",
  "group -> '(' sum ')' | '[' sum ']'",
);
const LAST = lines(
  "sum -> prod ('+' prod)*",
  "pair -> sum '+' sum | sum '-' sum",
  "atom -> 'z' | group",
  "prod -> sign ('*' sign)*",
  "sign -> '-' sign | '+' sign | atom",
  "group -> '(' sum ')' | '[' sum ']'",
);
const rulesOf = (text, repeats) => outcome(text, { conventions: [`repeats=${repeats}`] })[0];

describe("with no flags", () => {
  test("a new draft that stands alone replaces the old one", () => {
    expect(outcome(OLD + NEW)).toEqual([
      outcome(LAST, { start: "sum" })[0],
      "the file looks to hold several versions of 2 rules, and only the last of each is read",
    ]);
  });

  test.each([
    [
      lines("top -> up | dn", "up -> x | y", "dn -> z | at", "at -> w", "top -> up | dn at", "up -> x", "dn -> z"),
      "top -> up | dn at\nup -> x\ndn -> z\nat -> w",
      "only the last",
    ],
    [
      lines("top -> up", "up -> x", "dn -> z", "at -> w", "top -> dn", "up -> at"),
      "top -> up | dn\nup -> x | at\ndn -> z\nat -> w",
    ],
    [
      "S -> a A | b\nA -> c | B\nB -> C\nC -> d\nS -> b\nA -> c | e",
      "S -> a A | b\nA -> c | B | e\nB -> C\nC -> d",
      "S is defined again",
    ],
    [
      lines(
        "old -> sum",
        "sum -> x | y",
        "atom -> z",
        "pair -> w",
        "top -> old",
        "sum -> x | v",
        "atom -> z",
        "pair -> w",
      ),
      "old -> sum\nsum -> x | v\natom -> z\npair -> w\ntop -> old",
      "only the last",
    ],
  ])("%j", sameAs());

  test("the start may stand anywhere after the old draft", () => {
    const text = `${OLD}${NEW}program -> sum ';' | sum '.'\n${NEW.split("\n")[0]}\n`;
    expect(outcome(text, { conventions: ["repeats=last"] })[0]).toMatch(/^program -> /);
  });

  test("lines that add to a grammar are joined with it", () => {
    const [rules, warnings] = outcome(`${NEW}call -> 'f' group | 'g' group\nsum -> call\natom -> 'pi'\n`);
    expect(rules).toContain("sum -> call");
    expect(rules).toContain("atom -> group; atom -> 'pi'");
    expect(warnings).toContain("is defined again and joined");
  });
});

test("a grammar whose alternatives are dealt out over its lines in any order is read whole", () => {
  const names = ["top", "sum", "prod", "atom", "call", "list", "pair"];
  const line = fc.tuple(fc.constantFrom(...names), fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 4 }));
  const inOrder = (size) => names.map((name) => [name, names.slice(0, size)]);
  const orders = fc.oneof(
    fc.array(line, { maxLength: 12 }).map((more) => [...inOrder(3), ...more]),
    fc.integer({ min: 1, max: 4 }).map((size) => [...inOrder(size), ...inOrder(size)]),
  );
  return check(
    fc.property(orders, (all) => {
      const bodies = all.map(([head, uses], at) => [head, uses.map((use, index) => `'t${at}_${index}' ${use}`)]);
      const [rules] = outcome(lines(...bodies.map(([head, own]) => `${head} -> ${own.join(" | ")}`)));
      const productions = bodies.flatMap(([head, own]) => own.map((body) => `${head} -> ${body}`));
      expect(rules.split("; ").sort()).toEqual(productions.sort());
    }),
  );
});

describe("repeats", () => {
  const text = "S -> a A\nA -> b\nA -> c\nS -> d A\nA -> e\nA -> f";
  test.each([
    ["join", "S -> a A | d A\nA -> b | c | e | f"],
    ["first", "S -> a A\nA -> b | c"],
    ["last", "S -> d A\nA -> e | f"],
  ])("%s", (repeats, plain) => expect(rulesOf(text, repeats)).toBe(outcome(plain)[0]));

  test("setting it ends the doubt, and says what is dropped", () => {
    expect(outcome(OLD + NEW, { conventions: ["repeats=last"] })[1]).toBe(
      "2 earlier definitions of the same rules are dropped",
    );
  });
});

describe("--write", () => {
  test("makes no guess permanent", async () => {
    inFolder({ "g.cfg": OLD + NEW });
    const { exit, err } = await gramnorm("-p unit --write g.cfg");
    expect([exit, readFileSync("g.cfg", "utf8")]).toEqual([2, OLD + NEW]);
    expect(err).toContain("--conventions repeats=last");
  });

  test("changes the version that counts, and leaves the other as it is", async () => {
    inFolder({ "g.cfg": "S -> a  A\nA -> B\nS -> d A\nA -> B | f\nB -> e\n" });
    expect((await gramnorm("-p unit --write --conventions repeats=last g.cfg")).exit).toBe(0);
    expect(readFileSync("g.cfg", "utf8")).toBe("S -> a  A\nA -> B\nS -> d A\nA -> e | f\nB -> e\n");
  });
});
