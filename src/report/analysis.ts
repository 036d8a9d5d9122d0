/** What `analyze` prints: tables, JSON, or the graph of the rules for Graphviz. */
import type { Cells, Lookaheads } from "../analysis/predict";
import type { Summary } from "../analysis/summary";
import type { Document } from "../document/document";
import { references } from "../document/references";
import { isNonterminal } from "../grammar/symbols";
import { WordText } from "../language/text";
import { Spelling } from "../print/spelling";
import type { Reading } from "../read/read";
import { visible } from "../support/escapes";
import { figure, plural, wrapped } from "../support/wording";
import { productionJson, symbolJson } from "./json";
import type { Palette } from "./palette";
import { tableLines } from "./prediction";
import type { AnalyzeReport } from "./shapes";
import { countsOf } from "./stats";
import { columnWidth, lines, pad, table, widthOf } from "./table";

const WIDTH = 100;

/** `document` has the helper rules that `reading` lacks. */
export interface Analyzed {
  readonly reading: Reading;
  readonly document: Document;
  readonly summary: Summary;
  readonly hasTable?: boolean;
}

const FORM_NAMES: Record<keyof ReturnType<Summary["forms"]>, string> = {
  noEmpty: "no empty productions",
  noUnits: "no unit productions",
  noUseless: "no useless rules",
  noCycles: "no cycles",
  noLeftRecursion: "no left recursion",
  leftFactored: "left-factored",
  ll1: "LL(1)",
  cnf: "Chomsky normal form",
  gnf: "Greibach normal form",
};

function counts({ document, summary: { grammar } }: Analyzed) {
  const terminals = grammar.symbols.all.filter((symbol) => !isNonterminal(symbol)).length;
  return { ...countsOf(grammar), helpers: document.rules.filter(({ parent }) => parent).length, terminals };
}

export function analysisReport(analyzed: Analyzed): AnalyzeReport {
  const { reading, document, summary } = analyzed;
  const { grammar, alphabet } = summary;
  const spelling = new Spelling(grammar);
  const terminals = ({ letters, end }: Lookaheads) => [
    ...letters.map(symbolJson),
    ...(end ? [{ kind: "end", name: "" }] : []),
  ];
  const { extent, length, word } = summary.language();
  const cellsJson = (cells: Cells) => ({
    head: cells.productions[0].head.name,
    terminals: terminals(cells),
    productions: cells.productions.map((each) => productionJson(each, spelling, document.source)),
  });
  return {
    version: 1,
    file: document.source.name,
    notation: document.notation,
    encoding: reading.storage.encoding,
    conventions: reading.conventions(),
    chars: alphabet.chars,
    start: grammar.start.name,
    counts: counts(analyzed),
    forms: summary.forms(),
    language: extent,
    shortestLength: length,
    shortestWord: word && new WordText(alphabet).exact(word),
    nonterminals: [...grammar.rules.keys()].map((head, at) => {
      const { first, follow } = summary.sets(head);
      return {
        name: head.name,
        line: document.source.line(document.rules[at].start),
        helperOf: document.rules[at].parent,
        nullable: summary.empties().has(head),
        useless: !summary.useful().has(head),
        leftRecursive: summary.recursive().has(head),
        first: terminals(first),
        follow: terminals(follow),
      };
    }),
    conflicts: summary.conflicts().map(cellsJson),
    table: analyzed.hasTable
      ? summary.table().map((cells) => ({ ...cellsJson(cells), conflict: cells.productions.length > 1 }))
      : undefined,
  };
}

/** A table if the sets fit side by side, else a block for each nonterminal. */
function setLines(rows: readonly { name: string; isNullable: boolean; sets: string[][] }[]): string[] {
  const cells = rows.map(({ name, isNullable, sets }) => [
    name,
    isNullable ? "yes" : "no",
    ...sets.map((set) => set.join(" ")),
  ]);
  const fits = cells.every((row) => row.every((cell) => widthOf(cell) <= 44));
  if (fits) return table([["", "nullable", "FIRST", "FOLLOW"], ...cells], "  ");
  return rows.flatMap(({ name, isNullable, sets }) => [
    `  ${name}${isNullable ? " (nullable)" : ""}`,
    ...sets.flatMap((set, which) =>
      wrapped(set, WIDTH - 12).map((line, at) =>
        `    ${pad(at > 0 ? "" : ["FIRST", "FOLLOW"][which], 8)}${line}`.trimEnd(),
      ),
    ),
  ]);
}

export function analysisText(analyzed: Analyzed, palette: Palette): string {
  const { reading, document, summary } = analyzed;
  const { grammar, alphabet } = summary;
  const [spelling, text] = [new Spelling(grammar), new WordText(alphabet)];
  const isSplit = alphabet.chars || alphabet.letters.some(({ weight }) => weight > 1);
  const terminals = ({ letters, end }: Lookaheads) => [
    ...(isSplit
      ? text.choices(letters)
      : letters.map((letter) => (letter.name === "$" ? "'$'" : text.shown([letter])))),
    ...(end ? ["$"] : []),
  ];
  const { rules, helpers, productions, terminals: terminalCount, size } = counts(analyzed);
  const { extent, length = 0, word } = summary.language();
  const forms = Object.entries(summary.forms()) as [keyof typeof FORM_NAMES, boolean][];
  const conflicts = summary.conflicts().flatMap((conflict) => {
    const texts = conflict.productions.map(spelling.production);
    const width = columnWidth(texts);
    const lineOf = (at: number) => palette.dim(`line ${document.source.line(conflict.productions[at].source.start)}`);
    return [
      ...wrapped([spelling.symbol(conflict.productions[0].head), "on", ...terminals(conflict)], WIDTH - 2).map(
        (line) => `  ${line}`,
      ),
      ...texts.map((each, at) => `    ${pad(each, width)}  ${lineOf(at)}`),
    ];
  });
  const facts = (rows: string[][]) => table(rows, "  ");
  const sections: [string, string[]][] = [
    [
      visible(document.source.name),
      facts([
        ["notation", document.notation],
        ["encoding", reading.storage.encoding],
        ...Object.entries(reading.conventions()).map(([name, value]) => [name, visible(value)]),
      ]),
    ],
    [
      "Grammar",
      facts([
        ["start", spelling.symbol(grammar.start)],
        ["rules", figure(rules) + (helpers > 0 ? `, with ${plural(helpers, "helper")} for operators` : "")],
        ["productions", figure(productions)],
        ["terminals", figure(terminalCount)],
        ["size", figure(size)],
        ["language", extent],
        ...(extent === "empty"
          ? []
          : [["shortest word", word ? text.shown(word) || "ε" : `of length ${figure(length)}`]]),
      ]),
    ],
    ["Forms", facts(forms.map(([key, holds]) => [FORM_NAMES[key], holds ? palette.good("yes") : "no"]))],
    [
      "Nonterminals ($ is the end of the word)",
      setLines(
        [...grammar.rules.keys()].map((head) => ({
          name: spelling.symbol(head),
          isNullable: summary.empties().has(head),
          sets: Object.values(summary.sets(head)).map(terminals),
        })),
      ),
    ],
    ["LL(1) conflicts", conflicts.length > 0 ? conflicts : ["  none"]],
  ];
  if (analyzed.hasTable)
    sections.push(["LL(1) table (! marks a conflict)", tableLines(summary.table(), spelling, terminals, WIDTH)]);
  return sections.map(([title, body]) => lines([palette.bold(title), ...body])).join("\n");
}

export function analysisDot({ reading, summary }: Analyzed): string {
  const quoted = (...rows: string[]) => `"${rows.map((row) => visible(row).replace(/["\\]/g, "\\$&")).join("\\n")}"`;
  const named = (symbols: Iterable<{ name: string }>) => new Set([...symbols].map(({ name }) => name));
  const [useful, recursive] = [named(summary.useful().keys()), named(summary.recursive())];
  const nodes = references(reading.document.rules);
  const declarations = nodes.map(({ id, rule: { name } }) => {
    const marks = [...(useful.has(name) ? [] : ["useless"]), ...(recursive.has(name) ? ["left-recursive"] : [])];
    const attributes = [
      ...(marks.length > 0 || name.includes("&") ? [`label=${quoted(name.replaceAll("&", "&amp;"), ...marks)}`] : []),
      ...(id === 0 ? ["peripheries=2"] : []),
      ...(useful.has(name) ? [] : ["style=dashed", "fontcolor=gray40"]),
      ...(recursive.has(name) ? ["color=red"] : []),
    ];
    return `  ${quoted(name)}${attributes.length > 0 ? ` [${attributes.join(", ")}]` : ""};`;
  });
  const edges = nodes.flatMap(({ rule, uses }) =>
    [...new Set(uses)].map((used) => `  ${quoted(rule.name)} -> ${quoted(used.rule.name)};`),
  );
  return lines(["digraph grammar {", "  node [shape=box];", ...declarations, ...edges, "}"]);
}
