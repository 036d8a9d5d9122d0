/** Runs the rewrites that keep a document's operators, with the passes in their midst. */

import type { Document, Rule, Warning } from "../document/document";
import { walk } from "../document/document";
import { fold, hasOperators, withBodies } from "../document/fold";
import type { Counts } from "../document/fold/parts";
import { inline } from "../document/inline";
import { type Lowered, lower } from "../document/lower";
import { revise } from "../document/revise";
import type { Grammar } from "../grammar/grammar";
import { notationNamed } from "../notations/table";
import { BASIC_REPEATS } from "../print/style";
import { printerOf } from "../read/reprint";
import { ruleNamed } from "../read/start";
import { announce } from "../support/activity";
import { append } from "../support/collections";
import { within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import { targetNamed } from "./table";
import type { Objection, TargetContext } from "./target";

/** Each field is a flag of the same name. */
export interface ReshapeOptions extends Limits {
  readonly inline?: readonly string[];
  readonly fold?: boolean;
  readonly for?: string;
  readonly to?: string;
}

/** What one rewrite did. */
export interface Revision {
  readonly name: string;
  readonly summary: string;
  readonly before: Document;
  readonly after: Document;
  readonly reasons: ReadonlyMap<string, readonly string[]>;
}

export interface Reshaped {
  /** A rule that did not change is the very object that was given. */
  readonly document: Document;
  readonly warnings: readonly Warning[];
  /** What the target would still refuse. */
  readonly left: readonly Objection[];
}

interface Hooks {
  readonly passes?: (input: Lowered) => Grammar;
  readonly onRevision?: (revision: Revision) => void;
  readonly isEdit?: TargetContext["isEdit"];
}

function countsIn(document: Document, to: string | undefined, limits: Limits): Counts | undefined {
  const isOwn = to === undefined || to === document.notation;
  const notation = isOwn
    ? printerOf(document)
    : to === "html"
      ? notationNamed("gbnf")
      : printerOf({ ...document, notation: to, habits: undefined });
  const usual = notation.support?.({ ...document, notation: "", habits: undefined }, limits).repeats;
  if (!isOwn) return usual;
  if (!notation.support?.(document, limits).repeats) return undefined;
  // A file's habits may allow any count. Those that it shows, and the notation's own, are sure to be understood.
  const shown = new Set<string>();
  for (const rule of document.rules)
    walk(rule, (item) => item.type === "repeat" && shown.add(`${item.min},${item.max}`));
  return (min, max) => shown.has(`${min},${max}`) || (usual ?? BASIC_REPEATS)(min, max);
}

/** A file that uses no operators may still be in a notation that has them. Its habits then give way as far as they must. */
function withOperators(document: Document, to: string | undefined, limits: Limits): Document | undefined {
  const { habits } = document;
  const opened = habits?.quote ? [{ ...document, habits: { ...habits, hasOperators: true } }] : [];
  const isBare = document.notation === "arrow" || document.notation === "colon";
  return [document, ...(isBare ? [] : opened), { ...document, habits: undefined }].find((each) =>
    countsIn(each, to, limits),
  );
}

const NO_OPERATORS: Warning = {
  message: "nothing is folded, since this notation has no operators",
  help: "choose one that has them, such as --to w3c or --to ebnf",
};

/** Gives a rule back its own object where the passes and the fold have undone each other. */
function restored(document: Document, written: ReadonlyMap<string, Rule>): Document {
  const rules = document.rules.map((rule) => {
    const old = written.get(rule.name);
    return old &&
      withBodies(
        old,
        rule.alternatives.map(({ items }) => items),
      ) === old
      ? old
      : rule;
  });
  return { ...document, rules };
}

/** In order: `inline`, the passes, `fold`, and the rewrite for a target. */
export function reshape(
  input: Document,
  options: ReshapeOptions,
  { passes, onRevision, isEdit }: Hooks = {},
): Reshaped {
  const target = options.for === undefined ? undefined : targetNamed(options.for);
  const to = options.to ?? target?.notation;
  const reasons = new Map<string, string[]>();
  const warnings: Warning[] = [];
  let document = input;
  const step = (name: string, summary: string, after: Document) => {
    onRevision?.({ name, summary, before: document, after, reasons });
    document = after;
  };
  return within(input.source, () => {
    if (options.inline?.length) {
      announce("inlining");
      const named = new Set(
        options.inline.map((name) =>
          ruleNamed(input.rules, name, { caseBlind: input.notation === "abnf" }, "--inline"),
        ),
      );
      step(
        "inline",
        "put the bodies of rules where they are used",
        inline(input, named, !countsIn(input, to, options), options),
      );
    }
    const written = new Map(document.rules.map((rule) => [rule.name, rule]));
    if (passes) {
      const lowered = lower(document, options);
      document = revise(document, lowered, passes(lowered));
    }
    const open = options.fold ? withOperators(document, to, options) : undefined;
    if (open) {
      announce("folding");
      const isKept = (rule: Rule) => passes !== undefined && written.get(rule.name) === rule && hasOperators(rule);
      const folded = fold(open, {
        counts: countsIn(open, to, options),
        isHelper: ({ name }) => !written.has(name),
        isKept,
      });
      step(
        "fold",
        "put operators back",
        restored(folded.rules.some(hasOperators) ? folded : { ...folded, habits: document.habits }, written),
      );
    } else if (options.fold) warnings.push(NO_OPERATORS);
    if (!target) return { document, warnings, left: [] };
    announce(`rewriting for ${target.name}`);
    const mended = target.mend(document, {
      ...options,
      isEdit,
      counts: countsIn(document, to, options),
      because: (rule, reason) => append(reasons, rule, reason),
    });
    step(target.name, target.summary, mended.document);
    return { document, warnings, left: mended.left };
  });
}
