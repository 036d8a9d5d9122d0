import { expect, test } from "vitest";
import { print, read, runPasses } from "../../src";
import { gramnorm } from "../support/cli";
import { plain } from "../support/grammars";
import { size, words } from "../support/oracle";

const after = (passes, text) => print(runPasses(read(text), passes.split(","))).replace(/ +/g, " ");
const range = (count) => Array.from({ length: count }, (_, at) => at);

test.each([
  ["eps", "L -> x M M\nM -> m | ε", "L -> x M M | x M | x\nM -> m\n"],
  ["eps", "L -> M | x\nM -> m | ε", "L -> M | x | ε\nM -> m\n"],
  ["eps", "L -> x L | ε", "L' -> L | ε\nL -> x L | x\n"],
  ["eps", "L -> V x V\nV -> W\nW -> ε", "L -> x\n"],
  ["unit", "L -> M | l\nM -> N | m\nN -> M | n", "L -> m | n | l\nM -> m | n\nN -> m | n\n"],
  ["unit", "L -> x M | y\nM -> M", "L -> y\n"],
  ["useless", "L -> M N | l\nM -> m\nN -> n N", "L -> l\n"],
  ["start", "L -> x", "L' -> L\nL -> x\n"],
  ["start", "L' -> x L' | y", "L'' -> L'\nL' -> x L' | y\n"],
  ["unit,eps", "L -> M N\nM -> m | ε\nN -> n", "L -> M N | N\nM -> m\nN -> n\n"],
])("%s on %j", (passes, input, output) => {
  expect(
    after(passes, input)
      .split(/ \| |\n| -> /)
      .sort(),
  ).toEqual(output.split(/ \| |\n| -> /).sort());
});

function optionals(count) {
  return `Row -> x ${range(count)
    .map((n) => `O${n}`)
    .join(" ")}\n${range(count)
    .map((n) => `O${n} -> o${n} | ε\n`)
    .join("")}`;
}

test("1,024 variants are written out, and more are split", async () => {
  expect(plain(runPasses(read(optionals(10)), ["eps"])).rules.get("Row")).toHaveLength(1024);
  const split = plain(runPasses(read(optionals(11)), ["eps"]));
  expect(words(split, 4)).toEqual(words(plain(read(optionals(11))), 4));
  expect(size(split)).toBeLessThan(150);
  expect((await gramnorm("-p eps --trace", optionals(11))).err).toContain("more than 1,024 variants");
});

test("sixty optional symbols stay small", () => {
  expect(size(plain(runPasses(read(optionals(60)))))).toBeLessThan(2000);
});

test("simplify does not build the closures that it would discard", () => {
  const chain = range(20_000)
    .map((n) => `R${n}:: R${n + 1} | t${n}\n`)
    .join("");
  const result = runPasses(read(chain), ["simplify"], { maxSize: 200_000 });
  expect(result.productions()).toHaveLength(20_000);
  expect(() => runPasses(read(chain), ["unit"], { maxSize: 200_000 })).toThrow(/after unit.*--max-size/);
});

test("an empty language says why, and is no error", async () => {
  const { out, err, exit } = await gramnorm("", "L -> x M\nM -> m M");
  expect([out, exit]).toEqual(["L -> ∅\n", 0]);
  expect(err).toContain("every production of L needs M, which derives no word");
});

test("a kept symbol that loses the empty word gets a warning", async () => {
  const { out, err } = await gramnorm("--keep M", "L -> x\nM -> m | ε");
  expect(out).toBe("L -> x\nM -> m\n");
  expect(err).toContain("M no longer derives the empty word");
});
