/** Finds the rules among the lines of a file, and the text between them that is in no rule. */

import { pushAll } from "../../support/collections";
import type { Span } from "../../support/source";
import { isArrow } from "../../syntax/heads";
import type { Token } from "../../syntax/token";
import { errorToken, token } from "../../syntax/token";
import { CAPITAL } from "../../syntax/words";
import { matchAt } from "./cursor";
import { beginsRule, goesOn, isSymbols, type Progress, wantedHead } from "./line-roles";
import {
  closesBracket,
  indentOf,
  isBoxed,
  isHeading,
  isRemark,
  isSentence,
  isSettled,
  isWeak,
  nameAt,
  nameStart,
  signAfterHead,
  startIn,
} from "./lines";
import { dropLabels, dropModifiers, mendHeads } from "./mend-heads";
import { dropParameters } from "./parameters";
import type { Note } from "./pieces";
import { bracketStep, isEdge, isMark } from "./pieces";
import type { Layout, Statement } from "./statement";
import { Survey } from "./survey";
import { dropTitles } from "./titles";

const NOT_CONTEXT_FREE = "this rule has several symbols before its sign, so it is not context-free";
/** A backslash at the end of a line joins the next one to it, unless that begins a rule. */
const CONTINUED = /(?<=\s)\\[ \t]*\n(?![^\n'"]*(?:->|::|→))(?:(?<!\|\s*\\\s*)[ \t]*\||[ \t]*[^\s|])/y;
const DIRECTIVE = /^(?:start|token|left|right|nonassoc|precedence)$/;

/** Takes the lines one at a time. */
class Finder implements Progress {
  readonly layout: Layout = { opening: [], statements: [], directives: [], errors: [] };
  readonly survey: Survey;
  open: Statement | undefined;
  depth = 0;
  afterBlank = false;
  isIndented = false;
  private headIndent = 0;
  /** Whether the line before ended in a backslash. */
  private isJoined = false;

  constructor(
    readonly text: string,
    private readonly lines: readonly Token[][],
    readonly pins: Progress["pins"],
    private readonly note: Note,
  ) {
    this.survey = new Survey(text, lines, pins.sign);
  }

  take(row: number): void {
    const whole = this.lines[row];
    if (whole.length === 0) this.afterBlank = true;
    else if (!whole.some(isRemark)) this.place(whole, row);
    else {
      const [remarks, line] = [whole.filter(isRemark), whole.filter((piece) => !isRemark(piece))];
      const leading = remarks.filter(({ start }) => line.length === 0 || start < line[0].start);
      pushAll(this.above(), leading);
      if (line.length > 0) this.place(line, row);
      pushAll(this.above(), remarks.slice(leading.length));
    }
  }

  /** Where a comment goes. */
  private above(): Token[] {
    return this.layout.statements.at(-1)?.comments ?? this.layout.opening;
  }

  private place(line: Token[], row: number): void {
    const first = line[0];
    const indent = indentOf(this.text, this.lines[row][0]);
    const signAt = signAfterHead(line);
    this.isIndented = indent > this.headIndent;
    if (this.isJoined) {
      this.isJoined = false;
      this.add(line, 0);
    } else if (isMark(first, "%") && DIRECTIVE.test(line[1]?.text ?? "")) this.layout.directives.push(line);
    else if (signAt !== undefined && beginsRule(line, signAt, this)) {
      this.begin(line, signAt, line[signAt]);
      this.headIndent = indent;
      this.add(line, signAt + 1);
    } else this.placeHeadless(line, row, signAt);
    this.afterBlank = false;
  }

  private placeHeadless(line: Token[], row: number, signAt: number | undefined): void {
    const { open, isIndented } = this;
    const { sign } = this.pins;
    const first = line[0];
    const ownAt = signAt === 1 ? -1 : line.findIndex((piece) => piece.type === "sign" && piece.text === sign);
    if (open && first.type === "sign" && (first.text === sign || isArrow(first.text)) && !isSentence(line)) {
      if (open.body.at(-1)?.type !== "bar" && (open.body.length > 0 || !isWeak(sign)))
        open.body.push(token("bar", "|", first));
      this.add(line, 1);
    } else if (
      open &&
      !isIndented &&
      ownAt < 0 &&
      first.text === open.head.text &&
      line[1]?.type === "bar" &&
      !isEdge(open.body.at(-1))
    ) {
      this.add(line, 1);
    } else if (first.type !== "bar" && !(open && isIndented) && isSymbols(line, ownAt, this)) {
      const help = `one name stands before ${sign}; write a name that holds spaces as <the name>`;
      this.layout.errors.push(errorToken(NOT_CONTEXT_FREE, help, { start: first.start, end: line[ownAt - 1].end }));
    } else if (
      open &&
      (ownAt < 0 ? !isIndented : !isWeak(sign)) &&
      this.depth <= 0 &&
      !isEdge(open.body.at(-1)) &&
      this.mend(line, row, ownAt)
    ) {
      return;
    } else if (
      open &&
      (isIndented || (signAt === undefined && ownAt < 1) || first.type === "bar") &&
      goesOn(open, line, this) &&
      !isBoxed(this.lines, row)
    )
      this.goOn(open, line, row);
    else if (!this.mend(line, row, ownAt)) this.skip(line, row, ownAt > 0);
  }

  private mend(line: readonly Token[], row: number, signAt: number): boolean {
    const at = wantedHead(line, signAt, this);
    // Several lines with no sign are a table, as one of tokens or of follow sets is.
    const isText = (near: readonly Token[] = []) =>
      !near.every(isRemark) && signAfterHead(near) === undefined && near[0].type !== "bar" && !isMark(near[0], ";");
    if (at === undefined || (at === 0 && (isText(this.lines[row + 1]) || (!this.open && isText(this.lines[row - 1])))))
      return false;
    const { end } = line[at];
    this.note(at > 0 ? "label" : "lost sign", line[0], line[at].text);
    this.begin([line[at]], 1, at > 0 ? line[signAt] : token("sign", this.pins.sign, { start: end, end }));
    this.add(line, at > 0 ? signAt + 1 : 1);
    return true;
  }

  private goOn(open: Statement, line: readonly Token[], row: number): void {
    const [first, last, { sign }] = [line[0], open.body.at(-1), this.pins];
    if (this.depth > 0 && sign === "indent" && !closesBracket(this.lines, row)) this.depth = 0;
    if (first.type !== "bar" && !isEdge(last) && this.depth <= 0 && !isMark(first, ";.)]}") && !isMark(last, ",")) {
      open.unmarked.push(first);
      if (!this.isIndented) this.note("flush line", first);
    }
    const repeatsSign =
      first.type === "bar" && isWeak(sign) && line[1]?.type === "sign" && line[1].text === sign && !isEdge(line[2]);
    this.add(repeatsSign ? line.toSpliced(1, 1) : line, 0);
  }

  private skip(line: readonly Token[], row: number, hasSign: boolean): void {
    const { text, layout } = this;
    const span = { start: line[0].start, end: line[line.length - 1].end };
    layout.start ??= startIn(text, line);
    if (!hasSign && isHeading(this.lines, row, layout.statements.length === 0))
      this.above().push(token("comment", ` ${text.slice(span.start, span.end)}`, span));
    else this.note(hasSign && !isWeak(this.pins.sign) && !isSentence(line) ? "skipped rule" : "skipped text", span);
    this.open = undefined;
  }

  /** The name is the first `count` of some pieces. */
  private begin(pieces: readonly Token[], count: number, sign: Token): void {
    const head =
      count === 1
        ? pieces[0]
        : token("word", nameAt(this.text, pieces, 0, count), { start: pieces[0].start, end: pieces[count - 1].end });
    this.open = { head, angled: head.type === "name", sign, body: [], comments: [], unmarked: [] };
    this.layout.statements.push(this.open);
    this.depth = 0;
  }

  private add(line: readonly Token[], from: number): void {
    if (this.open?.body.length === 0 && isSettled(line, from)) {
      this.open.body = line.slice(from);
      return;
    }
    for (let at = from; this.open && at < line.length; at++) {
      const piece = line[at];
      if (piece.type === "sign" && piece.text === this.pins.sign) this.innerSign(this.open, piece, at === from);
      else if (at === line.length - 1 && isMark(piece, "\\") && matchAt(CONTINUED, this.text, piece.start))
        this.isJoined = true;
      else {
        if (piece.type === "sign") piece.type = "mark";
        else if (piece.type === "mark") this.depth += bracketStep(piece);
        this.open.body.push(piece);
      }
    }
  }

  /** The file's sign in mid-line begins a rule after a terminator, or after a name that has no other rule. */
  private innerSign({ head, body }: Statement, piece: Token, isFirst: boolean): void {
    const { survey, note } = this;
    const [sign, isStrong] = [piece.text, !isWeak(piece.text)];
    const start = isFirst ? undefined : nameStart(body, body.length);
    const name = start === undefined ? "" : nameAt(this.text, body, start, body.length);
    const isSeparated = !!start && isMark(body[start - 1], isStrong ? ";,." : ";.");
    const isAlone = start !== undefined && isEdge(body[start - 1]);
    const isOnlyLine = survey.isOneLine();
    const isNew = isStrong && !isAlone && (isOnlyLine || (!survey.heads.has(name) && CAPITAL.test(name)));
    if (start && (isNew || (isSeparated && (isStrong || survey.isUsed(name) || isOnlyLine)))) {
      if (!isSeparated && !isOnlyLine) note("rule in mid-line", piece, sign);
      const pieces = body.splice(start);
      this.begin(pieces, pieces.length, piece);
    } else if (start === 0 && name === head.text && isStrong && body[0].type === "name") {
      note("mended name", { start: head.start, end: body[0].end }, `<${name}>`);
      body.length = 0;
    } else if (isAlone && isStrong) {
      const help = `write "${sign}" if it is a terminal, or begin each rule on a line of its own`;
      this.layout.errors.push(errorToken(`this ${sign} is inside a body`, help, piece));
    } else {
      if (isStrong && !isEdge(body.at(-1))) note("sign in a body", piece, sign);
      body.push(token("mark", piece.text, piece));
    }
  }
}

export function layOut(text: string, lines: Token[][], pins: Progress["pins"], note: Note): Layout {
  mendHeads(text, lines, pins.sign);
  if (pins.sign === "::=" && pins.names === undefined) dropModifiers(text, lines, note);
  if (!isWeak(pins.sign)) dropLabels(lines, pins.sign, note);
  if (pins.names === undefined) dropParameters(lines, pins.sign, note);
  const finder = new Finder(text, lines, pins, note);
  for (let row = 0; row < lines.length; row++) finder.take(row);
  if (pins.sign === ":") dropTitles(text, finder.layout, (name) => finder.survey.isUsed(name), note);
  return finder.layout;
}

/** In a compact grammar, a head such as `aB` is several symbols. */
export function severalSymbols(head: Span): Token {
  return errorToken(NOT_CONTEXT_FREE, "a head is one symbol; pass --from compact if this is one name", head);
}
