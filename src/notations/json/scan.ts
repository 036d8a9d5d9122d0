import type { Node, ParseError } from "jsonc-parser";
import { classLeaf } from "../../document/document";
import { pushAll } from "../../support/collections";
import { LimitPassed, limit } from "../../support/limits";
import { checkMemory } from "../../support/memory";
import type { ReadOptions, Scan } from "../../syntax/notation";
import { LETTERS, pattern } from "../../syntax/scanner";
import { errorToken, type Token, token } from "../../syntax/token";
import { isGramatron, scanGramatron } from "./gramatron";
import { scanNautilus } from "./nautilus";
import { expansionOf, weightsIn } from "./options";
import { library, membersOf, spanOf } from "./tree";

const SHAPE = 'a grammar is an object such as {"<start>": [["a", "<start>"], []]}';
const HAS_LETTER = pattern`[${LETTERS}]`;

/** The name in a string of the shape `<name>`. */
export function angledName(text: string): string | undefined {
  return /^<[^<>]+>$/.test(text) && HAS_LETTER.test(text) ? text.slice(1, -1) : undefined;
}

/** The parser recurses, and makes its tree at one stroke, so the nesting and the size are measured first. */
function checkDepth(text: string, options: ReadOptions): void {
  const lexer = library().createScanner(text, true);
  let [depth, tokens] = [0, 0];
  for (lexer.scan(); lexer.getTokenOffset() < text.length; lexer.scan()) {
    const start = lexer.getTokenOffset();
    depth = Math.max(0, depth + Number("[{".includes(text[start])) - Number("]}".includes(text[start])));
    if (depth > limit(options, "maxDepth"))
      throw new LimitPassed(options, "maxDepth", "the nesting here", { start, end: start + 1 });
    tokens++;
  }
  checkMemory({ tokens });
}

function syntaxErrors(text: string, errors: readonly ParseError[]): Token[] {
  const onNewLine = errors.filter(
    (error, at) => at === 0 || text.slice(errors[at - 1].offset, error.offset).includes("\n"),
  );
  return onNewLine.map((error) => {
    const what = library()
      .printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    return errorToken(`this is not valid JSON: ${what}`, SHAPE, spanOf(error));
  });
}

export function scanJson(text: string, options: ReadOptions): Scan {
  checkDepth(text, options);
  const errors: ParseError[] = [];
  const root = library().parseTree(text, errors, { allowTrailingComma: true, disallowComments: true });
  if (errors.length > 0 || !root) return { tokens: syntaxErrors(text, errors) };
  if (root.type === "array" && root.children?.[0]?.type === "array") return scanNautilus(root);
  if (root.type !== "object") return { tokens: [errorToken("this is not an object", SHAPE, spanOf(root))] };

  const rules = membersOf(root);
  if (isGramatron(rules)) return scanGramatron(rules);
  const keys = new Set<string>(rules.map(([key]) => key.value));
  const nameOf = (key: string) => (angledName(key) ?? key).normalize();
  const tokens: Token[] = [];
  const symbol = (value: string, node: Node) =>
    keys.has(value) || angledName(value)
      ? token("name", nameOf(value), spanOf(node))
      : token("literal", value, spanOf(node));

  /** In a body that is one string, `<a b>` is a name only if it is a key. */
  function fromString(node: Node): Token[] {
    const parts: string[] = [""];
    for (const part of String(node.value).split(/(<[^<>]+>)/)) {
      if (angledName(part) && (keys.has(part) || !part.includes(" "))) parts.push(part, "");
      else parts[parts.length - 1] += part;
    }
    return parts.map((part, at) =>
      at % 2 === 1 || keys.has(part) ? symbol(part, node) : token("literal", part, spanOf(node)),
    );
  }

  function fromList(node: Node): Token[] {
    if (node.type !== "array") return [errorToken("a body is a list of strings, or one string", SHAPE, spanOf(node))];
    if (node.children?.length === 0) return [token("empty", "", spanOf(node))];
    return (node.children ?? []).map((item) =>
      item.type === "string" ? symbol(item.value, item) : errorToken("a symbol is a string", SHAPE, spanOf(item)),
    );
  }

  for (const [key, bodies] of rules) {
    if (key.value === "") tokens.push(errorToken("a rule needs a name", SHAPE, spanOf(key)));
    tokens.push(token("name", nameOf(key.value), spanOf(key)), token("sign", ":", spanOf(key)));
    if (bodies.type !== "array") tokens.push(errorToken("a rule is a list of bodies", SHAPE, spanOf(bodies)));
    else if (bodies.children?.length === 0) tokens.push({ ...classLeaf([], spanOf(bodies)) });
    else {
      bodies.children?.forEach((expansion, at) => {
        const { body } = expansionOf(expansion);
        if (at > 0) tokens.push(token("bar", ",", spanOf(body)));
        pushAll(tokens, body.type === "string" ? fromString(body) : fromList(body));
      });
    }
  }
  const all = rules.flatMap(([, bodies]) => bodies.children ?? []);
  const usual = all.filter(({ type }) => type === "string").length * 2 > all.length ? "strings" : undefined;
  const dialect = all.some((each) => expansionOf(each).options) ? "options" : usual;
  const weights = options.weights ? all.flatMap((each) => weightsIn(expansionOf(each), text)) : undefined;
  return { tokens, weights, usualStart: "start", dialect, fixtures: rules.map(([, bodies]) => spanOf(bodies)) };
}
