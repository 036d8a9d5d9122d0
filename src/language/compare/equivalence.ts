import type { Alphabet } from "../../analysis/alphabet";
import type { Grammar } from "../../grammar/grammar";
import { groupBy, must, sum } from "../../support/collections";
import { ifAffordable } from "../../support/limits";
import { Network } from "../network";
import { type TreeNode, treeOf } from "../parse/forest";
import type { Amount } from "../weights/amount";
import { Balance } from "../weights/scale";
import type { Work } from "../work";
import { areAlike, commonReduction } from "./proof";
import { pairOf } from "./proofs/pair";
import { decide } from "./proofs/table";
import { Search, type Witness } from "./search";

export type Verdict =
  | (Witness & {
      readonly result: "different";
      readonly isShortest: boolean;
      readonly tree: readonly TreeNode[];
      /** By each grammar, if they are weighted. */
      readonly weights?: readonly Amount[];
    })
  | {
      readonly result: "proved-equal";
      readonly proof: string;
      readonly method: string;
      readonly steps?: () => string[];
    }
  | {
      readonly result: "no-difference-found";
      readonly comparedUpTo: number;
      readonly longerWords: number;
      /** For how many of the useful productions of both grammars a word was tried. */
      readonly productions: { readonly covered: number; readonly total: number };
    };

/** The share of the budget for the first look at short words. */
const GLANCE = 0.002;

/** With more productions than this between them, a proof that fails takes seconds. */
const LARGE = 1000;

export interface Comparison {
  readonly maxLength?: number;
  readonly seed?: number;
  /** Leaves the empty word out of the comparison. */
  readonly ignoresEmpty?: boolean;
  /** Whether a proof may rest on the passes. One that is to check the passes may not. */
  readonly trustsPasses: boolean;
}

/** The word is parsed again on both sides, so a witness never rests on the search alone. */
function confirmed(search: Search, witness: Witness, work: Work): Verdict {
  const { word, side } = witness;
  const [own, other] = [side, 1 - side].map((each) => search.parsers[each].parse(word, work));
  const weights = search.balance?.weights(word, work);
  if (!own.accepted || (other.accepted && !weights)) throw new Error("the parser does not confirm a witness");
  const tree = ifAffordable(() => treeOf(own, search.parsers[side].network, work.stage("drawing a tree", 0.01))) ?? [];
  return { result: "different", ...witness, isShortest: word.length <= search.comparedUpTo + 1, tree, weights };
}

/** Compares the languages of two grammars, within a budget. Each stage has its own share of that. */
export function compareLanguages(
  grammars: readonly Grammar[],
  alphabet: Alphabet,
  { maxLength, seed = 1, ignoresEmpty, trustsPasses }: Comparison,
  work: Work,
): Verdict {
  const balance = grammars.some(({ isWeighted }) => isWeighted) ? new Balance(grammars, alphabet) : undefined;
  if (areAlike(grammars, alphabet))
    return { result: "proved-equal", method: "renaming", proof: "the grammars are the same up to renaming" };
  const networks = (balance?.grammars ?? grammars).map((grammar) => new Network(grammar, alphabet));
  const search = new Search(networks, ignoresEmpty ? 1 : 0, seed, balance);
  const byLength = (share: number): Verdict | undefined => {
    const short = ifAffordable(() =>
      search.byLength(maxLength ?? Infinity, work.stage("comparing all short words", share)),
    );
    if (short) return confirmed(search, short, work);
    if (search.listed === undefined) return undefined;
    const words = `${search.listed} word${search.listed === 1n ? "" : "s"}`;
    return {
      result: "proved-equal",
      method: "listing",
      proof: `both languages are finite, and were listed in full: ${words}`,
    };
  };
  const byProof = (): Verdict | undefined => {
    // These methods know nothing of weights.
    if (balance) return undefined;
    const pair = pairOf(grammars, alphabet, ignoresEmpty);
    const found = decide(pair, work);
    if (!found) return undefined;
    if ("summary" in found)
      return { result: "proved-equal", method: found.method, proof: found.summary, steps: found.steps };
    if (!found.isOneSided) search.comparedUpTo = found.word.length - 1;
    const shorter = found.word.length > search.comparedUpTo + 1 && byLength(0.1);
    if (shorter) return shorter;
    const witness = { word: found.word.map((at) => must(pair.entries[at].letter)), side: found.side };
    return ifAffordable(() => confirmed(search, witness, work));
  };
  const byAllLengths = () => byLength(maxLength === undefined ? 0.1 : 1);
  const shrunk = (witness: Witness) =>
    confirmed(search, search.shrink(witness, work.stage("shortening the witness", 0.2)), work);
  const total = sum(networks, ({ productions }) => productions.length);
  const byEdit = () => {
    const found =
      total > LARGE && ifAffordable(() => search.byChanges(work.stage("trying the productions that differ", 0.02)));
    return found ? (byAllLengths() ?? shrunk(found)) : undefined;
  };
  // Most wrong grammars are wrong on a very short word or on an edited production, and no proof is worth trying for those.
  const early = byLength(GLANCE) ?? byEdit() ?? byProof() ?? byAllLengths();
  if (early) return early;

  const long =
    ifAffordable(() => search.byChanges(work.stage("trying the productions that differ", 0.15))) ??
    ifAffordable(() => search.byProduction(work.stage("trying each production", 1))) ??
    ifAffordable(() => search.atRandom(work.stage("trying random words", 0.25)));
  if (long) return shrunk(long);

  const pass = trustsPasses ? commonReduction(balance?.grammars ?? grammars, alphabet) : undefined;
  if (pass)
    return {
      result: "proved-equal",
      method: "reduction",
      proof: `after ${pass}, the grammars are the same up to renaming`,
    };
  const { comparedUpTo, tried, covered } = search;
  return { result: "no-difference-found", comparedUpTo, longerWords: tried.size, productions: { covered, total } };
}

/**
 * Notations differ in what a name may hold, so `<end of line>` may come back as `end_of_line`. Pairs the external
 * symbols that only one grammar has, where their letters and digits leave no doubt.
 */
export function respelledExternals(grammars: readonly Grammar[]): Map<string, string> {
  const [first, second] = grammars.map(({ symbols }, side) => {
    const own = symbols.all.filter(
      ({ kind, name }) => kind === "external" && !grammars[1 - side].symbols.find(kind, name),
    );
    return groupBy(own, ({ name }) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""));
  });
  const pairs = [...second].filter(([key, { length }]) => key && length === 1 && first.get(key)?.length === 1);
  return new Map(pairs.map(([key, [{ name }]]) => [name, first.get(key)?.[0].name ?? name]));
}
