/** Makes a layer for each pair of bans that an operand can be under, and merges the layers that derive the same trees. */

import { cached, least, must } from "../../support/collections";
import { LimitPassed, type Limits, limit } from "../../support/limits";
import type { Rule } from "../document";
import type { Bounds } from "./bounds";
import type { Form } from "./forms";

/** A form, with the layer of each operand by its place in the body. */
export interface Use {
  readonly form: Form;
  readonly operands: ReadonlyMap<number, Layer>;
}

export interface Layer {
  /** All that it derives. `own` is what the layer `below` does not. */
  uses: Use[];
  own: Use[];
  below?: Layer;
}

type Bans = ReadonlySet<Form>;

/** For each state, its forms by number, each followed by the states of its operands. The second state bans all it can. */
function statesOf(rule: Rule, bounds: Bounds, limits: Limits): number[][][] {
  const forms = [...bounds.keys()];
  const numbers = new Map(forms.map((form, at) => [form, at]));
  const [sets, byKey]: [Bans[], Map<string, number>] = [[], new Map()];
  const intern = (banned: readonly Form[]) =>
    cached(byKey, banned.map((form) => numbers.get(form)).join(), () => sets.push(new Set(banned)) - 1);
  const edges = [...bounds.values()].map((operands) =>
    operands.map(({ left, right }) => [left && intern(left), right && intern(right)]),
  );
  const [pairs, byPair]: [[number, number][], Map<string, number>] = [[], new Map()];
  const state = (left: number, right: number) =>
    cached(byPair, `${left} ${right}`, () => pairs.push([left, right]) - 1);
  state(intern([]), intern([]));
  state(intern(forms), intern(forms));
  const states: number[][][] = [];
  for (const [left, right] of pairs) {
    if (pairs.length * forms.length > limit(limits, "maxSize"))
      throw new LimitPassed(limits, "maxSize", `the layers of ${rule.name}`, rule);
    const isBanned = (form: Form) =>
      (form.opensLeft && sets[left].has(form)) || (form.opensRight && sets[right].has(form));
    states.push(
      forms.flatMap((form, at) =>
        isBanned(form) ? [] : [[at, ...edges[at].map((own) => state(own[0] ?? left, own[1] ?? right))]],
      ),
    );
  }
  return states;
}

/** Numbers the states so that two are equal if they have the same forms over equal states. */
function classesOf(states: readonly number[][][]): number[] {
  let classes = states.map(() => 0);
  for (let count = 1; ; ) {
    const [seen, before] = [new Map<string, number>(), classes];
    classes = states.map((uses) => {
      const key = uses.map(([form, ...operands]) => [form, ...operands.map((each) => before[each])]).join(" ");
      return cached(seen, key, () => seen.size);
    });
    if (seen.size === count) return classes;
    count = seen.size;
  }
}

/** The rule's own layer first, and then the others from the weakest. */
export function layersOf(rule: Rule, bounds: Bounds, limits: Limits): Layer[] {
  const forms = [...bounds.keys()];
  const states = statesOf(rule, bounds, limits);
  const classes = classesOf(states);
  const layers = [...new Set(classes)].map((): Layer => ({ uses: [], own: [] }));
  const uses = new Map<string, Use>();
  layers.forEach((layer, id) => {
    layer.uses = states[classes.indexOf(id)].map(([at, ...operands]) =>
      cached(uses, [at, ...operands.map((each) => classes[each])].join(), () => ({
        form: forms[at],
        operands: new Map(must(bounds.get(forms[at])).map((each, n) => [each.at, layers[classes[operands[n]]]])),
      })),
    );
  });
  for (const layer of layers) {
    const has = new Set(layer.uses);
    const inside = layers.filter(
      (each) => each.uses.length > 0 && each.uses.length < has.size && each.uses.every((use) => has.has(use)),
    );
    layer.below = least(inside, (each) => -each.uses.length);
    const inherited = new Set(layer.below?.uses);
    layer.own = layer.uses.filter((use) => !inherited.has(use));
  }
  // The forms with no open edge get a layer only if an operand needs it or it saves repeating several.
  const [top, primary] = [layers[0], layers[classes[1]]];
  const above = layers.filter(({ below }) => below === primary);
  const isOperand = [...uses.values()].some(({ operands }) => [...operands.values()].includes(primary));
  const isIdle = !isOperand && (above.length < 2 || primary.uses.length < 2);
  if (isIdle) for (const layer of above) [layer.own, layer.below] = [layer.uses, undefined];
  const rest = layers.filter((each) => each !== top && !(isIdle && each === primary));
  return [top, ...rest.sort((a, b) => b.uses.length - a.uses.length)];
}
