/** Finds the rules among the lines of a file, and the prose between them. */

import type { Warning } from "../../document/document";
import { groupBy, least, pushAll } from "../../support/collections";
import type { Span } from "../../support/source";
import { plural } from "../../support/wording";
import { errorToken, type Token } from "../../syntax/token";
import { nameOf } from "../../syntax/words";
import { isComment, isGlued, type Piece } from "./pieces";

export interface Statement {
  readonly head: Span & { readonly text: string; readonly angled: boolean };
  readonly sign: Piece;
  /** With the comments and errors up to the next rule. */
  readonly body: Piece[];
  readonly midLine: boolean;
}

export interface Layout {
  /** Comments and errors before the first rule. */
  readonly opening: Piece[];
  readonly statements: Statement[];
  readonly sign: string;
  readonly directives: Piece[][];
}

/** Where the name that ends just before `end` begins. */
function nameStart(pieces: readonly Piece[], end: number): number | undefined {
  if (pieces[end - 1]?.type === "angled") return end - 1;
  let start = end;
  const joins = ({ type, text }: Piece) => type === "word" || (type === "mark" && "-./^+*$@?!&".includes(text));
  while (start > 0 && joins(pieces[start - 1]) && (start === end || isGlued(pieces[start - 1], pieces[start]))) start--;
  return pieces.slice(start, end).some(({ type }) => type === "word") ? start : undefined;
}

/** The number of pieces in a rule's number, such as `3.` or `[12]`. */
function numbering([first, second]: readonly Piece[]): number {
  if (first.type === "bracketed") return /^.\d+.$/.test(first.text) ? 1 : 0;
  return /^\d+$/.test(first.text) && isGlued(first, second) && /^[.):]$/.test(second.text) ? 2 : 0;
}

/** The place of the sign, if the line opens with one name and a sign. */
function signAfterHead(line: readonly Piece[]): number | undefined {
  const at = line.findIndex(({ type }) => type === "sign");
  const start = at > 0 ? nameStart(line, at) : undefined;
  return start === 0 || (start !== undefined && start === numbering(line)) ? at : undefined;
}

function isSentence(line: readonly Piece[]): boolean {
  const words = line.filter(({ type, text }) => type === "word" && /^[A-Za-z]?[a-z]+$/.test(text)).length;
  const isRuler = line.length > 3 && line.every(({ type, text }) => type === "mark" && text === line[0].text);
  return (
    isRuler ||
    (words >= 4 &&
      words * 3 >= line.length * 2 &&
      /^[A-Z]/.test(line[0].text) &&
      !line.some(({ type }) => type === "bar"))
  );
}

function done(token: Token): Piece {
  return { type: "done", text: "", start: token.start, end: token.end, token };
}

/** A head alone on its line takes the next line, if that opens with the sign. */
function joinHeads(lines: readonly Piece[][]): Piece[][] {
  const joined: Piece[][] = [];
  for (const line of lines) {
    const previous = joined.at(-1);
    if (previous && line[0]?.type === "sign" && nameStart(previous, previous.length) === 0) pushAll(previous, line);
    else joined.push(line);
  }
  return joined;
}

export function droppedNumbers(span: Span): Warning {
  return { message: "rule numbers are dropped", span, lost: "the rule numbers", ifPrinted: true };
}

export function skippedText(prose: readonly Span[]): Warning[] {
  const message = `skipped ${plural(prose.length, "line")} of text that ${prose.length > 1 ? "are" : "is"} in no rule`;
  const help = "make it a comment to keep it, or indent it if it is part of a rule";
  return prose.length > 0 ? [{ message, span: prose[0], help, lost: "the skipped text" }] : [];
}

export function layOut(text: string, written: readonly Piece[][], warnings: Warning[]): Layout {
  const lines = joinHeads(written);
  const signs = lines.flatMap((line) => line[signAfterHead(line) ?? -1] ?? []);
  const sign =
    least(
      groupBy(signs, (each) => each.text),
      ([, uses]) => -uses.length,
    )?.[0] ?? "->";
  const layout: Layout = { opening: [], statements: [], sign, directives: [] };
  const isOwnSign = (piece: Piece) => piece.type === "sign" && piece.text === sign;
  const prose: Span[] = [];
  const once = new Map<string, Warning>();
  const warn = (warning: Warning) => once.has(warning.help ?? "") || once.set(warning.help ?? "", warning);
  let body = layout.opening;
  let headIndent = 0;
  let last: Piece | undefined;
  let afterBlank = false;

  function begin(name: readonly Piece[], itsSign: Piece, midLine: boolean): void {
    const [start, end, angled] = [name[0].start, name[name.length - 1].end, name[0].type === "angled"];
    body = [];
    const head = { text: nameOf(angled ? name[0].text : text.slice(start, end)), start, end, angled };
    layout.statements.push({ head, sign: itsSign, body, midLine });
  }

  function add(line: readonly Piece[], from: number): void {
    for (let at = from; at < line.length; at++) {
      const piece = line[at];
      if (!isComment(piece)) last = piece;
      if (!isOwnSign(piece)) {
        body.push(piece);
        continue;
      }
      const start = at > from ? nameStart(body, body.length) : undefined;
      if (!start || body[start - 1].type === "bar") {
        const help = `write "${sign}" if it is a terminal, or begin each rule on a line of its own`;
        body.push(done(errorToken(`this ${sign} is inside a body`, help, piece)));
        continue;
      }
      const isSeparated = /^[;,.]$/.test(body[start - 1].text);
      begin(body.splice(start), piece, true);
      const message = `this ${sign} is read as the sign of a new rule`;
      if (signs.length > 1 && !isSeparated) warn({ message, span: piece, help: `write "${sign}" if it is a terminal` });
    }
  }

  for (const whole of lines) {
    const lead = whole.findIndex((piece) => !isComment(piece));
    pushAll(body, lead < 0 ? whole : whole.slice(0, lead));
    afterBlank ||= whole.length === 0;
    if (lead < 0) continue;
    const line = lead > 0 ? whole.slice(lead) : whole;
    const [first] = line;
    const indent = first.start - (text.lastIndexOf("\n", first.start - 1) + 1);
    const isIndented = indent > headIndent || (indent > 0 && text[first.start - 1] === "\t");
    const signAt = signAfterHead(line);
    const isAwaited = last?.type === "bar" || (last?.type === "sign" && !afterBlank);
    const ownAt = first.type === "bar" ? -1 : line.findIndex(isOwnSign);
    const isProse =
      last === undefined ||
      (!isAwaited && (isIndented ? afterBlank && isSentence(line) : afterBlank || isSentence(line)));

    if (first.text === "%" && /^(?:start|token)$/.test(line[1]?.text ?? "")) {
      layout.directives.push(line.filter((piece) => !isComment(piece)));
      pushAll(body, line.filter(isComment));
    } else if (signAt !== undefined && (isOwnSign(line[signAt]) || !isIndented || !last)) {
      const start = nameStart(line, signAt) ?? 0;
      if (start > 0) warn(droppedNumbers(first));
      begin(line.slice(start, signAt), line[signAt], false);
      [headIndent, last] = [indent, line[signAt]];
      add(line, signAt + 1);
    } else if (
      last &&
      first.type === "sign" &&
      (isOwnSign(first) || /[>→]/.test(first.text + sign)) &&
      /[>→]/.test(sign)
    ) {
      body.push({ ...first, type: "bar", text: "|" });
      add(line, 1);
    } else if (ownAt > 1 && !(last && isIndented) && (last || !isSentence(line))) {
      const span = { start: first.start, end: line[ownAt - 1].end };
      const help = `one name stands before ${sign}; write a name that holds spaces as <the name>`;
      body.push(
        done(errorToken("this rule has several symbols before its sign, so it is not context-free", help, span)),
      );
    } else if (isProse && ownAt !== 0 && !(last && first.type === "bar")) {
      prose.push({ start: first.start, end: line[line.length - 1].end });
      last = undefined;
    } else {
      if (!isIndented && !isAwaited && first.type !== "bar" && line.length > 1 && /^[=:>-]$/.test(line[1].text)) {
        body.push(
          done(
            errorToken(
              "this looks like a rule, but its sign is not one",
              `write ${sign}, or indent the line if it continues the rule above`,
              line[1],
            ),
          ),
        );
      } else if (!isIndented && !isAwaited && first.type !== "bar" && !/^[;.]$/.test(first.text)) {
        warn({
          message: "this line is read as part of the rule above",
          span: first,
          help: "indent it if it is, or make it a comment",
        });
      }
      add(line, 0);
    }
    afterBlank = false;
  }
  pushAll(warnings, [...skippedText(prose), ...once.values()]);
  return layout;
}
