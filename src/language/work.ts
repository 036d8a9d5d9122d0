import { LimitPassed, type Limits, limit } from "../support/limits";
import { watchMemory } from "../support/memory";

/** Is told, now and then, what long work is doing and what share of its budget has gone. */
export type Progress = (doing: string, share: number) => void;

const REPORT_EVERY = 2_000_000;

/** What it costs to keep an object, in steps, so that a budget of steps bounds memory too. */
export const KEPT = 16;

/** A budget of steps. Counting steps and not seconds gives the same answer on every machine. */
export class Work {
  private spent = 0;
  private next: number;

  constructor(
    private readonly doing: string,
    private readonly limits: Limits,
    private readonly progress?: Progress,
    readonly budget = limit(limits, "maxWork"),
    private readonly pool?: Work,
  ) {
    this.next = Math.min(budget, REPORT_EVERY);
  }

  spend(steps: number): void {
    watchMemory(steps >> 3);
    this.spent += steps;
    this.pool?.spend(steps);
    if (this.spent <= this.next) return;
    if (this.spent > this.budget) throw new LimitPassed(this.limits, "maxWork", `the steps of ${this.doing}`);
    this.next = Math.min(this.budget, this.spent + REPORT_EVERY);
    this.progress?.(this.doing, this.spent / this.budget);
  }

  /** Starts the count again, for work that has given a result. */
  renew(): void {
    this.spent = 0;
    this.next = Math.min(this.budget, REPORT_EVERY);
  }

  /** A budget of its own for one stage, as a share of this one's. */
  stage(doing: string, share: number): Work {
    return new Work(doing, this.limits, this.progress, this.budget * share, this.pool);
  }

  /** A budget whose stages, however many, all draw on this one too. */
  pooled(): Work {
    return new Work(this.doing, this.limits, undefined, this.budget, this);
  }
}
