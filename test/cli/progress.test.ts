import { closeSync, openSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Ticker } from "../../src/cli/ticker";
import { gramnorm, inFolder } from "../support/cli";

const SUMS = "E -> E + n | n";

/** What a run shows, if each look at the clock finds it `step` milliseconds later. */
async function shown(args, { step = 1000, terminals = [2] } = {}) {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += step));
  onTestFinished(() => clock.mockRestore());
  const texts = [];
  const ticker = () => ({ show: (text) => texts.push(text), hide() {}, aside: (use) => use() });
  await gramnorm(args, SUMS, { terminals, ticker });
  return texts;
}

test.each([
  ["-p eps", ["reading <stdin>", "running eps", "printing"]],
  ["parse - n", ["parsing: 0%"]],
  ["--fold --to w3c", ["folding"]],
  ["--for antlr", ["rewriting for antlr"]],
  ["lint -", [expect.stringMatching(/^checking [\w-]+: \d+%$/)]],
])("a long run of %s says what it is doing", async (args, texts) => {
  expect(await shown(args)).toEqual(expect.arrayContaining(texts));
});

test("no thread is started for a short run, a quiet one, or one with no terminal", async () => {
  expect(await shown("-p eps", { step: 0 })).toEqual([]);
  expect(await shown("-p eps -q")).toEqual([]);
  expect(await shown("-p eps", { terminals: [] })).toEqual([]);
});

test("the line is drawn while the main thread is busy, and then erased", () => {
  inFolder();
  const descriptor = openSync("screen", "w");
  const ticker = new Ticker(Date.now() - 5000, 80, descriptor);
  ticker.show("folding");
  const screen = () => readFileSync("screen", "utf8");
  for (const end = Date.now() + 20_000; !screen() && Date.now() < end; );
  ticker.hide();
  closeSync(descriptor);
  expect(screen()).toMatch(/folding \(\d+ s\)/);
  expect(screen().endsWith("\r\x1b[K")).toBe(true);
});
