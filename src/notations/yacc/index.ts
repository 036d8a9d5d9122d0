import { type Document, externalsOf, type Leaf } from "../../document/document";
import { namesLike } from "../../print/names";
import { printer } from "../../print/print";
import { BASIC_REPEATS, type Style, suffixed } from "../../print/style";
import { Refusal } from "../../support/diagnostic";
import { quote, visibleCode } from "../../support/escapes";
import { wrapped } from "../../support/wording";
import { withoutBlocks } from "../../syntax/heads";
import type { Notation, Sample } from "../../syntax/notation";
import { dialectOf } from "./dialect";
import { lexYacc } from "./lex";
import { PREDEFINED, scanYacc } from "./scan";

function escapeOne(char: string): string {
  const letter = "nrt"["\n\r\t".indexOf(char)];
  return letter
    ? `\\${letter}`
    : [...Buffer.from(char)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
}

function literal(symbol: Leaf): string {
  const { text } = symbol;
  if (/[\0\p{Cs}]/u.test(text)) {
    const message = `Bison has no way to write the literal ${quote(text)}`;
    throw new Refusal({
      message,
      span: symbol.end > 0 ? symbol : undefined,
      help: "choose another notation with --to",
    });
  }
  return quote(text, text.length === 1 && text < "\x80" ? "'" : '"', escapeOne);
}

function jisonLiteral(symbol: Leaf): string {
  const { text, end } = symbol;
  if (visibleCode(text) === text) return text.includes("'") ? `"${text}"` : `'${text}'`;
  const message = `Jison has no escapes, so it cannot show the terminal ${quote(text)}`;
  throw new Refusal({
    message,
    span: end > 0 ? symbol : undefined,
    help: "give it a token's name, or choose another notation with --to",
  });
}

/** A token's name becomes a constant in the parser, so it may be no keyword of C or C++, nor a name that they define. */
const TAKEN_IN_C =
  /^(?:(?:yy|YY)(?!\w*_token$)\w*|EOF|NULL|FILE|main|malloc|free|exit|abort|div|abs|rand|random|system|size_t|alignas|alignof|and|asm|auto|bool|break|case|catch|char|class|const|constexpr|continue|default|delete|do|double|else|enum|explicit|export|extern|false|float|for|friend|goto|if|inline|int|long|mutable|namespace|new|not|nullptr|operator|or|private|protected|public|register|restrict|return|short|signed|sizeof|static|static_assert|struct|switch|template|this|throw|true|try|typedef|typename|typeof|union|unsigned|using|virtual|void|volatile|while|xor)$/;

/** Where a relative's output differs from Bison's. None of them has `%empty`. */
function relativeStyle({ dialect, preamble }: Document): Partial<Style> {
  if (dialect === "menhir")
    return {
      empty: "",
      action: "{ () }",
      nothing: (head) => `${head} { () }`,
      comments: ["/*"],
      legalName: namesLike(/^[A-Za-z_]\w*$/, "_"),
    };
  if (dialect === "goyacc")
    return { empty: "", speller: () => (symbol) => (symbol.type === "literal" ? goLiteral(symbol) : symbol.text) };
  if (dialect !== "jison") return {};
  return {
    empty: "",
    ...(preamble.includes("%ebnf") && { support: { repeats: BASIC_REPEATS }, repeat: suffixed({}) }),
    speller: () => (symbol) => (symbol.type === "literal" ? jisonLiteral(symbol) : symbol.text),
  };
}

const goLiteral = (symbol: Leaf) => ([...symbol.text].length === 1 ? quote(symbol.text, "'") : literal(symbol));

function style(target: Document): Style {
  const isOwn = target.notation === "yacc";
  const dialect = isOwn ? target.dialect : undefined;
  const externals = new Set(externalsOf(target).map(({ text }) => text));
  return {
    support: {},
    legalName: namesLike(
      isOwn ? /^[A-Za-z_.][\w.-]*$/ : /^[A-Za-z_]\w*$/,
      "_",
      (name) => PREDEFINED.has(name) && !externals.has(name),
    ),
    legalToken: (name) => (!isOwn && TAKEN_IN_C.test(name) && !PREDEFINED.has(name) ? `${name}_token` : name),
    keepsSpelling: isOwn,
    comments: ["/*", "//"],
    sign: ":",
    terminator: " ;",
    empty: "%empty",
    nothing: (head) => head,
    startLine: (name) => `%start ${name}`,
    opening(document) {
      const names = [
        ...new Set([
          ...(isOwn ? document.tokens : []),
          ...externalsOf(document).flatMap(({ text, prose }) => (prose ? [] : text)),
        ]),
      ].filter((name) => !PREDEFINED.has(name));
      const starts = new Set([document.rules[0].name, ...(isOwn ? document.keep : [])]);
      const declarations = names.length > 0 ? wrapped(names, 90).map((line) => `%token ${line}`) : [];
      const named = [...starts].slice(0, dialect === "jison" || dialect === "goyacc" ? 1 : undefined).join(" ");
      const preamble = dialect && target.preamble.length > 0 ? [...target.preamble.map(visibleCode), ""] : [];
      const types = dialect === "menhir" ? [`%type <unit> ${named}`] : [];
      return [...preamble, ...declarations, `%start ${named}`, ...types, "", "%%"];
    },
    speller: () => (symbol) => (symbol.type === "literal" ? literal(symbol) : symbol.text),
    ...(isOwn && relativeStyle(target)),
  };
}

/** A `%%` with a rule after it, or else rules that end in `;` and have no operators. */
function claim({ text: whole, opening, sign, angled, extension }: Sample): number | undefined {
  // A file that opens with one of ISO's comments has no code, so a section mark in such a comment is only text.
  const text = sign === "=" && /^\s*\(\*\s/.test(opening) ? withoutBlocks(whole, "(*") : whole;
  const section = text.includes("%%") && /^[ \t]*%%(?!%)/m.exec(text);
  if (section && /^[ \t]*%[a-z{]/m.test(text) && dialectOf(text, extension)) return Infinity;
  if (
    section &&
    /(?:^|%%|\*\/)[ \t]*[A-Za-z_.][\w.-]*(?:\[\w+\])?\s{0,200}(?:\/\*.*\*\/\s*)?:(?![:=])/m.test(
      text.slice(section.index),
    )
  )
    return Infinity;
  if (section && /^%(?:\{|token|start|union|define)/m.test(text) && sign !== "->" && sign !== "::=") return Infinity;
  if (sign !== ":" || angled) return undefined;
  const pieces = lexYacc(opening);
  // Yacc would give every rule an empty alternative.
  const opensWithBars = pieces.every(({ type }, at) => type !== "sign" || pieces[at + 1]?.type === "bar");
  const isHeadless = (at: number) =>
    pieces[at - 1]?.type !== "name" || /^(?:name|literal|sign|bar)$/.test(pieces[at - 2]?.type ?? "");
  const isOdd = ({ type, text }: (typeof pieces)[number], at: number) =>
    (type === "sign" && /\n\s*$/.test(opening.slice(pieces[at - 1]?.end, pieces[at].start)) && isHeadless(at)) ||
    ["error", "label", "separator"].includes(type) ||
    (type === "code" && !/[$;]/.test(text));
  return pieces.some(({ type }) => type === "end") && !pieces.some(isOdd)
    ? extension[1] === "y"
      ? 3
      : opensWithBars
        ? -0.25
        : 0.75
    : undefined;
}

export const yacc: Notation = {
  name: "yacc",
  extensions: [".y", ".yy", ".ypp", ".yacc", ".mly", ".jison"],
  claim,
  startsAtTop: true,
  scan: scanYacc,
  ...printer(style),
};
