// Checks that NLTK's PCFG.fromstring loads `--weights -p cnf`, and that the trees which its InsideChartParser finds for
// each short word weigh as much as in the input. Usage: node scripts/nltk-weights.mjs [FILE...]
// An input must be one that this parser is right about: in NLTK's notation, with no empty body and no unit cycle.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratch, LAUNCHER } from "../tooling/common.mjs";

/** PYTHON in the environment names another Python, if the first on the path lacks NLTK. */
const PYTHON = process.env.PYTHON ?? "python3";
const run = (command, ...args) => spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30 });

const COMPARE = `
import itertools, math, nltk, sys
before, after = (nltk.PCFG.fromstring(open(name, encoding="utf-8").read()) for name in sys.argv[1:])
assert after.is_chomsky_normal_form(), "not in Chomsky normal form"
def weight(grammar, word):
    try: grammar.check_coverage(word)
    except ValueError: return 0
    return sum(tree.prob() for tree in nltk.InsideChartParser(grammar).parse(word))
letters = sorted({s for p in before.productions() for s in p.rhs() if isinstance(s, str)})
words = (list(word) for n in range(1, 8) for word in itertools.product(letters, repeat=n))
found = 0
for word in itertools.islice(words, 400):
    a, b = weight(before, word), weight(after, word)
    assert math.isclose(a, b, rel_tol=1e-6), f"{' '.join(word)} weighs {a} before and {b} after"
    found += a > 0
assert found > 0, "no short word to compare"
print(found, "words keep their weights")
`;

const EXAMPLES = {
  ambiguous: "S -> S S [0.25] | 'a' [0.75]\n",
  units: "S -> N V N [0.6] | V [0.4]\nN -> 'owls' [0.7] | N 'and' N [0.1] | V [0.2]\nV -> 'see' [1.0]\n",
  "long bodies": "S -> 'a' S 'b' S [0.1] | 'a' S 'b' [0.2] | 'a' 'b' [0.69999] | 'b' [0.00001]\n",
  "equal productions": "S -> A [0.3] | B [0.5] | S 'b' [0.2]\nA -> 'a' [0.9] | B [0.1]\nB -> 'a' [0.4] | 'b' A [0.6]\n",
};

inScratch((folder) => {
  const example = ([name, text]) => {
    writeFileSync(join(folder, name), text);
    return [name, join(folder, name)];
  };
  const given = process.argv.slice(2).map((file) => [file, file]);
  const output = join(folder, "cnf.pcfg");
  for (const [name, file] of given.length > 0 ? given : Object.entries(EXAMPLES).map(example)) {
    const made = run(process.execPath, LAUNCHER, "--weights", "-p", "cnf", "--to", "nltk", "-o", output, file);
    const { status, stdout, stderr, error } = made.status === 0 ? run(PYTHON, "-c", COMPARE, file, output) : made;
    console.log(`${name}: ${status === 0 ? stdout.trim() : `FAULT: ${error ?? stderr.trim().split("\n").at(-1)}`}`);
    if (status !== 0) process.exitCode = 1;
  }
});
