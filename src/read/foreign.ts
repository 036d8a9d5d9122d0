import { Refusal } from "../support/diagnostic";
import type { Sample } from "../syntax/notation";

/** Notations that look like ours and mean something else. Each has its extensions, its sign, and what gives it away. */
const FOREIGN: readonly { name: string; extensions: string[]; sign?: string; marks: RegExp }[] = [
  { name: "ANTLR", extensions: [], marks: /^[ \t]*(?:(?:lexer|parser|tree) +)?grammar +\w+ *;/m },
  {
    name: "ANTLR",
    extensions: [".g4", ".g"],
    sign: ":",
    marks: /^fragment\s+\w+\s*:|^[A-Z_]+\s*:\s*(?:\[\S*\w-\w|~).*;|-> *(?:skip *;|channel\()/m,
  },
  ...["<-", "←"].map((sign) => ({ name: "PEG", extensions: [], sign, marks: /^/ })),
  {
    name: "PEG",
    extensions: [".peg", ".pegjs", ".peggy", ".pest"],
    sign: "=",
    marks: /^[^;\n]*(?:\{\s*return\b|= *[_@$!]\{|[\w")] ~ [\w"(!])/m,
  },
  // Labels and predicates, as in `left:sum` and `!digit`. Where a bar parts the alternatives, they are something else.
  {
    name: "PEG",
    extensions: [],
    sign: "=",
    marks: /^(?![\s\S]*\|)(?:.*\n)*?[^;\n]*[ (](?:[a-z]\w*:[\w("[$]|[!&][\w(".[])/,
  },
  {
    name: "PEG",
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

export function refuseForeign({ text, opening, code, sign, extension, angled }: Sample): void {
  // The code in a Yacc or nearley file can look like anything.
  if (text.includes("\n%%") || /^%%|\{%/.test(opening)) return;
  const found = FOREIGN.find(
    (each) => (each.sign ?? sign) === sign && !angled && (each.extensions.includes(extension) || each.marks.test(code)),
  );
  if (!found) return;
  const why =
    found.name === "PEG"
      ? "its choices are ordered, so it is not a context-free grammar"
      : "its lexer rules are not read";
  throw new Refusal({
    message: `this looks like a grammar in ${found.name} notation, which gramnorm does not read`,
    span: { start: 0, end: 0 },
    notes: [{ message: why }],
    help: "if it is in another notation, name that with --from",
  });
}
