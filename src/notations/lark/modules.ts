/** Gathers what a Lark file defines, with what it imports, extends and overrides. */

import type { Warning } from "../../document/document";
import { cached, groupBy, reach, sum } from "../../support/collections";
import { Refusal, within } from "../../support/diagnostic";
import { LimitPassed, type Limits, limit, type TokenBudget, tokenBudget } from "../../support/limits";
import { Source, type Span } from "../../support/source";
import { didYouMean } from "../../support/wording";
import { assemble } from "../../syntax/assemble";
import type { Sample } from "../../syntax/notation";
import { type Token, token } from "../../syntax/token";
import { isTerminal, type Statement, statementsOf } from "./lex";
import { LIBRARY, UNSUPPLIED } from "./library";
import { type Definition, fail, type Import, type Meaning, meaningOf } from "./statements";

/** What a name stands for. One that is only declared has no bodies. */
export interface Entry {
  readonly span: Span;
  readonly parameters: readonly string[];
  readonly priority: string;
  /** The bodies that it has from another file, placed at the import, and the key of that file. */
  readonly imported: readonly (readonly Token[])[];
  readonly from?: string;
  readonly own: Definition[];
}

export interface Module {
  readonly said: readonly { readonly statement: Statement; readonly meaning: Meaning }[];
  readonly footer: readonly Token[];
  readonly entries: ReadonlyMap<string, Entry>;
  readonly warnings: readonly Warning[];
}

export const bodiesOf = ({ imported, own }: Entry) => [...imported, ...own.map(({ body }) => body)];
export const keyOfImport = ({ isRelative, path }: Import) => (isRelative ? "." : "") + path.join(".");
export const placed = (tokens: readonly Token[], { start, end }: Span) =>
  tokens.map((each): Token => ({ ...each, start, end }));

/** A file with this many is no Lark file, and each costs an exception. */
const MOST_ERRORS = 200;

/** Does each piece of work though one is refused, so that an error in one statement hides none in the next. */
function mapAll<T, R>(values: readonly T[], work: (value: T) => R): R[] {
  const refusals: Refusal[] = [];
  const results = values.flatMap((value) => {
    if (refusals.length >= MOST_ERRORS) return [];
    try {
      return [work(value)];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (refusals.length > 0) throw new Refusal(refusals.flatMap(({ diagnostics }) => diagnostics));
  return results;
}

/** Parses the bodies that are not parsed with the file's rules, while their places are still their own. */
function checkBodies(said: Module["said"], isMain: boolean, limits: Limits): void {
  const tokens = said.flatMap(({ statement, meaning }) => {
    if (meaning.kind === "import" || meaning.kind === "declare") return [];
    if (isMain && meaning.kind === "definition" && isPlainRule(meaning)) return [];
    const body = meaning.body.filter(({ type }) => type !== "mark");
    return [token("name", "", statement), token("sign", ":", statement), ...body];
  });
  const { errors } = assemble("", tokens, limits);
  if (errors.length > 0) throw new Refusal(errors);
}

export const isPlainRule = ({ head, parameters }: Definition) => !isTerminal(head.text) && parameters.length === 0;

/** The names that were asked for, and what they need under names that no one else has: `numbers__digit`. */
function take(
  theirs: Module["entries"],
  imports: readonly Import[],
  span: Span,
  spend: TokenBudget,
): [string, Entry][] {
  const asked = imports.flatMap(({ names }) => names);
  const [from, prefix] = [keyOfImport(imports[0]), imports[0].path.join("__").replace(/^_+/, "")];
  for (const [name] of asked)
    if (!theirs.has(name.text))
      fail(
        `${imports[0].path.join(".")} does not define ${name.text}`,
        name,
        didYouMean(name.text, [...theirs.keys()]),
      );
  const given = new Map(asked.map(([{ text }, ours]) => [text, ours]));
  const renamed = (name: string) =>
    given.get(name) ??
    name.replace(/^_?/, (lead) => `${lead}${isTerminal(name) ? prefix.toUpperCase() : prefix.toLowerCase()}__`);
  const needs = (name: string) => {
    const entry = theirs.get(name);
    return (entry ? bodiesOf(entry).flat() : []).flatMap(({ type, text }) => (type === "name" ? text : []));
  };
  const pairs = [
    ...asked.map(([{ text }, ours]) => [text, ours]),
    ...[...reach(given.keys(), needs)].map((name) => [name, renamed(name)]),
  ];
  return [...new Map(pairs.map(([name, ours]) => [ours, theirs.get(name)]))].flatMap(([name, entry]) => {
    if (!entry) return [];
    // A name grows with each import that it passes through.
    spend(sum(bodiesOf(entry), ({ length }) => length) + name.length, span);
    const imported = bodiesOf(entry).map((body) =>
      placed(body, span).map((each) => (each.type === "name" ? { ...each, text: renamed(each.text) } : each)),
    );
    return [[name, { ...entry, span, parameters: entry.parameters.map(renamed), imported, from, own: [] }]];
  });
}

export function readModule(mainText: string, open: Sample["open"], limits: Limits): Module {
  const loaded = new Map<string, Module>();
  const spend = tokenBudget(limits);

  function load(wanted: Import, span: Span, chain: readonly string[]): Module | undefined {
    const key = keyOfImport(wanted);
    const supplied = LIBRARY.get(key);
    const path = supplied ? key : `${chain.at(-1)?.replace(/[^/]*$/, "") ?? ""}${wanted.path.join("/")}.lark`;
    if (chain.includes(path)) fail(`${path} imports itself in a circle`, span, "move what both need to a third file");
    if (chain.length > limit(limits, "maxDepth")) throw new LimitPassed(limits, "maxDepth", "the imports here", span);
    const source = supplied ? new Source(key, supplied) : open?.(path);
    if (source) return cached(loaded, path, () => within(source, () => gather(source.text, [...chain, path])));
    if (UNSUPPLIED.has(key) && wanted.names.every(([, name]) => isTerminal(name))) return undefined;
    return fail(`there is no file ${path} to import`, span, "it is looked for from the folder of the grammar's file");
  }

  function gather(text: string, chain: readonly string[]): Module {
    const { statements, footer } = statementsOf(text);
    const said = mapAll(statements, (statement) => ({ statement, meaning: meaningOf(statement) }));
    checkBodies(said, chain.length === 0, limits);
    const [entries, warnings] = [new Map<string, Entry>(), [] as Warning[]];
    const declared = (span: Span): Entry => ({ span, parameters: [], priority: "", imported: [], own: [] });
    const add = (name: string, entry: Entry) => {
      const first = entries.get(name)?.span;
      if (!first) return entries.set(name, entry);
      const [notes, help] = [[{ message: "it is first defined here", span: first }], "use %extend or %override"];
      throw new Refusal({ message: `${name} is defined already`, span: entry.span, notes, help });
    };

    const imports = said.flatMap(({ statement, meaning }) =>
      meaning.kind === "import" ? { ...meaning, span: { start: statement.start, end: statement.end } } : [],
    );
    for (const [key, group] of groupBy(imports, keyOfImport)) {
      const [{ span }] = group;
      const [module] = group.map((each) => load(each, each.span, chain));
      if (module) for (const [name, entry] of take(module.entries, group, span, spend)) add(name, entry);
      else {
        for (const [name, ours] of group.flatMap(({ names }) => names)) entries.set(ours, declared(name));
        warnings.push({ message: `the terminals of Lark's ${key} grammar are known only by their names`, span });
      }
    }
    mapAll(said, ({ meaning }) => {
      if (meaning.kind === "declare") for (const name of meaning.body) add(name.text, declared(name));
      if (meaning.kind !== "definition") return;
      const { head, directive, parameters, priority } = meaning;
      const [old, entry] = [entries.get(head.text), { span: head, parameters, priority, imported: [], own: [meaning] }];
      if (!directive) add(head.text, entry);
      else if (!old) fail(`${head.text} is not defined before this ${directive}`, head, `leave out ${directive}`);
      else if (directive === "%override") entries.set(head.text, { ...entry, from: old.from });
      else if (old.parameters.length !== parameters.length)
        fail(`${head.text} has other parameters where it is defined`, head, "give the same ones");
      else {
        old.own.push(meaning);
        entries.set(head.text, { ...old, parameters });
      }
    });
    return { said, footer, entries, warnings };
  }
  return gather(mainText, []);
}
