/** A quick look for the lines that begin rules, before anything is known about a text. */
import { groupBy, least } from "../support/collections";

/** Signs that are seldom anything else at the start of a rule, as `=` and `:` are. The last are Word's arrows. */
export const STRONG_SIGN = /::==?|:==|::|:=|=::|=:(?=[ \t])|:->|-{1,5}>|={1,5}>|[—–]>|[→⟶⇒⟹≔⩴➔➞↦➝➜⇨⭢\uf0e0\uf0ae]/;

/** `::=` with a space in it, after a head that stands apart from it. */
export const SPACED_SIGN = /(?<=[ \t>])(?:: ?: =|: :=)(?=[ \t]*[^\s|=])/;

/** A list mark, a number or a weight before a head: `3.`, `[12a]`, `(6.4)`, `0.25`, `-`. */
export const NUMBERING =
  /[[(](?:\d{1,6}[a-z]{0,2}|(?!1\.0)[1-9]\d?(?:\.\d{1,3}){1,4})[\])][ \t]*|\d{1,6}(?:\.\d{1,20})*[a-z]?(?:[.):][ \t]*|[ \t]+)|[-*•@][ \t]+/;

const NAME =
  /[<⟨〈‹＜][^<>⟩〉›＞\n]{1,200}[>⟩〉›＞]|\[[A-Za-z][\w '-]{0,200}\]|\{[A-Za-z][\w'-]{0,80}\}|`[A-Za-z][\w-]{0,80}`|\w{1,40}:\w{1,80}(?=[ \t]{1,80}(?:=|::=|->)[ \t])|[\w$@\u00a1-\u2000\u2c00-\uffff][^\s:=→"|<>]{0,200}?(?: [\w'-]{1,40}){0,6}?/;

/**
 * `  3. name ::=`, with the sign perhaps on the next line. It gives the indent, the name and the sign.
 * In `<name>:: = x` the sign is `::`, as it is printed.
 */
const HEAD = new RegExp(
  String.raw`^([^\S\n]{0,200})(?:${NUMBERING.source})?(${NAME.source})\s{0,200}((?!(?<=>):: =)${SPACED_SIGN.source}|::?-(?= )|- >|-›|(?<=> {1,80})[-–—](?= {1,80}[<\w])|${STRONG_SIGN.source}|<-|<=(?= )|←|=/|=(?!=)|:|>(?!=))`,
  "gm",
);

/** Comments and strings, which may hold anything: `/* a ::= b *\/`, `"->"`, and `"\"` where nothing is escaped. */
const NOISE =
  /^[^\S\n]*(?:#(?!x[\dA-Fa-f])|\/\/|;(?=.*\w)|--(?!>)).*|\/\*(?:[^*]|\*(?!\/))*(?:\*\/|$(?![\s\S]))|\(\*[\s*=-][\s\S]*?(?:\*\)|$(?![\s\S]))|[ \t]#[ \t].*|[ \t]{2}\/\/ .*|"\\"(?=,? +[^\s"]|,? +"\S)|"(?:[^"\\\n]|\\.)*"|"[^"\n]*"|(?<![\w'])'[^'\n]*'|“[^“”\n]*”/gm;
const LONGEST_LINE = 2000;

/** A text with its comments removed, each string as `""`, and long lines cut. */
export function codeOf(text: string): string {
  const lines = text.split("\n").map((line) => line.slice(0, LONGEST_LINE));
  return lines.join("\n").replace(NOISE, (noise) => (/^["'“]/.test(noise) ? '""' : ""));
}

/** A text without the block comments that open a line or follow a blank, which may hold anything. */
export function withoutBlocks(text: string, ...marks: ("/*" | "(*")[]): string {
  const parts: string[] = [];
  const opener = /(?<!\S)[/(]\*(?=\s)/g;
  let done = 0;
  for (let found = opener.exec(text); found; found = opener.exec(text)) {
    if (!marks.some((mark) => mark === found[0])) continue;
    const end = text.indexOf(found[0] === "/*" ? "*/" : "*)", opener.lastIndex);
    if (end < 0) break;
    parts.push(text.slice(done, found.index));
    done = opener.lastIndex = end + 2;
  }
  return parts.join("") + text.slice(done);
}

export interface Head {
  readonly name: string;
  readonly angled: boolean;
  /** Its first character, which may be a bracket. */
  readonly opener: string;
  readonly sign: string;
  readonly indent: number;
  /** Where its line begins, and where its body does. */
  readonly start: number;
  readonly end: number;
}

export function headsIn(text: string): Head[] {
  return [...text.matchAll(HEAD)].map(({ 0: all, 1: indent, 2: name, 3: sign, index }) => {
    const angled = /^[<⟨〈‹＜[{]/.test(name);
    const [start, end] = [index, index + all.length];
    return {
      name: angled || name[0] === "`" ? name.slice(1, -1).trim() : name,
      angled,
      opener: name[0],
      sign: sign === "=/" ? "=" : /^:.* /.test(sign) ? "::=" : sign,
      indent: indent.length,
      start,
      end,
    };
  });
}

export const isArrow = (sign: string) => /.[>›]|[→⟶⇒⟹➔➞↦➝➜⇨⭢\uf0e0\uf0ae]/.test(sign);

/** The sign that most rules use. A title such as `Author: …` must not outvote a short grammar. */
export function usualSign(heads: readonly Head[]): string | undefined {
  // An indented `token::Name` is more often a part of a body.
  const worth = ({ sign, name, angled, indent }: Head) =>
    (/^[-–—]$/.test(sign) || (sign === "::" && indent > 0 && !angled)
      ? 0.1
      : /^(?:[=:>]|<=)$/.test(sign) && !angled
        ? ({ "=": 0.3, ":": 0.2, ">": 0.1, "<=": 0.1 }[sign] ?? 0)
        : 1) * (!angled && name.includes(" ") ? 0.3 : 1);
  const votes = groupBy(heads, ({ sign }) => sign);
  return least(votes, ([, uses]) => -uses.reduce((total, head) => total + worth(head), 0))?.[0];
}

/** A sign that opens few lines after a name alone, but stands in many after a label and a name. */
export function signAfterLabels(code: string, heads: readonly Head[]): string | undefined {
  if (heads.filter(({ sign }) => sign.length > 1 || sign > "~").length > 2) return undefined;
  const uses = code.matchAll(
    new RegExp(String.raw`^[ \t]*\S{1,40}[ \t]+[^\s:=-]\S{0,59}?[ \t]*(${STRONG_SIGN.source})`, "gm"),
  );
  const [sign, lines = []] =
    least(
      groupBy(uses, ([, mark]) => mark),
      ([, all]) => -all.length,
    ) ?? [];
  return lines.length > 2 && lines.length > 0.3 * heads.length ? sign : undefined;
}
