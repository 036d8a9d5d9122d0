import { Refusal } from "./diagnostic";
import { OutOfMemory } from "./memory";
import type { Span } from "./source";
import { figure } from "./wording";

export const LIMITS = {
  maxInput: { flag: "--max-input", initial: 32_000_000 },
  maxDepth: { flag: "--max-depth", initial: 200 },
  maxRepeat: { flag: "--max-repeat", initial: 100_000 },
  maxSize: { flag: "--max-size", initial: 10_000_000 },
  maxWork: { flag: "--max-work", initial: 150_000_000 },
} as const;

export type Limits = { readonly [Name in keyof typeof LIMITS]?: number };

export function limit(limits: Limits, name: keyof Limits): number {
  return limits[name] ?? LIMITS[name].initial;
}

export class LimitPassed extends Refusal {
  constructor(limits: Limits, name: keyof Limits, what: string, span?: Span, note?: string) {
    super({
      message: `${what} would pass the limit of ${figure(limit(limits, name))} (${LIMITS[name].flag})`,
      span,
      notes: note ? [{ message: note }] : [],
      help: `raise ${LIMITS[name].flag} if this is meant`,
    });
  }
}

/** The result of some work, or nothing if it would pass a limit. */
export function ifAffordable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitPassed || error instanceof OutOfMemory) return undefined;
    throw error;
  }
}
