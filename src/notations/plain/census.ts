import type { Statement } from "./statement";

/** What the bodies of a file hold. */
export interface Census {
  readonly strings: Set<string>;
  /** Bare words that are no head. */
  readonly words: Set<string>;
  /** How often each bare mark is used. */
  readonly marks: Map<string, number>;
  bars: number;
  classes: number;
}

export function takeCensus(statements: readonly Statement[], heads: ReadonlySet<string>): Census {
  const census: Census = { strings: new Set(), words: new Set(), marks: new Map(), bars: 0, classes: 0 };
  for (let index = 0; index < statements.length; index++) {
    const { body } = statements[index];
    for (let at = 0; at < body.length; at++) {
      const { type, text } = body[at];
      if (type === "word") heads.has(text) || census.words.add(text);
      else if (type === "bar") census.bars++;
      else if (type === "literal" && !body[at].bare) census.strings.add(text);
      else if (type === "mark") census.marks.set(text, (census.marks.get(text) ?? 0) + 1);
      else if (type === "class") census.classes++;
    }
  }
  return census;
}

/** How often the bodies use each piece that is not a string. */
export function countUses(statements: readonly Statement[]): Map<string, number> {
  const uses = new Map<string, number>();
  for (const { body } of statements)
    for (const { type, text } of body) if (type !== "literal") uses.set(text, (uses.get(text) ?? 0) + 1);
  return uses;
}
