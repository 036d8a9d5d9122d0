import type { Warning } from "../document/document";
import { Refusal } from "../support/diagnostic";
import type { Sample, Scan } from "../syntax/notation";

const LEFT_ARROWS = ["<-", "←"];

/** PEG looks like our notations and means something else. Each of its forms has its extensions, its sign, and what gives it away. */
const PEG: readonly { extensions: string[]; sign: string; marks: RegExp }[] = [
  // With bars, and with no slash or predicate, the arrow only points the other way.
  ...LEFT_ARROWS.map((sign) => ({ extensions: [".peg", ".leg"], sign, marks: /^[^|]*$|\s\/\s|[\s(][!&][\w(".[]/ })),
  {
    extensions: [".peg", ".pegjs", ".peggy", ".pest"],
    sign: "=",
    marks: /^[^;\n]*(?:\{\s*return\b|= *[_@$!]\{)|^(?=[ \t]|[^=\n]*=)[^;\n]*[\w")] ~ [\w"(!]/m,
  },
  // Grako, TatSu and peginator: `@:name`, `@+:name`, `@@grammar ::`, `@export`.
  {
    extensions: [],
    sign: "=",
    marks: /^[^;\n]*[\s(|{[]@\+?:[\w("]|^@@\w+ *::|^@(?:export|no_skip_ws|leftrec|memoize)\s*$/m,
  },
  // Python's own grammar has lists such as `','.argument+`.
  { extensions: [], sign: ":", marks: /(?:""\.[a-z(]\S{1,80}\+[\s\S]*?){2}/ },
  // Labels and predicates, as in `left:sum` and `!digit`. Beside a bar, or a head such as `op:add`, they are something else.
  {
    extensions: [],
    sign: "=",
    marks: /^(?![\s\S]*(?:\||\n\w+:\w+ +=))(?:.*\n)*?[^;\n]*[ (](?:[a-z]\w*:[\w("[$]|[!&][\w(".[])/,
  },
  {
    extensions: [],
    sign: "=",
    // A slash is ABNF's bar, but ABNF has no suffixes.
    marks: /^(?=[^|]*\s\/\s[^|]*$)(?:[^;\n]*(?:;.*)?\n)*?[^;\n]*[A-Za-z_)\]"][*+?](?:[\s)]|$)/,
  },
];

/** `module.exports = grammar({`, or the JSON that tree-sitter makes of it: `"rules": { "file": { "type": "SEQ"`. */
const TREE_SITTER =
  /^[ \t]*(?:module\.exports *=|export default) *grammar\s*\(|"rules"\s*:\s*\{\s*"\w+"\s*:\s*\{\s*"type"\s*:\s*"[A-Z_]+"/m;

/** Comes before the notations' claims, since one of the two forms is JSON. */
export function refuseTreeSitter(text: string): void {
  const found = TREE_SITTER.exec(text);
  if (!found) return;
  throw new Refusal({
    message: "this looks like a grammar in tree-sitter notation, which gramnorm does not read",
    span: { start: found.index, end: found.index + found[0].split("\n")[0].length },
    notes: [
      { message: "its language depends on precedences, its lexer and external scanners, not on its rules alone" },
    ],
    help: "if it is in another notation, name that with --from",
  });
}

export function refusePeg({ text, opening, code, sign, extension, angled }: Sample): void {
  // The code in a Yacc or nearley file can look like anything.
  if (text.includes("\n%%") || /^%%|\{%/.test(opening)) return;
  // These are ABNF's alone.
  if (sign === "=" && /\s%x[\dA-F]{2}|\s1\*[A-Za-z(]/.test(code)) return;
  if (
    angled ||
    !PEG.some((each) => each.sign === sign && (each.extensions.includes(extension) || each.marks.test(code)))
  )
    return;
  throw new Refusal({
    message: "this looks like a grammar in PEG notation, which gramnorm does not read",
    span: { start: 0, end: 0 },
    notes: [{ message: "its choices are ordered, so it is not a context-free grammar" }],
    help: "if it is in another notation, name that with --from",
  });
}

/** For a file that has PEG's sign and nothing else of it. */
export function pegDoubts({ chosen, tokens, notation }: Scan): Warning[] {
  const span = LEFT_ARROWS.includes(chosen?.sign ?? "") && tokens.find(({ type }) => type === "sign");
  const message = "this is PEG's sign, but the alternatives are read as having no order";
  return span ? [{ message, span, help: `if they have none, confirm it with --from ${notation}`, isDoubt: true }] : [];
}
