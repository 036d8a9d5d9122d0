/** Spells the weight of an alternative, and refuses what would drop it. */

import type { Alternative, Document, WrittenWeight } from "../document/document";
import { weightText } from "../grammar/weight";
import { Refusal } from "../support/diagnostic";

/** The spellings that each form reads back: JSON has no `.5`, and `(2)` or `2 S -> a` is the number of a rule. */
const LEGAL = {
  "[]": /^(?:\d*\.\d+|0|[1-9]\d*\.?)$/,
  "()": /^(?:\d*\.\d+|1)$/,
  before: /^(?:\d+\.\d+|1)$/,
  option: /^(?:0|[1-9]\d*)(?:\.\d+)?$/,
};

/** As the file had it, if it has not changed. */
export function spellWeight({ weight = 1, written }: Alternative, form: WrittenWeight["form"]): string {
  const text = written && LEGAL[form].test(written.text) ? written.text : weightText(weight);
  return form.length === 2 ? form[0] + text + form[1] : text;
}

/** The one refusal for a rewrite or a notation that has no place for weights. */
export function refuseWeights(what: string, help = "leave it out, or leave out --weights"): never {
  throw new Refusal({ message: `${what} cannot keep the weights that --weights reads`, help });
}

const REWRITES = ["fold", "inline", "for", "separator", "precedence", "fix"];

export function checkRewrites(options: { readonly weights?: boolean }): void {
  for (const [name, value] of options.weights ? Object.entries(options) : [])
    if (REWRITES.includes(name) && value !== undefined && value !== false) refuseWeights(`--${name}`);
}

const HOLDERS = ["nltk", "arrow", "compact", "colon", "bnf", "json"];

/** In other notations `[0.5]` means something else, so it is printed only for a file that writes its weights so. */
export function checkHoldsWeights({ isWeighted, weightForm, notation, dialect }: Document, to: string): void {
  const isOwn = to === notation;
  const name = isOwn && (dialect === "gramatron" || dialect === "nautilus") ? dialect : to;
  if (isWeighted && !HOLDERS.includes(name) && !(isOwn && weightForm))
    refuseWeights(`the notation ${name}`, "choose --to nltk, arrow, colon, bnf or json, or leave out --weights");
}
