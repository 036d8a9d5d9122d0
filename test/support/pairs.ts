import fc from "fast-check";
import { grammars } from "./grammars";

// A change takes rules, which it may alter, and `pick`, which chooses one of a list.
const places = (rules) =>
  [...rules].flatMap(([head, bodies]) => bodies.map((body, at) => ({ head, bodies, body, at })));
const fresh = (rules) => `New${rules.size}`;
const cuts = (body) => [...body.keys(), body.length];
const onBody = (change) => (rules, pick, terminals) => {
  const place = pick(places(rules));
  if (place) place.bodies.splice(place.at, 1, ...change(place, rules, pick, [...terminals, ...rules.keys()]));
};

/** Each keeps the language. */
const REWRITES = [
  // Unfold a nonterminal.
  onBody(({ body }, rules, pick) => {
    const at = pick([...body.keys()].filter((each) => rules.has(body[each])));
    return at === undefined ? [body] : rules.get(body[at]).map((inner) => body.toSpliced(at, 1, ...inner));
  }),
  // Name a part of a body.
  onBody(({ body }, rules, pick) => {
    const [from, to] = [pick(cuts(body)), pick(cuts(body))].sort((a, b) => a - b);
    const name = fresh(rules);
    rules.set(name, [body.slice(from, to)]);
    return [body.toSpliced(from, to - from, name)];
  }),
  // Add a body that is derived already.
  onBody(({ body }, rules, pick) => {
    const at = pick([...body.keys()].filter((each) => rules.get(body[each])?.length));
    return at === undefined ? [body] : [body, body.toSpliced(at, 1, ...pick(rules.get(body[at])))];
  }),
  // Turn left recursion into right recursion.
  (rules, pick) => {
    const [head, bodies] = pick([...rules]);
    const tail = fresh(rules);
    const loops = bodies.filter(([first]) => first === head);
    rules.set(tail, [[], ...loops.map((body) => [...body.slice(1), tail])]);
    rules.set(
      head,
      bodies.filter((body) => !loops.includes(body)).map((body) => [...body, tail]),
    );
  },
];

/** Each may change the language. */
const EDITS = [
  onBody(({ body }, _, pick, symbols) => [body.toSpliced(pick(cuts(body)), 1, pick(symbols))]),
  onBody(({ body }, _, pick, symbols) => [body.toSpliced(pick(cuts(body)), 0, pick(symbols))]),
  onBody(({ body }, _, pick) => [body.toSpliced(pick(cuts(body)), 1)]),
  onBody(({ body }, _, pick, symbols) => [body, body.toSpliced(pick(cuts(body)), 1, pick(symbols))]),
  onBody(({ body }) => [body.toReversed()]),
  onBody(() => []),
];

const PLANS = [
  [EDITS],
  [EDITS],
  [REWRITES, EDITS],
  [REWRITES, REWRITES, EDITS],
  [REWRITES],
  [REWRITES, REWRITES, REWRITES],
];

/** Two grammars for the oracle: most are one edit apart, or equal by rewrites, or both. Takes the options of `grammars`. */
export function pairs(options = {}) {
  const { terminals = ["a", "b"] } = options;
  const dice = fc.noBias(fc.array(fc.nat(9999), { minLength: 24, maxLength: 24 }));
  const near = fc.tuple(fc.noBias(grammars(options)), dice).map(([first, numbers]) => {
    let thrown = 0;
    const pick = (list) => list[numbers[thrown++ % numbers.length] % list.length];
    const rules = structuredClone(first.rules);
    for (const changes of pick(PLANS)) pick(changes)(rules, pick, terminals);
    const second = { start: first.start, rules };
    return pick([
      [first, second],
      [second, first],
    ]);
  });
  return fc.oneof(
    { weight: 9, arbitrary: near },
    { weight: 1, arbitrary: fc.tuple(grammars(options), grammars(options)) },
  );
}
