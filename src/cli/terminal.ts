import { fstatSync, statSync, writeSync } from "node:fs";
import { Refusal } from "../support/diagnostic";
import { errorCode, pause, readAll, whyFailed } from "./files";
import { Ticker } from "./ticker";

/** All that a run needs from its process, but for files. */
export interface Terminal {
  out(text: string): void;
  err(text: string): void;
  /** Standard input, up to one byte more than `most`. */
  input(most: number): Uint8Array;
  isTerminal(stream: 0 | 1 | 2): boolean;
  /** Starts to draw a status line on standard error, for a run that began at some time. */
  ticker?(began: number): Pick<Ticker, "show" | "hide" | "aside">;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Thrown when whoever reads the output has gone. */
export class ClosedPipe extends Error {}

const CHUNK = 1 << 18;

/** Writes all of a text, waiting for a slow reader. Node's own streams would buffer it without bound. */
function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.allocUnsafe(Math.min(3 * text.length, CHUNK));
  const encoder = new TextEncoder();
  for (let [rest, done, length] = [text, 0, 0]; rest || done < length; ) {
    if (done === length) {
      const { read, written } = encoder.encodeInto(rest.slice(0, bytes.length + 1), bytes);
      [rest, done, length] = [rest.slice(read), 0, written];
    }
    try {
      done += writeSync(descriptor, bytes, done, length - done);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") pause();
      else if (descriptor === 2) return;
      else if (["EPIPE", "ECONNRESET", "EOF"].includes(errorCode(error) ?? "")) throw new ClosedPipe();
      else throw new Refusal({ message: `cannot write the output: ${whyFailed(error)}` });
    }
  }
}

function isTerminal(stream: 0 | 1 | 2): boolean {
  try {
    // Asking the stream sets it up, which is slow, and only a character device can be a terminal.
    const device = fstatSync(stream);
    const isNull = () => process.platform !== "win32" && device.rdev === statSync("/dev/null").rdev;
    return (
      device.isCharacterDevice() &&
      !isNull() &&
      process[(["stdin", "stdout", "stderr"] as const)[stream]].isTTY === true
    );
  } catch {
    return false;
  }
}

/** A Windows console shows raw bytes in its own code page, so there the stream must do the writing. */
const writer = (stream: 1 | 2) => (text: string) => {
  if (process.platform === "win32" && isTerminal(stream)) process[stream === 1 ? "stdout" : "stderr"].write(text);
  else writeAll(stream, text);
};

export const processTerminal: Terminal = {
  out: writer(1),
  err: writer(2),
  input: (most) => readAll(0, most),
  isTerminal,
  ticker: (began) => new Ticker(began, process.stderr.columns || 80),
  env: process.env,
};
