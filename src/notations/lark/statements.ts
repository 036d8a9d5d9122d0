/** Tells what each statement of a Lark file says. */

import { Refusal } from "../../support/diagnostic";
import type { Span } from "../../support/source";
import type { Token } from "../../syntax/token";
import { isMark, isTerminal, LEGAL_RULE, LEGAL_TERMINAL, type Statement } from "./lex";

export interface Definition {
  readonly kind: "definition";
  /** It spans the directive, the modifiers and the priority too. */
  readonly head: Token;
  readonly directive?: string;
  readonly priority: string;
  readonly parameters: readonly string[];
  readonly sign: Token;
  readonly body: readonly Token[];
  /** Each from the mark that opens its alternative to the end of its name. */
  readonly aliases: readonly Span[];
}

export interface Import {
  readonly kind: "import";
  readonly path: readonly string[];
  readonly isRelative: boolean;
  readonly names: readonly (readonly [theirs: Token, ours: string])[];
}

export type Meaning = Definition | Import | { readonly kind: "ignore" | "declare"; readonly body: readonly Token[] };

export function fail(message: string, span: Span, help?: string): never {
  throw new Refusal({ message, span, help });
}

/** One character for each token, so that a regular expression can check their order. */
const shapeOf = (tokens: readonly Token[]) =>
  tokens.map(({ type, text }) => (type === "name" ? "n" : type === "weight" ? "1" : text[0])).join("");

/** As in `?name{a, b}.2:`. */
const HEAD = /^[?!]?n(?:\{n(?:,n)*\})?1?:/;
/** As in `.a.b.C`, `a.B -> C` or `a (B, C)`. */
const IMPORTED = /^\.?n(?:(?:\.n)+(?:-n)?|(?:\.n)*\(n(?:,n)*\))$/;

function importOf(tokens: readonly Token[], span: Span): Import {
  if (!IMPORTED.test(shapeOf(tokens))) fail("this %import cannot be read", span, "write it as %import common.NUMBER");
  const cut = tokens.findIndex(({ text }) => text === "(" || text === "->");
  const [path, rest] = (cut < 0 ? [tokens, []] : [tokens.slice(0, cut), tokens.slice(cut)]).map((part) =>
    part.filter(({ type }) => type === "name"),
  );
  const isList = tokens[cut]?.text === "(";
  const names = isList
    ? rest.map((each) => [each, each.text] as const)
    : path.splice(-1).map((each) => [each, (rest[0] ?? each).text] as const);
  if (names.some(([{ text }, ours]) => isTerminal(text) !== isTerminal(ours)))
    fail("an import cannot turn a rule into a terminal, or the reverse", span, "keep the case of the name");
  return { kind: "import", path: path.map(({ text }) => text), isRelative: isMark(tokens[0], "."), names };
}

/** A body without its aliases. The marks of a template's arguments stay. */
function bodyOf(tokens: readonly Token[], sign: Token, isRule: boolean): Pick<Definition, "body" | "aliases"> {
  const [body, aliases] = [[] as Token[], [] as Span[]];
  let [opener, depth, calls] = [sign, 0, 0];
  for (let at = 0; at < tokens.length; at++) {
    const each = tokens[at];
    const { type, text } = each;
    depth += type === "open" ? 1 : type === "close" ? -1 : 0;
    if (type === "bar" && depth === 0) opener = each;
    if (isMark(each, "->")) {
      if (!isRule || depth > 0 || tokens[at + 1]?.type !== "name" || (tokens[at + 2]?.type ?? "bar") !== "bar")
        fail("an alias is one name at the end of a rule's alternative", each, 'write "->" if it is a terminal');
      aliases.push({ start: opener.start, end: tokens[++at].end });
      continue;
    }
    const isCall = isRule && isMark(each, "{") && tokens[at - 1]?.type === "name";
    if (isCall) calls++;
    else if (calls > 0 && isMark(each, "}")) calls--;
    else if (/^(?:mark|word|prefix|weight|sign)$/.test(type) && !(calls > 0 && text === ","))
      fail(`${text} means nothing here in Lark`, each, `write "${text}" if it is a terminal`);
    else if (calls > 0 && /^(?:open|close|bar|postfix)$/.test(type))
      fail("a template's argument is one name, string or pattern", each, "give the rest a rule of its own");
    if (type === "name" && !isRule && !isTerminal(text))
      fail(`a terminal cannot hold the rule ${text}`, each, "a terminal's name is in capitals");
    body.push(each);
  }
  if (calls > 0) fail("the arguments of this template are never closed", tokens[tokens.length - 1], "add }");
  return { body, aliases };
}

export function meaningOf(statement: Statement): Meaning {
  for (const each of statement.tokens) {
    if (each.type === "error") fail(each.text, each, each.help);
    if (each.type === "name" && !LEGAL_RULE.test(each.text) && !LEGAL_TERMINAL.test(each.text))
      fail(`${each.text} is no name in Lark`, each, "a rule's name is in small letters, and a terminal's in capitals");
  }
  const [first] = statement.tokens;
  const directive = first.type === "word" ? first.text : undefined;
  const tokens = statement.tokens.slice(directive ? 1 : 0);
  if (directive === "%import") return importOf(tokens, statement);
  if (directive === "%ignore" && tokens.length > 0) return { kind: "ignore", body: bodyOf(tokens, first, false).body };
  if (directive === "%declare" && /^n+$/.test(shapeOf(tokens))) return { kind: "declare", body: tokens };
  if (directive && directive !== "%extend" && directive !== "%override")
    fail(`this ${directive} cannot be read`, first, "Lark has %import, %ignore, %declare, %extend and %override");

  const length = HEAD.exec(shapeOf(tokens))?.[0].length;
  if (!length) fail("a rule should begin here", first, "write name: body, and open each further line of it with |");
  const [name, ...parameters] = tokens.slice(0, length).filter(({ type }) => type === "name");
  const [last, sign] = tokens.slice(length - 2, length);
  if (isTerminal(name.text) && parameters.length > 0) fail("a terminal cannot be a template", name);
  return {
    kind: "definition",
    head: { ...name, start: first.start, end: last.end },
    directive,
    priority: last.type === "weight" ? last.text : "",
    parameters: parameters.map(({ text }) => text),
    sign,
    ...bodyOf(tokens.slice(length), sign, !isTerminal(name.text)),
  };
}
