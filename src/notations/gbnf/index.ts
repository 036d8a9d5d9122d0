/** llama.cpp's grammars. */

import type { Leaf, Warning } from "../../document/document";
import { classLeaf, type Document, externalsOf, nameOfLeaf } from "../../document/document";
import { ANY_CHARACTER, cardinality, classText } from "../../grammar/charset";
import { namesLike } from "../../print/names";
import { printer } from "../../print/print";
import { type Style, suffixed } from "../../print/style";
import { pushAll } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { ESCAPE, meaningOf, quote, UNPRINTABLE } from "../../support/escapes";
import { listOf } from "../../support/wording";
import {
  as,
  classes,
  comments,
  headsOf,
  isError,
  looksOptional,
  names,
  operators,
  proseToken,
  SPACE,
  stray,
  strings,
  verbatim,
} from "../../syntax/lexemes";
import type { Notation, Sample, Scan } from "../../syntax/notation";
import { pattern, scanner, unclosedQuote } from "../../syntax/scanner";
import { countToken, type Token } from "../../syntax/token";
import { decoderWarnings, isTooMany, MOST_REPEATS } from "./limits";
import { withoutExtensions } from "./xgrammar";

/** A token of the model's vocabulary: `<think>`, `<[1000]>`, or any other than it after `!`. */
const MODEL_TOKEN = /!?<[^\s<>]+>/;

const decode = (inner: string) =>
  inner.replace(ESCAPE, (sequence) => meaningOf(sequence) ?? (/^\\[[\]]$/.test(sequence) ? sequence[1] : sequence));

const lex = scanner<Token>(() => [
  SPACE,
  comments("#"),
  as(/::=/, "sign"),
  names(/[\w-]+(?:\.+[\w-]+)*/),
  strings('"', decode),
  classes(/\[[^\]\\\n]*(?:\\.[^\]\\\n]*)*\]/),
  [/\./, (text, span) => verbatim(classLeaf(ANY_CHARACTER, span), text)],
  [/\{[ \t]*\d+[ \t]*(?:,[ \t]*(?:\d+[ \t]*)?)?\}/, countToken],
  [MODEL_TOKEN, proseToken],
  as(/\(=/, "open"),
  operators(/[()?*+]/),
  as(/\|/, "bar"),
  [/".*/, unclosedQuote],
  stray("GBNF"),
]);

/** llama.cpp knows `\x`, `\u`, `\U`, `\t`, `\r`, `\n`, and a backslash before a backslash, a quote or a square bracket. */
const hasOddEscape = ({ written = "" }: Pick<Token, "written">) =>
  /\\[^xuUtrn"[\]]/.test(written.replaceAll("\\\\", ""));

/** What has such an escape is printed as it was written. A string in which it has no plain meaning is an external symbol. */
function scan(text: string): Scan {
  const spellings = new Map<string, string>();
  const warnings: Warning[] = [];
  const extended = withoutExtensions(lex(text), lex);
  const tokens = extended.tokens.map((each): Token => {
    if (!hasOddEscape(each) || !each.written) return each;
    const isUnclear = each.type === "literal" && /\\[^xuUtrnfv0"'[\]]/.test(each.written.replaceAll("\\\\", ""));
    const made = isUnclear ? { ...proseToken(each.written, each), written: each.written } : each;
    spellings.set(nameOfLeaf(made as Leaf), each.written);
    const message = `llama.cpp does not know an escape here, so this is kept as it is written${isUnclear ? ", as an external symbol" : ""}`;
    const help = "write the characters out, with two backslashes for one";
    if (warnings.length === 0) warnings.push({ message, span: each, help, target: "llama.cpp" });
    return made;
  });
  pushAll(warnings, extended.warnings);
  return { ...extended, tokens, warnings, spellings, usualStart: "root", redefinition: "replaces" };
}

function claim({ sign, angled, opening, code, extension }: Sample): number | undefined {
  if (sign !== "::=" || angled) return undefined;
  const [isHinted, hasRoot] = [extension === ".gbnf", /^[ \t]*root[ \t]*::=/m.test(code)];
  if (!isHinted && !hasRoot) return undefined;
  if (isHinted && hasRoot) return Infinity;
  const tokens = lex(opening);
  const heads = headsOf(tokens);
  const isOdd = (each: Token) =>
    isError(each) || looksOptional(each, heads) || /^x[\dA-F]+\b/.test(each.mark ? each.text : "");
  return tokens.some(({ type }) => type === "literal" || type === "class") && !tokens.some(isOdd) ? 1 : undefined;
}

const WHOLE_TOKEN = pattern`^${MODEL_TOKEN}$`;
export const isModelToken = (text: string) => WHOLE_TOKEN.test(text) && !UNPRINTABLE.test(text);

function refuseExternals(document: Document): void {
  const externals = externalsOf(document).filter(({ text }) => !isModelToken(text));
  const [first] = externals;
  if (!first) return;
  const found = new Set(externals.map(({ text }) => text));
  throw new Refusal({
    message: `GBNF has no external symbols, and ${listOf([...found])} ${found.size > 1 ? "have" : "has"} no rule`,
    span: first.end > 0 ? first : undefined,
    help: "give each a rule that spells it in characters",
  });
}

function style(target: Document): Style {
  const isOwn = target.notation === "gbnf";
  return {
    support: {
      classes: true,
      repeats: (min, max) => max > 0 && (max === Infinity ? min : max) <= MOST_REPEATS,
      needsRule: isTooMany,
    },
    keepsSpelling: isOwn,
    warnings: decoderWarnings,
    check: isOwn ? undefined : refuseExternals,
    legalName: namesLike(isOwn && target.dialect ? /^[\w.-]+$/ : /^[A-Za-z\d-]+$/, "-"),
    prose: isModelToken,
    startName: "root",
    comments: ["#"],
    sign: " ::=",
    lineBound: true,
    empty: '""',
    nothing: () => classText([]),
    repeat: suffixed({}),
    speller:
      () =>
      ({ type, text, set }) => {
        if (set) return cardinality(set) === cardinality(ANY_CHARACTER) ? "." : classText(set);
        return type === "literal" ? quote(text, '"') : text;
      },
  };
}

export const gbnf: Notation = {
  name: "gbnf",
  extensions: [".gbnf"],
  chars: true,
  claim,
  startsAtTop: true,
  startName: "root",
  scan,
  ...printer(style),
};
