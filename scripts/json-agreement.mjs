// Checks a grammar of JSON, before and after -p cnf, against JSON.parse, on sampled words and on mutations of them.
// Usage: node scripts/json-agreement.mjs FILE
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratch, LAUNCHER, seeded } from "../tooling/common.mjs";

const gramnorm = (...args) =>
  spawnSync(process.execPath, [LAUNCHER, ...args], { encoding: "utf8", maxBuffer: 2 ** 30 }).stdout;
const { below, pick } = seeded(1);
const MARKS = [...'{}[]:,"\\ \t\n0123456789+-.eEtrufalsn/\x01é'];
/** Samples are nearly all strings, since most derivations are; these bring in the rest. */
const SEEDS = ['{"a":[1,-2.5e+3,true,false,null],"b":{}}', "[0,10.01E9,[[]]]", '"\\u00e9\\n\\/"', " [ { } , null ] "];

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const mutate = (word) =>
  [...word].toSpliced(below([...word].length + 1), below(2), ...(below(3) ? [pick(MARKS)] : [])).join("");

inScratch((folder) => {
  const [file, cnf, list] = [process.argv[2], join(folder, "cnf"), join(folder, "words")];
  writeFileSync(cnf, gramnorm("-p", "cnf", file));
  const sample = (grammar, length) =>
    JSON.parse(gramnorm("words", "--chars", "--format", "json", "--sample", "50", "--length", length, grammar)).words;
  const samples = [file, cnf].flatMap((grammar) =>
    ["1", "2", "3", "5", "12", "40"].flatMap((length) => sample(grammar, length)),
  );
  const seeds = [...samples, ...SEEDS.flatMap((seed) => Array(150).fill(seed))];
  const words = [...new Set([...seeds, ...seeds.map(mutate), ...seeds.map(mutate).map(mutate)])];
  const line = (word) => `$'${[...word].map((char) => `\\u{${char.codePointAt(0).toString(16)}}`).join("")}'\n`;
  writeFileSync(list, words.map(line).join(""));
  for (const [name, grammar] of Object.entries({ "as read": file, "after cnf": cnf })) {
    const verdicts = JSON.parse(gramnorm("parse", "--chars", "--format", "json", "--lines", list, grammar)).words;
    const wrong = words.filter((word, at) => verdicts[at].accepted !== isJson(word));
    console.log(
      `${name}: ${words.length} words, ${words.filter(isJson).length} of them JSON; ${wrong.length} disagree`,
      ...wrong.slice(0, 5),
    );
    if (wrong.length > 0) process.exitCode = 1;
  }
});
