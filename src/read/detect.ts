import type { Warning } from "../document/document";
import { FALLBACK, NOTATIONS, notationNamed } from "../notations/table";
import { groupBy, least } from "../support/collections";
import type { Notation, Sample } from "../syntax/notation";
import { refuseForeign } from "./foreign";

const SAMPLE = 60_000;
const LONGEST_LINE = 2000;

/** The comment that settles a file's notation, within its first lines. */
export const PRAGMA = /^\W{0,8}gramnorm-notation[ \t]+([\w-]+)/m;

const NOISE =
  /^[^\S\n]*(?:#(?!x[\dA-Fa-f])|\/\/|;(?=.*\w)|--(?!>)).*|\/\*(?:[^*]|\*(?!\/))*(?:\*\/|$(?![\s\S]))|\(\*\s[\s\S]*?(?:\*\)|$(?![\s\S]))|[ \t]#[ \t].*|"(?:[^"\\\n]|\\.)*"|"[^"\n]*"|(?<![\w'])'[^'\n]*'|“[^“”\n]*”/gm;
const HEAD =
  /^[^\S\n]*(?:[[(]?\d+[a-z]?[\]).][^\S\n]*)?(<[^<>\n]{1,200}>|[\w\u00a1-\u2000\u2c00-\uffff][^\s:=→"]{0,200}?(?: [\w-]{1,40}){0,8}?)\s{0,200}(::=|::|:=|=\/|--?>|=+>|[→⟶⇒=:])/gm;

export function sampleOf(whole: string, fileName = ""): Sample {
  const text = whole.slice(0, 20 * SAMPLE);
  const mask = (part: string) =>
    part
      .split("\n")
      .map((line) => line.slice(0, LONGEST_LINE))
      .join("\n")
      .replace(NOISE, (noise) => (/^["'“]/.test(noise) ? '""' : ""));
  const masked = mask(text.slice(0, SAMPLE));
  const code =
    masked.trim().length < LONGEST_LINE / 2 && text.length > SAMPLE ? mask(text).trim().slice(0, SAMPLE) : masked;
  const signs = groupBy(code.matchAll(HEAD), ([, , sign]) => (/[>→⟶⇒]/.test(sign) ? "->" : sign.replace("/", "")));
  // A title such as "Author: ..." must not outvote a short grammar.
  const [sign, heads = []] = least(signs, ([mark, { length }]) => -length * (mark.length === 1 ? 0.2 : 1)) ?? [];
  const angled = heads.filter(([, name]) => name.startsWith("<")).length * 2 > heads.length;
  const opening = whole.length > SAMPLE ? whole.slice(0, whole.lastIndexOf("\n", SAMPLE) + 1 || SAMPLE) : whole;
  return { text, opening, code, sign, angled, extension: /\.\w+$/.exec(fileName)?.[0].toLowerCase() ?? "" };
}

/** The notation that a text's first lines name, else the one that it looks like. */
export function detect(text: string, fileName = ""): { notation: Notation; named: boolean; doubt?: Warning } {
  const pragma = PRAGMA.exec(text.slice(0, 200));
  if (pragma) return { notation: notationNamed(pragma[1]), named: true };
  const sample = sampleOf(text, fileName);
  const notation = NOTATIONS.find((each) => each.detect(sample)) ?? FALLBACK;
  // The code in a Yacc or nearley file can look like anything.
  if (!sample.text.includes("\n%%") && !/^%%|\{%/.test(sample.opening)) refuseForeign(sample);
  return { notation, named: false, doubt: notation.doubt?.(sample) };
}
