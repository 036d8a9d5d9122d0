// Runs cfgrammar-tool's deNulled on a grammar in JSON, and prints the result in JSON.
const { readFileSync } = require("node:fs");
const { Grammar, NT, Rule, T } = require("cfgrammar-tool").types;

const input = new Map(Object.entries(JSON.parse(readFileSync(process.argv[2], "utf8"))));
const symbol = (name) => (input.has(name) ? NT(name) : T(name));
const [start] = input.keys();
const rules = [...input].flatMap(([head, bodies]) => bodies.map((body) => Rule(head, body.map(symbol))));
const result = Grammar(rules, start).deNulled();

// It tells of the empty word apart from its rules.
const output = new Map([[start, result.makesEpsilon ? [[]] : []]]);
for (const { name, production } of result.rules ?? []) {
  if (!output.has(name)) output.set(name, []);
  output.get(name).push(production.map(({ data }) => data));
}
if (result.makesEpsilon && result.rules?.some(({ production }) => production.some(({ data }) => data === start))) {
  const [, ...bodies] = output.get(start);
  output.set(start, bodies).set("<start>", [[], ...bodies]);
}
console.log(JSON.stringify(Object.fromEntries(output)));
