/** Bare words whose looks mislead: a keyword that is spelt as a rule is, and names that have lost a space or a bracket. */

import { groupBy, lazy } from "../../support/collections";
import { type Token, token } from "../../syntax/token";
import { FOR_STRINGS } from "./lexemes/strings";
import { isEdge, type Reader } from "./pieces";
import type { Statement } from "./statement";
import { KEYWORDS, LONGEST_BY_HAND, PHRASES } from "./unruled";

/** What no language has as a word, beside `PHRASES`: `factor`, `if_stmt`. */
const NO_KEYWORD = /^(?:term|factor|[a-z]+(?:[-_][a-z]+)+)$/;

/** The names of rules that a word is made of, as `OpExpr` is of `Op` and `Expr`. */
function namesIn(word: string, heads: ReadonlySet<string>): string[] | undefined {
  for (let at = 1; at < Math.min(word.length, 40); at++) {
    const [first, rest] = [word.slice(0, at), word.slice(at)];
    if (/^[A-Z]/.test(rest) && heads.has(first) && heads.has(rest)) return [first, rest];
  }
  return undefined;
}

/** Gives a function that mends such words in a body whose runs are split. */
export function referenceMender(
  statements: readonly Statement[],
  reader: Reader,
): (body: Token[], statement: Statement) => Token[] {
  const { heads, declared, conventions, isNamed, text, usesOf, note } = reader;
  if (isNamed || text.length > LONGEST_BY_HAND || conventions.patterns === "no" || conventions.symbols === "compact")
    return (body) => body;
  const isAngled = statements.every(({ angled }) => angled);
  const counts = lazy(() => groupBy(statements, ({ head }) => head.text));
  const hasBareUses = lazy(() => {
    const uses = statements.flatMap(({ body }) =>
      body.filter(({ type, text }) => type !== "literal" && heads.has(text)),
    );
    return uses.filter(({ type }) => type === "word").length * 4 >= uses.length;
  });

  /** `FOR -> for`, or a bare `else` where other names are in angle brackets, or all that keeps a rule from ending. */
  function isKeyword(word: Token, body: readonly Token[], { head }: Statement): boolean {
    const { text } = word;
    const opensAll =
      text === head.text && body.length < 200 && body.every((each, at) => !isEdge(body[at - 1]) || each.text === text);
    const isEndless = opensAll && isEdge(body[body.indexOf(word) - 1]) && counts().get(text)?.length === 1;
    if (isAngled) return (KEYWORDS.has(text) || isEndless) && !hasBareUses();
    const isWhole = body.every((each) => each.text === text || each.type === "end");
    return (
      (isEndless && KEYWORDS.has(text) && body.length > 1) ||
      (isWhole && head.text !== text && head.text === text.toUpperCase())
    );
  }

  /** Two names in one word are most often a third name, unless they make a list of a rule or are single letters. */
  function isJoined(names: readonly string[], body: readonly Token[], { head }: Statement): boolean {
    const [item] = names.filter((name) => name !== head.text);
    const isList = names.includes(head.text) && head.text.startsWith(item) && body.some(({ text }) => text === item);
    return isList || /^[A-Z]'*[A-Z]'+$|^[A-Z]'+[A-Z]$/.test(names.join(""));
  }

  /** `string ::= "Characters"`, where nothing else uses that rule. */
  const isQuotedName = ({ text, written = "" }: Token, { head }: Statement) =>
    heads.has(text) &&
    /^["'].*[A-Z]/.test(written) &&
    FOR_STRINGS.test(head.text) &&
    text !== head.text &&
    usesOf(text) === 0;

  return (body, statement) =>
    body.flatMap((piece): Token | Token[] => {
      const { type, text, start, end } = piece;
      if (type === "literal" && isQuotedName(piece, statement)) {
        note("name in a string", piece);
        const mark = (at: number) => token("literal", reader.text[start], { start: at, end: at + 1 });
        return [mark(start), token("name", text, { start: start + 1, end: end - 1 }), mark(end - 1)];
      }
      if (type !== "word" || declared.has(text)) return piece;
      const isHead = heads.has(text);
      if (isHead && isAngled && conventions.terminals === "bare") {
        if (!PHRASES.test(text) && !NO_KEYWORD.test(text)) return piece;
        note("mended name", piece, `<${text}>`);
        return token("name", text, piece);
      }
      if (isHead && isKeyword(piece, body, statement)) {
        note("keyword", piece, text);
        return { ...token("literal", text, piece), bare: true };
      }
      const names = isHead || isAngled ? undefined : namesIn(text, heads);
      if (!names || !isJoined(names, body, statement)) return piece;
      note("mended name", piece, names.join(" "));
      const middle = start + names[0].length;
      return [token("word", names[0], { start, end: middle }), token("word", names[1], { start: middle, end })];
    });
}
