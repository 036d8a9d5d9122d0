// Usage: npm run bench -- [--only startup,scaling,peers,weights,marking,commit] [--commit REVISION] [FILE...]
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { print, read, runPasses } from "../dist/index.js";
import { inScratch, LAUNCHER, ROOT } from "../tooling/common.mjs";
import { FAMILIES } from "../tooling/families.mjs";
import { answers, REFERENCE } from "./answers.mjs";
import { buildCommit } from "./commit.mjs";
import { sideBySide } from "./measure.mjs";
import { SCALED } from "./scaling.mjs";

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, commit: { type: "string" } },
});
// It makes every Node process read its certificates first, which hides what our start-up takes.
delete process.env.NODE_EXTRA_CA_CERTS;
const ours = (...args) => [process.execPath, LAUNCHER, ...args, "-q", "--no-config"];
/** The command that runs a peer's script, if some Python has its module. */
function inPython(module, script, ...args) {
  const python = [process.env.PYTHON ?? "python3", "/usr/bin/python3"].find(
    (each) => spawnSync(each, ["-c", `import ${module}`]).status === 0,
  );
  return python && [python, join(ROOT, "bench/peers", script), ...args];
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const heading = (...cells) => console.log(`\n| ${cells.join(" | ")} |\n|${"---|".repeat(cells.length)}`);
const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ""}`;
const sizeOf = (file) =>
  read(readFileSync(file))
    .productions()
    .reduce((size, { body }) => size + 1 + body.length, 0)
    .toLocaleString("en");

/** Each peer starts from JSON in the form that it needs. Making that is not counted in its time. */
const PEERS = [
  {
    pass: "simplify",
    name: "cfgrammar-tool",
    argv: [process.execPath, join(ROOT, "bench/peers/cfgrammar.cjs")],
    needs: [],
  },
  {
    pass: "cnf",
    name: "NLTK",
    argv: inPython("nltk", "nltk_cnf.py"),
    needs: ["eps", "term"],
  },
  ...["simplify", "cnf"].map((pass) => ({
    pass,
    name: "pyformlang",
    argv: inPython("pyformlang", "pyformlang_pass.py", pass),
    needs: [],
  })),
];

function race(folder, label, file, { pass, name, argv, needs }) {
  const [input, mine, theirs] = ["input.json", "mine", "theirs.json"].map((each) => join(folder, each));
  const dropEmpty = needs.length > 0;
  writeFileSync(input, print(runPasses(read(readFileSync(file)), needs, { dropEmpty }), { to: "json" }));
  const jobs = [
    { argv: ours("-p", pass, file), output: mine },
    ...(argv ? [{ argv: [...argv, input], output: theirs }] : []),
  ];
  const [own, peer] = sideBySide(jobs);
  const cells = [label, pass, own.failure ?? `${cost(own)}, size ${sizeOf(mine)}`];
  if (!peer || peer.failure) return row(...cells, `${name}: ${peer?.failure ?? "not installed"}`, "", "");
  const passes = (command) => spawnSync(command[0], command.slice(1)).status === 0;
  const form = pass === "cnf" ? "not-cnf" : "empty-production,unit-production,unproductive,unreachable";
  // pyformlang drops the empty word.
  if (name === "pyformlang")
    writeFileSync(input, print(runPasses(read(readFileSync(file)), [], { dropEmpty: true }), { to: "json" }));
  const isSame = passes(ours("equiv", input, theirs)) && passes(ours("lint", "--select", form, theirs));
  row(
    ...cells,
    `${name}: ${cost(peer)}, size ${sizeOf(theirs)}`,
    (peer.seconds / own.seconds).toFixed(1),
    isSame ? "yes" : "NO",
  );
}

/** With this one check, lint does no more than read the file and lower it. */
const WORKS = {
  reading: ["lint", "--select", "doubtful-start"],
  "`simplify`": ["-p", "simplify"],
  "`cnf`": ["-p", "cnf"],
};

const PARTS = {
  startup(folder) {
    const output = join(folder, "out");
    const jobs = [
      [process.execPath, "-e", "0"],
      [process.execPath, LAUNCHER, join(ROOT, "grammars/calls.bnf")],
    ];
    const [bare, own] = sideBySide(
      jobs.map((argv) => ({ argv, output })),
      { rounds: 100, memory: false },
    );
    heading("`node -e 0`", "`calls.bnf`", "Ratio");
    row(
      ...[bare, own].map(({ seconds }) => `${(1000 * seconds).toFixed(1)} ms`),
      (own.seconds / bare.seconds).toFixed(2),
    );
  },

  scaling(folder) {
    const counts = [5000, 50_000];
    heading("Work", ...counts.map((count) => `${count.toLocaleString("en")} rules`), "Time ratio", "Memory ratio");
    for (const [label, command, makers, exit = 0] of SCALED) {
      const jobs = counts.map((count) => {
        mkdirSync(join(folder, `${count}`), { recursive: true });
        const paths = Object.entries(makers).map(([name, make]) => {
          writeFileSync(join(folder, `${count}`, name), make(count));
          return join(folder, `${count}`, name);
        });
        return { argv: ours(...command.split(" "), ...paths), output: join(folder, "out") };
      });
      const [small, large] = sideBySide(jobs, { rounds: 3 });
      const failed = [small, large].find(({ status }) => status !== exit);
      const ratios = ["seconds", "megabytes"].map((key) => (large[key] / small[key]).toFixed(1));
      row(label, cost(small), cost(large), ...(failed ? [failed.failure ?? "exit 0", ""] : ratios));
    }
  },

  /** A file with no weights, such as ATIS, gets equal shares. */
  weights(folder) {
    heading("Grammar", "`-p cnf`", "`--weights -p cnf`", "Time ratio");
    for (const file of files) {
      const path = resolve(process.env.INIT_CWD ?? ".", file);
      const job = (flags) => ({ argv: ours(...flags, "-p", "cnf", path), output: join(folder, "out") });
      const both = sideBySide([[], ["--weights"]].map(job));
      const ratio = both.some(({ failure }) => failure) ? "" : (both[1].seconds / both[0].seconds).toFixed(1);
      row(basename(file), ...both.map((each) => each.failure ?? cost(each)), ratio);
    }
  },

  marking(folder) {
    const paths = [REFERENCE, ...answers(200, 1)].map((text, at) => {
      writeFileSync(join(folder, `${at}.cfg`), text);
      return join(folder, `${at}.cfg`);
    });
    const output = join(folder, "out");
    const [run] = sideBySide([{ argv: ours("equiv", "--format", "json", ...paths), output }], { rounds: 3 });
    const marks = JSON.parse(readFileSync(output, "utf8")).answers;
    const results = ["proved-equal", "no-difference-found", "different", "error"];
    heading("Answers", "Marked in", ...results);
    row(marks.length, cost(run), ...results.map((each) => marks.filter(({ result }) => result === each).length));
  },

  commit(folder) {
    if (values.commit === undefined) return;
    const launchers = [buildCommit(values.commit, folder), LAUNCHER];
    const outputs = ["then", "now"].map((name) => join(folder, name));
    const both = (args, settings) => {
      const job = (launcher, at) => ({ argv: [process.execPath, launcher, ...args], output: outputs[at] });
      const results = sideBySide(launchers.map(job), settings);
      if (results.some(({ failure }) => failure)) throw new Error(`${args.join(" ")} failed`);
      return results;
    };
    heading("Grammar", "Work", values.commit, "Now", "Times as fast");
    const ratios = [];
    for (const file of files) {
      for (const [work, args] of Object.entries(WORKS)) {
        const [then, now] = both([...args, "-q", "--no-config", resolve(process.env.INIT_CWD ?? ".", file)], {
          rounds: 9,
        });
        const cell = (result, at) => cost(result) + (args[0] === "-p" ? `, size ${sizeOf(outputs[at])}` : "");
        if (args[0] === "-p") ratios.push(then.seconds / now.seconds);
        row(basename(file), work, ...[then, now].map(cell), (then.seconds / now.seconds).toFixed(2));
      }
    }
    const [then, now] = both([join(ROOT, "grammars/calls.bnf")], { rounds: 100, memory: false });
    row("calls.bnf", "start-up", ...[then, now].map(({ seconds }) => `${(1000 * seconds).toFixed(1)} ms`), "");
    const mean = ratios.reduce((product, ratio) => product * ratio ** (1 / ratios.length), 1);
    if (ratios.length > 0) console.log(`\nGeometric mean over the passes: ${mean.toFixed(2)}`);
  },

  peers(folder) {
    heading("Grammar", "Pass", "gramnorm", "Peer", "Times as fast", "Same words and form");
    for (const file of files)
      for (const peer of PEERS) race(folder, basename(file), resolve(process.env.INIT_CWD ?? ".", file), peer);
    for (const [family, count] of Object.entries({
      "long chain": 1000,
      "many optionals": 14,
      "wide rule": 5000,
      "dense left recursion": 60,
    })) {
      writeFileSync(join(folder, "family"), FAMILIES[family](count));
      for (const peer of PEERS) race(folder, `${family}, ${count.toLocaleString("en")}`, join(folder, "family"), peer);
    }
  },
};

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const part of values.only?.split(",") ?? Object.keys(PARTS)) inScratch(PARTS[part]);
