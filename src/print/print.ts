import type { Document, Rule } from "../document/document";
import { expand } from "../document/expand";
import type { Limits } from "../support/limits";
import type { Printed } from "../syntax/notation";
import { commentLines } from "./comments";
import { layOut } from "./layout";
import { rename } from "./rename";
import type { StyleFor } from "./style";

/** The printer for a notation that the shared layout serves. */
export function printer(styleFor: StyleFor): (document: Document, limits: Limits) => Printed {
  return (document, limits) => {
    const style = styleFor(document, limits);
    const expanded = expand(document, style.support, limits);
    style.check?.(expanded);
    const named = rename(expanded, style);
    const isSupplied = (rule: Rule, at: number) => style.hasBuiltins && rule.implied === "builtin" && at > 0;
    const text = layOut({ ...named, rules: named.rules.filter((rule, at) => !isSupplied(rule, at)) }, style);
    const comment = (words: string) =>
      commentLines({ mark: "", text: words, ownLine: true, blankAfter: false, start: 0, end: 0 }, style)[0];
    const start =
      named.declaresStart && !style.statesStart && !style.startName
        ? `${comment(`gramnorm-start ${named.rules[0].name}`)}\n`
        : "";
    return { text: start + text, warnings: [], comment, document: named };
  };
}
