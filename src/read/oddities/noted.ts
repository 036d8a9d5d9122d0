/** The rows of the table for what the reader noted as it went. */

import { PROBABILITIES } from "../../grammar/weight";
import { namesParenthesis } from "../../notations/plain/punctuation";
import { matchCount } from "../../support/collections";
import { listOf, plural, shellWord } from "../../support/wording";
import type { Conventions, Pins } from "../../syntax/conventions";
import { listed, marksOf, operatorSet } from "../../syntax/conventions";
import type { Slip, SlipKind } from "../../syntax/notation";
import type { Oddity, Use, View } from "./view";

export type Row = Omit<Oddity, "span">;
/** Weighs one slip that a reader noted. */
type Weigher = (mark: string, conventions: Conventions, view: View, all: readonly Slip[]) => Row | undefined;

const pairs = (marks: string) => listOf(marks.match(/\(\)|\[\]|\{\}|./g) ?? []);

function asTerminals(marks: string, weight: number, fix: Pins): Row {
  const message =
    marks.length > 1
      ? "are read as terminals, but could be operators"
      : "is read as a terminal, but could be an operator";
  return { weight, message: `${pairs(marks)} ${message}`, fix, mark: marks[0], topic: "operators" };
}

const hasNamedParentheses = ({ unknown }: View) => [...unknown.keys()].some(namesParenthesis);

const touching =
  (weight: number): Weigher =>
  (marks, { touching, operators }, view) =>
    asTerminals(operatorSet(marks), weight, {
      // A file that has a name or a string for the bracket never means a bare one as text.
      ...(marks[0] === "(" &&
        (hasNamedParentheses(view) || view.strings.has("(")) && { operators: operatorSet(`${operators}(`) }),
      touching: operatorSet(touching + marks + (/[*+?]/.test(marks) ? "*+?" : "")),
    });

/** An author who uses one of `[ ]` and `{ }` as an operator uses the other so too, unless a star does its work. */
const brackets =
  (weight: number): Weigher =>
  (marks, { operators, touching }, view) => {
    const isOpen = (mark: string) => view.unknown.has(mark) && !(mark === "{" && (operators + touching).includes("*"));
    // `id [ expr ]` is an index, whatever the braces are.
    const isIndex = ({ at }: Use) =>
      /^(?:id|ident\w*)$/i.test(view.tokens[at - 1].text) && /^exp/i.test(view.tokens[at + 1]?.text);
    const isText = (mark: string) => mark === "[" && view.unknown.get(mark)?.every(isIndex);
    const more = [..."[{"].filter((mark) => marks.includes(mark) || (isOpen(mark) && !isText(mark))).join("");
    return asTerminals(marks, weight, { operators: operatorSet(operators + more) });
  };

function asOperator(weight: number, marks: string, { operators, touching }: Conventions, still = ""): Row {
  const message =
    marks.length > 1
      ? "are read as operators, but could be terminals"
      : "is read as an operator, but could be a terminal";
  const fix = { operators: operatorSet(operators, marks), touching: operatorSet(operatorSet(touching, marks) + still) };
  return { weight, message: `${pairs(marks)} ${message}`, fix, topic: "operators" };
}

/** Whether a file leaves punctuation bare, so that any bracket may be a terminal. */
const mayBeText = ({ conventions, unknown }: View) =>
  conventions?.braces !== "group" && (conventions?.terminals === "bare" || unknown.has("("));

const skipped =
  (weight: number): Weigher =>
  (_, __, ___, all) => ({
    weight,
    message: `skipped ${plural(all.length, "line")} ${weight < 1 ? `of text that ${all.length > 1 ? "are" : "is"} in no rule` : `with a sign, but no one name before it`}`,
    help: "make it a comment to keep it, or indent it if it is part of a rule",
    lost: "the skipped text",
  });

export const SLIPS: Record<SlipKind, Weigher> = {
  "skipped text": skipped(0.01),
  "skipped rule": skipped(1),
  "quoted range": () => ({ weight: 0, message: "this string is read as a class of characters", fix: { ranges: "no" } }),
  "decimal point": () => ({
    weight: 0,
    message: "the . before these digits is read as a point, and not as any character",
    help: "write \\. for a point, or put the pattern between slashes",
  }),
  prefix: (mark) => ({
    weight: 1,
    message: `this ${mark} is read as applying to what follows it`,
    help: "put it after what it applies to",
    topic: "prefix",
  }),
  "comma list": () => ({
    weight: 0,
    message: "this is read as a list with commas between its items",
    mark: ",",
    help: "quote the comma if it follows the list",
  }),
  number: (_, __, { text }, all) => {
    // A rule's number is its own, as a count or a weight is not.
    const isCounted = new Set(all.map(({ span }) => text.slice(span.start, span.end))).size * 2 > all.length;
    const what = isCounted ? "rule numbers" : "numbers or marks before the rules";
    return {
      weight: 0,
      message: `${isCounted ? "" : "the "}${what} are dropped`,
      lost: `the ${what}`,
      ifPrinted: true,
    };
  },
  weight: () => ({
    weight: 0,
    message: "probabilities are dropped",
    help: "keep them with --weights",
    lost: PROBABILITIES,
  }),
  directive: () => ({
    weight: 0,
    message: "this directive becomes a comment",
    lost: "the directives",
    ifPrinted: true,
  }),
  // One such string may be text. Several are the file's way to define its tokens, unless others like them stay text.
  "quoted pattern": (_, __, view, all) =>
    all.length > 1 && view.stringsLike((text) => /^\[.+\]$/.test(text)).length === 0
      ? undefined
      : {
          weight: 0,
          message: "this string is read as a regular expression",
          fix: { patterns: "no" },
        },
  note: () => ({
    weight: 0,
    message: "the rest of this line is read as a note, and dropped",
    fix: { notes: "none" },
    lost: "the notes",
  }),
  code: () => ({
    weight: 0,
    message: "these brackets are read as holding code, and dropped",
    fix: { notes: "none" },
    lost: "the actions",
  }),
  "hex code": () => ({ weight: 0, message: "this number is read as the code of a character", fix: { ranges: "no" } }),
  "idle bar": (_, __, ___, all) => ({
    weight: 0.2 / all.length,
    message: "this bar has no alternative on one side, and is read as a slip, not as the empty word",
    fix: { "edge-bar": "empty" },
  }),
  set: () => ({
    weight: 0,
    message: "these braces are read as a set, of which one member is taken",
    help: "write a | b for a choice, and ( a b )* for repetition",
  }),
  list: () => ({
    weight: 0,
    message: "these operators are read as a list of alternatives",
    help: "write a | b for a choice, or one string for a row",
  }),
  "grouping braces": (mark) => ({
    weight: 0,
    message: `these brackets are read as a group, since the file writes ${mark === "{" ? "{ }* to repeat" : "[ ]? for an option"}`,
    help: "write ( ) for a group, ( )? for an option and ( )* to repeat",
  }),
  "name in a string": () => ({
    weight: 0,
    message: "this string is read as a rule's name between two quote marks",
    fix: { patterns: "no" },
  }),
  "suffix at an end": (mark, { operators, terminals }, { unknown }, all) =>
    terminals === "quoted" || (mark === "+" && unknown.get("-")?.some(({ isAlone }) => !isAlone) && all.length < 3)
      ? undefined
      : asTerminals(mark, all.length > 2 ? 1 : 0, { operators: operatorSet(`${operators}()*+?`) }),
  "brackets as text": (mark) => ({
    weight: 0,
    message: "these brackets would group nothing, so they are read as terminals",
    mark,
    help: "quote them, or take them out",
  }),
  action: () => ({
    weight: 0,
    message: "words that begin with # are read as actions, and dropped",
    fix: { actions: "no" },
    lost: "the actions",
  }),
  label: () => ({
    weight: 0,
    message: "the labels before the rules' names are dropped",
    lost: "the labels",
    ifPrinted: true,
  }),
  field: (mark) => ({
    weight: 0,
    message: `a word and ${mark} before a name are read as its label, and dropped`,
    fix: { notes: "none" },
    lost: "the labels",
  }),
  "plus as a joint": () => ({
    weight: 0,
    message: "this + is read as joining two symbols",
    help: "take it out, or write it with no space before it for one or more",
  }),
  call: (mark) => ({
    weight: 0,
    message: `${mark}( ) is read as an operator`,
    mark,
    help: "write it with ? * and +, or quote it if it is a keyword",
    topic: "calls",
  }),
  "indexed name": (mark) => ({
    weight: 0,
    message: `${mark} is read as a rule's name with an index`,
    mark,
    help: "quote it if it is a terminal",
    topic: "indices",
  }),
  "ranges in brackets": () => ({
    weight: 0,
    message: "these brackets are read as a class of characters, but could be an option",
    help: "write [a-z] for a class, and [a-z]? for an option",
  }),
  "mended name": (mark) => ({ weight: 0, message: `this is read as ${mark}`, help: "write it so", topic: "names" }),
  "stray end": (mark) => ({
    weight: 0,
    message: `this ${mark} is read as ending the rule, though other rules have no such mark`,
    mark,
    help: "take it out, or quote it if it is a terminal",
  }),
  parameters: () => ({
    weight: 0,
    message: "the parameters of this rule are dropped, so it may derive more than is meant",
    help: "write a rule for each value of them",
    lost: "the parameters",
  }),
  keyword: (mark) => ({
    weight: 0,
    message: `${mark} is read as a keyword here, and not as the rule of that name`,
    help: "quote it if it is one",
    topic: "keywords",
  }),
  "lost sign": (mark) => ({
    weight: 0.01,
    message: `this line has no sign, and is read as the rule for ${mark}`,
    help: "put the sign after the name, or make the line a comment",
    topic: "lost signs",
  }),
  "list of escapes": () => ({
    weight: 0,
    message: "this rule is read as a list of escapes, each of them a backslash and a character",
    fix: { patterns: "no" },
  }),
  "mixed quotes": () => ({
    weight: 1,
    message: "this string ends with another quote mark than it begins with",
    help: "use one mark at both ends",
  }),
  "tight brackets": brackets(0),
  "minus in recursion": () => ({
    weight: 1.5,
    message: "this - is read as an exception, but could be a terminal",
    fix: { minus: "terminal" },
  }),
  precedence: () => ({
    weight: 0,
    message: "precedence is dropped",
    help: "--precedence turns it into layers of rules",
    lost: "the precedence",
  }),
  "foreign mark": () => ({ weight: 1 }),
  "open quote": () => ({
    weight: 1,
    message: "this quote is never closed, and is read to the end of the line",
    help: "close it",
  }),
  "string over lines": () => ({
    weight: 0.3,
    message: "this string crosses a line, and is read as a line end",
    help: 'write "\\n"',
  }),
  "short comment": (mark, { comments, terminals }) =>
    terminals === "quoted"
      ? undefined
      : {
          weight: 0,
          message: `this ${mark} is read as the start of a comment, but what follows could be part of the body`,
          fix: { comments: listed(marksOf(comments).filter((each) => each !== mark)) },
        },

  "sign in a body": (mark) => ({
    weight: 0.5,
    message: `this ${mark} is read as a terminal`,
    mark,
    help: `quote it, or pass --tokens=${shellWord(mark)}`,
  }),
  "rule in mid-line": (mark) => ({
    weight: 0.5,
    message: `this ${mark} is read as the sign of a new rule`,
    help: `write "${mark}" if it is a terminal`,
  }),
  "flush line": (_, { terminator, lines }) =>
    terminator === "none" && lines === "continue"
      ? {
          weight: 0,
          message: "this line is read as part of the rule above",
          help: "indent it if it is, or make it a comment",
        }
      : undefined,
  "lines under a sign": (_, __, view, all) => unbarred(view, all, 1),
  "line with no bar": (_, __, view, all) => unbarred(view, all, 0.3),

  "idle first bar": () => undefined,
  "empty first alternative": () => ({
    weight: 0,
    message: "this bar is read as following an empty alternative",
    fix: { "first-bar": "line" },
  }),
  "repeated bar": () => ({
    weight: 0,
    message: "this bar and the one that ends the line above are read as one, with no empty alternative between them",
    fix: { "first-bar": "empty" },
  }),
  "bar as a terminal": () => ({ weight: 0, message: "this | is read as a terminal", fix: { "bare-bars": "none" } }),
  "two bars": () => ({
    weight: 0,
    message: "there is an empty alternative between these bars",
    fix: { bars: "double" },
  }),

  "group with a suffix": touching(2),
  "suffix in a textbook": touching(0),
  "group with a bar": touching(2),
  "name with a suffix": touching(1.5),
  "braces with a bar": brackets(2),
  "list in brackets": brackets(1),
  // A file with empty alternatives or recursive lists has no need of brackets for options and repetition.
  "bare brackets": (marks, conventions, view, all) => {
    const isPure = view.hasEmpty() || view.recursiveRules() > 2;
    const isText =
      conventions.touching.includes("{") ||
      (isPure && view.unknown.has("(") && (view.unknown.has(";") || view.rules.size > 8));
    const weight = isPure ? 0 : view.recursiveRules() === 0 && view.rules.size > 3 ? 0.8 : 0.3;
    return isText || conventions.terminals === "quoted"
      ? undefined
      : brackets(weight / all.length)(marks, conventions, view, all);
  },
  "operator among bare terminals": (marks, conventions, view, all) =>
    mayBeText(view) ? asOperator(0.5 / all.length, marks, conventions) : undefined,
  "brackets of a language": (marks, conventions, view) =>
    mayBeText(view) ? asOperator(0.9, marks, conventions) : undefined,
  "idle group": (marks, conventions, view) =>
    (conventions.terminals === "quoted" || !hasNamedParentheses(view)) &&
    conventions.classes !== "w3c" &&
    (conventions.commas === "no" || conventions.terminator !== ";")
      ? asOperator(1.2, marks, conventions, marks)
      : undefined,
  "rule repeats itself": (mark, conventions) => asOperator(2, mark, conventions),
  "suffix between names": (mark, conventions) => asOperator(1.2, mark, conventions, mark),
  "unbalanced bracket": (marks) => ({
    weight: 3,
    message: `this bracket pairs with nothing, so it is read as a terminal`,
    mark: marks[0],
    help: "quote it if it is one, or add its partner",
  }),

  "bare range": (mark) => ({
    weight: 0,
    message: `${mark} is read as the characters in between`,
    fix: { ranges: "no" },
  }),
  "dots as a suffix": (mark) => ({
    weight: 0.2,
    message: `${mark} is read as one or more`,
    help: "write + for that, or quote it if it is a terminal",
  }),
  "empty among symbols": (mark) => ({
    weight: 0.3,
    message: `${mark} is read as a terminal here: it means the empty word only as a whole alternative`,
    mark,
    help: `quote it, or pass --tokens ${shellWord(mark)}`,
  }),
  "one symbol or several": (word) => ({
    weight: 0,
    message: `${word} is read as one symbol`,
    fix: { symbols: "compact" },
  }),
  "word in letters": (word) => ({
    weight: 0.3,
    message: `${word} is read as ${word.length} symbols, one for each letter`,
    help: `pass --tokens ${word} to keep it whole`,
  }),
};

/** A line with no bar goes on with an alternative only in a file whose alternatives have bars. */
function unbarred(view: View, all: readonly Slip[], weight: number): Row | undefined {
  if (view.conventions?.angles === "groups") return undefined;
  const bars = view.tokens.filter(({ type }) => type === "bar").length;
  const atEdges = matchCount(view.text, /^[ \t]*\||\|[ \t]*$/gm);
  const isMany = atEdges > 3 && view.conventions?.sign === "::=";
  const isBarred = weight < 1 ? bars > 0 : isMany || (atEdges > 0 && bars >= all.length);
  const message = "this line is read as more of the same alternative";
  // Nobody sets a row of terminals with one to a line, or puts the empty word on a line in the middle of a row.
  const lone = all.flatMap(({ span }) =>
    view.restOfLine(span).trim() === "" ? view.text.slice(span.start, span.end) : [],
  );
  const isWord = (piece: string) => /^\w/.test(piece) && !view.rules.has(piece);
  const isColumn = lone.includes("ε") || (lone.length === all.length && lone.length > 2 && lone.every(isWord));
  return isBarred
    ? undefined
    : { weight: weight < 1 && !isColumn ? weight / all.length : weight, message, fix: { lines: "alternatives" } };
}
