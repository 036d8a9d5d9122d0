import fc from "fast-check";
import { expect, test } from "vitest";
import { lower } from "../../src/document/lower";
import { read } from "../../src/read/read";
import { directRecursion, tangles } from "../../src/targets/shared/direct-recursion";
import { Emptiness, emptyLoops, mendEmptyLoops } from "../../src/targets/shared/non-empty";
import { check, grammars, operatorTexts, textOf } from "../support/grammars";
import { languages } from "../support/oracle";

function wordsByRule(document) {
  const { rules } = lower(document).grammar;
  const data = [...rules].map(([{ name }, all]) => [name, all.map(({ body }) => body.map((each) => each.name))]);
  return languages({ rules: new Map(data) }, 4);
}

test("recursion becomes plain, no loop is over the empty word, and each rule keeps its words", () => {
  const context = { because() {} };
  check(
    fc.property(fc.oneof(grammars().map(textOf), operatorTexts()), (text) => {
      const before = read(text, "g", { from: text.includes("::=") ? "gbnf" : undefined }).document;
      const after = directRecursion(mendEmptyLoops(before, context), context);
      const emptiness = new Emptiness(after, {});
      expect([tangles(after, emptiness), emptyLoops(after, emptiness)]).toEqual([[], []]);
      const [old, made] = [wordsByRule(before), wordsByRule(after)];
      for (const { name } of before.rules)
        if (after.rules.some((rule) => rule.name === name)) expect(made.get(name)).toEqual(old.get(name));
    }),
    40,
  );
});
