import type { Production } from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";
import { weightKey } from "../grammar/weight";
import type { Spelling } from "../print/spelling";
import { jsonText } from "../support/escapes";
import { joinText, watchMemory } from "../support/memory";
import type { Source } from "../support/source";

export const WIDTH = 100;

export function layOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return jsonText(value);
  watchMemory();
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = isList
    ? value.map((item) => layOut(item, inner))
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined ? [] : `${jsonText(key)}: ${layOut(item, inner)}`,
      );
  const [opener, closer] = isList ? "[]" : "{}";
  const isShort =
    indent !== "" && parts.length < WIDTH && parts.reduce((length, part) => length + part.length, 0) < WIDTH;
  return isShort
    ? opener + parts.join(", ") + closer
    : `${opener}\n${inner}${joinText(parts, `,\n${inner}`)}\n${indent}${closer}`;
}

/** JSON with each short value on one line. */
export function jsonDocument(value: object): string {
  return joinText([layOut(value, ""), ""], "\n");
}

export function jsonReport(fields: object): string {
  return jsonDocument({ version: 1, ...fields });
}

export function symbolJson({ kind, name }: Pick<Sym, "kind" | "name">): { kind: string; name: string } {
  return { kind, name };
}

export function productionJson(production: Production, spelling: Spelling, source: Source) {
  const { head, body, weight } = production;
  return {
    head: head.name,
    body: body.map(symbolJson),
    ...(weight !== undefined && { weight: weightKey(weight) }),
    text: spelling.production(production),
    line: source.line(production.source.start),
  };
}
