import type { Document } from "../document/document";
import { notationNamed } from "../notations/table";
import { within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import type { Printed } from "../syntax/notation";
import { detect } from "./detect";

function readsAs(text: string): string | undefined {
  try {
    const { notation, doubt } = detect(text);
    return doubt ? undefined : notation.name;
  } catch {
    return undefined;
  }
}

/** Prints a document so that it reads back with no flags: a first-line comment names a notation that would be missed. */
export function write(document: Document, to = document.notation, limits: Limits = {}): Printed {
  const { name, print, finish } = notationNamed(to);
  if (typeof print === "string") return write(document, print, limits);
  const printed = within(document.source, () => print(document, limits));
  const isMissed = printed.comment && readsAs(printed.text) !== name;
  const text = isMissed ? `${printed.comment(`gramnorm-notation ${name}`)}\n${printed.text}` : printed.text;
  return { ...printed, text: finish?.(text) ?? text };
}
