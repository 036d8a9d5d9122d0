/** Writes a changed document over its file: one mechanism for every notation, checked by reading the result back. */

import type { Comment, Document, Rule, Warning } from "../document/document";
import { commentsOf, externalsOf, isLeaf, someExpression } from "../document/document";
import type { Edit, Place } from "../document/edit";
import { applyEdits, Editor, placesOf } from "../document/edit";
import { checkHoldsWeights } from "../print/weights";
import { append, groupBy, must, pushAll } from "../support/collections";
import { within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import { reserveMemory } from "../support/memory";
import type { Pieces, Printed } from "../syntax/notation";
import type { Reading } from "./read";
import { checkMovable, holds, openingsKept, refuse } from "./refusals";
import { isSameGrammar, printerOf } from "./reprint";

export interface Edited {
  readonly edits: readonly Edit[];
  readonly text: string;
  /** The user's rules that are gone. */
  readonly deleted: readonly string[];
  readonly warnings: readonly Warning[];
}

/** A changed rule with only the comments that stood inside it, since the others stay where they are. */
function withInnerComments(rule: Rule, places: readonly Place[]): Rule {
  const inner = (comments: readonly Comment[] = []) =>
    comments.filter((each) => places.some((place) => holds(place, each) && each.end <= place.end));
  const alternatives = rule.alternatives.map((each) =>
    each.comments ? { ...each, comments: inner(each.comments).length > 0 ? inner(each.comments) : undefined } : each,
  );
  return { ...rule, comments: inner(rule.comments).map((each) => ({ ...each, ownLine: true })), alternatives };
}

/** A changed rule in which each alternative that is as it was read has the fixture that opens it. */
function withOpenings(rule: Rule, places: readonly Place[], { source }: Document): Rule {
  const fixtures = openingsKept(rule, places);
  const alternatives = rule.alternatives.map((each) => {
    const fixture = fixtures.get(each);
    return fixture ? { ...each, opening: source.text.slice(fixture.start, fixture.end) } : each;
  });
  return { ...rule, alternatives };
}

/** The rules to print, among stubs for the others. A stub keeps its name from being given to another rule. */
function draftOf(
  before: Document,
  after: Document,
  isSame: (rule: Rule) => boolean,
  byRule: ReadonlyMap<string, Place[]>,
): Document {
  const toPrint = (rule: Rule, places: readonly Place[] = []) =>
    withInnerComments(withOpenings(rule, places, before), places);
  const rules = after.rules.map((rule) => ({
    ...(isSame(rule) ? { ...rule, alternatives: [], comments: [] } : toPrint(rule, byRule.get(rule.name))),
    // A rule that is not in the file takes no part in lining up those that are.
    blankBefore: rule.blankBefore || rule.implied !== undefined,
    implied: undefined,
    was: rule.name,
  }));
  const names = [...before.rules.map(({ name }) => name), ...externalsOf(before).map(({ text }) => text)];
  const fixedNames = new Set(names.filter((name) => !after.renamed?.has(name)));
  return {
    ...after,
    rules,
    symbols: undefined,
    fixedNames,
    keepsStart: after.rules[0].name === before.rules[0].name && !after.renamed?.has(after.rules[0].name),
  };
}

function editsFor(
  before: Document,
  pieces: Pieces,
  places: readonly Place[],
  same: ReadonlySet<string>,
  isTidied: boolean,
): Editor {
  const editor = new Editor(before, pieces.joiner);
  const byRule = groupBy(places, ({ rule }) => rule.name);
  const kept = new Set<Place>();
  const added = new Map<Place | undefined, Rule[]>();
  const textAt = (rule: Rule, at: Place) => pieces.rule(rule, isTidied ? undefined : editor.width(at, pieces.sign));
  let previous: Place | undefined;
  for (const rule of pieces.document.rules) {
    const name = rule.parent === undefined ? rule.was : undefined;
    const own = byRule.get(name ?? "") ?? [];
    if (name !== undefined && same.has(name)) for (const each of own) kept.add(each);
    else if (own.length === 0) append(added, previous, rule);
    else
      for (const each of own.filter(({ isCopy }, at) => at === 0 || isCopy)) {
        editor.replace(each, textAt(rule, each));
        kept.add(each);
      }
    previous = (same.has(name ?? "") ? own.findLast(({ isCopy }) => !isCopy) : own[0]) ?? previous;
    if (previous) kept.add(previous);
  }
  // With no rule of the user's left, the first new one takes the place of the first old one.
  const [opener, ...others] = kept.size === 0 ? (added.get(undefined) ?? []) : [];
  if (opener && places.length > 0) {
    editor.replace(places[0], textAt(opener, places[0]));
    kept.add(places[0]);
    added.clear();
    if (others.length > 0) added.set(places[0], others);
  }
  const left = new Set([...kept].map(({ rule }) => rule));
  for (const each of places) if (!kept.has(each)) editor.remove(each, !left.has(each.rule));
  const [first, last] = [places.find((each) => kept.has(each)), places.findLast((each) => kept.has(each))];
  if (!first || !last) return refuse("none of its rules would be left");
  if (last !== places.at(-1)) editor.close(last, places[places.length - 1]);
  for (const [after, rules] of added) {
    const texts = rules.map((rule) => textAt(rule, after ?? first));
    if (after) editor.insertAfter(after, texts);
    else editor.insertBefore(first, texts);
  }
  const [start, { startSpan }] = [pieces.document.rules[0], before];
  if (startSpan && start.name !== before.rules[0].name)
    editor.edits.push({ ...startSpan, text: pieces.name(start.name) });
  return editor;
}

/** The edits for comments whose words have changed, and that no rule which is printed again holds. */
function rewordings(before: Document, after: Document, changed: readonly Place[]): Edit[] {
  const allOf = ({ header, rules, footer }: Document) => [...header, ...rules.flatMap(commentsOf), ...footer];
  const old = new Map(allOf(before).map(({ start, text }) => [start, text]));
  return allOf(after).flatMap(({ start, end, text }) => {
    const was = old.get(start) ?? text;
    if (was === text || changed.some((place) => place.start <= start && end <= place.end)) return [];
    return { start, end, text: before.source.text.slice(start, end).replace(was, () => text) };
  });
}

/** Lines for the top of the grammar that may be needed for it to read as it did: its start, and its conventions. */
function statementsFor(reading: Reading, again: Reading | undefined, pieces: Pieces): string[] {
  const [start, { notation, startSpan }] = [pieces.document.rules[0].name, reading.document];
  const others = new Map(Object.entries(again?.chosen ?? {}));
  const settings = Object.entries(reading.chosen ?? {}).filter(
    ([name, value]) => others.get(name) !== value && !value.includes(" "),
  );
  const isMisread = again?.document.notation !== notation || settings.length > 0;
  return [
    ...(isMisread && pieces.comment
      ? [
          pieces.comment(
            ["gramnorm-notation", notation, ...(again?.chosen ? settings.map((each) => each.join("=")) : [])].join(" "),
          ),
        ]
      : []),
    ...(again?.document.rules[0].name !== start && !startSpan ? (pieces.start(start) ?? []) : []),
  ];
}

/** About what the places, tables and copies of an edit take for each rule, old or new. */
const BYTES_PER_RULE = 600;

/**
 * The edits that turn a file into one that reads as `after`. A rule of `after` that is the very object that was read
 * keeps its bytes. With `isTidied` none does, and the signs are lined up afresh.
 */
export function editInPlace(reading: Reading, after: Document, limits: Limits, isTidied = false): Edited {
  const before = reading.written ?? reading.document;
  reserveMemory(BYTES_PER_RULE * (before.rules.length + after.rules.length));
  const notation = printerOf(before);
  // A copy that `after` has given up is one more definition, and goes when its rule is printed again.
  const copies = new Set(after.fixtures.map(({ start }) => start));
  const places = placesOf(before)
    .map((place) => (place.isCopy && !copies.has(place.start) ? { ...place, isCopy: false } : place))
    .filter(({ isCopy }) => !(isCopy && isTidied));
  const [old, names] = [new Set(before.rules), new Set(after.rules.map(({ name }) => name))];
  const renamed = new Set(after.renamed);
  // Where the start has a fixed name, a fresh start takes it from the old one.
  if (after.rules[0].name !== before.rules[0].name && before.rules[0].name === notation.startName)
    renamed.add(notation.startName);
  const mentionsRenamed = (rule: Rule) =>
    renamed.size > 0 &&
    (renamed.has(rule.name) ||
      someExpression(
        { ...after, rules: [rule] },
        (item) => isLeaf(item) && item.type !== "literal" && renamed.has(item.text),
      ));
  const asWritten = new Set(
    places.flatMap(({ rule, fixtures }) => (fixtures.some(({ kept }) => kept === "as written") ? rule : [])),
  );
  const isSame = (rule: Rule) =>
    old.has(rule) && (rule.implied !== undefined || ((!isTidied || asWritten.has(rule)) && !mentionsRenamed(rule)));
  const same = new Set(after.rules.filter(isSame).map(({ name }) => name));
  const gone = places.filter(({ rule }) => !names.has(rule.name));
  const changed = places.filter(({ rule }) => names.has(rule.name) && !same.has(rule.name));
  const deleted = [...new Set(gone.map(({ rule }) => rule.name))];
  const reworded = rewordings(before, after, changed);
  if (same.size === after.rules.length && gone.length === 0)
    return { edits: reworded, text: applyEdits(before.source.text, reworded), deleted, warnings: [] };

  return within(before.source, () => {
    checkHoldsWeights(before, before.notation);
    checkMovable(
      isTidied ? { ...reading, warnings: [] } : reading,
      changed,
      gone,
      after.rules.filter((rule) => !isSame(rule)),
    );
    const draft = draftOf(
      before,
      { ...after, renamed },
      isSame,
      groupBy(places, ({ rule }) => rule.name),
    );
    const pieces = must(notation.pieces)(draft, limits);
    const written = new Map(before.rules.map((rule) => [rule.name, rule]));
    const rules = pieces.document.rules.map(
      (rule) => (rule.parent === undefined && same.has(rule.was ?? "") && written.get(rule.was ?? "")) || rule,
    );
    const meant = { ...pieces.document, rules };
    const editor = editsFor(before, pieces, places, same, isTidied);
    pushAll(editor.edits, reworded);
    const readBack = (text: string) => reading.reread(text, !draft.keepsStart);
    let text = applyEdits(before.source.text, editor.edits);
    let again = readBack(text);
    const isRight = () =>
      again?.document.notation === before.notation || (again && before.notation === "compact")
        ? isSameGrammar(must(again).document, meant)
        : false;
    if (!isRight()) {
      const lines = statementsFor(reading, again, pieces);
      if (lines.length > 0) editor.insertAtTop(places[0], lines);
      text = applyEdits(before.source.text, editor.edits);
      again = readBack(text);
    }
    if (!again || !isRight()) refuse("the changed rules would not read back from this file as they should", changed[0]);
    return { edits: editor.edits, text, deleted, warnings: pieces.warnings };
  });
}

/** Whether a text in a notation's stand-in, as `bnf` is for `sql`, reads as meant under the flags of the old one. */
export function readsBack(reading: Reading, { text, document }: Printed): boolean {
  if (!document || printerOf(reading.document).name === reading.document.notation) return true;
  const again = reading.reread(text, false);
  return again !== undefined && isSameGrammar(again.document, document);
}
