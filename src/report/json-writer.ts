import { jsonText } from "../support/escapes";
import { layOut, WIDTH } from "./json";

interface Frame {
  /** Its key and its opening bracket. */
  readonly lead: string;
  readonly closer: string;
  /** Its parts, for as long as it may fit on one line. */
  held: string[] | undefined;
  length: number;
  isEmpty: boolean;
}

function isLazy(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && Symbol.iterator in value;
}

function holdsLazy(value: unknown): value is object {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return Object.values(value).some((field) => isLazy(field) || holdsLazy(field));
}

/**
 * Writes what `jsonDocument` would give, a piece at a time. An iterable that is no array is a list made on the way.
 * An array is written whole, and so holds none of those.
 */
export class JsonWriter {
  private readonly frames: Frame[] = [];

  constructor(private readonly write: (text: string) => void) {}

  open([opener, closer]: "[]" | "{}", key?: string): void {
    this.frames.push({ lead: label(key) + opener, closer, held: [], length: 0, isEmpty: true });
    if (this.frames.length === 1) this.spill();
  }

  add(value: unknown, key?: string): void {
    if (isLazy(value)) {
      this.open("[]", key);
      for (const item of value) this.add(item);
      this.close();
    } else if (holdsLazy(value)) {
      this.open("{}", key);
      for (const [name, item] of Object.entries(value)) this.add(item, name);
      this.close();
    } else if (value !== undefined) this.put(label(key) + layOut(value, "  ".repeat(this.frames.length)));
  }

  close(): void {
    const [{ lead, held, closer }] = this.frames.splice(-1);
    if (held) this.put(lead + held.join(", ") + closer);
    else this.write(`\n${"  ".repeat(this.frames.length)}${closer}${this.frames.length === 0 ? "\n" : ""}`);
  }

  /** Closes all but the outermost `depth` lists and objects. */
  closeTo(depth: number): void {
    while (this.frames.length > depth) this.close();
  }

  private put(part: string): void {
    const frame = this.frames[this.frames.length - 1];
    frame.length += part.length;
    if (frame.held) frame.held.push(part);
    else this.line(this.frames.length - 1, part);
    if (frame.held && frame.length >= WIDTH) this.spill();
  }

  /** What is too long for a line makes all that it lies in too long. */
  private spill(): void {
    this.frames.forEach((frame, depth) => {
      if (!frame.held) return;
      if (depth === 0) this.write(frame.lead);
      else this.line(depth - 1, frame.lead);
      for (const part of frame.held) this.line(depth, part);
      frame.held = undefined;
    });
  }

  private line(depth: number, text: string): void {
    this.write(`${this.frames[depth].isEmpty ? "" : ","}\n${"  ".repeat(depth + 1)}${text}`);
    this.frames[depth].isEmpty = false;
  }
}

function label(key: string | undefined): string {
  return key === undefined ? "" : `${jsonText(key)}: `;
}
