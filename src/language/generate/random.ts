/** Seeded numbers, the same on every machine: Doty-Humphrey's small fast counting generator. */
export class Random {
  private a = 0x9e3779b9;
  private b: number;
  private c: number;
  private counter = 1;

  constructor(seed: number) {
    this.b = seed | 0;
    this.c = Math.floor(seed / 2 ** 32);
    for (let round = 0; round < 16; round++) this.bits();
  }

  /** At least 0 and less than 1. */
  fraction(): number {
    return this.bits() / 2 ** 32;
  }

  pick<T>(values: readonly T[]): T {
    return values[Math.floor(this.fraction() * values.length)];
  }

  /** Each whole number below the bound is exactly as likely. */
  below(bound: bigint): bigint {
    const width = bound.toString(2).length;
    for (;;) {
      let value = 0n;
      for (let filled = 0; filled < width; filled += 32) value = (value << 32n) | BigInt(this.bits());
      value = BigInt.asUintN(width, value);
      if (value < bound) return value;
    }
  }

  private bits(): number {
    const result = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }
}
