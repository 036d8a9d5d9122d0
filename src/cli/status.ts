import { fstatSync } from "node:fs";
import type { ActivityListener } from "../support/activity";
import { visible } from "../support/escapes";
import type { Terminal } from "./terminal";

/** A run that has lasted this long, or that reads this much, may be a long one. Others start no thread. */
const LONG_MS = 200;
const LARGE_BYTES = 16_000;

/** A line on standard error that says what a long run is doing, if that is a terminal. */
export class StatusLine implements ActivityListener {
  private readonly began = Date.now();
  private ticker: ReturnType<NonNullable<Terminal["ticker"]>> | undefined;
  private doing = "working";
  private share: number | undefined;
  /** What the activities belong to, such as one of many files. */
  private whole = "";

  constructor(
    private readonly terminal: Terminal,
    private isPending: boolean,
  ) {}

  announce(doing: string, share?: number): void {
    this.doing = doing;
    this.share = share;
    this.pulse();
    this.ticker?.show(this.text());
  }

  pulse(): void {
    if (this.isPending && Date.now() - this.began > LONG_MS) this.start();
  }

  /** Tells of input that has been read. */
  expect(bytes: number): void {
    if (this.isPending && bytes > LARGE_BYTES) this.start();
  }

  /** Tells which of several files the work is at. */
  reach(at: number, count: number): void {
    this.whole = count > 1 ? `file ${at + 1} of ${count}: ` : "";
  }

  write(stream: 1 | 2, text: string): void {
    const write = () => (stream === 1 ? this.terminal.out(text) : this.terminal.err(text));
    this.pulse();
    if (!this.ticker || !text || fstatSync(stream).isFile()) write();
    else this.ticker.aside(write, !text.endsWith("\n") && this.terminal.isTerminal(stream));
  }

  /** Keeps the line away while the process waits for someone else. */
  aside<T>(wait: () => T): T {
    return this.ticker ? this.ticker.aside(wait) : wait();
  }

  clear(): void {
    this.ticker?.hide();
  }

  private text(): string {
    const share = this.share === undefined ? "" : `: ${Math.floor(100 * this.share)}%`;
    return this.whole + visible(this.doing) + share;
  }

  private start(): void {
    const { terminal } = this;
    this.isPending = false;
    if (!terminal.isTerminal(2) || terminal.env.TERM === "dumb") return;
    this.ticker = terminal.ticker?.(this.began);
    this.ticker?.show(this.text());
  }
}
