import type { Rule, Warning } from "../document/document";
import type { Reference } from "../document/references";
import { reached, references, unusedRoots } from "../document/references";
import { least } from "../support/collections";
import { Refusal } from "../support/diagnostic";
import type { Span } from "../support/source";
import { figure, nearest, plural, shellWord } from "../support/wording";
import type { ReadOptions, Scan } from "../syntax/notation";

/** How many rules may be visited, over all candidates, in search of a likelier start. */
const SEARCH = 2_000_000;

interface Start {
  readonly start: Rule;
  readonly warnings: Warning[];
}

export function ruleNamed(
  rules: readonly Rule[],
  written: string,
  scan: Pick<Scan, "caseBlind">,
  why: string,
  span?: Span,
): Rule {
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

/** The names that people give a start. */
const USUAL =
  /^(?:S['0₀]?|start\w*|prog(?:ramm?[ae]?)?|root|main|goal|grammar|syntax|document|module|file|input|top(?:.?level)?|source.?(?:file|text|code)?|(?:compilation|translation).?unit|comp.?unit|script|sentence|code)$/i;
/** Those that they give nothing else. */
const PLAINLY_START = /^(?:programm?[ae]?|(?:compilation|translation).?unit)$/i;
const isUsual = ({ name }: Rule) => USUAL.test(name) && name !== "s";

/** The rules that nothing uses, each with all that it reaches. */
function rivalsOf(nodes: readonly Reference[], keep: readonly string[]): { rule: Rule; reach: Set<Reference> }[] {
  let budget = SEARCH;
  return unusedRoots(nodes, reached([nodes[0], ...nodes.filter(({ rule }) => keep.includes(rule.name))])).flatMap(
    (root) => {
      const reach = budget < 0 ? undefined : reached([root]);
      budget -= reach?.size ?? 0;
      return reach ? { rule: root.rule, reach } : [];
    },
  );
}

/**
 * The start of a file that does not name one. It is the first rule, unless that has no usual name for a start and one
 * unused rule reaches it and most of the grammar, or reaches most of the grammar and has such a name.
 */
export function guessStart(rules: readonly Rule[], keep: readonly string[], isLiteral: boolean): Start {
  const nodes = references(rules);
  const own = reached([nodes[0]]);
  const rivals = own.size === nodes.length ? [] : rivalsOf(nodes, keep);
  const wide = rivals.filter(({ reach }) => reach.size * 2 > nodes.length && reach.size > own.size);
  const [above, named] = [wide.filter(({ reach }) => reach.has(nodes[0])), wide.filter(({ rule }) => isUsual(rule))];
  // A first rule that reaches next to nothing defines a token, so the start need neither be unused nor reach it.
  const isLexical = wide.length > 0 && own.size * 10 <= nodes.length;
  const candidates = (test: (node: Reference) => boolean) =>
    nodes
      .filter(test)
      .slice(0, 10)
      .map((node) => ({ rule: node.rule, reach: reached([node]) }));
  const inner = candidates(({ rule }) => isLexical && isUsual(rule)).filter(
    ({ reach }) => reach.size * 2 > nodes.length,
  );
  const isUnused = ({ rule }: { rule: Rule }) =>
    !nodes.some(({ uses }) => [...uses].some((each) => each.rule === rule));
  // A first rule such as `block` may lead back to the real start.
  const plain = candidates(
    (node) => PLAINLY_START.test(node.rule.name) && node !== nodes[0] && !isUsual(rules[0]),
  ).filter(({ reach }) => reach.size >= own.size && (reach.has(nodes[0]) || reach.size * 2 > nodes.length));
  const choices = [named, inner, plain, above, isLexical ? wide.filter(isUnused) : []];
  // `PROGRAM ::= "program"` is a token, whatever its name.
  const isKeyword = isLexical && own.size === 1 && !isUnused(nodes[0]);
  const [found] =
    isLiteral || (isUsual(rules[0]) && !isKeyword) ? [] : (choices.find(({ length }) => length === 1) ?? []);
  // A first rule that reaches nearly as much is the top of the file, and the other a rule that lost its user.
  const isStray =
    found &&
    !isUsual(found.rule) &&
    found.rule !== rules.findLast(({ implied }) => !implied) &&
    own.size > 0.7 * found.reach.size &&
    own.size > 4;
  const top = isStray ? undefined : found;
  if (top && isUsual(top.rule)) {
    const message = `the start is ${top.rule.name}, not the first rule; --start names another`;
    return { start: top.rule, warnings: [{ message, span: top.rule, isNote: true }] };
  }
  if (top) {
    const message = `the file looks to be written bottom-up, so the start is taken to be ${top.rule.name}, which reaches ${figure(top.reach.size)} of ${plural(nodes.length, "rule")}`;
    const help = `pass --start ${shellWord(top.rule.name)} to confirm it, or --start ${shellWord(rules[0].name)} for the first rule`;
    return { start: top.rule, warnings: [{ message, span: top.rule, help, isNote: true }] };
  }
  const widest = least(rivals, ({ reach }) => -reach.size);
  const isPlain = own.size >= nodes.length * (isUsual(rules[0]) ? 0.6 : 0.9);
  const isNamed = /^(?:programm?[ae]?|start)$/i.test(rules[0].name) && !rivals.some(({ rule }) => isUsual(rule));
  const isOneOfMany = !isUsual(rules[0]) && own.size * 3 <= nodes.length && !isLiteral;
  if (!widest || (widest.reach.size <= own.size && !isOneOfMany) || isPlain || (isNamed && own.size > 1))
    return { start: rules[0], warnings: [] };
  const best = { rule: widest.rule, size: widest.reach.size };
  // From a token, every pass would throw the grammar away.
  const isToken = isLexical && own.size === 1 && !isUsual(rules[0]) && !isLiteral;
  const [first, likelier] = [rules[0].name, best.rule.name];
  const warnings = [
    {
      message: isToken
        ? `the first rule, ${first}, reaches no other, so the start is taken to be ${likelier}, which reaches ${figure(best.size)} of ${plural(nodes.length, "rule")}`
        : `the start is taken to be the first rule, ${first}, which reaches ${figure(own.size)} of ${plural(nodes.length, "rule")}; ${likelier} reaches ${figure(best.size)}`,
      span: rules[0],
      notes: [{ message: `${likelier} is defined here`, span: best.rule }],
      help: `settle it with --start ${shellWord(likelier)} or --start ${shellWord(first)}`,
      check: "doubtful-start",
    },
  ];
  return { start: isToken ? best.rule : rules[0], warnings };
}

interface Hints {
  readonly keep: readonly string[];
  readonly configStart?: string;
  readonly isLiteral: boolean;
  /** The offset above which no start is looked for. */
  readonly from?: number;
}

/** The start is the flag's, else the file's, else the config's, else the notation's own, else a guess. */
export function chooseStart(
  rules: readonly Rule[],
  scan: Scan,
  options: ReadOptions,
  { keep, configStart, isLiteral, from }: Hints,
): Start {
  const asked = options.start ?? (scan.start ? undefined : configStart);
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
  const candidates = from === undefined ? rules : rules.filter(({ start, implied }) => implied || start >= from);
  return usual ? { start: usual, warnings: [] } : guessStart(candidates, keep, isLiteral);
}
