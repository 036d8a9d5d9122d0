/** Why a grammar is not in one of the forms that `Summary.forms` tells of. */
import { type Body, isUnit, type Production, productions } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { groupBy } from "../support/collections";
import { corners, cycles, leftRecursive } from "./corners";
import { isChomsky, isGreibach, misfits } from "./forms";
import type { Summary } from "./summary";

export interface Breach {
  /** Is missing only where the rule at fault has no production. */
  readonly production?: Production;
  /** Follows the production, if there is one. */
  readonly reason: string;
}

type Finder = (summary: Summary) => Breach | undefined;

const blame = (production: Production | undefined, reason: string) => production && { production, reason };

const shape =
  (fits: (body: Body) => boolean, reason: string): Finder =>
  ({ grammar }) => {
    const [first] = misfits(grammar, fits);
    return blame(first, first?.body.length === 0 ? "is empty, which only a start that is in no body may be" : reason);
  };

/** A production that leads from a member of a component to a member of the same. */
function inside(summary: Summary, found: readonly { members: readonly Sym[] }[], next: (body: Body) => Body) {
  const places = new Map(found.flatMap(({ members }, at) => members.map((member) => [member, at] as const)));
  return productions(summary.grammar).find(
    ({ head, body }) => places.has(head) && next(body).some((symbol) => places.get(symbol) === places.get(head)),
  );
}

const leftRecursion: Finder = (summary) => {
  const empties = summary.empties();
  const found = inside(summary, leftRecursive(summary.grammar, empties), (body) => [...corners(body, empties)]);
  return blame(found, "is left-recursive");
};

const cycle: Finder = (summary) => {
  const empties = summary.empties();
  const alone = (body: Body) => {
    const solid = body.filter((symbol) => !empties.has(symbol));
    return solid.length === 0 ? body : solid.length === 1 ? solid : [];
  };
  return blame(inside(summary, cycles(summary.grammar, empties), alone), "lets its head derive itself");
};

const useless: Finder = (summary) => {
  const [all, useful, heads] = [productions(summary.grammar), summary.useful(), [...summary.grammar.rules.keys()]];
  const isIdle = (symbol: Sym) => isNonterminal(symbol) && !useful.has(symbol);
  const idle = heads.find(isIdle);
  if (!idle || all.length + heads.length === 1) return undefined;
  const found = all.find(({ head }) => isIdle(head)) ?? all.find(({ body }) => body.some(isIdle));
  return blame(found, "takes part in deriving no word") ?? { reason: `${idle.name} derives no word` };
};

const commonPrefix: Finder = ({ grammar }) => {
  const alike = [...grammar.rules.values()].flatMap((rule) => [...groupBy(rule, ({ body }) => body[0]).values()]);
  return blame(alike.find(({ length }) => length > 1)?.[1], "begins as an earlier alternative does");
};

export const BREACHES = {
  cnf: shape(isChomsky, "is neither two nonterminals nor one terminal"),
  gnf: shape(isGreibach, "is not a terminal followed by nonterminals"),
  ll1: (summary) =>
    leftRecursion(summary) ??
    blame(summary.conflicts()[0]?.productions[1], "shares a cell of the LL(1) table with an earlier alternative"),
  "left-factored": commonPrefix,
  "no-empty": shape(() => true, "is empty"),
  "no-units": ({ grammar }) => blame(productions(grammar).find(isUnit), "is a single nonterminal"),
  "no-useless": useless,
  "no-cycles": cycle,
  "no-left-recursion": leftRecursion,
} satisfies Record<string, Finder>;

export type FormName = keyof typeof BREACHES;

export const FORM_NAMES = Object.keys(BREACHES) as FormName[];
