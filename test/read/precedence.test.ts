import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "../../src/index";
import { gramnorm, inFolder } from "../support/cli";
import { check } from "../support/grammars";

/** Every tree of a word, in brackets, with unit steps left out. */
function treesOf(grammar, word) {
  const productions = grammar.productions();
  const known = new Map();
  function trees({ kind, name }, from, to) {
    if (kind !== "nonterminal") return to === from + 1 && word[from] === name ? [name] : [];
    const key = `${name} ${from} ${to}`;
    const own = ({ head, body }) =>
      head !== name ? [] : runs(body, from, to).map((each) => (body.length > 1 ? `(${each})` : each));
    if (!known.has(key)) known.set(key, productions.flatMap(own));
    return known.get(key);
  }
  function runs([first, ...rest], from, to) {
    if (rest.length === 0) return trees(first, from, to);
    const found = [];
    for (let mid = from + 1; mid <= to - rest.length; mid++)
      for (const left of trees(first, from, mid)) found.push(...runs(rest, mid, to).map((right) => left + right));
    return found;
  }
  return trees({ kind: "nonterminal", name: grammar.start }, 0, word.length);
}

/** Bodies are strings in which `e` is the operand. `decide` settles a body against the next token. */
function shiftReduce(bodies, word, decide) {
  const stack = [];
  for (let at = 0; ; ) {
    const [shape, next] = [stack.map((each) => each.symbol).join(""), word[at]];
    const [body] = bodies.filter((each) => shape.endsWith(each)).sort((a, b) => b.length - a.length);
    const goesOn =
      body?.endsWith("e") && bodies.some((each) => each.startsWith(`e${next}`) || each.startsWith(body + next));
    const action = !body ? "shift" : goesOn ? decide(body, next) : "reduce";
    if (action === "error") return [];
    if (action === "reduce") {
      const parts = stack.splice(-body.length).map(({ tree }) => tree);
      stack.push({ symbol: "e", tree: parts.length > 1 ? `(${parts.join("")})` : parts[0] });
    } else if (at++ < word.length) stack.push({ symbol: next, tree: next });
    else return shape === "e" ? [stack[0].tree] : [];
  }
}

/** Each shape has the tokens `a` and `b`, which become an operator's own. */
const operators = (shapes) =>
  fc
    .array(fc.constantFrom(...shapes), { minLength: 1, maxLength: 5 })
    .map((chosen) =>
      chosen.flatMap((shape, at) => shape.replaceAll("a", "ABCDE"[at]).replaceAll("b", "VWXYZ"[at]).split("|")),
    );
const SHAPES = ["eae", "eae", "ae", "ea", "eaebe", "eaeb", "aebe"];
const picks = fc.array(fc.array(fc.nat(99), { minLength: 2, maxLength: 10 }), { minLength: 12, maxLength: 12 });
/** A word of the grammar without its precedence. */
const wordOf = (bodies, choices) =>
  choices
    .reduce((form, pick, at) => {
      const places = [...form.matchAll(/e/g)];
      const { index } = places[(pick * 7 + at) % places.length];
      return form.length > 10 ? form : form.slice(0, index) + bodies[pick % bodies.length] + form.slice(index + 1);
    }, "e")
    .replaceAll("e", "n");
const spelled = (body) => [...body].map((each) => (each === "e" ? each : `'${each}'`)).join(" ");

test("on random operator tables the layers give the one tree of a shift-reduce parser, or none", () => {
  const kinds = fc.array(fc.constantFrom("left", "right", "nonassoc", "precedence"), { minLength: 4, maxLength: 4 });
  const heights = fc.array(fc.nat(3), { minLength: 20, maxLength: 20 });
  const seen = new Set();
  check(
    fc.property(operators([...SHAPES, "eae|ae"]), kinds, heights, picks, (bodies, kinds, heights, picks) => {
      const tokens = [..."ABCDEVWXYZ"];
      const height = (token) => heights[tokens.indexOf(token)];
      const marked = (body) => (heights[10 + bodies.indexOf(body)] === 0 ? "Z" : undefined);
      const levels = kinds.map(
        (kind, at) => `%${kind} L${at} ${spelled(tokens.filter((each) => height(each) === at))}`,
      );
      const written = bodies.map((body) => spelled(body) + (marked(body) ? " %prec 'Z'" : ""));
      const grammar = read(`${levels.join("\n")}\n%%\ne: ${written.join(" | ")} | 'n' ;\n`, { precedence: true });
      let isOpen = false;
      function decide(body, next) {
        const own = height(marked(body) ?? body.replaceAll("e", "").at(-1));
        if (own !== height(next)) return own > height(next) ? "reduce" : "shift";
        isOpen ||= kinds[own] === "precedence";
        return { left: "reduce", nonassoc: "error" }[kinds[own]] ?? "shift";
      }
      for (const word of picks.map((each) => wordOf(bodies, each))) {
        isOpen = false;
        const [expected, found] = [shiftReduce([...bodies, "n"], word, decide), treesOf(grammar, word)];
        seen.add(expected.length);
        // A rule in which the declarations settle nothing stays as it is.
        const isLeftAlone = isOpen && grammar.warnings.every(({ message }) => !message.includes("read on"));
        expect(found, word).toEqual(isLeftAlone ? expect.arrayContaining(expected) : expected);
      }
    }),
    80,
  );
  expect(seen).toEqual(new Set([0, 1]));
});

test("for ANTLR the layers give the tree of precedence climbing", () => {
  const sides = fc.array(fc.boolean(), { minLength: 5, maxLength: 5 });
  check(
    fc.property(operators(SHAPES), sides, picks, (bodies, isRight, picks) => {
      const written = bodies.map((body, at) => (isRight[at] ? "<assoc=right> " : "") + spelled(body));
      const grammar = read(`grammar G;\ne : ${written.join(" | ")} | 'n' ;\n`, { precedence: true });
      for (const word of picks.map((each) => wordOf(bodies, each))) {
        let at = 0;
        function rest(body, from) {
          const own = bodies.indexOf(body);
          const bound = body[0] === "e" && !isRight[own] ? own - 1 : own;
          const part = (each, n) => (each === "e" ? climb(n + from === body.length - 1 ? bound : 9) : word[at++]);
          return [...body.slice(from)].map(part).join("");
        }
        function climb(weakest) {
          const prefix = bodies.find((body) => body[0] === word[at]);
          let tree = prefix ? `(${rest(prefix, 0)})` : word[at++];
          const next = () => bodies.find((body, own) => own <= weakest && body.startsWith(`e${word[at]}`));
          for (let body = next(); body; body = next()) tree = `(${tree}${rest(body, 1)})`;
          return tree;
        }
        expect(treesOf(grammar, word), word).toEqual([climb(9)]);
      }
    }),
    40,
  );
});

const SUMS = "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | 'n' ;\n";
const IF = "%nonassoc LOW\n%nonassoc 'l'\n%%\n";

test.each([
  ["the dangling else", `${IF}s: 'i' s %prec LOW | 'i' s 'l' s | 'x' ;`, "iixlx", "(i(ixlx))"],
  ["behind a unit rule", `${IF}s: t | 'x' ;\nt: 'i' s %prec LOW | 'i' s 'l' s ;`, "iixlx", "(i(ixlx))"],
  ["an alias", `%token P "+"\n%left "+"\n%%\ne: e P e | 'n' ;`, "nPnPn", "((nPn)Pn)"],
  ["a mark before its body", "%left '+'\n%left U\n%%\ne: e '+' e | %prec U '-' e | 'n' ;", "-n+n", "((-n)+n)"],
  [
    "%prec over a rule of operators",
    "%left '+' '-'\n%%\ne: e o e %prec '+' | 'n' ;\no: '+' | '-' ;",
    "n-n+n",
    "((n-n)+n)",
  ],
  ["a call", "%left '-'\n%left '['\n%%\ne: '-' e | e a | 'n' ;\na: '[' e ']' ;", "-n[n]", "(-(n([n])))"],
  ["a plain file", "%left +\n%left *\nE -> E op E | n\nop -> + | *", "n+n*n+n", "((n+(n*n))+n)"],
  ["a plain %prec", "%left -\n%left *\n%right NEG\nE -> E - E | E * E | - E %prec NEG | n", "-n*n", "((-n)*n)"],
  ["a group", '%left "+"\n%left "*"\ne ::= e ("+" | "*") e | "n"', "n*n+n", "((n*n)+n)"],
  [
    "Markdown",
    "# A\n\nText.\n\n> ```\n> %left +\n> %left U\n> E -> E + E | - E %prec U | n\n> ```",
    "-n+n",
    "((-n)+n)",
  ],
  [
    "Menhir",
    "%token P T N\n%left P\n%left T\n%start <int> e\n%%\ne: e o e { 1 } | N { 1 }\n%inline o: P { 1 } | T { 1 }",
    "NPNTN",
    "(NP(NTN))",
  ],
])("%s", (name, text, word, tree) => {
  const grammar = read(`${text}\n`, { precedence: true, name: { Markdown: "g.md", Menhir: "g.mly" }[name] });
  expect(treesOf(grammar, word)).toEqual([tree]);
  expect(grammar.warnings.filter(({ message }) => /layers/.test(message))).toEqual([]);
});

test("the layers are the textbook's, and their names are free", async () => {
  const { out, err } = await gramnorm(
    "fmt --precedence",
    "%left +\n%left *\nE -> E + E | E * E | ( E ) | E_star\nE_star -> n\n",
  );
  expect(err).toBe("");
  expect(out.replace(/ +/g, " ")).toBe(
    "E -> E + E_star_2 | E_star_2\nE_star_2 -> E_star_2 * E_primary | E_primary\nE_primary -> ( E ) | E_star\nE_star -> n\n",
  );
});

test.each([
  ["%left U\n%%\ne: e '+' e | '-' e %prec U | 'n' ;", "3:20: warning: %prec U settles nothing"],
  ["%precedence '+'\n%%\ne: e '+' e | 'n' ;", "1:13: warning: the level of '+' settles nothing"],
  ["%left '+'\n%%\ne: e '+' e | e '*' e | 'n' ;", "no level settles"],
  ["%left '+'\n%right '+'\n%%\ne: e '+' e | 'n' ;", "'+' has a level already"],
  ["%left 'l'\n%left 'i'\n%%\ns: 'i' s | 'i' s 'l' s | 'x' ;", "layers cannot express"],
  ["%left '+' '-'\n%%\ne: e '+' e | '-' f | 'n' ;\nf: e | 'x' ;", "layers cannot express the level of '-' f"],
  ["grammar G;\ne : e '^'<assoc=right> e | 'n' ;", "<assoc=right> settles nothing"],
])("a warning for %j", async (text, message) => {
  expect((await gramnorm("fmt --precedence", `${text}\n`)).err).toContain(message);
});

test.each([SUMS, "%left +\nE -> E + E | n\n", "grammar G;\ne : <assoc=right> e '^' e | 'n' ;\n"])(
  "only without the flag does a warning name it: %j",
  async (text) => {
    expect((await gramnorm("fmt", text)).err).toContain("--precedence");
    expect((await gramnorm("fmt --precedence", text)).err).toBe("");
  },
);

test("the config sets it, and a flag unsets it", async () => {
  inFolder({
    "g.y": SUMS,
    "gramnorm.json": '{ "precedence": true }',
    "bad/g.y": SUMS,
    "bad/gramnorm.json": '{ "precedence": 1 }',
  });
  expect((await gramnorm("parse --count --chars g.y n+n+n")).out).toMatch(/^1\b/);
  expect((await gramnorm("parse --no-precedence --count --chars g.y n+n+n")).out).toMatch(/^2\b/);
  expect((await gramnorm("fmt bad/g.y")).err).toContain("true or false");
});

test.each(["fmt", "-p useless"])("%s --write writes the layers, unless an action would be lost", async (command) => {
  const acting = SUMS.replace("'n'", "'n' { f(); }");
  inFolder({ "g.y": `%{ int x; %}\n${SUMS.replace("'n'", "'-' e %prec '*' | 'n'")}`, "a.y": acting });
  expect((await gramnorm(`${command} --precedence --write g.y`)).exit).toBe(0);
  const written = readFileSync("g.y", "utf8");
  expect(written).toContain("%{ int x; %}");
  expect(treesOf(read(written), "-n*n+n")).toEqual(["(((-n)*n)+n)"]);
  expect(await gramnorm(`${command} --precedence --write a.y`)).toMatchObject({
    exit: 2,
    err: expect.stringContaining("the actions"),
  });
  expect(readFileSync("a.y", "utf8")).toBe(acting);
});

test("lint judges the layers, and a comment on the rule covers them", async () => {
  const lint = async (flags, text) => (await gramnorm(`lint ${flags}`, text)).exit;
  expect(await lint("--max-work 100000 --select ambiguity", SUMS)).toBe(1);
  expect(await lint("--precedence --max-work 100000 --select default,ambiguity", SUMS)).toBe(0);
  expect(await lint("--precedence --select left-recursion", SUMS)).toBe(1);
  expect(await lint("--precedence --select left-recursion", SUMS.replace("e:", "// gramnorm-ignore\ne:"))).toBe(0);
});
