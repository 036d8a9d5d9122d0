import { type Token, tokenAt } from "../../analysis/alphabet";
import type { Counts } from "../counts";
import type { Node, Prefix } from "../network";

interface Ranked {
  readonly node: Node;
  readonly length: number;
  readonly rank: bigint;
}

/** The two parts of a prefix's derivation. Most splits are near an end, so the ends are tried first, in turn. */
function split(counts: Counts, { before, last }: Prefix, length: number, rank: bigint): Ranked[] {
  if (!before || !last) return [];
  if (!before.before) return [{ node: last, length, rank }];
  const least = last.shortest;
  const most = Math.min(length - before.shortest, counts.lengthsOf(last).at(-1) ?? 0);
  let left = rank;
  for (let turn = 0; ; turn++) {
    const part = turn % 2 === 0 ? most - turn / 2 : least + (turn - 1) / 2;
    const [early, late] = [counts.of(before, length - part), counts.of(last, part)];
    if (early === 0n || late === 0n) continue;
    const ways = early * late;
    if (left < ways) {
      return [
        { node: last, length: part, rank: left % late },
        { node: before, length: length - part, rank: left / late },
      ];
    }
    left -= ways;
  }
}

/** The word of the derivation that has a given rank among those of its length, whose number must be finite. */
export function wordOfRank(counts: Counts, wordLength: number, wordRank: bigint): Token[] {
  const word: Token[] = [];
  const pending: Ranked[] = [{ node: counts.network.start, length: wordLength, rank: wordRank }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, length } = next;
    let { rank } = next;
    /** The choice that the rank falls in. Leaves the rank within that choice. */
    const choose = <T>(choices: readonly T[], waysOf: (choice: T) => bigint) => {
      let at = 0;
      for (let ways = waysOf(choices[0]); rank >= ways; ways = waysOf(choices[++at])) rank -= ways;
      return choices[at];
    };
    if (length === 0) continue;
    if (node.kind === "prefix") pending.push(...split(counts, node, length, rank));
    else if (node.kind === "terminal") {
      const letter = choose(node.letters, ({ weight }) => BigInt(weight));
      word.push(tokenAt(letter, Number(rank)));
    } else {
      const { prefix } = choose(node.bodies, (body) => counts.of(body.prefix, length));
      pending.push({ node: prefix, length, rank });
    }
  }
  return word;
}
