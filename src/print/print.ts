import type { Document, Rule } from "../document/document";
import { expand } from "../document/expand";
import type { Limits } from "../support/limits";
import type { Notation, Printed } from "../syntax/notation";
import { commentLines } from "./comments";
import { layOut, ruleLayout } from "./layout";
import { rename } from "./rename";
import type { StyleFor } from "./style";
/** The printers for a notation that the shared layout serves. */
export function printer(
  styleFor: StyleFor,
): Required<Pick<Notation, "pieces" | "support">> & { print(document: Document, limits: Limits): Printed } {
  function prepare(document: Document, limits: Limits) {
    const style = styleFor(document, limits);
    const expanded = expand(document, style.support, limits);
    style.check?.(expanded);
    const named = rename(expanded, style);
    const comment = (words: string) =>
      commentLines({ mark: "", text: words, ownLine: true, blankAfter: false, start: 0, end: 0 }, style)[0];
    return { style, named, comment };
  }
  return {
    support: (document, limits) => styleFor(document, limits).support,
    print(document, limits) {
      const { style, named, comment } = prepare(document, limits);
      const isSupplied = (rule: Rule, at: number) => style.hasBuiltins && rule.implied === "builtin" && at > 0;
      const text = layOut({ ...named, rules: named.rules.filter((rule, at) => !isSupplied(rule, at)) }, style);
      const start =
        named.declaresStart && !style.startLine && !style.startName
          ? `${comment(`gramnorm-start ${named.rules[0].name}`)}\n`
          : "";
      return { text: start + text, warnings: style.warnings?.(named) ?? [], comment, document: named };
    },
    pieces(document, limits) {
      const { style, named, comment } = prepare(document, limits);
      const { ruleLines, spellName, widths } = ruleLayout(named, style);
      const places = new Map(named.rules.map((rule, at) => [rule, at]));
      return {
        document: named,
        warnings: [],
        sign: style.sign,
        rule: (rule, width = widths[places.get(rule) ?? 0]) => ruleLines(rule, width).join("\n"),
        name: spellName,
        start: (name) => [style.startLine?.(spellName(name)) ?? comment(`gramnorm-start ${name}`)],
        comment,
      };
    },
  };
}
