// The work whose time and memory should grow in step with its input.
import { print, read } from "../dist/index.js";
import { FAMILIES } from "../tooling/families.mjs";

const range = (count) => Array.from({ length: count }, (_, at) => at);
const nested = FAMILIES.nested;
const printed = (to) => (count) => print(read(nested(count)), { to });
/** Lists that are left-recursive, one inside the next. */
const lists = (count) =>
  range(count)
    .map(
      (at) =>
        `${at === 0 ? "root" : `r${at}`} ::= ${at === 0 ? "root" : `r${at}`} "," "t${at % 100}" | "(" ${at + 1 < count ? `r${at + 1}` : '"x"'} ")"\n`,
    )
    .join("");
const weighted = (count) =>
  range(count)
    .map((at) => `R${at} -> 'a' ${at + 1 < count ? `R${at + 1}` : "'z'"} 'b' [0.25] | 't${at % 100}' [0.75]\n`)
    .join("");
const operators = (count) =>
  `%token N\n%left '+'\n%left '*'\n%%\n${range(count)
    .map((at) => `e${at}: e${at} '+' e${at} | e${at} '*' e${at} | '(' ${at + 1 < count ? `e${at + 1}` : "N"} ')';\n`)
    .join("")}`;
const markdown = (count) =>
  lists(count).replace(/(?:.*\n){1,10}/g, (rules) => `Some prose.\n\n\`\`\`ebnf\n${rules}\`\`\`\n\n`);
const looped = (count) => lists(count).replace(/^r1 ::= .*/m, 'r1 ::= "(" r2 ")" ("," "t1")*');
const edited = (count) => nested(count).replaceAll("t7\n", "t8\n");

/** Each as a label, the arguments, the files by name, and the exit code if it is not 0. `count` is in rules. */
export const SCALED = [
  ...["fmt", "-p simplify", "-p cnf", "lint"].map((command) => [`\`${command}\``, command, { "g.txt": nested }]),
  ["`diff`", "diff", { "a.txt": nested, "b.txt": edited }, 1],
  ["`equiv`, with one rule rewritten", "equiv", { "a.txt": lists, "b.txt": looped }],
  ["`--trace`", "-p cnf --trace-file /dev/null", { "g.txt": nested }],
  ["`--diff`", "-p eps --diff", { "g.txt": nested }],
  ["`fmt --fold`", "fmt --fold", { "g.gbnf": lists }],
  ["`--inline`", "--inline Opt1,Opt2", { "g.txt": nested }],
  ["`--for llama.cpp`", "--for llama.cpp", { "g.gbnf": lists }],
  ["`--for antlr`", "--for antlr", { "g.gbnf": lists }],
  ["`fmt --precedence`", "fmt --precedence", { "g.y": operators }],
  ["`--weights -p cnf`", "--weights -p cnf", { "g.pcfg": weighted }],
  ["`fmt` of Markdown", "fmt", { "g.md": markdown }],
  ["`fmt` of ANTLR", "fmt", { "Grammar.g4": printed("antlr") }],
  ["`fmt` of Lark", "fmt", { "g.lark": printed("lark") }],
  ["`fmt` of NLTK", "fmt", { "g.cfg": printed("nltk") }],
  [
    "`fmt` of JFLAP",
    "fmt",
    {
      "g.jff": (count) =>
        `<structure><type>grammar</type>${range(count)
          .map((at) => `<production><left>S</left><right>a${at}S</right></production>\n`)
          .join("")}</structure>`,
    },
  ],
  [
    "`fmt` of Menhir",
    "fmt",
    {
      "g.mly": (count) =>
        `%token A B\n%start <unit> r0\n%%\n${range(count)
          .map((at) => `r${at}: A r${(at + 1) % count} { () } | B { () }\n`)
          .join("")}`,
    },
  ],
  [
    "`fmt` of Nautilus's JSON",
    "fmt",
    {
      "g.json": (count) => JSON.stringify(range(count).map((at) => [`R${at}`, at + 1 < count ? `a{R${at + 1}}` : "z"])),
    },
  ],
];
