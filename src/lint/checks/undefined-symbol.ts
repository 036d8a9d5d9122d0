import { isLeaf, type Leaf, type Rule, walk } from "../../document/document";
import { unusedRoots } from "../../document/references";
import { groupBy, lazy } from "../../support/collections";
import { nearest, plural, shellWord } from "../../support/wording";
import type { Check, Finding } from "../check";
import type { Subject } from "../subject";

const CODE = "undefined-symbol";
/** How many pairs of names may be compared in search of the one that was meant. */
const COMPARISONS = 3_000_000;

interface Use {
  readonly leaf: Leaf;
  readonly rule: Rule;
}

const shapeOf = (name: string) => (name === name.toUpperCase() ? "upper" : /^\p{Lu}/u.test(name) ? "capital" : "lower");
const stemOf = (name: string) => name.toLowerCase().replace(/e?s$|[\d_']+/g, "");

/** Terminals are often named like rules on purpose: `arg` in `args`, `NAME` in `name`, `t1` beside `t2`. */
function isSlipFor(word: string, name: string): boolean {
  const isSubstitution = word.length === name.length && [...word].sort().join() !== [...name].sort().join();
  return name.length >= (isSubstitution ? 5 : 4) && shapeOf(word) === shapeOf(name) && stemOf(word) !== stemOf(name);
}

/** In a file whose tokens are all in capitals, as `NUM` is, a word that is written as the rules are is a missing rule. */
function ruleLikeness(names: readonly string[], words: readonly string[]): (word: string) => boolean {
  const tokens = words.filter((word) => shapeOf(word) === "upper").length;
  const isShapeOfRules = (shape: string) => names.filter((name) => shapeOf(name) === shape).length * 2 > names.length;
  const shape =
    tokens >= 4 && tokens >= 4 * (words.length - tokens) ? ["lower", "capital"].find(isShapeOfRules) : undefined;
  return (word) => shapeOf(word) === shape;
}

function* findings(subject: Subject): Generator<Finding> {
  const { document, undefinedNames, declared } = subject.reading;
  const missing = new Set(undefinedNames.map(({ text }) => text));
  const uses: Use[] = [];
  for (const rule of document.rules) {
    walk(rule, (leaf) => {
      if (!isLeaf(leaf)) return;
      const isWord = leaf.type === "literal" && leaf.bare && leaf.text.length > 2 && !declared.has(leaf.text);
      if (leaf.type === "literal" ? isWord && /^\p{L}[\p{L}\p{N}_'-]*$/u.test(leaf.text) : missing.has(leaf.text))
        uses.push({ leaf, rule });
    });
  }
  const written = document.rules.filter(({ implied }) => implied !== "undefined");
  const names = written.map(({ name }) => name);
  const unused = lazy(() => unusedRoots(subject.references(), subject.used()).map(({ rule }) => rule.name));
  const hasBareHeads = written.every(({ start }) => document.source.text[start] !== "<");
  const looksLikeRule = ruleLikeness(hasBareHeads ? names : [], [
    ...new Set(uses.flatMap(({ leaf }) => (leaf.bare ? leaf.text : []))),
  ]);
  let budget = COMPARISONS;
  const near = (word: string, candidates: readonly string[], most?: number) => {
    budget -= candidates.length;
    return budget < 0 ? undefined : nearest(word, candidates, most);
  };

  for (const all of groupBy(uses, ({ leaf }) => `${leaf.type} ${leaf.text}`).values()) {
    const { leaf, rule } = all.find((use) => !subject.isSilenced(CODE, use.rule.name)) ?? all[0];
    const { text } = leaf;
    const isWord = leaf.type === "literal";
    const orphan = text.length > 2 ? near(text, unused(), text.length > 6 ? 2 : 1) : undefined;
    let meant = orphan !== undefined && !all.some((use) => use.rule.name === orphan) ? orphan : undefined;
    if (!isWord) meant ??= text.length > 1 ? near(text, names) : undefined;
    else if (meant === undefined) {
      meant = hasBareHeads && all.length <= 2 ? near(text, names, 1) : undefined;
      if (meant !== undefined && !isSlipFor(text, meant)) meant = undefined;
      if (meant === undefined && !looksLikeRule(text)) continue;
    }
    const outcome =
      leaf.type === "nonterminal" ? "derives nothing" : `is ${isWord ? "a terminal" : "an external symbol"}`;
    const declare = `declare it with --tokens ${shellWord(text)}`;
    yield {
      message: `${text} has no rule, so it ${outcome}${meant === undefined ? "" : `; did you mean ${meant}?`}`,
      span: leaf,
      rules: [rule.name],
      notes: [
        ...(meant === undefined ? [] : [{ message: `${meant} is defined here`, span: subject.rule({ name: meant }) }]),
        ...(all.length > 1 ? [{ message: `it is used ${plural(all.length, "time")}` }] : []),
      ],
      help: isWord ? `mend the name; if it is a terminal, quote it or ${declare}` : `give it a rule, or ${declare}`,
      effects: [`barren ${text}`, `unused ${meant ?? ""}`],
    };
  }
}

export const undefinedSymbol: Check = {
  code: CODE,
  summary: "a name has no rule",
  why: "A misspelled name is read as a token, so the grammar loses the words that were meant. A bare word counts only if it looks like a slip for a rule's name, and a declared token never does.",
  example: '<list> ::= <itme> | <list> "," <item>\n<item> ::= "x"',
  run: findings,
};
