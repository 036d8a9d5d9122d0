import { type Document, externalsOf, type Fixture, type Leaf, type Rule, type Warning } from "../../document/document";
import { eitherCase } from "../../document/expand";
import { classText, complement } from "../../grammar/charset";
import { asciiName } from "../../print/names";
import { around, BASIC_REPEATS, type Style, suffixed } from "../../print/style";
import { lazy } from "../../support/collections";
import { quote, visible } from "../../support/escapes";
import type { Span } from "../../support/source";
import { wrapped } from "../../support/wording";
import { LEGAL_RULE, LEGAL_TERMINAL } from "./lex";
import { ALIASES } from "./scan";

/** Lark decodes `\x5D` before the pattern is parsed, so a mark needs a backslash instead. */
const classCharacter = (char: string) => (/[\\[\]^/-]/.test(char) ? `\\${char}` : visible(char));

export function spell({ type, text, set, caseless }: Leaf): string {
  if (!set) return type === "literal" ? quote(text, '"') + (caseless ? "i" : "") : text;
  if (set.length === 0) return String.raw`/[^\s\S]/`;
  return complement(set).length === 0 ? String.raw`/[\s\S]/` : `/${classText(set, classCharacter)}/`;
}

function ruleName(name: string): string {
  if (LEGAL_RULE.test(name)) return name;
  if (LEGAL_TERMINAL.test(name)) return name.toLowerCase();
  const lead = /^_[a-z]/.test(name) ? "_" : "";
  return lead + asciiName(name.replace(/([a-z])(?=[A-Z])/g, "$1_"), "_").toLowerCase();
}

const suffix = suffixed({});

/** The alias, of some in the order of the file, that belongs to the alternative at a place. */
function aliasAt(aliases: readonly Fixture[], { start, end }: Span): Fixture | undefined {
  let [low, high] = [0, aliases.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (aliases[middle].start <= start) low = middle + 1;
    else high = middle;
  }
  return low > 0 && end <= aliases[low - 1].end ? aliases[low - 1] : undefined;
}

/** What shapes Lark's trees is found again in the file: a rule's `?`, `!` and priority, and aliases where no pass has been. */
function ornaments({ source, fixtures }: Document): Pick<Style, "head" | "afterBody" | "warnings"> {
  const aliases = fixtures.filter(({ what }) => what === ALIASES);
  const textAt = ({ start, end }: Span) => source.text.slice(start, end);
  const aliasOf = (rule: Rule, span: Span) => (rule.definitions ? aliasAt(aliases, span) : undefined);
  return {
    head(rule) {
      const [, marks = "", priority = ""] = /^(?:%\w+\s+)?([?!]*)\w+\s*(\.\s*[+-]?\d+)?$/.exec(textAt(rule)) ?? [];
      return (rule.name[0] === "_" ? marks.replace("?", "") : marks) + rule.name + priority;
    },
    afterBody(rule, alternative) {
      const alias = aliasOf(rule, alternative);
      return alias && `-> ${/(?<!\w)\w+$/.exec(textAt(alias))?.[0]}`;
    },
    warnings({ rules }): Warning[] {
      const kept = new Set(rules.flatMap((rule) => rule.alternatives.map((each) => aliasOf(rule, each))));
      const span = aliases.find((each) => !kept.has(each));
      return span
        ? [{ message: "the rules that a pass has made are printed without aliases", span, lost: ALIASES }]
        : [];
    },
  };
}

export function style(target: Document): Style {
  const isOwn = target.notation === "lark";
  const isAnonymous = (name: string) => isOwn && /^["/]/.test(name);
  const defined = lazy(() => new Set(isOwn ? target.tokens.map((name) => ruleName(name).toUpperCase()) : []));
  return {
    support: {
      classes: true,
      caseless: true,
      repeats: (min, max) => BASIC_REPEATS(min, max) || (max > 0 && max < Infinity),
      // Lark's flag would reach the letters outside ASCII too.
      respell: (symbol) => (!isOwn && symbol.caseless && /[^\0-~]/.test(symbol.text) ? eitherCase(symbol) : undefined),
    },
    keepsSpelling: isOwn,
    legalName: (name) => (isAnonymous(name) ? name : ruleName(name)),
    legalToken: (name) => (isAnonymous(name) ? name : name.toUpperCase()),
    startName: "start",
    comments: isOwn ? ["//", "#"] : ["//"],
    sign: ":",
    keepsBodiesWhole: true,
    empty: "",
    nothing: () => String.raw`/[^\s\S]/`,
    opening(document) {
      const names = externalsOf(document).flatMap(({ text }) => (isAnonymous(text) || defined().has(text) ? [] : text));
      const lines = names.length > 0 ? wrapped([...new Set(names)], 90).map((line) => `%declare ${line}`) : [];
      return [...(isOwn ? document.preamble : []), ...lines];
    },
    closing: (document) => (isOwn && document.postamble) || [],
    repeat(repeat, operand) {
      const { min, max, bracketed } = repeat;
      // In Lark's trees, `[x]` leaves a placeholder and `x?` does not.
      if (isOwn && bracketed) return around("[", operand.bare(), "]");
      if (BASIC_REPEATS(min, max)) return suffix(repeat, operand);
      return around("", operand.tight(), min === max ? `~${min}` : `~${min}..${max}`);
    },
    speller: () => spell,
    ...(isOwn && ornaments(target)),
  };
}
