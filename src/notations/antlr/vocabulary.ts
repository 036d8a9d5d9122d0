/** Which tokens a parser can be handed, and which of their spellings are one terminal. */

import { groupBy, lazy } from "../../support/collections";
import type { TokenBudget } from "../../support/limits";
import type { Span } from "../../support/source";
import { type Token, token } from "../../syntax/token";
import { isMark, isTokenName, type Piece } from "./lex";
import type { WrittenRule } from "./outline";

/** A token rule's body without its sign, its `;` and its commands, and the commands with their arguments. */
export function splitCommands({ body }: WrittenRule) {
  const arrow = body.findIndex((each) => isMark(each, "->"));
  const commands = new Map<string, string>();
  for (let at = arrow + 1; arrow >= 0 && body[at]?.type === "name"; at += 2) {
    const hasArgument = body[at + 1].type === "open" && at + 3 < body.length;
    commands.set(body[at].text, hasArgument ? body[at + 2].text : "");
    if (hasArgument) at += 3;
  }
  const isHidden = commands.has("skip") || !/^(?:0|DEFAULT_TOKEN_CHANNEL)$/.test(commands.get("channel") ?? "0");
  return { pieces: body.slice(1, arrow), commands, isHidden };
}

export interface Vocabulary {
  /** The terminal that a literal or a token's name stands for. */
  terminal(piece: Token): Token;
  /** Every terminal, for `.` and `~`. */
  all(span: Span): Token[];
}

/** The token `X : 'x' ;` is the literal wherever some parser rule says `'x'`, and otherwise goes by its name. */
export function vocabularyOf(
  tokenRules: readonly WrittenRule[],
  declared: readonly string[],
  used: readonly Piece[],
  spend: TokenBudget,
): Vocabulary {
  const literals = new Set(used.flatMap(({ type, text }) => (type === "literal" && text ? text : [])));
  const rules = tokenRules.flatMap((rule) => (rule.isFragment ? [] : { name: rule.head.text, ...splitCommands(rule) }));
  const fixed = rules.filter(
    ({ pieces: [first, ...rest], commands }) =>
      first?.type === "literal" &&
      !commands.has("type") &&
      !commands.has("more") &&
      rest.every((each, at) => each.type === "code" || (rest[at - 1]?.type === "code" && isMark(each, "?"))),
  );
  const aliases = new Map<string, string>();
  for (const [text, [{ name }]] of groupBy(fixed, ({ pieces }) => pieces[0].text))
    if (literals.has(text)) aliases.set(name, text);

  const names = lazy(() => {
    const emitted = rules.flatMap(({ name, commands, isHidden }) =>
      isHidden || commands.has("more") ? [] : (commands.get("type") ?? name),
    );
    const mentioned = used.flatMap(({ type, text }) => (type === "name" && isTokenName(text) ? text : []));
    return [...new Set([...emitted, ...declared, ...mentioned])].filter((name) => name !== "EOF" && !aliases.has(name));
  });
  return {
    terminal(piece) {
      const text = piece.type === "name" ? aliases.get(piece.text) : undefined;
      return text === undefined ? piece : { ...token("literal", text, piece), written: piece.text };
    },
    all(span) {
      spend(literals.size + names().length, span);
      return [
        ...[...literals].map((text) => token("literal", text, span)),
        ...names().map((name) => token("name", name, span)),
      ];
    },
  };
}
