import type { Comment } from "../document/document";
import { pushAll } from "../support/collections";
import type { Diagnostic } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import { checkMemory, fitsInMemory } from "../support/memory";
import type { Span } from "../support/source";
import type { Branch } from "./build";
import { bodyParser } from "./parse";
import { isSymbol, type Token, type TokenType } from "./token";

/** One place where a head is given alternatives. */
export interface Definition extends Span {
  readonly head: Token;
  readonly sign: Token;
  readonly branches: (Branch & { comments?: Comment[] })[];
  readonly comments: Comment[];
  readonly blankBefore: boolean;
}

export interface Assembly {
  readonly definitions: Definition[];
  readonly header: Comment[];
  readonly footer: Comment[];
  readonly errors: Diagnostic[];
  /** The types of token in the bodies, but for words, names, strings and bars. */
  readonly types: ReadonlySet<TokenType>;
}

/** The definition that is being gathered. */
interface Open {
  readonly head: Token;
  readonly comments: Comment[];
  readonly inner: Comment[];
  /** From its sign on. */
  readonly body: Token[];
  /** That of its terminator, or 0. */
  end: number;
  /** Whether it has no operator. */
  isFlat: boolean;
}

/** The types of token that are no part of a body. */
const STRUCTURE: ReadonlySet<TokenType> = new Set(["comment", "error", "end", "sign"]);

/** How many line ends lie in the blank space next to an offset, looking one way. The text's edge counts as one. */
function lineEnds(text: string, offset: number, step: 1 | -1): number {
  let count = 0;
  for (let at = step > 0 ? offset : offset - 1; count < 2; at += step) {
    if (at < 0 || at >= text.length) return count + 1;
    const code = text.charCodeAt(at);
    if (code === 10) count++;
    else if (code !== 32 && ((code > 32 && code < 127) || text[at].trim() !== "")) break;
  }
  return count;
}

function toComment(text: string, { mark = "#", text: content, start, end }: Token): Comment {
  const ownLine = lineEnds(text, start, -1) > 0;
  return { mark, text: content, start, end, ownLine, blankAfter: ownLine && lineEnds(text, end, 1) > 1 };
}

/** A comment on its own line goes with the alternative after it, any other with the one before. */
function attach({ branches, comments }: Definition, inner: readonly Comment[]): void {
  let at = 0;
  for (const comment of inner) {
    while (at + 1 < branches.length && branches[at + 1].start < comment.start) at++;
    const isBefore = branches[at]?.start > comment.start;
    const branch = branches[comment.ownLine && !isBefore ? at + 1 : at];
    if (!branch || (comment.ownLine && isBefore)) comments.push({ ...comment, ownLine: true, blankAfter: false });
    else {
      branch.comments ??= [];
      branch.comments.push({ ...comment, blankAfter: false });
    }
  }
}

function checkRoom(tokens: readonly Token[]): void {
  if (fitsInMemory({ tokens: tokens.length, rules: tokens.length / 4 })) return;
  let [alternatives, rules] = [0, 0];
  for (let at = 0; at < tokens.length; at++) {
    const { type } = tokens[at];
    if (type === "bar") alternatives++;
    else if (type === "sign") rules++;
  }
  // Half of what a rule takes is for the passes, which check for themselves.
  checkMemory({ tokens: tokens.length, alternatives, rules: rules / 2 });
}

/** Cuts tokens into definitions and parses each alone, so that an error in one hides none in the next. */
export function assemble(text: string, tokens: readonly Token[], limits: Limits): Assembly {
  checkRoom(tokens);
  const definitions: Definition[] = [];
  const errors: Diagnostic[] = [];
  const parseBody = bodyParser(errors, limits);
  const types = new Set<TokenType>();
  let above: Comment[] = [];
  let open: Open | undefined;
  let state = "between" as "inside" | "between" | "broken";
  let brokenAt = -1;

  const finish = () => {
    if (!open) return;
    const { head, comments, body } = open;
    const branches = brokenAt > head.start ? [] : parseBody(body, open.isFlat);
    const blankBefore = lineEnds(text, (comments.length > 0 ? comments[0] : head).start, -1) > 1;
    const end = open.end || body[body.length - 1].end;
    definitions.push({ head, sign: body[0], branches, comments, blankBefore, start: head.start, end });
    if (open.inner.length > 0) attach(definitions[definitions.length - 1], open.inner);
  };
  const fail = (message: string, span: Token, help?: string) => {
    errors.push({ message, span, help });
    brokenAt = span.start;
    state = "broken";
  };

  for (let at = 0, { length } = tokens; at < length; at++) {
    const each = tokens[at];
    const { type } = each;
    const isName = type === "word" || type === "name";
    let next = at + 1;
    if (isName) while (next < length && tokens[next].type === "comment") next++;
    if (isName && next < length && tokens[next].type === "sign") {
      finish();
      const inner = next > at + 1 ? tokens.slice(at + 1, next).map((comment) => toComment(text, comment)) : [];
      open = { head: each, comments: above, inner, body: [tokens[next]], end: 0, isFlat: true };
      above = [];
      state = "inside";
      at = next;
    } else if (open && state === "inside" && (isName || !STRUCTURE.has(type))) {
      if (above.length > 0) pushAll(open.inner, above.splice(0));
      open.body.push(each);
      if (isName || type === "literal" || type === "bar") continue;
      types.add(type);
      open.isFlat &&= isSymbol(each);
    } else if (type === "comment") {
      const comment = toComment(text, each);
      (comment.ownLine || !open || above.length > 0 ? above : open.inner).push(comment);
    } else if (type === "error") fail(each.text, each, each.help);
    else if (state === "broken") continue;
    else if (type === "end") {
      if (open && state === "inside") open.end = each.end;
      state = "between";
    } else if (type === "sign")
      fail(`this ${each.text} has no rule name before it`, each, `write "${each.text}" if it is a terminal`);
    else fail("a rule should begin here", each, "a rule begins with its name and the definition sign");
  }
  finish();

  const first = definitions[0]?.comments ?? [];
  // The header is what a blank line or a declaration sets apart from the first rule, and any notice of a licence.
  const isApart = (comment: Comment, at: number) =>
    comment.blankAfter ||
    /\S/.test(
      text.slice(comment.end, (first[at + 1] ?? definitions[0]).start).replace(/[[(]?\d+[a-z]?[\]).]?\s*$/, ""),
    );
  const isNotice = first.some((comment) => /licen[cs]e|copyright|©/i.test(comment.text));
  const header = first.splice(0, isNotice ? first.length : first.findLastIndex(isApart) + 1);
  return { definitions, header, footer: above, errors, types };
}
