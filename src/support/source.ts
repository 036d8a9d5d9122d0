import { floorIndex } from "./ascending";

/** A stretch of a source's text, as offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Lines and columns count from 1; a column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const NOWHERE: Span = { start: 0, end: 0 };

/** A decoded file whose line ends are all `\n`. */
export class Source {
  private starts: Int32Array | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  line(offset: number): number {
    return Math.max(0, floorIndex(this.lineStarts(), offset)) + 1;
  }

  position(offset: number): Position {
    const line = this.line(offset);
    const before = this.text.slice(this.lineSpan(line).start, offset);
    return { line, column: before.replace(/[\udc00-\udfff]/g, "").length + 1 };
  }

  lineSpan(line: number): Span {
    const starts = this.lineStarts();
    return { start: starts[line - 1], end: line < starts.length ? starts[line] - 1 : this.text.length };
  }

  /** Outside the heap, since a file may be all line breaks. */
  private lineStarts(): Int32Array {
    if (!this.starts) {
      this.starts = new Int32Array(lineCount(this.text));
      for (let line = 1; line < this.starts.length; line++)
        this.starts[line] = this.text.indexOf("\n", this.starts[line - 1]) + 1;
    }
    return this.starts;
  }
}

export function lineCount(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
