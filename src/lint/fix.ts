/** The edits of `lint --fix`. Each kind of mend is made alone, and the file is then read and checked again. */

import { type Alternative, type Document, type Rule, walk } from "../document/document";
import { applyEdits, type Edit, placesOf } from "../document/edit";
import { mapRule } from "../document/map";
import { reached, references } from "../document/references";
import { type Edited, editInPlace } from "../read/in-place";
import type { Reading } from "../read/read";
import { isSameGrammar } from "../read/reprint";
import { type Diagnostic, Refusal, within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import type { Span } from "../support/source";
import { withSolidRepeats } from "../targets/shared/solid-repeats";
import type { Target, TargetContext } from "../targets/target";
import type { Coded } from "./run";

export interface Linted extends Pick<TargetContext, "isWanted"> {
  readonly reading: Reading;
  readonly findings: readonly Coded[];
  readonly target?: Target;
  /** How many objections the target has that nothing silences. */
  readonly objections: number;
}

export interface FixOptions extends Limits {
  readonly unsafeFixes?: boolean;
}

type Fix = (linted: Linted, options: FixOptions) => Edited | undefined;

const withCode = ({ findings }: Linted, wanted: string) => findings.filter(({ code }) => code === wanted);

/** A misspelled name or a wrong start makes rules look unused that are not. */
const mayDelete = (linted: Linted) =>
  ["undefined-symbol", "doubtful-start"].every((code) => withCode(linted, code).length === 0);

/** Where the findings of a check are, but for rules that hold actions: two alternatives may differ in those. */
function spansOf(linted: Linted, code: string): Set<Span> {
  const held = new Set(placesOf(linted.reading.document).flatMap((each) => (each.fixtures[0] ? each.rule.name : [])));
  return new Set(withCode(linted, code).flatMap(({ span, rules }) => (held.has(rules[0]) ? [] : span)));
}

/** A bar with the space round it, at the end of a text: ` | `, but not `=/`. */
const LAST_BAR = /(?<![\s=])\s*[|/!]\s*$/;

/** Takes out each copy with the bar before it, or else after it, and nothing more. Gives nothing if one has no bar. */
function cuts({ rules, source }: Document, copies: ReadonlySet<unknown>): Edit[] | undefined {
  const edits: Edit[] = [];
  const cut = (all: readonly Alternative[]) => {
    for (const [at, each] of all.entries()) {
      if (at === 0 || !copies.has(each)) continue;
      const [from, next] = [all[at - 1].end, all[at + 1]];
      const bar = source.text.slice(from, each.start).search(LAST_BAR);
      if (bar >= 0) edits.push({ start: from + bar, end: each.end, text: "" });
      else if (next && source.text.slice(each.end, next.start).search(LAST_BAR) === 0)
        edits.push({ start: each.start, end: next.start, text: "" });
    }
  };
  for (const rule of rules) {
    cut(rule.alternatives);
    walk(rule, (item) => item.type === "choice" && cut(item.alternatives));
  }
  return edits.length === copies.size ? edits : undefined;
}

const duplicates: Fix = (linted, options) => {
  const [{ reading }, copies] = [linted, spansOf(linted, "duplicate-alternative")];
  if (copies.size === 0) return undefined;
  const isDropped = (each: Alternative): boolean =>
    copies.has(each) ||
    (each.items.length === 1 && each.items[0].type === "choice" && each.items[0].alternatives.every(isDropped));
  const withoutCopies = (rule: Rule) => {
    const orphans = rule.alternatives.filter(isDropped).flatMap(({ comments = [] }) => comments);
    const made = mapRule(rule, { isDropped });
    return orphans.length > 0 ? { ...made, comments: [...made.comments, ...orphans] } : made;
  };
  const after = { ...reading.document, rules: reading.document.rules.map(withoutCopies), symbols: undefined };
  // This refuses what must not be touched, and serves where cutting the text does not.
  const printed = editInPlace(reading, after, options);
  const edits = cuts(reading.document, copies);
  const text = edits && applyEdits(reading.document.source.text, edits);
  const again = text === undefined ? undefined : reading.reread(text, false)?.document;
  const isRight = again?.notation === after.notation && isSameGrammar(again, after);
  return edits && text && isRight ? { ...printed, edits, text } : printed;
};

/** A mend may put a rule out of use. Unless it `deletes`, that stays. */
function edited(linted: Linted, after: Document, options: FixOptions, deletes = true): Edited {
  const names = new Set(after.rules.map(({ name }) => name));
  const spared =
    deletes && mayDelete(linted) ? [] : linted.reading.document.rules.filter(({ name }) => !names.has(name));
  return editInPlace(linted.reading, { ...after, rules: [...after.rules, ...spared] }, options);
}

const repetitions: Fix = (linted, options) => {
  const repeats = spansOf(linted, "nullable-repetition");
  if (repeats.size === 0) return undefined;
  const after = withSolidRepeats(linted.reading.document, [...repeats], { ...options, because: () => {} });
  return edited(linted, after, options, options.unsafeFixes === true);
};

/** A rewrite that leaves the target with as much to object to is no mend. */
const forTarget: Fix = (linted, options) => {
  const { target, objections, reading, isWanted = () => true } = linted;
  if (!target || objections === 0) return undefined;
  const { document, left } = target.mend(reading.document, { ...options, isWanted, isEdit: true, because: () => {} });
  const count = left.filter(({ code, rules }) => isWanted(code, rules)).length;
  return count < objections ? edited(linted, document, options) : undefined;
};

const unreachable: Fix = (linted, options) => {
  const { document } = linted.reading;
  const named = new Set(withCode(linted, "unreachable").flatMap(({ rules, affected = [] }) => [...rules, ...affected]));
  if (!options.unsafeFixes || named.size === 0 || !mayDelete(linted)) return undefined;
  // An unused rule that is silenced stays, and so does all that it needs.
  const nodes = references(document.rules);
  const needed = reached(nodes.filter(({ rule }) => !named.has(rule.name) && !rule.implied));
  const rules = nodes.filter((node) => needed.has(node)).map(({ rule }) => rule);
  return editInPlace(linted.reading, { ...document, rules, symbols: undefined }, options);
};

/** The next edit, if there is one. `decline` is told why a mend cannot be written. */
export function nextFix(linted: Linted, options: FixOptions, decline: (why: Diagnostic) => void): Edited | undefined {
  const { source } = linted.reading.document;
  for (const fix of [unreachable, duplicates, repetitions, forTarget]) {
    try {
      const made = within(source, () => fix(linted, options));
      if (made && made.text !== source.text) return made;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const each of error.diagnostics) decline({ ...each, help: "mend it by hand" });
    }
  }
  return undefined;
}
