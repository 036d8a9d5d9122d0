/** The reasons not to write over a file. */

import type { Alternative, Expression, Fixture } from "../document/document";
import { type Document, externalsOf, partsOf, type Rule, type Warning } from "../document/document";
import type { Place } from "../document/edit";
import { reached, references } from "../document/references";
import { PROBABILITIES } from "../grammar/weight";
import { groupBy, reach } from "../support/collections";
import { Refusal, within } from "../support/diagnostic";
import type { Span } from "../support/source";
import { listOf } from "../support/wording";
import type { Reading } from "./read";

export function refuse(why: string, span?: Span, help = "write the result to another file with -o"): never {
  throw new Refusal({ message: `not written, since ${why}`, span, help });
}

export const holds = (outer: Span, inner: Span) => outer.start <= inner.start && inner.start <= outer.end;

/** An exception that is no set of characters reads back as the same symbol whatever it says, so its parts may not change. */
function checkOperands({ rules, exceptions }: Document, changed: readonly Place[], gone: readonly Place[]): void {
  const open = exceptions.filter(
    (each) => each.value?.type === "external" && !gone.some((place) => holds(place, each)),
  );
  if (open.length === 0 || changed.length === 0) return;
  const nodes = new Map(references(rules).map((node) => [node.rule.name, node]));
  const moved = new Set(changed.map(({ rule }) => rule));
  for (const exception of open) {
    const named = [...reach<Expression>([exception], partsOf)].flatMap(
      (item) => (item.type === "nonterminal" && nodes.get(item.text)) || [],
    );
    const operand = [...reached(named)].find(({ rule }) => moved.has(rule));
    if (operand) refuse(`a change to ${operand.rule.name} could change what this exception says`, exception);
  }
}

/** The fixtures that open an alternative which a changed rule still has as it was read, by that alternative. */
export function openingsKept(rule: Rule, places: readonly Place[]): Map<Alternative, Fixture> {
  const fixtures = new Map(places.flatMap((place) => place.fixtures).map((each) => [each.opens, each]));
  const left = new Set(fixtures.size > 0 ? rule.alternatives : []);
  return new Map(
    (places[0]?.rule.alternatives ?? []).flatMap((each) => {
      const fixture = left.has(each) && fixtures.get(each.start);
      return fixture ? [[each, fixture] as const] : [];
    }),
  );
}

export function checkMovable(
  { document, warnings, isMarkedUp }: Reading,
  changed: readonly Place[],
  gone: readonly Place[],
  rules: readonly Rule[],
): void {
  const untouched = new Set(rules);
  const byRule = groupBy(changed, ({ rule }) => rule.name);
  const openings = new Set(rules.flatMap((rule) => [...openingsKept(rule, byRule.get(rule.name) ?? []).values()]));
  for (const { rule, fixtures: all } of changed) {
    const stays = (each: Fixture) =>
      each.kept === "always" || (each.kept === "if unchanged" && untouched.has(rule)) || openings.has(each);
    const fixtures = all.filter((each) => !stays(each));
    if (fixtures.length > 0)
      refuse(
        `the file would lose ${listOf([...new Set(fixtures.map(({ what }) => what ?? ""))])} of ${rule.name}`,
        fixtures[0],
        fixtures[0].what === PROBABILITIES ? "keep them with --weights" : undefined,
      );
    if (isMarkedUp) refuse(`the file would lose the markup of ${rule.name}`, rule);
  }
  const named = new Map(
    document.exceptions.flatMap((each) => (each.value?.type === "external" ? [[each.value.text, each]] : [])),
  );
  for (const { type, text } of named.size > 0 ? externalsOf({ ...document, rules }) : [])
    if (type === "external" && named.has(text)) refuse("the file would lose what the exceptions say", named.get(text));
  checkOperands(document, changed, gone);
  const touched = [...changed, ...gone];
  const doubt = warnings.find(
    ({ isDoubt, span, spans = span ? [span] : [] }) =>
      isDoubt && spans.some((each) => touched.some((place) => holds(place, each))),
  );
  if (doubt) refuseDoubt(doubt);
}

function refuseDoubt({ message, span, help }: Warning): never {
  return refuse(`that would make a guess permanent: ${message}`, span, help);
}

/** Refuses a new text that reads with fewer doubts than the old one, and so would settle them by our guess. */
export function checkDoubtsStay(reading: Reading, text: string): void {
  const doubts = reading.warnings.filter(({ isDoubt }) => isDoubt);
  const left =
    doubts.length > 0 ? new Set(reading.reread(text, false)?.warnings.map(({ message }) => message)) : undefined;
  const settled = doubts.find(({ message }) => !left?.has(message));
  if (settled) within(reading.document.source, () => refuseDoubt(settled));
}
