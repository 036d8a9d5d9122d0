/** Where terminals are bare, anything reads as terminals. These rows look for runs of them that say something else. */

import { nearest, shellWord } from "../../support/wording";
import { operatorSet } from "../../syntax/conventions";
import type { Token } from "../../syntax/token";
import { endsBody } from "./slips";
import type { Oddity, View } from "./view";

const LONGEST_RUN = 40;

/** What a run looks like with one space between its words, and what it could be. */
const RUNS: readonly [RegExp, string][] = [
  [/^(?:\( )?(?:a ?(?:to|[-–—~]) ?[fz]|[01] ?(?:to|[-–—~]) ?\d*9|\d+[-–]\d+)(?: \))?$/i, "a range"],
  [
    /(?:^| )(?:[01] (?:, )?[12] (?:, )?[23] (?:, )?[34]|a (?:, )?b (?:, )?c (?:, )?d)(?: |$)/i,
    "a list of alternatives",
  ],
  [
    /^(?:an?|any|all|(?:one|zero) or more) (?:[\w-]+ )*(?:of|except|that|which|char\w*|digits?|letters?|string)\b/i,
    "a description",
  ],
  [
    /^(?:[A-Za-z'-]+ ){2,}(?:of|the|that|which|an?) [a-z'-]{2,}|^(?:[A-Za-z'-]+ )+(?:of|the|that|which|an?)(?: [a-z'-]{2,}){2}/,
    "a description",
  ],
  [/(?:^| )etc\b|\( (?:optional|empty|repeat\w*|(?:one|zero|0|1) or (?:more|one|1))\b.*\)/i, "a remark"],
];

const isBare = (token: Token | undefined) => token?.type === "word" && token.bare === true;

export function* tellingRuns({ tokens, conventions, unknown }: View): Generator<Oddity> {
  if (!conventions || conventions.symbols === "compact" || unknown.size === 0) return;
  const firsts = [...unknown.values()].flatMap((uses) =>
    isBare(uses[0].token) ? uses.filter(({ at }) => !isBare(tokens[at - 1])) : [],
  );
  for (const { at: first } of firsts) {
    let at = first;
    while (isBare(tokens[at + 1])) at++;
    if (at === first && !/^.{1,4}[-–—~]|^etc$/.test(tokens[at].text)) continue;
    const words = tokens.slice(first, Math.min(at + 1, first + LONGEST_RUN)).map(({ text }) => text);
    const run = words.join(" ");
    const look = RUNS.find(([shape]) => shape.test(run))?.[1];
    if (!look) continue;
    const span = { start: tokens[first].start, end: tokens[at].end };
    const message = `this is read as ${words.length > 1 ? "a row of terminals" : "a terminal"}, but looks like ${look}`;
    const help = `write what is meant as rules, or confirm it with quotes or --tokens=${shellWord(words[0])}`;
    yield { span, weight: 0, message, mark: words[0], help };
  }
}

/** A terminal that hangs on a rule's name as an operator would: `<else>opt`, `item^*`, `item[]`, `sign?digits`, `(sign? x)`. */
export function* hangersOn({ text, tokens, conventions, unknown, rules }: View): Generator<Oddity> {
  if (!conventions || conventions.symbols === "compact") return;
  const isRule = (at: number) => tokens[at]?.type !== "literal" && rules.has(tokens[at]?.text);
  const touches = (at: number) => tokens[at].end === tokens[at + 1]?.start;
  const follows = (at: number) => isRule(at - 1) && touches(at - 1);
  const isSum = (at: number, head: string) =>
    /^.$|sum|add|plus|exp|term/i.test(head) || tokens[at - 1].text === head || tokens[at + 1].text === head;
  const tests = {
    "opt _opt ^* ^+": (at: number) => isRule(at - 1),
    "?": (at: number) => follows(at) && !unknown.has(":"),
    // `type[]` is an array in many languages.
    "[ []": (at: number) =>
      follows(at) && text.startsWith("[]", tokens[at].start) && !/type|arr/i.test(tokens[at - 1].text),
    "+": (at: number, head: string) =>
      follows(at) && touches(at) && isRule(at + 1) && !unknown.has("-") && !unknown.has("*") && !isSum(at, head),
    "(": (at: number) =>
      touches(at) && !touches(at - 1) && tokens[at + 2]?.type === "postfix" && tokens[at + 3]?.text !== ")",
  };
  for (const [marks, test] of Object.entries(tests))
    for (const mark of marks.split(" ")) {
      const span = unknown.get(mark)?.find(({ at, token, head }) => isBare(token) && test(at, head))?.token;
      const message =
        mark[0] === "["
          ? "these [] are read as text, but could mean a list"
          : `this ${mark} is read as a terminal, but could be an operator`;
      const help = `write operators as ( a b )? and x*, or confirm it with quotes or --tokens=${shellWord(mark)}`;
      if (span) yield { span, weight: 0, message, mark, help, topic: "hangers-on" };
    }
}

/** How many pairs of a terminal and a rule may be compared. */
const MOST_PAIRS = 50_000;

/** A bare terminal that is a rule's name with an index or `opt`, or an unused rule's name with a slip in it. */
export function* nearNames(view: View): Generator<Oddity> {
  const { conventions, unknown, rules } = view;
  if (conventions?.words !== "terminals" || unknown.size === 0) return;
  const unused = unknown.size * rules.size > MOST_PAIRS ? new Set<string>() : view.unused();
  for (const [mark, uses] of unknown) {
    const span = uses[0].token;
    if (!isBare(span) || mark.length < 3) continue;
    const stem = /^([^\d_-][\w-]*?[^\d_A-Z-])(?:_?[\d₀-₉]|_[in]|_?opt)$/.exec(mark)?.[1];
    const isIndexed = stem !== undefined && rules.has(stem);
    const name = isIndexed
      ? stem
      : mark.length > 4 && unused.size > 0
        ? nearest(mark, unused, mark.length > 8 ? 2 : 1)
        : undefined;
    // A keyword is often named as its rule is.
    if (
      !name ||
      name.toLowerCase() === mark.toLowerCase() ||
      uses.some(({ head, isAlone }) => head === name && (isAlone || !isIndexed))
    )
      continue;
    const message = `${mark} is read as a terminal, but could mean the rule ${name}`;
    yield { span, weight: 0, message, mark, help: `write ${name} if that is meant, or quote it`, topic: "near names" };
  }
}

/** `who took the <noun>?`, in a grammar of sentences. */
export function* questions(view: View): Generator<Oddity> {
  const { tokens, conventions, unknown } = view;
  if (conventions?.terminals !== "bare" || !conventions.touching.includes("?")) return;
  for (const { at: first } of ["who", "what", "why", "how", "which"].flatMap((word) => unknown.get(word) ?? [])) {
    const last = tokens
      .slice(first, first + LONGEST_RUN)
      .findIndex((_, at) => endsBody(tokens, first + at) || tokens[first + at + 1].type === "bar");
    const span = tokens[first + last];
    const message = "this ? is read as an option, but could end a question";
    if (span.type === "postfix" && span.text === "?")
      yield { span, weight: 4, message, fix: { touching: operatorSet(conventions.touching, "?") } };
  }
}

/** `'ll go | you 'd`, whose apostrophes pair up though each opens a word. */
export function* clitics({ conventions, text, strings }: View): Generator<Oddity> {
  if (conventions?.terminals !== "bare" || conventions.patterns === "no") return;
  for (const [inner, [span]] of strings) {
    if (!/^\p{L}.* $/u.test(inner) || !/^'\p{L}/u.test(text.slice(span.end - 1, span.end + 1))) continue;
    const message = "this is read as one string, but each of its apostrophes could open a word";
    yield { span, weight: 0, message, fix: { quotes: '"' } };
  }
}
