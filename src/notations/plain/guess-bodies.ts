/** A first guess at the conventions of the bodies, from counts. A guess that is wrong shows as oddities, which then mend it. */

import { sum } from "../../support/collections";
import { NOWHERE } from "../../support/source";
import type { Conventions, Pins } from "../../syntax/conventions";
import { OPERATORS, operatorSet } from "../../syntax/conventions";
import type { Token } from "../../syntax/token";
import { isSymbol, token } from "../../syntax/token";
import { CAPITAL, meansEmpty } from "../../syntax/words";
import { BAR_AFTER_BRACKET, firstBar, REPEATED_BAR } from "./bars";
import type { Census } from "./census";
import type { Lexicon } from "./cursor";
import { endInWords } from "./notes";
import { isAction, isEdge, isGlued, isMark, isOr, opensLine, TOKEN_NAME } from "./pieces";
import { spellsPunctuation, spellsSemicolon } from "./punctuation";
import type { Statement } from "./statement";

/** A mark that ends most rules. Where terminals are bare, it must end nearly all, and no other alternative. */
function guessTerminator(
  statements: readonly Statement[],
  strings: ReadonlySet<string>,
  isSpelled: boolean,
  isFree: (mark: string) => boolean,
): string {
  const ending = (mark: string) => statements.filter(({ body }) => isMark(body.at(-1), mark));
  const isTerminator = (mark: string) => {
    const ends = ending(mark);
    // A few rules that end in a `;` that is never quoted are statements.
    const mayBeText = !strings.has(";") && ends.every(({ body }) => body.at(-2)?.type !== "literal");
    const fewest = mayBeText && strings.size > 0 ? statements.length / 5 : 0;
    if (isSpelled && mark !== ",") return ends.length > (mark === ";" ? fewest : statements.length / 2 - 0.5);
    const isInside = ({ body }: Statement) =>
      body.some((piece, at) => isMark(piece, mark) && body[at + 1]?.type === "bar");
    const isDoubled = ends.some(({ body }) => isMark(body.at(-2), mark));
    const sharesLine =
      ends.length === statements.length - 1 &&
      ends.length > 0 &&
      !isMark(statements[ends.length].body.at(-1), mark) &&
      statements[0].unmarked.length === 0 &&
      mark === ",";
    const isMost = ends.length === statements.length || (ends.length >= 3 && ends.length >= 0.7 * statements.length);
    return sharesLine || (isMost && (isDoubled || ends.length === statements.length || !statements.some(isInside)));
  };
  const marks = ending(".").length > ending(";").length ? [".", ";", ","] : [";", ".", ","];
  if (statements.length > 4 && ending("@").length === statements.length && isFree("@")) return "@";
  const mark = marks.find((each) => isFree(each) && isTerminator(each));
  return mark === "," ? "comma" : (mark ?? "none");
}

function guessTerminals(census: Census, heads: ReadonlySet<string>, isIso: boolean): Conventions["terminals"] {
  const { strings, words, marks, classes } = census;
  const tokens = [...words].filter((word) => TOKEN_NAME.test(word)).length;
  const isSyntax = (mark: string) => /^(?:[()[\]{}*+?;,.…∅\\~:-]|\.{2,4}|\{\d.*)$/.test(mark);
  const bareMarks = [...marks.keys()].filter((mark) => !isSyntax(mark)).length;
  const quotedMarks = [...strings].filter((text) => /^[^\w\s]+$/.test(text)).length;
  const bareWords = [...words].filter(
    (word) => !TOKEN_NAME.test(word) && !/^[εϵλ]$/.test(word) && !meansEmpty({ type: "word", text: word }),
  ).length;
  const quotedWords = [...strings].filter((text) => /^\w/.test(text) && !heads.has(text)).length;
  const isQuoted =
    strings.size + Math.sign(quotedWords) > bareMarks + bareWords ||
    (quotedMarks > 2 * bareMarks && quotedMarks + quotedWords > bareWords / 2) ||
    (isIso && strings.size > bareMarks) ||
    // Keywords may be bare where all punctuation is quoted.
    (quotedMarks > 2 && bareMarks === 0 && ![...",;:.-"].some((mark) => marks.has(mark)));
  if (isQuoted || (classes > 0 && bareMarks + bareWords === 0 && strings.size > 0)) return "quoted";
  if (spellsPunctuation(census, isIso)) return "tokens";
  const hasPunctuation = bareMarks > 0 || [",", "-"].some((mark) => marks.has(mark) && !isIso);
  return tokens >= 2 && tokens >= 2 * bareWords && !hasPunctuation ? "tokens" : "bare";
}

/** Whether the file has one alternative a line, so that a bar in mid-line is likely a terminal. */
function hasOneAlternativeALine(text: string, statements: readonly Statement[]): boolean {
  const bars = statements.flatMap(({ body }) =>
    body.flatMap((piece, at) =>
      piece.type !== "bar" || isGlued(body[at - 1], piece) || isGlued(piece, body[at + 1])
        ? []
        : opensLine(text, body[at - 1], piece),
    ),
  );
  const leading = bars.filter(Boolean).length;
  const heads = new Set(statements.map(({ head }) => head.text));
  if (bars.length < 3 && statements.length > 10 && statements.length > 2 * heads.size) return true;
  return leading >= 3 && (bars.length - leading) * 3 <= leading;
}

function guessFirstBar(
  text: string,
  statements: readonly Statement[],
  usesOperators: boolean,
): Conventions["first-bar"] {
  const openings = statements.map((statement) =>
    statement.body[0]?.type === "bar" ? firstBar(text, statement) : undefined,
  );
  const [all, onNewLine] = [openings.filter(Boolean).length, openings.filter((each) => each === "line").length];
  if (all === 0) return usesOperators && (REPEATED_BAR.test(text) || BAR_AFTER_BRACKET.test(text)) ? "line" : "empty";
  const others = statements.filter(({ body }) => body[0]?.type !== "bar" && body.some(({ type }) => type === "bar"));
  if (all >= 2 && others.length === 0) return "idle";
  const wrapped = others.filter(({ body }) =>
    body.some((piece, at) => piece.type === "bar" && opensLine(text, body[at - 1], piece)),
  );
  return onNewLine > wrapped.length || usesOperators ? "line" : "empty";
}

/** The conventions of the bodies. Each may lean on those before it, as they are pinned or guessed. */
export function guessBodies(
  text: string,
  statements: readonly Statement[],
  heads: ReadonlySet<string>,
  census: Census,
  lexicon: Lexicon,
  pins: Pins,
  isFree: (mark: string) => boolean,
): Conventions {
  const { marks, strings, bars } = census;
  const angled = statements.filter((each) => each.angled).length * 2 > statements.length;
  const isIso = !angled && (lexicon.sign === "=" || lexicon.sign === ":");
  const terminals = pins.terminals ?? (lexicon.classes === "w3c" ? "quoted" : guessTerminals(census, heads, isIso));
  const isQuoted = terminals === "quoted";
  const count = (mark: string) => marks.get(mark) ?? 0;
  const someBody = (test: (piece: Token, at: number, body: readonly Token[]) => boolean) =>
    statements.some(({ body }) => body.some(test));
  const hasOperators = [...marks.keys()].some((mark) => OPERATORS.includes(mark[0]));
  const quotesWords = [...strings].some(
    (each) =>
      /^\w+$/.test(each) && !meansEmpty({ type: "word", text: each }) && (!heads.has(each) || strings.size > 20),
  );
  const hasBareText =
    [...marks.keys()].some((mark) => !`${OPERATORS};.`.includes(mark)) ||
    [...census.words].some(
      (word) => /^[a-z\d]$/.test(word) || (/^[a-z]*[A-Z]/.test(word) && [...heads].every((head) => CAPITAL.test(head))),
    );
  const isSideBySide = (piece: Token, at: number, body: readonly Token[]) =>
    piece.type === "literal" && (isSymbol(body[at + 1] ?? EDGE) || isSymbol(body[at - 1] ?? EDGE));
  const followsWord = (piece: Token, at: number, body: readonly Token[]) =>
    piece.type === "word" && body[at - 1]?.type === "word";
  const pieces = (test: typeof followsWord) => sum(statements, ({ body }) => body.filter(test).length);
  // Where most rules end as ISO's do, words side by side may be one name.
  const partsWords = () =>
    count(";") > 0 && count(",") * (count(";") * 2 > statements.length ? 4 : 1) > pieces(followsWord);
  const partsSymbols = () =>
    isQuoted
      ? strings.has(",") || count(",") > pieces(isSideBySide)
      : isIso && (terminals === "tokens" || partsWords());
  const commas = pins.commas ?? (count(",") > 0 && isFree(",") && partsSymbols() ? "yes" : "no");
  const isSlash =
    bars === 0 &&
    count("/") > 0 &&
    !text.includes("(/") &&
    isFree("/") &&
    (isQuoted || (heads.size === statements.length && count("*") === 0));
  const isDouble = (piece: Token, at: number, body: readonly Token[]) =>
    piece.type === "bar" && body[at + 1]?.type === "bar" && !isEdge(body[at - 1]) && !isEdge(body[at + 2]);
  const pairs = bars >= 4 && /\|\s*\||[∣│｜¦]{2}/.test(text) ? pieces(isDouble) : 0;
  const singles = bars - 2 * pairs;
  const doubles = (pairs >= 2 && singles === 0 && count("&") === 0) || (pairs >= 5 && singles * 3 <= pairs);
  const holdsOr = ({ body }: Statement) => body.slice(1, -1).some(isOr);
  const isWorded =
    bars === 0 &&
    heads.size === statements.length &&
    !heads.has("or") &&
    isFree("or") &&
    statements.filter(holdsOr).length >= Math.max(2, statements.length / 3);
  const isSpelled =
    isQuoted ||
    (terminals === "tokens" &&
      (isIso ||
        spellsPunctuation(census, isIso) ||
        (count("(") > 0 && someBody((piece, at, body) => isMark(piece, "*+?") && isGlued(body[at - 1], piece)))));
  return {
    ...lexicon,
    names:
      [...heads].some((head) => head.includes(" ") && !angled) || (commas === "yes" && isIso && !someBody(isSideBySide))
        ? "phrases"
        : "words",
    bars: doubles ? "double" : isWorded ? "or" : isSlash ? "/" : lexicon.angles === "groups" && isQuoted ? "|/" : "|",
    "first-bar": guessFirstBar(text, statements, isSpelled && hasOperators),
    "edge-bar": "empty",
    choices: "wide",
    "bare-bars":
      terminals !== "bare" || (singles === 0 && doubles) || bars === 0
        ? "none"
        : angled && hasOneAlternativeALine(text, statements)
          ? "mid-line"
          : "doubled",
    lines: lexicon.sign === "indent" ? "alternatives" : "continue",
    repeats: "join",
    terminator:
      marks.size === 0
        ? "none"
        : guessTerminator(
            statements,
            strings,
            isQuoted || (isIso && (terminals === "tokens" || commas === "yes")) || spellsSemicolon(census),
            isFree,
          ),
    commas,
    symbols: "spaced",
    glued: "split",
    terminals,
    words:
      lexicon.classes === "w3c" ||
      (isIso && (terminals !== "bare" || commas === "yes" || !hasBareText)) ||
      (isQuoted && (quotesWords || hasOperators))
        ? "names"
        : "terminals",
    operators:
      isSpelled || (isIso && commas === "yes")
        ? operatorSet(OPERATORS, [...OPERATORS].filter((mark) => !isFree(mark)).join(""))
        : "none",
    touching: "none",
    braces: "repeat",
    minus: isQuoted && isFree("-") && (!angled || strings.has("-")) ? "range" : "terminal",
    ranges: "yes",
    actions:
      count("#") > 3 &&
      isFree("#") &&
      new Set(statements.flatMap(({ body }) => body.flatMap((_, at) => (isAction(body, at) ? body[at + 1].text : []))))
        .size > 3
        ? "yes"
        : "no",
    notes: isQuoted && angled && census.words.size > 0 && endInWords(statements) ? "words" : "apart",
    empty: "",
    ...pins,
  };
}

const EDGE = token("bar", "|", NOWHERE);
