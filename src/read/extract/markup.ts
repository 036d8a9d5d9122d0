/** Takes the markup off the running text of a Markdown file. */

import { type Excerpt, rewritten } from "./excerpt";
import { LONE_SYMBOL, loneSymbol } from "./latex";

export const ENTITIES = new Map(
  Object.entries({
    lt: "<",
    gt: ">",
    amp: "&",
    quot: '"',
    nbsp: " ",
    emsp: "    ",
    ensp: "  ",
    vert: "|",
    rarr: "→",
    epsilon: "ε",
    "#124": "|",
  }),
);

/** A row of a table with a sign in it: `| sum | ::= | term \| sum "+" term |`. */
const TABLE_ROW = /^\|(?=[^|\n]{1,200}\|[ `]{0,80}(?:::=|:?=|->|→)[ `<|]|[^|\n]{1,200}(?:::=|→)).{1,2000}\|[ \t]*$/gm;

/** A rule without its table's bars. Where the cell of its sign has bars on lines of their own, each line is an alternative. */
function outOfTable(row: string): string {
  const cells = row
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.replaceAll("&nbsp;", " ").trim());
  const [head, sign = "", body = ""] = cells;
  const parts = /::=|→/.test(head)
    ? [head]
    : [head, sign.replace(/ ?<br.*/, ""), sign.includes("\\|") ? body.replace(/<br ?\/?>/g, " | ") : body];
  return parts.map((part) => part.replace(/^`([^`]+)`$/, "$1").replace(/``([\w-]+)``/g, "$1")).join(" ");
}

/** A row of a table with two cells, of which the first is a name in angle brackets: ``| `<sum>` | `<term>` "+" |``. */
const SIGNLESS_ROW = /^\| *`?(<[\w -]{1,80}>)`? *\|((?:[^|\n\\]|\\.){1,2000})\|[ \t]*$/gm;

/** A row whose first cell is empty, which goes on with the rule above. */
const NEXT_ROW = /^\|[ \t]*\|(?=.{0,40}\\\|)(.{1,2000})\|[ \t]*$/gm;

/** A line that ends in a sign, and an indented list of alternatives under it. */
const ITEMS_UNDER_HEAD = /((?:::=|->|→)[ \t]*\n)((?:[ \t]+[-*] .*\n?){1,200})/g;

/** One symbol in bold or underlined: `**if**`, `<b>(</b>`, `<u>|</u>`. */
const SET_OFF =
  /(?<![\w*]|\s["'])\*\*([^\s*]{1,30}?|\\\*)\*\*(?![\w*])|(?<![\s([{]["'])(?:<(b|u|strong)>|(?<!\w)__(?=[^\W_]+__))([^\s<>]{1,30}?)(?:<\/\2>|__(?!\w))/g;
const OPENS_RULE = /^[ \t>*+-]{0,20}(\S{1,200})[ \t]{0,80}(?:::?=|->|→|&rarr;)/gm;
const OPENS_WITH_COLON = /^(\S{1,200}?) ?: /gm;

/** Where no head is set off but bodies are, what is set off is a terminal, and becomes a string. */
function withTerminals(excerpt: Excerpt): Excerpt {
  const signed = [...excerpt.text.matchAll(OPENS_RULE)];
  const heads = (signed.length > 1 ? signed : [...excerpt.text.matchAll(OPENS_WITH_COLON)]).map(([all, name]) => ({
    all,
    name: name.replace(/[*_<>`]/g, ""),
  }));
  if (heads.length < 2 || heads.some(({ all }) => /\*\*|<(?:b|u|strong)>/.test(all))) return excerpt;
  const names = new Set(heads.map(({ name }) => name));
  const symbols = [...excerpt.text.matchAll(SET_OFF)].map(([, bold, , tagged]) => bold ?? tagged);
  if (symbols.length < 3 || symbols.filter((each) => names.has(each)).length * 4 > symbols.length) return excerpt;
  return rewritten(excerpt, SET_OFF, ([all, bold, , tagged]) => {
    const symbol = bold ?? tagged;
    if (/^["'`].+|^[εϵλ]$|^[&<]?epsilon/.test(symbol)) return all;
    return symbol === '"' ? `'"'` : `"${symbol}"`;
  });
}

/** Running text as it is shown: without emphasis, entities, links and line breaks, and with each code span a string. */
export function asShown(excerpt: Excerpt): Excerpt {
  const hasTable = excerpt.text.search(TABLE_ROW) >= 0;
  const steps: [RegExp, (found: RegExpExecArray) => string][] = [
    // Some editors keep an indent with a space of no width.
    [/^\u200b+/gm, () => ""],
    [TABLE_ROW, ([row]) => outOfTable(row)],
    [NEXT_ROW, ([row, cells]) => (hasTable ? `  ${cells.split(/(?<!\\)\|/).join(" ")}` : row)],
    [ITEMS_UNDER_HEAD, ([, head, items]) => head + items.replace(/^([ \t]+)[-*]/gm, "$1|")],
    [SIGNLESS_ROW, ([row, head, body]) => (/(?:[a-z]+ ){3}/.test(body) ? row : `${head} ::= ${body}`)],
    [
      /^([ \t]*)(?:>[ \t]+|[-*+][ \t]+(?=.*(?:::=|->|→|:=)|\| |`[\w-]+`: `))|<br ?\/?>|<\/?(?:b|i|em|strong|code|pre|p|u|su[bp])>|<(?:a|span) \w+ ?=[^<>\n]{1,200}>|<\/(?:a|span)>|(?<=[ \t:>*_`])\\$/gm,
      ([, indent]) => indent ?? "",
    ],
    [/^([ \t]*)`([^`\n]*(?:::=|->|→|:=|\|)[^`\n]*)`[,;.]?[ \t]*$/gm, ([, indent, rule]) => indent + rule],
    [
      /^([ \t]*)`([\w<>-]+)` ?(::=|->|→|:?=|:) ?`([^`\n]*[ |*+?][^`\n]*)`[ \t]*$/gm,
      ([, indent, ...parts]) => indent + parts.slice(0, 3).join(" "),
    ],
    [/\[([^[\]\n]+)\]\(#[^()\s]*\)/g, ([, label]) => label],
    [
      /\*\*|(?<![\w*)\]>"'])\*(?=[\p{L}<])([^*\n]*[\p{L}\d>])\*|(?<!\w)_(\p{L}[^_\n]*)_(?!\w)/gu,
      ([, one, other]) => one ?? other ?? "",
    ],
    [/&(\w+|#124);/g, ([all, name]) => ENTITIES.get(name) ?? all],
    [/\\([<>|*_[\]{}()#+`-])/g, ([, mark]) => mark],
    [
      /^([ \t]*)`([^`\n]+)`(?=[ \t]*(?:::=|->|→|:=))|`(<[^`<>\n]+>)`/gm,
      ([, indent = "", head, name]) => indent + (head ?? name),
    ],
  ];
  return steps.reduce(
    (text, [search, replace]) => rewritten(text, search, replace),
    withTerminals(rewritten(excerpt, LONE_SYMBOL, loneSymbol)),
  );
}
