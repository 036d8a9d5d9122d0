// Grammars that strain the passes, the rewrites and the commands.
import { FAMILIES } from "../../tooling/families.mjs";
import { fill, MB, many, nest } from "./text.mjs";

const ALL = ["fmt", "-p simplify", "-p cnf", "lint"];
const TARGETS = ["--for llama.cpp", "--for antlr", "--for rfc", "--for ll1"];
const REWRITES = ["--fold --to w3c", ...TARGETS, "fmt --separator _", "lint --fix --unsafe-fixes"];
const WEIGHTED = ["-p cnf", "lint", "words --sample 3 --length 20", "parse --tree $ a_a_a"].map(
  (each) => `${each} --weights`,
);
const PROVE = "equiv --max-work 20000000 $ b.txt";
const longBody = () => `Top -> ${many(MB, (at) => `t${at % 1000} `)}`;
const alternatives = (count) => `Top -> x${many(count, (at) => ` | t${at}`)}`;
const doubling = (count, last) => `${many(count, (at) => `R${at} -> R${at + 1} R${at + 1}\n`)}R${count} -> ${last}\n`;
const operators = (count) =>
  `${many(count, (at) => `%left O${at}\n`)}%token N\n%%\ne: N${many(count, (at) => ` | e O${at} e`)};\n`;
const NESTED_COUNTS = 'root ::= ((("x"{1000}){1000}){1000}){0,1000}';

const NEW_WORK = [
  ["a 10,000-rule chain", () => FAMILIES["long chain"](1e4), REWRITES],
  [
    "a left-recursive circle of 5,000",
    () => many(5000, (at) => `R${at} -> R${(at + 1) % 5000} a | b${at}\n`),
    REWRITES,
  ],
  ["dense left recursion", () => FAMILIES["dense left recursion"](40), REWRITES],
  ["500 optional symbols", () => FAMILIES["many optionals"](500), REWRITES],
  ["a rule of 10,000 alternatives", () => FAMILIES["wide rule"](1e4), REWRITES],
  ["a body of 150,000 symbols", () => `Top -> Top x | ${many(15e4, (at) => `t${at % 7} `)}`, REWRITES],
  ["bodies that are each other's prefixes", () => `Top -> x${many(500, (at) => ` | ${"a ".repeat(at)}b`)}`, REWRITES],
  ["loops nested 190 deep", () => `root ::= ${nest('("a"? ', "root", ")*", 190)}`, REWRITES],
  ["counts in counts", () => NESTED_COUNTS, REWRITES],
  ["rules that double", () => doubling(60, "a | ε"), [...REWRITES, `--inline ${many(59, (at) => `R${at + 1},`)}R60`]],
  ["a 5,000-rule chain", () => FAMILIES["long chain"](5000), [`--inline R1${many(4998, (at) => `,R${at + 2}`)}`]],
  [
    "20,000 mends",
    () => many(1e4, (at) => `R${at} -> a | a | R${at + 1}\nU${at} -> U${at}\n`),
    ["lint --fix", "lint --fix --diff", "--write"],
  ],
  ["1,000 levels of precedence", () => operators(1000), ["fmt --precedence", "--precedence --for antlr"]],
  [
    "prefix and postfix operators on 200 levels",
    () => operators(200).replace(/;\n$/, `${many(200, (at) => ` | O${at} e | e O${at}`)};\n`),
    ["fmt --precedence"],
  ],
  [
    "1,000 levels in ANTLR",
    () => `grammar g;\ne: 'n'${many(1000, (at) => ` | e 'o${at}' e | 'p${at}' e`)};`,
    ["fmt --precedence --to bnf"],
  ],
  [
    "weights on a circle of 3,000",
    () => many(3000, (at) => `R${at} -> R${(at + 1) % 3000} [0.5] | 'a' R${at} [0.25] | [0.25]\n`),
    WEIGHTED,
  ],
  [
    "dense weights",
    () => many(60, (at) => `R${at} -> 'a' [0.4]${many(60, (to) => ` | R${to} R${at} [0.01]`)}\n`),
    WEIGHTED,
  ],
  ["weights at the brink", () => "S -> S S [0.5] | 'a' [0.25] | [0.25]", [...WEIGHTED, "words --weights --sample 100"]],
  ["weights that diverge", () => "S -> S S [1e300] | S [2] | 'a' [1e-300] | [5]", WEIGHTED],
  [
    "weights on rules that double",
    () => doubling(2000, "'a' [0.5] | [0.5]").replace(/(R\d+)\n/g, "$1 [1.0]\n"),
    [...WEIGHTED, "words --weights --sample 1"],
  ],
  ...Object.entries({
    "an automaton that doubles": (x) => `root ::= [ab]* "a" [ab]{40} ${x ? '"c"*' : '("c"+)?'}`,
    "counts in counts": (x) => `root ::= ((("a"{${x ? 100 : 10}}){${x ? 10 : 100}}){1000})*`,
    "rules that double": (x) => doubling(x ? 60 : 59, x ? "a | ε" : "a a | a | ε"),
    "one letter with large periods": (x) => `root ::= ${x ? '("a"{9973} | "a"{9967})*' : '("a"{9967})* ("a"{9973})*'}`,
    "a chain of 10,000": (x) =>
      `${many(1e4, (at) => (x ? `R${at} -> a R${at + 1} b\n` : `R${at} -> a Q${at}\nQ${at} -> R${at + 1} b\n`))}R10000 -> c | a R0 b`,
    "a body of 150,000": (x) => `S -> ${x ? "c | T" : "T | d"}\nT -> ${"a b ".repeat(75e3)}${x ? "" : "\nS -> c"}`,
    "ambiguous brackets": (x) =>
      x ? "S -> S S | a S b | b S a | ε" : "S -> a B | b A | ε\nA -> a S | b A A\nB -> b S | a B B",
  }).map(([name, make]) => [
    `a proof on ${name}`,
    () => ({ "a.txt": make(true), "b.txt": make(false) }),
    [`${PROVE} --trace`],
  ]),
  [
    "marking 300 answers",
    () => {
      const answers = ["S -> a S b | ε", "S -> a S b | a b", "S -> (", doubling(60, "a"), NESTED_COUNTS, "\0\x01"];
      return Object.fromEntries(Array.from({ length: 301 }, (_, at) => [`${at}.cfg`, answers[at % 6]]));
    },
    [`equiv --form gnf --format csv --max-work 100000 $${many(300, (at) => ` ${at + 1}.cfg`)}`],
  ],
];

export const COMMAND_TRIALS = [
  ...NEW_WORK,
  ["many words", () => "S -> S S | a | b | c | d", ["words --max-length 7", "words --count --max-length 100000"]],
  ["a body of a million symbols", longBody, [...ALL, "-p gnf", "analyze", "words"]],
  ["a body of a million symbols in brackets", () => `root ::= (${'"x" '.repeat(MB)})?`, ALL],
  ["a body of a million optional symbols", () => `Top -> ${"Opt ".repeat(MB)}\nOpt -> x | ε`, ALL],
  ["a million alternatives", () => alternatives(MB), [...ALL, "-p gnf"]],
  ["100,000 suffixes", () => `root ::= "x"${"?".repeat(1e5)}`, ALL],
  [
    "a 100,000-rule unit cycle",
    () => many(1e5, (at) => `R${at} -> R${(at + 1) % 1e5} | t${at}\n`),
    [...ALL, "-p unit", "-p left-recursion", "analyze", "words --max-length 1"],
  ],
  [
    "a 100,000-rule chain",
    () => FAMILIES["long chain"](1e5),
    [...ALL, "-p unit", "-p merge", "analyze", "-p gnf", "lint --select all", "fmt --to html"],
  ],
  ["2,000 optional symbols", () => FAMILIES["many optionals"](2000), [...ALL, "-p gnf"]],
  ["nested counts", () => NESTED_COUNTS, [...ALL, "-p gnf", "words", "words --count", "analyze", "lint --select all"]],
  ["many large counts", () => `root ::= ${'"x"{0,100000} '.repeat(1000)}`, ALL],
  ["a count past the limit", () => 'root ::= "x"{99999999999999999999}', ALL],
  ["30 MB of rules", () => many(1.3 * MB, (at) => `R${at} -> x R${at + 1}\n`), ALL],
  ["30 MB of symbols", () => `Top -> ${fill("x ", 30 * MB)}`, ["fmt"]],
];

/** A heap takes seconds to fill, so every command is tried in a very small one. */
export const SMALL_HEAP_TRIALS = [
  [
    "20,000 rules",
    () => FAMILIES.nested(2e4),
    [
      "-p cnf",
      "-p gnf",
      "--fold --to w3c",
      "--for ll1",
      "fmt --to html",
      "analyze --table",
      "diff $ $",
      "equiv $ $",
      "--write",
    ],
  ],
  ["70,000 alternatives", () => alternatives(7e4), ["-p cnf", "lint --select all", "words", "fmt --to jflap"]],
];

/** Each gets past the first estimates, or asks for much memory at one stroke. */
export const HEAP_TRIALS = [
  [
    "a result that is quadratic",
    () => FAMILIES["long chain"](2000),
    ["-p unit", "-p unit --diff", "analyze --table --format json"],
  ],
  ["large counts", () => `root ::= ${many(8, (at) => `"t${at}"{0,50000} `)}`, ["-p cnf", "fmt --to bnf"]],
  ["Markdown", () => ({ "g.md": `${fill("- a\n", 4 * MB)}\n\`\`\`\na ::= "b"\n\`\`\`\n` }), ["fmt"]],
  ["JSON", () => `{"<start>": [${fill('"a",', 12 * MB)}"a"]}`, ["fmt"]],
  ["XML", () => ({ "g.jff": `<structure><type>grammar</type>${fill("<a/>", 20 * MB)}</structure>` }), ["fmt"]],
  ["a pattern", () => ({ "g.lark": `start: /${fill("a.", 4 * MB)}/` }), ["fmt"]],
  ["a long literal", () => `root ::= "${fill("ab", 20 * MB)}"`, ["fmt", "words"]],
  ["line breaks", () => `a -> b${fill("\n", 30 * MB)}c -> 'd`, ["fmt"]],
];
