/** Nautilus's JSON: `[["LIST", "x{LIST}"], ["LIST", ""]]`. */

import type { Node } from "jsonc-parser";
import type { Fixture, Leaf, Warning } from "../../document/document";
import { spellOut } from "../../grammar/names";
import { Refusal } from "../../support/diagnostic";
import type { Span } from "../../support/source";
import type { Scan } from "../../syntax/notation";
import { errorToken, type Token, token } from "../../syntax/token";
import { spanOf } from "./tree";

const SHAPE = 'a production is a pair of strings, such as ["LIST", "x{LIST}"]';
const BRACES = "a name is a capital and then letters, digits, _ or -; write \\\\{ for a brace";
/** `{NAME}`, a run of text in which `\{` is a brace, or a brace that opens nothing. */
const PART = /\{[^{}\\]+\}|(?:\\[{}]|[^{])+|\{/g;
/** `{NAME}` or `{NAME:label}`. */
const REFERENCE = /^\{([A-Z][\w-]*)(:[\w-]*)?\}$/;

export function scanNautilus(root: Node): Scan {
  const tokens: Token[] = [];
  const fixtures: Fixture[] = [];
  const heads: Token[] = [];
  const lost = "the labels";
  for (const production of root.children ?? []) {
    const whole = spanOf(production);
    const [head, body, more] = production.type === "array" ? (production.children ?? []) : [];
    if (head?.type !== "string" || body?.type !== "string" || more || head.value === "") {
      tokens.push(errorToken("this is not a name and a body", SHAPE, whole));
      continue;
    }
    const span = spanOf(body);
    const name = token("name", head.value.normalize(), { start: whole.start, end: spanOf(head).end });
    heads.push(name);
    tokens.push(name, token("sign", ",", spanOf(head)));
    if (body.value === "") tokens.push(token("empty", "", span));
    for (const part of String(body.value).match(PART) ?? []) {
      const [, used, label] = REFERENCE.exec(part) ?? [];
      if (label) fixtures.push({ ...span, what: lost });
      if (used) tokens.push(token("name", used, span));
      else if (part[0] === "{") tokens.push(errorToken("a brace in this body opens no name", BRACES, span));
      else tokens.push(token("literal", part.replace(/\\([{}])/g, "$1"), span));
    }
    tokens.push(token("end", "", whole));
  }
  const warnings: Warning[] = fixtures
    .slice(0, 1)
    .map((span) => ({ message: "labels such as {NAME:label} are dropped", span, lost, ifPrinted: true }));
  // A fresh start that was made for START derives all that it does.
  const rival = heads[0]?.text.startsWith("START") ? undefined : heads.find(({ text }) => text === "START");
  if (rival) {
    const message = `the start is the first rule, ${heads[0].text}, but Nautilus begins with the bodies of START too`;
    warnings.push({ message, span: rival, help: "put START first, or rename it" });
  }
  return { tokens, dialect: "nautilus", fixtures, warnings };
}

export function nautilusName(name: string): string {
  const plain = /^[\w-]+$/.test(name) ? name : spellOut(name).replace(/[^\w-]/g, "_");
  return /^[A-Z]/.test(plain) ? plain : `N_${plain}`;
}

/** Its literals must have been joined. */
export function nautilusBody(items: readonly Leaf[], span: Span): string {
  if (items.slice(0, -1).some(({ type, text }) => type === "literal" && text.endsWith("\\"))) {
    const message = "Nautilus cannot have a backslash just before a name, as this body would";
    throw new Refusal({ message, span, help: "print it with --to json" });
  }
  return items.map(({ type, text }) => (type === "literal" ? text.replace(/[{}]/g, "\\$&") : `{${text}}`)).join("");
}
