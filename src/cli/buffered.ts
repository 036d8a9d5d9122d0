const FULL = 1 << 16;
const STALE_MS = 50;

/** Gathers many small writes into few, and holds none back for long while more keep coming. */
export class Buffered {
  private text = "";
  private flushed = Date.now();

  constructor(private readonly sink: (text: string) => void) {}

  write(text: string): void {
    this.text += text;
    if (this.text.length > FULL || Date.now() - this.flushed > STALE_MS) this.flush();
  }

  flush(): void {
    const { text } = this;
    this.text = "";
    this.flushed = Date.now();
    if (text) this.sink(text);
  }
}
