// Has llama.cpp's own parser judge us, with no model. On seeded random grammars: `lint --for llama.cpp` finds a fault
// when it refuses. On those, and on each FILE: it loads what we print, and takes the words that `parse --chars` takes.
// Usage: LLAMA_LIB=FOLDER node scripts/llama.mjs [GRAMMARS [SEED] | FILE...]. The folder holds libllama. It runs $CXX, or else c++.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { GramnormError, lint, parse, print, read, runPasses, words } from "../dist/index.js";
import { inScratch, ROOT, seeded } from "../tooling/common.mjs";

const args = process.argv.slice(2);
const files = args.filter((each) => !/^\d+$/.test(each));
const [count = 300, seed = 1] = files.length > 0 ? [0] : args.map(Number);
const { below, pick } = seeded(seed);
const some = (length, make) => Array.from({ length }, (_, at) => make(at));
const rarely = (odds, odd, usual) => (below(odds) ? usual : pick(odd));

const TERMINALS = String.raw`"a" "b" "ab" "" [a-c] [^a] [-a] [\]b] . "\x61" "é" "\"" "\\"`.split(" ");
const SLIPS = String.raw`nope "\'" [a\-c] "\f" [\d] [^] "\u{62}"`.split(" ");

function grammar() {
  const names = some(1 + below(4), (at) => (at === 0 ? rarely(30, ["top"], "root") : `r${rarely(30, ["_"], "")}${at}`));
  const large = () => pick([30, 44, 45, 70, 666, 667, 999, 1000, 1999, 2000, 2001]);
  const operator = () => rarely(12, [`{${large()}}`, `{0,${large()}}`], pick("? ? * + {2} {1,3} {2,} {0}".split(" ")));
  const symbol = () => (below(4) ? rarely(60, SLIPS, pick(TERMINALS)) : pick(names));
  const item = (depth) =>
    (depth < 2 && below(6) === 0 ? `(${choice(depth + 1)})` : symbol()) +
    (below(4) ? "" : operator() + rarely(20, [operator()], ""));
  const body = (depth) => (below(25) ? some(1 + below(3), () => item(depth)).join(rarely(150, "\n\u00a0", " ")) : "");
  const choice = (depth) =>
    some(1 + below(3), () => body(depth)).join(rarely(12, ["\n  | ", " |\n  ", " | # a\n"], " | "));
  const heads = [...names, ...rarely(20, [[pick(names)]], [])];
  return (below(5) ? heads : heads.toReversed()).map((name) => `${name} ::= ${choice(0)}\n`).join("");
}

/** Gives nothing where gramnorm refuses. */
function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GramnormError)) throw error;
  }
}

function wordsOf(input) {
  const sample = (length) => attempt(() => words(input, { chars: true, sample: 4, length, maxWork: 2e6 }).words) ?? [];
  const found = [1, 2, 3, 5, 9, 14].flatMap(sample);
  const mutated = (word) => [...word].toSpliced(below(word.length + 1), below(2), pick(["", ..."abc "])).join("");
  return [...new Set(["", "a", ...found, ...found.map(mutated)])].filter((word) => word.isWellFormed());
}

const tally = new Map();
const note = (what, amount = 1) => tally.set(what, (tally.get(what) ?? 0) + amount);
function fault(what, text) {
  note("FAULTS");
  console.log(`FAULT: ${what}\n${text.slice(0, 1000)}`);
}

function judgeIn(folder) {
  if (!process.env.LLAMA_LIB) throw new Error("set LLAMA_LIB to the folder that holds libllama");
  const [library, program, path] = [resolve(process.env.LLAMA_LIB), join(folder, "judge"), join(folder, "grammar")];
  const flags = [`-L${library}`, "-lllama", `-Wl,-rpath,${library}`];
  execFileSync(process.env.CXX ?? "c++", ["-o", program, join(ROOT, "tooling/llama-judge.cpp"), ...flags]);
  return (text, tried = []) => {
    writeFileSync(path, text);
    writeFileSync(
      `${path}.words`,
      tried.map((word) => `${[...word].map((char) => char.codePointAt(0)).join(" ")}\n`).join(""),
    );
    return execFileSync(program, [path], { encoding: "utf8", stdio: "pipe" }).trim().split(" ");
  };
}

/** Its own check misses some left recursion, and it takes some text in a sense that was not meant. */
const isRightlyFound = ({ code, message }) =>
  /left-recursion|nullable-repetition|undefined-symbol/.test(code) || /takes \[|takes it for none/.test(message);

function checkLint(judge, text, input) {
  const { findings } = lint(input, { for: "llama.cpp", select: ["no-root"] });
  const [verdict] = judge(text);
  note(`${verdict} by llama.cpp, ${findings.length > 0 ? "with" : "with no"} findings`);
  if (verdict === "refused" && findings.length === 0) fault("lint finds nothing, and llama.cpp refuses", text);
  const needless = verdict === "loaded" && findings.find((each) => !isRightlyFound(each));
  if (needless) fault(`llama.cpp loads this, and lint says: ${needless.message}`, text);
}

function checkOutput(judge, label, input) {
  const mended = attempt(() => runPasses(input, [], { for: "llama.cpp" }));
  const text = mended?.warnings.length === 0 ? attempt(() => print(mended)) : undefined;
  if (text === undefined) return note("with no mend");
  const tried = wordsOf(input);
  const [verdict, theirs = ""] = judge(text, tried);
  // Its stacks multiply on an ambiguous grammar, which is no fault of the output.
  if (verdict === "stuck" && judge(text)[0] === "loaded") return note("outputs loaded, but too slow on the words");
  note(`outputs ${verdict}`);
  if (verdict === "refused") return fault(`llama.cpp refuses the output for ${label}`, text);
  if (verdict === "stuck")
    return console.log(`llama.cpp runs out of time or memory as it loads the output for ${label}`);
  const ours = attempt(() => parse(input, tried, { chars: true }).words) ?? [];
  note("words compared", ours.length);
  const at = ours.findIndex(({ accepted }, at) => accepted !== (theirs[at] === "1"));
  if (at >= 0) fault(`llama.cpp says ${theirs[at]} of ${JSON.stringify(tried[at])} for ${label}`, text);
}

inScratch((folder) => {
  const judge = judgeIn(folder);
  for (const name of files) checkOutput(judge, name, read(readFileSync(name), { name }));
  for (const text of some(count, grammar)) {
    const input = attempt(() => read(text, { name: "random.gbnf", from: "gbnf" }));
    if (input && attempt(() => checkLint(judge, text, input) ?? true)) checkOutput(judge, `\n${text}`, input);
    else note("refused by gramnorm");
  }
});
for (const [what, amount] of [...tally].sort()) console.log(`${amount} ${what}`);
process.exitCode = tally.has("FAULTS") ? 1 : 0;
