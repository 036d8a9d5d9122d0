// Text that strains the readers.
import { fill, MB, many, nest } from "./text.mjs";

const HEADS = {
  arrow: "a -> ",
  bnf: '<a> ::= "x" ',
  ebnf: "a = ",
  w3c: "a ::= ",
  abnf: "a = ",
  gbnf: "root ::= ",
  yacc: "%%\na: ",
  nearley: "a -> ",
  sql: "<a> ::= ",
  antlr: "grammar g;\na: ",
  lark: "start: ",
};
/** Text that makes a careless pattern backtrack, or start again at each character. */
const RUNS = [
  ..." \na1\"'\\[<{?`“%-=:.#;|é/",
  ...["a-", '"\\', "[\\", "<a", "(*", "/*", "{%", "a\n", "a:\n", "_(", "@a "],
];
const runs = (name, units, make, commands = ["fmt"], bytes = 200_000) =>
  units.map((unit) => [`${name}: a run of ${JSON.stringify(unit)}`, () => make(fill(unit, bytes)), commands]);
/** Trials of one file each, from their names and the functions that make them. */
const filed = (file, makers, commands = ["fmt"]) =>
  Object.entries(makers).map(([name, make]) => [`${file}: ${name}`, () => ({ [file]: make() }), commands]);
const TEXT = ["fmt", "words --chars --max-length 2"];

const NOTATIONS = Object.entries(HEADS).flatMap(([from, head]) => {
  const read = [`fmt --from ${from}`];
  const [open, close] = from === "sql" ? "[]" : "()";
  const [x, end] = from === "antlr" ? ["'x'", ";"] : ['"x"', ""];
  return [
    [`${from}: 100,000 nested brackets`, () => head + nest(open, x, close) + end, read],
    [`${from}: a body of a million symbols`, () => head + `${x} `.repeat(MB) + end, read],
    ...['"', "/* ", "(* ", "{ ", "{% "].map((opener) => [
      `${from}: an unclosed ${opener} in 10 MB`,
      () => head + opener + fill(`${"some_more_text_".repeat(6)} end\n`),
      read,
    ]),
    [`${from}: an unclosed quote on a line of 10 MB`, () => `${head}"${fill("text \\n ")}`, read],
    ...runs(from, RUNS, (run) => head + run, [...read, "fmt"], 25_000),
  ];
});

const FENCED = "```ebnf\na = b ;\n```\n";
const DOCUMENTS = [
  ...runs("markdown", ["`", "> ", "- ", "[", "![", "*a ", "<", "```\n", "    a\n", "|a", " ", "[a]: "], (run) => ({
    "g.md": `${run}\n\n${FENCED}`,
  })),
  ...filed("g.md", {
    "20,000 blocks": () => many(2e4, (at) => `Text.\n\n\`\`\`\nr${at} ::= "x" r${at + 1}\n\`\`\`\n\n`),
    "a block of 200,000 lines": () => `Text.\n\n    a ::= "x"\n${many(2e5, (at) => `      | "t${at}"\n`)}`,
    "an unclosed fence in 10 MB": () => `${FENCED}\`\`\`c\n${fill("some more text\n")}`,
    "10 MB of prose": () => fill("Some *more* text.\n\n") + FENCED,
  }),
  ...runs("latex", ["\\", "{", "$", "\\text{", "\\begin{align}", "&", "\\\\"], (run) => ({
    "g.tex": `\\begin{align}\nS &\\to a S \\mid ${run}\n\\end{align}\n`,
  })),
  ...runs("rfc", [" ", "\f\n", "   a = b\n", "[Page 1]\n"], (run) => ({
    "rfc1.txt": `Request for Comments: 1\n\n1.  Syntax\n\n   a = "x"\n\nText [Page 1]\n\f\n${run}\n`,
  })),
];

const PATTERNS = Object.entries({
  "100,000 nested groups": () => nest("(", "a", ")"),
  "400 nested groups": () => nest("(", "a", ")*", 400),
  "nested counts": () => "(((a{1000}){1000}){1000}){1000}",
  "a huge count": () => "a{99999999999999999999}",
  "150,000 alternatives": () => `a${"|b".repeat(15e4)}`,
  "a class of 150,000 characters": () => `[${many(15e4, (at) => String.fromCodePoint(0x10000 + 2 * at))}]`,
  "2,000 wide classes": () => "[^a]\\w\\S.".repeat(500),
}).flatMap(([name, make]) => [
  [`pattern: ${name}`, () => `a ::= "x" /${make()}/ b\nb ::= /[a-z]+/\n`, TEXT],
  [`pattern in Lark: ${name}`, () => ({ "g.lark": `start: A\nA: /${make()}/i\n` }), TEXT],
]);

const HAND_WRITTEN = filed("g.txt", {
  "a new habit in each rule": () => {
    const bodies = ["{ a } [ b ] ;", "(a | b)* .", "a, b, 'c", "<a b> / c // d", "aSb|e", "? a ? -- b", "[a-z]+ # c"];
    return many(8000, (at) => `r${at} ${["::=", "->", ":", "="][at % 4]} ${bodies[at % 7]}\n`);
  },
  "an oddity in each rule": () => many(8000, (at) => `r${at} ::= (x${at} y)* "z" ; | | r${at}\n`),
  "all on one line": () => many(2e4, (at) => `r${at} = "a" r${at + 1} ; `),
  "50,000 unused rules": () => many(5e4, (at) => `r${at} -> a r${at >> 1}\n`),
  "names with spaces": () => many(5000, (at) => `a b c ${at} ::= a b c ${at + 1} a b c a b | x\n`),
  "a name of 20,000 words": () => `${"a ".repeat(2e4)}::= ${"a ".repeat(5e4)}\nb c ::= a a`,
  "a compact body": () => `S -> ${fill("aSb", 300_000)} | ε`,
  "150,000 comments in a rule": () => `a ::= "x"\n${"  /* c */\n".repeat(15e4)} | "y"\na ::= "z"`,
  "a chain of exceptions": () => `${many(2e4, (at) => `r${at} ::= r${at + 1} - "a"\n`)}r20000 ::= [a-z]`,
});

const g4 = (rules) => `grammar g;\ns: T0;\n${rules}`;
/** Files that each import the next, by the function that makes one from its number and those of the others. */
const linked = (count, extension, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`m${at}.${extension}`, make(at)]));
const antlrFile = (at, ...others) => `grammar m${at};\nimport ${others.map((n) => `m${n}`)};\nr${at}: 'x';\n`;
const larkFile = (at, ...others) =>
  `${others.map((n, place) => `%import .m${n}.start -> s${place}\n`).join("")}start: "x${at}" ${others.map((_, place) => `s${place}`).join(" ")}\n`;
const IMPORTS = Object.entries({ g4: antlrFile, lark: larkFile }).flatMap(([extension, file]) =>
  Object.entries({
    "of itself": () => linked(1, extension, (at) => file(at, at)),
    "in a circle": () => linked(3, extension, (at) => file(at, (at + 1) % 3)),
    "in a circle of 5,000": () => linked(5000, extension, (at) => file(at, (at + 1) % 5000)),
    "that double": () =>
      linked(62, extension, (at) =>
        at < 60 ? file(at, (at | 1) + 1, (at | 1) + 2) : file(at).replace("import ;", ""),
      ),
  }).map(([name, make]) => [`${extension}: imports ${name}`, make, ["fmt", "lint"]]),
);

const jflap = (inside, before = "") =>
  `<?xml version="1.0"?>${before}<structure><type>grammar</type>${inside}</structure>`;
const production = (right) => `<production><left>S</left><right>${right}</right></production>`;
const TOOLS = [
  ...filed(
    "g.g4",
    {
      "a chain of 20,000 fragments": () => g4(`${many(2e4, (at) => `T${at}: 'a' | T${at + 1};\n`)}T20000: 'b';`),
      "fragments that double": () => g4(`${many(60, (at) => `T${at}: T${at + 1} T${at + 1};\n`)}T60: 'b';`),
      "sets that double": () => g4(`T0: ~T1;\n${many(60, (at) => `T${at + 1}: T${at + 2} | T${at + 2};\n`)}T61: 'b';`),
      "a circle of sets": () => g4("T0: ~T1;\nT1: ~T0;"),
      "wildcards among 5,000 tokens": () => g4(many(5000, (at) => `r${at}: . ~T${at};\nT${at}: 't${at}';\n`)),
      "500 reluctant loops": () => g4(many(500, (at) => `T${at}: '<' .*? '${"ab".repeat(15)}';\n`)),
      "100,000 nested actions": () => g4(`T0: 'a' ${nest("{", "", "}")};`),
    },
    TEXT,
  ),
  ...filed(
    "g.lark",
    {
      "a template that grows": () => 'start: t{"a"}\nt{x}: x | t{u{x}}\nu{x}: x x\n',
      "templates that double": () =>
        `start: t40{"a"}\nt0{x}: x x\n${many(40, (at) => `t${at + 1}{x}: t${at}{t${at}{x}}\n`)}`,
      "100,000 nested templates": () => `start: ${nest("t{", '"a"', "}")}\nt{x}: x\n`,
      "20,000 instances": () => `start: ${many(2e4, (at) => `t{"a${at}"} `)}\nt{x}: x x\n`,
      "terminals that double": () => `start: T0\n${many(60, (at) => `T${at}: T${at + 1} T${at + 1}\n`)}T60: "b"\n`,
      "a chain of 20,000 terminals": () => `start: T0\n${many(2e4, (at) => `T${at}: "a" | T${at + 1}\n`)}T20000: "b"\n`,
      "20,000 extensions": () => `start: "a"\n${many(2e4, (at) => `%extend start: "t${at}"\n`)}`,
      "nested counts": () => 'start: (("a"~1000)~1000)~0..1000\n',
    },
    TEXT,
  ),
  ...filed("g.mly", {
    "a rule that grows": () => "%token A\n%start s\n%%\ns: t(A) {}\nt(x): x {} | t(pair(x, x)) {}\n",
    "rules that double": () =>
      `%token A\n%%\ns: t40(A) {}\nt0(x): x x {}\n${many(40, (at) => `t${at + 1}(x): t${at}(t${at}(x)) {}\n`)}`,
    "a wide rule that grows": () =>
      `%token A\n%%\ns: t(A) {}\nt(x): ${"x ".repeat(1e4)} {} | t(list(x)) {} | t(option(x)) {}\n`,
    "100,000 nested calls": () => `%token A\n%%\ns: ${nest("list(", "A", ")")} {}\n`,
    "100,000 nested comments": () => `%token A\n%%\ns: A {} ${nest("(* ", "", " *)")}\n`,
  }),
  ...runs("Menhir", ["(*", "'", "{|", "x=", "%inline ", "<"], (run) => ({
    "g.mly": `%token A\n%%\ns: A { ${run} } ${run}`,
  })),
  ...runs("Jison", ["%lex\n", "/lex\n", "/", "{{", "->", "%{", "`"], (run) => ({
    "g.jison": `%lex\n%%\n${run}\n/lex\n%ebnf\n%%\ns: A { ${run} } ${run}`,
  })),
  ...filed("g.jff", {
    "entities that double": () =>
      jflap(
        production("&e40;"),
        `<!DOCTYPE structure [<!ENTITY e0 "a">${many(40, (at) => `<!ENTITY e${at + 1} "&e${at};&e${at};">`)}]>`,
      ),
    "an entity of itself": () => jflap(production("&e;"), '<!DOCTYPE structure [<!ENTITY e "&e;">]>'),
    "200,000 entities": () => jflap(production("&amp;&#97;".repeat(1e5))),
    "100,000 nested elements": () => jflap(nest("<a>", "", "</a>")),
    "50,000 productions": () => jflap(many(5e4, (at) => production(`a${at}S`))),
    "50,000 attributes": () => jflap(`<a ${many(5e4, (at) => `a${at}="" `)}/>${production("a")}`),
  }),
  ...runs("JFLAP", ["<", "&", "<!--", "<![CDATA[", "<?", " ", "😀"], (run) => ({ "g.jff": jflap(production(run)) })),
  ...filed("g.json", {
    "100,000 nested lists": () => `{"<a>": ${"[".repeat(1e5)}`,
    "100,000 nested objects": () => nest('{"a":', "1", "}"),
    "150,000 alternatives": () => JSON.stringify({ "<start>": Array.from({ length: 15e4 }, (_, at) => `t${at}`) }),
    "50,000 options": () =>
      JSON.stringify({ "<start>": Array.from({ length: 5e4 }, (_, at) => [`t${at}`, { prob: 1e-5 }]) }),
    "50,000 rules for Nautilus": () =>
      JSON.stringify(Array.from({ length: 5e4 }, (_, at) => [`R${at}`, `a{R${at + 1}}`])),
  }),
  ...runs("fuzzers' JSON", ["<", "<a", "<a>?", "(", "(<a>)*", " "], (run) =>
    JSON.stringify({ "<start>": [run], "<a>": ["x"] }),
  ),
  ...runs("Nautilus", ["{", "{A", "\\", "{A:"], (run) =>
    JSON.stringify([
      ["A", run],
      ["B", "{A}"],
    ]),
  ),
  ...runs("Gramatron", ["'", "A ", "'\\", " "], (run) => JSON.stringify({ Start: ["A"], A: ["'x' A", run] })),
  ...filed("g.ne", {
    "macros that double": () =>
      `m0[x] -> $x $x\n${many(40, (at) => `m${at + 1}[x] -> m${at}[m${at}[$x]]\n`)}a -> m40["x"]:+`,
  }),
];

const TRIALS = [
  ...DOCUMENTS,
  ...PATTERNS,
  ...HAND_WRITTEN,
  ...IMPORTS,
  ...TOOLS,
  ...NOTATIONS,
  // These take most of the time, so only one head has long runs.
  ...runs("any notation", RUNS, (run) => `start: ${run}`),
  ...["arrow", "lark"].map((from) => [
    `${from}: an unclosed quote in 10 MB of short lines`,
    () => `${HEADS[from]}"${fill("some more text\n")}`,
    [`fmt --from ${from}`],
  ]),
  ["a binary file", () => Buffer.from(Array.from({ length: MB }, (_, at) => (at * at) >> 3)), ["fmt"]],
];

const isRun = ([name]) => name.includes(": a run of ");
export const RUN_TRIALS = TRIALS.filter(isRun);
export const READER_TRIALS = TRIALS.filter((each) => !isRun(each));
