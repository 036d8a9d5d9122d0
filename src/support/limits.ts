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

/** What a token that a reader makes up costs against --max-size, so that the limit bounds memory too. */
const TOKEN_SIZE = 20;

export type TokenBudget = (tokens: number, span: Span) => void;

/** Counts the tokens that macros, templates, imports and the like are about to add, and refuses too many. */
export function tokenBudget(limits: Limits): TokenBudget {
  let size = 0;
  return (tokens, span) => {
    size += TOKEN_SIZE * tokens;
    if (size > limit(limits, "maxSize")) throw new LimitPassed(limits, "maxSize", "the size of the grammar", span);
  };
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
