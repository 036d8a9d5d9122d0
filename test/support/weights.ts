// Weighted grammars, and a brute-force sum that shares no code with the product. A rule is a list of [body, weight].
import fc from "fast-check";
import { grammars } from "./grammars";

/** Each rule's weights add up to `total`. Below 1, no sum is endless or slow to settle. */
export function weightedGrammars(total = 1, shape = {}) {
  return fc
    .tuple(grammars(shape), fc.infiniteStream(fc.integer({ min: 1, max: 4 })))
    .map(([{ start, rules }, rolls]) => {
      const weighed = (bodies) => {
        const parts = bodies.map(() => rolls.next().value);
        const whole = parts.reduce((a, b) => a + b, 0);
        return bodies.map((body, at) => [body, (total * parts[at]) / whole]);
      };
      return { start, rules: new Map([...rules].map(([name, bodies]) => [name, weighed(bodies)])) };
    });
}

/** The weight of each word of up to `most` terminals, by summing over ever taller trees. Nothing, if that does not settle. */
export function wordWeights({ start, rules }, most, rounds = 3000) {
  let sums = new Map([...rules.keys()].map((name) => [name, new Map()]));
  for (let round = 0; round < rounds; round++) {
    const next = new Map();
    let isSettled = true;
    for (const [name, bodies] of rules) {
      const all = new Map();
      for (const [body, weight] of bodies) {
        let found = new Map([["", weight]]);
        for (const symbol of body) {
          const longer = new Map();
          for (const [word, a] of found)
            for (const [tail, b] of sums.get(symbol) ?? [[symbol, 1]])
              if (word.length + tail.length <= most) longer.set(word + tail, (longer.get(word + tail) ?? 0) + a * b);
          found = longer;
        }
        for (const [word, amount] of found) if (amount > 0) all.set(word, (all.get(word) ?? 0) + amount);
      }
      for (const [word, amount] of all) isSettled &&= amount - (sums.get(name).get(word) ?? 0) <= 1e-12 * amount;
      next.set(name, all);
    }
    sums = next;
    if (isSettled) return sums.get(start);
  }
  return undefined;
}
