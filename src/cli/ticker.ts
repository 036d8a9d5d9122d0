/** Draws a line on standard error from a thread of its own, so that it moves however busy the main one is. */
import { writeSync } from "node:fs";

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 100;
const ERASE = "\r\x1b[K";
const MOST_BYTES = 400;

/** The cells that the threads share. Whoever holds `LOCK` may write to the terminal. */
const [LOCK, IS_SHOWN, IS_MIDLINE, LENGTH] = [0, 1, 2, 3];

/** Is text, since a bundle or a single executable has no file to start a thread from. Wrapping is off while it draws. */
const THREAD = `
const { cells, bytes, began, columns, descriptor } = require("node:worker_threads").workerData;
setInterval(() => {
  const elapsed = Date.now() - began;
  if (elapsed < ${FIRST_AFTER_MS} || Atomics.compareExchange(cells, ${LOCK}, 0, 1) !== 0) return;
  try {
    if (cells[${LENGTH}] === 0 || cells[${IS_MIDLINE}]) return;
    const text = Buffer.from(bytes.slice(0, cells[${LENGTH}])) + " (" + Math.floor(elapsed / 1000) + " s)";
    cells[${IS_SHOWN}] = 1;
    require("node:fs").writeSync(descriptor, ${JSON.stringify(`${ERASE}\x1b[?7l`)} + text.slice(0, columns - 1) + "\\x1b[?7h");
  } finally {
    Atomics.store(cells, ${LOCK}, 0);
    Atomics.notify(cells, ${LOCK});
  }
}, ${EVERY_MS});`;

export class Ticker {
  private readonly cells = new Int32Array(new SharedArrayBuffer(16));
  private readonly bytes = new Uint8Array(new SharedArrayBuffer(MOST_BYTES));
  private readonly encoder = new TextEncoder();
  private text = "";

  constructor(
    began: number,
    columns: number,
    private readonly descriptor = 2,
  ) {
    const workerData = { cells: this.cells, bytes: this.bytes, began, columns, descriptor };
    // A run is as good without its status line, so a thread that cannot start or write is let go.
    try {
      const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
      const thread = new Worker(THREAD, { eval: true, workerData, execArgv: [], env: {}, stdout: true, stderr: true });
      thread.on("error", () => {}).unref();
    } catch {}
  }

  show(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.locked(() => {
      this.cells[LENGTH] = this.encoder.encodeInto(text, this.bytes).written;
    });
  }

  hide(): void {
    this.show("");
    this.aside(() => {});
  }

  /** Erases the line while something else uses the terminal. It stays away from a line that is left unfinished. */
  aside<T>(use: () => T, isMidline = false): T {
    return this.locked(() => {
      if (this.cells[IS_SHOWN]) writeSync(this.descriptor, ERASE);
      this.cells[IS_SHOWN] = 0;
      this.cells[IS_MIDLINE] = Number(isMidline);
      return use();
    });
  }

  private locked<T>(work: () => T): T {
    while (Atomics.compareExchange(this.cells, LOCK, 0, 1) !== 0) Atomics.wait(this.cells, LOCK, 1);
    try {
      return work();
    } finally {
      Atomics.store(this.cells, LOCK, 0);
    }
  }
}
