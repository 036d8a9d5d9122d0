/** Cuts an ANTLR file into its header and its rules, and follows what it imports. */

import type { Fixture, Warning } from "../../document/document";
import { pushAll } from "../../support/collections";
import { type Diagnostic, Refusal } from "../../support/diagnostic";
import type { Source, Span } from "../../support/source";
import { shorten } from "../../support/wording";
import type { Sample } from "../../syntax/notation";
import type { Token } from "../../syntax/token";
import { isMark, isTokenName, lexAntlr, type Piece } from "./lex";

export interface WrittenRule {
  readonly head: Token;
  /** From its sign to its `;`, without comments. */
  readonly body: readonly Piece[];
  /** What stands before its sign and after its `;`. */
  readonly fixtures: readonly Fixture[];
  readonly isFragment: boolean;
  readonly isCaseless: boolean | undefined;
  readonly mode: string;
  /** The file that it is in, if that is an imported one. */
  readonly source?: Source;
}

export interface Outline {
  readonly name?: Span;
  readonly rules: readonly WrittenRule[];
  /** Every statement, in order. */
  readonly parts: readonly (Span & { readonly kind: "header" | "lexer" | "parser" })[];
  readonly comments: readonly Token[];
  readonly imports: readonly Piece[];
  readonly vocabulary?: Piece;
  readonly declared: readonly string[];
  readonly isCaseless: boolean | undefined;
}

export const DEFAULT_MODE = "DEFAULT_MODE";

export function misplaced(piece: Piece, help = "quote it if it is a terminal"): Diagnostic {
  return { message: `${shorten(piece.text.split("\n")[0])} means nothing here in ANTLR 4`, span: piece, help };
}

const inside = ({ text, start }: Piece) =>
  lexAntlr(text.slice(1, -1), start + 1).filter(({ type }) => type !== "comment");

function option(block: Piece, name: string): Piece | undefined {
  const pieces = inside(block);
  return pieces.find((_, at) => isMark(pieces[at - 2], name) && isMark(pieces[at - 1], "="));
}

function caselessIn(block: Piece): boolean | undefined {
  const value = option(block, "caseInsensitive");
  return value && value.text === "true";
}

const BEFORE_SIGN = /^(?:name|arguments|code|punctuation)$/;

export function outline(text: string, source?: Source): Outline {
  const all = lexAntlr(text);
  const errors = all.flatMap((each) =>
    each.type === "error" ? { message: each.text, span: each, help: each.help } : [],
  );
  if (errors.length > 0) throw new Refusal(errors, source);
  const pieces = all.filter(({ type }) => type !== "comment");
  const [rules, imports, declared] = [[] as WrittenRule[], [] as Piece[], [] as string[]];
  const parts: Outline["parts"][number][] = [];
  let name: Piece | undefined;
  /** A lexer and its parser may stand in one file. */
  const named = new Set<string>();
  let vocabulary: Piece | undefined;
  let isCaseless: boolean | undefined;
  let [at, mode] = [0, DEFAULT_MODE];

  function refuse(problem: Diagnostic): never {
    throw new Refusal(problem, source);
  }
  const take = (type: Piece["type"], what: string): Piece =>
    pieces[at]?.type === type
      ? pieces[at++]
      : refuse({ message: `${what} should come here`, span: pieces[at] ?? pieces[at - 1] });
  const skip = (mark: string) => isMark(pieces[at], mark) && ++at > 0;
  /** Takes a keyword, which is one only before a certain kind of piece. */
  const opens = (word: string, next: Piece["type"]) => pieces[at + 1]?.type === next && skip(word);
  const since = (from: number): Span => ({ start: pieces[from].start, end: pieces[at - 1].end });

  function statement(): boolean {
    if (opens("lexer", "name") || opens("parser", "name") || opens("grammar", "name")) {
      skip("grammar");
      name = take("name", "the grammar's name");
      named.add(name.text);
      take("end", "a ;");
    } else if (opens("import", "name")) {
      do {
        const first = take("name", "a grammar's name");
        imports.push(skip("=") ? take("name", "a grammar's name") : first);
      } while (skip(","));
      take("end", "a ;");
    } else if (opens("options", "code")) {
      vocabulary ??= option(pieces[at], "tokenVocab");
      isCaseless = caselessIn(pieces[at++]) ?? isCaseless;
    } else if (opens("tokens", "code")) {
      for (const each of inside(pieces[at++]))
        if (each.type === "name") declared.push(each.text);
        else if (!isMark(each, ",")) refuse(misplaced(each, "list the names of tokens, with commas between them"));
    } else if (opens("channels", "code")) at++;
    else if (opens("@", "name")) {
      at++;
      if (skip("::")) take("name", "the action's name");
      take("code", "code in braces");
    } else return false;
    return true;
  }

  function rule(): WrittenRule {
    const fixtures: Fixture[] = [];
    const isFragment = opens("fragment", "name");
    if (["public", "private", "protected"].some((word) => opens(word, "name")))
      fixtures.push({ ...since(at - 1), what: "the modifiers", leads: true });
    const head = take("name", "a rule's name") as Token;
    const afterHead = at;
    let ownCase: boolean | undefined;
    if (!/^(?:name|sign|arguments)$/.test(pieces[at]?.type) && !isMark(pieces[at], "@")) take("sign", "a :");
    if (pieces[at].type === "name" && !/^(?:returns|locals|throws|options)$/.test(pieces[at].text)) take("sign", "a :");
    for (; BEFORE_SIGN.test(pieces[at]?.type); at++)
      if (isMark(pieces[at - 1], "options")) ownCase = caselessIn(pieces[at]);
    if (at > afterHead) fixtures.push({ ...since(afterHead), what: "the declarations" });
    const body = [take("sign", "a :")];
    if (pieces[at]?.type === "sign")
      refuse({ message: `the rule ${head.text} has a second :`, span: pieces[at], help: "take one out" });
    while (body.at(-1)?.type !== "end") {
      if (!pieces[at] || pieces[at].type === "sign")
        refuse({ message: `the rule ${head.text} is never ended`, span: head, help: "end it with ;" });
      body.push(pieces[at++]);
      if (body.at(-1)?.type !== "open") continue;
      // A group may open with options and a sign, as in ( options { … } : a | b ).
      const from = at;
      if (opens("options", "code")) at++;
      if (at > from || pieces[at]?.type === "sign") take("sign", "a :");
      if (at > from + 1) fixtures.push({ ...since(from), what: "the options" });
    }
    const afterBody = at;
    while (opens("catch", "arguments")) {
      at++;
      take("code", "code in braces");
    }
    if (opens("finally", "code")) at++;
    if (at > afterBody) fixtures.push({ ...since(afterBody), what: "the exception handlers" });
    return { head, body, fixtures, isFragment, isCaseless: ownCase ?? isCaseless, mode, source };
  }

  while (at < pieces.length) {
    const from = at;
    let kind: "header" | "lexer" | "parser" = "lexer";
    if (statement()) kind = parts.at(-1)?.kind === "header" || parts.length === 0 ? "header" : "lexer";
    else if (opens("mode", "name")) {
      mode = pieces[at++].text;
      take("end", "a ;");
    } else {
      rules.push(rule());
      if (!isTokenName(rules[rules.length - 1].head.text)) kind = "parser";
    }
    parts.push({ ...since(from), kind });
  }
  const comments = all.filter((each): each is Token => each.type === "comment");
  const outside = named.has(vocabulary?.text ?? "") ? undefined : vocabulary;
  return { name, rules, parts, comments, imports, vocabulary: outside, declared, isCaseless };
}

/** A file with all that it draws on. Of two rules with one name, the importer's counts. */
export function gather(root: Outline, open: Sample["open"]) {
  const [rules, declared, warnings] = [[] as WrittenRule[], [] as string[], [] as Warning[]];
  const [seen, defined] = [new Set<string>(), new Set<string>()];
  const pending: { file: Outline; isVocabulary: boolean; isCaseless?: boolean; cause?: Span }[] = [
    { file: root, isVocabulary: false },
  ];
  let hasCaselessLiterals = root.isCaseless;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { file, isVocabulary, cause } = next;
    const isCaseless = file.isCaseless ?? next.isCaseless;
    if (isVocabulary) hasCaselessLiterals ??= isCaseless;
    pushAll(declared, file.declared);
    const fresh = file.rules.filter(({ head }) => !defined.has(head.text) && (!isVocabulary || isTokenName(head.text)));
    for (const rule of fresh) {
      defined.add(rule.head.text);
      rules.push({ ...rule, isCaseless: rule.isCaseless ?? isCaseless });
    }
    for (const named of [...file.imports, ...(file.vocabulary ? [file.vocabulary] : [])].reverse()) {
      if (seen.size === seen.add(named.text).size) continue;
      const [source, span] = [open?.(`${named.text}.g4`), cause ?? named];
      const forTokens = isVocabulary || named === file.vocabulary;
      if (source)
        pending.push({ file: outline(source.text, source), isVocabulary: forTokens, isCaseless, cause: span });
      else {
        const message = `${named.text}.g4 is not beside this file, so its ${forTokens ? "tokens" : "rules"} are not known`;
        warnings.push({ message, span, help: "put it in the same folder" });
      }
    }
  }
  return { rules, declared, warnings, isCaseless: hasCaselessLiterals };
}
