// Brute force on plain data, sharing no code with the product. A grammar is { start, rules }, where rules maps a
// name to its bodies; a symbol that is no key is a terminal. A word is its terminals joined by spaces.

const join = (a, b) => (a && b ? `${a} ${b}` : a + b);
export const lengthOf = (word) => (word === "" ? 0 : word.split(" ").length);

function untilStable(step) {
  while (step());
}

/** For each nonterminal, its words up to a length. */
export function languages({ rules }, most) {
  const sets = new Map([...rules.keys()].map((name) => [name, new Set()]));
  untilStable(() => {
    let grew = false;
    for (const [name, bodies] of rules) {
      for (const body of bodies) {
        let found = [""];
        for (const symbol of body) {
          const tails = [...(sets.get(symbol) ?? [symbol])].map((word) => [word, lengthOf(word)]);
          const longer = found.flatMap((word) => {
            const room = most - lengthOf(word);
            return tails.filter(([, length]) => length <= room).map(([tail]) => join(word, tail));
          });
          found = [...new Set(longer)];
        }
        for (const word of found) grew = sets.get(name).size < sets.get(name).add(word).size || grew;
      }
    }
    return grew;
  });
  return sets;
}

export const words = (grammar, most) => [...languages(grammar, most).get(grammar.start)].sort();

function closure({ rules }, holds) {
  const members = new Set();
  untilStable(() => {
    const before = members.size;
    for (const [name, bodies] of rules) if (bodies.some((body) => holds(body, members))) members.add(name);
    return members.size > before;
  });
  return members;
}

export const nullable = (grammar) => closure(grammar, (body, known) => body.every((symbol) => known.has(symbol)));
export const productive = (grammar) =>
  closure(grammar, (body, known) => body.every((symbol) => known.has(symbol) || !grammar.rules.has(symbol)));

function reachedFrom(roots, next) {
  const seen = new Set(roots);
  for (const name of seen) for (const other of next(name)) seen.add(other);
  return seen;
}

export function useful(grammar) {
  const alive = productive(grammar);
  const isAlive = (body) => body.every((symbol) => alive.has(symbol) || !grammar.rules.has(symbol));
  const next = (name) =>
    grammar.rules
      .get(name)
      .filter(isAlive)
      .flat()
      .filter((symbol) => alive.has(symbol));
  return reachedFrom(alive.has(grammar.start) ? [grammar.start] : [], next);
}

/** The symbols that can come first in something that a name derives in one step or more. */
export function leftCorners(grammar, name) {
  const empty = nullable(grammar);
  const next = (each) =>
    (grammar.rules.get(each) ?? []).flatMap((body) =>
      body.filter((_, at) => body.slice(0, at).every((s) => empty.has(s))),
    );
  return reachedFrom(next(name), next);
}

/** For each name, the terminals that come after it in something that the start derives; `$` is the end. */
export function follows(grammar) {
  const { start, rules } = grammar;
  const empty = nullable(grammar);
  const sets = new Map([...rules.keys()].map((name) => [name, new Set(name === start ? ["$"] : [])]));
  const total = () => [...sets.values()].reduce((count, { size }) => count + size, 0);
  untilStable(() => {
    const before = total();
    for (const head of reachedFrom([start], (name) => rules.get(name)?.flat() ?? [])) {
      for (const body of rules.get(head) ?? []) {
        body.forEach((symbol, at) => {
          for (const next of [...body.slice(at + 1), undefined]) {
            const found = next === undefined ? sets.get(head) : [next, ...leftCorners(grammar, next)];
            for (const each of found) if (!rules.has(each)) sets.get(symbol)?.add(each);
            if (!empty.has(next)) break;
          }
        });
      }
    }
    return total() > before;
  });
  return sets;
}

/** Whether a name derives itself alone. */
export function isCyclic(grammar, name) {
  const empty = nullable(grammar);
  const next = (each) =>
    (grammar.rules.get(each) ?? []).flatMap((body) =>
      body.filter((_, at) => body.every((s, i) => i === at || empty.has(s))),
    );
  return reachedFrom(next(name), next).has(name);
}

/** The number of parse trees of a word: Infinity if taller trees never run out. */
export function trees(grammar, word) {
  const input = word === "" ? [] : word.split(" ");
  const MANY = 1e15;
  const height = (grammar.rules.size + 1) * (input.length + 2);
  let counts = new Map();
  const ofSymbol = (symbol, from, to) =>
    grammar.rules.has(symbol)
      ? (counts.get(`${symbol} ${from} ${to}`) ?? 0)
      : Number(to === from + 1 && input[from] === symbol);
  const ofBody = (body, from, to) => {
    if (body.length === 0) return Number(from === to);
    let total = 0;
    for (let cut = from; cut <= to; cut++) {
      const first = ofSymbol(body[0], from, cut);
      if (first > 0) total += first * ofBody(body.slice(1), cut, to);
    }
    return Math.min(total, MANY);
  };
  const byHeight = [];
  for (let round = 0; round < 2 * height; round++) {
    const next = new Map();
    for (const [name, bodies] of grammar.rules) {
      for (let from = 0; from <= input.length; from++) {
        for (let to = from; to <= input.length; to++) {
          next.set(
            `${name} ${from} ${to}`,
            Math.min(
              MANY,
              bodies.reduce((sum, body) => sum + ofBody(body, from, to), 0),
            ),
          );
        }
      }
    }
    counts = next;
    byHeight.push(ofSymbol(grammar.start, 0, input.length));
  }
  return byHeight.at(-1) > byHeight[height - 1] || byHeight.at(-1) >= MANY ? Infinity : byHeight.at(-1);
}

const productions = ({ rules }) => [...rules].flatMap(([head, bodies]) => bodies.map((body) => ({ head, body })));
const startIsInNoBody = (grammar) => productions(grammar).every(({ body }) => !body.includes(grammar.start));
const everyBody = (test) => (grammar) =>
  productions(grammar).every(({ body }) => test(body, (symbol) => grammar.rules.has(symbol)));
const epsFree = (grammar) =>
  productions(grammar).every(
    ({ head, body }) => body.length > 0 || (head === grammar.start && startIsInNoBody(grammar)),
  );
const unitFree = everyBody((body, isName) => body.length !== 1 || !isName(body[0]));
const allUseful = (grammar) => {
  const kept = useful(grammar);
  return kept.size === 0
    ? grammar.rules.size === 1 && productions(grammar).length === 0
    : kept.size === grammar.rules.size;
};
const all =
  (...tests) =>
  (grammar) =>
    tests.every((test) => test(grammar));

/** What holds after each pass. */
export const FORMS = {
  start: startIsInNoBody,
  eps: epsFree,
  unit: unitFree,
  useless: allUseful,
  term: everyBody((body, isName) => body.length < 2 || body.every(isName)),
  bin: everyBody((body) => body.length <= 2),
  merge: ({ start, rules }) => {
    const others = [...rules].filter(([name]) => name !== start);
    return (
      new Set(
        others.map(([name, bodies]) =>
          JSON.stringify(bodies.map((body) => body.map((s) => (s === name ? "self" : s))).sort()),
        ),
      ).size === others.length
    );
  },
  "left-recursion": (grammar) => [...grammar.rules.keys()].every((name) => !leftCorners(grammar, name).has(name)),
  "left-factor": ({ rules }) =>
    [...rules.values()].every((bodies) => new Set(bodies.map(([first]) => first)).size === bodies.length),
  simplify: all(epsFree, unitFree, allUseful),
  cnf: all(
    epsFree,
    allUseful,
    everyBody((body, isName) => body.length <= 2 && body.every((s) => isName(s) === (body.length === 2))),
  ),
  gnf: all(
    epsFree,
    allUseful,
    everyBody((body, isName) => body.every((s, at) => isName(s) === at > 0)),
  ),
};

export const size = (grammar) => productions(grammar).reduce((total, { body }) => total + 1 + body.length, 0);
