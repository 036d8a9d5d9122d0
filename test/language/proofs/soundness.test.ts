import fc from "fast-check";
import { expect, test } from "vitest";
import { Alphabet } from "../../../src/analysis/alphabet";
import { lower } from "../../../src/document/lower";
import { pairOf } from "../../../src/language/compare/proofs/pair";
import { decide } from "../../../src/language/compare/proofs/table";
import { Work } from "../../../src/language/work";
import { read } from "../../../src/read/read";
import { check, textOf } from "../../support/grammars";
import { words } from "../../support/oracle";
import { pairs } from "../../support/pairs";
import exercises from "./exercises.json";

/** The methods alone, without the look at short words that would hide their faults. */
function isProved(texts, maxWork) {
  const both = texts.map(
    (text) => lower(read(text, "", { from: "arrow", operators: "none", comments: "none" }).document).grammar,
  );
  return decide(pairOf(both, new Alphabet(both)), new Work("", { maxWork }))?.summary !== undefined;
}

test("brute force contradicts no proof", () => {
  const tally = { pairs: 0, proved: 0, different: 0 };
  check(
    fc.property(pairs(), (both) => {
      const [a, b] = both.map((grammar) => words(grammar, 6));
      const isEqual = isProved(both.map(textOf), 1_500_000);
      if (isEqual) expect(a).toEqual(b);
      tally.pairs++;
      tally.proved += Number(isEqual);
      tally.different += Number(String(a) !== String(b) || a.length !== b.length);
    }),
    300,
  );
  if (process.env.RUNS) console.log(tally);
  expect(Math.min(tally.proved, tally.different)).toBeGreaterThan(tally.pairs / 5);
}, 3_600_000);

test("the usual exercises of a course are proved, with a tenth of the usual budget", () => {
  expect(exercises.filter(({ a, b }) => isProved([a, b], 15_000_000)).length).toBeGreaterThanOrEqual(54);
});
