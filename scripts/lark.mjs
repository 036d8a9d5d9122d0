// Prints each grammar for Lark, checks that Lark loads it, and compares Lark with `parse --chars` on sampled and mutated
// words. Usage: node scripts/lark.mjs FILE...   PYTHON names an interpreter that has the lark package.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inScratch, LAUNCHER } from "../tooling/common.mjs";

const run = (command, args, input) => spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30, input });
const gramnorm = (...args) => run(process.execPath, [LAUNCHER, ...args]);

/** `dynamic_complete` tries the shorter matches of each terminal too, so that the lexer plays as small a part as it can. */
const JUDGE = `
import json, sys, lark
job = json.load(sys.stdin)
parser = lark.Lark(job["text"], source_path=job["path"], lexer="dynamic_complete", ambiguity="forest")
def accepts(word):
    try:
        parser.parse(word)
        return True
    except lark.UnexpectedInput:
        return False
print(json.dumps([accepts(word) for word in job["words"]]))
`;

let seed = 1;
function below(bound) {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
}

function wordsOf(file) {
  const words = [3, 6, 11, 16].flatMap((length) => {
    const { stdout } = gramnorm(...`words -q --chars --format json --sample 10 --length ${length}`.split(" "), file);
    return JSON.parse(stdout || "{}").words ?? [];
  });
  const alphabet = [...words.join("")];
  const mutated = (word) => {
    const chars = [...word];
    chars.splice(below(chars.length + 1), below(2), ...(below(3) > 0 ? [alphabet[below(alphabet.length)]] : []));
    return chars.join("");
  };
  return [...new Set([...words, ...[...words, ...words].map(mutated)])].filter((word) => word.isWellFormed());
}

let [faults, compared] = [0, 0];
function fault(message) {
  faults++;
  console.log(`FAULT: ${message}`);
}

inScratch((folder) => {
  for (const file of process.argv.slice(2)) {
    const printings = [["fmt"], ["-p", "left-factor"]].map((args) => [
      args,
      gramnorm(...args, "-q", "--to", "lark", file),
    ]);
    // A declared terminal has no text, so such a grammar is only loaded.
    const words = printings.some(([, { stdout }]) => /^%declare/m.test(stdout)) ? [] : wordsOf(file);
    const paths = words.map((_, at) => join(folder, String(at)));
    for (const [at, word] of words.entries()) writeFileSync(paths[at], word);
    const ours =
      words.length > 0
        ? gramnorm("parse", "-q", "--chars", file, "--file", ...paths).stdout.match(/^(?:yes|no)\b/gm)
        : [];
    for (const [args, { status, stdout, stderr }] of printings) {
      const label = `${file}, ${args.join(" ")}`;
      if (status !== 0) {
        console.log(`refused: ${label}: ${stderr.split("\n")[0]}`);
        continue;
      }
      const job = JSON.stringify({ text: stdout, path: join(dirname(file), "printed.lark"), words });
      const judged = run(process.env.PYTHON ?? "python3", ["-c", JUDGE], job);
      if (judged.status !== 0) fault(`${label}: ${judged.error?.message ?? judged.stderr.trim().split("\n").at(-1)}`);
      else
        for (const [at, verdict] of JSON.parse(judged.stdout).entries()) {
          compared++;
          if (verdict !== (ours[at] === "yes")) fault(`${label}: Lark says ${verdict} of ${JSON.stringify(words[at])}`);
        }
    }
  }
});
console.log(`${compared} words compared, ${faults} faults`);
process.exitCode = faults > 0 ? 1 : 0;
