import type { Token } from "../analysis/alphabet";
import type { TreeNode } from "../language/parse/forest";
import type { Spelling } from "../print/spelling";
import { quote } from "../support/escapes";
import type { Source } from "../support/source";
import { productionJson } from "./json";
import type { Palette } from "./palette";

/** A tree of up to `DEEP` levels is drawn in full. A deeper one is indented for only its first `INDENTED`. */
const [DEEP, INDENTED] = [100, 20];

/**
 * A parse tree, a line for each node. A class shows the character that it matched. Far down, a node gives its
 * depth as a number and moves no further right, so that the drawing of a long list is linear in its length.
 */
export function* treeLines(
  tree: readonly TreeNode[],
  word: readonly Token[],
  spelling: Spelling,
  palette: Palette,
): Generator<string> {
  const deepest = tree.some(({ depth }) => depth > DEEP) ? INDENTED : Infinity;
  const branchTo = (margin: string, depth: number, isLast: boolean) =>
    depth > deepest ? `${margin}[${depth}] ` : margin + (isLast ? "└─ " : "├─ ");
  const open: { margin: string; left: number }[] = [];
  for (const { symbol, production, depth, from } of tree) {
    const parent = open[depth - 1];
    const isLast = !parent || --parent.left === 0;
    const branch = parent ? branchTo(parent.margin, depth, isLast) : "";
    const margin = !parent ? "" : depth > deepest ? parent.margin : parent.margin + (isLast ? "   " : "│  ");
    open[depth] = { margin, left: production?.body.length ?? 0 };
    const label = production ? spelling.symbol(symbol) : palette.good(spelling.symbol(symbol));
    yield (branch && palette.dim(branch)) + label + (symbol.set ? ` ${quote(word[from].name)}` : "");
    if (production?.body.length === 0) yield palette.dim(`${branchTo(margin, depth + 1, true)}ε`);
  }
}

/** The productions of a leftmost derivation, each with the places of the word that it covers. */
export function* derivationSteps(tree: readonly TreeNode[], spelling: Spelling, source: Source) {
  for (const { production, depth, from, to } of tree)
    if (production) yield { ...productionJson(production, spelling, source), depth, from, to };
}

export function derivationJson(tree: readonly TreeNode[], spelling: Spelling, source: Source) {
  return [...derivationSteps(tree, spelling, source)];
}
