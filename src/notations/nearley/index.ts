import { choiceOf, classLeaf, type Document, type Expression, type Leaf, leaf } from "../../document/document";
import { LARGEST_CLASS } from "../../document/expand";
import { type CharSet, cardinality, characters, classText, complement, subtract } from "../../grammar/charset";
import { namesLike } from "../../print/names";
import { printer } from "../../print/print";
import { BASIC_REPEATS, type Style, suffixed } from "../../print/style";
import { lazy } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { jsonText, visibleCode } from "../../support/escapes";
import { shorten } from "../../support/wording";
import { codeOf, isArrow } from "../../syntax/heads";
import { headsOf, isError } from "../../syntax/lexemes";
import type { Notation, Sample } from "../../syntax/notation";
import { lexNearley, scanNearley } from "./scan";

const BASIC_PLANE: CharSet = [[0, 0xffff]];

/** nearley's classes match one UTF-16 unit, so the characters past U+FFFF must be all in, all out, or listed. */
function respell(symbol: Leaf): Expression | undefined {
  const { set, end } = symbol;
  const wide = set ? subtract(set, BASIC_PLANE) : [];
  if (!set || wide.length === 0 || subtract(complement(set), BASIC_PLANE).length === 0) return undefined;
  if (cardinality(wide) > LARGEST_CLASS) {
    const message = `nearley's classes cannot hold a part of the characters past U+FFFF, as ${shorten(classText(set))} does`;
    throw new Refusal({ message, span: end > 0 ? symbol : undefined, help: "choose another notation with --to" });
  }
  const narrow = subtract(set, wide);
  const parts = [
    ...(narrow.length > 0 ? [classLeaf(narrow, symbol)] : []),
    ...[...characters(wide)].map((char) => leaf("literal", char, symbol)),
  ];
  return choiceOf(
    parts.map((part) => [part]),
    symbol,
  );
}

function style(target: Document): Style {
  const isOwn = target.notation === "nearley";
  return {
    support: { classes: true, caseless: true, repeats: BASIC_REPEATS, respell },
    keepsSpelling: isOwn,
    legalName: namesLike(
      isOwn ? /^[\w?+]+$/ : /^[A-Za-z_]\w*$/,
      "_",
      (name) => name === "null" || name in Object.prototype,
    ),
    marksExternals: true,
    comments: ["#"],
    sign: " ->",
    empty: "null",
    nothing: () => "[^\\s\\S]",
    opening: (document) => (isOwn ? [...document.preamble] : []),
    repeat: suffixed({ lead: ":" }),
    speller(document) {
      const lexical = new Set(document.tokens);
      const heads = new Set(document.rules.map(({ name }) => name));
      return ({ type, text, set, caseless }) => {
        if (set) return complement(set).length === 0 ? "[\\s\\S]" : classText(set);
        if (type === "literal") return jsonText(text) + (caseless ? "i" : "");
        return type === "external" && (!isOwn || lexical.has(text) || heads.has(text)) ? `%${text}` : visibleCode(text);
      };
    },
  };
}

const CHUNK = 65_536;

/** nearleyc lexes each 64 KiB of a file alone, so blank space moves a line that would be cut into the next. */
function alignChunks(text: string): string {
  let used = 0;
  return text.replace(/\S.*\s*/g, (line) => {
    const size = Buffer.byteLength(line);
    const gap = used + size > CHUNK && used > 0 ? CHUNK - used : 0;
    used = (used + gap + size) % CHUNK;
    return " ".repeat(gap) + line;
  });
}

/** Code, a directive or a suffix settles it. `null`, a class or a `%token` does only if every name has a rule. */
function claim({ sign, code, opening, text, extension }: Sample): number | undefined {
  if (text.includes("@") && /^@(?:\{%|builtin |include |lexer |preprocessor )/m.test(text)) return Infinity;
  if (sign !== "->" && !(sign && isArrow(sign) && extension === ".ne")) return undefined;
  if (code.includes("{%") && code.includes("%}", code.indexOf("{%"))) return Infinity;
  if (/[\w")\]]:[?*+](?:[\s)|]|$)/.test(code)) return 3;
  const isHinted = extension === ".ne";
  const mayShowLater = text.length > opening.length && (text.includes(" %") || text.includes(" null"));
  const seen = mayShowLater ? codeOf(text) : code;
  if (!isHinted && !(/\bnull\b|\[\S*[\w\]]-\w|\[\^|\s%\w/.test(seen) && /["[%]/.test(seen))) return undefined;
  if (!isHinted && /^%(?:start|token)\b/m.test(code)) return undefined;
  const tokens = lexNearley(opening);
  // The rule for a name may come after the part that is lexed.
  const later = lazy(() => new Set(text.slice(opening.length).match(/^[\w?+]+(?=[ \t]*->)/gm)));
  const heads = new Set(headsOf(tokens));
  const isOdd = (each: (typeof tokens)[number], at: number) =>
    isError(each) ||
    (each.type === "external" && /^(?:start|token|empty)$/.test(each.text) && !isHinted) ||
    (each.type === "name" &&
      !heads.has(each.text) &&
      !isHinted &&
      tokens[at + 1]?.type !== "open" &&
      each.text[0] !== "$" &&
      !later().has(each.text));
  return tokens.some(isOdd) ? undefined : 3;
}

export const nearley: Notation = {
  name: "nearley",
  extensions: [".ne"],
  claim,
  startsAtTop: true,
  scan: scanNearley,
  ...printer(style),
  finish: alignChunks,
};
