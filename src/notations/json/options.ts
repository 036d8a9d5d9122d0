/** The Fuzzing Book's expansions with options: `["<digit>", {"prob": 0.3}]`. */

import type { Node } from "jsonc-parser";
import type { Alternative, Document, Leaf, Warning, WrittenWeight } from "../../document/document";
import { append } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { jsonText } from "../../support/escapes";
import { library, membersOf, spanOf } from "./tree";

export interface Expansion {
  readonly body: Node;
  /** The object that holds `prob` and the like. */
  readonly options?: Node;
}

export function expansionOf(node: Node): Expansion {
  const [body, options, more] = node.type === "array" ? (node.children ?? []) : [];
  return body?.type === "string" && options?.type === "object" && !more ? { body, options } : { body: node };
}

const isProb = ({ children }: Node) => children?.[0].value === "prob";

/** The `prob` of an expansion. For the Fuzzing Book, `null` is as good as none. */
export function weightsIn({ options }: Expansion, text: string): WrittenWeight[] {
  return (options?.children ?? []).filter(isProb).flatMap(({ children: [, value] = [] }) => {
    const span = spanOf(value);
    return value.type === "null" ? [] : { ...span, text: text.slice(span.start, span.end), form: "option" };
  });
}

/** Under `--weights`, `prob` is part of the grammar and no longer an option. */
function withoutProb({ body, options }: Expansion): Expansion {
  return { body, options: options && { ...options, children: options.children?.filter((each) => !isProb(each)) } };
}

const bare = (key: string) => key.replace(/^<(.+)>$/s, "$1").normalize();
const keyOf = (name: string, body: string) => JSON.stringify([bare(name), body.normalize()]);

/** The expansions of a document's file, in order, each with the name of its rule. */
function expansionsIn({ dialect, source, isWeighted }: Document): (Expansion & { name: string })[] {
  if (dialect !== "options") return [];
  return membersOf(library().parseTree(source.text, [], { allowTrailingComma: true })).flatMap(([key, bodies]) =>
    (bodies.children ?? []).map((node) => ({
      ...(isWeighted ? withoutProb(expansionOf(node)) : expansionOf(node)),
      name: key.value,
    })),
  );
}

function dropped(message: string, all: readonly Expansion[]): Warning[] {
  const spans = all.flatMap(({ options }) => (options?.children?.length ? spanOf(options) : []));
  const help = all.some(({ options }) => options?.children?.some(isProb)) ? "keep prob with --weights" : undefined;
  return spans.length > 0 ? [{ message, span: spans[0], spans, help, lost: "the options of expansions" }] : [];
}

export const optionsLeftBehind = (document: Document) =>
  dropped("the options of expansions are dropped", expansionsIn(document));

/** The options, as text, of each alternative that its rule had in the file. They are listed by rule and alternative. */
export function keptOptions(document: Document): { kept: (string | undefined)[][]; warnings: Warning[] } {
  const all = expansionsIn(document);
  if (all.length === 0) return { kept: [], warnings: [] };
  const waiting = new Map<string, Expansion[]>();
  const spell = ({ items }: Alternative) =>
    (items as readonly Leaf[]).map(({ type, text }) => (type === "literal" ? text : `<${text}>`)).join("");
  for (const each of all.toReversed())
    if (each.body.type === "string") append(waiting, keyOf(each.name, each.body.value), each);
  const left = new Set<Expansion | undefined>(all);
  const textOf = (options: Node) =>
    `{${membersOf(options)
      .map(([key, value]) => {
        const { start, end } = spanOf(value);
        const written = value.type === "number" && document.source.text.slice(start, end);
        return `${jsonText(key.value)}: ${written || jsonText(library().getNodeValue(value))}`;
      })
      .join(", ")}}`;
  const kept = document.rules.map(({ name, alternatives }) =>
    alternatives.map((each) => {
      const found = waiting.get(keyOf(name, spell(each)))?.pop();
      left.delete(found);
      return found?.options && textOf(found.options);
    }),
  );
  const lost = all.filter((each) => left.has(each));
  if (!document.fixedNames) return { kept, warnings: dropped("the options of changed expansions are dropped", lost) };

  // In an edit, a rule that keeps its text has no alternatives here, and one that is deleted is told of anyway.
  const printed = new Set(document.rules.flatMap(({ name, alternatives }) => (alternatives.length > 0 ? name : [])));
  const [loss] = dropped(
    "",
    lost.filter(({ name }) => printed.has(bare(name))),
  );
  if (!loss) return { kept, warnings: [] };
  const help = loss.help ?? "write the result to another file with -o";
  throw new Refusal({ message: `not written, since the file would lose ${loss.lost}`, span: loss.span, help });
}
