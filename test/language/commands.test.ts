import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { unit } from "../../src/passes/unit";
import { gramnorm, inFolder, LAUNCHER } from "../support/cli";

const SUMS = "Sum -> Sum + Sum | n";

test("parse answers for each word, and says where one fails", async () => {
  expect(await gramnorm(["parse", "-", "n + n", "n n", "n +"], SUMS)).toEqual({
    out: "yes\tn + n\nno\tn n\nno\tn +\n",
    err:
      "word 2: unexpected 'n' at position 2, after n; expected '+' or the end\n" +
      "word 3: the word ends too soon at position 3, after n +; expected 'n'\n",
    exit: 1,
  });
});

test("parse counts trees in big integers", async () => {
  const { out } = await gramnorm(["parse", "--count", "-", Array(41).fill("n").join(" + ")], SUMS);
  expect(out.split("\t")[0]).toBe("2622127042276492108820");
});

test("parse draws a tree", async () => {
  expect((await gramnorm(["parse", "--tree", "-", "x"], "L -> x M\nM -> ε")).out).toBe(
    "yes\tx\nL\n├─ x\n└─ M\n   └─ ε\n",
  );
});

test.each(["L -> L x | ε", "L -> x L | ε"])("a word of 100,000 terminals is within the budget on %s", async (text) => {
  inFolder({ "l.cfg": text });
  const { out } = await gramnorm("parse --count l.cfg --lines -", "x ".repeat(100_000));
  expect(out.slice(0, 4)).toBe("1\tx ");
});

test.each([[[]], [["--chars"]]])("parse takes back the words that words prints, with %j", async (flags) => {
  inFolder({ "odd.bnf": `<s> ::= <t> <t>\n<t> ::= "a b" | "'" | '"' | "\\n" | <id> | "ε" | ""` });
  const listed = await gramnorm(["words", "-q", ...flags, "odd.bnf"]);
  const parsed = await gramnorm(["parse", "-q", ...flags, "odd.bnf", "--lines", "-"], listed.out);
  expect(listed.out.split("\n")).toHaveLength(1 + 6 + 36 + 1);
  expect(parsed.out.replace(/^yes\t/gm, "")).toBe(listed.out);
});

test("words streams, and ends quietly when its reader has enough", () => {
  const command = `"${process.execPath}" "${LAUNCHER}" words --max-length 99 | head -3`;
  const { stdout, stderr } = spawnSync("sh", ["-c", command], { input: "L -> a L | b L | ε", encoding: "utf8" });
  expect({ stdout, stderr }).toEqual({ stdout: "\na\nb\n", stderr: "" });
});

test("a sample depends on its seed alone", async () => {
  const draw = async (seed) =>
    (await gramnorm(`words --sample 5 --length 30 --seed ${seed}`, "L -> a L | b L | ε")).out;
  expect(await draw(3)).toBe(await draw(3));
  expect(await draw(3)).not.toBe(await draw(4));
});

async function equiv(a, b, flags = "") {
  inFolder({ "a.cfg": a, "b.cfg": b });
  return JSON.parse((await gramnorm(`equiv a.cfg b.cfg --format json --max-work 5000000 ${flags}`)).out);
}

test.each([
  ["L -> x L | y", "M -> y | x M", "proved-equal"],
  ["L -> x M\nM -> y | z", "L -> x y | x z", "proved-equal"],
  ["L -> L x | y", "L -> y M\nM -> x M | ε", "proved-equal"],
  ["L -> L L | ( L ) | ε", "L -> ( L ) L | ε", "proved-equal"],
  ["L -> ( L | ( L ) L | ε", "P -> B | B ( P\nB -> B ( B ) | ε", "no-difference-found"],
  ["L -> ∅", "L -> L x", "proved-equal"],
  ["L -> ∅", "L -> ε", "different"],
])("equiv on %j and %j: %s", async (a, b, result) => {
  expect((await equiv(a, b)).result).toBe(result);
});

test("equiv finds a difference that lies far past the lengths that it can list", async () => {
  const deep = (last) => `Top -> Any | ${"Any x ".repeat(30)}${last}\nAny -> a Any d | b Any | c Any | ε`;
  const { witness } = await equiv(deep("y"), deep("z"));
  expect(witness.word).toMatch(/^(x ){30}[yz]$/);
  expect(witness.shortest).toBe(false);
});

test("--chars makes a literal equal to its characters", async () => {
  expect((await equiv("L -> 'ab'", "L -> 'a' 'b'")).result).toBe("different");
  expect((await equiv("L -> 'ab'", "L -> 'a' 'b'", "--chars")).result).toBe("proved-equal");
});

test("--verify reports on standard error, and allows for --drop-empty", async () => {
  const { out, err, exit } = await gramnorm("--verify --drop-empty", "L -> x | ε");
  expect({ out, exit }).toEqual({ out: "L -> x\n", exit: 0 });
  expect(err).toMatch(/^verify: proved equal/);
});

test("--verify catches a broken pass, and writes nothing", async () => {
  const text = "L -> M | x\nM -> y M | z\n";
  inFolder({ "l.cfg": text });
  const { run } = unit;
  const broken = vi.spyOn(unit, "run").mockImplementation((grammar, context) => {
    const result = run(grammar, context);
    return { ...result, rules: new Map(result.rules).set(result.start, result.rules.get(result.start).slice(1)) };
  });
  onTestFinished(() => broken.mockRestore());
  const { out, err, exit } = await gramnorm("-p unit --verify --write l.cfg");
  expect({ out, exit, file: readFileSync("l.cfg", "utf8") }).toEqual({ out: "", exit: 2, file: text });
  expect(err).toContain("l.cfg derives this word, and the result does not");
  expect(err).toContain("\n  y z\n");
});
