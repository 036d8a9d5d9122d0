import type { Terminal } from "./terminal";

const FIRST_AFTER_MS = 500;
const EVERY_MS = 100;
const ERASE = "\r\x1b[K";

/** A line on standard error that is written over, if that is a terminal and the work has gone on for a while. */
export class StatusLine {
  private due = Date.now() + FIRST_AFTER_MS;
  private isShown = false;

  constructor(private readonly terminal: Terminal) {}

  show(text: string): void {
    if (Date.now() < this.due) return;
    const isSeen = this.terminal.isTerminal(2) && this.terminal.env.TERM !== "dumb";
    this.due = isSeen ? Date.now() + EVERY_MS : Infinity;
    this.isShown = isSeen;
    if (isSeen) this.terminal.err(ERASE + text);
  }

  clear(): void {
    if (this.isShown) this.terminal.err(ERASE);
    this.isShown = false;
  }
}
