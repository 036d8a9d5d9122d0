/** Takes the grammar out of a Bison file, and notes what else the file holds. */
import type { Fixture } from "../../document/document";
import type { Span } from "../../support/source";
import { listOf } from "../../support/wording";
import type { Scan } from "../../syntax/notation";
import { errorToken, type Token, token } from "../../syntax/token";
import { lexYacc, type Piece } from "./lex";

const DECLARES = /^%(?:token|term)$/;
const PRECEDENCE = /^%(?:left|right|nonassoc|binary|precedence)$/;
/** Directives inside a body. Each takes one argument. */
const IN_BODY = /^%(?:prec|dprec|merge|expect|expect-rr)$/;
export const PREDEFINED = new Set(["error", "YYerror", "YYEOF", "YYUNDEF"]);

const isToken = (piece: Piece): piece is Token => /^(?:name|literal|empty|sign|bar|comment|error)$/.test(piece.type);

export function scanYacc(text: string): Scan {
  const all = lexYacc(text);
  const sections = all.filter(({ type }) => type === "section");
  const pieces = sections.length > 1 ? all.slice(0, all.indexOf(sections[1])) : all;
  const tokens: Token[] = [];
  const [declared, starts, aliases] = [new Set<string>(), [] as Token[], new Map<string, Token>()];
  const dropped = new Map<string, Span>();
  const fixtures: Fixture[] = [];
  const drop = (what: string, span: Span) => dropped.has(what) || dropped.set(what, span);
  const fix = (what: string, { start, end }: Span) => {
    drop(what, { start, end });
    fixtures.push({ start, end, what: `the ${what}` });
  };
  const isHead = (at: number) => {
    let next = at + 1;
    while (pieces[next]?.type === "comment" || pieces[next]?.type === "label") next++;
    return pieces[at].type === "name" && pieces[next]?.type === "sign";
  };

  /** One argument of a declaration. `named` is the token that an alias would belong to. */
  let named: Token | undefined;
  function declare(directive: string, piece: Piece): void {
    const isAlias = piece.type === "literal" && piece.written?.[0] === '"';
    if (DECLARES.test(directive) && isAlias && named) {
      aliases.set(piece.text, named);
      drop("token aliases", piece);
    } else if (piece.type === "name" || piece.type === "literal") {
      if (directive === "%start") starts.push(piece);
      else if (piece.type === "name" && (DECLARES.test(directive) || PRECEDENCE.test(directive)))
        declared.add(piece.text);
      named = isAlias ? undefined : piece;
    } else if (piece.type !== "separator") drop(piece.type === "code" ? "code" : "declarations", piece);
  }

  let inRules = sections.length === 0;
  let directive: string | undefined;
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at];
    if (piece.type === "comment" || piece.type === "error") tokens.push(piece);
    else if (piece.type === "section") [inRules, directive] = [true, undefined];
    else if (piece.type === "end") {
      if (inRules && directive === undefined) fixtures.push({ start: piece.start, end: piece.end });
      directive = undefined;
    } else if (piece.type === "directive" && inRules && IN_BODY.test(piece.text)) {
      while (pieces[at + 1]?.type === "comment") tokens.push(pieces[++at] as Token);
      fix(piece.text === "%prec" ? "precedence" : "declarations", {
        start: piece.start,
        end: (pieces[++at] ?? piece).end,
      });
    } else if (piece.type === "directive") {
      [directive, named] = [piece.text, undefined];
      if (PRECEDENCE.test(directive)) drop("precedence", piece);
      else if (!DECLARES.test(directive) && directive !== "%start") drop("declarations", piece);
    } else if (directive !== undefined && !(inRules && isHead(at))) declare(directive, piece);
    else if (piece.type === "code") (inRules ? fix : drop)(inRules ? "actions" : "code", piece);
    else if (inRules && isToken(piece)) {
      directive = undefined;
      tokens.push(piece);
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

  const lost = listOf([...dropped.keys()].map((what) => `the ${what}`));
  const [span] = dropped.values();
  const characters = new Set(tokens.flatMap(({ written, text }) => (written?.[0] === "'" ? text : [])));
  const spellings = new Map<string, string>();
  /** A string is its token's alias, or else a terminal of its own, which no character in single quotes equals. */
  function settleString(each: Token): Token {
    if (each.type !== "literal" || each.written?.[0] !== '"') return each;
    const same = aliases.get(each.text);
    if (same) return token(same.type, same.text, each);
    const name = characters.has(each.text) ? each.written : each.text;
    if (each.text.length === 1) spellings.set(name, each.written);
    return name === each.text ? each : { ...token("external", name, each), prose: true };
  }
  return {
    tokens: tokens.map(settleString),
    fixtures,
    spellings,
    warnings: span ? [{ message: `only the rules are printed, without ${lost}`, span, lost, ifPrinted: true }] : [],
    start: starts[0],
    keep: starts.slice(1).map((each) => each.text),
    declared: [...declared],
    isKnown: (name) => PREDEFINED.has(name),
  };
}
