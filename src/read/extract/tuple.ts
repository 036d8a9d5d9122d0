/** A grammar as a course defines one: its nonterminals, its terminals and its start are listed beside its rules. */

import { lazy } from "../../support/collections";
import type { Span } from "../../support/source";
import { headsIn } from "../../syntax/heads";
import { token } from "../../syntax/token";
import { mayMeanEmpty } from "../oddities/empty";
import type { Excerpt } from "./excerpt";

type Part = "nonterminals" | "terminals" | "start" | "rules";

/** What each part is called. A single letter is also a name for a rule, so it counts only where rules have arrows. */
const LABELS: readonly [Part, RegExp][] = [
  ["nonterminals", /^(?:V?N|V|NT|non[ _-]?terminals?(?: symbols)?|variables?)$/i],
  ["terminals", /^(?:E|V?T|[Σ∑]|sigma|terminals?(?: symbols)?|alphabet)$/i],
  ["start", /^(?:S|axiom|(?:start(?:ing)?|initial)(?:[ _-](?:symbol|non[ _-]?terminal|variable))?)$/i],
  ["rules", /^(?:P|R|productions?(?: rules)?|rules)$/i],
];
/** `N = {A, B}`, `Terminals:`, `[rules]` or `%Start`. It gives the label, and leaves the list. */
const LABELLED = lazy(
  () =>
    /^[ \t]*(?:([\p{L}∑][\p{L} _-]{0,24}?)[ \t]*[:=](?![:=>])|\[([\w -]{1,24})\][ \t]*$|%([A-Z][\w-]{0,24})[ \t]*$)/u,
);
/** A line that says how many members the next list has. */
const COUNT = /^\d{1,3}[ \t]*$/m;
/** Most files fail this at once: a label for the nonterminals, or a first line with no sign and no comment mark. */
const MAY_LIST = /^[ \t]*[%[]?(?:(?:V?N|V|NT) *[:=]|non.?term|variable)|(?<![\s\S])\s*[\w<][^\n:=→]*$/im;
const ARROW = /->|→|::=|^\S{1,40}>/;
/** The header of such a file is short, and so is the file. */
const LONGEST = 50_000;

interface Line extends Span {
  readonly text: string;
}

function linesOf(text: string): Line[] {
  return [...text.matchAll(/^.*\S.*/gm)].map(({ 0: line, index }) => ({
    text: line,
    start: index,
    end: index + line.length,
  }));
}

/** The members of `{a, b}`, `a,b`, `a;b` or `a b`. */
function membersOf(list: string): string[] {
  const inner = list
    .trim()
    .replace(/^\{(.*)\}[,;.]?$/, "$1")
    .trim();
  const joint = [/,\s+/, /\s+/, /,/, /;/].find((each) => each.test(inner));
  return (joint ? inner.split(joint) : [inner])
    .map((member) => member.trim().replace(/^<(.+)>$/, "$1"))
    .filter(Boolean);
}

/** Where each part's label and list stand. Of the rules, only the label is among them. */
type Parts = Map<Part, { readonly spans: Span[]; list: string }>;

function labelledParts(lines: readonly Line[]): Parts {
  const parts: Parts = new Map();
  const hasArrows = lines.some(({ text }) => ARROW.test(text));
  let open: Part | undefined;
  for (const line of lines) {
    const found = LABELLED().exec(line.text);
    const label = found?.slice(1).join("").trim() ?? "";
    const part = LABELS.find(
      ([each, names]) => names.test(label) && !parts.has(each) && (hasArrows || label.length > 2),
    )?.[0];
    const rest = line.text.slice(found?.[0].length);
    if (found && part) {
      const end = part === "rules" ? line.start + found[0].length : line.end;
      parts.set(part, { spans: [{ start: line.start, end }], list: rest });
      open = part !== "rules" && rest.trim() === "" ? part : undefined;
      continue;
    }
    const listed = open && !/ (?:->|→|::=) .*\w/.test(line.text) ? parts.get(open) : undefined;
    listed?.spans.push(line);
    if (listed) listed.list += ` ${line.text}`;
    else open = undefined;
  }
  return parts;
}

/** Up to four lines with no label above the rules: one lists all the heads, and one that is a lone head is the start. */
function unlabelledParts(all: readonly Line[], heads: ReadonlySet<string>): Parts {
  const lines = all.filter(({ text }) => !COUNT.test(text));
  const count = lines.findIndex(({ text }) => headsIn(text).some(({ name }) => heads.has(name)));
  const parts: Parts = new Map();
  for (const line of count > 4 ? [] : lines.slice(0, Math.max(0, count))) {
    const members = membersOf(line.text);
    const isAll =
      members.every((member) => /^\p{L}/u.test(member)) &&
      members.length <= 1.2 * heads.size &&
      [...heads].every((head) => members.includes(head));
    const part =
      isAll && !parts.has("nonterminals")
        ? "nonterminals"
        : members.length === 1 && heads.has(members[0])
          ? "start"
          : "terminals";
    if (parts.has(part) || (part === "terminals" && members.some((member) => heads.has(member)))) return new Map();
    parts.set(part, { spans: [line], list: line.text });
  }
  return parts;
}

function blanked(text: string, spans: readonly Span[]): string {
  return spans.reduce((rest, { start, end }) => rest.slice(0, start) + " ".repeat(end - start) + rest.slice(end), text);
}

/** Takes the braces off `P = {S -> a A, A -> b}`, and puts each rule on a line. Every offset stays as it is. */
function withoutSet(text: string, from: number): string {
  const [opening, closing] = [from + text.slice(from).search(/\S|$/), text.lastIndexOf("}")];
  if (text[opening] !== "{" || closing < opening) return text;
  const rules = text
    .slice(opening + 1, closing)
    .replace(/,(?=[ \t]*\n)/g, " ")
    .replace(/,(?= ?\S{1,40} ?(?:->|→|::=))/g, "\n");
  return `${text.slice(0, opening)} ${rules} ${text.slice(closing + 1)}`;
}

/** The rules of such a file, with the terminals and the start that it declares. Gives nothing for any other file. */
export function fromTuple(text: string): Excerpt | undefined {
  const lines = text.length < LONGEST && MAY_LIST.test(text) ? linesOf(text) : [];
  if (lines.length < 3 || lines.slice(0, 2).every((line) => ARROW.test(line.text))) return undefined;
  const labelled = labelledParts(lines);
  const isLabelled = labelled.has("nonterminals") && labelled.has("terminals");
  const parts = isLabelled ? labelled : unlabelledParts(lines, new Set(headsIn(text).map(({ name }) => name)));
  const [names, terminals, starts] = (["nonterminals", "terminals", "start"] as const).map((part) =>
    membersOf(parts.get(part)?.list ?? ""),
  );
  if (names.length === 0 || terminals.length === 0) return undefined;
  const counts = isLabelled ? [] : lines.slice(0, 8).filter((line) => COUNT.test(line.text));
  const bare = blanked(text, [...counts, ...[...parts.values()].flatMap(({ spans }) => spans)]);
  const rules = parts.has("rules") ? withoutSet(bare, parts.get("rules")?.spans[0].end ?? 0) : bare;
  const heads = headsIn(rules).map(({ name }) => name);
  // A grammar of grammars has rules with such names, and does not list its own heads in them.
  if (heads.filter((head) => names.includes(head)).length <= 0.8 * heads.length) return undefined;
  const [start, line] = [
    starts.length === 1 && heads.includes(starts[0]) && starts[0],
    parts.get("start")?.spans.at(-1),
  ];
  const at = start && line ? text.lastIndexOf(start, line.end - start.length) : 0;
  return {
    text: rules,
    kind: "lists of symbols and rules",
    start: start ? token("name", start, { start: at, end: at + start.length }) : undefined,
    // Only words need a declaration to stay whole, and a list may hold the mark for the empty word.
    tokens: terminals.filter((each) => /^[A-Za-z]\w+$/.test(each) && !heads.includes(each) && !mayMeanEmpty(each)),
  };
}
