/** Finds the rules among the lines of a file, and the text between them that is in no rule. */

import { lazy, pushAll } from "../../support/collections";
import type { Span } from "../../support/source";
import type { Pins } from "../../syntax/conventions";
import { isArrow } from "../../syntax/heads";
import type { Token } from "../../syntax/token";
import { errorToken, token } from "../../syntax/token";
import { CAPITAL, nameOf } from "../../syntax/words";
import { matchAt } from "./cursor";
import {
  dropLabels,
  indentOf,
  isBoxed,
  isHeading,
  isRemark,
  isSentence,
  isSettled,
  isWeak,
  joinHeads,
  nameStart,
  signAfterHead,
  startIn,
} from "./lines";
import type { Note } from "./pieces";
import { isEdge, isGlued, isMark, opensLine, TOKEN_NAME } from "./pieces";

export interface Statement {
  readonly head: Token;
  readonly angled: boolean;
  readonly sign: Token;
  body: Token[];
  /** Those inside it and those that follow it, with any error in them. */
  readonly comments: Token[];
  /** The first piece of each line that goes on with the rule and has no bar to join it. */
  readonly unmarked: Token[];
}

export interface Layout {
  /** Comments before the first rule. */
  readonly opening: Token[];
  readonly statements: Statement[];
  /** Lines such as `%start S`. */
  readonly directives: Token[][];
  readonly errors: Token[];
  /** The name in a line such as `Start: Program`. */
  start?: Token;
}

const NOT_CONTEXT_FREE = "this rule has several symbols before its sign, so it is not context-free";
/** A backslash at the end of a line joins the next one to it, unless that begins a rule. */
const CONTINUED = /(?<=\s)\\[ \t]*\n(?![^\n'"]*(?:->|::|→))(?:(?<!\|\s*\\\s*)[ \t]*\||[ \t]*[^\s|])/y;
/** `FIRST(A) = {…}`, which a course puts under a rule. */
const SET_OF_TOKENS = /(?:FIRST|FOLLOW|SELECT|PREDICT)\+? ?\([^\n]{1,200}?\) *[=:] *\{/iy;

export function layOut(
  text: string,
  lines: Token[][],
  { sign, braces, names }: Pins & { readonly sign: string },
  note: Note,
): Layout {
  joinHeads(text, lines, sign);
  if (!isWeak(sign)) dropLabels(lines, sign, note);
  const layout: Layout = { opening: [], statements: [], directives: [], errors: [] };
  const nameAt = (line: readonly Token[], from: number, to: number) =>
    to - from === 1 ? line[from].text : nameOf(text.slice(line[from].start, line[to - 1].end));
  /** The names that open a line with the file's own sign, and the text of all that comes after a sign or a bar. */
  const known = lazy(() => {
    const [heads, bodies] = [new Set<string>(), [] as string[]];
    for (const line of lines.map((each) => each.filter((piece) => !isRemark(piece)))) {
      const at = signAfterHead(line);
      if (at !== undefined && line[at].text === sign) heads.add(nameAt(line, 0, at));
      for (const piece of line.slice(at === undefined ? 0 : at + 1))
        bodies.push(piece.type === "literal" ? "" : piece.text);
    }
    const [words, all] = [new Set(bodies), lazy(() => ` ${bodies.join(" ")} `)];
    return {
      heads,
      words: new Set([...heads].flatMap((head) => head.split(" "))),
      isUsed: (name: string) => words.has(name) || (name.includes(" ") && all().includes(` ${name} `)),
    };
  });
  const holdsSymbols = (line: readonly Token[]) =>
    line.some(
      ({ type, text }) =>
        type === "bar" ||
        type === "literal" ||
        type === "class" ||
        type === "name" ||
        (type === "word" && known().words.has(text)),
    );

  /** Whether most signs end their lines, so that the first such line is a rule too, and no title. */
  const hasBodiesBelow = lazy(() => {
    const rests = lines.flatMap((line) => line.length - (signAfterHead(line) ?? Number.NaN) || []);
    return rests.length > 3 && rests.filter((rest) => rest === 1).length * 1.5 > rests.length;
  });

  let open: Statement | undefined;
  let [headIndent, depth, afterBlank, isJoined] = [0, 0, false, false];

  function begin(name: readonly Token[], itsSign: Token): void {
    const span = { start: name[0].start, end: name[name.length - 1].end };
    const head = name.length === 1 ? name[0] : token("word", nameAt(name, 0, name.length), span);
    open = { head, angled: head.type === "name", sign: itsSign, body: [], comments: [], unmarked: [] };
    layout.statements.push(open);
    depth = 0;
  }

  /** The file's sign in mid-line begins a rule after a terminator, or after a name that has no other rule. */
  function innerSign({ head, body }: Statement, piece: Token, isFirst: boolean): void {
    const start = isFirst ? undefined : nameStart(body, body.length);
    const name = start === undefined ? "" : nameAt(body, start, body.length);
    const isSeparated = !!start && isMark(body[start - 1], isWeak(sign) ? ";." : ";,.");
    const isAlone = start !== undefined && isEdge(body[start - 1]);
    const isOnlyLine = known().heads.size === 1 && lines.filter(({ length }) => length > 1).length === 1;
    const isNew =
      !isWeak(sign) && !!start && !isAlone && (isOnlyLine || (!known().heads.has(name) && CAPITAL.test(name)));
    if (start && (isNew || (isSeparated && (!isWeak(sign) || known().isUsed(name) || isOnlyLine)))) {
      if (!isSeparated && !isOnlyLine) note("rule in mid-line", piece, sign);
      begin(body.splice(start), piece);
    } else if (start === 0 && name === head.text && !isWeak(sign) && body[0].type === "name") {
      note("broken head", { start: head.start, end: body[0].end }, name);
      body.length = 0;
    } else if (isAlone && !isWeak(sign)) {
      const help = `write "${sign}" if it is a terminal, or begin each rule on a line of its own`;
      layout.errors.push(errorToken(`this ${sign} is inside a body`, help, piece));
    } else {
      if (!isWeak(sign) && !isEdge(body.at(-1))) note("sign in a body", piece, sign);
      body.push(token("mark", piece.text, piece));
    }
  }

  function add(line: readonly Token[], from: number): void {
    if (open?.body.length === 0 && isSettled(line, from)) {
      open.body = line.slice(from);
      return;
    }
    for (let at = from; open && at < line.length; at++) {
      const piece = line[at];
      if (piece.type === "sign" && piece.text === sign) innerSign(open, piece, at === from);
      else if (at === line.length - 1 && isMark(piece, "\\") && matchAt(CONTINUED, text, piece.start)) isJoined = true;
      else {
        if (piece.type === "sign") piece.type = "mark";
        else if (piece.type === "mark") depth += Number(isMark(piece, "([{")) - Number(isMark(piece, ")]}"));
        open.body.push(piece);
      }
    }
  }

  /** Whether a line that opens with a name and a sign begins a rule, rather than going on with one or being a title. */
  function isRule(line: readonly Token[], at: number, isIndented: boolean): boolean {
    const own = line[at].text;
    const isPhrase = at > 1 && nameStart(line, at) !== 0;
    if (own === sign && !isPhrase && !isWeak(own)) return true;
    const name = nameAt(line, 0, at);
    if (isPhrase)
      return (
        own === sign &&
        (known().isUsed(name) ||
          names === "phrases" ||
          (sign === "=" && isMark(line.at(-1), ";") && line.length <= at + 3) ||
          (holdsSymbols(line.slice(at)) && !isSentence(line) && !isSymbols(line, at) && !(open && isIndented)))
      );
    if (own !== sign)
      return (
        !(open && isIndented && !(open.sign.text === own && known().isUsed(name))) &&
        (!isWeak(own) ||
          line[0].type === "name" ||
          (known().isUsed(name) && line.length > at + 1) ||
          line.filter(({ type }) => type === "name" || type === "bar").length > 1)
      );
    if (
      open &&
      isIndented &&
      opensLine(text, open.sign, open.body[0] ?? line[0]) &&
      !isMark(open.body.at(-1), ";.") &&
      (layout.statements.length > 1 || hasBodiesBelow())
    )
      return false;
    if (open && isIndented && isGlued(line[0], line[1]) && isGlued(line[1], line[2]) && TOKEN_NAME.test(name))
      return false;
    return (
      line[0].type === "name" ||
      known().heads.size === 1 ||
      known().isUsed(name) ||
      !isSentence(line.slice(at + 1).concat(line[0]))
    );
  }

  /** Whether what stands before a sign is several symbols, as in `a B -> B a`. */
  function isSymbols(line: readonly Token[], signAt: number): boolean {
    const left = line.slice(0, signAt);
    const isShort = ({ type, text }: Token) =>
      type === "name" || type === "literal" || (type === "word" && text.length < 3);
    return signAt > 1 && !isWeak(sign) && left.every((each) => isShort(each) || known().heads.has(each.text));
  }

  function goesOn({ body }: Statement, line: readonly Token[], isIndented: boolean): boolean {
    const last = body.at(-1);
    if (
      line[0].type === "bar" ||
      (isMark(last, ",") && !afterBlank && holdsSymbols(line)) ||
      (line.length === 1 && isMark(line[0], ";."))
    )
      return true;
    if (matchAt(SET_OF_TOKENS, text, line[0].start)) return false;
    if (line.length === 1 && isMark(line[0], ")]}"))
      return depth > 0 || (isIndented && (isEdge(last) || sign === "indent" || opensLine(text, open?.sign, body[0])));
    if (isSentence(line) && (afterBlank || !isIndented || !holdsSymbols(line)))
      return isIndented && !afterBlank && isEdge(last);
    if (braces === "group") return isIndented || (isEdge(last) && !afterBlank);
    if (isEdge(last) || isMark(last, ",")) return isIndented || !afterBlank || holdsSymbols(line);
    if (isIndented) return !afterBlank || depth > 0 || holdsSymbols(line) || sign === "indent";
    return !afterBlank && (depth > 0 || holdsSymbols(line));
  }

  const above = () => layout.statements.at(-1)?.comments ?? layout.opening;
  for (let row = 0; row < lines.length; row++) {
    const whole = lines[row];
    const remarks = whole.some(isRemark) ? whole.filter(isRemark) : undefined;
    const line = remarks ? whole.filter((piece) => !isRemark(piece)) : whole;

    const leading = remarks?.filter(({ start }) => line.length === 0 || start < line[0].start);
    if (leading?.length) pushAll(above(), leading);
    afterBlank ||= whole.length === 0;
    if (line.length === 0) continue;
    const first = line[0];
    const indent = indentOf(text, whole[0]);
    const isIndented = indent > headIndent;
    const signAt = signAfterHead(line);
    const ownAt =
      signAt === undefined || signAt > 1 ? line.findIndex((piece) => piece.type === "sign" && piece.text === sign) : -1;

    if (isJoined) {
      isJoined = false;
      add(line, 0);
    } else if (isMark(first, "%") && /^(?:start|token|left|right|nonassoc|precedence)$/.test(line[1]?.text ?? ""))
      layout.directives.push(line);
    else if (signAt !== undefined && isRule(line, signAt, isIndented)) {
      begin(line.slice(0, signAt), line[signAt]);
      headIndent = indent;
      add(line, signAt + 1);
    } else if (open && first.type === "sign" && (first.text === sign || isArrow(first.text)) && !isSentence(line)) {
      if (open.body.at(-1)?.type !== "bar" && (open.body.length > 0 || !isWeak(sign)))
        open.body.push(token("bar", "|", first));
      add(line, 1);
    } else if (first.type !== "bar" && !(open && isIndented) && isSymbols(line, ownAt)) {
      const help = `one name stands before ${sign}; write a name that holds spaces as <the name>`;
      layout.errors.push(errorToken(NOT_CONTEXT_FREE, help, { start: first.start, end: line[ownAt - 1].end }));
    } else if (
      open &&
      (isIndented || (signAt === undefined && ownAt < 1) || first.type === "bar") &&
      goesOn(open, line, isIndented) &&
      !isBoxed(lines, row)
    ) {
      if (
        first.type !== "bar" &&
        !isEdge(open.body.at(-1)) &&
        depth <= 0 &&
        !isMark(first, ";.)]}") &&
        !isMark(open.body.at(-1), ",")
      ) {
        open.unmarked.push(first);
        if (!isIndented) note("flush line", first);
      }
      add(
        first.type === "bar" &&
          line[1]?.text === sign &&
          isWeak(sign) &&
          line[1].type === "sign" &&
          line.length > 2 &&
          line[2].type !== "bar"
          ? line.toSpliced(1, 1)
          : line,
        0,
      );
    } else {
      layout.start ??= startIn(text, line);
      const holdsSign = ownAt > 0 && !isWeak(sign) && !isSentence(line);
      const span = { start: first.start, end: line[line.length - 1].end };
      if (ownAt < 1 && isHeading(lines, row, layout.statements.length === 0))
        above().push(token("comment", ` ${text.slice(span.start, span.end)}`, span));
      else note(holdsSign ? "skipped rule" : "skipped text", span);
      open = undefined;
    }
    if (remarks) pushAll(above(), remarks.slice(leading?.length));
    afterBlank = false;
  }
  if (sign === ":") dropTitles(text, layout, (name) => known().isUsed(name), note);
  return layout;
}

/** `Tokens:` over a list is no rule: nothing uses it, it uses no rule, and other rules are written otherwise. */
function dropTitles(
  text: string,
  { statements, opening }: Layout,
  isUsed: (name: string) => boolean,
  note: Note,
): void {
  const heads = new Set(statements.map(({ head }) => head.text));
  const isCapitalized = ({ head }: Statement) => /^\p{Lu}\p{Ll}/u.test(head.text);
  const hasTitles = statements.filter(isCapitalized).length * 3 <= statements.length;
  const isTitle = (each: Statement) =>
    (/^(?:e\.g\.?|eg|ex|examples?|notes?|todo)$/i.test(each.head.text) &&
      !isUsed(each.head.text) &&
      (each !== statements[0] || (statements.length > 3 && !each.body.some(({ text }) => heads.has(text))))) ||
    (hasTitles &&
      isCapitalized(each) &&
      !isUsed(each.head.text) &&
      isGlued(each.head, each.sign) &&
      (each.body.length === 0 || opensLine(text, each.sign, each.body[0])) &&
      !each.body.some((piece) => piece.type === "bar" || (piece.type === "word" && heads.has(piece.text))));
  const kept: Statement[] = [];
  for (const each of statements) {
    if (!isTitle(each)) kept.push(each);
    else {
      note("skipped text", { start: each.head.start, end: (each.body.at(-1) ?? each.sign).end });
      pushAll(kept.at(-1)?.comments ?? opening, each.comments);
    }
  }
  statements.length = 0;
  pushAll(statements, kept);
}

/** In a compact grammar, a head such as `aB` is several symbols. */
export function severalSymbols(head: Span): Token {
  return errorToken(NOT_CONTEXT_FREE, "a head is one symbol; pass --from compact if this is one name", head);
}
