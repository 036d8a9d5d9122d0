import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read, runPasses } from "../../src/index";
import { NOTATIONS } from "../../src/notations/table";
import { gramnorm, inFolder } from "../support/cli";
import { ROWS, typed, typings } from "../support/files";
import { check, listed, plain } from "../support/grammars";
import { words } from "../support/oracle";

const PASSES = ["useless", "useless", "unit", "eps", "simplify", "left-recursion", "left-factor", "start", "cnf"];
const FIXED_STARTS = ["root", "start"];
const bodiesOf = (grammar, name) =>
  String(
    listed(grammar)
      .filter((each) => each.startsWith(`${name} ->`))
      .sort(),
  );

/** The productions, with every name but the given ones blanked, since a notation may spell a new name its own way.
 * Neighbouring literals are joined, as a JSON string joins them. */
function shapeOf(grammar, names) {
  const spell = ({ kind, name }) => (kind !== "nonterminal" ? `'${name}'` : names.has(name) ? name : "_");
  return grammar
    .productions()
    .map(({ head, body }) => [{ kind: "nonterminal", name: head }, ...body].map(spell).join(" ").replaceAll("' '", ""))
    .sort();
}

/** The words of up to five characters. */
function spelled(grammar) {
  const { start, rules } = plain(grammar);
  const letters = (body) =>
    body.flatMap((symbol) => (rules.has(symbol) ? symbol : [...symbol].map((each) => `'${each}`)));
  return words({ start, rules: new Map([...rules].map(([name, bodies]) => [name, bodies.map(letters)])) }, 5);
}

const flagsOf = ({ flags }) => Object.entries(flags).flatMap(([name, value]) => [`--${name}`, value]);

test("each notation has a row, but JFLAP, whose files nobody types and whose edits are tested with it", () => {
  expect(new Set([...ROWS.map(({ notation }) => notation), "jflap"])).toEqual(
    new Set(NOTATIONS.map(({ name }) => name)),
  );
});

test.each(ROWS)("--write edits only what changed in $file", async (row) => {
  inFolder();
  const { file, flags } = row;
  const tally = { kept: 0, edited: 0, refused: 0 };
  const property = fc.asyncProperty(typings(row), fc.constantFrom(...PASSES), async (typing, pass) => {
    const { text, parts } = typed(row, typing);
    const before = read(text, { name: file, ...flags });
    const result = runPasses(before, [pass]);
    const args = ["-p", pass, "--write", file, ...flagsOf(row)];
    writeFileSync(file, text);
    const { exit, err } = await gramnorm(args);
    const written = readFileSync(file, "utf8");
    const shown = `${args.join(" ")}\n${text}\n----\n${written}\n----\n${err}`;
    const heads = [...plain(before).rules.keys()];
    const isChanged = (rule) =>
      heads.some((head) => head.split("_")[0] === rule && bodiesOf(before, head) !== bodiesOf(result, head));
    const isGone = (rule) => heads.includes(rule) && !plain(result).rules.has(rule);
    const mustRefuse = parts.some(({ rule, hasAction }) => hasAction && isChanged(rule) && !isGone(rule));
    if (mustRefuse || exit !== 0) {
      expect([exit, written, err], shown).toEqual([2, text, expect.stringContaining("not written, since")]);
      if (!mustRefuse) tally.refused++;
      return;
    }
    if (String(listed(before).sort()) === String(listed(result).sort())) {
      tally.kept++;
      expect(written, shown).toBe(text);
      return;
    }
    tally.edited++;
    const after = read(written, { name: file, ...flags });
    const names = new Set(heads.filter((name) => !FIXED_STARTS.includes(name) && !name.includes("_")));
    // A helper that is both inside a kept operator and named by a changed rule is read twice.
    if (!parts.some(({ hasRepeat }) => hasRepeat)) expect(shapeOf(after, names), shown).toEqual(shapeOf(result, names));
    expect(spelled(after), shown).toEqual(spelled(before));
    let at = 0;
    for (const part of parts) {
      if (part.rule && (part.isRule ? isChanged(part.rule) : isGone(part.rule))) continue;
      if (part.isRule && FIXED_STARTS.includes(part.rule) && result.start !== part.rule) continue;
      at = written.indexOf(part.text, at);
      expect(at, `${part.text} is lost or moved by ${shown}`).not.toBe(-1);
      at += part.text.length;
    }
    for (const { rule } of parts)
      if (rule && isGone(rule)) expect(err, shown).toMatch(RegExp(`deleted .*\\b${rule}\\b`));
    expect(written.replaceAll(typing.lineEnd, ""), shown).not.toMatch(/[\r\n]/);
  });
  await check(property, 25);
  expect(tally.edited).toBeGreaterThan(5);
  expect(tally.refused / (tally.kept + tally.edited)).toBeLessThan(0.05);
});

test.each(ROWS)("fmt --write keeps the grammar and all that is no rule in $file", async (row) => {
  inFolder();
  const { file, flags } = row;
  const property = fc.asyncProperty(typings(row), async (typing) => {
    const { text, parts } = typed(row, typing);
    writeFileSync(file, text);
    const { exit, err } = await gramnorm(["fmt", "--write", file, ...flagsOf(row)]);
    const written = readFileSync(file, "utf8");
    const shown = `${text}\n----\n${written}\n----\n${err}`;
    if (parts.some(({ hasAction }) => hasAction)) return void expect([exit, written], shown).toEqual([2, text]);
    expect(exit, shown).toBe(0);
    const [before, after] = [text, written].map((each) => read(each, { name: file, ...flags }));
    expect(spelled(after), shown).toEqual(spelled(before));
    const squeezed = (each) => each.replace(/\/\*|\*\/|--|\s+/g, "");
    for (const part of parts) if (!part.isRule) expect(squeezed(written), shown).toContain(squeezed(part.text));
  });
  await check(property, 6);
});

test.each([
  [
    "a rule that only an exception names",
    "-p useless",
    "g.ebnf",
    "a ::= 'k' (b - 'xx')\nb ::= 'x'+\nc ::= 'y'*\n",
    "a ::= 'k' (b - 'xx')\nb ::= 'x'+\n",
  ],
  [
    "a set that only an exception names",
    "-p useless",
    "g.ebnf",
    "a ::= (b - 'x')+\nc ::= 'y'*\nb ::= [a-z]\n",
    "a ::= (b - 'x')+\nb ::= [a-z]\n",
  ],
  [
    "a comment before a deleted rule",
    "-p useless",
    "g.ebnf",
    "a = 'x', 'y' ;\n(* old *) b = 'y' ;\n",
    "a = 'x', 'y' ;\n",
  ],
  ["a deleted rule that stands twice", "-p useless", "g.abnf", 'a = "1"\nc = "3"\nC = "3"\n', 'a = "1"\n'],
  [
    "a changed rule that stands twice",
    "-p unit",
    "g.abnf",
    'a = b / "1" b\nb = "2"\n; again\na = b / "1" b\n',
    'a = "2" / "1" b\nb = "2"\n; again\na = "2" / "1" b\n',
  ],
  [
    "a new start",
    "-p start",
    "g.y",
    "%start s\n%%\ns: 'a' s | 'b' ;\n",
    "%start s_prime\n%%\ns_prime: s ;\ns: 'a' s | 'b' ;\n",
  ],
  [
    "probabilities",
    "-p useless",
    "g.pcfg",
    "S -> 'a' [0.5] | 'b' [0.5]\nB -> 'c' [1.0]\n",
    "S -> 'a' [0.5] | 'b' [0.5]\n",
  ],
])("--write and %s", async (_, args, file, text, written) => {
  inFolder({ [file]: text });
  const { exit } = await gramnorm(`${args} --write ${file}`);
  expect([exit, readFileSync(file, "utf8")]).toEqual([0, written]);
});

test.each([
  [
    "-p eps",
    "g.ebnf",
    "a ::= 'k' (b - 'xx') | 'j' c\nc ::= 'y' b\nb ::= 'x' b | ''\n",
    "a change to b could change what this exception says",
  ],
  ["-p unit", "g.pcfg", "S -> B [0.5] | 'b' [0.5]\nB -> 'c' [1.0]\n", "the file would lose the probabilities of S"],
  ["-p left-recursion", "g.y", "%%\ns: s 'a' { f(); } | 'b' ;\n", "the file would lose the actions of s"],
  ["-p useless", "g.bnf", '<s> ::= "a" <s>\n', "the language is empty"],
  ["-p cnf", "g.bnf", "<list> ::= <item> { , <item> }\n<item> ::= x\n", "that would make a guess permanent"],
])("%s --write refuses %s: %j", async (args, file, text, why) => {
  inFolder({ [file]: text });
  const { exit, err } = await gramnorm(`${args} --write ${file}`);
  expect([exit, readFileSync(file, "utf8"), err]).toEqual([
    2,
    text,
    expect.stringContaining(`not written, since ${why}`),
  ]);
});
