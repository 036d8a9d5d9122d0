import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { Refusal } from "../support/diagnostic";
import { whyFailed } from "./files";

const CHUNK = 1 << 18;

/** A file with no name, of which nothing is left however the process ends. */
function scratchIn(folder: string): number {
  const path = join(folder, `.gramnorm.${process.pid}.${Date.now()}.tmp`);
  const descriptor = fs.openSync(path, "wx+", 0o600);
  fs.rmSync(path);
  return descriptor;
}

function* chunksOf(descriptor: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK);
  for (let at = 0, count = 1; count > 0; at += count) {
    count = fs.readSync(descriptor, buffer, 0, CHUNK, at);
    yield buffer.subarray(0, count);
  }
}

/**
 * Takes a trace as it is made. A new file, a pipe or a device is written directly. What is to replace a file waits on
 * the disk until the run is over, and so does what is to follow the result on standard output.
 */
export class TraceFile {
  readonly replaces: boolean;
  private readonly isNew: boolean;
  private readonly isOutput: boolean;
  private readonly descriptor: number;
  private failure: unknown;

  constructor(
    private readonly path: string,
    private readonly out: (text: string) => void,
  ) {
    this.isOutput = path === "-" || path === "/dev/stdout";
    const old = this.isOutput ? undefined : this.trying(() => fs.statSync(path, { throwIfNoEntry: false }));
    this.replaces = old?.isFile() === true;
    this.isNew = !this.isOutput && !old;
    this.descriptor = this.trying(() => {
      if (this.isOutput) return scratchIn(tmpdir());
      if (!this.replaces) return fs.openSync(path, "w");
      fs.accessSync(path, fs.constants.W_OK);
      return scratchIn(dirname(fs.realpathSync.native(path)));
    });
  }

  /** A failure is told of once, by `close`, and does not stop the work that is traced. */
  write(text: string): void {
    try {
      if (!this.failure) fs.writeFileSync(this.descriptor, text);
    } catch (error) {
      this.failure = error;
    }
  }

  /** Unless the trace `isKept`, the path is left as it was. */
  close(isKept: boolean): void {
    this.trying(() => {
      try {
        if (this.isNew && (!isKept || this.failure)) fs.rmSync(fs.realpathSync.native(this.path));
        if (this.failure) throw this.failure;
        if (isKept && this.isOutput) this.print();
        else if (isKept && this.replaces) this.replace();
      } finally {
        fs.closeSync(this.descriptor);
      }
    });
  }

  private print(): void {
    const decoder = new StringDecoder();
    for (const chunk of chunksOf(this.descriptor)) this.out(decoder.write(chunk));
  }

  private replace(): void {
    const target = fs.openSync(this.path, "w");
    try {
      for (const chunk of chunksOf(this.descriptor)) fs.writeFileSync(target, chunk);
    } finally {
      fs.closeSync(target);
    }
  }

  private trying<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new Refusal({ message: `cannot write ${this.path}: ${whyFailed(error)}` });
    }
  }
}
