import type { Habits, Leaf } from "../../document/document";
import { classText } from "../../grammar/charset";
import { spellName } from "../../print/bare";
import type { StyleFor } from "../../print/style";
import { BASIC_REPEATS, suffixed } from "../../print/style";
import { quote, UNPRINTABLE } from "../../support/escapes";
import type { Conventions } from "../../syntax/conventions";
import type { Token } from "../../syntax/token";
import { CLOSERS } from "../../syntax/token";
import { terminatorMark } from "./bodies";
import { readsAsComment } from "./comments";
import { isClass } from "./lexemes/classes";
import { hasNoSign } from "./pieces";
import { bnfClass } from "./style";
/** How a file spells things, from its tokens before their names are looked up. */
export function habitsOf(text: string, tokens: readonly Token[], conventions: Conventions, isDoubted: boolean): Habits {
  const [literals, externals, classes] = [
    new Map<string, string>(),
    new Map<string, string>(),
    new Map<string, string>(),
  ];
  const comments = new Set<string>();
  const counts = {
    angled: 0,
    signs: 0,
    spaced: 0,
    single: 0,
    double: 0,
    brackets: 0,
    suffixes: 0,
    others: 0,
    ends: 0,
    loose: 0,
  };
  const opensAngled = text[tokens[tokens.findIndex(({ type }) => type === "sign") - 1]?.start] === "<";
  const asWritten = ({ start, end }: Token) => text.slice(start, end);
  let empty: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const each = tokens[at];
    const { type, text: value } = each;
    if (type === "word") {
      if (each.bare && !literals.has(value)) literals.set(value, value);
    } else if (type === "name") {
      if ((text[each.start] === "<") !== opensAngled || (each.bare && conventions.words !== "names"))
        externals.set(value, asWritten(each));
    } else if (type === "sign" || type === "bar") {
      const next = tokens[at + 1]?.type;
      if (!next || next === "bar" || next === "end" || tokens[at + 2]?.type === "sign") empty ??= "";
      if (type === "bar") continue;
      counts.signs++;
      if (text[tokens[at - 1].start] === "<") counts.angled++;
      if (text.charCodeAt(each.start - 1) <= 32) counts.spaced++;
    } else if (type === "empty" || (type === "literal" && value === "")) empty ||= asWritten(each);
    else if (type === "literal" && each.written) {
      if (!literals.has(value)) literals.set(value, each.written);
      if (each.written[0] === "'") counts.single++;
      else counts.double++;
    } else if (type === "external" && each.prose) externals.set(value, asWritten(each));
    else if (type === "comment" && each.mark) comments.add(each.mark);
    else if (type === "open") counts[each.count ? "brackets" : "others"]++;
    else if (type === "postfix") counts[value === "" ? "others" : "suffixes"]++;
    else if (type === "minus" || type === "prefix") counts.others++;
    else if (type === "end") counts[text[each.start - 1] <= " " ? "loose" : "ends"]++;
    else if (each.set && each.written) classes.set(classText(each.set), each.written);
  }
  const terminator = terminatorMark(conventions).replace(",", "");
  return {
    sign:
      (counts.spaced * 2 >= counts.signs || hasNoSign(conventions.sign) ? " " : "") +
      (/^(?:indent|space|[->–—])$/.test(conventions.sign) ? "->" : conventions.sign),
    angled: counts.angled * 2 > counts.signs,
    bar: conventions.bars === "/" ? "/" : "|",
    terminator: terminator && (counts.loose >= counts.ends ? " " : "") + terminator,
    comma: conventions.commas === "yes" && conventions.terminals !== "bare" ? "," : "",
    empty,
    quote: conventions.terminals === "quoted" ? (counts.single > counts.double ? "'" : '"') : undefined,
    bareNames: conventions.words === "names",
    hasOperators: counts.brackets + counts.suffixes + counts.others > 0,
    brackets: counts.brackets > counts.suffixes,
    hasSuffixes: counts.suffixes > 0,
    comments: [...comments],
    literals,
    externals,
    classes,
    isDoubted,
    isNltk:
      conventions.sign === "->" &&
      conventions.words === "names" &&
      counts.angled +
        counts.brackets +
        counts.suffixes +
        counts.others +
        counts.ends +
        counts.loose +
        classes.size +
        externals.size ===
        0 &&
      !empty &&
      [...comments].every((mark) => mark === "#") &&
      [...literals].every(([value, written]) => value !== written),
  };
}

/** A notation's style as one file writes it. What the file gives no example of is left to the notation. */
export function withHabits(styleFor: StyleFor): StyleFor {
  return (target, limits) => {
    const [base, { habits, notation }] = [styleFor(target, limits), target];
    if (!habits) return base;
    const hasOwnNames = notation === "ebnf" || notation === "w3c";
    const own = new Set(
      target.rules.flatMap(({ name, start, end }) => (target.source.text.slice(start, end).includes(name) ? name : [])),
    );
    const suffix = suffixed({ brackets: true });
    return {
      ...base,
      support: habits.hasOperators
        ? {
            ...base.support,
            classes: true,
            patterns: true,
            exceptions: habits.quote !== undefined,
            repeats: (min, max) => max > 0 && (notation !== "w3c" || BASIC_REPEATS(min, max)),
          }
        : { ...base.support, classes: true },
      legalName: (name) => (own.has(name) && !UNPRINTABLE.test(name) ? name : base.legalName(name)),
      prose: (text) => (habits.externals.has(text) || !text.includes("?")) && !UNPRINTABLE.test(text),
      keepsSpelling: true,
      sign: habits.sign,
      bar: habits.bar,
      comma: habits.comma,
      terminator: habits.terminator,
      empty:
        habits.empty?.replace(UNPRINTABLE, "ε") ??
        (base.empty === '""' && !habits.quote ? "ε" : base.empty || (habits.terminator ? "" : "ε")),
      comments: [...habits.comments, ...base.comments],
      canTrail: (comment, mark) => CLOSERS.has(mark) || habits.quote !== undefined || readsAsComment(comment.text),
      repeat(repeat, operand) {
        const bracketed = repeat.bracketed ?? habits.brackets;
        const isIso =
          notation === "ebnf" &&
          base.support.repeats?.(repeat.min, repeat.max) &&
          (bracketed || !habits.hasSuffixes || repeat.min === repeat.max);
        return (isIso && base.repeat ? base.repeat : suffix)({ ...repeat, bracketed }, operand);
      },
      speller(document) {
        const usual = base.speller(document);
        const heads = new Set(document.rules.map(({ name }) => name));
        const name = (text: string) => (habits.angled ? `<${text}>` : hasOwnNames ? text : spellName(text));
        const literal = (symbol: Leaf) => {
          const { text } = symbol;
          const known = habits.literals.get(text);
          if (known === text && !text.includes("|") && (!heads.has(text) || (habits.angled && !habits.quote)))
            return text;
          if (known && known !== text) return known;
          return habits.quote && !hasOwnNames
            ? quote(text, text.includes(habits.quote) ? undefined : habits.quote)
            : usual(symbol);
        };
        const spell = (symbol: Leaf) => {
          const { type, text, set, prose } = symbol;
          if (set)
            return (
              habits.classes.get(classText(set)) ??
              (hasOwnNames
                ? usual(symbol)
                : bnfClass(set, (members) => isClass(members, false, (each) => heads.has(each))))
            );
          if (type !== "external") return type === "literal" ? literal(symbol) : name(text);
          const known = habits.externals.get(text);
          // A comment stands for prose only where it is a whole body.
          if (prose) return known && !(document.symbols && /^[/(]\*|^\/\/|^#/.test(known)) ? known : `? ${text} ?`;
          return known ?? (habits.bareNames ? name(text) : `<${text}>`);
        };
        return (symbol) => (UNPRINTABLE.test(spell(symbol)) ? usual(symbol) : spell(symbol));
      },
    };
  };
}
