/** What a look over all lines tells of a file before its rules are found. Most files need none of it. */

import { groupBy, lazy } from "../../support/collections";
import type { Token } from "../../syntax/token";
import { indentOf, isRemark, nameAt, signAfterHead } from "./lines";

export const isCapitalized = (name: string) => /^\p{Lu}/u.test(name);

export class Survey {
  constructor(
    private readonly text: string,
    private readonly lines: readonly Token[][],
    private readonly sign: string,
  ) {}

  /** The names that open a line with the file's own sign, and the text of all that comes after a sign or a bar. */
  private readonly known = lazy(() => {
    const [heads, uses, bodies] = [new Set<string>(), new Set<string>(), [] as string[]];
    for (const line of this.lines.map((each) => each.filter((piece) => !isRemark(piece)))) {
      const at = signAfterHead(line);
      if (at !== undefined && line[at].text === this.sign) heads.add(nameAt(this.text, line, 0, at));
      for (const piece of line.slice(at === undefined ? 0 : at + 1))
        bodies.push(piece.type === "literal" ? "" : piece.text);
      const isInRule =
        at !== undefined || line[0]?.type === "bar" || (line.length > 0 && indentOf(this.text, line[0]) > 0);
      for (const { type, text } of isInRule ? line.slice(at ?? 0) : []) if (type !== "literal") uses.add(text);
    }
    const inHeads = new Set([...heads].flatMap((head) => head.split(" ")));
    return { heads, uses, inHeads, inBodies: new Set(bodies), bodies: lazy(() => ` ${bodies.join(" ")} `) };
  });

  get heads(): ReadonlySet<string> {
    return this.known().heads;
  }

  /** Holds `true` if some head is capitalized, and `false` if some is not. */
  readonly headCases = lazy(() => new Set([...this.heads].map(isCapitalized)));

  isUsed(name: string): boolean {
    const { inBodies, bodies } = this.known();
    // The pieces of `$name` stand apart in the list, as the words of a phrase do.
    const pieces = name.replace(/^[$@]/, "$& ");
    return inBodies.has(name) || (pieces.includes(" ") && bodies().includes(` ${pieces} `));
  }

  /** Whether a body uses a name that has no rule so far as the file's own sign shows. */
  isWanted(name: Token): boolean {
    const { heads, uses } = this.known();
    return (name.type === "word" || name.type === "name") && !heads.has(name.text) && uses.has(name.text);
  }

  /** The signs beside the file's own that define several names which bodies use, each with those names. */
  readonly otherSigns = lazy(() => {
    const defined = this.lines.filter((line) => line[1]?.type === "sign" && line.length > 2 && this.isWanted(line[0]));
    const groups = [...groupBy(defined, ([, sign]) => sign.text)].filter(([, lines]) => lines.length > 1);
    return new Map(groups.map(([sign, lines]) => [sign, new Set(lines.map(([name]) => name.text))]));
  });

  holdsSymbols(line: readonly Token[]): boolean {
    return line.some(
      ({ type, text }) =>
        type === "bar" ||
        type === "literal" ||
        type === "class" ||
        type === "name" ||
        (type === "word" && this.known().inHeads.has(text)),
    );
  }

  isMostlyNames(line: readonly Token[]): boolean {
    const words = line.filter(({ type }) => type === "word");
    return words.filter(({ text }) => this.known().inHeads.has(text)).length * 3 > words.length * 2;
  }

  /** Whether the whole grammar is on one line. */
  readonly isOneLine = lazy(() => this.heads.size === 1 && this.lines.filter(({ length }) => length > 1).length === 1);

  /** Whether most signs end their lines, so that the first such line is a rule too, and no title. */
  readonly hasBodiesBelow = lazy(() => {
    const rests = this.lines.flatMap((line) => line.length - (signAfterHead(line) ?? Number.NaN) || []);
    return rests.length > 3 && rests.filter((rest) => rest === 1).length * 1.5 > rests.length;
  });
}
