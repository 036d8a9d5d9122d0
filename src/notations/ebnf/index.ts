import { printer } from "../../print/print";
import type { Notation } from "../../syntax/notation";
import { scanEbnf } from "./scan";
import { ebnfStyle } from "./style";

/** With `::=`, it takes commas between symbols and a semicolon after each rule to tell it from bnf. */
function hasIsoMarks(code: string): boolean {
  const [rules, ends] = [/::?=/g, /;\s*$/gm].map((mark) => code.match(mark)?.length ?? 0);
  return ends >= rules && /(?:"" ?, ?[\w"[{(]|[\w\]})] ?, ?"")/.test(code);
}

export const ebnf: Notation = {
  name: "ebnf",
  extensions: [".ebnf", ".wsn"],
  detect: ({ sign, angled, code }) =>
    sign === "=" || sign === ":" ? !angled : (sign === "::=" || sign === ":=") && hasIsoMarks(code),
  scan: scanEbnf,
  print: printer(ebnfStyle),
};
