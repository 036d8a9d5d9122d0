// Tries inputs that strain the reader and the passes, under a 1 GB heap and a 10 s cap. Each must end in a result,
// or in a refusal with exit 2. Usage: node scripts/limits.mjs [PATTERN]
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratch, LAUNCHER } from "../tooling/common.mjs";
import { FAMILIES } from "../tooling/families.mjs";

const MB = 1_000_000;
const many = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("");
const fill = (unit, bytes = 10 * MB) => unit.repeat(bytes / unit.length);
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
};
/** Text that makes a careless pattern backtrack, or start again at each character. */
const RUNS = [
  " ",
  "\n",
  "a",
  "a-",
  "1",
  '"',
  "'",
  "\\",
  '"\\',
  "[",
  "[\\",
  "<",
  "<a",
  "(*",
  "/*",
  "{",
  "{%",
  "?",
  "`",
  "“",
  "%",
  "-",
  "=",
  ":",
  ".",
  "#",
  ";",
  "|",
  "a\n",
  "a:\n",
  "_(",
  "@a ",
  "é",
];
const ALL = ["fmt", "-p simplify", "-p cnf", "lint"];

/** Each as a name, a function that makes the text, and the commands to try. */
const TRIALS = [
  ...Object.entries(HEADS).flatMap(([from, head]) => [
    [
      `${from}: 100,000 nested brackets`,
      () => `${head}${(from === "sql" ? "[" : "(").repeat(1e5)}"x"${(from === "sql" ? "]" : ")").repeat(1e5)}`,
      [`fmt --from ${from}`],
    ],
    [`${from}: a body of a million symbols`, () => head + '"x" '.repeat(MB), [`fmt --from ${from}`]],
    ...['"', "/* ", "(* ", "{ ", "{% "].map((opener) => [
      `${from}: an unclosed ${opener} in 10 MB`,
      () => head + opener + fill("some more text\n"),
      [`fmt --from ${from}`],
    ]),
    [`${from}: an unclosed quote on a line of 10 MB`, () => `${head}"${fill("text \\n ")}`, [`fmt --from ${from}`]],
    ...RUNS.map((unit) => [
      `${from}: a run of ${JSON.stringify(unit)}`,
      () => head + fill(unit, 300_000),
      [`fmt --from ${from}`, "fmt"],
    ]),
  ]),
  ["a body of a million symbols", () => `Top -> ${many(MB, (at) => `t${at % 1000} `)}`, [...ALL, "-p gnf", "analyze"]],
  ["a body of a million symbols in brackets", () => `root ::= (${'"x" '.repeat(MB)})?`, ALL],
  ["a body of a million optional symbols", () => `Top -> ${"Opt ".repeat(MB)}\nOpt -> x | ε`, ALL],
  ["a million alternatives", () => `Top -> x${many(MB, (at) => ` | t${at}`)}`, ["fmt"]],
  ["100,000 suffixes", () => `root ::= "x"${"?".repeat(1e5)}`, ALL],
  [
    "a 100,000-rule unit cycle",
    () => many(1e5, (at) => `R${at} -> R${(at + 1) % 1e5} | t${at}\n`),
    [...ALL, "-p unit", "-p left-recursion", "analyze", "words --max-length 1"],
  ],
  ["a 100,000-rule chain", () => FAMILIES["long chain"](1e5), [...ALL, "-p unit", "-p merge", "analyze"]],
  ["2,000 optional symbols", () => FAMILIES["many optionals"](2000), [...ALL, "-p gnf"]],
  [
    "nested counts",
    () => 'root ::= ((("x"{1000}){1000}){1000}){0,1000}',
    [...ALL, "words", "words --count", "analyze", "lint --select all"],
  ],
  ["many large counts", () => `root ::= ${'"x"{0,100000} '.repeat(1000)}`, ALL],
  ["a count past the limit", () => 'root ::= "x"{99999999999999999999}', ALL],
  [
    "macros that double",
    () => `m0[x] -> $x $x\n${many(40, (at) => `m${at + 1}[x] -> m${at}[m${at}[$x]]\n`)}a -> m40["x"]:+`,
    ["fmt"],
  ],
  ["30 MB of rules", () => many(1.3 * MB, (at) => `R${at} -> x R${at + 1}\n`), ALL],
  ["30 MB of symbols", () => `Top -> ${fill("x ", 30 * MB)}`, ["fmt"]],
  ["100,000 nested JSON lists", () => `{"<a>": ${"[".repeat(1e5)}`, ["fmt"]],
  ["a binary file", () => Buffer.from(Array.from({ length: MB }, (_, at) => (at * at) >> 3)), ["fmt"]],
];

let faults = 0;
function attempt(name, shell, cwd) {
  const env = { ...process.env, NODE: process.execPath, LAUNCHER, NODE_OPTIONS: "--max-old-space-size=1024" };
  const began = performance.now();
  const { status, stderr } = spawnSync("sh", ["-c", shell], { cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 });
  const reason = /error: (.*)/.exec(stderr)?.[1] ?? "";
  const isFault = status > 2 || /internal error|too large or too deep/.test(stderr);
  faults += Number(isFault);
  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  console.log(`${isFault ? "FAULT" : "ok"}\t${seconds} s\texit ${status}\t${name}\t${reason.slice(0, 90)}`);
}

const wanted = new RegExp(process.argv[2] ?? "");
const GRAMNORM = 'timeout 10 "$NODE" "$LAUNCHER"';
inScratch((folder) => {
  for (const [name, make, commands] of TRIALS.filter(([name]) => wanted.test(name))) {
    writeFileSync(join(folder, "g.txt"), make());
    for (const command of commands)
      attempt(`${name}: ${command}`, `${GRAMNORM} ${command} -q g.txt >/dev/null`, folder);
  }
  const others = { "a directory": `${GRAMNORM} ./`, "endless input": `yes 'a -> b' | ${GRAMNORM}` };
  for (const [name, shell] of Object.entries(others)) if (wanted.test(name)) attempt(name, shell, folder);
});
process.exitCode = faults > 0 ? 1 : 0;
