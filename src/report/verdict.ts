import { type Alphabet, typicalToken } from "../analysis/alphabet";
import type { Grammar } from "../grammar/grammar";
import type { Verdict } from "../language/compare/equivalence";
import { WordText } from "../language/text";
import { amountText } from "../language/weights/amount";
import { Spelling } from "../print/spelling";
import { visible } from "../support/escapes";
import type { Source } from "../support/source";
import { figure, plural } from "../support/wording";
import { symbolJson } from "./json";
import type { Palette } from "./palette";
import type { Comparison } from "./shapes";
import { lines } from "./table";
import { derivationJson, treeLines } from "./tree";

const MOST_TREE_NODES = 400;

export interface Compared {
  readonly name: string;
  readonly grammar: Grammar;
  readonly source: Source;
}

/** How far a search looked. */
export function extentOf({
  comparedUpTo,
  longerWords,
  productions,
}: Verdict & { result: "no-difference-found" }): string {
  const all =
    comparedUpTo < 0 ? "no length was compared in full" : `all words up to length ${comparedUpTo} were compared`;
  const part = `, made for ${figure(productions.covered)} of the ${plural(productions.total, "production")}`;
  return `${all}, and ${plural(longerWords, "longer word")} tried${productions.covered < productions.total ? part : ""}`;
}

/** Nothing where the sentence of the proof names a method already. */
export function methodNote({ proof, method }: Verdict & { result: "proved-equal" }): string {
  return proof.includes(method) ? "" : ` (method: ${method})`;
}

export function verdictText(
  verdict: Verdict,
  sides: readonly Compared[],
  alphabet: Alphabet,
  palette: Palette,
): string {
  if (verdict.result === "proved-equal") {
    // A proof without steps is one sentence, which is its method.
    const method = verdict.steps ? methodNote(verdict) : "";
    return `${palette.good("proved equal:")} ${verdict.proof}${method}\n`;
  }
  if (verdict.result === "no-difference-found") return `${palette.good("no difference found:")} ${extentOf(verdict)}\n`;
  const { side, tree, isShortest } = verdict;
  const word = verdict.word.map(typicalToken);
  const [own, other] = [side, 1 - side].map((each) => visible(sides[each].name));
  const isDrawn = tree.length > 0 && tree.length <= MOST_TREE_NODES;
  const drawing = isDrawn ? [...treeLines(tree, word, new Spelling(sides[side].grammar), palette)] : [];
  const weighed = verdict.weights?.map((weight, at) => `${amountText(weight)} in ${visible(sides[at].name)}`);
  const how = weighed ? `this word weighs ${weighed.join(" and ")}` : `${own} derives this word, and ${other} does not`;
  return lines([
    `${palette.bad("different:")} ${how}${isShortest ? "; no shorter word tells them apart" : ""}`,
    `  ${palette.bold(word.length === 0 ? "ε (the empty word)" : new WordText(alphabet).shown(word))}`,
    isDrawn ? `its derivation in ${own}:` : "its derivation is too large to show here; parse --tree draws it",
    ...drawing.map((line) => `  ${line}`),
  ]);
}

export function verdictJson(verdict: Verdict, sides: readonly Compared[], alphabet: Alphabet): Comparison {
  const common = { a: sides[0].name, b: sides[1].name, chars: alphabet.chars };
  if (verdict.result !== "different") return { ...common, ...verdict, steps: undefined };
  const word = verdict.word.map(typicalToken);
  const { grammar, source } = sides[verdict.side];
  const witness = {
    word: new WordText(alphabet).exact(word),
    terminals: word.map(symbolJson),
    derivedBy: (["a", "b"] as const)[verdict.side],
    weights: verdict.weights && { a: amountText(verdict.weights[0]), b: amountText(verdict.weights[1]) },
    shortest: verdict.isShortest,
    derivation: derivationJson(verdict.tree, new Spelling(grammar), source),
  };
  return { ...common, result: verdict.result, witness };
}
