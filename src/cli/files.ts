import fs from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { Refusal } from "../support/diagnostic";

const REASONS = new Map([
  ["ENOENT", "no such file or directory"],
  ["EISDIR", "it is a directory"],
  ["EACCES", "permission denied"],
  ["ENOSPC", "the disk is full"],
]);

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function whyFailed(error: unknown): string {
  const code = errorCode(error);
  if (code === undefined || !(error instanceof Error)) throw error;
  return REASONS.get(code) ?? error.message.replace(/^\w+: |, \w+(?: '.*)?$/g, "");
}

/** Waits a moment for a pipe that is not ready. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** Reads to the end, or to just past `most` bytes, so that endless input ends. */
export function readAll(descriptor: number, most: number): Uint8Array {
  let buffer = Buffer.allocUnsafe(Math.max(1 << 14, 1 + Math.min(most, fs.fstatSync(descriptor).size)));
  let length = 0;
  while (length <= most) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], 4 * length);
    try {
      const count = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) break;
      length += count;
    } catch (error) {
      if (errorCode(error) === "EOF") break;
      if (errorCode(error) !== "EAGAIN") throw error;
      pause();
    }
  }
  return buffer.subarray(0, length);
}

export function readFile(path: string, most: number): Uint8Array {
  const descriptor = fs.openSync(path, "r");
  try {
    return readAll(descriptor, most);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The file of a name that lies beside another or nearest above it. */
export function nearestFile(to: string, name: string): string | undefined {
  for (let folder = resolve(to); folder !== dirname(folder); ) {
    folder = dirname(folder);
    if (fs.existsSync(join(folder, name))) return relative(".", join(folder, name));
  }
  return undefined;
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (fs.existsSync(path) ? fs.statSync(path, { bigint: true }) : undefined));
  return first?.isFile() === true && first.ino === second?.ino && first.dev === second.dev;
}

function replace(path: string, bytes: Uint8Array | string, old: fs.Stats | undefined): void {
  const target = old ? fs.realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.tmp`);
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const descriptor = fs.openSync(draft, "wx", old?.mode);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/**
 * Writes a draft beside the file and renames it, so that the file is always whole. Follows a symbolic link and
 * keeps the mode. An interrupt waits until the draft is renamed or removed.
 */
export async function writeFile(path: string, bytes: Uint8Array | string): Promise<void> {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const later = (signal: NodeJS.Signals) => process.kill(process.pid, signal);
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    const isDanglingLink = !old && fs.lstatSync(path, { throwIfNoEntry: false });
    if (isDanglingLink || (old && !old.isFile())) return fs.writeFileSync(path, bytes);
    for (const signal of signals) process.once(signal, later);
    replace(path, bytes, old);
  } catch (error) {
    throw new Refusal({ message: `cannot write ${path}: ${whyFailed(error)}` });
  } finally {
    // The event loop polls for signals between these two turns.
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
    for (const signal of signals) process.off(signal, later);
  }
}
