// Converts each grammar to each notation, and checks that it reads back with the same words and that the real tool
// takes it. Usage: node scripts/convert.mjs FILE...
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseString } from "abnf";
import { antlrComplaint } from "../tooling/antlr.mjs";
import { inScratch, LAUNCHER, ROOT } from "../tooling/common.mjs";

const run = (command, ...args) => spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
const gramnorm = (...args) => run(process.execPath, LAUNCHER, ...args);
const complaint = ({ status, stderr, error }) =>
  status === 0 ? undefined : (error?.message ?? stderr.match(/.*error.*/i)?.[0] ?? `exit ${status}`);

/** PYTHON in the environment names another Python, if the first on the path lacks NLTK. */
const PYTHON = process.env.PYTHON ?? "python3";
const LOAD_IN_NLTK = "import nltk, sys; nltk.CFG.fromstring(open(sys.argv[1], encoding='utf-8').read())";

/** Each gives the tool's complaint, if it has one. */
const TARGETS = {
  colon: () => {},
  arrow: () => {},
  nltk: (file) => complaint(run(PYTHON, "-c", LOAD_IN_NLTK, file)),
  bnf: () => {},
  json: (file) => void JSON.parse(readFileSync(file, "utf8")),
  jflap: () => {},
  ebnf: () => {},
  w3c: () => {},
  gbnf: () => {},
  abnf: (file) => void parseString(readFileSync(file, "utf8"), file),
  antlr: (file) => antlrComplaint(readFileSync(file, "utf8")),
  yacc: (file) => complaint(run("bison", "-Wnone", "-fsyntax-only", file)),
  nearley: (file) => complaint(run(process.execPath, join(ROOT, "node_modules/nearley/bin/nearleyc.js"), "-q", file)),
  lark: (file) =>
    complaint(run(process.env.PYTHON ?? "python3", "-c", "import lark,sys; lark.Lark.open(sys.argv[1])", file)),
};

const tally = new Map();
inScratch((folder) => {
  const copy = join(folder, "converted");
  const outcome = (file, to) => {
    const { status, stdout, stderr } = gramnorm("fmt", "-q", "--to", to, file);
    if (status !== 0) return ["refused", stderr.match(/error: (.*)/)[1]];
    writeFileSync(copy, stdout);
    if (gramnorm("fmt", "-q", copy).stdout !== stdout) return ["FAULT", "a second fmt changes the text"];
    const compared = gramnorm("equiv", "-q", "--format", "json", "--max-work", "20000000", file, copy);
    if (compared.status !== 0) return ["FAULT", JSON.parse(compared.stdout || "{}").witness?.word ?? compared.stderr];
    try {
      const problem = TARGETS[to](copy);
      return problem ? ["FAULT", problem] : [JSON.parse(compared.stdout).result];
    } catch (error) {
      return ["FAULT", error.message];
    }
  };
  for (const file of process.argv.slice(2)) {
    for (const to of Object.keys(TARGETS)) {
      const [verdict, reason] = outcome(file, to);
      tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
      if (reason !== undefined) console.log(`${verdict}: ${file} to ${to}: ${reason.slice(0, 160)}`);
    }
  }
});
console.log([...tally].map(([verdict, count]) => `${count} ${verdict}`).join(", "));
process.exitCode = tally.has("FAULT") ? 1 : 0;
