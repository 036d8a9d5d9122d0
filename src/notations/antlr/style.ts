import { type Document, externalsOf, isPattern } from "../../document/document";
import { asciiName } from "../../print/names";
import { BASIC_REPEATS, type Style, suffixed } from "../../print/style";
import { quote } from "../../support/escapes";
import { wrapped } from "../../support/wording";
import { NEVER } from "./bodies";
import { classTokens, escapeOne } from "./classes";
import { isTokenName } from "./lex";

/** ANTLR's own keywords, and the words that cannot name a method of the parser in Java, its usual target. */
const KEYWORDS =
  /^(?:import|fragment|lexer|parser|grammar|tree|protected|public|private|returns|locals|throws|catch|finally|mode|options|tokens|channels|rule|parserRule|abstract|assert|boolean|break|byte|case|char|class|const|continue|default|do|double|else|enum|extends|false|final|float|for|goto|if|implements|instanceof|int|interface|long|native|new|null|package|return|short|static|strictfp|super|switch|synchronized|this|throw|transient|true|try|void|volatile|while)$/;
const TAKEN_TOKENS = /^(?:EOF|HIDDEN|DEFAULT_TOKEN_CHANNEL|DEFAULT_MODE|SKIP|MORE|MAX_CHAR_VALUE|MIN_CHAR_VALUE)$/;
/** The words before a grammar's name, and the name: `parser grammar Sums`. */
const HEADER = /^((?:\w+\s+)?grammar\s+)[^\s;/]+/;

const plain = (name: string) => (/^[A-Za-z]\w*$/.test(name) ? name : asciiName(name, "_"));

function ruleName(name: string): string {
  const lower = plain(name).replace(/^[A-Z][^a-z]*$|^[A-Z]/, (start) => start.toLowerCase());
  return KEYWORDS.test(lower) ? `${lower}_rule` : lower;
}

function tokenName(name: string): string {
  const upper = plain(name).replace(/^[a-z]/, (start) => start.toUpperCase());
  return TAKEN_TOKENS.test(upper) ? `${upper}_TOKEN` : upper;
}

function grammarName({ title, source }: Document): string {
  const name = plain(title ?? (/([^/\\<>.]+)\.[^/\\]*$/.exec(source.name)?.[1] || "Grammar"));
  return KEYWORDS.test(name) ? `${name}_grammar` : name;
}

export function style(target: Document): Style {
  const isOwn = target.notation === "antlr";
  const isWritten = (name: string) => isOwn && /^[^'\s]+$/.test(name);
  const { respell, rules: classRules } = classTokens(target);
  const suffix = suffixed({});
  return {
    support: { repeats: BASIC_REPEATS, patterns: isOwn, respell },
    legalName: (name) => (isWritten(name) && !isTokenName(name) ? name : ruleName(name)),
    legalToken: (_, name) => (isWritten(name) ? name : tokenName(name)),
    keepsSpelling: isOwn,
    hasBuiltins: isOwn,
    comments: ["//", "/*"],
    sign: " :",
    terminator: " ;",
    empty: "",
    nothing: () => NEVER,
    repeat: (repeat, operand) =>
      suffix(repeat, isOwn && isPattern(repeat.item) ? { ...operand, tight: operand.bare } : operand),
    opening(document) {
      const name = grammarName(document);
      if (isOwn) {
        const [header = ""] = document.preamble;
        if (!HEADER.test(header)) return [`grammar ${name};`, ...document.preamble];
        return [document.title ? header.replace(HEADER, `$1${name}`) : header];
      }
      const externals = [...new Set(externalsOf(document).map(({ text }) => text))];
      const declared = externals.filter((each) => !classRules.has(each));
      const listed = declared.map((each, at) => (at < declared.length - 1 ? `${each},` : each));
      const lines = listed.length > 0 ? wrapped(listed, 88) : [];
      const block = lines.length > 1 ? ["tokens {", ...lines.map((line) => `  ${line}`), "}"] : [`tokens { ${lines} }`];
      return [`grammar ${name};`, ...(lines.length > 0 ? ["", ...block] : [])];
    },
    closing: ({ postamble = [] }) =>
      isOwn ? postamble.flatMap((run, at) => (at > 0 ? ["", run] : run)) : [...classRules.values()],
    speller: () => (symbol) => (symbol.type === "literal" ? quote(symbol.text, "'", escapeOne) : symbol.text),
  };
}
