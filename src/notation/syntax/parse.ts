import nearley from "nearley";
import { lazy } from "../../grammar/collections";
import type { Diagnostic } from "../../grammar/diagnostic";
import { codePoint, isOneCharacter } from "../../grammar/escapes";
import { LimitPassed, type Limits, limit } from "../../grammar/limits";
import { CLOSERS, isSymbol, type Token, token } from "../token";
import type { Branch } from "./build";
import flat from "./flat.ne.js";
import operators from "./operators.ne.js";

const flatGrammar = lazy(() => nearley.Grammar.fromCompiled(flat));
const operatorGrammar = lazy(() => nearley.Grammar.fromCompiled(operators));

/** Hands nearley tokens that are already made. */
class Feed {
  at = 0;
  constructor(private readonly tokens: readonly Token[]) {}
  next = () => this.tokens[this.at++] as (Token & nearley.Token) | undefined;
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

/** Makes `"a" … "z"` and `"a" | … | "z"` one class. */
function foldRanges(tokens: readonly Token[], errors: Diagnostic[]): Token[] {
  const folded: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at].type !== "range") {
      folded.push(tokens[at]);
      continue;
    }
    const gap = folded.at(-1)?.type === "bar" && tokens[at + 1]?.type === "bar" ? 2 : 1;
    const ends = [folded.at(-gap), tokens[at + gap]];
    const [first, last] = ends.map((each) =>
      each?.type === "literal" && isOneCharacter(each.text) ? each : undefined,
    );
    if (first && last && codePoint(first.text) <= codePoint(last.text)) {
      const set = [[codePoint(first.text), codePoint(last.text)] as const];
      folded.splice(-gap, gap, { type: "class", text: "", set, start: first.start, end: last.end });
      at += gap;
    } else {
      const help = 'put one character on each side, the lower first, as in "a" … "z"';
      errors.push({ message: "this is not a range of characters", span: tokens[at], help });
    }
  }
  return folded;
}

function checkOperators(tokens: readonly Token[], errors: Diagnostic[], limits: Limits): void {
  const open: Token[] = [];
  for (const each of tokens) {
    const [min, max] = each.count ?? [0, 0];
    if (min > max) errors.push({ message: "this count runs backwards", span: each, help: "put the lower count first" });
    if ((each.text.length > 1 && min === Infinity) || (max === Infinity ? min : max) > limit(limits, "maxRepeat")) {
      throw new LimitPassed(limits, "maxRepeat", "this repetition", each);
    }
    if (each.type === "open" && open.push(each) > limit(limits, "maxDepth")) {
      throw new LimitPassed(limits, "maxDepth", "the nesting here", each);
    }
    if (each.type !== "close") continue;
    const opener = open.pop();
    if (opener && CLOSERS.get(opener.text) === each.text) continue;
    const message = opener
      ? `this ${each.text} does not match the ${opener.text} before it`
      : `this ${each.text} closes nothing`;
    errors.push({ message, span: each, help: `write "${each.text}" if it is a terminal` });
    return;
  }
  for (const opener of open.slice(-1)) {
    const help = `add ${CLOSERS.get(opener.text)}, or write "${opener.text}" if it is a terminal`;
    errors.push({ message: `this ${opener.text} is never closed`, span: opener, help });
  }
}

/** The alternatives of one rule, given its tokens from the sign on. Gives none after an error. */
export function parseBody(written: Token[], errors: Diagnostic[], limits: Limits): Branch[] {
  const isFlat = written.every((each, at) => at === 0 || each.type === "bar" || isSymbol(each));
  const before = errors.length;
  const tokens = isFlat ? written : foldRanges(written, errors);
  if (!isFlat) checkOperators(tokens, errors, limits);
  if (errors.length > before) return [];

  tokens.push(token("end", "", tokens[tokens.length - 1]));
  const feed = new Feed(tokens);
  const parser = new RuleParser(isFlat ? flatGrammar() : operatorGrammar(), { lexer: feed });
  try {
    parser.feed("");
  } catch (error) {
    if (!(error instanceof Error && "token" in error)) throw error;
    const [previous, found] = tokens.slice(feed.at - 2);
    const dangles = ["comma", "minus", "prefix"].includes(previous.type);
    const { text } = dangles ? previous : found;
    const message = `this ${text} needs a symbol ${dangles ? "after" : "before"} it`;
    errors.push({ message, span: dangles ? previous : found, help: `write "${text}" if it is a terminal` });
    return [];
  }
  const results: Branch[][] = parser.results;
  if (results.length !== 1) throw new Error(`a rule has ${results.length} parses`);
  return results[0];
}
