import { Refusal } from "../support/diagnostic";
import type { Sample } from "../syntax/notation";

/** Notations that look like ours and mean something else. Each has its extensions, its sign, and what gives it away. */
const FOREIGN: readonly { name: string; extensions: string[]; sign?: string; marks: RegExp }[] = [
  {
    name: "Lark",
    extensions: [".lark"],
    sign: ":",
    marks: /^%(?:import|ignore|declare) |^[?!]\w+ *:|^start *:[\s\S]*^[A-Z_]+(?:\.\d+)? *: *\/\S|[\w")] +-> \w+ *$/m,
  },
  ...["<-", "←"].map((sign) => ({ name: "PEG", extensions: [], sign, marks: /^/ })),
  {
    name: "PEG",
    extensions: [".peg", ".pegjs", ".peggy", ".pest"],
    sign: "=",
    marks: /^[^;\n]*(?:\{\s*return\b|= *[_@$!]\{|[\w")] ~ [\w"(!]|[ (][a-z]\w*:[\w("[$]|[ (][!&][\w(".[])/m,
  },
  {
    name: "PEG",
    extensions: [],
    sign: "=",
    // A slash is ABNF's bar, but ABNF has no suffixes.
    marks: /^(?=[^|]*\s\/\s[^|]*$)(?:[^;\n]*(?:;.*)?\n)*?[^;\n]*[A-Za-z_)\]"][*+?](?:[\s)]|$)/,
  },
];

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
