/** Makes a rule of each use of a template, so that a template may use itself. */

import { asciiName } from "../../print/names";
import { cached } from "../../support/collections";
import { LimitPassed, type Limits, limit, tokenBudget } from "../../support/limits";
import { plural } from "../../support/wording";
import { type Token, token } from "../../syntax/token";
import { isMark } from "./lex";
import { bodiesOf, type Module } from "./modules";
import { fail } from "./statements";

const LONGEST_NAME = 40;

export interface Instance {
  readonly head: Token;
  readonly bodies: Token[][];
}

/** `expand` puts a name in the place of each use. `instances` then gives the rules of all those names. */
export function templatesOf({ entries, said }: Module, limits: Limits) {
  const taken = new Set([
    ...entries.keys(),
    ...said.flatMap(({ statement }) => statement.tokens.map(({ text }) => text)),
  ]);
  const [names, counters] = [new Map<string, string>(), new Map<string, { next: number }>()];
  const waiting: { head: Token; bodies: (readonly Token[])[]; values: Map<string, Token>; depth: number }[] = [];
  const spend = tokenBudget(limits);

  function use([callee, ...given]: readonly Token[], end: number, depth: number): Token {
    const span = { start: callee.start, end };
    const entry = entries.get(callee.text);
    if (!entry?.parameters.length) fail(`${callee.text} is not a template`, span, `define it as ${callee.text}{x}: …`);
    const { parameters } = entry;
    if (parameters.length !== given.length) fail(`${callee.text} takes ${plural(parameters.length, "argument")}`, span);
    const key = JSON.stringify([callee, ...given].map(({ text, written }) => written ?? text));
    const name = cached(names, key, () => {
      const bodies = bodiesOf(entry);
      spend(bodies.flat().length + 2, span);
      if (depth > limit(limits, "maxDepth")) throw new LimitPassed(limits, "maxDepth", "the templates here", span);
      const words = given.map(({ type, text }) => (type === "name" || type === "literal" ? asciiName(text, "_") : "x"));
      const stem = [callee.text, ...words].join("_").toLowerCase().slice(0, LONGEST_NAME);
      let fresh = stem;
      while (taken.has(fresh)) fresh = `${stem}_${cached(counters, stem, () => ({ next: 2 })).next++}`;
      taken.add(fresh);
      const values = new Map(parameters.map((parameter, at) => [parameter, given[at]]));
      waiting.push({ head: token("name", fresh, span), bodies, values, depth: depth + 1 });
      return fresh;
    });
    return token("name", name, span);
  }

  function expand(body: readonly Token[], values?: ReadonlyMap<string, Token>, depth = 0): Token[] {
    const [made, calls] = [[] as Token[], [] as number[]];
    body.forEach((each, at) => {
      if (calls.length > limit(limits, "maxDepth")) throw new LimitPassed(limits, "maxDepth", "the nesting here", each);
      if (isMark(each, "{")) calls.push(made.length - 1);
      else if (isMark(each, "}")) made.push(use(made.splice(calls.pop() ?? 0), each.end, depth));
      else if (each.type !== "mark") {
        const value = (each.type === "name" && values?.get(each.text)) || each;
        const isBare = value.type === "name" && calls.length === 0 && !isMark(body[at + 1], "{");
        if (isBare && entries.get(value.text)?.parameters.length)
          fail(`the template ${value.text} needs arguments`, each, `write ${value.text}{…}`);
        made.push({ ...value, start: each.start, end: each.end });
      }
    });
    return made;
  }

  function instances(): Instance[] {
    const made: Instance[] = [];
    // Expanding one may add more to the list.
    for (const { head, bodies, values, depth } of waiting)
      made.push({ head, bodies: bodies.map((body) => expand(body, values, depth)) });
    return made;
  }
  return { expand, instances };
}
