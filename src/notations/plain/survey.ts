/** What a look over all lines tells of a file before its rules are found. Most files need none of it. */

import { lazy } from "../../support/collections";
import type { Token } from "../../syntax/token";
import { isRemark, nameAt, signAfterHead } from "./lines";

export class Survey {
  constructor(
    private readonly text: string,
    private readonly lines: readonly Token[][],
    private readonly sign: string,
  ) {}

  /** The names that open a line with the file's own sign, and the text of all that comes after a sign or a bar. */
  private readonly known = lazy(() => {
    const [heads, bodies] = [new Set<string>(), [] as string[]];
    for (const line of this.lines.map((each) => each.filter((piece) => !isRemark(piece)))) {
      const at = signAfterHead(line);
      if (at !== undefined && line[at].text === this.sign) heads.add(nameAt(this.text, line, 0, at));
      for (const piece of line.slice(at === undefined ? 0 : at + 1))
        bodies.push(piece.type === "literal" ? "" : piece.text);
    }
    const inHeads = new Set([...heads].flatMap((head) => head.split(" ")));
    return { heads, inHeads, inBodies: new Set(bodies), bodies: lazy(() => ` ${bodies.join(" ")} `) };
  });

  get heads(): ReadonlySet<string> {
    return this.known().heads;
  }

  isUsed(name: string): boolean {
    const { inBodies, bodies } = this.known();
    return inBodies.has(name) || (name.includes(" ") && bodies().includes(` ${name} `));
  }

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
