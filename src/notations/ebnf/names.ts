/** Settles where a name ends: ISO's may hold spaces, and many files' hold hyphens, which ISO reads as exceptions. */
import type { Warning } from "../../document/document";
import { type Token, token } from "../../syntax/token";

/** The two rules that a name with no rule of its own could be the difference of, as in `letter-vowel`. */
export function asDifference(name: string, heads: ReadonlySet<string>): string[] | undefined {
  const parts = name.split("-");
  return parts.length === 2 && !heads.has(name) && parts.every((part) => heads.has(part)) ? parts : undefined;
}

export function joinNames(text: string, tokens: readonly Token[], hasCommas: boolean, warnings: Warning[]): Token[] {
  const runs: Token[][] = [];
  const isWord = (each: Token | undefined) => each?.type === "name" && !each.written;
  const hasEnds = tokens.some(({ type }) => type === "end");
  tokens.forEach((each, at) => {
    const run = runs.at(-1);
    if (run && isWord(each) && isWord(tokens[at - 1])) run.push(each);
    else runs.push([each]);
  });
  const joined = (run: readonly Token[]) =>
    run.length === 1
      ? run[0]
      : token("name", run.map((each) => each.text).join(" "), { start: run[0].start, end: run[run.length - 1].end });

  // A head is the words on the sign's last line, so that a missing terminator does not take a body's last name.
  const heads = new Set<string>();
  const parts = runs.flatMap((run, at) => {
    if (runs[at + 1]?.[0].type !== "sign") return [run];
    const opensLine = (each: Token, index: number) =>
      index === 0 || text.slice(run[index - 1].end, each.start).includes("\n");
    const cut = hasEnds ? run.findLastIndex(opensLine) : run.length - 1;
    const head = joined(run.slice(cut));
    heads.add(head.text);
    return cut > 0 ? [run.slice(0, cut), [head]] : [[head]];
  });

  const hasSpaces = hasCommas || [...heads].some((head) => head.includes(" "));
  let isSaid = false;
  return parts.flatMap((run) => {
    const whole = joined(run);
    if (run.length > 1 && !heads.has(whole.text)) {
      if (!hasSpaces) return run;
      if (!run.every((each) => heads.has(each.text))) return whole;
      const help = "put commas between them, or give the one name a rule";
      if (!isSaid) warnings.push({ message: `${whole.text} is read as ${run.length} names`, span: whole, help });
      isSaid = true;
      return run;
    }
    const sides = isWord(whole) && hasCommas ? asDifference(whole.text, heads) : undefined;
    if (!sides) return whole;
    const at = whole.start + sides[0].length;
    return [
      token("name", sides[0], { start: whole.start, end: at }),
      token("minus", "-", { start: at, end: at + 1 }),
      token("name", sides[1], { start: at + 1, end: whole.end }),
    ];
  });
}
