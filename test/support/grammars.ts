import fc from "fast-check";

const NAMES = ["Top", "One", "Two", "Top_1", "Top'", "One_tail"];

/** Small grammars that are rich in empty bodies, cycles, useless rules and names that a pass might want. */
export function grammars({ rules = 4, bodies = 3, length = 4, terminals = ["a", "b"] } = {}) {
  return fc.integer({ min: 1, max: rules }).chain((count) => {
    const names = NAMES.slice(0, count);
    const symbol = fc.oneof(fc.constantFrom(...names), fc.constantFrom(...terminals));
    const body = fc.oneof(fc.array(symbol, { maxLength: 2 }), fc.array(symbol, { maxLength: length }));
    const rule = fc.oneof(
      { weight: 12, arbitrary: fc.uniqueArray(body, { minLength: 1, maxLength: bodies, selector: String }) },
      { weight: 1, arbitrary: fc.constant([]) },
    );
    return fc.tuple(...names.map(() => rule)).map((all) => ({
      start: names[0],
      rules: new Map(names.map((name, at) => [name, all[at]])),
    }));
  });
}

export function textOf({ rules }) {
  const line = ([name, bodies]) => `${name} -> ${bodies.map((body) => body.join(" ") || "ε").join(" | ") || "∅"}\n`;
  return [...rules].map(line).join("");
}

/** A library grammar as the oracle's data. */
export function plain(grammar) {
  const rules = new Map([[grammar.start, []]]);
  const bodiesOf = (name) => rules.get(name) ?? rules.set(name, []).get(name);
  for (const { head, body } of grammar.productions()) {
    bodiesOf(head).push(body.map(({ name }) => name));
    for (const { kind, name } of body) if (kind === "nonterminal") bodiesOf(name);
  }
  return { start: grammar.start, rules };
}

/** Productions as text that shows each symbol's kind: `S -> 'a' S <id> [a-z]`. */
export function listed(grammar) {
  const spell = ({ kind, name }) => ({ literal: `'${name}'`, external: `<${name}>` })[kind] ?? name;
  return grammar.productions().map(({ head, body }) => `${head} -> ${body.map(spell).join(" ")}`.trim());
}

/** Seeded, so that every run tries the same inputs. RUNS and SEED in the environment try others. */
export function check(property, runs = 200) {
  return fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? runs) });
}

/** GBNF texts over "a" and "b" that are rich in groups, repetitions and recursion. */
export function operatorTexts(names = ["root", "one", "two"]) {
  const { item } = fc.letrec((tie) => ({
    item: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('"a"', '"b"', '"a"', '"b"', ...names),
      fc.tuple(tie("item"), fc.constantFrom("?", "*", "+", "{2}", "{0,2}", "{2,}")).map(([x, mark]) => `(${x})${mark}`),
      fc.array(tie("item"), { minLength: 2, maxLength: 3 }).map((items) => items.join(" ")),
      fc.array(tie("item"), { minLength: 2, maxLength: 2 }).map((items) => `(${items.join(" | ")})`),
    ),
  }));
  const rule = (name) =>
    fc.array(item, { minLength: 1, maxLength: 3 }).map((bodies) => `${name} ::= ${bodies.join(" | ")}\n`);
  return fc.tuple(...names.map(rule)).map((rules) => rules.join(""));
}
