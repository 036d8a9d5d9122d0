/** The row of the table for a word that may be the file's mark for the empty word. */

import { NAMES_OPTION } from "../../notations/plain/bars";
import { LIKELY_TOKENS } from "../../notations/plain/compact";
import { NO_WORD } from "../../syntax/conventions";
import type { Token } from "../../syntax/token";
import { meansEmpty } from "../../syntax/words";
import { endsBody, isByHand } from "./slips";
import type { Oddity, Use, View } from "./view";

/** `epsilon`, however it is misspelt: `epslion`, `espilon`, `epsylom`. */
const EPSILON = /^[eé](?:ph?s?|sp)[iey]?l{1,2}i?[oa][nm]e?$/i;
/** Seldom anything else. */
const PLAINLY_EMPTY =
  /^(?:\\(?:e|L|eps|epsilon|varepsilon|lambda)|["']\\{1,2}L["']|%(?:eps|epsilon|empty)%?|(?:(?:prod|rule|t|tk|tok)_)?empty|_+(?:empty|epsilon|eps)_+|<\/>|Λ|€|ɛ|∈|Є|є|ξ|Ɛ|𝜖|𝛆|Ε|ℇ|ǫ|∊|î|空|lamb?da|eps|(?:empty|null)[ _-]?(?:str|string|word))$/i;
/** As often a terminal. */
const OFTEN_EMPTY =
  /^(?:E|nil|null|none|nothing|NIL|NULL|NONE|Nil|Null|[Vv]a(?:c[ií]|zi)[oa]|vide|leer|vuoto|пусто|[.&#@^$_~!?ϕφ-]|[∑Σ£§¬°Ɛϑ϶∋эЭ∈↋Ʌ∧⊥□])$/;

/** More often a value of the language, so never taken for the empty word in silence. */
const OFTEN_VALUE = /^(?:None|Nothing|NOTHING|VIDE)$/;

/** The rules in which `nil` is a value: `exp`, `simple-expr`, `Literal`. */
const NAMES_VALUE = /(?:exp|expr|expression|value|literal|primary|atom|factor|constant)$/i;
/** The rules in which a space is meant as one. */
const NAMES_BLANK = /space|blank|char|sep|^ws|^sp$/i;

/** Among more terminals than this, none is the only one of its kind. */
const MOST_TERMINALS = 500;
const shapeOf = (text: string) => [/^[a-z]/, /^[A-Z]/, /^\d/].findIndex((shape) => shape.test(text));
/** Whether a word is unlike the file's other terminals: bare among strings, or the only mark or capital among many. */
function standsAlone(
  word: string,
  [{ token }]: readonly Use[],
  { conventions, unknown, strings, rules }: View,
): boolean {
  if (conventions?.terminals === "quoted") return token.bare === true;
  if (word.length > 1 || unknown.size + strings.size > MOST_TERMINALS) return false;
  const others = [...unknown.keys(), ...strings.keys()].filter((other) => other !== word);
  // `#` and `$` also mark the middle or the end of a word, in exercises with few terminals.
  return (
    others.length > (/[_@&^~]/.test(word) && rules.size > 1 ? 1 : 5) &&
    others.every((other) => shapeOf(other) !== shapeOf(word))
  );
}

const isWord = (text: string) => /^[\p{L}\d_]/u.test(text);

/** Whether an alternative stands between two that are one terminal each, as in `big | empty | red`. Few put ε there. */
function isAmidOthers(at: number, { tokens }: View): boolean {
  const isLone = (step: number) =>
    tokens[at + step]?.type === "bar" &&
    tokens[at + 2 * step]?.bare === true &&
    (/^(?:bar|sign|end)$/.test(tokens[at + 3 * step]?.type ?? "end") || tokens[at + 4]?.type === "sign");
  return isLone(-1) && isLone(1);
}

/** Whether the only use of a word ends or opens a list of other words, as in `size -> full | empty`. */
function isOneOfWords(uses: readonly Token[], view: View): boolean {
  const at = uses.length === 1 ? view.tokens.indexOf(uses[0]) : -1;
  const head = view.tokens[view.tokens.findLastIndex(({ type }, place) => type === "sign" && place < at) - 1];
  const rule = view.rules.get(head?.text);
  const words = rule?.lone.filter(({ bare, text }) => bare && /^[a-z]+$/.test(text)) ?? [];
  return words.length + 1 === rule?.alternatives && words.length > 0 && !NAMES_OPTION.test(head.text);
}

/** The marks that always mean the empty word or no word at all, where a list suggests the letter or the word itself. */
export function* listedMarks(view: View): Generator<Oddity> {
  const { tokens, conventions, text } = view;
  if (!isByHand(view) || conventions?.terminals !== "bare" || !/[λ∅Ø]|lambda|epsilon/.test(text)) return;
  for (const [at, span] of tokens.entries()) {
    const mark = text.slice(span.start, span.end);
    const isNothing = span.set?.length === 0 && [tokens[at - 1], tokens[at + 1]].some((side) => side?.type === "bar");
    if (!isNothing && !(span.type === "empty" && /^(?:λ|lambda|epsilon)$/.test(mark) && isAmidOthers(at, view)))
      continue;
    const message = `${mark} is read as ${isNothing ? "no alternative at all" : "the empty word"}, but could be a terminal`;
    yield { span, weight: 0, message, mark, help: isNothing ? "quote it, or take it out" : "quote it, or write ε" };
  }
}

/** How likely it is, from 0 to 3, that the uses of a word that is only ever a whole alternative mean the empty word. */
function emptiness(word: string, uses: readonly Use[], view: View): number {
  if (EPSILON.test(word)) return 3;
  // Where it is still a name, the reader has taken it for a kind of expression.
  if (word === "lambda") return 0.2;
  const mayBeKeyword = isWord(word) && word.length > 1 && view.conventions?.terminals !== "tokens";
  if (PLAINLY_EMPTY.test(word) && uses.every(({ at }) => isAmidOthers(at, view))) return 0.2;
  if (PLAINLY_EMPTY.test(word)) return view.emptyRules() >= uses.length && mayBeKeyword ? 0.2 : 3;
  // A control character, or one of a symbol font, is what is left of an ε that was pasted.
  if (word.length === 1 && (word < " " || /[\ue000-\uf8ff\ufffd]/.test(word))) return 3;
  const rules = [...new Set(uses.flatMap(({ head }) => view.rules.get(head) ?? []))];
  // One empty alternative among many uses of a mark is a slip.
  const isOddOneOut = standsAlone(word, uses, view);
  const isOutvoted = isOddOneOut
    ? view.emptyRules() >= rules.length
    : rules.length < 8 || view.emptyRules() * 4 > rules.length;
  if (view.hasEmpty() && isOutvoted) return 0;
  // A list that has only this to end it would otherwise end in a terminal every time.
  const endsLists = rules.filter(
    ({ isRecursive, alternatives, lone }) => isRecursive && alternatives < 4 && lone.length === 1,
  );
  if (/^(["']) \1$/.test(word))
    return Number(endsLists.length > 0 && rules.length > 2 && !uses.some(({ head }) => NAMES_BLANK.test(head)));
  const endsLoop = /epsilon/i.test(word) && rules.some(({ isRecursive }) => isRecursive) && !view.strings.has("delta");
  if (/^["']/.test(word)) return Number(rules.length > 2 || endsLists.length > 0 || endsLoop);
  // Among `true | false` or `+ | -`, it is one more of the kind.
  const standsOut = rules.filter(
    ({ lone, alternatives }) =>
      alternatives > 1 &&
      (alternatives < 4 || rules.length > 1) &&
      !lone.some(({ text }) => text !== word && isWord(text) === isWord(word)),
  );
  const recursive = standsOut.filter(({ isRecursive }) => isRecursive).length;
  // A marker rule, `M -> $`, speaks neither for it nor against it.
  const isMost = standsOut.length * 2 > rules.filter(({ alternatives }) => alternatives > 1).length;
  if (OFTEN_EMPTY.test(word)) {
    if (/^(?:nil|null|none)$/i.test(word) && uses.every(({ head }) => NAMES_VALUE.test(head))) return 0;
    const loops =
      rules.some(({ isRecursive }) => isRecursive) &&
      !view.unknown.has("true") &&
      !rules.some(({ lone }) => lone.some(({ text }) => text === "true"));
    if (/^none$|^nothing$/i.test(word) && uses.some(({ head }) => NAMES_OPTION.test(head))) return 2;
    if (!isMost && loops && /^(?:nil|null|E|&)$/.test(word)) return isOddOneOut ? 2 : 0.2;
    // A production of its own, in a file that has one to a line.
    if (
      word === "#" &&
      recursive > 0 &&
      uses.every(({ at }) => view.tokens[at - 1].type === "sign" && endsBody(view.tokens, at))
    )
      return 1;
    if (isMost && (isOddOneOut || recursive > 1 || (recursive > 0 && !/^[E^_~!?$@#∑Σϕφ£§¬°∧⊥-]$/.test(word)))) return 2;
    // A `?` is also what is left of an ε that was saved in another encoding.
    const isLost =
      word === "?" &&
      rules.every(
        ({ lone, alternatives }) => alternatives > 1 && lone.every(({ text }) => text === word || /\w/.test(text)),
      );
    if (isLost && !isMost) return 0.2;
    return isMost && (isLost || recursive > 0 || rules.length > 1) ? (rules.length + recursive > 2 ? 1 : 0.2) : 0;
  }
  if (isMost && OFTEN_VALUE.test(word) && (recursive > 1 || (isOddOneOut && word !== "None"))) return 1;
  if (word === "0")
    return Number(isMost && rules.length > 2 - Number(isOddOneOut) && recursive > 1 && !view.unknown.has("1"));
  if (word === "e") {
    if (isOddOneOut && isMost) return 1;
    const mayLoop = recursive > 0 && !view.unknown.has("d");
    if (!isMost || !(mayLoop || rules.length > 1)) return 0;
    // Among terminals that are words and marks, one letter stands out.
    const isOnlyLetter = ![..."abcdfghijklmnopqrstuvwxyz"].some((letter) => view.unknown.has(letter));
    return (mayLoop && recursive > 2) || (isOnlyLetter && rules.length > 1) ? 1 : 0.2;
  }
  const isToken =
    word.length < 3 ||
    LIKELY_TOKENS.includes(word.toLowerCase()) ||
    /eof|id|num|name|int|str|lit|char|digit|var/i.test(word);
  return !isToken && recursive > 1 && recursive * 2 > rules.length ? 0.2 : 0;
}

export function* emptyMarks(view: View): Generator<Oddity> {
  const { conventions, unknown, tokens, scan, text } = view;
  const hasMark = conventions && conventions.empty !== "";
  if (hasMark) {
    const { empty } = conventions;
    const uses = tokens.filter(({ type, start, end }) => type === "empty" && text.slice(start, end) === empty);
    const isRare =
      OFTEN_VALUE.test(empty) ||
      (/^[_@^~#]$/.test(empty) && uses.length === 1) ||
      (empty === "empty" && isOneOfWords(uses, view));
    const isSure = (mayMeanEmpty(empty) && !isRare) || (empty === "e" && uses.length > 7);
    if (uses.length > 0)
      yield {
        span: uses[0],
        weight: 0.4,
        message: isSure ? undefined : `${empty} is read as the empty word`,
        fix: { empty: "" },
      };
  }
  for (const [word, uses] of unknown) {
    if (conventions?.empty === NO_WORD || scan.declared?.includes(word)) continue;
    // In a notation with a specification, a string is its text.
    if (!conventions && uses[0].token.type === "literal") continue;
    const strays = uses.length - uses.filter(({ isAlone }) => isAlone).length;
    if (strays > 0 && (strays * 4 > uses.length || hasMark || !mayMeanEmpty(word))) continue;
    const weight = !conventions && meansEmpty({ type: "word", text: word }) ? 3 : emptiness(word, uses, view);
    const message = `${word} is read as a terminal, but could mean the empty word`;
    if (weight > 0 && hasMark)
      yield { span: uses[0].token, weight: 0, message, mark: word, help: "write ε if it does, or quote it" };
    else if (weight > 0) yield { span: uses[0].token, weight, message, mark: uses[0].token.text, fix: { empty: word } };
  }
}

export const mayMeanEmpty = (word: string) =>
  [EPSILON, PLAINLY_EMPTY, OFTEN_EMPTY, OFTEN_VALUE].some((marks) => marks.test(word));
