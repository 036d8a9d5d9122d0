/** Takes the grammar out of a file for Bison or a relative, and notes what else the file holds. */
import type { Fixture } from "../../document/document";
import { type Associativity, associativityOf, type Ranked } from "../../document/precedence/declared";
import type { Span } from "../../support/source";
import { listOf } from "../../support/wording";
import { isError } from "../../syntax/lexemes";
import type { ReadOptions, Sample, Scan } from "../../syntax/notation";
import { errorToken, type Token, token } from "../../syntax/token";
import { dialectOf, GO_PACKAGE } from "./dialect";
import { LEXERS, lexYacc, type Piece } from "./lex";
import { menhirRules } from "./menhir";

const DECLARES = /^%(?:token|term)$/;
const PRECEDENCE = /^%(?:left|right|nonassoc|binary|precedence)$/;
/** Directives inside a body. Each takes one argument. */
const IN_BODY = /^%(?:prec|dprec|merge|expect|expect-rr)$/;
export const PREDEFINED = new Set(["error", "YYerror", "YYEOF", "YYUNDEF"]);

const isToken = (piece: Piece): piece is Token =>
  /^(?:name|literal|empty|sign|bar|comment|error|open|close|postfix)$/.test(piece.type);

/** To Jison `'x'` and `x` are one symbol, so a string is a name if the file has it bare too. */
function settleJison(tokens: readonly Token[], declared: ReadonlySet<string>): Token[] {
  const names = new Set([...declared, ...tokens.flatMap(({ type, text }) => (type === "name" ? text : []))]);
  return tokens.map((each) =>
    each.type === "literal" && names.has(each.text) ? token("name", each.text, each) : each,
  );
}

export function scanYacc(text: string, options: ReadOptions, { extension }: Sample): Scan {
  const dialect = dialectOf(text, extension);
  const all = (dialect ? LEXERS[dialect] : lexYacc)(text);
  const goPackage = dialect === "goyacc" && GO_PACKAGE.exec(text)?.[1];
  const preamble = goPackage ? ["%{", goPackage, "%}", "", "%union {}"] : [];
  const menhirPieces: Piece[] = [];
  const sections = all.filter(({ type }) => type === "section");
  const pieces = sections.length > 1 ? all.slice(0, all.indexOf(sections[1])) : all;
  const tokens: Token[] = [];
  const [declared, starts, aliases] = [new Set<string>(), [] as Token[], new Map<string, Token>()];
  const dropped = new Map<string, Span>();
  const fixtures: Fixture[] = [];
  const levels: { associativity: Associativity; symbols: Token[] }[] = [];
  const drop = (what: string, span: Span) =>
    dropped.has(what) || (what === "precedence" && options.precedence) || dropped.set(what, span);
  const fix = (what: string, { start, end }: Span) => {
    drop(what, { start, end });
    fixtures.push({ start, end, what: `the ${what}` });
  };
  const isHead = (at: number) => {
    let next = at + 1;
    while (pieces[next]?.type === "comment" || pieces[next]?.type === "label") next++;
    return pieces[at].type === "name" && pieces[next]?.type === "sign";
  };

  /** In a file for OCaml a token begins with a capital, and any other name after `%left` only names a level. */
  const isLevel = ({ text }: Piece) => dialect === "menhir" && !/^[A-Z]/.test(text);

  /** One argument of a declaration. `named` is the token that an alias would belong to. */
  let named: Token | undefined;
  function declare(directive: string, piece: Piece): void {
    const isAlias = piece.type === "literal" && piece.written?.[0] === '"';
    if (DECLARES.test(directive) && isAlias && named) {
      aliases.set(piece.text, named);
      drop("token aliases", piece);
    } else if (piece.type === "name" || piece.type === "literal") {
      if (PRECEDENCE.test(directive)) levels[levels.length - 1].symbols.push(piece);
      if (directive === "%start") starts.push(piece);
      else if (piece.type === "name" && (DECLARES.test(directive) || (PRECEDENCE.test(directive) && !isLevel(piece))))
        declared.add(piece.text);
      named = isAlias ? undefined : piece;
    } else if (piece.type !== "separator") drop(piece.type === "code" ? "code" : "declarations", piece);
  }

  /** Names that follow the `;` of a rule with no colon after them. Bison refuses such a file. */
  const colonless: Token[] = [];
  let isClosed = false;
  function addSymbol(piece: Token, at: number): void {
    tokens.push(piece);
    if (isClosed && piece.type === "name" && !isHead(at)) {
      colonless.push(piece);
      tokens.push(token("sign", ":", { start: piece.end, end: piece.end }));
    }
    isClosed = false;
  }

  let inRules = sections.length === 0;
  let directive: string | undefined;
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at];
    if (piece.type === "comment" || piece.type === "error") tokens.push(piece);
    else if (piece.type === "section") [inRules, directive] = [true, undefined];
    else if (dialect === "menhir" && inRules) menhirPieces.push(piece);
    else if (dialect === "jison" && piece.type !== "literal" && /^%(?:lex\s|ebnf$)/.test(piece.text)) {
      preamble.push(piece.text);
      directive = undefined;
    } else if (dialect === "jison" && piece.type === "directive" && /^%(?:include|import)$/.test(piece.text) && inRules)
      tokens.push(errorToken(`Jison's ${piece.text} is not read`, "put the text of that file here", piece));
    else if (piece.type === "end") {
      isClosed = inRules && directive === undefined;
      if (isClosed) fixtures.push({ start: piece.start, end: piece.end });
      directive = undefined;
    } else if (piece.type === "directive" && inRules && IN_BODY.test(piece.text)) {
      while (pieces[at + 1]?.type === "comment") tokens.push(pieces[++at] as Token);
      fix(piece.text === "%prec" ? "precedence" : "declarations", {
        start: piece.start,
        end: (pieces[++at] ?? piece).end,
      });
    } else if (piece.type === "directive") {
      [directive, named] = [piece.text, undefined];
      if (PRECEDENCE.test(directive)) levels.push({ associativity: associativityOf(directive), symbols: [] });
      if (PRECEDENCE.test(directive)) drop("precedence", piece);
      else if (!DECLARES.test(directive) && directive !== "%start") drop("declarations", piece);
    } else if (directive !== undefined && !(inRules && isHead(at))) declare(directive, piece);
    else if (piece.type === "code") (inRules ? fix : drop)(inRules ? "actions" : "code", piece);
    else if (inRules && isToken(piece)) {
      directive = undefined;
      addSymbol(piece, at);
    } else if (piece.type === "label") fix("named references", piece);
    else if (!inRules || !(pieces[at + 1]?.type === "code" && piece.type !== "number"))
      tokens.push(
        errorToken(
          `${piece.text} means nothing here`,
          inRules ? "quote it if it is a terminal" : "rules come after %%",
          piece,
        ),
      );
  }
  if (sections.length > 1 && text.slice(sections[1].end).trim()) drop("code", sections[1]);

  const unalias = (each: Token) => {
    const same = each.type === "literal" ? aliases.get(each.text) : undefined;
    return same ? token(same.type, same.text, each) : each;
  };
  const isSound = !tokens.some(isError);
  const menhir = dialect === "menhir" && isSound ? menhirRules(menhirPieces, unalias, options) : undefined;
  for (const each of menhir?.fixtures ?? []) {
    fixtures.push(each);
    if (each.what) drop(each.what.replace("the ", ""), each);
  }
  for (const { head } of menhir?.templates ?? []) drop("parameters of rules", head);
  const isOutside = ({ start }: Span) => !menhir?.templates.some((each) => each.start < start && start < each.end);

  const lost = listOf([...dropped.keys()].map((what) => `the ${what}`));
  const [span] = dropped.values();
  const characters = new Set(tokens.flatMap(({ written, text }) => (written?.[0] === "'" ? text : [])));
  const spellings = new Map<string, string>();
  /** A string is its token's alias, or else a terminal of its own, which no character in single quotes equals. */
  function settleString(each: Token): Token {
    if (each.type !== "literal" || each.written?.[0] !== '"') return each;
    if (aliases.has(each.text)) return unalias(each);
    const name = characters.has(each.text) ? each.written : each.text;
    if (each.text.length === 1) spellings.set(name, each.written);
    return name === each.text ? each : { ...token("external", name, each), prose: true };
  }
  // Jison's tokens need no declaration, so only a lexer can show that a name is a slip.
  const lexer = preamble.find((each) => each.startsWith("%lex"));
  const lexed = new Set(lexer?.match(/\w+/g));
  const isLexed = (name: string) => dialect === "jison" && (!lexer || lexed.has(name) || !/[a-z]/.test(name));
  function ranked(piece: Piece): Ranked {
    const { type, text, start, end } = isToken(piece) && dialect !== "jison" ? settleString(piece) : piece;
    return { text, start, end, type: dialect === "jison" ? undefined : type === "literal" ? "literal" : "name" };
  }
  const marks = (options.precedence ? pieces : []).flatMap(({ type, text, start }, at) => {
    const symbol =
      type === "directive" && text === "%prec" && pieces.slice(at + 1).find((each) => each.type !== "comment");
    if (!symbol) return [];
    const before = pieces.findLast((each, place) => place < at && isToken(each) && !/comment|close/.test(each.type));
    // A parameterized rule has no alternative of its own that the mark could belong to.
    return { symbol: ranked(symbol), start, end: symbol.end, anchor: before && isOutside(before) ? before.start : -1 };
  });
  const hasDefault = pieces.findLast(({ text }) => /^%(?:no-)?default-prec$/.test(text))?.text !== "%no-default-prec";
  const help = dropped.has("precedence") ? "--precedence turns the precedence into layers of rules" : undefined;
  return {
    precedence: {
      levels: levels.map((each) => ({ ...each, symbols: each.symbols.map(ranked) })),
      marks,
      from: dialect === "menhir" ? "operator" : hasDefault ? "terminal" : "mark",
    },
    tokens: menhir
      ? [...tokens.filter(isOutside), ...menhir.tokens].sort((a, b) => a.start - b.start)
      : dialect === "jison"
        ? settleJison(tokens, declared)
        : tokens.map(settleString),
    builtin: menhir?.builtin,
    dialect,
    preamble,
    fixtures,
    spellings,
    warnings: [
      ...colonless.map((name) => ({
        message: `${name.text} follows the end of a rule, and is read as the head of the next`,
        span: { start: name.start, end: name.end },
        help: "put a colon after it, or take out the ; before it",
        isDoubt: true,
      })),
      ...(span ? [{ message: `only the rules are printed, without ${lost}`, span, help, lost, ifPrinted: true }] : []),
    ],
    start: starts[0],
    keep: starts.slice(1).map((each) => each.text),
    declared: [...declared],
    isKnown: (name) => PREDEFINED.has(name) || isLexed(name),
  };
}
