import nearley from "nearley";
import { cached, lazy, pushAll } from "../support/collections";
import type { Diagnostic } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import { type Branch, build } from "./build";
import { checkOperators, withoutIdleCommas } from "./operators";
import { type BranchPlan, PART_TYPES, type Part } from "./plan";
import rule from "./rule.ne.js";
import { isSymbol, type Token } from "./token";

/** A rule with more parts than this is parsed a few alternatives at a time, so that shapes recur. */
const MOST_PARTS = 32;

const grammar = lazy(() => nearley.Grammar.fromCompiled(rule));
/** A shape has a digit for each part. */
const DIGITS = new Map<string, string>(PART_TYPES.map((type, at) => [type, String(at)]));
const [RUN, SIGN, END] = ["run", "sign", "end"].map((type) => DIGITS.get(type) ?? "");

/** Hands nearley the parts of a shape. */
class Feed {
  at = 0;
  constructor(private readonly shape: string) {}
  next = () => {
    const part: Part = { type: PART_TYPES[Number(this.shape[this.at])], at: this.at };
    return this.at++ < this.shape.length ? (part as Part & nearley.Token) : undefined;
  };
  reset() {}
  save = () => ({});
  formatError = () => "";
}

/** nearley's own message is costly to make and speaks of our grammar, not the user's. */
class RuleParser extends nearley.Parser {
  reportError(): string {
    return "unexpected token";
  }
}

/** The plan for a shape, or the place of the first part that does not fit. */
function planOf(shape: string): BranchPlan[] | number {
  const feed = new Feed(shape);
  const parser = new RuleParser(grammar(), { lexer: feed });
  try {
    parser.feed("");
  } catch (error) {
    if (!(error instanceof Error && "token" in error)) throw error;
    return feed.at - 1;
  }
  const results: BranchPlan[][] = parser.results;
  if (results.length !== 1) throw new Error(`a rule has ${results.length} parses`);
  return results[0];
}

/** Whether a symbol goes on a run. The operand of an operator is a run of its own. */
function continuesRun(tokens: readonly Token[], at: number): boolean {
  if (!isSymbol(tokens[at]) || !isSymbol(tokens[at - 1])) return false;
  const before = tokens[at - 2].type;
  const after = at + 1 < tokens.length ? tokens[at + 1].type : undefined;
  return before !== "prefix" && before !== "minus" && after !== "postfix" && after !== "minus";
}

function misplaced(previous: Token, found: Token): Diagnostic {
  const dangles = ["comma", "minus", "prefix"].includes(previous.type);
  const span = dangles ? previous : found;
  const message = `this ${span.text} needs a symbol ${dangles ? "after" : "before"} it`;
  return { message, span, help: `write "${span.text}" if it is a terminal` };
}

/** Makes a parser that gives the alternatives of one rule from its tokens, the sign first, or none after an error. */
export function bodyParser(
  errors: Diagnostic[],
  limits: Limits,
): (tokens: readonly Token[], isFlat: boolean) => Branch[] {
  const plans = new Map<string, BranchPlan[] | number>();
  return (written, isFlat) => {
    const before = errors.length;
    const tokens = isFlat ? written : withoutIdleCommas(written);
    if (!isFlat) checkOperators(tokens, errors, limits);
    if (errors.length > before) return [];

    let branches: Branch[] | undefined;
    let shape = SIGN;
    let starts = [0];
    let depth = 0;
    for (let at = 1; at <= tokens.length; at++) {
      const each = at < tokens.length ? tokens[at] : undefined;
      if (!each || (each.type === "bar" && depth === 0 && starts.length > MOST_PARTS)) {
        starts.push(at);
        const plan = cached(plans, shape + END, planOf);
        if (typeof plan === "number") {
          errors.push(misplaced(tokens[starts[plan] - 1], tokens[starts[plan]]));
          return [];
        }
        const built = build(plan, { tokens, starts, limits });
        if (!each && !branches) return built;
        branches ??= [];
        pushAll(branches, built);
        shape = SIGN;
        starts = [at];
      } else if (
        isFlat ? at === 1 || each.type === "bar" || tokens[at - 1].type === "bar" : !continuesRun(tokens, at)
      ) {
        shape += DIGITS.get(each.type) ?? RUN;
        starts.push(at);
        depth += each.type === "open" ? 1 : each.type === "close" ? -1 : 0;
      }
    }
    return branches ?? [];
  };
}
