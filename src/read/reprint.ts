/** Prints a document so that it reads back, with no flags, as the same grammar. */

import type { Document, Habits, Leaf, Warning } from "../document/document";
import { isLeaf, isSameDocument, someExpression } from "../document/document";
import { lower } from "../document/lower";
import { compare, isSame } from "../grammar/compare";
import { HAND_WRITTEN } from "../notations/plain";
import { LIST_OPENER } from "../notations/plain/bodies";
import { PHRASES } from "../notations/plain/unruled";
import { notationNamed } from "../notations/table";
import { checkHoldsWeights } from "../print/weights";
import { lazy, must } from "../support/collections";
import { Refusal, within } from "../support/diagnostic";
import type { Limits } from "../support/limits";
import { listOf } from "../support/wording";
import type { Notation, Printed } from "../syntax/notation";
import { CAPITAL } from "../syntax/words";
import { mayMeanEmpty } from "./oddities/empty";
import type { Reading } from "./read";
import { read } from "./read";
import { looksPrinted, printsAsItIs } from "./released";
import { pragmaOf, sampleOf } from "./sample";
import { guessStart } from "./start";

/** Past this length, a text whose symbols are all quoted or plain words is judged by its opening alone. */
const LONGEST_READ = 50_000;
const OPENING = 5000;
/** A first line that names the notation and no more, in whichever marks: `(* gramnorm-notation bnf *)`. */
const NAMING_LINE = /^[!-/;]{1,2} gramnorm-notation [\w-]+(?: \*[/)])?(?=\n)/;

function readBack(text: string, weights: boolean | undefined): Reading | undefined {
  try {
    return read(text, "", { weights });
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Whether no symbol could be taken for an operator, a pattern or the like, wherever in the text it stands. */
function isTame(document: Document): boolean {
  const { habits, notation } = document;
  const isBare = (text: string) =>
    ((habits ? habits.literals.get(text) === text : true) && notation !== "bnf" && notation !== "nltk") ||
    habits?.literals.get(text) === text;
  return !someExpression(
    document,
    (item) => !isLeaf(item) || (item.type === "literal" && /\W/.test(item.text) && isBare(item.text)),
  );
}

/**
 * Whether a text cannot but read back, which saves reading it: flat rules under an arrow or `::`, whose terminals are
 * marks in quotes, or bare words that no reading takes for anything else.
 */
function isSafe(document: Document, name: string): boolean {
  const { habits, symbols, rules, header, footer } = document;
  const isPlain = ({ type, text }: Leaf) => {
    if (type !== "literal") return type === "nonterminal" && /^[A-Za-z]\w*$/.test(text);
    const spelled = habits?.literals.get(text) ?? "";
    return spelled === text
      ? /^[a-z][a-z\d]+$/.test(text) && !mayMeanEmpty(text) && !PHRASES.test(text) && !LIST_OPENER.test(text)
      : /^'[^\w\s'"<\\]+'$/.test(spelled);
  };
  const hasRemarks = rules.some(
    ({ comments, alternatives }) =>
      comments.length > 0 ||
      alternatives.length === 0 ||
      alternatives.some((each) => each.comments || each.items.length === 0),
  );
  const isUsual =
    habits &&
    !habits.angled &&
    !habits.bareNames &&
    habits.bar + habits.terminator + habits.comma === "|" &&
    /^ ?(?:->|::)$/.test(habits.sign);
  return (
    (name === "arrow" || name === "colon") &&
    !!isUsual &&
    !hasRemarks &&
    [...header, ...footer].every(({ mark }) => mark === "#") &&
    rules.some((rule) => !CAPITAL.test(rule.name)) &&
    symbols?.every(isPlain) === true
  );
}

/** How a printed text reads: as the same grammar or not, in which notation, and with a doubt or without. */
function verdictOn(text: string, name: string, document: Document) {
  const isPart = text.length > LONGEST_READ && (!isHandWritten(name) || isTame({ ...document, notation: name }));
  const opening = () =>
    text.slice(0, text.lastIndexOf("\n", OPENING) + 1 || OPENING).replace(/^(?:%start|.*gramnorm-start).*/m, "");
  const reading = readBack(isPart ? opening() : text, document.isWeighted);
  return {
    again: isPart ? undefined : reading?.document,
    isSame: isPart || !isHandWritten(name) || (reading !== undefined && isSameGrammar(reading.document, document)),
    isNamed: reading?.document.notation === name || (name === "nltk" && reading?.document.notation === "arrow"),
    isDoubted: !isPart && reading?.warnings.some(({ isDoubt }) => isDoubt),
  };
}

const isHandWritten = (name: string) => HAND_WRITTEN.includes(notationNamed(name));

export function isSameGrammar(read: Document, meant: Document): boolean {
  if (isSameDocument(read, meant)) return true;
  const [a, b] = [read, meant].map((document) => lower({ ...document, keep: [] }).grammar);
  return isSame(compare(a, b));
}

/** Whether the reader would take another rule than the first for the start. */
function needsStart({ rules, symbols, keep }: Document): boolean {
  const used = symbols && new Set(symbols.flatMap(({ type, text }) => (type === "nonterminal" ? text : [])));
  if (used && rules.every(({ name }, at) => at === 0 || used.has(name)) && !used.has(rules[0].name)) return false;
  return guessStart(rules, keep, false).start !== rules[0];
}

/** Prints in a notation's own style, or with `habits` in the file's. Gives nothing if the habits would not read back. */
function attempt(
  written: Document,
  notation: Notation,
  limits: Limits,
  habits: Habits | undefined,
  isTidy = () => false,
) {
  const { name, print, startsAtTop } = notation;
  if (typeof print === "string") return undefined;
  const printedAs = (declaresStart: boolean) =>
    within(written.source, () =>
      print({ ...written, habits: name === "nltk" ? written.habits : habits, declaresStart }, limits),
    );
  let printed = printedAs(written.declaresStart);
  if (!written.declaresStart && !startsAtTop && printed.document && needsStart(printed.document) && !isTidy())
    printed = printedAs(true);
  const { text, comment, document } = printed;
  if (!comment || !document) return { printed };
  const wasNamed = name === written.notation && pragmaOf(written.source.text, "notation")?.text === name;
  if (!wasNamed && isSafe(document, name)) return { printed };
  if (!wasNamed) {
    const { isSame, isNamed, isDoubted, again } = verdictOn(text, name, document);
    const isNewDoubt = isDoubted && (habits ? !habits.isDoubted : !isHandWritten(name));
    if (isSame && isNamed && !isNewDoubt) return { printed, again };
    if (habits && isNamed) return undefined;
  }
  const own = wasNamed && !habits && isTidy() ? NAMING_LINE.exec(written.source.text)?.[0] : undefined;
  const named = { ...printed, text: `${own ?? comment(`gramnorm-notation ${name}`)}\n${text}` };
  if (!habits) return { printed: named };
  const { isSame, again } = verdictOn(named.text, name, document);
  return isSame ? { printed: named, again } : undefined;
}

/** The text in the file's habits. Printing may change which habits a file shows, so it is repeated until it settles. */
function inHabits(written: Document, notation: Notation, limits: Limits, rounds = 3): Printed | undefined {
  const made = written.habits && rounds > 0 ? attempt(written, notation, limits, written.habits) : undefined;
  const { printed, again } = made ?? {};
  if (!printed || !again || printed.text === written.source.text || typeof notation.print === "string") return printed;
  const isSettled = again.habits && printed.text.endsWith(notation.print(again, limits).text);
  const settled = isSettled || isTidy(again) ? printed : inHabits(again, notation, limits, rounds - 1);
  return settled && { ...printed, text: settled.text };
}

/** Whether a document's text is in its notation's own style already. */
function isTidy(document: Document): boolean {
  const { text } = document.source;
  return !document.symbols && looksPrinted(text, sampleOf(text)) && printsAsItIs(document);
}

/** The notation that prints a document for the tool that it was written for. */
export function printerOf({ notation: name, habits }: Document): Notation {
  const notation = notationNamed(name === "arrow" && habits?.isNltk ? "nltk" : name);
  return typeof notation.print === "string" ? notationNamed(notation.print) : notation;
}

/** Whether `--to` names a notation that has one form for other programs, and the file is in another. */
export function changesStyle({ notation, dialect, habits }: Document, to: string | undefined): boolean {
  return to === notation && (dialect ?? habits) !== undefined && notationNamed(notation).hasOneForm === true;
}

/** What only a document's own notation would print. */
function keptOnlyHere({ fixtures }: Document): Warning[] {
  const found = fixtures.filter(({ kept }) => kept === "always" || kept === "if unchanged");
  const lost = listOf([...new Set(found.map(({ what }) => what ?? ""))]);
  return found.slice(0, 1).map((span) => ({ message: `this notation has no place for ${lost}`, span, lost }));
}

/** The file's own habits come first. Where they would not read back, the notation's own style is used. */
export function write(given: Document, asked?: string, limits: Limits = {}): Printed {
  const to = asked ?? given.notation;
  const written = changesStyle(given, asked) ? { ...given, dialect: undefined, habits: undefined } : given;
  within(given.source, () => checkHoldsWeights(written, to));
  // Telling this takes a printing of its own.
  const wasTidy = lazy(() => isTidy(written));
  const notation =
    to === written.notation && written.habits?.isNltk && !wasTidy() ? printerOf(written) : notationNamed(to);
  if (typeof notation.print === "string") return write(written, notation.print, limits);
  const isOwn = notation.name === (written.notation === "compact" ? "arrow" : written.notation);
  const isKept = () => isOwn && wasTidy();
  const printed =
    (isOwn && written.habits && notation.name !== "nltk" && !isKept() && inHabits(written, notation, limits)) ||
    must(attempt(written, notation, limits, undefined, isKept)).printed;
  const left = isOwn && written === given ? [] : (notationNamed(given.notation).leftBehind?.(given) ?? []);
  return {
    ...printed,
    warnings: [...printed.warnings, ...left, ...(isOwn ? [] : keptOnlyHere(written))],
    text: notation.finish?.(printed.text) ?? printed.text,
  };
}
