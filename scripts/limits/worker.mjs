// Runs command lines one after another in one process, so that a small trial does not pay for Node's start.
import { createRequire } from "node:module";
import { isMainThread, Worker, workerData } from "node:worker_threads";

const cpuMs = () => Math.round((process.cpuUsage().user + process.cpuUsage().system) / 1000);

if (isMainThread) {
  const { start } = createRequire(import.meta.url)("../../dist/load.js").load().exports;
  const deadline = new Int32Array(new SharedArrayBuffer(4));
  new Worker(new URL(import.meta.url), { workerData: deadline }).unref();
  process.on("message", async ({ args, seconds }) => {
    const began = cpuMs();
    Atomics.store(deadline, 0, began + 1000 * seconds);
    let errors = "";
    const err = (text) => {
      if (errors.length < 1e5 && /error: /.test(text)) errors += text;
    };
    // Measuring the text flattens it, as writing it would.
    const out = (text) => Buffer.byteLength(text);
    const input = () => Buffer.alloc(0);
    await start(args, { out, err, input, isTerminal: () => false, env: {} });
    Atomics.store(deadline, 0, 0);
    process.send({ status: process.exitCode, errors, seconds: (cpuMs() - began) / 1000 });
  });
} else {
  // A thread of its own, since a pattern that backtracks lets no timer run.
  setInterval(() => {
    const deadline = Atomics.load(workerData, 0);
    if (deadline > 0 && cpuMs() > deadline) process.kill(process.pid, "SIGKILL");
  }, 100);
}
