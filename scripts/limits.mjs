// Tries input that strains each reader and command, in a capped heap and capped processor time. Each trial must end in
// a result, or in a refusal with exit 2. Usage: node scripts/limits.mjs [PATTERN]
import { fork, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LAUNCHER } from "../tooling/common.mjs";
import { COMMAND_TRIALS, HEAP_TRIALS, SMALL_HEAP_TRIALS } from "./limits/commands.mjs";
import { READER_TRIALS, RUN_TRIALS } from "./limits/readers.mjs";

/** Only for a run that waits. Processor time gives the verdict, since it depends little on the machine's load. */
const WALL_MS = 300_000;
/** Each as a name, the megabytes of heap, the seconds of processor time for one trial, and the trials. */
const GROUPS = [
  ["runs", 1024, 8, RUN_TRIALS],
  ["readers", 1024, 20, READER_TRIALS],
  ["commands", 1024, 30, COMMAND_TRIALS],
  ["heap", 80, 30, SMALL_HEAP_TRIALS],
  ["heap", 256, 30, HEAP_TRIALS],
  ["heap", 512, 30, HEAP_TRIALS],
];
const CRASH = /internal error.*|too large or too deep.*/;

const wanted = new RegExp(process.argv[2] ?? "");
const cwd = mkdtempSync(join(tmpdir(), "gramnorm-"));
const tally = { trials: 0, faults: 0, seconds: 0 };
let worker;

function retire() {
  worker?.kill();
  worker = undefined;
}

function run(args, heap, seconds) {
  worker ??= fork(new URL("limits/worker.mjs", import.meta.url), {
    cwd,
    execArgv: [`--max-old-space-size=${heap}`, "--single-threaded-gc"],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  return new Promise((resolve) => {
    const timer = setTimeout(() => worker.kill("SIGKILL"), WALL_MS);
    const finish = (result) => {
      clearTimeout(timer);
      worker.off("message", finish).off("exit", died);
      // A large run may leave the heap in a state that no user's run starts from.
      if (result.fault || result.seconds > 2) retire();
      resolve(result);
    };
    const died = (code, signal) =>
      finish(signal === "SIGKILL" ? { fault: "too slow", seconds } : { fault: `died: ${signal ?? code}` });
    worker.on("message", finish).on("exit", died).send({ args, seconds });
  });
}

function report(name, { status, errors = "", seconds = 0, fault = CRASH.exec(errors)?.[0] }) {
  tally.trials++;
  tally.faults += Number(fault !== undefined);
  tally.seconds += seconds;
  const reason = fault ?? /error: (.*)/.exec(errors)?.[1] ?? "";
  console.log(
    `${fault ? "FAULT" : "ok"}\t${seconds.toFixed(1)} s\texit ${status ?? "-"}\t${name}\t${reason.slice(0, 90)}`,
  );
}

try {
  // A trial is a name, a function that makes the text of g.txt or some files by name, and the commands to try.
  for (const [group, heap, seconds, trials] of GROUPS) {
    for (const [name, make, commands] of trials) {
      const label = (command) => `${group}, ${heap} MB: ${name}: ${command.slice(0, 60)}`;
      const chosen = commands.filter((command) => wanted.test(label(command)));
      if (chosen.length === 0) continue;
      const made = make();
      const files = Object.entries(typeof made === "string" || Buffer.isBuffer(made) ? { "g.txt": made } : made);
      for (const [file, text] of files) writeFileSync(join(cwd, file), text);
      for (const command of chosen) {
        // The first file goes where $ stands, or else at the end. An underscore is a space.
        const [[file, text]] = files;
        const words = (command.includes("$") ? command : `${command} $`).split(" ");
        const args = words.map((word) => (word === "$" ? file : word.replaceAll("_", " ")));
        report(label(command), await run(args, heap, seconds));
        if (/--fix|--write/.test(command)) writeFileSync(join(cwd, file), text);
      }
      for (const [file] of files) rmSync(join(cwd, file));
    }
    retire();
  }
  const GRAMNORM = '"$NODE" "$LAUNCHER"';
  const shells = { "a directory": `${GRAMNORM} ./`, "endless input": `yes 'a -> b' | ${GRAMNORM}` };
  for (const [name, shell] of Object.entries(shells).filter(([name]) => wanted.test(name))) {
    const env = { ...process.env, NODE: process.execPath, LAUNCHER };
    const options = { cwd, env, encoding: "utf8", timeout: WALL_MS };
    const { status, stderr } = spawnSync("sh", ["-c", `ulimit -t 10; ${shell}`], options);
    report(name, { status, errors: stderr, fault: status === 2 ? undefined : "not refused" });
  }
} finally {
  retire();
  rmSync(cwd, { recursive: true, force: true });
}
console.log(`${tally.trials} trials, ${tally.faults} faults, ${Math.round(tally.seconds)} s of processor time`);
process.exitCode = tally.faults > 0 || tally.trials === 0 ? 1 : 0;
