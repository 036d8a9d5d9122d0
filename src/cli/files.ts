import fs from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { Refusal } from "../support/diagnostic";

/** As many symbolic links as Linux follows in one path. */
const MOST_LINKS = 40;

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

/** Where a write would land. The system resolves the folder, since `link/..` is not the folder that holds the link. */
function destination(path: string): string {
  let place = path;
  try {
    for (let links = 0; links < MOST_LINKS; links++) {
      const folder = fs.realpathSync.native(dirname(place));
      place = join(folder, basename(place));
      if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) break;
      const target = fs.readlinkSync(place);
      place = isAbsolute(target) ? target : folder + sep + target;
    }
  } catch (error) {
    // Nothing can be written there, and the write will say why.
    if (errorCode(error) === undefined) throw error;
  }
  return resolve(place);
}

/** Whether two names are one file, or will be once it is written. A device or a pipe may take two outputs. */
export function isSamePath(a: string, b: string): boolean {
  return fs.existsSync(a) && fs.existsSync(b) ? isSameFile(a, b) : destination(a) === destination(b);
}

function beside(target: string, ending: string): string {
  return join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.${ending}`);
}

/** Writes what is past the old end first, so that a full disk is met before any old byte changes. */
function fill(descriptor: number, bytes: Uint8Array): void {
  const writeRange = (from: number, to: number) => {
    for (let at = from; at < to; ) at += fs.writeSync(descriptor, bytes, at, to - at, at);
  };
  const shared = Math.min(bytes.length, fs.fstatSync(descriptor).size);
  writeRange(shared, bytes.length);
  writeRange(0, shared);
  fs.ftruncateSync(descriptor, bytes.length);
  fs.fsyncSync(descriptor);
}

/** Writes into the file itself, which keeps its hard links. A copy lies beside it for as long as it may not be whole. */
function overwrite(path: string, bytes: Uint8Array | string): void {
  const copy = beside(fs.realpathSync.native(path), "bak");
  const descriptor = fs.openSync(path, "r+");
  try {
    const original = fs.readFileSync(descriptor);
    replace(copy, original, undefined, 0o600);
    try {
      fill(descriptor, Buffer.from(bytes));
    } catch (error) {
      try {
        fill(descriptor, original);
      } catch {
        const help = `the file may be damaged; its old text is in ${copy}`;
        throw new Refusal({ message: `cannot write ${path}: ${whyFailed(error)}`, help });
      }
      fs.rmSync(copy);
      throw error;
    }
    fs.rmSync(copy);
  } finally {
    fs.closeSync(descriptor);
  }
}

function replace(path: string, bytes: Uint8Array | string, old: fs.Stats | undefined, mode = old?.mode): void {
  const target = old ? fs.realpathSync.native(path) : path;
  const draft = beside(target, "tmp");
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const descriptor = fs.openSync(draft, "wx", mode);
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
 * keeps the mode. A rename would part a file from its other hard links, so such a file is written in place.
 * An interrupt waits until the write is done or undone.
 */
export async function writeFile(path: string, bytes: Uint8Array | string): Promise<void> {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const later = (signal: NodeJS.Signals) => process.kill(process.pid, signal);
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    const isDanglingLink = !old && fs.lstatSync(path, { throwIfNoEntry: false });
    if (isDanglingLink || (old && !old.isFile())) return fs.writeFileSync(path, bytes);
    for (const signal of signals) process.once(signal, later);
    if (old && old.nlink > 1) overwrite(path, bytes);
    else replace(path, bytes, old);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal({ message: `cannot write ${path}: ${whyFailed(error)}` });
  } finally {
    // The event loop polls for signals between these two turns.
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
    for (const signal of signals) process.off(signal, later);
  }
}
