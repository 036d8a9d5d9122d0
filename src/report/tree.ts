import type { Token } from "../analysis/alphabet";
import type { TreeNode } from "../language/parse/forest";
import type { Spelling } from "../print/spelling";
import { quote } from "../support/escapes";
import type { Source } from "../support/source";
import { productionJson } from "./json";
import type { Palette } from "./palette";

/** A parse tree, a line for each node. A class shows the character that it matched. */
export function* treeLines(
  tree: readonly TreeNode[],
  word: readonly Token[],
  spelling: Spelling,
  palette: Palette,
): Generator<string> {
  const open: { margin: string; left: number }[] = [];
  for (const { symbol, production, depth, from } of tree) {
    const parent = open[depth - 1];
    const isLast = !parent || --parent.left === 0;
    const branch = parent ? parent.margin + (isLast ? "└─ " : "├─ ") : "";
    const margin = parent ? parent.margin + (isLast ? "   " : "│  ") : "";
    open[depth] = { margin, left: production?.body.length ?? 0 };
    const label = production ? spelling.symbol(symbol) : palette.good(spelling.symbol(symbol));
    yield (branch && palette.dim(branch)) + label + (symbol.set ? ` ${quote(word[from].name)}` : "");
    if (production?.body.length === 0) yield palette.dim(`${margin}└─ ε`);
  }
}

/** The productions of a leftmost derivation, each with the places of the word that it covers. */
export function derivationJson(tree: readonly TreeNode[], spelling: Spelling, source: Source) {
  return tree.flatMap(({ production, depth, from, to }) =>
    production ? { ...productionJson(production, spelling, source), depth, from, to } : [],
  );
}
