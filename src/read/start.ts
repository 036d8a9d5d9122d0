import type { Rule, Warning } from "../document/document";
import { reached, references, unusedRoots } from "../document/references";
import { Refusal } from "../support/diagnostic";
import type { Span } from "../support/source";
import { figure, nearest, plural, shellWord } from "../support/wording";
import type { ReadOptions, Scan } from "../syntax/notation";

/** How many rules may be visited, over all candidates, in search of a likelier start. */
const SEARCH = 2_000_000;

export function ruleNamed(rules: readonly Rule[], written: string, scan: Scan, why: string, span?: Span): Rule {
  const name = written.replace(/^<(.+)>$/, "$1").normalize();
  const rule =
    rules.find((each) => each.name === name || each.name === written) ??
    rules.find((each) => scan.caseBlind && each.name.toLowerCase() === name.toLowerCase());
  if (rule) return rule;
  const guess = nearest(
    name,
    rules.map((each) => each.name),
  );
  const help = guess ? `did you mean ${guess}?` : `the first rule is ${rules[0].name}`;
  throw new Refusal({ message: `${why} names ${name}, which has no rule`, span, help });
}

/** A warning if a rule that nothing uses reaches more of the grammar than the first one does. */
function doubt(rules: readonly Rule[], keep: readonly string[]): Warning[] {
  const nodes = references(rules);
  const own = reached([nodes[0]]);
  if (own.size === nodes.length) return [];
  let best = { rule: rules[0], size: own.size };
  let budget = SEARCH;
  for (const root of unusedRoots(nodes, reached([nodes[0], ...nodes.filter(({ rule }) => keep.includes(rule.name))]))) {
    const { size } = reached([root]);
    if (size > best.size) best = { rule: root.rule, size };
    budget -= size;
    if (budget < 0) break;
  }
  if (best.rule === rules[0]) return [];
  const [first, likelier] = [rules[0].name, best.rule.name];
  return [
    {
      message: `the start is taken to be the first rule, ${first}, which reaches ${figure(own.size)} of ${plural(nodes.length, "rule")}; ${likelier} reaches ${figure(best.size)}`,
      span: rules[0],
      notes: [{ message: `${likelier} is defined here`, span: best.rule }],
      help: `settle it with --start ${shellWord(likelier)} or --start ${shellWord(first)}`,
      check: "doubtful-start",
    },
  ];
}

/** The start is the flag's, else the file's, else the config's (`fallback`), else the first rule. */
export function chooseStart(
  rules: readonly Rule[],
  scan: Scan,
  options: ReadOptions,
  keep: readonly string[],
  fallback?: string,
): { start: Rule; warnings: Warning[] } {
  const asked = options.start ?? (scan.start ? undefined : fallback);
  if (asked !== undefined) {
    const start = ruleNamed(rules, asked, scan, options.start === undefined ? "the config's start" : "--start");
    const [first] = rules;
    if (first === start || first.name.replace(/'+$/, "") !== start.name) return { start, warnings: [] };
    const message = `the file opens with ${first.name}, which looks like a fresh start made for ${start.name}`;
    const help = `${start.name} may lack the empty word; use --start ${shellWord(first.name)} for the whole language`;
    return { start, warnings: [{ message, span: first, help }] };
  }
  if (scan.start) return { start: ruleNamed(rules, scan.start.text, scan, "%start", scan.start), warnings: [] };
  const usual = rules.find(({ name }) => name === scan.usualStart);
  return usual ? { start: usual, warnings: [] } : { start: rules[0], warnings: doubt(rules, keep) };
}
