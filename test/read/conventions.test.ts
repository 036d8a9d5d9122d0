// A random grammar is written under a random mix of conventions, by code that shares nothing with the printers.
import fc from "fast-check";
import { expect, test } from "vitest";
import { gramnorm } from "../support/cli";
import { check } from "../support/grammars";
import { words } from "../support/oracle";

const NAMES = ["program", "item", "part", "rest"];
const TERMINALS = ["let", "end", "put"];

const mixes = fc.record({
  sign: fc.constantFrom("::=", "::", ":=", ":==", ":", "=", "->", "=>", "→"),
  angled: fc.boolean(),
  quote: fc.constantFrom('"', "'", ""),
  terminator: fc.constantFrom("", "", ";", " ;", " ."),
  comma: fc.constantFrom("", "", "", ","),
  layout: fc.constantFrom("line", "bars", "first bar", "sign again", "head again"),
  empty: fc.constantFrom("ε", "eps", "epsilon", "empty", "\\e", "λ", "nil", "&", "E"),
  operators: fc.constantFrom("suffixes", "brackets"),
  comment: fc.constantFrom(
    "",
    "# some words here",
    "// some words here",
    "/* some words here */",
    "(* some words here *)",
  ),
});

/** Each rule uses the next, so that the first is the start. An item is a symbol, or an operator round one or two. */
const grammars = fc.integer({ min: 2, max: NAMES.length }).chain((count) => {
  const names = NAMES.slice(0, count);
  const symbol = fc.constantFrom(...names, ...TERMINALS, ...TERMINALS);
  const operator = fc.record({
    mark: fc.constantFrom("?", "*"),
    first: fc.constantFrom(...TERMINALS),
    rest: fc.subarray(names, { maxLength: 1 }),
  });
  const body = fc.array(fc.oneof({ weight: 5, arbitrary: symbol }, operator), { minLength: 1, maxLength: 3 });
  const rule = (at) =>
    fc
      .tuple(fc.array(body, { maxLength: 2 }), fc.boolean())
      .map(([bodies, isNullable]) => [
        names[at],
        [
          [TERMINALS[at % 3], ...names.slice(at + 1, at + 2)],
          ...bodies,
          ...(isNullable ? [[TERMINALS[0], names[at]], []] : []),
        ],
      ]);
  return fc.tuple(...names.map((_, at) => rule(at)));
});

function written(rules, mix) {
  const { sign, angled, quote, terminator, layout } = mix;
  const joint = quote && mix.comma ? ", " : " ";
  const symbol = (name) => (TERMINALS.includes(name) ? quote + name + quote : angled ? `<${name}>` : name);
  const item = (each) => {
    if (typeof each === "string") return symbol(each);
    const inner = [each.first, ...each.rest].map(symbol).join(joint);
    return mix.operators === "suffixes"
      ? `(${inner})${each.mark}`
      : each.mark === "?"
        ? `[ ${inner} ]`
        : `{ ${inner} }`;
  };
  const rule = ([name, bodies]) => {
    const texts = bodies.map((body) => body.map(item).join(joint) || mix.empty);
    const lead = `${symbol(name)}  ${sign}`;
    if (layout === "head again") return texts.map((text) => `${lead} ${text}${terminator}`).join("\n");
    const between = { line: " | ", "sign again": `\n    ${sign} ` }[layout] ?? "\n    | ";
    return `${lead}${layout === "first bar" ? between : " "}${texts.join(between)}${terminator}`;
  };
  return `${[mix.comment, ...rules.map(rule)].filter(Boolean).join("\n")}\n`;
}

function meaning(rules) {
  const plain = new Map();
  const symbol = (each) => {
    if (typeof each === "string") return each;
    const name = `helper${plain.size}`;
    plain.set(name, [[], [each.first, ...each.rest, ...(each.mark === "*" ? [name] : [])]]);
    return name;
  };
  for (const [name, bodies] of rules)
    plain.set(
      name,
      bodies.map((body) => body.map(symbol)),
    );
  return words({ start: NAMES[0], rules: plain }, 4);
}

/** The flags in each `settle it with A or B`, as a shell would split them. */
function offers(err) {
  const split = (flags) =>
    flags
      .match(/(?:'[^']*'|"[^"]*"|\\.|[^\s'"])+/g)
      .map((word) => word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3"));
  return [...err.matchAll(/help: settle it with (.*)/g)].flatMap(([, both]) => both.split(/ or (?=--)/).map(split));
}

/** Whether the text has these words under some flags, or under those that its warnings offer, and then draws none. */
async function canBeRead(text, expected, flags = []) {
  const { out, err, exit } = await gramnorm(
    ["words", "--no-chars", "--max-length", "4", "--format", "json", ...flags],
    text,
  );
  const found = exit === 0 ? JSON.parse(out).words.map((word) => word.replace(/[<>]/g, "")) : [];
  const choices = flags.length < 6 ? offers(err) : [];
  if (choices.length === 0) return String(found.sort()) === String(expected);
  for (const more of choices) if (await canBeRead(text, expected, [...flags, ...more])) return true;
  return false;
}

test("a grammar under any mix of conventions reads as itself, or draws warnings whose flags give it and end them", () =>
  check(
    fc.asyncProperty(grammars, mixes, async (rules, mix) => {
      const text = written(rules, mix);
      expect(await canBeRead(text, meaning(rules)), text).toBe(true);
    }),
    400,
  ));

test("a file that quotes its terminals and marks the empty word plainly draws no warning", () =>
  check(
    fc.asyncProperty(grammars, mixes, async (rules, mix) => {
      const text = written(rules, { ...mix, quote: mix.quote || "'", empty: "ε", terminator: mix.terminator || " ;" });
      expect((await gramnorm("analyze", text)).err, text).toBe("");
    }),
  ));
