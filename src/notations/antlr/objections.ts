/** What ANTLR refuses in a grammar that is well formed: all but the plainest left recursion, and loops over nothing. */

import { corners, leftRecursive, loners } from "../../analysis/corners";
import { nullable } from "../../analysis/derivable";
import type { Document, Warning } from "../../document/document";
import { lower } from "../../document/lower";
import { type Production, ruleOf } from "../../grammar/grammar";
import type { Sym } from "../../grammar/symbols";
import type { Limits } from "../../support/limits";

export function objections(printed: Document, limits: Limits): Warning[] {
  const { grammar, document } = lower({ ...printed, keep: [] }, limits);
  const empties = nullable(grammar);
  const parents = new Map(document.rules.map(({ name, parent }) => [name, parent]));
  const written = new Set(printed.rules.map(({ name }) => name));

  /** ANTLR rewrites a rule whose alternatives begin with its own name and go on, if it has another kind too. */
  function isPlain(head: Sym): boolean {
    const isRight = ({ body }: Production) =>
      !loners(body, empties).includes(head) && (body[0] === head || !corners(body, empties).includes(head));
    return ruleOf(grammar, head).every(isRight) && ruleOf(grammar, head).some(({ body }) => body[0] !== head);
  }
  const refused = leftRecursive(grammar, empties).find(({ members }) => members.length > 1 || !isPlain(members[0]));
  if (!refused) return [];
  const own = refused.members.find(({ name }) => written.has(name))?.name;
  const name = own ?? parents.get(refused.members[0].name);
  const rule = printed.rules.find((each) => each.name === name);
  return [
    {
      message: `ANTLR will refuse ${name}, ${own ? "whose left recursion it cannot rewrite" : "which repeats something that can be empty"}`,
      span: rule?.end ? rule : undefined,
      help: "mend that with --for antlr",
    },
  ];
}
