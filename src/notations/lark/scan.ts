/** Reads a Lark file: its rules are the grammar, and its terminals and directives are carried as they are written. */

import type { Fixture, Warning } from "../../document/document";
import { pushAll } from "../../support/collections";
import type { Span } from "../../support/source";
import type { ReadOptions, Sample, Scan } from "../../syntax/notation";
import { type Token, token } from "../../syntax/token";
import { isMark, isTerminal, shown } from "./lex";
import { bodiesOf, type Entry, isPlainRule, keyOfImport, type Module, placed, readModule } from "./modules";
import { templatesOf } from "./templates";
import { ruleTokens, settleTerminals } from "./terminals";

export const ALIASES = "the aliases";

/** A stretch of the file as it is written, but for characters that cannot be shown. */
function textOf(text: string, tokens: readonly Token[]): string {
  const parts = tokens
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, written }, at, all) => {
      const gap = text.slice(all[at - 1]?.end ?? start, start).replaceAll("\r\n", "\n");
      return gap.replace(/[^\S\n\t]/g, " ") + (written ?? shown(text.slice(start, end).trimEnd()));
    });
  return parts.join("");
}

/** An imported terminal, written out. */
function lineOf(name: string, { imported, priority }: Entry): string {
  const bodies = imported.map((body) => body.map(({ text, written }) => written ?? text).join(" "));
  return bodies.length > 0 ? `${name}${priority}: ${bodies.join(" | ")}` : `%declare ${name}`;
}

/** For each file that rules are imported from, its terminals. Those rules are printed, so its imports cannot stay. */
function inlinedFiles({ entries }: Module): Map<string, string[]> {
  const files = new Map<string, string[]>();
  for (const [name, { from }] of entries) if (from && !isTerminal(name)) files.set(from, []);
  for (const [name, entry] of entries) if (isTerminal(name)) files.get(entry.from ?? "")?.push(lineOf(name, entry));
  return files;
}

export function scanLark(text: string, options: ReadOptions, { open }: Sample): Scan {
  const module = readModule(text, open, options);
  const { said, entries } = module;
  const { expand, instances } = templatesOf(module, options);
  const inlined = inlinedFiles(module);
  const [tokens, fixtures, warnings] = [[] as Token[], [] as Fixture[], [...module.warnings] as Warning[]];
  const [preamble, postamble] = [[] as string[], [] as string[]];
  const lose = (lost: string, message: string, { start, end }: Span) => {
    if (!warnings.some((each) => each.lost === lost))
      warnings.push({ message, span: { start, end }, lost, ifPrinted: true });
  };

  let carried = preamble;
  function take({ statement, meaning }: Module["said"][number], at: number) {
    const { above, comments } = statement;
    const key = meaning.kind === "import" ? keyOfImport(meaning) : "";
    const isRule = meaning.kind === "definition" && !isTerminal(meaning.head.text);
    if (at === 0 || isRule || inlined.has(key)) pushAll(tokens, above);
    if (inlined.has(key)) {
      pushAll(carried, inlined.get(key)?.splice(0) ?? []);
      lose("the imports of rules", "imported rules are printed with the others", statement);
      return;
    }
    if (!isRule) {
      const start = (at > 0 && above[0]?.start) || statement.start;
      if (carried.length > 0 && /\n\s*\n/.test(text.slice(said[at - 1].statement.end, start))) carried.push("");
      carried.push(textOf(text, [...(at > 0 ? above : []), ...statement.tokens, ...comments]));
      return;
    }
    const { head, sign, body, aliases, directive } = meaning;
    const entry = entries.get(head.text);
    if (!isPlainRule(meaning)) return lose("the templates", "templates are printed as a rule for each use", head);
    if (!entry?.own.includes(meaning)) return lose("the overridden rules", "an overridden rule is not printed", head);
    carried = postamble;
    const own = expand(body);
    const last = body.at(-1) ?? sign;
    const end = { start: last.end, end: last.end };
    const inherited = entry.own[0] === meaning ? entry.imported : [];
    pushAll(tokens, [head, ...[sign, ...own, ...comments].sort((a, b) => a.start - b.start)]);
    for (const each of inherited) pushAll(tokens, [token("bar", "|", end), ...expand(placed(each, end))]);
    const fix = ({ start, end }: Span, what: string, kept: Fixture["kept"]) =>
      fixtures.push({ start, end, what, kept });
    if (statement.tokens.some(({ type }) => type === "prefix")) fix(head, "the marks on rules", "always");
    if (meaning.priority) fix(head, "the priorities", "always");
    for (const alias of aliases) fix(alias, ALIASES, "if unchanged");
    const call = body.find((each) => isMark(each, "{"));
    if (call) fix(call, "the templates", "as written");
    if (directive && entry.own[0] === meaning) fix(head, `the ${directive}`, "as written");
  }
  said.forEach(take);
  pushAll(tokens, module.footer);

  const imported = [...entries].flatMap(([name, entry]) => {
    const isSupplied = !isTerminal(name) && entry.own.length + entry.parameters.length === 0;
    const bodies = isSupplied ? bodiesOf(entry).map((body) => expand(body)) : [];
    return bodies.length > 0 ? ruleTokens(name, bodies, entry.span) : [];
  });
  const builtin = [...imported, ...instances().flatMap(({ head, bodies }) => ruleTokens(head.text, bodies, head))];
  const terminals = settleTerminals(module, [...tokens, ...builtin]);
  // An imported start is still the start, though no rule here uses it.
  const isBorrowed = imported.length > 0 && (entries.get("start")?.own.length === 0 || carried === preamble);
  return {
    tokens: isBorrowed ? [...tokens, ...imported] : tokens,
    builtin: isBorrowed ? builtin.slice(imported.length) : builtin,
    warnings,
    fixtures,
    preamble,
    postamble,
    usualStart: "start",
    ...terminals,
  };
}
