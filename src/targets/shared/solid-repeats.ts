import { type Document, type Repeat, walk } from "../../document/document";
import { withBodies } from "../../document/fold";
import { itemsOf } from "../../document/fold/parts";
import { mapRule } from "../../document/map";
import type { Span } from "../../support/source";
import type { TargetContext } from "../target";
import { bodiesOfRule, distinctBodies, Emptiness, mendEmptyLoops } from "./non-empty";

const placeOf = ({ start, end }: Span) => `${start} ${end}`;

/**
 * Mends the repetitions at some places, which repeat what can be empty. A rule that only they use gives up the empty
 * word itself, and so keeps its name and its place.
 */
export function withSolidRepeats(document: Document, spans: readonly Span[], context: TargetContext): Document {
  const places = new Set(spans.map(placeOf));
  const isLoop = (repeat: Repeat) => places.has(placeOf(repeat));
  const emptiness = new Emptiness(document, context);
  const operandOf = (repeat: Repeat) => {
    const [only, more] = itemsOf(repeat.item);
    return isLoop(repeat) && !more && only?.type === "nonterminal" && emptiness.canBeEmpty(only)
      ? only.text
      : undefined;
  };
  const otherUses = new Map([document.rules[0].name, ...document.keep].map((name) => [name, 1]));
  const count = (name: string | undefined, amount: number) =>
    name !== undefined && otherUses.set(name, (otherUses.get(name) ?? 0) + amount);
  for (const rule of document.rules)
    walk(rule, (item) =>
      item.type === "repeat" ? count(operandOf(item), -1) : item.type === "nonterminal" && count(item.text, 1),
    );
  // Under an endless loop one copy is enough: `ws ::= " "*` becomes `ws ::= " "`.
  const counted = new Set<string | undefined>();
  for (const rule of document.rules)
    walk(rule, (item) => item.type === "repeat" && item.max < Infinity && counted.add(operandOf(item)));
  // One that repeats another such rule would lose its own emptiness by two ways at once.
  const isSimple = (name: string, bodies: ReturnType<typeof bodiesOfRule>) =>
    otherUses.get(name) === 0 &&
    bodies.flat().every(function isFree(item): boolean {
      if (item.type === "choice") return item.alternatives.every(({ items }) => items.every(isFree));
      return item.type !== "repeat" || (!isLoop(item) && isFree(item.item));
    });
  const solids = new Map(
    document.rules.flatMap((rule) => {
      const bodies = bodiesOfRule(rule);
      const solid =
        !rule.implied && isSimple(rule.name, bodies)
          ? bodies.flatMap((items) => emptiness.solid(items, !counted.has(rule.name)))
          : [];
      return solid.length > 0 ? [[rule.name, withBodies(rule, distinctBodies(solid))]] : [];
    }),
  );
  for (const name of solids.keys()) context.because(name, "it is only ever repeated, so it need not be empty");
  const rules = document.rules.map(
    (rule) =>
      solids.get(rule.name) ??
      mapRule(rule, {
        item: (item) => [
          item.type === "repeat" && item.min > 0 && solids.has(operandOf(item) ?? "") ? { ...item, min: 0 } : item,
        ],
      }),
  );
  return mendEmptyLoops(solids.size > 0 ? emptiness.finish(rules) : document, context, isLoop);
}
